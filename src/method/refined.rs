//! Refined SPA: the correlation step on peak apexes, one marker at a time, on what the markers so far leave unexplained.

use super::classifier::Classifier;
use super::definition::{Definition, Estimator, Tuning};
use super::hyperparameters::Hyperparameters;
use super::peak_table::PeakTable;
use super::settings::MethodSetting;
use super::standardise::{ColumnStatistics, standardise_all};
use super::task::Task;
use crate::learn::{combine, logistic};
use crate::math::stats;
use crate::math::vector::add_scaled;

pub const METHOD: Definition = Definition {
    name: "refined",
    title: "Refined SPA",
    help: "A few peaks, each adding to what the others tell.",
    description: "a greedy refinement of Sparse Proteomics Analysis (Conrad et al. 2017) on peak apexes, \
                  followed by ridge logistic regression",
    settings: &[MethodSetting::Markers],
    is_sparse: true,
    tuning: Tuning { is_quick: true, ..Tuning::NUMBER_OF_MARKERS },
    estimator: |task, train| Box::new(Refined { task, peaks: PeakTable::new(task, train) }),
};

/// The floor s₀ under the deviations is this quantile of them.
const FLOOR_QUANTILE: f64 = 0.9;
/// The penalty of the ridge fit that gives the residual, for each subject.
const RIDGE: f64 = 0.05;
const PENALTY: f64 = 1.0;

struct Refined<'a> {
    task: Task<'a>,
    peaks: PeakTable,
}

impl Estimator for Refined<'_> {
    fn task(&self) -> Task<'_> {
        self.task
    }

    fn fit(&self, train: &[usize], grid: &[Hyperparameters]) -> Vec<Classifier> {
        let peaks = self.peaks.of_rows(train);
        let targets = self.task.classes.one_vs_rest_targets(train);
        let order = select(&peaks.heights, &targets, Hyperparameters::most_markers(grid));
        let classifiers = grid.iter().map(|point| {
            let chosen = peaks.of_peaks(&order[..point.markers.unwrap_or(0).min(order.len())]);
            Classifier::linear(chosen.markers, &chosen.heights, None, &|rows| logistic::fit(rows, &targets, PENALTY))
        });
        classifiers.collect()
    }
}

/// Up to `count` columns of `heights`, in the order in which they are taken.
pub(super) fn select(heights: &[Vec<f64>], targets: &[Vec<bool>], count: usize) -> Vec<usize> {
    let mut selection = ForwardSelection::new(heights, targets);
    std::iter::from_fn(|| selection.take_best()).take(count).collect()
}

/// Orthogonal least squares: each step takes the peak whose new part explains most of all classes' residuals.
struct ForwardSelection {
    standardised: Vec<Vec<f64>>,
    /// σ / (σ + s₀), so that faint peaks need stronger evidence. Zero once a peak is taken.
    shrinkage: Vec<f64>,
    /// For each class, each peak's inner product with the residual.
    correlations: Vec<Vec<f64>>,
    /// The squared length of each peak's part that is still new.
    new_lengths: Vec<f64>,
    /// The columns so far of the Cholesky factor of the peaks' inner products.
    factor: Vec<Vec<f64>>,
}

impl ForwardSelection {
    fn new(heights: &[Vec<f64>], targets: &[Vec<bool>]) -> Self {
        let statistics = ColumnStatistics::of(heights);
        let standardised = standardise_all(heights, &statistics.means, &statistics.scales(0.0));
        let floor = statistics.deviation_quantile(FLOOR_QUANTILE);
        let shrinkage =
            statistics.deviations.iter().map(|&sigma| if sigma > 0.0 { sigma / (sigma + floor) } else { 0.0 });
        Self {
            shrinkage: shrinkage.collect(),
            correlations: targets.iter().map(|targets| combine(&at_unit_deviation(targets), &standardised)).collect(),
            new_lengths: vec![(1.0 + RIDGE) * heights.len() as f64; statistics.means.len()],
            factor: Vec::new(),
            standardised,
        }
    }

    fn merit(&self, peak: usize) -> f64 {
        let explained: f64 = self.correlations.iter().map(|of_class| of_class[peak] * of_class[peak]).sum();
        self.shrinkage[peak] * self.shrinkage[peak] * explained / self.new_lengths[peak].max(1e-9)
    }

    /// `None` when no peak explains anything more.
    fn take_best(&mut self) -> Option<usize> {
        let merits: Vec<f64> = (0..self.shrinkage.len()).map(|peak| self.merit(peak)).collect();
        let best = stats::argmax(&merits);
        if *merits.get(best)? <= 0.0 {
            return None;
        }
        let length = self.new_lengths[best].sqrt();
        let column: Vec<f64> = self.standardised.iter().map(|row| row[best]).collect();
        let mut direction = combine(&column, &self.standardised);
        for earlier in &self.factor {
            add_scaled(&mut direction, -earlier[best], earlier);
        }
        for (product, new_length) in direction.iter_mut().zip(&mut self.new_lengths) {
            *product /= length;
            *new_length -= *product * *product;
        }
        for correlations in &mut self.correlations {
            let explained = correlations[best] / length;
            add_scaled(correlations, -explained, &direction);
        }
        self.shrinkage[best] = 0.0;
        self.factor.push(direction);
        Some(best)
    }
}

fn at_unit_deviation(targets: &[bool]) -> Vec<f64> {
    let labels: Vec<f64> = targets.iter().map(|&target| target.into()).collect();
    let scale = 1.0 / stats::deviation(&labels).max(1e-9);
    labels.iter().map(|label| label * scale).collect()
}
