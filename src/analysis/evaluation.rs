//! The figures of an analysis, as `evaluate --json` prints them.

use super::confirmation::Confirmation;
use super::notes::notes;
use super::sample_size::SampleSize;
use crate::classify::Score;
use crate::fingerprint::{ListedMasses, MarkerDirection, MarkerRow};
use crate::inputs::{Asked, Inputs, Prepared, Settings};
use crate::method::{Hyperparameters, Method, Transform};
use crate::nearest_row::Identification;
use crate::plan::LearningPoint;
use crate::trust::{BatchResult, FactorResult, KeptTogether, Scope, Transfer};
use crate::validate::{
    CurvePoint, Decided, Estimate, FinalFit, HeldOutSubject, Metrics, PredictiveValues, Reliability, probability,
};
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
    pub yardstick: Estimate,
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
    /// What follows from the study, the fit on all subjects and the main figures. The rest is empty.
    pub(super) fn begun(inputs: &Inputs, prepared: &Prepared, fit: &FinalFit, metrics: Metrics) -> Self {
        let cohort = &inputs.dataset.cohort;
        let columns = &prepared.pipeline.columns;
        let mut preparation = prepared.pipeline.describe();
        if fit.classifier.transform == Transform::SquareRoot {
            preparation.push("square root of the table's values, chosen within each training set".into());
        }
        Self {
            version: env!("CARGO_PKG_VERSION").into(),
            verdict: String::new(),
            gist: None,
            trust: None,
            question: Some(Asked::of(&inputs.dataset)),
            test: None,
            subjects: cohort.distinct_subjects(),
            spectra: inputs.dataset.included().count(),
            classes: cohort.class_names.clone(),
            class_sizes: cohort.sizes(),
            positive: cohort.class_names[cohort.positive].clone(),
            balanced_accuracy: metrics.balanced_accuracy.value,
            auc: metrics.auc.unwrap_or_default().value,
            predictive_values: metrics.predictive_values(inputs.settings.validation.prevalence),
            metrics,
            decided: None,
            yardstick: Metrics::UNTESTED,
            identification: None,
            permutation_p: None,
            permutation_statistic: 0.0,
            permuted: Vec::new(),
            permuted_within: None,
            across_batches: None,
            batches: Vec::new(),
            transfers: Vec::new(),
            marker_directions: Vec::new(),
            conditions: Vec::new(),
            kept_together: None,
            scope: None,
            held_out: Vec::new(),
            method: fit.method,
            chosen: fit.hyperparameters,
            methods_used: Vec::new(),
            threshold: fit.decision.threshold.map(probability),
            markers: Vec::new(),
            confirmation: None,
            listed: None,
            learning_curve: None,
            sample_size: None,
            curve: Vec::new(),
            calibration: Vec::new(),
            warnings: Vec::new(),
            notes: notes(inputs, columns),
            preparation,
            settings: Settings {
                preparation: inputs.settings.preparation.resolved(columns),
                ..inputs.settings.clone()
            },
        }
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
