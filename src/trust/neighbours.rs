//! Finds replicates that nothing names: they stand next to one another, and are far more alike than others of their class.

use super::departures::{Departures, FEWEST_PAIRS};
use super::factor::Factor;
use super::factors::factors;
use super::runs::{Chain, Runs};
use super::sequences::{Sequence, sequences};
use crate::dataset::{Classes, Dataset};
use crate::math::grouping::groups_by;
use crate::math::stats;

/// Subjects this far apart in a chain are seldom replicates, yet share the plate and the drift that neighbours do.
const STRANGERS_APART: usize = 10;
/// Neighbours must close this share of the gap between strangers and perfect likeness. Duplicates that share a fifth of
/// their variance do.
const LEAST_EXCESS: f64 = 0.1;
/// In standard errors. It is high since several orders are tried.
const LEAST_EVIDENCE: f64 = 4.0;

pub struct Neighbours {
    /// Completes "neighbours in …".
    pub basis: String,
    /// One for each class.
    chains: Vec<Chain>,
    /// The likeness of pairs that stand further apart.
    strangers: Vec<f64>,
}

impl Neighbours {
    /// Where subjects are named for most spectra, or are paired, the user has said what belongs together.
    pub fn can_be_sought(dataset: &Dataset) -> bool {
        let subjects = &dataset.cohort.subjects;
        let single = subjects.iter().filter(|subject| subject.measurements.len() == 1).count();
        2 * single > subjects.len() && !dataset.cohort.is_paired()
    }

    /// In the order that shows them best, if any does.
    pub fn find(dataset: &Dataset, factors: &[Factor]) -> Option<Self> {
        if !Self::can_be_sought(dataset) {
            return None;
        }
        let classes = dataset.cohort.classes();
        let departures = Departures::of(dataset, &classes);
        let sequences = sequences(dataset, factors);
        // What neighbours of different classes share as well, or all of a batch do, is not of the subject.
        let across_classes = sequences.iter().filter_map(|one| departures.across_classes(&one.subjects));
        let in_batches = factors.iter().filter(|one| one.is_a_batch()).filter_map(|one| departures.within(one));
        let of_surroundings = across_classes.chain(in_batches).fold(0.0, f64::max);
        let found = sequences.into_iter().map(|sequence| Self::along(sequence, &departures, &classes));
        let with_excess = found.filter_map(|neighbours| Some((neighbours.excess(of_surroundings)?, neighbours)));
        with_excess.reduce(|best, next| if next.0 > best.0 { next } else { best }).map(|(_, neighbours)| neighbours)
    }

    fn along(sequence: Sequence, departures: &Departures, classes: &Classes) -> Self {
        let mut chains = Vec::new();
        let mut strangers = Vec::new();
        for subjects in groups_by(sequence.subjects.into_iter().map(|subject| (classes.of[subject], subject))) {
            let apart = STRANGERS_APART.min(subjects.len() / 2).max(2);
            strangers.extend(departures.at_distance(&subjects, apart));
            chains.push(Chain { links: departures.at_distance(&subjects, 1), subjects });
        }
        Self { basis: sequence.basis, chains, strangers }
    }

    fn excess(&self, of_surroundings: f64) -> Option<f64> {
        let links: Vec<f64> = self.chains.iter().flat_map(|chain| chain.links.clone()).collect();
        if links.len().min(self.strangers.len()) < FEWEST_PAIRS {
            return None;
        }
        let expected = stats::mean(&self.strangers).max(of_surroundings);
        let lead = stats::mean(&links) - expected;
        let error = stats::deviation(&self.strangers) / (links.len() as f64).sqrt();
        Some(lead / (1.0 - expected)).filter(|&excess| excess >= LEAST_EXCESS && lead >= LEAST_EVIDENCE * error)
    }

    pub fn runs(&self, folds: usize) -> Runs {
        Runs::of(&self.chains, &self.strangers, folds)
    }
}

/// The dataset with each clear run of neighbours as one subject. `None` if there are none.
pub fn with_neighbours_grouped(dataset: &Dataset) -> Option<Dataset> {
    let found = Neighbours::find(dataset, &factors(dataset))?.runs(1);
    let mut runs = found.are_clear.then_some(found.groups)?;
    stats::sort_by(&mut runs, |a, b| a[0].cmp(&b[0]));
    let spectra_of = |run: &Vec<usize>| {
        let spectra = run.iter().flat_map(|&subject| dataset.replicates(&dataset.cohort.subjects[subject]));
        spectra.map(|measurement| measurement.origin().key()).collect()
    };
    Some(dataset.relabelled(dataset.labelling.with_subjects(runs.iter().map(spectra_of).collect())))
}
