//! Automatic choice of preprocessing, one stage at a time (Pelikan and Hauskrecht 2010).

use super::{Fitting, Stage, Technique};
use crate::math::{peaks, stats, vector};
use serde::{Deserialize, Serialize};

/// A technique that keeps a smaller share of the peaks is not considered.
pub const PEAKS_TO_KEEP: f64 = 0.8;

/// How many spectra the choice is made on: about two million points.
pub fn sample_size(points: usize) -> usize {
    (2_000_000 / points).clamp(24, 200)
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Candidate {
    pub technique: Technique,
    /// The DR score.
    pub global: f64,
    /// The stage's own score, negated where lower is better.
    pub local: f64,
    pub peaks_kept: f64,
}

/// One stage's performance curve.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Contest {
    pub stage: Stage,
    pub candidates: Vec<Candidate>,
    pub chosen: Technique,
}

/// Both scores scaled to 0..1 over the candidates that keep enough peaks.
pub fn scaled_scores(candidates: &[Candidate]) -> Vec<(f64, f64)> {
    let scale = |score: fn(&Candidate) -> f64, candidate: &Candidate| {
        let admitted = candidates.iter().filter(|rival| rival.peaks_kept >= PEAKS_TO_KEEP).map(score);
        let (low, high) = admitted.fold((f64::MAX, f64::MIN), |(low, high), x| (low.min(x), high.max(x)));
        if high - low > 1e-6 * high.abs() { (score(candidate) - low) / (high - low) } else { 0.0 }
    };
    candidates.iter().map(|one| (scale(|c| c.global, one), scale(|c| c.local, one))).collect()
}

pub fn winner(candidates: &[Candidate], omega: f64) -> Technique {
    let merit = |(candidate, (global, local)): (&Candidate, (f64, f64))| {
        if candidate.peaks_kept >= PEAKS_TO_KEEP { omega * global + (1.0 - omega) * local } else { -1.0 }
    };
    let merits: Vec<f64> = candidates.iter().zip(scaled_scores(candidates)).map(merit).collect();
    candidates.get(stats::argmax(&merits)).map_or(Technique::None, |best| best.technique)
}

impl Fitting {
    pub fn techniques(&self, stage: Stage) -> Vec<Technique> {
        let is_possible = |technique: &Technique| match technique {
            Technique::None => true,
            Technique::Calibrate if self.plan.reference_masses.is_empty() => false,
            _ => !self.recipe.grid.skips(stage),
        };
        stage.techniques().iter().copied().filter(is_possible).collect()
    }

    pub fn assess(&self, stage: Stage, technique: Technique) -> Candidate {
        let points = self.rows.columns();
        let mut classes = vec![Spread::new(points); self.labels.iter().max().map_or(0, |last| last + 1)];
        let (mut all, mut removed) = (Spread::new(points), Spread::new(points));
        let step = self.fit(stage, technique);
        for (index, (before, &class)) in self.rows.rows().zip(&self.labels).enumerate() {
            let row = self.applied(&step, index);
            classes[class].add(&row);
            all.add(&row);
            if stage == Stage::Baseline {
                removed.add(&before.iter().zip(&row).map(|(before, after)| before - after).collect::<Vec<_>>());
            }
        }
        let (means, deviations) = all.finish();
        let local = match stage {
            Stage::Variance | Stage::Normalise => -heteroscedasticity(&means, &deviations),
            Stage::Baseline => {
                mean_ratio(&means, &deviations.iter().zip(removed.finish().1).map(|(a, b)| a + b).collect::<Vec<_>>())
            }
            Stage::Smooth => mean_ratio(&means, &deviations),
            Stage::Align => -mean_ratio(&deviations, &means),
        };
        let global =
            discrimination(&classes.iter().filter(|class| class.count > 0.0).map(Spread::finish).collect::<Vec<_>>());
        if !(global + local).is_finite() {
            return Candidate { technique, global: 0.0, local: 0.0, peaks_kept: 0.0 };
        }
        Candidate { technique, global, local, peaks_kept: self.peaks_kept(&means) }
    }

