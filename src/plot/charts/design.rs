//! How the classes lie over batches, runs and the plate.

use super::groups::Groups;
use super::layers::{Dot, dots_by_group, dots_coloured};
use crate::analysis::Analysis;
use crate::dataset::{ConditionKind, Dataset};
use crate::math::random::Random;
use crate::plot::figure::{Figure, Note, Scale};
use crate::samples::Well;
use std::collections::BTreeMap;

/// How far dots stray from their cell's centre, in cells.
const SCATTER: f64 = 0.3;

/// For the condition that tells most about the class. The plate's layout shows the positions.
pub fn classes_by_condition(analysis: &Analysis) -> Option<Figure> {
    let dataset = &analysis.inputs.dataset;
    let cohort = &dataset.cohort;
    let result = analysis.evaluation.conditions.iter().find(|result| result.kind != ConditionKind::Position)?;
    let condition = dataset.conditions().into_iter().find(|condition| condition.name == result.name)?;
    let mut random = Random::new(0, "scatter", 0);
    let mut dots = Vec::new();
    for (subject, levels) in cohort.subjects.iter().zip(&condition.by_subject) {
        for (&index, &level) in subject.measurements.iter().zip(levels) {
            dots.push(Dot {
                group: subject.class,
                x: level as f64 + random.between(-SCATTER, SCATTER),
                y: subject.class as f64 + random.between(-SCATTER, SCATTER),
                note: Note::new(format!("{}, {}", dataset.measurements[index].name(), condition.levels[level]), index),
            });
        }
    }
    let caption = "Each dot is a spectrum. In a sound design, every column holds the classes in the same shares.";
    let figure = Figure::new(
        &format!("Classes against the {}", condition.name),
        caption,
        Scale::named("", condition.levels.clone()),
    );
    Some(figure.panel(Scale::named("", cohort.class_names.clone()), 1.0, dots_by_group(&cohort.class_names, &dots)))
}

/// All plates on top of one another.
pub fn plate_layout(dataset: &Dataset, colouring: Option<Groups>) -> Option<Figure> {
    let mut occupants = BTreeMap::<Well, Vec<(usize, usize)>>::new();
    for subject in &dataset.cohort.subjects {
        for &index in &subject.measurements {
            if let Some(well) = dataset.measurements[index].well() {
                occupants.entry(well).or_default().push((index, subject.class));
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
    let rows: Vec<String> = (0..=last_row).rev().map(|row| Well::row_name(row).into()).collect();
    let caption =
        "Each dot is a spectrum at its spot, with all plates overlaid. In a sound design, the colours are mixed.";
    let figure = Figure::new("The plate's layout", caption, Scale::named("column", columns));
    let layers = match colouring {
        Some(groups) => dots_coloured(&groups, dots),
        None => dots_by_group(&dataset.cohort.class_names, &dots),
    };
    Some(figure.panel(Scale::named("row", rows), 1.0, layers))
}
