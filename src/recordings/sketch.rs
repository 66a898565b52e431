//! Coarse versions of spectra, for comparing them at a glance.

use super::recording::Recording;
use crate::math::{convolve, extremes, stats, vector};
use crate::spectrum::{Kind, Matrix, Signal, matrix_noise_end};
use std::sync::Arc;

const BINS: usize = 1200;
/// What is wider than twice this many bins is background.
const BACKGROUND_REACH: usize = 12;

/// The mean of each of up to `bins` equal runs of points.
pub fn coarsen(values: &[f32], bins: usize) -> Vec<f32> {
    values.chunks(values.len().div_ceil(bins).max(1)).map(mean).collect()
}

/// One row for each spectrum on shared bins: square root, background removed, unit length.
#[derive(Clone)]
pub struct Sketches {
    /// The bins' edges. A table's bins are its columns, or runs of them.
    pub edges: Vec<f64>,
    pub rows: Matrix,
    pub are_along_mz: bool,
    /// The first bins, which hold the ions of the matrix.
    pub noisy_bins: usize,
}

impl Sketches {
    pub fn of(recordings: &[Arc<Recording>]) -> Self {
        let lists = recordings.iter().filter(|recording| recording.origin.kind.is_peak_list()).count();
        if 2 * lists > recordings.len() { Self::of_peak_lists(recordings) } else { Self::of_values(recordings) }
    }

    /// Each peak goes into a bin of its own m/z, since lists have no points between their peaks.
    pub fn of_peak_lists(recordings: &[Arc<Recording>]) -> Self {
        let filled = recordings.iter().filter(|one| !one.signal.values().is_empty());
        let ends = |end: fn(f64, f64) -> f64| {
            filled.clone().filter_map(move |one| one.signal.drawn_at().mz().iter().copied().reduce(end))
        };
        let low = stats::quantile(ends(f64::min), 0.05);
        let high = stats::quantile(ends(f64::max), 0.95).max(low + 1.0);
        let step = (high - low) / (BINS - 1) as f64;
        let mut rows = Matrix::zeros(recordings.len(), BINS);
        for (index, recording) in recordings.iter().enumerate() {
            let row = rows.row_mut(index);
            for (mz, value) in recording.signal.drawn_at().mz().iter().zip(recording.signal.values()) {
                if let Some(bin) = row.get_mut(((mz - low) / step) as usize).filter(|_| *mz >= low) {
                    *bin = bin.max(value.max(0.0).sqrt());
                }
            }
            to_unit_length(row);
        }
        Self {
            edges: (0..=BINS).map(|edge| low + step * edge as f64).collect(),
            rows,
            are_along_mz: true,
            noisy_bins: 0,
        }
    }

    fn of_values(recordings: &[Arc<Recording>]) -> Self {
        let Some(typical) = of_median_length(recordings) else {
            let rows = Matrix::zeros(recordings.len(), 1);
            return Self { edges: vec![0.0, 1.0], rows, are_along_mz: false, noisy_bins: 0 };
        };
        let are_profiles = typical.profile().is_some();
        let places = typical.places().mz();
        let last = places.len() - 1;
        let mut edges: Vec<f64> = places.iter().copied().step_by(places.len().div_ceil(BINS)).collect();
        edges.push(2.0 * places[last] - places[last - 1]);

        let mut rows = Matrix::zeros(recordings.len(), edges.len() - 1);
        let mut cuts: Vec<usize> = Vec::new();
        for (index, recording) in recordings.iter().enumerate() {
            let axis = recording.signal.places();
            if index == 0 || axis != recordings[index - 1].signal.places() {
                cuts = edges.iter().map(|&edge| axis.between(edge, edge).start).collect();
            }
            rows.row_mut(index).copy_from_slice(&sketch(recording.signal.values(), &cuts, are_profiles));
        }
        let noise_end = matrix_noise_end(places[last]).filter(|_| are_profiles);
        let noisy_bins = noise_end.map_or(0, |end| edges.partition_point(|&edge| edge < end).min(rows.columns() - 1));
        Self { rows, edges, are_along_mz: are_profiles, noisy_bins }
    }

    /// A row for comparing spectra that are not aligned yet: blurred, and without the matrix noise.
    pub fn pattern(&self, index: usize) -> Vec<f32> {
        let row = &self.rows.row(index)[self.noisy_bins..];
        let mut pattern = if self.are_along_mz { convolve::gaussian(row, 1.0) } else { row.to_vec() };
        to_unit_length(&mut pattern);
        pattern
    }
}

fn of_median_length(recordings: &[Arc<Recording>]) -> Option<&Signal> {
    let usable = recordings.iter().filter(|recording| recording.origin.kind != Kind::Tandem);
    let signals: Vec<&Signal> =
        usable.map(|recording| &recording.signal).filter(|signal| signal.values().len() > 1).collect();
    let lengths: Vec<f64> = signals.iter().map(|signal| signal.values().len() as f64).collect();
    stats::ascending(&lengths).get(signals.len() / 2).map(|&index| signals[index])
}

/// `cuts` are the points at which the bins start, and the end of the last.
fn sketch(values: &[f32], cuts: &[usize], is_profile: bool) -> Vec<f32> {
    let mut row: Vec<f32> = cuts.windows(2).map(|pair| mean(&values[pair[0]..pair[1]])).collect();
    if is_profile {
        vector::square_root(&mut row);
        extremes::remove_background(&mut row, BACKGROUND_REACH);
    }
    to_unit_length(&mut row);
    row
}

fn mean(values: &[f32]) -> f32 {
    (vector::sum(values) / values.len().max(1) as f64) as f32
}

fn to_unit_length(row: &mut [f32]) {
    let length = vector::dot(row, row).sqrt().max(1e-30);
    vector::scale(row, (1.0 / length) as f32);
}
