//! The analyses that a project keeps, and how often its last tests have been used.

use super::header::SavedResult;
use crate::analysis::Analysis;
use crate::inputs::{Inputs, Key};
use crate::math::grouping::set_of;
use crate::read::table::Role;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// Without its prepared spectra, which are large and can be made again.
#[derive(Clone)]
pub struct KeptAnalysis {
    pub name: String,
    pub key: Key,
    pub inputs: Inputs,
    pub result: Arc<SavedResult>,
}

/// That an analysis was scored on some spectra. It outlives the analysis: what was seen cannot be unseen.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct TestTaken {
    analysis: Key,
    /// Their hashes, rising.
    spectra: Vec<u64>,
}

#[derive(Clone, Default)]
pub struct Analyses {
    /// In the order in which they were first run.
    pub list: Vec<KeptAnalysis>,
    pub tests_taken: Vec<TestTaken>,
}

impl Analyses {
    /// One that is run again keeps its place and its name.
    pub fn keep(&mut self, analysis: &Analysis) {
        let result = Arc::new(SavedResult::of(analysis));
        let kept =
            KeptAnalysis { name: self.new_name(analysis), key: analysis.key, inputs: analysis.inputs.clone(), result };
        match self.list.iter_mut().find(|known| known.key == kept.key) {
            Some(known) => *known = KeptAnalysis { name: known.name.clone(), ..kept },
            None => self.list.push(kept),
        }
        let taken = TestTaken { analysis: analysis.key, spectra: tested_spectra(&analysis.inputs) };
        if !taken.spectra.is_empty() && !self.tests_taken.contains(&taken) {
            self.tests_taken.push(taken);
        }
    }

    /// After its outcome or, where that is just "class", after its classes.
    fn new_name(&self, analysis: &Analysis) -> String {
        let outcome = analysis.inputs.dataset.class_column().filter(|heading| !Role::Class.fits(heading));
        let stem = match (outcome, &analysis.evaluation.classes[..]) {
            (Some(heading), _) => heading.into(),
            (None, [first, second]) => format!("{first} or {second}"),
            (None, classes) => format!("{} classes", classes.len()),
        };
        let numbered = (2..self.list.len() + 2).map(|number| format!("{stem} ({number})"));
        let mut names = std::iter::once(stem.clone()).chain(numbered);
        names.find(|name| self.list.iter().all(|known| known.name != *name)).unwrap_or_default()
    }

    /// Says how many different analyses have been scored on any of its test rows, from the second on.
    pub fn reuse_of_test(&self, inputs: &Inputs) -> Option<String> {
        let own = tested_spectra(inputs);
        let shares_rows = |taken: &&TestTaken| taken.spectra.iter().any(|hash| own.binary_search(hash).is_ok());
        let count = self.tests_taken.iter().filter(shares_rows).count();
        (count > 1).then(|| {
            format!(
                "{count} different analyses have been scored on rows of this last test. If one is chosen for its \
                 figure there, that figure is flattered: report them all, or confirm it on new subjects."
            )
        })
    }
}

#[cfg(any(test, target_arch = "wasm32"))]
impl Analyses {
    /// Of the two at these places in the list.
    pub fn shared_markers(&self, first: usize, second: usize) -> Option<Vec<crate::analysis::SharedMarker>> {
        let markers_of = |place: usize| {
            let result = &self.list.get(place)?.result;
            Some(crate::analysis::MarkersOf { evaluation: &result.evaluation, columns: &result.model.pipeline.columns })
        };
        Some(crate::analysis::shared_markers(&markers_of(first)?, &markers_of(second)?))
    }
}

fn tested_spectra(inputs: &Inputs) -> Vec<u64> {
    let Some(kept) = inputs.dataset.for_last_test() else { return Vec::new() };
    Vec::from_iter(set_of(kept.included().map(|one| one.recording.summary.hash)))
}
