//! The Lasso, one of SPA's rivals in Conrad et al. 2017.

use super::definition::{Definition, Tuning};
use super::hyperparameters::Hyperparameters;
use super::penalty_path;
use super::selection::{SelectThenSvm, Standardised};
use super::settings::MethodSetting;
use crate::learn::sparse::Loss;

pub const METHOD: Definition = Definition {
    name: "lasso",
    title: "Lasso",
    help: "A sparse least-squares fit to the whole profile.",
    description: "the Lasso on the standardised profile, followed by a linear support vector machine",
    peak_detection: "No peaks were detected beforehand: every point of the prepared profile was a candidate.",
    settings: &[MethodSetting::Markers],
    is_sparse: true,
    tuning: Tuning::NUMBER_OF_MARKERS,
    estimator: |task, _| Box::new(SelectThenSvm { task, select }),
};

fn select(data: &Standardised, class: usize, grid: &[Hyperparameters]) -> Vec<Vec<usize>> {
    penalty_path::select(data, class, grid, Loss::Squared)
}
