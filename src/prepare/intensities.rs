//! Prepared values, taken back to the scale of intensities.
//!
//! Squaring a prepared root is not enough: a peak on a high baseline would come out too high. So preparing keeps what it
//! took from each spectrum, and that is put back before the transform is undone.

use super::align::Alignment;
use super::pipeline::Pipeline;
use super::step::Step;
use super::technique::{Stage, Technique};
use super::variance;
use crate::features::{Columns, Features};
use crate::math::{stats, vector};
use crate::spectrum::PeakWidths;
use serde::{Deserialize, Serialize};

/// A baseline is smooth, so this many points of it are enough.
const KNOTS: usize = 256;
/// The valleys beside a peak are looked for this far to each side.
const VALLEY_REACH: PeakWidths = PeakWidths(10.0);
const POINTS_FOR_A_TOTAL: usize = 4000;
/// Among fewer peaks than this, the typical one may be a marker.
const FEWEST_PEAKS: usize = 10;
/// Beyond this many, the lower half of the peaks would only add noise to a level.
const ENOUGH_PEAKS: usize = 40;

/// What preparing took from one spectrum.
#[derive(Clone, Serialize, Deserialize)]
pub struct Removed {
    /// At evenly spaced columns, from the first to the last. Empty if none was taken.
    baseline: Vec<f32>,
    divisor: f64,
}

impl Removed {
    pub const NOTHING: Self = Self { baseline: Vec::new(), divisor: 1.0 };

    /// Applies the step, and keeps what it takes.
    pub fn watch(&mut self, step: &Step, columns: &Columns, row: &mut Vec<f32>) -> Option<Alignment> {
        match step.stage {
            _ if step.technique == Technique::None => {}
            Stage::Baseline => {
                self.baseline = at_knots(row);
                step.apply(columns, row);
                vector::subtract(&mut self.baseline, &at_knots(row));
            }
            Stage::Normalise => {
                let before = vector::sum(row);
                step.apply(columns, row);
                self.divisor =
                    Some(before / vector::sum(row)).filter(|ratio| ratio.is_normal() && *ratio > 0.0).unwrap_or(1.0);
            }
            Stage::Variance | Stage::Smooth | Stage::Align => return step.apply(columns, row),
        }
        None
    }

    fn baseline_at(&self, column: usize, columns: usize) -> f64 {
        if self.baseline.is_empty() {
            return 0.0;
        }
        let place = (column * (KNOTS - 1)) as f64 / (columns - 1) as f64;
        let left = (place as usize).min(KNOTS - 2);
        let share = place - left as f64;
        (1.0 - share) * f64::from(self.baseline[left]) + share * f64::from(self.baseline[left + 1])
    }
}

fn at_knots(row: &[f32]) -> Vec<f32> {
    (0..KNOTS).map(|knot| row[knot * (row.len() - 1) / (KNOTS - 1)]).collect()
}

pub struct Intensities<'a> {
    pipeline: &'a Pipeline,
    features: &'a Features,
    /// For each subject, its replicates.
    subjects: Vec<Vec<Replicate<'a>>>,
    /// Of all subjects, if a baseline was taken.
    mean_spectrum: Option<Vec<f32>>,
}

struct Replicate<'a> {
    removed: &'a Removed,
    /// Its normalisation, on the scale of intensities.
    scale: f64,
}

impl<'a> Intensities<'a> {
    /// `removed` has a list for each row of the features.
    pub fn new(pipeline: &'a Pipeline, features: &'a Features, removed: &'a [Vec<Removed>]) -> Self {
        let has_baseline = pipeline.steps[Stage::Baseline as usize].technique != Technique::None;
        let mean_spectrum = has_baseline.then(|| vector::mean_of_rows(features.columns.len(), features.values.rows()));
        let mut intensities = Self { pipeline, features, subjects: Vec::new(), mean_spectrum };
        for (row, replicates) in features.values.rows().zip(removed) {
            let scaled = replicates.iter().map(|removed| Replicate { removed, scale: intensities.scale(row, removed) });
            let scaled = scaled.collect();
            intensities.subjects.push(scaled);
        }
        intensities
    }

    /// `prepared` is each subject's height at the column. `None` if the values are no intensities.
    pub fn of(&self, prepared: &[f64], column: usize) -> Option<Vec<f64>> {
        if self.features.columns.zero_centred {
            return None;
        }
        let valley = self.valley_beside(column);
        let by_subject = prepared.iter().zip(&self.subjects).map(|(&height, replicates)| {
            let height = valley.map_or(height, |valley| height.max(valley));
            let rises =
                replicates.iter().map(|one| self.rise(one.removed, column, valley.unwrap_or(0.0), height) / one.scale);
            rises.sum::<f64>() / replicates.len() as f64
        });
        Some(by_subject.collect())
    }

    /// Scales each subject so that its typical peak is level with the others'. Under the total ion current, one large
    /// peak that rises pushes all others down. `peaks` hold the intensities of some peaks, subject by subject.
    pub fn level_by(&mut self, peaks: &[Vec<f64>]) {
        let medians: Vec<f64> = peaks.iter().map(|peak| stats::median(peak.iter().copied())).collect();
        let mut shared = stats::descending(&medians);
        shared.retain(|&peak| medians[peak] > 0.0);
        shared.truncate(ENOUGH_PEAKS.max(shared.len() / 2));
        for (subject, replicates) in self.subjects.iter_mut().enumerate() {
            let quotients = shared.iter().map(|&peak| peaks[peak][subject] / medians[peak]);
            let quotients: Vec<f64> = quotients.filter(|&quotient| quotient > 0.0).collect();
            if quotients.len() >= FEWEST_PEAKS {
                let typical = stats::median(quotients);
                replicates.iter_mut().for_each(|replicate| replicate.scale *= typical);
            }
        }
    }

    /// A baseline runs under the noise, which leaves every peak on a pedestal that would shrink its ratios.
    fn valley_beside(&self, column: usize) -> Option<f64> {
        let mean = self.mean_spectrum.as_ref()?;
        let reach = self.features.columns.grid()?.points(VALLEY_REACH);
        let (lowest, _) = vector::bounds(&mean[column.saturating_sub(reach)..mean.len().min(column + reach + 1)]);
        Some(lowest.into())
    }

    /// The raw intensity between two prepared values.
    fn rise(&self, removed: &Removed, column: usize, from: f64, to: f64) -> f64 {
        let step = &self.pipeline.steps[Stage::Variance as usize];
        let baseline = removed.baseline_at(column, self.features.columns.len());
        let raw = |value: f64| variance::undo(step.technique, &step.reference, baseline + removed.divisor * value);
        raw(to) - raw(from)
    }

    /// A divisor of roots is the root of one of intensities. After other transforms, the total ion current serves.
    fn scale(&self, row: &[f32], removed: &Removed) -> f64 {
        if !self.pipeline.normalises() {
            return 1.0;
        }
        if let Some(order) = variance::order_of_root(self.pipeline.steps[Stage::Variance as usize].technique) {
            return removed.divisor.powi(order);
        }
        let areas = self.features.columns.areas();
        let tried = stats::spread_over(row.len(), POINTS_FOR_A_TOTAL);
        let total: f64 = tried.map(|at| f64::from(areas[at]) * self.rise(removed, at, 0.0, row[at].into())).sum();
        if total > 0.0 { total } else { 1.0 }
    }
}
