//! The results that the user has waited for. Which one is shown follows from the inputs.

use crate::analysis::{Analysis, Compared};
use crate::inputs::{Inputs, Key, Prepared};
use std::sync::Arc;

/// With their prepared spectra. The session's list holds all analyses without those.
const MOST_KEPT: usize = 4;
/// What the features of all but the latest analysis may take.
const ROOM_FOR_OLDER: usize = 100_000_000;

/// Each list ends with the latest.
#[derive(Default)]
pub struct Results {
    analyses: Vec<Arc<Analysis>>,
    comparisons: Vec<Arc<Compared>>,
    /// The latest, whether or not an analysis followed.
    prepared: Option<Arc<Prepared>>,
}

impl Results {
    pub fn keep_prepared(&mut self, prepared: Arc<Prepared>) {
        self.prepared = Some(prepared);
    }

    pub fn keep_analysis(&mut self, analysis: Arc<Analysis>) {
        let prepared = analysis.fingerprint.prepared.clone();
        self.analyses.retain(|older| older.key != analysis.key);
        while self.analyses.len() >= MOST_KEPT || self.bytes_besides(&prepared) > ROOM_FOR_OLDER {
            self.analyses.remove(0);
        }
        self.analyses.push(analysis);
        self.keep_prepared(prepared);
    }

    pub fn forget_analysis(&mut self, key: Key) {
        self.analyses.retain(|analysis| analysis.key != key);
    }

    pub fn analysis_with_key(&self, key: Key) -> Option<Arc<Analysis>> {
        self.analyses.iter().find(|analysis| analysis.key == key).cloned()
    }

    fn bytes_besides(&self, latest: &Arc<Prepared>) -> usize {
        let all = self.analyses.iter().map(|analysis| &analysis.fingerprint.prepared);
        let others = all.filter(|prepared| !Arc::ptr_eq(&prepared.features, &latest.features));
        others.map(|prepared| size_of_val(prepared.features.values.values())).sum()
    }

    pub fn keep_comparison(&mut self, compared: Arc<Compared>) {
        self.comparisons.retain(|older| older.key != compared.key);
        if self.comparisons.len() >= MOST_KEPT {
            self.comparisons.remove(0);
        }
        self.comparisons.push(compared);
    }

    /// The one for these inputs, or else the latest.
    pub fn analysis(&self, inputs: &Inputs) -> Option<Arc<Analysis>> {
        let related = self.analyses.iter().filter(|analysis| are_of_one_study(&analysis.inputs, inputs));
        current_or_latest(related, inputs.analysis_key(), |analysis| analysis.key)
    }

    pub fn comparison(&self, inputs: &Inputs) -> Option<Arc<Compared>> {
        let related = self.comparisons.iter().filter(|compared| are_of_one_study(&compared.inputs, inputs));
        current_or_latest(related, inputs.comparison_key(), |compared| compared.key)
    }

    pub fn prepared(&self, inputs: &Inputs) -> Option<Arc<Prepared>> {
        let all = self.analyses.iter().map(|analysis| &analysis.fingerprint.prepared).chain(&self.prepared);
        let current = current_or_latest(all.clone(), inputs.preparation_key(), |prepared| prepared.key)?;
        if current.key == inputs.preparation_key() {
            return Some(current);
        }
        // Only the classes may have changed.
        let alike = current_or_latest(all, inputs.features_key(), |prepared| prepared.features_key)?;
        alike.reused_for(inputs).or(Some(current))
    }
}

fn current_or_latest<'a, T: 'a>(
    results: impl DoubleEndedIterator<Item = &'a Arc<T>> + Clone,
    key: Key,
    key_of: fn(&T) -> Key,
) -> Option<Arc<T>> {
    let mut latest_first = results.rev();
    latest_first.clone().find(|result| key_of(result) == key).or(latest_first.next()).cloned()
}

/// An example's result is no earlier result of the real spectra that replace it.
pub fn are_of_one_study(a: &Inputs, b: &Inputs) -> bool {
    a.dataset.files.planted_markers == b.dataset.files.planted_markers
}
