//! Puts a model together from the fit on all subjects and what is known of its training data.

use super::evaluation::Evaluation;
use super::precedent::precedent;
use crate::calendar::date_at;
use crate::dataset::Dataset;
use crate::inputs::Prepared;
use crate::model::{About, IntegrityLimits, Model, Novelty, TestResult, Training};
use crate::pool::Pool;
use crate::validate::FinalFit;

pub fn model(dataset: &Dataset, prepared: &Prepared, fit: FinalFit, evaluation: &Evaluation) -> Model {
    let traces: Vec<_> = dataset.included().filter_map(|measurement| measurement.signal().profile()).collect();
    // A library has its own limit.
    let novelty = match fit.classifier.library() {
        Some(_) => Novelty::default(),
        None => Novelty::fit(&prepared.features, &dataset.cohort.classes()),
    };
    Model {
        about: About { name: dataset.name(), date: date_at(Pool::seconds()), note: String::new() },
        classes: evaluation.classes.clone(),
        method: fit.method,
        training: summary(evaluation),
        decision: fit.decision,
        precedent: precedent(dataset, prepared, &novelty, &fit.classifier),
        classifier: fit.classifier,
        novelty,
        integrity: IntegrityLimits::fit(&traces, prepared.pipeline.columns.grid()),
        pipeline: prepared.pipeline.clone(),
    }
}

pub fn summary(evaluation: &Evaluation) -> Training {
    Training {
        subjects: evaluation.subjects,
        balanced_accuracy: evaluation.metrics.balanced_accuracy,
        trust: evaluation.trust,
        across_batches: evaluation.weakest_transfer().map(|(_, estimate)| estimate),
        across: evaluation.weakest_transfer().map(|(what, _)| what.into()),
        identification: evaluation.identification,
        detection: evaluation.metrics.detection(),
        decided: evaluation.decided.clone(),
        among: evaluation.question.as_ref().and_then(|asked| asked.among.clone()),
        last_test: evaluation.test.as_ref().map(|score| TestResult {
            subjects: score.subjects,
            refused_subjects: score.refused_subjects,
            balanced_accuracy: score.metrics.balanced_accuracy,
        }),
        confirmed: evaluation.confirmation.as_ref().map(|_| {
            let confirmed = evaluation.markers.iter().filter(|marker| marker.confirmed == Some(true));
            confirmed.map(|marker| marker.position).collect()
        }),
        warnings: evaluation.warnings.iter().map(|warning| warning.code).collect(),
    }
}
