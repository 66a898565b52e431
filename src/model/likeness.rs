//! How alike replicates are, beside how alike different subjects of one class are.

use crate::dataset::sketch::coarsen;
use crate::features::Columns;
use crate::math::stats;
use crate::spectrum::PeakWidths;
use serde::{Deserialize, Serialize};

const MOST_BINS: usize = 1500;
/// Each limit leaves out this share of the pairs that it is set on.
const TAIL: f64 = 0.05;
/// Replicates of another day may scatter somewhat more, and a group is judged by its worst spectrum.
const MARGIN: f64 = 1.3;
/// So many subjects give hundreds of pairs.
pub const ENOUGH_SUBJECTS: usize = 30;

/// Both are distances between patterns.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct ReplicateLikeness {
    /// Replicates lie within this.
    pub replicates: f64,
    /// Different subjects seldom come closer than this.
    pub strangers: f64,
}

/// The patterns of one subject's spectra.
pub struct Patterns<'a> {
    pub class: usize,
    pub spectra: Vec<&'a [f32]>,
}

/// A prepared row at about one value for each peak.
pub fn pattern(columns: &Columns, row: &[f32]) -> Vec<f32> {
    match columns.grid() {
        Some(grid) => coarsen(row, (row.len() / grid.points(PeakWidths(1.0))).clamp(8, MOST_BINS)),
        None => row.to_vec(),
    }
}

/// Proportional to the Euclidean distance once both are centred and of unit length.
fn distance(a: &[f32], b: &[f32]) -> f64 {
    (1.0 - stats::correlation(a, b)).sqrt()
}

/// The greatest mean distance of one spectrum from the others. `None` of fewer than two.
pub fn spread(spectra: &[&[f32]]) -> Option<f64> {
    let others = spectra.len().checked_sub(1).filter(|&others| others > 0)?;
    let totals = spectra.iter().map(|own| spectra.iter().map(|other| distance(own, other)).sum::<f64>());
    Some(totals.reduce(f64::max)? / others as f64)
}

impl ReplicateLikeness {
    /// Each subject has two spectra or more. `None` of fewer than two subjects.
    pub fn fit(subjects: &[Patterns]) -> Option<Self> {
        let mut in_one_class = Vec::new();
        let mut in_two_classes = Vec::new();
        for (place, subject) in subjects.iter().enumerate() {
            for other in &subjects[..place] {
                let pairs = if other.class == subject.class { &mut in_one_class } else { &mut in_two_classes };
                pairs.push(distance(subject.spectra[0], other.spectra[1]));
            }
        }
        // With one subject in each class, as in a library, those are the only strangers.
        let strangers = [in_one_class, in_two_classes].into_iter().find(|pairs| !pairs.is_empty())?;
        let replicates = subjects.iter().filter_map(|subject| spread(&subject.spectra));
        Some(Self {
            replicates: MARGIN * stats::quantile(replicates, 1.0 - TAIL),
            strangers: stats::quantile(strangers, TAIL),
        })
    }
}
