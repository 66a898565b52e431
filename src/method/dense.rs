//! The yardstick: ridge logistic regression on all peaks.

use super::task::Peaks;
use super::{Classifier, Learner, Setting, Task};
use crate::learn::logistic;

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
        vec![Classifier::linear(self.0.markers.clone(), &self.0.heights(train), Some(FLOOR), &learn); settings.len()]
    }
}
