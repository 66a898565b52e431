//! The yardstick: ridge logistic regression on all peaks.

use super::chance::scales_with_floor;
use super::classifier::{Classifier, OneVsRest};
use super::definition::{Definition, Estimator, Tuning};
use super::hyperparameters::{Hyperparameter, Hyperparameters};
use super::marker::Reading;
use super::peak_table::PeakTable;
use super::standardise::{ColumnStatistics, standardise_all};
use super::task::Task;
use super::transform::Transform;
use crate::learn::logistic;
use crate::math::stats;

pub const METHOD: Definition = Definition {
    name: "dense",
    title: "Ridge on all peaks",
    help: "The yardstick: every peak gets a weight.",
    description: "ridge logistic regression on peak heights",
    peak_detection: super::peak_table::DETECTION,
    settings: &[],
    is_sparse: false,
    tuning: Tuning {
        hyperparameters: &[&SHARE],
        grid: |task| Hyperparameters::under_each_transform(task, &[Hyperparameters::NONE]),
        under_auto: Some(|task| {
            let on_highest_quarter = Hyperparameters::NONE.with(&SHARE, 0.25);
            Hyperparameters::under_each_transform(task, &[Hyperparameters::NONE, on_highest_quarter])
        }),
        is_quick: true,
        describe: |_| "The penalty was fixed at 1 on standardised peaks.".into(),
        ..Tuning::NONE
    },
    estimator: |task, train| Box::new(Dense { task, peaks: PeakTable::new(task, train) }),
};

/// Of the peaks, highest first.
const SHARE: Hyperparameter = Hyperparameter { name: "share", title: "share of peaks", is_whole: false };
const PENALTY: f64 = 1.0;
/// Plain standardising would give the many faint, noisy peaks as much say as the clear ones.
const FLOOR_QUANTILE: f64 = 0.75;

struct Dense<'a> {
    task: Task<'a>,
    peaks: PeakTable,
}

impl Dense<'_> {
    /// The rising peaks that make up the highest `share` of all.
    fn highest(&self, train: &[usize], share: Option<f64>) -> Vec<usize> {
        let Some(share) = share else { return (0..self.peaks.markers.len()).collect() };
        let heights = self.peaks.heights(train, Transform::None);
        let mut kept = stats::descending(&ColumnStatistics::of(&heights).mean_squares());
        kept.truncate((share * kept.len() as f64).ceil() as usize);
        kept.sort_unstable();
        kept
    }

    fn classifier(&self, train: &[usize], point: &Hyperparameters) -> Classifier {
        let classes = self.task.classes;
        let kept = self.highest(train, point.get(&SHARE));
        let heights = self.peaks.heights_at(train, &kept, point.transform);
        let columns = ColumnStatistics::of(&heights);
        let floor = columns.deviation_quantile(FLOOR_QUANTILE);
        let scales = scales_with_floor(&heights, &classes.of_rows(train), classes.count, &columns, floor);
        let standardised = standardise_all(&heights, &columns.means, &scales);
        Classifier {
            markers: self.peaks.markers_at(&kept),
            reading: Reading::Mean,
            transform: point.transform,
            centres: columns.means,
            scales,
            models: Some(OneVsRest::Linear(logistic::fit(&standardised, &classes.one_vs_rest_targets(train), PENALTY))),
            forest: None,
        }
    }
}

impl Estimator for Dense<'_> {
    fn task(&self) -> Task<'_> {
        self.task
    }

    fn fit(&self, train: &[usize], grid: &[Hyperparameters]) -> Vec<Classifier> {
        grid.iter().map(|point| self.classifier(train, point)).collect()
    }
}
