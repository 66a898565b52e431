//! The study as it was read.

use super::groups::Groups;
use super::layers::{Dot, dots, dots_coloured};
use crate::dataset::Dataset;
use crate::learn::pca::Pca;
use crate::math::{linear, stats, vector};
use crate::plot::figure::{Figure, Ink, Layer, Mark, Note, Scale, ShadeKey};
use crate::recordings::sketch::Sketches;
use crate::spectrum::Axis;
use crate::style::Looks;

/// The components are fitted on this many spectra, spread over the study.
const PCA_SAMPLE: usize = 100;
/// A row is fully dark from this quantile of its bins on, so that one great peak does not pale all others.
const DARKEST_QUANTILE: f64 = 0.995;

pub fn gel(dataset: &Dataset, groups: &Groups, looks: &Looks) -> Option<Figure> {
    let measurements = &dataset.measurements;
    let first = measurements.first()?.signal();
    // For comparing, a table's columns are evenly spaced. Here they lie at their m/z.
    let has_masses = !dataset.files.sketches().are_along_mz && first.is_along_mz();
    let by_mass = has_masses.then(|| Sketches::of_peak_lists(&dataset.files.recordings));
    let sketches = by_mass.as_ref().unwrap_or(dataset.files.sketches());
    let places = looks.places_of(&groups.names);
    let first_bin = sketches.noisy_bins;
    let last_if_none: Vec<usize> =
        groups.of.iter().map(|group| group.map_or(usize::MAX, |group| places[group])).collect();
    let order = stats::sorted_positions(measurements.len(), &|a, b| last_if_none[a].cmp(&last_if_none[b]));
    let rows = order.iter().map(|&index| &sketches.rows.row(index)[first_bin..]);
    let edges = Axis::new(sketches.edges[first_bin..].to_vec());
    let darkest = rows.clone().map(|row| edges.mz()[stats::argmax(row)] as f32).collect();
    let layer = Layer::on(Mark::Gel(rows.flat_map(shades).collect()), Ink::Strong, "spectra", &edges, darkest)
        .noted(order.iter().map(|&index| Note::new(measurements[index].name(), index)));

    let mut y = Scale::bare(0.0, order.len() as f64);
    let mut borders = Vec::new();
    let mut rows_left = order.len() as f64;
    for members in order.chunk_by(|&a, &b| groups.of[a] == groups.of[b]).filter(|_| !groups.names.is_empty()) {
        let name = groups.of[members[0]].map_or("none", |group| &groups.names[group]);
        y.ticks.push((rows_left - 0.5 * members.len() as f64, name.into()));
        rows_left -= members.len() as f64;
        borders.push((0.0, rows_left));
    }
    borders.pop();
    let x = Scale::spanning(if sketches.are_along_mz { "m/z" } else { "column" }, &edges);
    let grouping = if groups.names.is_empty() { String::new() } else { format!(", grouped by {}", groups.basis) };
    let caption =
        format!("A row for each spectrum{grouping}, with peaks as bands. Each is shaded on a scale of its own.");
    let layers = vec![layer, Layer::of(Mark::Levels, Ink::Shade, "", borders)];
    let key = ShadeKey::new("relative height", [0.0, 1.0], Ink::Strong, &|share| share);
    let height = (y.ticks.len() > 8).then(|| (100.0 + 17.0 * y.ticks.len() as f64).min(700.0));
    let figure = Figure { height, ..Figure::new("Gel view", &caption, x) }.hinting("Click a row to see its spectrum.");
    Some(figure.keyed(key).panel(y, 1.0, layers))
}

fn shades(row: &[f32]) -> impl Iterator<Item = u8> {
    let (low, high) = vector::bounds(row);
    let darkest = stats::quantile(row.iter().map(|&value| value.into()), DARKEST_QUANTILE) as f32;
    let span = (darkest - low).max(0.2 * (high - low)).max(1e-20);
    row.iter().map(move |value| (255.0 * (value - low) / span) as u8)
}

pub fn pca(dataset: &Dataset, groups: &Groups, singled_out: &[usize], looks: &Looks) -> Option<Figure> {
    let measurements = &dataset.measurements;
    let patterns: Vec<Vec<f32>> =
        (0..measurements.len()).map(|index| dataset.files.sketches().pattern(index)).collect();
    let shown: Vec<usize> = (0..patterns.len()).filter(|&index| patterns[index].iter().any(|&x| x > 0.0)).collect();
    let sample: Vec<&[f32]> =
        stats::spread_over(shown.len(), PCA_SAMPLE).map(|place| &patterns[shown[place]][..]).collect();
    let pca = Pca::of_gram(&linear::gram(&sample));
    if pca.shares.len() < 2 {
        return None;
    }
    let first = direction(&sample, &pca.combinations[0]);
    let second = direction(&sample, &pca.combinations[1]);
    let points = shown.iter().map(|&index| Dot {
        group: 0,
        x: vector::dot(&first, &patterns[index]) - pca.offsets[0],
        y: vector::dot(&second, &patterns[index]) - pca.offsets[1],
        note: Note::new(measurements[index].name(), index),
    });
    let points: Vec<Dot> = points.collect();
    let chosen = points.iter().filter(|dot| dot.note.id.is_some_and(|id| singled_out.contains(&id)));
    let rings = dots(Mark::Rings, Ink::Strong, "", chosen);
    let mut layers = dots_coloured(groups, points);
    layers.push(rings);
    layers.retain(|layer| !layer.y.is_empty());
    let title = format!("Principal components by {}", groups.basis);
    let caption = "Each dot is a spectrum, and similar spectra lie close together.";
    Some(Figure::new(&title, caption, component_scale(&pca, 0)).of_classes(&groups.names, looks).panel(
        component_scale(&pca, 1),
        1.0,
        layers,
    ))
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
