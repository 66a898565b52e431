//! All peaks of a study, and how the classes differ at them.

use super::heat_map::{HeatMap, stretched};
use super::layers::{Dot, dots, dots_by_group};
use super::marker::MOST_CLASSES_DRAWN;
use crate::explore::Survey;
use crate::math::{grouping::groups_by, random::Random, stats};
use crate::plot::figure::{Figure, Ink, Layer, Mark, Note, Scale};
use crate::style::{Looks, Names, Of};
use crate::wording::short_name;

const SIGNIFICANT: f64 = 0.05;
const MOST_LABELLED: usize = 8;
const LEADING: usize = 25;
const MOST_SUBJECTS: usize = 1000;

/// A point's id is its peak's place in the list.
pub fn volcano(survey: &Survey, looks: &Looks) -> Option<Figure> {
    let cohort = &survey.dataset.cohort;
    let classes = &cohort.class_names;
    if classes.len() > MOST_CLASSES_DRAWN {
        return by_highest_class(survey, looks);
    }
    let points = survey.peaks.rows.iter().enumerate().filter_map(|(index, peak)| {
        let class = classes.iter().position(|class| Some(class) == peak.higher_in.as_ref())?;
        let side = if classes.len() == 2 && class != cohort.positive { -1.0 } else { 1.0 };
        Some(Dot {
            group: if peak.q? < SIGNIFICANT { class } else { classes.len() },
            x: side * libm::log2(peak.fold_change?),
            y: -libm::log10(peak.p?.max(1e-300)),
            note: Note::new(short_name(&peak.name), index),
        })
    });
    let points: Vec<Dot> = points.collect();
    if points.is_empty() {
        return None;
    }
    let mut layers =
        vec![dots(Mark::Dots, Ink::Faint, "q ≥ 0.05", points.iter().filter(|dot| dot.group == classes.len()))];
    layers.extend(dots_by_group(classes, &points));
    layers.retain(|layer| !layer.y.is_empty());
    let highest_first = stats::descending(&points.iter().map(|dot| dot.y).collect::<Vec<_>>());
    layers.push(dots(Mark::Labels, Ink::Strong, "", highest_first.iter().take(MOST_LABELLED).map(|&at| &points[at])));
    let change = match cohort.positive_name() {
        Some(positive) if classes.len() == 2 => format!("log₂ fold change in {positive}"),
        _ => "log₂ fold change in the highest class".into(),
    };
    let caption = "Each dot is a peak. Those with q under 0.05 have the colour of the class that they are higher in.";
    let figure = Figure::new("Volcano plot", caption, Scale::free(&change)).of_classes(classes, looks);
    Some(figure.panel(Scale::free("−log₁₀ p"), 1.0, layers))
}

/// Many classes would cover each other in a volcano, so each has a row of its own.
fn by_highest_class(survey: &Survey, looks: &Looks) -> Option<Figure> {
    const ROW_HEIGHT: f64 = 22.0;
    let classes = &survey.dataset.cohort.class_names;
    let places = looks.places_of(classes);
    let mut jitter = Random::new(0, "jitter", 0);
    let points = survey.peaks.rows.iter().enumerate().filter_map(|(index, peak)| {
        let class = classes.binary_search(peak.higher_in.as_ref()?).ok()?;
        Some(Dot {
            group: if peak.q? < SIGNIFICANT { class } else { classes.len() },
            x: -libm::log10(peak.p?.max(1e-300)),
            y: (classes.len() - 1 - places[class]) as f64 + jitter.between(-0.25, 0.25),
            note: Note::new(short_name(&peak.name), index),
        })
    });
    let points: Vec<Dot> = points.collect();
    let by_class = groups_by(points.iter().filter(|dot| dot.group < classes.len()).map(|dot| (dot.group, dot)));
    let leading = by_class.iter().filter_map(|own| own.iter().copied().max_by(|a, b| a.x.total_cmp(&b.x)));
    let mut layers =
        vec![dots(Mark::Dots, Ink::Faint, "q ≥ 0.05", points.iter().filter(|dot| dot.group == classes.len()))];
    // The axis names the classes.
    layers.extend(dots_by_group(&vec![""; classes.len()], &points));
    let in_their_rows: Vec<Dot> = leading.map(|dot| Dot { y: dot.y.round(), note: dot.note.clone(), ..*dot }).collect();
    layers.push(dots(Mark::LabelsBeside, Ink::Strong, "", in_their_rows.iter()));
    layers.retain(|layer| !layer.y.is_empty());
    let highest = points.iter().map(|dot| dot.x).reduce(f64::max)?.max(1.0);
    let caption = "Each dot is a peak, in the row of the class in which it is highest. Those with q under 0.05 are \
                   coloured, and each class's leading peak is named.";
    let mut figure =
        Figure::new("Peaks by their highest class", caption, Scale::fixed("−log₁₀ p", 0.0, 1.35 * highest));
    figure.height = Some((70.0 + ROW_HEIGHT * classes.len() as f64).clamp(260.0, 900.0));
    let rows = Scale::named("", looks.in_order(classes).into_iter().rev());
    Some(figure.of_classes(classes, looks).panel(rows, 1.0, layers))
}