    /// The share of the mean spectrum's peaks that are still there, within half a peak width.
    fn peaks_kept(&self, means_after: &[f64]) -> f64 {
        let grid = &self.recipe.grid;
        let (half, before) = (grid.points(0.5), vector::mean_of_rows(self.rows.columns(), self.rows.rows()));
        let wanted = peaks::strongest(&before, half, 100, (5.0 * stats::noise_level(&before, 1)) as f32);
        let found = peaks::maxima(&means_after.iter().map(|&mean| mean as f32).collect::<Vec<_>>(), half, f32::MIN);
        let is_kept = |&&apex: &&usize| {
            found.get(found.partition_point(|&at| at + half < apex)).is_some_and(|&at| at <= apex + half)
        };
        if wanted.is_empty() || grid.axis.is_table() {
            1.0
        } else {
            wanted.iter().filter(is_kept).count() as f64 / wanted.len() as f64
        }
    }
}

#[derive(Clone)]
struct Spread {
    count: f64,
    sums: Vec<f64>,
    squares: Vec<f64>,
}

impl Spread {
    fn new(points: usize) -> Self {
        Self { count: 0.0, sums: vec![0.0; points], squares: vec![0.0; points] }
    }

    fn add(&mut self, row: &[f32]) {
        self.count += 1.0;
        vector::add_powers(&mut self.sums, &mut self.squares, 1.0, row);
    }

    fn finish(&self) -> (Vec<f64>, Vec<f64>) {
        let column = |(sum, squares): (&f64, &f64)| {
            let mean = sum / self.count;
            (mean, (squares / self.count - mean * mean).max(0.0).sqrt())
        };
        self.sums.iter().zip(&self.squares).map(column).unzip()
    }
}

/// DR: Σ|μ⁺ − μ⁻| / Σ(σ⁺ + σ⁻), averaged over pairs of classes, each given as means and deviations.
pub(super) fn discrimination(classes: &[(Vec<f64>, Vec<f64>)]) -> f64 {
    let ratio = |a: &(Vec<f64>, Vec<f64>), b: &(Vec<f64>, Vec<f64>)| {
        let apart: f64 = a.0.iter().zip(&b.0).map(|(a, b)| (a - b).abs()).sum();
        apart / a.1.iter().chain(&b.1).sum::<f64>().max(1e-300)
    };
    let pairs = (0..classes.len()).flat_map(|i| (0..i).map(move |j| ratio(&classes[i], &classes[j])));
    stats::mean(&pairs.collect::<Vec<_>>())
}

/// HR: Σ(|R| + |R·m|) for the regression of variance on mean, with slope m and residuals R, at a mean intensity of 1.
pub(super) fn heteroscedasticity(means: &[f64], deviations: &[f64]) -> f64 {
    let level = (means.iter().map(|mean| mean.abs()).sum::<f64>() / means.len() as f64).max(1e-300);
    let points: Vec<_> = means.iter().zip(deviations).map(|(mean, sd)| (mean / level, (sd / level).powi(2))).collect();
    let line = crate::math::linear::fit_polynomial(&points, 1).unwrap_or(vec![0.0; 2]);
    points.iter().map(|(mean, variance)| (variance - line[0] - line[1] * mean).abs()).sum::<f64>()
        * (1.0 + line[1].abs())
}

/// Denominators have a floor, or a few points that are zero in all spectra would decide the score.
fn mean_ratio(above: &[f64], below: &[f64]) -> f64 {
    let floor = (0.01 * stats::median(below.iter().map(|value| value.abs()))).max(1e-30);
    above.iter().zip(below).map(|(above, below)| above / below.abs().max(floor)).sum::<f64>() / above.len() as f64
}
