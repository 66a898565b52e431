//! The yardstick: ridge logistic regression on all peaks.

use super::classifier::Classifier;
use super::definition::{Definition, Estimator, Tuning};
use super::hyperparameters::Hyperparameters;
use super::peak_table::PeakTable;
use super::standardise::ColumnStatistics;
use super::task::Task;
use crate::learn::logistic;
use crate::math::stats;

pub const METHOD: Definition = Definition {
    name: "dense",
    title: "Ridge on all peaks",
    help: "The yardstick: every peak gets a weight.",
    description: "ridge logistic regression on peak heights",
    settings: &[],
    is_sparse: false,
    tuning: Tuning {
        grid: |_, _| vec![Hyperparameters::NONE],
        further_under_auto: &[Hyperparameters { share: Some(0.25), ..Hyperparameters::NONE }],
        counts_markers: false,
        inner_folds: 5,
        is_quick: true,
        describe: |_| "The penalty was fixed at 1 on standardised peaks.".into(),
    },
    estimator: |task, train| Box::new(Dense { task, peaks: PeakTable::new(task, train) }),
};

const PENALTY: f64 = 1.0;
/// Plain standardising would give the many faint, noisy peaks as much say as the clear ones.
const FLOOR_QUANTILE: f64 = 0.75;

struct Dense<'a> {
    task: Task<'a>,
    peaks: PeakTable,
}

impl Estimator for Dense<'_> {
    fn task(&self) -> Task<'_> {
        self.task
    }

    fn fit(&self, train: &[usize], grid: &[Hyperparameters]) -> Vec<Classifier> {
        let targets = self.task.classes.one_vs_rest_targets(train);
        let peaks = self.peaks.of_rows(train);
        let ColumnStatistics { means, deviations } = ColumnStatistics::of(&peaks.heights);
        let mean_squares: Vec<f64> =
            means.iter().zip(deviations).map(|(mean, spread)| mean * mean + spread * spread).collect();
        let highest_first = stats::descending(&mean_squares);
        let classifiers = grid.iter().map(|point| {
            let count = (point.share.unwrap_or(1.0) * highest_first.len() as f64).ceil() as usize;
            let mut kept = highest_first[..count].to_vec();
            kept.sort_unstable();
            let kept = peaks.of_peaks(&kept);
            Classifier::linear(kept.markers, &kept.heights, Some(FLOOR_QUANTILE), &|rows| {
                logistic::fit(rows, &targets, PENALTY)
            })
        });
        classifiers.collect()
    }
}
