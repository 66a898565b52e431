//! The yardstick: ridge logistic regression on all peaks.

use super::{Classifier, Learner, Marker, Setting, Task};
use crate::learn::logistic;

const PENALTY: f64 = 1.0;

pub struct Dense<'a> {
    task: Task<'a>,
    peaks: Vec<Marker>,
}

impl<'a> Dense<'a> {
    pub fn new(task: Task<'a>, train: &[usize]) -> Self {
        let (means, deviations) = task.moments(train).means_and_deviations();
        Self { task, peaks: task.peak_windows(&means, &deviations) }
    }
}

impl Learner for Dense<'_> {
    fn task(&self) -> Task<'_> {
        self.task
    }

    fn fit(&self, train: &[usize], settings: &[Setting]) -> Vec<Classifier> {
        let (features, targets) = (self.task.window_means(train, &self.peaks), self.task.classes.all_targets(train));
        vec![
            Classifier::linear(self.peaks.clone(), &features, &|rows| logistic::fit(rows, &targets, PENALTY));
            settings.len()
        ]
    }
}
