//! The figures of an analysis, as `evaluate --json` prints them.

use super::markers::MarkerRow;
use super::settings::Settings;
use crate::method::{Hyperparameters, Method};
use crate::validate::{BatchResult, CurvePoint, Estimate, Metrics, Reliability};
use crate::warning::Warning;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Evaluation {
    pub version: String,
    pub verdict: String,
    pub subjects: usize,
    pub spectra: usize,
    pub classes: Vec<String>,
    pub class_sizes: Vec<usize>,
    pub positive: String,
    pub balanced_accuracy: f64,
    pub auc: f64,
    pub metrics: Metrics,
    /// The balanced accuracy of ridge logistic regression on all peaks, on the same folds.
    pub yardstick: Estimate,
    pub permutation_p: Option<f64>,
    pub permutation_statistic: f64,
    pub permuted: Vec<f64>,
    /// The balanced accuracy when each batch in turn is left out.
    pub across_batches: Option<Estimate>,
    pub batches: Vec<BatchResult>,
    /// The method and the hyperparameters of the fit on all subjects.
    pub method: Method,
    pub chosen: Hyperparameters,
    /// The share of folds in which each method was chosen.
    pub methods_used: Vec<(Method, f64)>,
    /// The probability from which the positive class is called, if a sensitivity was asked for.
    pub threshold: Option<f64>,
    pub markers: Vec<MarkerRow>,
    pub curve: Vec<CurvePoint>,
    pub calibration: Vec<Reliability>,
    pub warnings: Vec<Warning>,
    pub notes: Vec<String>,
    pub preparation: Vec<String>,
    /// With all that followed from the data spelt out.
    pub settings: Settings,
}

impl Evaluation {
    /// The balanced accuracy of guessing.
    pub fn chance(&self) -> f64 {
        1.0 / self.classes.len() as f64
    }
}
