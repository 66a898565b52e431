//! Accuracy at each point of a method's grid.

use super::confusion::Confusion;
use super::experiment::{Experiment, Fold};
use crate::math::estimate::Estimate;
use crate::math::stats;
use crate::method::Hyperparameters;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct CurvePoint {
    #[serde(rename = "setting")]
    pub hyperparameters: Hyperparameters,
    /// The mean over folds of the number in use.
    pub markers: f64,
    pub balanced_accuracy: Estimate,
    pub false_negative_rate: f64,
    pub false_positive_rate: f64,
}

/// In order of the number of markers, where that is what the method tunes.
pub fn points(experiment: &Experiment, folds: &[&Fold]) -> Vec<CurvePoint> {
    let classes = &experiment.classes;
    let mut points = Vec::new();
    for (index, hyperparameters) in experiment.curve_grid().into_iter().enumerate() {
        let pairs = folds.iter().flat_map(|fold| {
            fold.test.iter().zip(&fold.curve[index].classes).map(|(&row, &called)| (classes.of[row], called))
        });
        let confusion = Confusion::of(classes.count, experiment.repeats_with_side_figures(), pairs);
        let markers_used: Vec<f64> = folds.iter().map(|fold| fold.curve[index].markers_used as f64).collect();
        points.push(CurvePoint {
            hyperparameters,
            markers: stats::mean(&markers_used),
            balanced_accuracy: confusion.estimate(),
            false_negative_rate: confusion.false_negative_rate(classes.positive),
            false_positive_rate: confusion.false_positive_rate(classes.positive),
        });
    }
    if !experiment.method.curve_method().tuning.counts_markers {
        return points;
    }
    let counts: Vec<f64> = points.iter().map(|point| point.markers).collect();
    stats::ascending(&counts).into_iter().map(|index| points[index].clone()).collect()
}
