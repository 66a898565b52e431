//! The yardstick: ridge logistic regression on all peaks.

use super::task::{Peaks, column_statistics};
use super::{Classifier, Learner, Setting, Task};
use crate::learn::logistic;
use crate::math::stats;

const PENALTY: f64 = 1.0;
/// Plain standardising would give the many faint, noisy peaks as much say as the clear ones.
const FLOOR: f64 = 0.75;

pub struct Dense<'a>(pub Peaks<'a>);

impl Learner for Dense<'_> {
    fn task(&self) -> Task<'_> {
        self.0.task
    }

    fn fit(&self, train: &[usize], settings: &[Setting]) -> Vec<Classifier> {
        let targets = self.0.task.classes.all_targets(train);
        let learn = |rows: &[Vec<f64>]| logistic::fit(rows, &targets, PENALTY);
        let heights = self.0.heights(train);
        let (means, deviations) = column_statistics(&heights);
        let size = |j: usize| means[j] * means[j] + deviations[j] * deviations[j];
        let highest = stats::sorted_positions(means.len(), &|a, b| size(b).total_cmp(&size(a)));
        let fit = |setting: &Setting| {
            let mut kept = highest[..(setting.share.unwrap_or(1.0) * highest.len() as f64).ceil() as usize].to_vec();
            kept.sort_unstable();
            let (markers, features) = self.0.subset(&heights, &kept);
            Classifier::linear(markers, &features, Some(FLOOR), &learn)
        };
        settings.iter().map(fit).collect()
    }
}
