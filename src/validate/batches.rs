//! Validation with each batch left out in turn.

use super::cross_validation::CrossValidation;
use super::estimate::Estimate;
use super::experiment::Job;
use super::metrics::Judged;
use crate::dataset::Dataset;
use serde::{Deserialize, Serialize};

/// More batches than this are not left out one by one.
const MOST_BATCHES: usize = 50;

pub struct Batches {
    /// In order of appearance. Subjects with no batch form one more.
    names: Vec<String>,
    pub of_subjects: Vec<usize>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct BatchResult {
    pub batch: String,
    pub subjects: usize,
    /// `None` if the other batches lack a class, so that nothing could be trained.
    pub correct: Option<usize>,
}

pub struct AcrossBatches {
    /// Over all batches that could be left out, if they cover every class.
    pub balanced_accuracy: Option<Estimate>,
    pub batches: Vec<BatchResult>,
}

impl Batches {
    pub fn of(dataset: &Dataset) -> Self {
        let mut names: Vec<String> = Vec::new();
        let mut of_subjects = Vec::new();
        for subject in &dataset.cohort.subjects {
            let name = dataset.batch_of(subject).unwrap_or("(no batch)");
            let position = names.iter().position(|known| known == name).unwrap_or(names.len());
            if position == names.len() {
                names.push(name.into());
            }
            of_subjects.push(position);
        }
        Self { names, of_subjects }
    }

    fn members(&self, batch: usize) -> Vec<usize> {
        (0..self.of_subjects.len()).filter(|&row| self.of_subjects[row] == batch).collect()
    }

    pub fn jobs(&self) -> Vec<Job> {
        if !(2..=MOST_BATCHES).contains(&self.names.len()) {
            return Vec::new();
        }
        (0..self.names.len()).map(|index| Job::LeaveOut { index, test: self.members(index) }).collect()
    }

    pub fn results(&self, validation: &CrossValidation) -> AcrossBatches {
        let classes = &validation.experiment.classes;
        let batches = validation.left_out.iter().enumerate().map(|(batch, fold)| BatchResult {
            batch: self.names[batch].clone(),
            subjects: self.members(batch).len(),
            correct: fold.as_ref().map(|fold| fold.judged(classes).filter(Judged::is_right).count()),
        });
        let judged: Vec<Judged> = validation.left_out.iter().flatten().flat_map(|fold| fold.judged(classes)).collect();
        let confusion = Judged::confusion(&judged, classes.count, 1);
        let covers_all = (0..classes.count).all(|class| confusion.size(class) > 0.0);
        AcrossBatches { balanced_accuracy: covers_all.then(|| confusion.estimate()), batches: batches.collect() }
    }
}
