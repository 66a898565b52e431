//! The markers that two analyses have in common. Their axes may differ, since each is fitted on its own subjects.

use super::evaluation::Evaluation;
use crate::features::Columns;
use crate::fingerprint::MarkerRow;
use crate::wording::short_name;
use serde::Serialize;

/// A method that uses all peaks stands with this many of its strongest.
const STRONGEST: usize = 30;
/// Columns that are no profile are one peak within this share of their m/z, as they are in classifying.
const TOLERANCE: f64 = 1e-3;

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct SharedMarker {
    /// In the first analysis, and in the second.
    names: [String; 2],
    higher_in: [Option<String>; 2],
}

pub struct MarkersOf<'a> {
    pub evaluation: &'a Evaluation,
    pub columns: &'a Columns,
}

impl MarkersOf<'_> {
    fn markers(&self) -> &[MarkerRow] {
        let all = &self.evaluation.markers;
        if self.evaluation.method.is_sparse { all } else { &all[..all.len().min(STRONGEST)] }
    }

    /// How far from a marker the same peak may be found, in Da.
    fn reach(&self, marker: &MarkerRow, mz: f64) -> f64 {
        let places = self.columns.places();
        let position = marker.position as f64;
        if self.columns.grid().is_some() {
            return (places.interpolate(position + self.columns.same_peak_reach() as f64) - mz).abs();
        }
        let neighbours = [marker.position.checked_sub(1), Some(marker.position + 1)].into_iter().flatten();
        let others = neighbours.filter(|&column| column < self.columns.len()).filter_map(|one| self.columns.mz_at(one));
        others.map(|other| 0.5 * (other - mz).abs()).fold(TOLERANCE * mz, f64::min)
    }
}

/// In the order of the first's.
pub fn shared_markers(first: &MarkersOf, second: &MarkersOf) -> Vec<SharedMarker> {
    let is_same = |one: &MarkerRow, other: &MarkerRow| match one.mz.zip(other.mz) {
        Some((a, b)) => (a - b).abs() <= first.reach(one, a).min(second.reach(other, b)),
        None => one.name == other.name,
    };
    let shared = first.markers().iter().filter_map(|one| {
        let other = second.markers().iter().find(|other| is_same(one, other))?;
        Some(SharedMarker {
            names: [short_name(&one.name), short_name(&other.name)],
            higher_in: [
                one.contrast(&first.evaluation.classes).higher_in,
                other.contrast(&second.evaluation.classes).higher_in,
            ],
        })
    });
    shared.collect()
}
