//! Runs the jobs of an experiment, and gathers their outcomes into figures.

use super::confusion::Confusion;
use super::curve::{self, CurvePoint};
use super::decided::Decided;
use super::decision::Call;
use super::experiment::{Experiment, FinalFit, Fold, Job, JobResult};
use super::held_out::{HeldOutSubject, held_out_subjects};
use super::metrics::{Judged, Metrics};
use super::reliability::{self, Reliability};
use super::trials::ClassesCalled;
use crate::dataset::Cohort;
use crate::error::{Error, Refusal, Result, StudyError};
use crate::math::{estimate::Estimate, stats};
use crate::method::Method;
use crate::pool::Pool;
use serde::{Deserialize, Serialize};

/// How another set of markers did on the same folds.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Rival {
    pub balanced_accuracy: Estimate,
    /// The mean over folds of the number in use.
    pub markers: f64,
}

pub struct CrossValidation<'a> {
    pub experiment: &'a Experiment,
    pub final_fit: FinalFit,
    repeats: Vec<Vec<Fold>>,
    /// In the order of their jobs.
    pub left_out: Vec<Fold>,
    pub permuted: Vec<f64>,
}

impl Experiment {
    async fn outcomes(&self, pool: &Pool, title: &str, jobs: Vec<Job>) -> Result<Vec<JobResult>> {
        let not_prepared = |cause: Refusal| StudyError::FoldNotPrepared { cause: cause.to_string() }.into();
        pool.collect(title, self, jobs).await?.into_iter().map(|outcome| outcome.map_err(not_prepared)).collect()
    }

    /// Of jobs that all leave some subjects out.
    pub async fn left_out(&self, pool: &Pool, title: &str, jobs: Vec<Job>) -> Result<Vec<Fold>> {
        let fold = |outcome: JobResult| if let JobResult::LeftOut(fold) = outcome { Some(fold) } else { None };
        Ok(self.outcomes(pool, title, jobs).await?.into_iter().filter_map(fold).collect())
    }
}

impl<'a> CrossValidation<'a> {
    /// `jobs` are the experiment's own, and any more. A final fit that is known already is not made again.
    pub async fn run(
        pool: &Pool,
        title: &str,
        experiment: &'a Experiment,
        mut jobs: Vec<Job>,
        mut final_fit: Option<FinalFit>,
    ) -> Result<Self> {
        jobs.retain(|job| !(matches!(job, Job::FinalFit) && final_fit.is_some()));
        let mut repeats: Vec<Vec<Fold>> = (0..experiment.validation.repeats).map(|_| Vec::new()).collect();
        let mut left_out = Vec::new();
        let mut permuted = Vec::new();
        for outcome in experiment.outcomes(pool, title, jobs).await? {
            match outcome {
                JobResult::FinalFit(fit) => final_fit = Some(*fit),
                JobResult::Fold { repeat, fold } => repeats[repeat].push(fold),
                JobResult::LeftOut(fold) => left_out.push(fold),
                JobResult::Permuted(accuracy) => permuted.push(accuracy),
            }
        }
        let final_fit =
            final_fit.ok_or_else(|| Error::Interrupted("The final fit is missing. Run the analysis again.".into()))?;
        Ok(Self { experiment, final_fit, repeats, left_out, permuted })
    }

    fn folds(&self) -> impl Iterator<Item = &Fold> {
        self.repeats.iter().flatten()
    }

    fn share_of_folds(&self, counts: impl Fn(&Fold) -> bool) -> f64 {
        self.folds().filter(|fold| counts(fold)).count() as f64 / self.folds().count() as f64
    }

