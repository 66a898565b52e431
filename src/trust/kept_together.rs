//! A second validation, in which spectra that seem to be replicates stay in one fold.

use super::factor::Factor;
use super::neighbours::Neighbours;
use super::runs::Runs;
use crate::dataset::{Classes, Dataset};
use crate::math::estimate::Estimate;
use crate::math::grouping::{groups_by, map_of};
use crate::math::{random::Random, stats};
use crate::method::without;
use crate::validate::{Call, Confusion, Experiment, Fold, Job, ValidationSettings};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct KeptTogether {
    /// What was kept together, in the plural.
    pub what: String,
    /// A clear group gets one call, as it would if it were a subject. The interval is over the groups.
    pub balanced_accuracy: Estimate,
    /// With a call for each spectrum, as the headline has it.
    pub by_spectrum: f64,
    /// How many subjects the spectra can be grouped into, if their groups are clear.
    pub subjects: Option<usize>,
}

pub struct TogetherPlan {
    what: String,
    runs: Runs,
}

impl TogetherPlan {
    /// By names and folders if they show replicates, or else by neighbours. `None` if nothing does.
    pub fn of(dataset: &Dataset, factors: &[Factor], validation: &ValidationSettings) -> Option<Self> {
        if let Some(grouping) = dataset.likely_replicates() {
            let subject_of = map_of(dataset.cohort.subjects.iter().map(|subject| subject.measurements[0]).zip(0..));
            let subjects =
                |group: &Vec<usize>| group.iter().filter_map(|index| subject_of.get(index).copied()).collect();
            let mut groups: Vec<Vec<usize>> = grouping.groups.iter().map(subjects).collect();
            groups.retain(|group| !group.is_empty());
            let what = format!("spectra that belong together by {}", grouping.basis);
            return Some(Self { what, runs: Runs { blocks: groups.clone(), groups, are_clear: true } });
        }
        let neighbours = Neighbours::find(dataset, factors)?;
        Some(Self { what: format!("neighbours in {}", neighbours.basis), runs: neighbours.runs(validation.folds) })
    }

    pub fn jobs(&self, experiment: &Experiment) -> Vec<Job> {
        let Experiment { classes, validation, .. } = experiment;
        let mut jobs = Vec::new();
        for repeat in 0..experiment.repeats_for_a_steady_figure() {
            let mut random = Random::new(validation.seed.into(), "blocks", repeat as u64);
            for test in self.folds(classes, validation.folds, &mut random) {
                jobs.push(Job::LeaveOut { index: jobs.len(), train: without(&classes.rows(), &test), test });
            }
        }
        jobs
    }

    /// Dealing goes on from class to class. A class's only block is in no fold, since it must be trained on.
    fn folds(&self, classes: &Classes, count: usize, random: &mut Random) -> Vec<Vec<usize>> {
        let mut blocks: Vec<&Vec<usize>> = self.runs.blocks.iter().collect();
        random.shuffle(&mut blocks);
        let by_class = groups_by(blocks.into_iter().map(|block| (classes.of[block[0]], block)));
        let mut folds: Vec<Vec<usize>> = vec![Vec::new(); count];
        for (turn, block) in by_class.into_iter().filter(|blocks| blocks.len() > 1).flatten().enumerate() {
            folds[turn % count].extend(block);
        }
        folds.retain(|fold| !fold.is_empty());
        folds.iter_mut().for_each(|fold| fold.sort_unstable());
        folds
    }

    /// `folds` are the outcomes of its jobs. `None` unless they hold two classes.
    pub fn result(&self, folds: &[Fold], classes: &Classes) -> Option<KeptTogether> {
        let Runs { groups, are_clear, .. } = &self.runs;
        let mut calls: Vec<Vec<&Call>> = vec![Vec::new(); classes.of.len()];
        for (&row, call) in folds.iter().flat_map(|fold| fold.test.iter().zip(&fold.calls)) {
            calls[row].push(call);
        }
        let singles: Vec<Vec<usize>> = classes.rows().into_iter().map(|row| vec![row]).collect();
        let by_spectrum = confusion_of(&singles, &calls, classes);
        let confusion = if *are_clear { confusion_of(groups, &calls, classes) } else { by_spectrum.clone() };
        let classes_of_groups: Vec<usize> = groups.iter().map(|group| classes.of[group[0]]).collect();
        let independent = stats::balanced_size(&stats::counts(&classes_of_groups, classes.count));
        (confusion.present_classes().count() > 1).then(|| KeptTogether {
            what: self.what.clone(),
            balanced_accuracy: Estimate::of_share(confusion.balanced_accuracy(), independent),
            by_spectrum: by_spectrum.balanced_accuracy(),
            subjects: are_clear.then_some(groups.len()),
        })
    }
}

/// With one call for each group in each repeat. `calls` holds each subject's, repeat by repeat.
fn confusion_of(groups: &[Vec<usize>], calls: &[Vec<&Call>], classes: &Classes) -> Confusion {
    let mut truth_and_call = Vec::new();
    for group in groups {
        for repeat in 0..calls[group[0]].len() {
            let own = group.iter().filter_map(|&row| calls[row].get(repeat).copied());
            truth_and_call.push((classes.of[group[0]], by_vote(own, classes.count)));
        }
    }
    Confusion::of(classes.count, 1, truth_and_call)
}

/// The commonest call, and of equally common ones the surer.
fn by_vote<'a>(calls: impl Iterator<Item = &'a Call>, classes: usize) -> usize {
    let mut votes_and_sureness = vec![(0, 0.0); classes];
    for call in calls {
        let (votes, sureness) = &mut votes_and_sureness[call.class];
        *votes += 1;
        *sureness += call.log_odds[call.class];
    }
    stats::argmax(&votes_and_sureness)
}
