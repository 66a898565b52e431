//! Dynamic time warping in a band (Sakoe and Chiba 1978), with a price on each change of offset.

use super::pair::{Knots, Pair};
use crate::math::{convolve, vector};
use crate::spectrum::PeakWidths;

/// The offset may change by one point in each block of a peak width. A freer path would reshape the peaks.
pub fn knots(pair: &Pair) -> Knots {
    let (length, block) = (pair.row.len(), pair.grid.points(PeakWidths(1.0)));
    let reach = pair.reach(length - 1).min(2000);
    let (target, row) = (standardised(pair.target), standardised(pair.row));
    let padded: Vec<f32> = (0..length + 2 * reach).map(|i| row[i.saturating_sub(reach).min(length - 1)]).collect();
    let price = 0.02 * block as f32;
    let mut costs = vec![0.0f32; 2 * reach + 1];
    let mut came_from: Vec<Vec<u16>> = Vec::new();
    for start in (0..length).step_by(block) {
        let (allowed, least) = (pair.reach(start), vector::bounds(&costs).0);
        let arrive = |state: usize| {
            let cost = |from: usize| costs[from] - least + if from == state { 0.0 } else { price };
            let options = [state.saturating_sub(1), (state + 1).min(2 * reach)];
            let from = options.into_iter().fold(state, |best, from| if cost(from) < cost(best) { from } else { best });
            (from as u16, if state.abs_diff(reach) > allowed { 1e30 } else { cost(from) })
        };
        let (from, next): (Vec<u16>, Vec<f32>) = (0..=2 * reach).map(arrive).unzip();
        costs = next;
        came_from.push(from);
        for (i, wanted) in target.iter().enumerate().skip(start).take(block) {
            costs.iter_mut().zip(&padded[i..]).for_each(|(cost, value)| *cost += (value - wanted) * (value - wanted));
        }
    }
    let mut state = (0..costs.len()).fold(reach, |best, state| if costs[state] < costs[best] { state } else { best });
    let mut offsets = vec![0.0; came_from.len()];
    for (offset, from) in offsets.iter_mut().zip(&came_from).rev() {
        *offset = state as f32 - reach as f32;
        state = from[state].into();
    }
    let offsets = convolve::moving_mean(&offsets, 2);
    let middles =
        offsets.iter().enumerate().map(|(i, &offset)| ((i * block + block / 2).min(length - 1), offset.into()));
    [(0, offsets[0].into())]
        .into_iter()
        .chain(middles)
        .chain([(length - 1, offsets[offsets.len() - 1].into())])
        .collect()
}

fn standardised(values: &[f32]) -> Vec<f32> {
    let mean = vector::sum(values) / values.len() as f64;
    let deviation = (vector::dot(values, values) / values.len() as f64 - mean * mean).max(1e-60).sqrt();
    values.iter().map(|&value| ((f64::from(value) - mean) / deviation) as f32).collect()
}
