//! The same files and labels, with other spectra taking part.

use super::Dataset;
use crate::recordings::FlagCode;
use std::sync::Arc;

/// What a dataset is for, which decides what a spectrum needs to take part.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Purpose {
    /// A class that has another subject.
    #[default]
    Learning,
    /// A class.
    Library,
    /// Nothing.
    Exploring,
    /// A class, and to be kept for the last test.
    LastTest,
}

impl Dataset {
    pub fn for_purpose(self: &Arc<Self>, purpose: Purpose) -> Arc<Self> {
        if purpose == self.purpose {
            return self.clone();
        }
        let other = &self.for_other_purposes[purpose as usize];
        other.get_or_init(|| Arc::new(Self::with_purpose(self.files.clone(), self.labelling.clone(), purpose))).clone()
    }

    /// `None` if the question keeps no rows for one.
    pub fn for_last_test(self: &Arc<Self>) -> Option<Arc<Self>> {
        self.labelling.question.test_in_force().map(|_| self.for_purpose(Purpose::LastTest))
    }

    /// Itself, if nothing is left out only for its labels.
    pub fn for_exploring(self: &Arc<Self>) -> Arc<Self> {
        let mut flags = self.measurements.iter().flat_map(|measurement| &measurement.flags);
        let would_differ = flags.any(|flag| matches!(flag.code, FlagCode::Unlabelled | FlagCode::LoneSubject));
        if would_differ { self.for_purpose(Purpose::Exploring) } else { self.clone() }
    }
}
