//! The same files and labels, with other spectra taking part.

use super::{Dataset, FlagCode};
use std::sync::Arc;

/// What a dataset is for, which decides what a spectrum needs to take part.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Purpose {
    /// A class that has another subject.
    #[default]
    Learning,
    /// Nothing.
    Exploring,
}

impl Dataset {
    pub fn for_exploring(self: &Arc<Self>) -> Arc<Self> {
        let lacks_only_labels = [FlagCode::Unlabelled, FlagCode::LoneSubject];
        let would_differ = self.purpose != Purpose::Exploring
            && self.measurements.iter().flat_map(|one| &one.flags).any(|flag| lacks_only_labels.contains(&flag.code));
        if !would_differ {
            return self.clone();
        }
        let explored = self.to_explore.get_or_init(|| {
            Arc::new(Self::for_purpose(self.files.clone(), self.labelling.clone(), Purpose::Exploring))
        });
        explored.clone()
    }
}
