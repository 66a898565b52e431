//! The main job: a fingerprint from all subjects, and the validation of the procedure that found it.

use super::warnings::{self, Warning};
use super::{MarkerRow, Prepared, Session, Settings, markers, verdict};
use crate::error::{Result, error};
use crate::method::{Classifier, Method, Options, Setting, spa};
use crate::model::{Damage, Model, Novelty, Training};
use crate::study::Cohort;
use crate::validate::metrics::{Estimate, Metrics};
use crate::validate::{BatchResult, CurvePoint, Experiment, Reliability, Run, Summary, probability};
use serde::{Deserialize, Serialize};
use std::rc::Rc;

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
    /// The method and the setting of the fit on all subjects.
    pub method: Method,
    pub chosen: Setting,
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
    pub settings: Settings,
}

#[derive(Clone)]
pub struct Fingerprint {
    pub prepared: Rc<Prepared>,
    /// With the method that was fitted, never `Auto`.
    pub options: Options,
    pub setting: Setting,
    pub classifier: Classifier,
    pub markers: Vec<MarkerRow>,
}

impl Fingerprint {
    /// SPA's weights before the components step, for each class that has a machine.
    pub fn sparse_weights(&self) -> Vec<(usize, spa::Weights)> {
        let (task, classes) = (self.prepared.task(&self.options), &self.prepared.classes);
        let machines = classes.machines().filter(|_| self.options.method == Method::Spa);
        machines.map(|class| (class, spa::weights(task, &classes.rows(), class, &self.setting))).collect()
    }
}

pub struct Analysis {
    /// The settings as they were given.
    pub asked: Settings,
    pub evaluation: Evaluation,
    pub model: Rc<Model>,
    pub fingerprint: Fingerprint,
}

impl Analysis {
    pub(super) fn new(asked: Settings, evaluation: Evaluation, model: Rc<Model>, prepared: Rc<Prepared>) -> Self {
        let options = Options { method: model.method, ..asked.options.clone() };
        let (classifier, markers) = (model.classifier.clone(), evaluation.markers.clone());
        // The λ of the result is derived from its number of markers, unless it was given.
        let setting = Setting { lambda: options.lambda, ..evaluation.chosen };
        Self { fingerprint: Fingerprint { prepared, options, setting, classifier, markers }, asked, evaluation, model }
    }

    /// A quick fit without validation, if only the number of markers or λ has changed.
    pub(super) fn redraft(&self, settings: &Settings) -> Option<Fingerprint> {
        let (options, prepared, before) =
            (settings.options.clone(), self.fingerprint.prepared.clone(), &self.asked.options);
        let is_same_otherwise = settings.prepare == self.asked.prepare
            && Options { markers: before.markers, lambda: before.lambda, ..options.clone() } == *before;
        let (&[setting], true) =
            (&options.method.choices(&options, &prepared.table)[..], is_same_otherwise && options != *before)
        else {
            return None;
        };
        let rows = prepared.classes.rows();
        let can_fit = options.method.counts_markers() && options.method != Method::Auto;
        let classifier =
            can_fit.then(|| options.method.learner(prepared.task(&options), &rows).fit(&rows, &[setting]))?.pop()?;
        Some(Fingerprint {
            markers: markers::describe(&prepared, &classifier, None),
            prepared,
            options,
            setting,
            classifier,
        })
    }
}

/// The batches' names in order of appearance, and each subject's. Subjects with none form one more batch.
pub(super) fn batches(cohort: &Cohort) -> (Vec<String>, Vec<usize>) {
    let mut names: Vec<String> = Vec::new();
    let index = |subject: &crate::study::Subject| {
        let name = subject.batch.as_deref().unwrap_or("(no batch)");
        names.iter().position(|known| known == name).unwrap_or_else(|| {
            names.push(name.into());
            names.len() - 1
        })
    };
    let of_subjects = cohort.subjects.iter().map(index).collect();
    (names, of_subjects)
}

/// More batches than this are not left out one by one.
const MOST_BATCHES: usize = 50;

impl Session {
    pub(super) async fn experiment(&mut self) -> Result<(Rc<Prepared>, Experiment)> {
        Cohort::of(&self.study).check()?;
        let prepared = self.prepare(false).await?;
        let (plan, grid) = (prepared.plan.clone(), prepared.recipe.grid.clone());
        let experiment = Experiment {
            table: prepared.table.clone(),
            spectra: plan.is_fitted_per_fold(&grid).then(|| crate::validate::Spectra {
                plan,
                grid,
                by_subject: self.traces(&prepared.cohort),
            }),
            classes: prepared.classes.clone(),
            batches: batches(&prepared.cohort).1,
            options: self.settings.options.clone(),
            protocol: self.settings.protocol.clone(),
            totals: Default::default(),
        };
        Ok((prepared, experiment))
    }

