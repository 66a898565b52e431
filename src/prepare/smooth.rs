//! Noise filters. One width gives them all about the same strength.

use super::technique::Technique;
use crate::math::{convolve, linear, stats, vector};

/// `width` is the full width at half height of the filter's response, in points.
pub fn apply(technique: Technique, width: f64, row: &[f32]) -> Vec<f32> {
    let half = |width: f64| ((0.5 * width) as usize).max(1).min((row.len() - 1) / 2);
    match technique {
        Technique::SavitzkyGolay => savitzky_golay(row, half((2.0 * width).max(4.0))),
        Technique::MovingMean => convolve::moving_mean(row, half(width)),
        Technique::MovingMedian => moving_median(row, half(width)),
        Technique::GeometricMean => geometric_mean(row, half(width)),
        Technique::Fourier => low_pass(row, width),
        Technique::Wavelet => shrink_wavelets(row, libm::log2(width).ceil() as usize + 1),
        _ => convolve::gaussian(row, width / stats::FWHM_PER_SIGMA),
    }
}

/// Cubic. Near the ends, the first and the last window's polynomial give the values.
fn savitzky_golay(row: &[f32], half: usize) -> Vec<f32> {
    let m = half as f64;
    let norm = (2.0 * m - 1.0) * (2.0 * m + 1.0) * (2.0 * m + 3.0);
    let weight = |t: usize| (3.0 * (3.0 * m * m + 3.0 * m - 1.0 - 5.0 * (t * t) as f64) / norm) as f32;
    let mut smoothed = convolve::symmetric(row, &(0..=half).map(weight).collect::<Vec<_>>());
    let last = row.len() - 1;
    for (centre, edge) in [(half, 0..half), (last - half, last - half + 1..last + 1)] {
        let x = |i: usize| (i as f64 - centre as f64) / m;
        let points: Vec<(f64, f64)> = (centre - half..=centre + half).map(|i| (x(i), row[i].into())).collect();
        if let Some(cubic) = linear::fit_polynomial(&points, 3) {
            edge.for_each(|i| smoothed[i] = linear::polynomial(&cubic, x(i)) as f32);
        }
    }
    smoothed
}

/// Keeps the window sorted, so that a step is two binary searches. Near the ends the window stops moving.
fn moving_median(row: &[f32], half: usize) -> Vec<f32> {
    let window = 2 * half + 1;
    let (mut sorted, mut medians) = (Vec::<f32>::with_capacity(window + 1), Vec::with_capacity(row.len()));
    for (i, &entering) in row.iter().enumerate() {
        if i >= window {
            sorted.remove(sorted.partition_point(|&value| value < row[i - window]).min(window - 1));
        }
        sorted.insert(sorted.partition_point(|&value| value < entering), entering);
        if i + 1 >= window {
            medians.resize(if i + 1 == row.len() { row.len() } else { i + 1 - half }, sorted[half]);
        }
    }
    medians
}

/// Values are lifted just above zero for the logarithm, and lowered again.
fn geometric_mean(row: &[f32], half: usize) -> Vec<f32> {
    let (low, high) = vector::bounds(row);
    let lift = if low > 0.0 { 0.0 } else { (1e-3 * (high - low)).max(1e-6 * -low).max(1e-30) - low };
    let logs: Vec<f32> = row.iter().map(|value| libm::logf(value + lift)).collect();
    convolve::moving_mean(&logs, half).into_iter().map(|log| libm::expf(log) - lift).collect()
}

/// A raised cosine falls from 1 to 0 around the cut-off, which rings less than a sharp edge.
fn low_pass(row: &[f32], width: f64) -> Vec<f32> {
    let fall = |frequency: f64| (2.0 * frequency * width - 0.5).clamp(0.0, 1.0);
    convolve::filter_frequencies(row, (10.0 * width) as usize, |f| {
        0.5 + 0.5 * libm::cos(std::f64::consts::PI * fall(f))
    })
}

/// The undecimated B3-spline transform (Starck and Murtagh). Details under three deviations are dropped.
fn shrink_wavelets(row: &[f32], levels: usize) -> Vec<f32> {
    let (mut coarse, mut kept, last) = (row.to_vec(), vec![0.0; row.len()], row.len() - 1);
    for gap in (0..levels).map(|level| 1 << level) {
        let pair = |i: usize, reach: usize| coarse[i.saturating_sub(reach)] + coarse[(i + reach).min(last)];
        let next: Vec<f32> =
            (0..=last).map(|i| (6.0 * coarse[i] + 4.0 * pair(i, gap) + pair(i, 2 * gap)) / 16.0).collect();
        vector::subtract(&mut coarse, &next);
        let sizes = stats::spread_over(row.len(), 1024).map(|i| coarse[i].abs().into());
        let limit = (3.0 * stats::MAD_TO_SD * stats::median(sizes)) as f32;
        kept.iter_mut().zip(&coarse).for_each(|(sum, &detail)| *sum += if detail.abs() > limit { detail } else { 0.0 });
        coarse = next;
    }
    coarse.iter().zip(&kept).map(|(coarse, details)| coarse + details).collect()
}
