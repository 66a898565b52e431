//! Every place that a method could have chosen, found without the classes, and each subject's rank there.
//!
//! Ranks make the tests hold on skewed, sparse and 0/1 peaks, and under any transform. They are spread as a
//! normal sample would be (van der Waerden's scores), so that normal data lose nothing by it.

use super::design::Design;
use crate::math::{ranks::rising, vector};
use crate::method::{Marker, Task, WINDOW, peaks_of};
use crate::spectrum::{Matrix, PeakWidths};

/// Columns are ranked this many at a time, so that rows are read and written in runs.
const BLOCK: usize = 32;

pub struct Candidates {
    /// The rising columns of the features.
    pub positions: Vec<usize>,
    /// Those of the positions that are peaks.
    pub peaks: Vec<usize>,
    /// How far a marker may lie from a peak that stands for it.
    reach: usize,
    /// Each one's mean.
    pub heights: Vec<f32>,
    /// A row for each subject, standardised by the design.
    pub ranks: Matrix,
}

impl Candidates {
    pub fn new(task: Task, rows: &[usize], design: &Design) -> Self {
        let peaks = peaks_of(task, rows);
        let positions = with_places_between(task, &peaks);
        let markers: Vec<Marker> = positions.iter().map(|&position| task.window(position, WINDOW)).collect();
        let mut ranks = Matrix::zeros(rows.len(), markers.len());
        for (subject, &row) in rows.iter().enumerate() {
            let values = task.features.row(row);
            for (height, marker) in ranks.row_mut(subject).iter_mut().zip(&markers) {
                *height = values[marker.from..=marker.to].iter().sum();
            }
        }
        let heights = vector::mean_of_rows(markers.len(), ranks.rows());
        rank_columns(&mut ranks, design);
        Self { positions, peaks, reach: task.features.columns.same_peak_reach(), heights, ranks }
    }

    /// The one that stands for a marker: its peak if it is on one, or else the nearest.
    pub fn place_of(&self, position: usize) -> usize {
        let peak = self.peaks[nearest_column(&self.peaks, position)];
        nearest_column(&self.positions, if peak.abs_diff(position) <= self.reach { peak } else { position })
    }

    pub fn ranks_at(&self, place: usize) -> Vec<f64> {
        self.ranks.rows().map(|row| row[place].into()).collect()
    }
}

/// Of two that are equally near, the higher.
fn nearest_column(rising: &[usize], position: usize) -> usize {
    let above = rising.partition_point(|&known| known < position).min(rising.len() - 1);
    let below = above.saturating_sub(1);
    if rising[below].abs_diff(position) < rising[above].abs_diff(position) { below } else { above }
}

/// A marker may lie on a shoulder or in a valley, so the noise there must have its chances too: one for each peak width.
fn with_places_between(task: Task, peaks: &[usize]) -> Vec<usize> {
    let columns = &task.features.columns;
    let Some(grid) = columns.grid() else { return peaks.to_vec() };
    let is_off_peaks =
        |&position: &usize| peaks[nearest_column(peaks, position)].abs_diff(position) > columns.same_peak_reach();
    let mut positions: Vec<usize> =
        (0..columns.len()).step_by(grid.points(PeakWidths(1.0))).filter(is_off_peaks).collect();
    positions.extend(peaks);
    positions.sort_unstable();
    positions
}

fn rank_columns(matrix: &mut Matrix, design: &Design) {
    let subjects = matrix.rows().len();
    let scores = normal_scores(subjects);
    for first in (0..matrix.columns()).step_by(BLOCK) {
        let mut block = vec![vec![0.0; subjects]; BLOCK.min(matrix.columns() - first)];
        for (subject, row) in matrix.rows().enumerate() {
            block.iter_mut().zip(&row[first..]).for_each(|(column, &height)| column[subject] = height);
        }
        for column in &mut block {
            *column = scored(column, &scores);
            design.standardise(column);
        }
        for subject in 0..subjects {
            let row = &mut matrix.row_mut(subject)[first..];
            block.iter().zip(row).for_each(|(column, rank)| *rank = column[subject]);
        }
    }
}

/// Rising, by Tukey's approximation of the normal quantile. Its scale does not matter here.
fn normal_scores(count: usize) -> Vec<f32> {
    const LAMBDA: f64 = 0.14;
    let shares = (1..=count).map(|rank| rank as f64 / (count + 1) as f64);
    shares.map(|share| (libm::pow(share, LAMBDA) - libm::pow(1.0 - share, LAMBDA)) as f32).collect()
}

/// Equal heights share the mean of their scores.
fn scored(heights: &[f32], scores: &[f32]) -> Vec<f32> {
    let mut scored = vec![0.0; heights.len()];
    let mut below = 0;
    for equal in rising(heights).chunk_by(|&a, &b| heights[a] == heights[b]) {
        let score = scores[below..][..equal.len()].iter().sum::<f32>() / equal.len() as f32;
        equal.iter().for_each(|&subject| scored[subject] = score);
        below += equal.len();
    }
    scored
}
