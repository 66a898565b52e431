//! The main job: a fingerprint from all subjects, and the validation of the procedure that found it.

use super::design::StudyDesign;
use super::directions::directions;
use super::evaluation::Evaluation;
use super::fingerprint::Fingerprint;
use super::inputs::Inputs;
use super::key::{Key, Keyed};
use super::preparation::{Prepared, prepare, signals_by_subject};
use super::settings::Settings;
use super::warnings::{Evidence, judge};
use super::{markers, notes, verdict};
use crate::calendar::date_at;
use crate::error::Result;
use crate::method::{Hyperparameters, Transform};
use crate::model::{About, IntegrityLimits, Model, Novelty, Training};
use crate::pool::Pool;
use crate::prepare::RawSubjects;
use crate::validate::{CrossValidation, Experiment, FinalFit, Job, probability};
use std::sync::{Arc, OnceLock};

pub struct Analysis {
    #[cfg_attr(not(any(test, target_arch = "wasm32")), expect(dead_code, reason = "only the page keeps results"))]
    pub key: Key,
    /// As they were given.
    pub inputs: Inputs,
    pub evaluation: Evaluation,
    pub model: Keyed<Model>,
    pub fingerprint: Fingerprint,
}

impl Analysis {
    pub fn new(inputs: Inputs, evaluation: Evaluation, model: Keyed<Model>, prepared: Arc<Prepared>) -> Self {
        // The λ of the result is derived from its number of markers, unless it was given.
        let hyperparameters = Hyperparameters { lambda: inputs.settings.method_settings.lambda, ..evaluation.chosen };
        let classifier = model.classifier.clone();
        let markers = evaluation.markers.clone();
        let fingerprint = Fingerprint::new(&inputs, prepared, model.method, hyperparameters, classifier, markers);
        Self { key: inputs.analysis_key(), inputs, evaluation, model, fingerprint }
    }
}

/// `earlier` is used if it was prepared from the same inputs.
pub async fn evaluate(pool: &Pool, inputs: &Inputs, earlier: Option<Arc<Prepared>>) -> Result<Analysis> {
    let prepared = prepared_for(pool, inputs, earlier).await?;
    let design = StudyDesign::of(&inputs.dataset);
    let experiment = experiment(inputs, &prepared, &design);
    let mut jobs = experiment.jobs(true);
    jobs.extend(design.transfer_jobs());
    jobs.extend((0..experiment.validation.permutations).map(Job::Permutation));
    let validation = CrossValidation::run(pool, "Validating", &experiment, jobs).await?;

    let mut evaluation = figures(inputs, &prepared, &validation, &design);
    let judgement = judge(&Evidence {
        inputs,
        prepared: &prepared,
        metrics: &evaluation.metrics,
        conditions: &evaluation.conditions,
        transfers: &evaluation.transfers,
        permutation_p: evaluation.permutation_p,
    });
    evaluation.trust = Some(judgement.trust);
    evaluation.warnings = judgement.warnings;
    evaluation.verdict = verdict::verdict(&evaluation);
    let model = model(inputs, &prepared, validation.final_fit, &evaluation);
    let mut analysis = Analysis::new(inputs.clone(), evaluation, Keyed::new(model), prepared);
    if let [weights] = &analysis.fingerprint.sparse_weights()[..] {
        analysis.evaluation.chosen.lambda = Some(weights.lambda);
    }
    Ok(analysis)
}

/// Checks the inputs too.
pub(super) async fn prepared_for(
    pool: &Pool,
    inputs: &Inputs,
    earlier: Option<Arc<Prepared>>,
) -> Result<Arc<Prepared>> {
    inputs.settings.check()?;
    inputs.dataset.check()?;
    match earlier.filter(|earlier| earlier.key == inputs.preparation_key()) {
        Some(prepared) => Ok(prepared),
        None => Ok(Arc::new(prepare(pool, inputs).await?)),
    }
}