/// Those with the least p or, without classes, those that vary most.
pub fn leading_peaks(survey: &Survey, looks: &Looks, names: Names) -> Option<Figure> {
    let peaks = &survey.peaks;
    let cohort = &survey.dataset.cohort;
    let has_tests = peaks.rows.first()?.p.is_some();
    let places = looks.places_of(&cohort.class_names);
    let place_of = |subject: usize| survey.labels[subject].map(|class| places[class]);
    let mut order = survey.tree.order.clone();
    order = stats::sorted_positions(order.len(), &|a, b| place_of(order[a]).cmp(&place_of(order[b])))
        .into_iter()
        .map(|place| order[place])
        .collect();
    let shown: Vec<usize> = stats::spread_over(order.len(), MOST_SUBJECTS).map(|place| order[place]).collect();
    let mut leading = stats::descending(&(0..peaks.rows.len()).map(|peak| merit(survey, peak)).collect::<Vec<_>>());
    leading.truncate(LEADING);
    let highest_in =
        |peak: usize| Some(places[cohort.class_names.binary_search(peaks.rows[peak].higher_in.as_ref()?).ok()?]);
    let by_class = stats::sorted_positions(leading.len(), &|a, b| highest_in(leading[a]).cmp(&highest_in(leading[b])));
    let mut map = HeatMap { quantity: "relative height", rows: Vec::new(), values: Vec::new() };
    for peak in by_class.into_iter().map(|place| leading[place]) {
        map.rows.push(Note::new(short_name(&peaks.rows[peak].name), peak));
        map.values.extend(stretched(shown.iter().map(|&subject| peaks.heights.row(subject)[peak]).collect()));
    }
    let mut x = Scale::cells(
        "subjects",
        shown.iter().map(|&subject| names.show(Of::Subject, subject, &cohort.subjects[subject].name)),
    );
    let mut borders = Vec::new();
    if has_tests {
        x.ticks.clear();
        let mut start = -0.5;
        for group in shown.chunk_by(|&a, &b| survey.labels[a] == survey.labels[b]) {
            let name = survey.labels[group[0]].map_or("no class", |class| &cohort.class_names[class]);
            x.ticks.push((start + 0.5 * group.len() as f64, name.into()));
            start += group.len() as f64;
            borders.push((start, 0.0));
        }
    }
    let which = if has_tests { "with the least p" } else { "that vary most" };
    let caption = format!("The peaks {which}. Each row is shaded from its lowest subject to its highest.");
    let figure = Figure { height: Some(map.height()), ..Figure::new("Leading peaks", &caption, x) };
    let y = map.row_scale("peak");
    let (cells, key) = map.layer(shown.len(), [0.0, 1.0], &|value| value);
    Some(figure.keyed(key).panel(y, 1.0, vec![cells, Layer::of(Mark::Rules, Ink::Strong, "", borders)]))
}

fn merit(survey: &Survey, peak: usize) -> f64 {
    match survey.peaks.rows[peak].p {
        Some(p) => -p,
        None => stats::deviation(&survey.peaks.heights.rows().map(|row| row[peak].into()).collect::<Vec<_>>()),
    }
}