    /// The final fit and all folds, followed by `more`.
    pub(super) async fn validate(
        &self,
        title: &str,
        experiment: &Experiment,
        with_yardstick: bool,
        more: Vec<Run>,
    ) -> Result<Summary> {
        let folds = experiment.folds(&experiment.classes, 0).len();
        let each_fold = (0..experiment.protocol.repeats)
            .flat_map(|repeat| (0..folds).map(move |fold| Run::Fold { repeat, fold, with_yardstick }));
        let runs = [Run::Final].into_iter().chain(each_fold).chain(more).collect();
        let (mut summary, mut failure) = (Summary::default(), Ok(()));
        self.pool
            .map(title, experiment, runs, &mut |outcome| {
                failure = failure.clone().and(outcome.map(|outcome| summary.add(outcome)))
            })
            .await?;
        failure
            .map(|()| summary)
            .map_err(|cause| error!("A spectrum could not be prepared in one of the folds: {cause}"))
    }

    pub async fn evaluate(&mut self) -> Result<&Analysis> {
        let (prepared, experiment) = self.experiment().await?;
        let (cohort, batch_names) = (&prepared.cohort, batches(&prepared.cohort).0);
        let left_out = (0..batch_names.len())
            .filter(|_| (2..=MOST_BATCHES).contains(&batch_names.len()))
            .map(|batch| Run::LeaveOut { batch });
        let more = left_out.chain((0..experiment.protocol.permutations).map(Run::Permutation)).collect();
        let mut summary = self.validate("Validating", &experiment, true, more).await?;
        let fitted =
            summary.fitted.take().ok_or_else(|| error!("The final fit is missing. Run the analysis again."))?;

        let (metrics, (across_batches, batches)) =
            (summary.metrics(&experiment), summary.by_batch(&experiment, &batch_names));
        let mut evaluation = Evaluation {
            version: env!("CARGO_PKG_VERSION").into(),
            verdict: String::new(),
            subjects: cohort.subjects.len(),
            spectra: cohort.spectra().len(),
            classes: cohort.classes.clone(),
            class_sizes: cohort.sizes(),
            positive: cohort.classes[cohort.positive].clone(),
            balanced_accuracy: metrics.balanced_accuracy.value,
            auc: metrics.auc.unwrap_or_default().value,
            metrics,
            yardstick: summary.yardstick(&experiment),
            permutation_p: summary.permutation_p(&experiment),
            permutation_statistic: summary.permutation_statistic(&experiment),
            permuted: summary.permuted.clone(),
            across_batches,
            batches,
            method: fitted.method,
            chosen: fitted.setting,
            methods_used: summary.methods_used(),
            threshold: fitted.decision.threshold.map(probability),
            markers: markers::describe(&prepared, &fitted.classifier, Some(&summary)),
            curve: summary.curve(&experiment),
            calibration: summary.calibration(&experiment),
            warnings: Vec::new(),
            notes: warnings::notes(&self.study, &prepared, &self.settings),
            preparation: prepared.recipe.describe(),
            settings: Settings { prepare: prepared.plan.resolved(&prepared.recipe.grid), ..self.settings.clone() },
        };
        evaluation.warnings = warnings::check(&self.study, &prepared, &evaluation);
        evaluation.verdict = verdict::verdict(&evaluation);

        let codes = evaluation.warnings.iter().map(|warning| warning.code.clone()).collect();
        let traces: Vec<_> = cohort.spectra().into_iter().map(|i| &self.study.entries[i].trace).collect();
        let model = Rc::new(Model {
            classes: cohort.classes.clone(),
            method: fitted.method,
            training: Training {
                subjects: evaluation.subjects,
                balanced_accuracy: evaluation.metrics.balanced_accuracy,
                warnings: codes,
            },
            decision: fitted.decision,
            classifier: fitted.classifier,
            novelty: Novelty::fit(&prepared.table, &prepared.classes),
            damage: Damage::accepted(&traces, &prepared.recipe.grid),
            recipe: prepared.recipe.clone(),
        });
        let mut analysis = Analysis::new(self.settings.clone(), evaluation, model.clone(), prepared);
        if let [(_, weights)] = &analysis.fingerprint.sparse_weights()[..] {
            analysis.evaluation.chosen.lambda = Some(weights.lambda);
        }
        self.use_model(model);
        self.draft = None;
        Ok(self.analysis.insert(analysis))
    }
}