pub(super) fn experiment(
    Inputs { dataset, settings, .. }: &Inputs,
    prepared: &Prepared,
    design: &StudyDesign,
) -> Experiment {
    let columns = &prepared.pipeline.columns;
    Experiment {
        features: prepared.features.clone(),
        raw: settings.preparation.is_fitted_per_fold(columns).then(|| RawSubjects {
            settings: settings.preparation.clone(),
            columns: columns.clone(),
            replicates: signals_by_subject(dataset),
        }),
        classes: dataset.cohort.classes(),
        strata: design.strata(),
        method: settings.method,
        method_settings: settings.method_settings.clone(),
        validation: settings.validation.clone(),
        totals: OnceLock::new(),
    }
}

/// All but the trust, the warnings and the verdict, which follow from the figures.
fn figures(inputs: &Inputs, prepared: &Prepared, validation: &CrossValidation, design: &StudyDesign) -> Evaluation {
    let cohort = &inputs.dataset.cohort;
    let fit = &validation.final_fit;
    let metrics = validation.metrics();
    let transfers = design.transfers(validation);
    let markers = markers::describe(cohort, &prepared.features, &fit.classifier, Some(validation));
    let marker_directions = design
        .main_grouping()
        .map(|batches| directions(&markers, cohort, &prepared.features, &fit.classifier, batches));
    Evaluation {
        version: env!("CARGO_PKG_VERSION").into(),
        verdict: String::new(),
        trust: None,
        subjects: cohort.distinct_subjects(),
        spectra: inputs.dataset.included().count(),
        classes: cohort.class_names.clone(),
        class_sizes: cohort.sizes(),
        positive: cohort.class_names[cohort.positive].clone(),
        balanced_accuracy: metrics.balanced_accuracy.value,
        auc: metrics.auc.unwrap_or_default().value,
        metrics,
        yardstick: validation.yardstick(),
        permutation_p: validation.permutation_p(),
        permutation_statistic: validation.permutation_statistic(),
        permuted: validation.permuted.clone(),
        across_batches: transfers.first().and_then(|transfer| transfer.balanced_accuracy),
        batches: transfers.first().map(|transfer| transfer.batches.clone()).unwrap_or_default(),
        transfers,
        marker_directions: marker_directions.unwrap_or_default(),
        conditions: design.confounding(),
        held_out: validation.held_out(cohort),
        method: fit.method,
        chosen: fit.hyperparameters,
        methods_used: validation.methods_used(),
        threshold: fit.decision.threshold.map(probability),
        markers,
        curve: validation.curve(),
        calibration: validation.calibration(),
        warnings: Vec::new(),
        notes: notes::notes(inputs, &prepared.pipeline.columns),
        preparation: describe_preparation(prepared, fit),
        settings: Settings {
            preparation: inputs.settings.preparation.resolved(&prepared.pipeline.columns),
            ..inputs.settings.clone()
        },
    }
}

fn describe_preparation(prepared: &Prepared, fit: &FinalFit) -> Vec<String> {
    let mut steps = prepared.pipeline.describe();
    if fit.classifier.transform == Transform::SquareRoot {
        steps.push("square root of the table's values, chosen within each training set".into());
    }
    steps
}

fn model(inputs: &Inputs, prepared: &Prepared, fit: FinalFit, evaluation: &Evaluation) -> Model {
    let dataset = &inputs.dataset;
    let traces: Vec<_> = dataset.included().filter_map(|measurement| measurement.signal().profile()).collect();
    Model {
        about: About { name: dataset.name(), date: date_at(Pool::seconds()), note: String::new() },
        classes: evaluation.classes.clone(),
        method: fit.method,
        training: Training {
            subjects: evaluation.subjects,
            balanced_accuracy: evaluation.metrics.balanced_accuracy,
            trust: evaluation.trust,
            across_batches: evaluation.weakest_transfer().map(|(_, estimate)| estimate),
            warnings: evaluation.warnings.iter().map(|warning| warning.code).collect(),
        },
        decision: fit.decision,
        classifier: fit.classifier,
        novelty: Novelty::fit(&prepared.features, &dataset.cohort.classes()),
        integrity: IntegrityLimits::fit(&traces, prepared.pipeline.columns.grid()),
        pipeline: prepared.pipeline.clone(),
    }
}
