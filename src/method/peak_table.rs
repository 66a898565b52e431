//! The peaks of a training set, and each subject's heights there.

use super::marker::Marker;
use super::standardise::ColumnStatistics;
use super::task::{Task, places};
use crate::spectrum::PeakWidths;

/// A peak's height is the mean over this much of it.
const WINDOW: PeakWidths = PeakWidths(0.5);

pub struct PeakTable {
    pub markers: Vec<Marker>,
    /// The rising rows of the features that `heights` stand for.
    rows: Vec<usize>,
    pub heights: Vec<Vec<f64>>,
}

impl PeakTable {
    /// They are the peaks of the root mean square spectrum, which shows those of either sign and those of few subjects.
    pub fn new(task: Task, train: &[usize]) -> Self {
        let ColumnStatistics { means, deviations } = task.column_statistics(train);
        let root_mean_square: Vec<f32> =
            means.iter().zip(deviations).map(|(mean, spread)| (mean * mean + spread * spread).sqrt() as f32).collect();
        let apexes = task.apexes(&root_mean_square, train);
        let markers: Vec<Marker> = apexes.into_iter().map(|apex| task.window(apex, WINDOW)).collect();
        Self { heights: task.window_means(train, &markers), markers, rows: train.to_vec() }
    }

    pub fn of_rows(&self, rows: &[usize]) -> Self {
        let heights = places(&self.rows, rows).into_iter().map(|place| self.heights[place].clone()).collect();
        Self { markers: self.markers.clone(), rows: rows.to_vec(), heights }
    }

    pub fn of_peaks(&self, peaks: &[usize]) -> Self {
        Self {
            markers: peaks.iter().map(|&peak| self.markers[peak]).collect(),
            rows: self.rows.clone(),
            heights: self.heights.iter().map(|row| peaks.iter().map(|&peak| row[peak]).collect()).collect(),
        }
    }
}