    fn judged(&self, repeat: usize) -> Vec<Judged<'_>> {
        self.repeats[repeat].iter().flat_map(|fold| fold.judged(&self.experiment.classes)).collect()
    }

    pub fn metrics(&self) -> Metrics {
        let classes = &self.experiment.classes;
        let repeats: Vec<_> = (0..self.repeats.len()).map(|repeat| self.judged(repeat)).collect();
        Metrics::of(&repeats, classes.count, classes.positive)
    }

    pub fn decided(&self) -> Option<Decided> {
        let Experiment { classes, validation, .. } = self.experiment;
        let judged: Vec<Judged> = self.folds().flat_map(|fold| fold.judged(classes)).collect();
        Decided::of(validation.max_error?, &judged, classes.count, self.repeats.len())
    }

    /// Repeat by repeat.
    pub fn calls_by_subject(&self) -> Vec<Vec<&Call>> {
        let mut calls = vec![Vec::new(); self.experiment.classes.of.len()];
        for fold in self.folds() {
            for (&row, call) in fold.test.iter().zip(&fold.calls) {
                calls[row].push(call);
            }
        }
        calls
    }

    pub fn held_out(&self, cohort: &Cohort) -> Vec<HeldOutSubject> {
        held_out_subjects(cohort, &self.calls_by_subject())
    }

    /// The balanced accuracy of the yardstick on the same folds.
    pub fn yardstick(&self) -> Option<Estimate> {
        self.rival(|fold| &fold.yardstick).map(|rival| rival.balanced_accuracy)
    }

    pub fn confirmed_alone(&self) -> Option<Rival> {
        self.rival(|fold| &fold.confirmed)
    }

    pub fn listed_alone(&self) -> Option<Rival> {
        self.rival(|fold| &fold.listed)
    }

    /// Over the repeats in which it was tried, if any.
    fn rival(&self, of: fn(&Fold) -> &Option<ClassesCalled>) -> Option<Rival> {
        let classes = &self.experiment.classes;
        let tried: Vec<(&Fold, &ClassesCalled)> =
            self.folds().filter_map(|fold| Some((fold, of(fold).as_ref()?))).collect();
        let repeats = self.repeats.iter().filter(|folds| folds.iter().any(|fold| of(fold).is_some())).count();
        let pairs = tried.iter().flat_map(|(fold, called)| {
            fold.test.iter().zip(&called.classes).map(|(&row, &class)| (classes.of[row], class))
        });
        let markers_used: Vec<f64> = tried.iter().map(|(_, called)| called.markers_used as f64).collect();
        (repeats > 0).then(|| Rival {
            balanced_accuracy: Confusion::of(classes.count, repeats, pairs).estimate(),
            markers: stats::mean(&markers_used),
        })
    }

    pub fn curve(&self) -> Vec<CurvePoint> {
        if !self.experiment.wants_side_figures {
            return Vec::new();
        }
        let repeats = &self.repeats[..self.experiment.repeats_with_side_figures()];
        curve::points(self.experiment, &repeats.iter().flatten().collect::<Vec<_>>())
    }

    /// Of the first repeat.
    pub fn calibration(&self) -> Vec<Reliability> {
        reliability::bins(&self.judged(0), &self.experiment.classes)
    }

    /// The first repeat's accuracy, which is what each permutation also gives.
    pub fn permutation_statistic(&self) -> f64 {
        Judged::confusion(&self.judged(0), self.experiment.classes.count, 1).balanced_accuracy()
    }

    pub fn permutation_p(&self) -> Option<f64> {
        let observed = self.permutation_statistic();
        let as_good = self.permuted.iter().filter(|&&accuracy| accuracy >= observed - 1e-12).count();
        (!self.permuted.is_empty()).then(|| (as_good + 1) as f64 / (self.permuted.len() + 1) as f64)
    }

    /// The share of folds with a marker on any of the peaks at `positions`.
    pub fn selection_rate(&self, positions: &[usize]) -> f64 {
        let reach = self.experiment.features.columns.same_peak_reach();
        let has_chosen = |fold: &Fold, position: usize| {
            let first_near = fold.markers.partition_point(|&marker| marker + reach < position);
            fold.markers.get(first_near).is_some_and(|&marker| marker <= position + reach)
        };
        self.share_of_folds(|fold| positions.iter().any(|&position| has_chosen(fold, position)))
    }

    /// The share of folds that each method served, for those that served any.
    pub fn methods_used(&self) -> Vec<(Method, f64)> {
        let shares = Method::all().map(|method| (method, self.share_of_folds(|fold| fold.method == method)));
        shares.filter(|&(_, share)| share > 0.0).collect()
    }
}
