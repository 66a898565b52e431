//! The main job: a fingerprint from all subjects, and the validation of the procedure that found it.

use super::evaluation::Evaluation;
use super::figures::figures;
use super::{confirmation, training, verdict};
use crate::classify::last_test;
use crate::dataset::Purpose;
use crate::error::{Result, StudyError};
use crate::fingerprint::{Fingerprint, listed, markers};
use crate::grade::{Evidence, judge};
use crate::inputs::{Inputs, Key, Keyed, Prepared, prepare, signals_by_subject};
use crate::method::spa;
use crate::model::Model;
use crate::pool::Pool;
use crate::prepare::RawSubjects;
use crate::trust::StudyDesign;
use crate::validate::{CrossValidation, Experiment, FinalFit, Job};
use std::sync::{Arc, OnceLock};

#[derive(Clone)]
pub struct Analysis {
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
        let hyperparameters = evaluation.chosen.with(&spa::LAMBDA, inputs.settings.method_settings.lambda);
        let classifier = model.classifier.clone();
        let markers = evaluation.markers.clone();
        let fingerprint = Fingerprint::new(&inputs, prepared, model.method, hyperparameters, classifier, markers);
        Self { key: inputs.analysis_key(), inputs, evaluation, model, fingerprint }
    }

    /// The prevalence has no part in fitting or validating, so it can be changed afterwards.
    pub fn at_prevalence(self: Arc<Self>, prevalence: Option<f64>) -> Arc<Self> {
        if self.inputs.settings.validation.prevalence == prevalence {
            return self;
        }
        let mut analysis = Arc::unwrap_or_clone(self);
        analysis.inputs.settings.validation.prevalence = prevalence;
        analysis.evaluation.settings.validation.prevalence = prevalence;
        analysis.evaluation.predictive_values = analysis.evaluation.metrics.predictive_values(prevalence);
        if let Some(score) = &mut analysis.evaluation.test {
            score.predictive_values = score.metrics.predictive_values(prevalence);
        }
        Arc::new(analysis)
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Detail {
    Full,
    /// Without the curve of accuracy and the yardstick, which take half of the time and do not bear on the grade.
    #[cfg(not(target_arch = "wasm32"))]
    RowOfTable,
}

/// Work that may not have to be done again.
#[derive(Default)]
pub struct Earlier {
    /// It is used if it holds the same spectra, prepared in the same way.
    pub prepared: Option<Arc<Prepared>>,
    /// From [`fit_only`], of just these inputs.
    pub fit: Option<FinalFit>,
}

impl From<Option<Arc<Prepared>>> for Earlier {
    fn from(prepared: Option<Arc<Prepared>>) -> Self {
        Self { prepared, fit: None }
    }
}

pub async fn evaluate(pool: &Pool, inputs: &Inputs, earlier: impl Into<Earlier>) -> Result<Analysis> {
    evaluate_in(Detail::Full, pool, inputs, earlier.into()).await
}

pub async fn evaluate_in(detail: Detail, pool: &Pool, inputs: &Inputs, earlier: Earlier) -> Result<Analysis> {
    let inputs = &inputs.clone().suited_to_method();
    let prepared = prepared_for(pool, inputs, earlier.prepared).await?;
    let (fit, mut evaluation) = cross_validate(pool, inputs, &prepared, earlier.fit, detail).await?;
    let mut model = training::model(&inputs.dataset, &prepared, fit, &evaluation);
    let last_test = last_test::take(pool, inputs, &model).await?;
    let evidence = Evidence {
        inputs,
        prepared: &prepared,
        metrics: &evaluation.metrics,
        factors: &evaluation.conditions,
        kept_together: evaluation.kept_together.as_ref(),
        transfers: &evaluation.transfers,
        last_test: &last_test,
        permutation_p: evaluation.permutation_p,
    };
    let judgement = judge(&evidence);
    evaluation.test = last_test.score;
    evaluation.notes.extend(last_test.notes);
    evaluation.trust = Some(judgement.trust);
    evaluation.warnings = judgement.warnings;
    confirmation::settle(&mut evaluation);
    if inputs.settings.method_settings.only_confirmed
        && evaluation.markers.iter().all(|marker| marker.confirmed != Some(true))
    {
        return Err(StudyError::NoneConfirmed.into());
    }
    evaluation.verdict = verdict::verdict(&evaluation);
    evaluation.gist = Some(verdict::gist(&evaluation));
    model.training = training::summary(&evaluation);
    let mut analysis = Analysis::new(inputs.clone(), evaluation, Keyed::new(model), prepared);
    if let [weights] = &analysis.fingerprint.sparse_weights()[..] {
        analysis.evaluation.chosen = analysis.evaluation.chosen.with(&spa::LAMBDA, weights.lambda);
    }
    Ok(analysis)
}

async fn cross_validate(
    pool: &Pool,
    inputs: &Inputs,
    prepared: &Prepared,
    known_fit: Option<FinalFit>,
    detail: Detail,
) -> Result<(FinalFit, Evaluation)> {
    listed::check_panel(inputs, prepared, inputs.settings.method.fixed())?;
    let design = StudyDesign::of(&inputs.dataset);
    let experiment = Experiment { wants_side_figures: detail == Detail::Full, ..experiment(inputs, prepared, &design) };
    let mut jobs = experiment.jobs(true);
    jobs.extend(design.jobs(&experiment));
    jobs.extend((0..experiment.validation.permutations).map(Job::Permutation));
    let validation = CrossValidation::run(pool, "Validating", &experiment, jobs, known_fit).await?;
    if experiment.method_settings.only_confirmed && validation.final_fit.classifier.markers.is_empty() {
        return Err(StudyError::NoneConfirmed.into());
    }
    let mut evaluation = figures(inputs, prepared, &validation, &design);
    let mut fit = validation.final_fit;
    evaluation.identification = fit.classifier.library_mut().map(|library| library.set_limit());
    Ok((fit, evaluation))
}

/// Whether the validation takes so long that the fingerprint should be shown before it ends.
#[cfg(any(test, target_arch = "wasm32"))]
pub fn validates_slowly(Inputs { dataset, settings, .. }: &Inputs) -> bool {
    /// Up to so many subjects times classes, a quick method takes about a second.
    const SMALL_STUDY: usize = 600;
    // SPA does not repeat its inner validation, but each of its fits is one pass over the matrix.
    let is_quick =
        settings.method.fixed().is_some_and(|method| method.tuning.is_quick || method == crate::method::Method::SPA);
    let is_small = dataset.cohort.distinct_subjects() * dataset.cohort.class_names.len() <= SMALL_STUDY;
    let is_plain = settings.preparation.preset != crate::prepare::Preset::Auto && settings.validation.permutations == 0;
    !(is_quick && is_small && is_plain)
}

/// The fingerprint that [`evaluate`] will find, to show while its validation goes on.
pub async fn fit_only(
    pool: &Pool,
    inputs: &Inputs,
    earlier: Option<Arc<Prepared>>,
) -> Result<Option<(Fingerprint, FinalFit)>> {
    let prepared = prepared_for(pool, inputs, earlier).await?;
    let experiment = Experiment { raw: None, ..experiment(inputs, &prepared, &StudyDesign::of(&inputs.dataset)) };
    let outcome = pool.collect("Finding the markers", &experiment, vec![Job::FinalFit]).await?.pop();
    let Some(Ok(crate::validate::JobResult::FinalFit(fit))) = outcome else { return Ok(None) };
    let markers = markers::describe(&inputs.dataset.cohort, &prepared, &fit.classifier);
    let found = Fingerprint::new(inputs, prepared, fit.method, fit.hyperparameters, fit.classifier.clone(), markers);
    Ok(Some((found, *fit)))
}

/// Checks the inputs too.
pub(super) async fn prepared_for(
    pool: &Pool,
    inputs: &Inputs,
    earlier: Option<Arc<Prepared>>,
) -> Result<Arc<Prepared>> {
    inputs.settings.check()?;
    inputs.dataset.for_purpose(Purpose::Learning).check()?;
    match earlier.and_then(|earlier| earlier.reused_for(inputs)) {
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
        strata: design.strata().of.clone(),
        method: settings.method,
        method_settings: settings.method_settings.clone(),
        validation: settings.validation.clone(),
        wants_side_figures: true,
        totals: OnceLock::new(),
    }
}
