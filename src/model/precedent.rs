//! What a model knows of its training spectra, to tell whether a new run is like them. It holds none of them.

use super::likeness::ReplicateLikeness;
use super::usual_range::UsualRange;
use crate::dataset::{Measurement, Rule};
use serde::{Deserialize, Serialize};

/// A model of version 1 has none of it, and one of version 2 nothing after the digests.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Precedent {
    /// Spectra for each subject: the median, and the most.
    pub replicates: usize,
    pub most_replicates: usize,
    /// What grouped them, or would have grouped them as the sheet did.
    pub subject_rule: Option<Rule>,
    pub mass_shifts: Option<MassShifts>,
    /// The distance from their class's pattern that nine in ten stayed within.
    pub usual_distance: Option<f64>,
    /// Rising. Each is 32 bits of a hash of one spectrum: enough to know it again, and nothing to read it from.
    pub digests: Vec<u32>,
    pub likeness: Option<ReplicateLikeness>,
    /// The heading that the classes stood under.
    pub class_column: Option<String>,
    /// Of a table, each column's mean as it was read.
    pub typical_row: Vec<f32>,
    /// Of a prepared spectrum's [`level`], unless the preparation normalises.
    pub level: Option<UsualRange>,
    /// The strongest markers.
    pub watched: Vec<WatchedMarker>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct WatchedMarker {
    /// Its place among the classifier's.
    pub marker: usize,
    pub usual: UsualRange,
}

/// The mean size of a row's values, which follows the scale of intensities.
pub fn level(row: &[f32]) -> f64 {
    row.iter().map(|value| f64::from(value.abs())).sum::<f64>() / row.len() as f64
}

/// Those that alignment corrected, in ppm.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct MassShifts {
    pub median: f64,
    pub spread: f64,
    /// The share of the spectra that could be aligned.
    pub aligned: f64,
}

impl Precedent {
    pub fn remember<'a>(&mut self, spectra: impl Iterator<Item = &'a Measurement>) {
        self.digests.extend(spectra.filter_map(digest));
        self.digests.sort_unstable();
    }

    /// False if it does not fit a model of so many columns and markers.
    pub fn is_sound(&self, columns: usize, markers: usize) -> bool {
        [0, columns].contains(&self.typical_row.len()) && self.watched.iter().all(|one| one.marker < markers)
    }

    pub fn has_seen(&self, spectrum: &Measurement) -> bool {
        digest(spectrum).is_some_and(|digest| self.digests.binary_search(&digest).is_ok())
    }
}

fn digest(spectrum: &Measurement) -> Option<u32> {
    let summary = &spectrum.recording.summary;
    summary.can_be_told_apart().then_some(summary.hash as u32)
}
