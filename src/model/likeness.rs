//! How alike replicates are, beside how alike different subjects of one class are.

use crate::math::stats;
use serde::{Deserialize, Serialize};

/// The share of replicates that may lie beyond the limit, before the margin.
const WIDE_REPLICATES: f64 = 0.05;
/// Likeness tells subjects apart if fewer than this share of their pairs come within the limit.
const CLOSE_STRANGERS: f64 = 0.01;
/// Replicates of another day may scatter somewhat more, and a group is judged by its worst spectrum.
const MARGIN: f64 = 1.3;
/// So many subjects give hundreds of pairs.
pub const ENOUGH_SUBJECTS: usize = 30;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct ReplicateLikeness {
    /// The [`spread`] that replicates stay within.
    pub greatest_spread: f64,
    /// Different subjects of one class hardly ever come that close. Cultures of one species do.
    pub tells_subjects_apart: bool,
}

/// The patterns of one subject's spectra.
pub struct Patterns<'a> {
    pub class: usize,
    pub spectra: Vec<&'a [f32]>,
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
        subjects.get(1)?;
        let spreads = subjects.iter().filter_map(|subject| spread(&subject.spectra));
        let greatest_spread = MARGIN * stats::quantile(spreads, 1.0 - WIDE_REPLICATES);
        let mut between_subjects = Vec::new();
        for (place, subject) in subjects.iter().enumerate() {
            let of_its_class = subjects[..place].iter().filter(|other| other.class == subject.class);
            between_subjects.extend(of_its_class.map(|other| distance(subject.spectra[0], other.spectra[1])));
        }
        let tells_subjects_apart = stats::quantile(between_subjects, CLOSE_STRANGERS) > greatest_spread;
        Some(Self { greatest_spread, tells_subjects_apart })
    }
}
