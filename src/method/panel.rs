//! A classifier on markers that are given: ridge logistic regression, and trees beside it.

use super::classifier::{Classifier, OneVsRest};
use super::definition::Estimator;
use super::hyperparameters::Hyperparameters;
use super::marker::Marker;
use super::peak_table::WINDOW;
use super::task::Task;
use super::transform::Transform;
use crate::dataset::Classes;
use crate::learn::{Plane, logistic, trees::Forest};

const PENALTY: f64 = 2.0;
const TREES: usize = 100;

pub struct Panel<'a> {
    task: Task<'a>,
    markers: Vec<Marker>,
}

impl<'a> Panel<'a> {
    pub fn at(task: Task<'a>, positions: &[usize]) -> Self {
        Self { task, markers: positions.iter().map(|&position| task.window(position, WINDOW)).collect() }
    }
}

impl Estimator for Panel<'_> {
    fn task(&self) -> Task<'_> {
        self.task
    }

    fn fit(&self, train: &[usize], grid: &[Hyperparameters]) -> Vec<Classifier> {
        let heights = self.task.window_means(train, &self.markers);
        let classifiers = grid.iter().map(|&Hyperparameters { transform, .. }| {
            let heights: Vec<Vec<f64>> = heights.iter().map(|row| transform.apply_to_all(row)).collect();
            classifier(self.task.classes, train, self.markers.clone(), &heights, transform)
        });
        classifiers.collect()
    }
}

/// `heights` are those of `train` at the markers, transformed already. With no markers, it can only guess.
pub fn classifier(
    classes: &Classes,
    train: &[usize],
    markers: Vec<Marker>,
    heights: &[Vec<f64>],
    transform: Transform,
) -> Classifier {
    if markers.is_empty() {
        let level = classes.one_vs_rest().map(|_| Plane { weights: Vec::new(), intercept: 0.0 });
        return Classifier::unscaled(markers, Some(OneVsRest::Linear(level.collect())));
    }
    let targets = classes.one_vs_rest_targets(train);
    let learn = |rows: &[Vec<f64>]| logistic::fit(rows, &targets, PENALTY);
    Classifier {
        transform,
        forest: Some(Forest::fit(heights, &classes.of_rows(train), classes.count, TREES)),
        ..Classifier::linear(markers, heights, &learn)
    }
}
