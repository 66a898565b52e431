//! Coarse versions of spectra, for comparing them at a glance.

use super::Entry;
use crate::math::{convolve, extremes, stats, vector};
use crate::spectrum::{Axis, Kind, Matrix, matrix_noise_end};

const BINS: usize = 1200;

/// The mean of each of up to `bins` equal runs of points.
pub fn coarsen(values: &[f32], bins: usize) -> Vec<f32> {
    values.chunks(values.len().div_ceil(bins).max(1)).map(|run| (vector::sum(run) / run.len() as f64) as f32).collect()
}

/// One row for each spectrum on shared bins: square root, background removed, unit length.
#[derive(Default)]
pub struct Sketches {
    /// The bins' edges. A table's bins are its columns, or runs of them.
    pub edges: Vec<f64>,
    pub rows: Matrix,
    has_axis: bool,
    noisy_bins: usize,
}

impl Sketches {
    /// A row for comparing spectra that are not aligned yet: blurred, and without the matrix noise.
    pub fn pattern(&self, index: usize) -> Vec<f32> {
        let row = &self.rows.row(index)[self.noisy_bins..];
        let mut pattern = if self.has_axis { convolve::gaussian(row, 1.0) } else { row.to_vec() };
        to_unit_length(&mut pattern);
        pattern
    }

    pub fn of(entries: &[Entry]) -> Self {
        let usable: Vec<&Axis> = entries
            .iter()
            .filter(|entry| entry.origin.kind != Kind::Tandem)
            .map(|entry| &entry.trace.axis)
            .filter(|axis| axis.len() > 1)
            .collect();
        let lengths: Vec<f64> = usable.iter().map(|axis| axis.len() as f64).collect();
        let Some(&typical) = stats::ascending(&lengths).get(usable.len() / 2).map(|&i| &usable[i]) else {
            return Self { edges: vec![0.0, 1.0], rows: Matrix::zeros(entries.len(), 1), ..Self::default() };
        };
        let mz = typical.mz();
        let mut edges: Vec<f64> = mz.iter().copied().step_by(mz.len().div_ceil(BINS)).collect();
        edges.push(2.0 * mz[mz.len() - 1] - mz[mz.len() - 2]);
        let mut cuts: (Option<Axis>, Vec<usize>) = (None, Vec::new());
        let sketch = |entry: &Entry| {
            let trace = &entry.trace;
            if cuts.0.as_ref() != Some(&trace.axis) {
                cuts = (
                    Some(trace.axis.clone()),
                    edges.iter().map(|&edge| trace.axis.between(edge, edge).start).collect(),
                );
            }
            let mean = |pair: &[usize]| {
                (vector::sum(&trace.values[pair[0]..pair[1]]) / (pair[1] - pair[0]).max(1) as f64) as f32
            };
            let mut row: Vec<f32> = cuts.1.windows(2).map(mean).collect();
            if !typical.is_table() {
                vector::square_root(&mut row);
                let background = extremes::dilate(&extremes::erode(&row, 12), 12);
                vector::subtract(&mut row, &background);
            }
            to_unit_length(&mut row);
            row
        };
        let (rows, has_axis) = (Matrix::from_rows(edges.len() - 1, entries.iter().map(sketch)), !typical.is_table());
        let floor = matrix_noise_end(mz[mz.len() - 1]).filter(|_| has_axis);
        let noisy_bins = floor.map_or(0, |floor| edges.partition_point(|&edge| edge < floor).min(rows.columns() - 1));
        Self { rows, edges, has_axis, noisy_bins }
    }
}

fn to_unit_length(row: &mut [f32]) {
    let length = vector::dot(row, row).sqrt().max(1e-30);
    vector::scale(row, (1.0 / length) as f32);
}
