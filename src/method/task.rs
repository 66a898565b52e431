//! The data that a method works on.

use super::marker::Marker;
use super::settings::MethodSettings;
use super::standardise::ColumnStatistics;
use crate::dataset::Classes;
use crate::features::{Features, Grid, Moments};
use crate::math::{peaks, stats};
use crate::spectrum::PeakWidths;
use std::sync::OnceLock;

/// The most peaks that a method considers.
const MOST_PEAKS: usize = 1000;
/// With fewer peaks than this, every column is a candidate.
const FEWEST_PEAKS: usize = 5;
/// Of a peak in the typical spectrum, in deviations of a single subject's noise.
const LEAST_RISE: f64 = 0.5;

#[derive(Clone, Copy)]
pub struct Task<'a> {
    pub features: &'a Features,
    pub classes: &'a Classes,
    pub settings: &'a MethodSettings,
    /// Of all rows. It belongs to these features and these classes, and is filled on first use.
    pub totals: &'a OnceLock<Moments>,
}

impl Task<'_> {
    pub fn moments(&self, train: &[usize]) -> Moments {
        let values = &self.features.values;
        let Classes { of: labels, count, .. } = self.classes;
        let all = self.classes.rows();
        let totals = self.totals.get_or_init(|| Moments::of(values, &all, labels, *count));
        totals.without(values, labels, &without(&all, train), train)
    }

    pub fn column_statistics(&self, train: &[usize]) -> ColumnStatistics {
        ColumnStatistics::of_moments(&self.moments(train))
    }

    /// The apexes of a typical spectrum of `train` that stand out of the noise. Without neighbours, every column is one.
    pub fn apexes(&self, typical: &[f32], train: &[usize]) -> Vec<usize> {
        if let Some(grid) = self.features.columns.grid() {
            for least_rise in [LEAST_RISE * self.noise(grid, train), 0.0] {
                let found = peaks::strongest(typical, grid.points(PeakWidths(0.4)), MOST_PEAKS, least_rise as f32);
                if found.len() >= FEWEST_PEAKS {
                    return found;
                }
            }
        }
        (0..typical.len()).collect()
    }

    /// The deviation of a single subject's noise.
    pub fn noise(&self, grid: &Grid, train: &[usize]) -> f64 {
        let sample = stats::spread_over(train.len(), 9).map(|index| self.features.row(train[index]));
        stats::median(sample.map(|row| stats::noise_level(row, grid.points(PeakWidths(1.0)))))
    }

    pub fn window(&self, position: usize, PeakWidths(width): PeakWidths) -> Marker {
        let Some(grid) = self.features.columns.grid() else { return Marker::at(position) };
        let half = (0.5 * width * grid.peak_width) as usize;
        Marker { position, from: position.saturating_sub(half), to: (position + half).min(grid.axis.len() - 1) }
    }

    pub fn window_means(&self, rows: &[usize], markers: &[Marker]) -> Vec<Vec<f64>> {
        rows.iter().map(|&row| markers.iter().map(|marker| marker.mean(self.features.row(row))).collect()).collect()
    }
}

/// Both lists are rising.
pub fn without(rows: &[usize], removed: &[usize]) -> Vec<usize> {
    rows.iter().copied().filter(|row| removed.binary_search(row).is_err()).collect()
}

/// Where each of `rows` stands in the rising list `all`.
pub fn places(all: &[usize], rows: &[usize]) -> Vec<usize> {
    rows.iter().map(|row| all.partition_point(|known| known < row)).collect()
}
