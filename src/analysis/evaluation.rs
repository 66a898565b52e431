//! The figures of an analysis, as `evaluate --json` prints them.

use super::confirmation::Confirmation;
use super::sample_size::SampleSize;
use crate::classify::Score;
use crate::fingerprint::{ListedMasses, MarkerDirection, MarkerRow};
use crate::inputs::{Asked, Settings};
use crate::math::{grouping::groups_by, stats};
use crate::method::{Hyperparameter, Hyperparameters, Method};
use crate::nearest_row::Identification;
use crate::plan::LearningPoint;
use crate::trust::{BatchResult, FactorResult, KeptTogether, Scope, Transfer};
use crate::validate::{CurvePoint, Decided, Estimate, HeldOutSubject, Metrics, PredictiveValues, Reliability};
use crate::warning::{Trust, Warning, WarningCode};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Evaluation {
    pub version: String,
    pub verdict: String,
    /// The verdict without the figures that the page shows beside it. `None` in a project from before version 3.
    #[serde(default)]
    pub gist: Option<String>,
    /// `None` only in a project of version 1, whose result was not tested in all of today's ways.
    #[serde(default)]
    pub trust: Option<Trust>,
    /// `None` in a project from before version 3.
    #[serde(default)]
    pub question: Option<Asked>,
    /// The final model on the rows that were kept for a last test. No other figure here counts them.
    #[serde(default)]
    pub test: Option<Score>,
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
    #[serde(deserialize_with = "if_tested")]
    pub yardstick: Option<Estimate>,
    /// For a library.
    #[serde(default)]
    pub identification: Option<Identification>,
    pub permutation_p: Option<f64>,
    pub permutation_statistic: f64,
    pub permuted: Vec<f64>,
    /// What the classes were shuffled within, if anything. `None` too in a project from before version 3.
    #[serde(default)]
    pub permuted_within: Option<String>,
    /// The first of the transfers: the balanced accuracy when each batch in turn is left out.
    pub across_batches: Option<Estimate>,
    pub batches: Vec<BatchResult>,
    #[serde(default)]
    pub transfers: Vec<Transfer>,
    /// In the order of `batches`.
    #[serde(default)]
    pub marker_directions: Vec<MarkerDirection>,
    /// Each column in which the subjects differ, tested against the classes. The likeliest culprit comes first.
    #[serde(default)]
    pub conditions: Vec<FactorResult>,
    /// Where spectra seem to be replicates that count as subjects.
    #[serde(default)]
    pub kept_together: Option<KeptTogether>,
    /// What was checked, and what could not be. `None` in a project from before version 3.
    #[serde(default)]
    pub scope: Option<Scope>,
    #[serde(default)]
    pub held_out: Vec<HeldOutSubject>,
    /// The method and the hyperparameters of the fit on all subjects.
    pub method: Method,
    pub chosen: Hyperparameters,
    /// The share of folds in which each method was chosen.
    pub methods_used: Vec<(Method, f64)>,
    /// The probability from which the positive class is called, if a sensitivity was asked for.
    pub threshold: Option<f64>,
    /// If an error was stated.
    #[serde(default)]
    pub decided: Option<Decided>,
    /// If a prevalence was given.
    #[serde(default)]
    pub predictive_values: Option<PredictiveValues>,
    pub markers: Vec<MarkerRow>,
    /// `None` without a short list of markers, and in a project from before version 3.
    #[serde(default)]
    pub confirmation: Option<Confirmation>,
    /// If masses were listed.
    #[serde(default)]
    pub listed: Option<ListedMasses>,
    /// These two, if they were asked for. From the fewest subjects.
    #[serde(default)]
    pub learning_curve: Option<Vec<LearningPoint>>,
    #[serde(default)]
    pub sample_size: Option<SampleSize>,
    pub curve: Vec<CurvePoint>,
    pub calibration: Vec<Reliability>,
    pub warnings: Vec<Warning>,
    pub notes: Vec<String>,
    pub preparation: Vec<String>,
    /// With all that followed from the data spelt out.
    pub settings: Settings,
}

impl Evaluation {
    /// Each value of a hyperparameter on the curve, with its accuracy averaged over the others.
    pub fn accuracy_by_value(&self, parameter: &Hyperparameter) -> Vec<(f64, f64)> {
        let points = self.curve.iter().filter_map(|point| {
            let value = point.hyperparameters.get(parameter)?;
            Some((value.to_bits(), (value, point.balanced_accuracy.value)))
        });
        let by_value = groups_by(points).into_iter().map(|alike| {
            let accuracies: Vec<f64> = alike.iter().map(|&(_, accuracy)| accuracy).collect();
            (alike[0].0, stats::mean(&accuracies))
        });
        by_value.collect()
    }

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

fn if_tested<'de, D: serde::Deserializer<'de>>(deserializer: D) -> Result<Option<Estimate>, D::Error> {
    Ok(Option::deserialize(deserializer)?.and_then(Estimate::if_tested))
}
