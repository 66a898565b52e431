//! The study as it was read.

use super::layers::{Dot, dots, dots_by_group};
use crate::dataset::{Dataset, Measurement};
use crate::learn::pca::Pca;
use crate::math::{linear, stats, vector};
use crate::plot::figure::{Figure, Ink, Layer, Mark, Note, Scale};
use crate::spectrum::Axis;
use std::collections::BTreeSet;

/// The components are fitted on this many spectra, spread over the study.
const PCA_SAMPLE: usize = 100;

pub fn gel(dataset: &Dataset) -> Option<Figure> {
    let measurements = &dataset.measurements;
    if measurements.is_empty() {
        return None;
    }
    let sketches = dataset.files.sketches();
    let classes: Vec<Option<&str>> = measurements.iter().map(|one| one.labels.class.as_deref()).collect();
    let order = stats::sorted_positions(classes.len(), &|a, b| {
        classes[a].is_none().cmp(&classes[b].is_none()).then(classes[a].cmp(&classes[b]))
    });
    let shades = order.iter().flat_map(|&index| shades(sketches.rows.row(index))).collect();
    let darkest = order.iter().map(|&index| sketches.edges[stats::argmax(sketches.rows.row(index))] as f32).collect();
    let edges = Axis::new(sketches.edges.clone());
    let layer = Layer::on(Mark::Gel(shades), Ink::Strong, "spectra", &edges, darkest)
        .noted(order.iter().map(|&index| Note::new(measurements[index].name(), index)));

    let mut y = Scale::fixed("", 0.0, order.len() as f64);
    let mut rows_left = order.len();
    for group in order.chunk_by(|&a, &b| classes[a] == classes[b]) {
        let has_room_for_name = 25 * group.len() >= order.len();
        let name = if has_room_for_name { classes[group[0]].unwrap_or("no class") } else { "" };
        y.ticks.push((rows_left as f64 - 0.5 * group.len() as f64, name.into()));
        rows_left -= group.len();
    }
    let x = Scale::spanning(if sketches.are_along_mz { "m/z" } else { "column" }, &edges);
    let caption = "One row for each spectrum, grouped by class, with peaks as bands. \
                   A row unlike its neighbours deserves a look.";
    Some(Figure::new("Gel view", caption, x).panel(y, 1.0, vec![layer]))
}

fn shades(row: &[f32]) -> impl Iterator<Item = u8> {
    let (low, high) = vector::bounds(row);
    row.iter().map(move |value| (255.0 * (value - low) / (0.8 * (high - low)).max(1e-20)) as u8)
}

#[derive(Clone, Copy, PartialEq)]
pub enum Colouring {
    Class,
    Batch,
}

impl Colouring {
    fn label(self, measurement: &Measurement) -> Option<&str> {
        match self {
            Self::Class => measurement.labels.class.as_deref(),
            Self::Batch => measurement.labels.batch.as_deref(),
        }
    }

    fn title(self) -> &'static str {
        match self {
            Self::Class => "Principal components by class",
            Self::Batch => "Principal components by batch",
        }
    }
}

pub fn pca(dataset: &Dataset, colouring: Colouring, singled_out: Option<usize>) -> Option<Figure> {
    let measurements = &dataset.measurements;
    let patterns: Vec<Vec<f32>> =
        (0..measurements.len()).map(|index| dataset.files.sketches().pattern(index)).collect();
    let shown: Vec<usize> = (0..patterns.len()).filter(|&index| patterns[index].iter().any(|&x| x > 0.0)).collect();
    let sample: Vec<&[f32]> =
        stats::spread_over(shown.len(), PCA_SAMPLE).map(|place| &patterns[shown[place]][..]).collect();
    let pca = Pca::of_gram(&linear::gram(&sample));
    let names: BTreeSet<&str> = shown.iter().filter_map(|&index| colouring.label(&measurements[index])).collect();
    if pca.shares.len() < 2 || (colouring == Colouring::Batch && names.is_empty()) {
        return None;
    }
    let first = direction(&sample, &pca.combinations[0]);
    let second = direction(&sample, &pca.combinations[1]);
    let mut groups = Vec::from_iter(names);
    let points: Vec<Dot> = shown
        .iter()
        .map(|&index| Dot {
            group: colouring
                .label(&measurements[index])
                .map_or(groups.len(), |name| groups.partition_point(|&other| other < name)),
            x: vector::dot(&first, &patterns[index]) - pca.offsets[0],
            y: vector::dot(&second, &patterns[index]) - pca.offsets[1],
            note: Note::new(measurements[index].name(), index),
        })
        .collect();
    groups.push("none");
    let mut layers = dots_by_group(&groups, &points);
    layers.last_mut()?.ink = Ink::Faint;
    let chosen = points.iter().filter(|dot| Some(dot.note.id) == singled_out);
    layers.push(dots(Mark::Labels, Ink::Strong, "", chosen.clone()));
    layers.push(Layer::of(Mark::Dots, Ink::Strong, "", chosen.map(|dot| (dot.x, dot.y))));
    layers.retain(|layer| !layer.y.is_empty());
    let caption = "Each dot is a spectrum, and similar spectra lie close together.";
    Some(Figure::new(colouring.title(), caption, component_scale(&pca, 0)).panel(component_scale(&pca, 1), 1.0, layers))
}

fn direction(sample: &[&[f32]], combination: &[f64]) -> Vec<f64> {
    let mut total = vec![0.0; sample[0].len()];
    for (row, &factor) in sample.iter().zip(combination) {
        vector::add_scaled(&mut total, factor, row);
    }
    total
}

fn component_scale(pca: &Pca, component: usize) -> Scale {
    Scale::free(&format!("component {} ({:.0}%)", component + 1, 100.0 * pca.shares[component]))
}
