//! What a model knows of its training spectra, to tell whether a new run is like them. It holds none of them.

use super::likeness::ReplicateLikeness;
use super::usual_range::UsualRange;
use crate::labelling::Rule;
use crate::math::stats;
use crate::recordings::Measurement;
use crate::samples::ClassMaking;
use crate::spectrum::Signal;
use serde::{Deserialize, Serialize};
use xxhash_rust::xxh3::xxh3_64_with_seed;

/// So many distinct values are not equal in two rows by chance.
const GREATEST_VALUES: usize = 16;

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
    /// How that column's values made them.
    pub class_making: ClassMaking,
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
        self.digests.extend(spectra.flat_map(digests));
        self.digests.sort_unstable();
    }

    /// False if it does not fit a model of so many columns and markers.
    pub fn is_consistent(&self, columns: usize, markers: usize) -> bool {
        [0, columns].contains(&self.typical_row.len()) && self.watched.iter().all(|one| one.marker < markers)
    }

    pub fn has_seen(&self, spectrum: &Measurement) -> bool {
        digests(spectrum).any(|digest| self.digests.binary_search(&digest).is_ok())
    }
}

pub fn digests(spectrum: &Measurement) -> impl Iterator<Item = u32> {
    let summary = &spectrum.recording.summary;
    let of_all_values = summary.can_be_told_apart().then_some(summary.hash as u32);
    of_all_values.into_iter().chain(digest_of_greatest(spectrum.signal()))
}

/// Of a row's greatest values with their columns' names, which outlast another order or the loss of a few columns.
/// `None` if some of them are equal, as counts and presences are.
fn digest_of_greatest(signal: &Signal) -> Option<u32> {
    let Signal::TableRow(row) = signal else { return None };
    let values: Vec<f64> = row.values.iter().map(|&value| value.into()).collect();
    let cut = stats::quantile(values.iter().copied(), 1.0 - (GREATEST_VALUES as f64 / values.len() as f64).min(1.0));
    let mut greatest: Vec<usize> = (0..values.len()).filter(|&column| values[column] >= cut).collect();
    stats::sort_by(&mut greatest, |&a, &b| values[b].total_cmp(&values[a]));
    let greatest = greatest.get(..GREATEST_VALUES)?;
    let are_distinct = greatest.windows(2).all(|pair| values[pair[0]] > values[pair[1]]);
    let names = row.columns.names();
    let hash = greatest
        .iter()
        .fold(0, |hash, &column| xxh3_64_with_seed(names[column].as_bytes(), hash ^ values[column].to_bits()));
    are_distinct.then_some(hash as u32)
}
