//! The study as it was read.

use super::dots_by_group;
use crate::learn::pca::Pca;
use crate::math::{linear, stats, vector};
use crate::plot::figure::{Figure, Ink, Layer, Mark, Scale};
use crate::spectrum::Axis;
use crate::study::Study;
use std::collections::BTreeSet;

pub fn gel(study: &Study) -> Option<Figure> {
    let (sketches, rows) = (&study.sketches, &study.roster.rows);
    let class = |i: usize| rows[i].labels.class.as_deref();
    let order = stats::sorted_positions(rows.len(), &|a, b| {
        (class(a).is_none(), class(a)).cmp(&(class(b).is_none(), class(b)))
    });
    let shade = |&i: &usize| {
        let (row, (low, high)) = (sketches.rows.row(i), vector::bounds(sketches.rows.row(i)));
        row.iter().map(move |value| (255.0 * (value - low) / (0.8 * (high - low)).max(1e-20)) as u8)
    };
    let darkest = order.iter().map(|&i| sketches.edges[stats::argmax(sketches.rows.row(i))] as f32).collect();
    let edges = Axis::new(sketches.edges.clone());
    let layer = Layer::on(Mark::Gel(order.iter().flat_map(shade).collect()), Ink::Strong, "spectra", &edges, darkest);

    let (mut y, mut above) = (Scale::fixed("", 0.0, rows.len() as f64), 0);
    for group in order.chunk_by(|&a, &b| class(a) == class(b)) {
        let middle = (rows.len() - above) as f64 - 0.5 * group.len() as f64;
        let name = if 25 * group.len() >= rows.len() { class(group[0]).unwrap_or("no class") } else { "" };
        y.ticks.push((middle, name.into()));
        above += group.len();
    }
    let x = Scale { label: Scale::along(&study.entries.first()?.trace.axis).label, ..Scale::along(&edges) };
    let layer = layer.noted(order.iter().map(|&i| (study.entries[i].origin.name.clone(), i)));
    let caption = "One row for each spectrum, grouped by class, with peaks as bands. A row unlike its neighbours deserves a look.";
    Some(Figure::new("Gel view", caption, x).panel(y, 1.0, vec![layer]))
}

pub fn pca(study: &Study, by_batch: bool, singled_out: Option<usize>) -> Option<Figure> {
    const FITTED_ON: usize = 100;
    let rows = &study.roster.rows;
    let patterns: Vec<Vec<f32>> = (0..rows.len()).map(|i| study.sketches.pattern(i)).collect();
    let shown: Vec<usize> = (0..rows.len()).filter(|&i| vector::bounds(&patterns[i]).1 > 0.0).collect();
    let sample: Vec<&[f32]> = stats::spread_over(shown.len(), FITTED_ON).map(|i| &patterns[shown[i]][..]).collect();
    let pca = Pca::of_gram(&linear::gram(&sample));
    let label = |i: usize| if by_batch { &rows[i].labels.batch } else { &rows[i].labels.class };
    let names: BTreeSet<&String> = shown.iter().filter_map(|&i| label(i).as_ref()).collect();
    if pca.shares.len() < 2 || (by_batch && names.is_empty()) {
        return None;
    }
    let component = |k: usize| {
        let mut total = vec![0.0; patterns[0].len()];
        sample.iter().zip(&pca.combinations[k]).for_each(|(row, &factor)| vector::add_scaled(&mut total, factor, row));
        total
    };
    let components = [0, 1].map(component);
    let place = |i: usize| [0, 1].map(|k| vector::dot(&components[k], &patterns[i]) - pca.offsets[k]).into();

    let mut groups: Vec<String> = names.into_iter().cloned().collect();
    let group = |i: usize| label(i).as_ref().and_then(|name| groups.binary_search(name).ok()).unwrap_or(groups.len());
    let points: Vec<_> =
        shown.iter().map(|&i| (group(i), place(i), (study.entries[i].origin.name.clone(), i))).collect();
    groups.push("none".into());
    let mut layers = dots_by_group(&groups, &points);
    layers.last_mut()?.ink = Ink::Faint;
    layers.retain(|layer| !layer.y.is_empty());
    if let Some((_, at, note)) = points.iter().find(|point| Some(point.2.1) == singled_out) {
        let dot = Layer::of(Mark::Dots, Ink::Strong, "", [*at]);
        layers.extend([dot.again_as(Mark::Labels).noted([note.clone()]), dot]);
    }
    let scale = |k: usize| Scale::free(&format!("component {} ({:.0}%)", k + 1, 100.0 * pca.shares[k]));
    let title = if by_batch { "Principal components by batch" } else { "Principal components by class" };
    Some(Figure::new(title, "Each dot is a spectrum, and similar spectra lie close together.", scale(0)).panel(
        scale(1),
        1.0,
        layers,
    ))
}
