//! An analysis as one row of a table, as the page lists them and a panel prints them.

use super::analyses::KeptAnalysis;
use crate::inputs::Asked;
use crate::method::MethodChoice;
use crate::validate::Estimate;
use crate::warning::{Trust, WarningCode};
use serde::Serialize;

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct AnalysisRow {
    pub name: String,
    /// The outcome's.
    pub column: String,
    pub question: String,
    pub subjects: usize,
    pub classes: Vec<String>,
    pub class_sizes: Vec<usize>,
    pub method: MethodChoice,
    pub markers: usize,
    pub balanced_accuracy: f64,
    /// Its 95% interval.
    pub low: f64,
    pub high: f64,
    /// The balanced accuracy on the last test.
    pub last_test: Option<Estimate>,
    pub trust: Option<Trust>,
    pub warnings: Vec<WarningCode>,
}

impl AnalysisRow {
    pub fn of(kept: &KeptAnalysis) -> Self {
        let evaluation = &kept.result.evaluation;
        let asked = evaluation.question.clone().unwrap_or_else(|| Asked::of(&kept.inputs.dataset));
        let accuracy = evaluation.metrics.balanced_accuracy;
        Self {
            name: kept.name.clone(),
            question: asked.in_words(),
            column: asked.outcome,
            subjects: evaluation.subjects,
            classes: evaluation.classes.clone(),
            class_sizes: evaluation.class_sizes.clone(),
            method: evaluation.settings.method,
            markers: evaluation.markers.len(),
            balanced_accuracy: accuracy.value,
            low: accuracy.low,
            high: accuracy.high,
            last_test: evaluation.test.as_ref().map(|score| score.metrics.balanced_accuracy),
            trust: evaluation.trust,
            warnings: evaluation.warnings.iter().map(|warning| warning.code).collect(),
        }
    }
}

/// `None` for a single analysis.
pub fn best_is_flattered(analyses: usize) -> Option<String> {
    (analyses > 1).then(|| {
        format!(
            "The best of {analyses} analyses is flattered: each figure has some luck in it, and the highest has the \
             most. The intervals and grades hold for each alone. Report them all, and confirm the best on new subjects."
        )
    })
}
