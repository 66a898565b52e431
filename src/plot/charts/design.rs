//! How the classes lie over a column, and over the plate.

use super::groups::Groups;
use super::layers::{Dot, dots_by_group, dots_coloured};
use crate::analysis::Analysis;
use crate::dataset::Dataset;
use crate::math::{random::Random, stats};
use crate::plot::figure::{Figure, Note, Scale, padded};
use crate::read::Well;
use crate::style::Looks;
use crate::trust::{Factor, FactorKind, factors};
use std::collections::BTreeMap;

/// How far dots stray from their cell's centre, in cells.
const SCATTER: f64 = 0.3;
const SECONDS_IN_DAY: f64 = 86_400.0;

/// For the factor at this place among those that can be drawn. The plate's layout shows the positions.
pub fn classes_by_factor(analysis: &Analysis, place: usize, looks: &Looks) -> Option<Figure> {
    let dataset = &analysis.inputs.dataset;
    let results = analysis.evaluation.conditions.iter();
    let result = results.filter(|result| result.kind != FactorKind::Position).nth(place)?;
    let all = factors(dataset);
    let is_meant = |one: &&Factor| one.identity.name == result.name && one.order.is_some() == result.is_ordered;
    let factor = all.iter().find(is_meant).cloned().or_else(|| Factor::combination_called(&result.name, &all))?;
    let (x, caption, mut dots) =
        if result.is_ordered { along_order(dataset, &factor)? } else { by_level(dataset, &factor) };
    let class_names = &dataset.cohort.class_names;
    let figure = Figure::new(&format!("Classes against the {}", result.name), caption, x);
    let places = looks.places_of(class_names);
    for dot in &mut dots {
        dot.y += (class_names.len() - 1 - places[dot.group]) as f64;
    }
    let height = (class_names.len() > 8).then(|| (80.0 + 18.0 * class_names.len() as f64).min(700.0));
    let rows = Scale::named("", looks.in_order(class_names).into_iter().rev());
    // The axis names the classes.
    let layers = dots_by_group(&vec![""; class_names.len()], &dots);
    Some(Figure { height, ..figure }.of_classes(class_names, looks).panel(rows, 1.0, layers))
}

fn by_level(dataset: &Dataset, factor: &Factor) -> (Scale, &'static str, Vec<Dot>) {
    let mut random = Random::new(0, "scatter", 0);
    let labels = if factor.can_show_values() { factor.clone() } else { factor.clone().numbered("value") }.levels;
    let numbers: Option<Vec<f64>> = labels.iter().map(|label| label.parse().ok()).collect();
    let rising = numbers.map_or(Vec::from_iter(0..labels.len()), |numbers| stats::ascending(&numbers));
    let places = stats::sorted_positions(rising.len(), &|a, b| rising[a].cmp(&rising[b]));
    let mut dots = Vec::new();
    for (subject, levels) in dataset.cohort.subjects.iter().zip(&factor.by_subject) {
        for (&index, &level) in subject.measurements.iter().zip(levels) {
            dots.push(Dot {
                group: subject.class,
                x: places[level] as f64 + random.between(-SCATTER, SCATTER),
                y: random.between(-SCATTER, SCATTER),
                note: Note::new(format!("{}, {}", dataset.measurements[index].name(), factor.levels[level]), index),
            });
        }
    }
    let caption = "Each dot is a spectrum. In a sound design, every column holds the classes in the same shares.";
    (Scale::named("", rising.iter().map(|&level| labels[level].clone())), caption, dots)
}

fn along_order(dataset: &Dataset, factor: &Factor) -> Option<(Scale, &'static str, Vec<Dot>)> {
    let order = factor.order.as_ref()?;
    let rising = order.rising();
    let first = *rising.first()?;
    let mut random = Random::new(0, "scatter", 0);
    let mut dots = Vec::new();
    for row in rising {
        let subject = &dataset.cohort.subjects[row];
        let number = order.number(row)?;
        dots.push(Dot {
            group: subject.class,
            x: if order.is_time { (number - order.number(first)?) / SECONDS_IN_DAY } else { number },
            y: random.between(-SCATTER, SCATTER),
            note: Note::new(format!("{}, {}", subject.name, order.text(row)), subject.measurements[0]),
        });
    }
    let start = if factor.can_show_values() { order.text(first) } else { "the earliest" };
    let label = if order.is_time { format!("days after {start}") } else { factor.identity.column.clone()? };
    let (low, high) = padded(dots.iter().map(|dot| dot.x), 0.03);
    let caption = "Each dot is a subject. Classes can be compared only where they overlap.";
    Some((Scale::fixed(&label, low, high), caption, dots))
}

/// All plates on top of one another.
pub fn plate_layout(dataset: &Dataset, colouring: Option<Groups>, looks: &Looks) -> Option<Figure> {
    let mut occupants = BTreeMap::<Well, Vec<(usize, usize)>>::new();
    for subject in &dataset.cohort.subjects {
        for &index in &subject.measurements {
            if let Some(well) = dataset.measurements[index].well() {
                occupants.entry(Well { chip: 0, ..well }).or_default().push((index, subject.class));
            }
        }
    }
    let last_row = occupants.keys().map(|well| well.row).max()?;
    let last_column = occupants.keys().map(|well| well.column).max()?;
    let mut dots = Vec::new();
    for (well, spectra) in &occupants {
        let radius = if spectra.len() > 1 { 0.22 } else { 0.0 };
        for (turn, &(index, class)) in spectra.iter().enumerate() {
            let angle = std::f64::consts::TAU * turn as f64 / spectra.len() as f64;
            dots.push(Dot {
                group: class,
                x: f64::from(well.column - 1) + radius * libm::cos(angle),
                y: f64::from(last_row - well.row) + radius * libm::sin(angle),
                note: Note::new(format!("{well}: {}", dataset.measurements[index].name()), index),
            });
        }
    }
    let columns: Vec<String> = (1..=last_column).map(|column| column.to_string()).collect();
    let rows: Vec<String> = (0..=last_row).rev().map(Well::row_name).collect();
    let caption =
        "Each dot is a spectrum at its spot, with all plates overlaid. In a sound design, the colours are mixed.";
    let figure = Figure::new("The plate's layout", caption, Scale::named("column", columns));
    let figure =
        figure.of_classes(colouring.as_ref().map_or(&dataset.cohort.class_names, |groups| &groups.names), looks);
    let layers = match colouring {
        Some(groups) => dots_coloured(&groups, dots),
        None => dots_by_group(&dataset.cohort.class_names, &dots),
    };
    Some(figure.panel(Scale::named("row", rows), 1.0, layers))
}
