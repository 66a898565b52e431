//! Gathers a validation and the tests of the design into the figures of an analysis.

use super::confirmation::Confirmation;
use super::evaluation::Evaluation;
use super::notes::notes;
use crate::fingerprint::{ListedMasses, directions, listed, marker_checks, markers};
use crate::inputs::{Asked, Inputs, Prepared, Settings};
use crate::method::Transform;
use crate::trust::{Findings, Scope, StudyDesign};
use crate::validate::{CrossValidation, FinalFit, probability};

/// The last test, the grade and the verdict come afterwards, since they need these figures or the model.
pub fn figures(inputs: &Inputs, prepared: &Prepared, validation: &CrossValidation, design: &StudyDesign) -> Evaluation {
    let cohort = &inputs.dataset.cohort;
    let fit = &validation.final_fit;
    let metrics = validation.metrics();
    let findings = design.findings(validation, metrics.balanced_accuracy);
    let scope = Scope::of(&inputs.dataset, &findings);
    let Findings { factors, transfers, kept_together } = findings;
    let strata = design.strata();
    let checks = marker_checks::checks(design, strata, &factors, &prepared.pipeline);
    let mut markers = markers::describe_validated(cohort, prepared, validation, &checks);
    listed::name_markers(&mut markers, &prepared.features.columns, &inputs.settings.method_settings);
    let marker_directions = design
        .main_grouping()
        .map(|batches| directions(&markers, cohort, &prepared.features, &fit.classifier, batches));
    let columns = &prepared.pipeline.columns;
    Evaluation {
        version: env!("CARGO_PKG_VERSION").into(),
        question: Some(Asked::of(&inputs.dataset)),
        subjects: cohort.distinct_subjects(),
        spectra: inputs.dataset.included().count(),
        classes: cohort.class_names.clone(),
        class_sizes: cohort.sizes(),
        positive: cohort.class_names[cohort.positive].clone(),
        balanced_accuracy: metrics.balanced_accuracy.value,
        auc: metrics.auc.unwrap_or_default().value,
        predictive_values: metrics.predictive_values(inputs.settings.validation.prevalence),
        metrics,
        yardstick: validation.yardstick(),
        permutation_p: validation.permutation_p(),
        permutation_statistic: validation.permutation_statistic(),
        permuted: validation.permuted.clone(),
        permuted_within: validation.permutation_p().and(strata.within.clone()),
        across_batches: transfers.first().and_then(|transfer| transfer.balanced_accuracy),
        batches: transfers.first().map(|transfer| transfer.batches.clone()).unwrap_or_default(),
        transfers,
        marker_directions: marker_directions.unwrap_or_default(),
        conditions: factors,
        kept_together,
        scope: Some(scope),
        decided: validation.decided(),
        held_out: validation.held_out(cohort),
        methods_used: validation.methods_used(),
        confirmation: Confirmation::of(&markers, validation, strata.within.clone()),
        listed: ListedMasses::of(inputs, prepared, strata, validation),
        markers,
        curve: validation.curve(),
        calibration: validation.calibration(),
        method: fit.method,
        chosen: fit.hyperparameters,
        threshold: fit.decision.threshold.map(probability),
        notes: notes(inputs, columns),
        preparation: preparation(prepared, fit),
        settings: Settings { preparation: inputs.settings.preparation.resolved(columns), ..inputs.settings.clone() },
        identification: None,
        learning_curve: None,
        sample_size: None,
        test: None,
        trust: None,
        warnings: Vec::new(),
        verdict: String::new(),
        gist: None,
    }
}

fn preparation(prepared: &Prepared, fit: &FinalFit) -> Vec<String> {
    let mut steps = prepared.pipeline.describe();
    if fit.classifier.transform == Transform::SquareRoot {
        steps.push("square root of the table's values, chosen within each training set".into());
    }
    steps
}
