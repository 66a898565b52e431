//! Extremely randomised trees on all peaks.

use super::classifier::Classifier;
use super::definition::{Definition, Estimator, Tuning};
use super::hyperparameters::Hyperparameters;
use super::peak_table::PeakTable;
use super::task::Task;
use crate::learn::trees::Forest;

pub const METHOD: Definition = Definition {
    name: "forest",
    title: "Forest",
    help: "Randomised trees on all peaks, with each peak's importance.",
    description: "extremely randomised trees (Geurts et al. 2006) on peak heights",
    peak_detection: super::peak_table::DETECTION,
    settings: &[],
    is_sparse: false,
    tuning: Tuning {
        under_auto: Some(|_| vec![Hyperparameters::NONE]),
        describe: |_| format!("There were {TREES} trees, each cut being the best of √p random ones."),
        ..Tuning::NONE
    },
    estimator: |task, train| Box::new(OnAllPeaks { task, peaks: PeakTable::new(task, train) }),
};

const TREES: usize = 200;

struct OnAllPeaks<'a> {
    task: Task<'a>,
    peaks: PeakTable,
}

impl Estimator for OnAllPeaks<'_> {
    fn task(&self) -> Task<'_> {
        self.task
    }

    fn fit(&self, train: &[usize], grid: &[Hyperparameters]) -> Vec<Classifier> {
        let classes = self.task.classes;
        let classifiers = grid.iter().map(|point| {
            let heights = self.peaks.heights(train, point.transform);
            let forest = Forest::fit(&heights, &classes.of_rows(train), classes.count, TREES);
            let alone = Classifier::unscaled(self.peaks.markers.clone(), None);
            Classifier { transform: point.transform, forest: Some(forest), ..alone }
        });
        classifiers.collect()
    }
}
