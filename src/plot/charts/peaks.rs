//! All peaks of a study, and how the classes differ at them.

use super::heat_map::{HeatMap, stretched};
use super::layers::{Dot, dots, dots_by_group};
use crate::analysis::Survey;
use crate::math::stats;
use crate::plot::figure::{Figure, Ink, Layer, Mark, Note, Scale};
use crate::wording::short_name;

const SIGNIFICANT: f64 = 0.05;
const MOST_LABELLED: usize = 8;
const LEADING: usize = 25;
const MOST_SUBJECTS: usize = 1000;

/// A point's id is its peak's place in the list.
pub fn volcano(survey: &Survey) -> Option<Figure> {
    let cohort = &survey.dataset.cohort;
    let classes = &cohort.class_names;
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
    Some(Figure::new("Volcano plot", caption, Scale::free(&change)).panel(Scale::free("−log₁₀ p"), 1.0, layers))
}

/// Those with the least p or, without classes, those that vary most.
pub fn leading_peaks(survey: &Survey) -> Option<Figure> {
    let peaks = &survey.peaks;
    let cohort = &survey.dataset.cohort;
    let has_tests = peaks.rows.first()?.p.is_some();
    let mut order = survey.tree.order.clone();
    order = stats::sorted_positions(order.len(), &|a, b| survey.labels[order[a]].cmp(&survey.labels[order[b]]))
        .into_iter()
        .map(|place| order[place])
        .collect();
    let shown: Vec<usize> = stats::spread_over(order.len(), MOST_SUBJECTS).map(|place| order[place]).collect();
    let mut leading = stats::descending(&(0..peaks.rows.len()).map(|peak| merit(survey, peak)).collect::<Vec<_>>());
    leading.truncate(LEADING);
    let by_class = stats::sorted_positions(leading.len(), &|a, b| {
        peaks.rows[leading[a]].higher_in.cmp(&peaks.rows[leading[b]].higher_in)
    });
    let mut map = HeatMap { quantity: "relative height", rows: Vec::new(), values: Vec::new() };
    for peak in by_class.into_iter().map(|place| leading[place]) {
        map.rows.push(Note::new(short_name(&peaks.rows[peak].name), peak));
        map.values.extend(stretched(shown.iter().map(|&subject| peaks.heights.row(subject)[peak]).collect()));
    }
    let mut x = Scale::cells("subjects", shown.iter().map(|&subject| cohort.subjects[subject].name.clone()));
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
    let cells = map.layer(shown.len(), Ink::Series(0), &|value| value);
    Some(figure.panel(y, 1.0, vec![cells, Layer::of(Mark::Rules, Ink::Strong, "", borders)]))
}

fn merit(survey: &Survey, peak: usize) -> f64 {
    match survey.peaks.rows[peak].p {
        Some(p) => -p,
        None => stats::deviation(&survey.peaks.heights.rows().map(|row| row[peak].into()).collect::<Vec<_>>()),
    }
}
