//! The peaks of a training set, and each subject's heights there.

use super::chance::{ChanceLevel, explained_shares};
use super::marker::Marker;
use super::standardise::ColumnStatistics;
use super::task::{Task, places};
use super::transform::Transform;
use crate::dataset::Classes;
use crate::features::{Features, Moments};
use crate::math::{peaks, stats};
use crate::spectrum::{Matrix, PeakWidths};

/// A peak's height is the mean over this much of it.
pub const WINDOW: PeakWidths = PeakWidths(0.5);
pub const DETECTION: &str = "In each training set, peaks were detected as the maxima of the root mean square spectrum that \
                             stood out of the noise, with any other places at which the classes clearly differed. A \
                             peak's height was the mean over half a peak width.";
const MOST_BETWEEN_PEAKS: usize = 30;
/// A clear peak rises by this many deviations of one subject's noise, beyond the ripples.
const CLEAR_RISE: f64 = 0.5;
/// The highest ripple of a mean spectrum, from trough to top, in its standard errors.
const RIPPLES: f64 = 6.0;

pub struct PeakTable {
    pub markers: Vec<Marker>,
    /// The rising rows of the features that `heights` stand for.
    rows: Vec<usize>,
    heights: Matrix,
}

impl PeakTable {
    /// They are the peaks of the root mean square spectrum, which shows those of either sign and those of few subjects,
    /// and any other places at which the classes clearly differ.
    pub fn new(task: Task, train: &[usize]) -> Self {
        let moments = task.moments(train);
        let columns = ColumnStatistics::of_moments(&moments);
        let mut positions = apexes(task, &columns, train);
        positions.extend(differences_between_peaks(task, &moments, &columns, &positions));
        positions.sort_unstable();
        let markers: Vec<Marker> = positions.into_iter().map(|position| task.window(position, WINDOW)).collect();
        let heights = task.features.heights(train, &markers.iter().map(Marker::window).collect::<Vec<_>>());
        Self { heights, markers, rows: train.to_vec() }
    }

    pub fn markers_at(&self, peaks: &[usize]) -> Vec<Marker> {
        peaks.iter().map(|&peak| self.markers[peak]).collect()
    }

    pub fn heights(&self, rows: &[usize], transform: Transform) -> Vec<Vec<f64>> {
        let rows = places(&self.rows, rows).into_iter().map(|place| self.heights.row(place));
        rows.map(|row| row.iter().map(|&height| transform.apply(height.into())).collect()).collect()
    }

    pub fn heights_at(&self, rows: &[usize], peaks: &[usize], transform: Transform) -> Vec<Vec<f64>> {
        let rows = places(&self.rows, rows).into_iter().map(|place| self.heights.row(place));
        rows.map(|row| peaks.iter().map(|&peak| transform.apply(row[peak].into())).collect()).collect()
    }
}

/// The peaks of all rows, found without any classes.
pub fn all_peaks(features: &Features) -> Vec<Marker> {
    without_classes(features, peaks_of)
}

pub fn clear_peaks(features: &Features) -> Vec<Marker> {
    without_classes(features, clear_peaks_of)
}

fn without_classes(features: &Features, find: fn(Task, &[usize]) -> Vec<usize>) -> Vec<Marker> {
    let classes = Classes { of: vec![0; features.values.rows().len()], count: 1, positive: 0, pairing: None };
    let task = Task { features, classes: &classes, settings: &Default::default(), totals: &Default::default() };
    find(task, &classes.rows()).into_iter().map(|apex| task.window(apex, WINDOW)).collect()
}

/// The rising columns at which some rows have peaks. Their classes have no part in it.
pub fn peaks_of(task: Task, rows: &[usize]) -> Vec<usize> {
    match task.features.columns.grid() {
        Some(_) => apexes(task, &task.column_statistics(rows), rows),
        None => (0..task.features.columns.len()).collect(),
    }
}

/// Those of them that are surely there. A method loses little by trying a ripple of noise, but it is no peak to report.
pub fn clear_peaks_of(task: Task, rows: &[usize]) -> Vec<usize> {
    let Some(grid) = task.features.columns.grid() else {
        let is_ever_there = |&column: &usize| rows.iter().any(|&row| task.features.row(row)[column] != 0.0);
        return (0..task.features.columns.len()).filter(is_ever_there).collect();
    };
    let typical = root_mean_square(&task.column_statistics(rows));
    let least_rise = task.noise(grid, rows) * (CLEAR_RISE + RIPPLES / (rows.len() as f64).sqrt());
    let rises = |&apex: &usize| f64::from(peaks::prominence(&typical, apex, grid.points(PeakWidths(2.0)))) > least_rise;
    task.apexes(&typical, rows).into_iter().filter(rises).collect()
}

fn apexes(task: Task, columns: &ColumnStatistics, rows: &[usize]) -> Vec<usize> {
    task.apexes(&root_mean_square(columns), rows)
}

fn root_mean_square(columns: &ColumnStatistics) -> Vec<f32> {
    columns.mean_squares().iter().map(|square| square.sqrt() as f32).collect()
}

/// A shoulder or a rise in a valley makes no apex, but SPA, which looks at every point, would find it.
fn differences_between_peaks(
    task: Task,
    moments: &Moments,
    columns: &ColumnStatistics,
    apexes: &[usize],
) -> Vec<usize> {
    let Some(grid) = task.features.columns.grid() else { return Vec::new() };
    let shares = explained_shares(&moments.sums, &moments.counts, columns);
    // Points within a peak width rise and fall together, so they give noise only one chance.
    let width = grid.points(PeakWidths(1.0));
    let chance = ChanceLevel::among(shares.len() / width.max(1), moments.count(), task.classes.count);
    let profile: Vec<f32> = shares.iter().map(|&share| share as f32).collect();
    let reach = task.features.columns.same_peak_reach();
    let mut found = peaks::strongest(&profile, width, MOST_BETWEEN_PEAKS, 0.0);
    // SPA's first pick is offered whatever its evidence, since it may only tell much once a neighbour is known.
    let first_pick = stats::argmax(&shares);
    found.retain(|&position| position == first_pick || shares[position] > chance.least_share());
    found.retain(|&position| apexes.iter().all(|apex| apex.abs_diff(position) > reach));
    found
}
