//! Estimates of the slow background under the peaks.

use super::technique::Technique;
use crate::math::{convolve, extremes, linear, stats, vector};

/// The floor, the height, the shape and the decay. Each needs a point.
const TERMS_OF_GAMMA: usize = 4;

/// `width` is the whole window, in points.
pub fn estimate(technique: Technique, width: f64, mz: &[f64], row: &[f32]) -> Vec<f32> {
    let half = ((0.5 * width) as usize).max(1);
    match technique {
        Technique::Snip => snip(row, half),
        Technique::Monotone => running_minimum(row),
        Technique::LocalMinimum => through(&window_minima(row, 2 * half), mz, row),
        Technique::Kernel => convolve::gaussian_mean(&extremes::erode(row, half), 0.5 * half as f64),
        Technique::Gamma => gamma(row, 2 * half),
        Technique::ConvexHull => through(&lower_hull(mz, row), mz, row),
        _ => extremes::background(row, half),
    }
}

/// Ryan et al. 1988, with the shrinking window of Morháč 2009.
fn snip(row: &[f32], half: usize) -> Vec<f32> {
    let (mut baseline, mut before) = (row.to_vec(), row.to_vec());
    for reach in (1..=half.min(row.len() / 2)).rev() {
        before.copy_from_slice(&baseline);
        vector::clip_to_mean(&mut baseline[reach..], &before, &before[2 * reach..]);
    }
    baseline
}

fn running_minimum(row: &[f32]) -> Vec<f32> {
    let mut lowest = f32::INFINITY;
    let lower = |&value: &f32| {
        lowest = lowest.min(value);
        lowest
    };
    row.iter().map(lower).collect()
}

fn window_minima(row: &[f32], window: usize) -> Vec<usize> {
    let lowest = |part: &[f32]| (0..part.len()).fold(0, |best, i| if part[i] < part[best] { i } else { best });
    row.chunks(window).enumerate().map(|(index, part)| index * window + lowest(part)).collect()
}

/// Andrew's monotone chain.
fn lower_hull(mz: &[f64], row: &[f32]) -> Vec<usize> {
    let mut hull: Vec<usize> = Vec::new();
    for c in 0..row.len() {
        while let [.., a, b] = hull[..]
            && (mz[b] - mz[a]) * f64::from(row[c] - row[a]) <= f64::from(row[b] - row[a]) * (mz[c] - mz[a])
        {
            hull.pop();
        }
        hull.push(c);
    }
    hull
}

/// Straight lines through the given points, level beyond them.
fn through(points: &[usize], mz: &[f64], row: &[f32]) -> Vec<f32> {
    let mut line = vec![row[points[0]]; points[0]];
    for pair in points.windows(2) {
        let (a, b) = (pair[0], pair[1]);
        let slope = f64::from(row[b] - row[a]) / (mz[b] - mz[a]).max(1e-30);
        line.extend(mz[a..b].iter().map(|x| row[a] + (slope * (x - mz[a])) as f32));
    }
    line.resize(row.len(), row[points[points.len() - 1]]);
    line
}

/// c + a·tᵏ·exp(−t/θ) through the window minima. For a given c, its logarithm is linear in the other parameters.
fn gamma(row: &[f32], window: usize) -> Vec<f32> {
    let minima = window_minima(row, window);
    let terms = |i: usize| {
        let t = 0.02 + i as f64 / row.len() as f64;
        [1.0, libm::log(t), t]
    };
    let heights: Vec<f32> = minima.iter().map(|&i| row[i]).collect();
    let (low, high) = vector::bounds(&heights);
    let curve = |(floor, shape): &(f64, Vec<f64>), i: usize| floor + libm::exp(vector::dot(shape, &terms(i)).min(45.0));
    let fit = |gap: f64| {
        let floor = f64::from(low) - gap * f64::from(high - low);
        // Weighing by the height undoes the logarithm's stress on low values.
        let above: Vec<f64> = heights.iter().map(|&height| f64::from(height) - floor).collect();
        let columns = [0, 1, 2].map(|k| minima.iter().zip(&above).map(|(&i, y)| y * terms(i)[k]).collect::<Vec<_>>());
        let logs: Vec<f64> = above.iter().map(|&y| y * libm::log(y)).collect();
        let right = columns.each_ref().map(|column| vector::dot(column, &logs));
        Some((floor, linear::solve(&linear::gram(&columns.each_ref().map(Vec::as_slice)), &right)?))
    };
    let fits: Vec<_> =
        [0.001, 0.01, 0.1, 1.0].into_iter().filter(|_| minima.len() >= TERMS_OF_GAMMA).filter_map(fit).collect();
    let closeness = |fit| -minima.iter().map(|&i| (curve(fit, i) - f64::from(row[i])).powi(2)).sum::<f64>();
    match fits.get(stats::argmax(&fits.iter().map(closeness).collect::<Vec<_>>())) {
        Some(best) => (0..row.len()).map(|i| curve(best, i) as f32).collect(),
        None => vec![low; row.len()],
    }
}
