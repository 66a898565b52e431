//! How a study was laid out, and the tests of a procedure that follow from it.

use crate::dataset::{Classes, Cohort, Condition, Dataset};
use crate::validate::{ConditionResult, CrossValidation, Job, Transfer, TransferPlan, check_conditions};

pub struct StudyDesign<'a> {
    cohort: &'a Cohort,
    classes: Classes,
    conditions: Vec<Condition>,
}

impl<'a> StudyDesign<'a> {
    pub fn of(dataset: &'a Dataset) -> Self {
        Self { cohort: &dataset.cohort, classes: dataset.cohort.classes(), conditions: dataset.conditions() }
    }

    fn plans(&self) -> Vec<TransferPlan<'_>> {
        TransferPlan::all(&self.conditions, &self.classes)
    }

    /// The batches, or what stands in for them.
    pub fn main_grouping(&self) -> Option<&Condition> {
        self.plans().first().map(|plan| plan.condition)
    }

    /// Labels are shuffled within a paired subject, and among the other subjects of a batch.
    pub fn strata(&self) -> Vec<usize> {
        let count = self.classes.of.len();
        let mut strata = self.main_grouping().map_or(vec![0; count], Condition::strata);
        for (row, subject) in self.cohort.subjects.iter().enumerate() {
            if let Some(first) = subject.paired_with {
                strata[first] = count + first;
                strata[row] = count + first;
            }
        }
        strata
    }

    pub fn transfer_jobs(&self) -> Vec<Job> {
        self.plans().iter().flat_map(TransferPlan::jobs).collect()
    }

    pub fn transfers(&self, validation: &CrossValidation) -> Vec<Transfer> {
        TransferPlan::results(&self.plans(), &validation.left_out, &self.classes, &self.cohort.class_names)
    }

    pub fn confounding(&self) -> Vec<ConditionResult> {
        check_conditions(&self.conditions, &self.classes, &self.cohort.class_names)
    }
}
