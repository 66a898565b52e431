//! How a study was laid out, and the tests of a procedure that follow from it.

use super::association::Association;
use super::examination::{Examination, FactorResult, WEAK_LINK, is_linked};
use super::factor::{Factor, FactorKind};
use super::factors::factors;
use super::finding::Finding;
use super::kept_together::{KeptTogether, TogetherPlan};
use super::transfer::{Transfer, TransferPlan};
use crate::dataset::{Classes, Dataset};
use crate::math::estimate::Estimate;
use crate::samples::Nature;
use crate::validate::{CrossValidation, Experiment, Job, ValidationSettings};
use std::cell::OnceCell;

pub struct StudyDesign<'a> {
    dataset: &'a Dataset,
    classes: Classes,
    factors: Vec<Factor>,
    strata: OnceCell<Strata>,
    /// Only a validation needs these two.
    transfers: OnceCell<Vec<TransferPlan>>,
    together: OnceCell<Option<TogetherPlan>>,
}

pub struct Strata {
    /// A number for each subject.
    pub of: Vec<usize>,
    /// Completes "within …".
    pub within: Option<String>,
}

/// What the design shows about one validated procedure.
pub struct Findings {
    pub factors: Vec<FactorResult>,
    pub transfers: Vec<Transfer>,
    pub kept_together: Option<KeptTogether>,
}

impl<'a> StudyDesign<'a> {
    pub fn of(dataset: &'a Dataset) -> Self {
        let classes = dataset.cohort.classes();
        Self {
            dataset,
            classes,
            factors: factors(dataset),
            strata: OnceCell::new(),
            transfers: OnceCell::new(),
            together: OnceCell::new(),
        }
    }

    /// The batches, or what stands in for them.
    pub fn main_grouping(&self) -> Option<&Factor> {
        self.factors.iter().find(|factor| TransferPlan::suits(factor, &self.classes))
    }

    /// What classes are compared and shuffled within: all groupings of the measuring that go with the class, taken
    /// together, or else the batches.
    fn blocking(&self) -> Option<Factor> {
        let goes_with_class =
            |one: &&Factor| is_linked(one, &Association::of(one, &self.classes), &self.classes, WEAK_LINK);
        let linked = self.factors.iter().filter(|factor| factor.is_a_batch()).filter(goes_with_class).cloned();
        let together = linked.reduce(|all, next| {
            Some(all.combined_with(&next)).filter(|finer| finer.levels.len() > all.levels.len()).unwrap_or(all)
        });
        together.or_else(|| self.main_grouping().cloned())
    }

    /// Within a paired subject, and among the other subjects of a batch.
    pub fn strata(&self) -> &Strata {
        self.strata.get_or_init(|| self.find_strata())
    }

    fn find_strata(&self) -> Strata {
        let count = self.classes.of.len();
        let blocking = self.blocking();
        let mut strata = vec![0; count];
        for (stratum, members) in blocking.iter().flat_map(Factor::strata).enumerate() {
            members.into_iter().for_each(|subject| strata[subject] = stratum);
        }
        for (row, subject) in self.dataset.cohort.subjects.iter().enumerate() {
            if let Some(first) = subject.paired_with {
                strata[first] = count + first;
                strata[row] = count + first;
            }
        }
        let others = if strata.iter().any(|&stratum| stratum < count) { ", and among the others" } else { "" };
        let by_pair = self.dataset.cohort.is_paired().then(|| format!("each paired subject{others}"));
        Strata {
            of: strata,
            within: by_pair.or(blocking.map(|factor| format!("each value of the {}", factor.identity.name))),
        }
    }

    /// The name and the strata of each factor that goes with the class, and is not its doing or that of the peaks. A
    /// trait in which some classes stand apart, such as the MIC, cannot be told from the class, and the verdict says so.
    pub fn strata_of_links(&self, results: &[FactorResult]) -> Vec<(String, Vec<Vec<usize>>)> {
        let links = results.iter().filter(|result| {
            let is_consequence = result.nature == Some(Nature::FollowsClass) || result.kind == FactorKind::Measured;
            let is_apart = result.finding == Some(Finding::Apart) || !result.classes_apart.is_empty();
            let stands_apart = is_apart && result.nature != Some(Nature::Condition);
            result.goes_with_class() && !is_consequence && !stands_apart
        });
        let factors = links.filter_map(|result| {
            let single = self.factors.iter().find(|factor| factor.identity.name == result.name).cloned();
            single.or_else(|| Factor::combination_called(&result.name, &self.factors))
        });
        factors.map(|factor| (factor.identity.name.clone(), factor.strata())).collect()
    }

    fn transfer_plans(&self) -> &[TransferPlan] {
        self.transfers.get_or_init(|| TransferPlan::all(&self.factors, &self.classes))
    }

    fn together_plan(&self, validation: &ValidationSettings) -> Option<&TogetherPlan> {
        self.together.get_or_init(|| TogetherPlan::of(self.dataset, &self.factors, validation)).as_ref()
    }

    /// To run beside the experiment's own.
    pub fn jobs(&self, experiment: &Experiment) -> Vec<Job> {
        let mut jobs: Vec<Job> = self.transfer_plans().iter().flat_map(TransferPlan::jobs).collect();
        jobs.extend(self.together_plan(&experiment.validation).iter().flat_map(|plan| plan.jobs(experiment)));
        jobs
    }

    pub fn findings(&self, validation: &CrossValidation, headline: Estimate) -> Findings {
        let cohort = &self.dataset.cohort;
        let mut folds = &validation.left_out[..];
        let mut transfers = Vec::new();
        for plan in self.transfer_plans() {
            let (own, later) = folds.split_at(plan.fits().min(folds.len()));
            transfers.push(plan.result(own, &self.classes, &cohort.class_names));
            folds = later;
        }
        let together = self.together_plan(&validation.experiment.validation);
        let calls = validation.calls_by_subject();
        Findings {
            factors: Examination { dataset: self.dataset, classes: &self.classes, calls: &calls, headline }
                .of_all(&self.factors),
            transfers,
            kept_together: together.and_then(|plan| plan.result(folds, &self.classes)),
        }
    }
}
