//! The scores by which Pelikan and Hauskrecht (2010) judge a technique, from each point's mean μ and deviation σ.

use crate::features::Grid;
use crate::math::{extremes, linear, peaks, stats, vector};
use crate::spectrum::{PeakWidths, Points};

/// The 80% rule looks at this many of the mean spectrum's strongest peaks.
const PEAKS_WATCHED: usize = 100;

/// Running sums over spectra.
#[derive(Clone)]
pub struct Spread {
    count: f64,
    sums: Vec<f64>,
    squares: Vec<f64>,
}

pub struct PointStatistics {
    pub means: Vec<f64>,
    pub deviations: Vec<f64>,
}

impl Spread {
    pub fn new(points: usize) -> Self {
        Self { count: 0.0, sums: vec![0.0; points], squares: vec![0.0; points] }
    }

    pub fn is_empty(&self) -> bool {
        self.count == 0.0
    }

    pub fn add(&mut self, row: &[f32]) {
        self.count += 1.0;
        vector::add_powers(&mut self.sums, &mut self.squares, 1.0, row);
    }

    pub fn finish(&self) -> PointStatistics {
        let means: Vec<f64> = self.sums.iter().map(|sum| sum / self.count).collect();
        let variances = self.squares.iter().zip(&means).map(|(squares, mean)| squares / self.count - mean * mean);
        PointStatistics { deviations: variances.map(|variance| variance.max(0.0).sqrt()).collect(), means }
    }
}

/// DR: Σ|μ⁺ − μ⁻| / Σ(σ⁺ + σ⁻), averaged over pairs of classes.
pub fn discrimination(classes: &[PointStatistics]) -> f64 {
    let mut ratios = Vec::new();
    for (index, one) in classes.iter().enumerate() {
        for other in &classes[..index] {
            let apart: f64 = one.means.iter().zip(&other.means).map(|(a, b)| (a - b).abs()).sum();
            let spread: f64 = one.deviations.iter().chain(&other.deviations).sum();
            ratios.push(apart / spread.max(1e-300));
        }
    }
    stats::mean(&ratios)
}

/// HR: Σ(|R| + |R·m|) for the regression of variance on mean, with slope m and residuals R, at a mean intensity of 1.
pub fn heteroscedasticity(PointStatistics { means, deviations }: &PointStatistics) -> f64 {
    let level = (means.iter().map(|mean| mean.abs()).sum::<f64>() / means.len() as f64).max(1e-300);
    let points: Vec<(f64, f64)> =
        means.iter().zip(deviations).map(|(mean, deviation)| (mean / level, (deviation / level).powi(2))).collect();
    let line = linear::fit_polynomial(&points, 1).unwrap_or(vec![0.0; 2]);
    let intercept = line[0];
    let slope = line[1];
    let residuals: f64 = points.iter().map(|(mean, variance)| (variance - intercept - slope * mean).abs()).sum();
    residuals * (1.0 + slope.abs())
}

/// bSNR: how far the mean spectrum rises above its own background, over the deviation that is left. Counting the
/// background as signal would reward leaving it in.
pub fn baseline_signal_to_noise(corrected: &PointStatistics, Points(window): Points) -> f64 {
    let means: Vec<f32> = corrected.means.iter().map(|&mean| mean as f32).collect();
    let half = ((0.5 * window) as usize).max(1);
    let background = extremes::background(&means, half);
    (vector::sum(&means) - vector::sum(&background)) / corrected.deviations.iter().sum::<f64>().max(1e-300)
}

/// sSNR: the mean of μ / σ.
pub fn signal_to_noise(points: &PointStatistics) -> f64 {
    mean_ratio(&points.means, &points.deviations)
}

/// CoV: the mean of σ / μ.
pub fn coefficient_of_variation(points: &PointStatistics) -> f64 {
    mean_ratio(&points.deviations, &points.means)
}

/// Denominators have a floor, or a few points that are zero in all spectra would decide the score.
fn mean_ratio(above: &[f64], below: &[f64]) -> f64 {
    let floor = (0.01 * stats::median(below.iter().map(|value| value.abs()))).max(1e-30);
    above.iter().zip(below).map(|(above, below)| above / below.abs().max(floor)).sum::<f64>() / above.len() as f64
}

/// The share of the mean spectrum's peaks that are still there, within half a peak width.
pub fn peaks_kept(grid: &Grid, mean_before: &[f32], mean_after: &[f64]) -> f64 {
    let half = grid.points(PeakWidths(0.5));
    let least_rise = (5.0 * stats::noise_level(mean_before, 1)) as f32;
    let wanted = peaks::strongest(mean_before, half, PEAKS_WATCHED, least_rise);
    if wanted.is_empty() {
        return 1.0;
    }
    let mean_after: Vec<f32> = mean_after.iter().map(|&mean| mean as f32).collect();
    let found = peaks::maxima(&mean_after, half, f32::MIN);
    let kept = wanted.iter().filter(|&&apex| {
        let first_near = found.partition_point(|&position| position + half < apex);
        found.get(first_near).is_some_and(|&position| position <= apex + half)
    });
    kept.count() as f64 / wanted.len() as f64
}
