use crate::recordings::{Flag, Measurement, Summary};
use crate::spectrum::Trace;

/// Robust deviations from the median at which a value counts as outlying.
pub const OUTLYING: f64 = 4.0;

/// One of the measurements that a rule looks at.
#[derive(Clone, Copy)]
pub struct Member<'a> {
    /// Its position in the dataset.
    pub index: usize,
    pub measurement: &'a Measurement,
}

pub struct Finding {
    pub measurement: usize,
    pub flag: Flag,
}

impl Member<'_> {
    pub fn summary(&self) -> &Summary {
        &self.measurement.recording.summary
    }

    pub fn profile(&self) -> Option<&Trace> {
        self.measurement.signal().profile()
    }

    pub fn flag(&self, flag: Flag) -> Finding {
        Finding { measurement: self.index, flag }
    }
}
