//! The calls that the page and the command line share.

mod classify;
mod compare;
mod evaluate;
mod inputs;
mod inspect;
mod markers;
mod preparation;
#[cfg(not(target_arch = "wasm32"))]
pub mod preparation_trial;
mod project;
pub mod recovery;
mod verdict;
mod warnings;

use crate::error::Result;
use crate::method::Options;
use crate::model::Model;
use crate::pool::{Pool, Upload};
use crate::prepare::{Plan, Recipe};
use crate::study::{Choices, Cohort, Study};
use crate::validate::Protocol;
pub use classify::{Classified, Prediction};
pub use compare::Comparison;
pub use evaluate::{Analysis, Evaluation, Fingerprint};
pub use inputs::{Checksum, Saved};
#[cfg(any(test, target_arch = "wasm32"))]
pub use inspect::Inspection;
pub use markers::MarkerRow;
pub use preparation::Prepared;
use serde::{Deserialize, Serialize};
use std::rc::Rc;
pub use verdict::{percent, with_interval};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Settings {
    #[serde(flatten)]
    pub options: Options,
    #[serde(flatten)]
    pub protocol: Protocol,
    #[serde(default)]
    pub prepare: Plan,
}

impl Settings {
    pub fn check(&self) -> Result<()> {
        self.options.check().and(self.protocol.check()).and(self.prepare.check())
    }
}

/// One study and everything worked out from it. A call that fails leaves it as it was.
pub struct Session {
    pub pool: Pool,
    pub study: Study,
    pub settings: Settings,
    /// From a file, for the preset that replays it.
    pub recipe: Option<Recipe>,
    pub prepared: Option<Rc<Prepared>>,
    pub analysis: Option<Analysis>,
    /// Fitted at a number of markers or a λ that has not been validated yet.
    pub draft: Option<Fingerprint>,
    pub comparison: Option<Comparison>,
    pub recovery: Vec<recovery::Recovery>,
    /// The model that classifies: the last one trained or opened.
    pub model: Option<Rc<Model>>,
    pub classified: Classified,
    /// The true markers of a simulated study.
    pub truth: Option<Vec<f64>>,
    stages: preparation::StageCache,
    checksums: Vec<Checksum>,
    /// Files that were read, and whose checksums have not been asked for yet.
    unsummed: Vec<Upload>,
}

impl Session {
    pub fn new(pool: Pool) -> Self {
        Self {
            pool,
            study: Study::default(),
            settings: Settings::default(),
            recipe: None,
            prepared: None,
            analysis: None,
            draft: None,
            comparison: None,
            recovery: Vec::new(),
            model: None,
            classified: Classified::default(),
            truth: None,
            stages: preparation::StageCache::default(),
            checksums: Vec::new(),
            unsummed: Vec::new(),
        }
    }

    pub fn set_settings(&mut self, settings: Settings) -> Result<()> {
        settings.check()?;
        self.draft = self.analysis.as_ref().and_then(|analysis| analysis.redraft(&settings));
        self.settings = settings;
        Ok(())
    }

    pub fn choose(&mut self, choices: Choices) {
        self.change_study(|study| study.choose(choices));
    }

    /// Results go when the subjects that they describe change.
    fn change_study(&mut self, change: impl FnOnce(&mut Study)) {
        let state = |study: &Study| {
            let cohort = Cohort::of(study);
            let hashes: Vec<u64> = cohort.spectra().into_iter().map(|i| study.entries[i].summary.hash).collect();
            (cohort, hashes)
        };
        let before = state(&self.study);
        change(&mut self.study);
        if state(&self.study) != before {
            (self.prepared, self.analysis, self.draft, self.comparison) = (None, None, None, None);
            self.stages = preparation::StageCache::default();
        }
    }

    fn use_model(&mut self, model: Rc<Model>) {
        (self.model, self.classified) = (Some(model), Classified::default());
    }

    /// The draft if there is one, or else the validated fingerprint.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn fingerprint(&self) -> Option<&Fingerprint> {
        self.draft.as_ref().or(self.analysis.as_ref().map(|analysis| &analysis.fingerprint))
    }
}
