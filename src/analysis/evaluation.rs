//! The figures of an analysis, as `evaluate --json` prints them.

use super::directions::MarkerDirection;
use super::markers::MarkerRow;
use super::settings::Settings;
use crate::method::{Hyperparameters, Method};
use crate::validate::{
    BatchResult, ConditionResult, CurvePoint, Estimate, HeldOutSubject, Metrics, Reliability, Transfer,
};
use crate::warning::{Trust, Warning, WarningCode};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Evaluation {
    pub version: String,
    pub verdict: String,
    /// `None` only in a project of version 1, whose result was not tested in all of today's ways.
    #[serde(default)]
    pub trust: Option<Trust>,
    /// A paired subject counts once here, and once for each class in all figures.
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
    /// The first of the transfers: the balanced accuracy when each batch in turn is left out.
    pub across_batches: Option<Estimate>,
    pub batches: Vec<BatchResult>,
    #[serde(default)]
    pub transfers: Vec<Transfer>,
    /// In the order of `batches`.
    #[serde(default)]
    pub marker_directions: Vec<MarkerDirection>,
    /// Each fact about measuring that varies, tested against the classes.
    #[serde(default)]
    pub conditions: Vec<ConditionResult>,
    #[serde(default)]
    pub held_out: Vec<HeldOutSubject>,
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
    pub fn has_warning(&self, code: WarningCode) -> bool {
        self.warnings.iter().any(|warning| warning.code == code)
    }

    /// What was left out, and the figure, for the transfer that went worst.
    pub fn weakest_transfer(&self) -> Option<(&str, Estimate)> {
        let figures = self.transfers.iter().filter_map(|one| Some((one.across.as_str(), one.balanced_accuracy?)));
        figures.min_by(|a, b| a.1.value.total_cmp(&b.1.value))
    }

    /// The balanced accuracy of guessing.
    pub fn chance(&self) -> f64 {
        1.0 / self.classes.len() as f64
    }
}
