//! The data that a method works on.

use super::{Marker, Options};
use crate::math::{moments::Moments, peaks, stats};
use crate::prepare::Grid;
use crate::spectrum::Matrix;
use serde::{Deserialize, Serialize};
use std::sync::OnceLock;

/// One prepared row for each subject.
#[derive(Serialize, Deserialize)]
pub struct Table {
    pub grid: Grid,
    pub x: Matrix,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Classes {
    /// Each row's class.
    pub of: Vec<usize>,
    pub count: usize,
    pub positive: usize,
}

impl Classes {
    /// The classes that get a machine against the rest. Of two classes, the second serves for both.
    pub fn machines(&self) -> std::ops::Range<usize> {
        usize::from(self.count == 2)..self.count
    }

    pub fn targets(&self, rows: &[usize], class: usize) -> Vec<bool> {
        rows.iter().map(|&row| self.of[row] == class).collect()
    }

    pub fn all_targets(&self, rows: &[usize]) -> Vec<Vec<bool>> {
        self.machines().map(|class| self.targets(rows, class)).collect()
    }

    pub fn rows(&self) -> Vec<usize> {
        (0..self.of.len()).collect()
    }
}

#[derive(Clone, Copy)]
pub struct Task<'a> {
    pub table: &'a Table,
    pub classes: &'a Classes,
    pub options: &'a Options,
    /// Of all rows. It belongs to this table and these classes, and is filled on first use.
    pub totals: &'a OnceLock<Moments>,
}

/// The most peaks that a method considers.
const MOST_PEAKS: usize = 1000;
/// Of a peak in the typical spectrum, in deviations of a single subject's noise.
const LEAST_RISE: f64 = 0.5;

impl Task<'_> {
    pub fn moments(&self, train: &[usize]) -> Moments {
        let (x, classes) = (&self.table.x, self.classes);
        let totals = self.totals.get_or_init(|| Moments::of(x, &classes.rows(), &classes.of, classes.count));
        totals.without(x, &classes.of, &without(&classes.rows(), train), train)
    }

    /// The apexes of a typical spectrum of `train` that stand out of the noise. On a table, every column.
    pub fn apexes(&self, typical: &[f32], train: &[usize]) -> Vec<usize> {
        let grid = &self.table.grid;
        let noise = |i: usize| stats::noise_level(self.table.x.row(train[i]), grid.points(1.0));
        let above = |least: f64| peaks::strongest(typical, grid.points(0.4), MOST_PEAKS, least as f32);
        let floors = [LEAST_RISE * stats::median(stats::spread_over(train.len(), 9).map(noise)), 0.0];
        let found = floors.into_iter().filter(|_| !grid.axis.is_table()).map(above).find(|found| found.len() >= 5);
        found.unwrap_or_else(|| (0..typical.len()).collect())
    }

    /// `width` is in peak widths.
    pub fn window(&self, position: usize, width: f64) -> Marker {
        let grid = &self.table.grid;
        let half = if grid.axis.is_table() { 0 } else { (0.5 * width * grid.peak_width) as usize };
        Marker { position, from: position.saturating_sub(half), to: (position + half).min(grid.axis.len() - 1) }
    }

    pub fn window_means(&self, rows: &[usize], markers: &[Marker]) -> Vec<Vec<f64>> {
        rows.iter().map(|&row| markers.iter().map(|marker| marker.mean(self.table.x.row(row))).collect()).collect()
    }
}

/// The peaks of a training set, and each subject's heights there.
pub struct Peaks<'a> {
    pub task: Task<'a>,
    pub markers: Vec<Marker>,
    rows: Vec<usize>,
    heights: Vec<Vec<f64>>,
}

impl<'a> Peaks<'a> {
    /// They are the peaks of the root mean square spectrum, which shows those of either sign and those of few subjects.
    pub fn new(task: Task<'a>, train: &[usize]) -> Self {
        let (means, deviations) = task.moments(train).means_and_deviations();
        let typical: Vec<f32> =
            means.iter().zip(deviations).map(|(mean, sd)| (mean * mean + sd * sd).sqrt() as f32).collect();
        let markers: Vec<_> = task.apexes(&typical, train).into_iter().map(|apex| task.window(apex, 0.5)).collect();
        Self { task, heights: task.window_means(train, &markers), markers, rows: train.to_vec() }
    }

    /// The chosen peaks, and their columns of `heights`.
    pub fn subset(&self, heights: &[Vec<f64>], chosen: &[usize]) -> (Vec<Marker>, Vec<Vec<f64>>) {
        let columns = heights.iter().map(|row| chosen.iter().map(|&j| row[j]).collect()).collect();
        (chosen.iter().map(|&j| self.markers[j]).collect(), columns)
    }

    pub fn heights(&self, rows: &[usize]) -> Vec<Vec<f64>> {
        places(&self.rows, rows).into_iter().map(|place| self.heights[place].clone()).collect()
    }
}

/// A quantile of the deviations of the columns that vary.
pub fn floor(deviations: &[f64], quantile: f64) -> f64 {
    stats::quantile(deviations.iter().copied().filter(|&deviation| deviation > 0.0), quantile)
}

/// Both lists are rising.
pub fn without(rows: &[usize], removed: &[usize]) -> Vec<usize> {
    rows.iter().copied().filter(|row| removed.binary_search(row).is_err()).collect()
}

/// Where each of `rows` stands in the rising list `all`.
pub fn places(all: &[usize], rows: &[usize]) -> Vec<usize> {
    rows.iter().map(|row| all.partition_point(|known| known < row)).collect()
}

/// The mean and the deviation of each column.
pub fn column_statistics(rows: &[Vec<f64>]) -> (Vec<f64>, Vec<f64>) {
    let share = 1.0 / rows.len() as f64;
    let means = crate::learn::combine(&vec![share; rows.len()], rows);
    let mut variances = vec![0.0; means.len()];
    for row in rows {
        variances
            .iter_mut()
            .zip(row.iter().zip(&means))
            .for_each(|(sum, (x, mean))| *sum += share * (x - mean) * (x - mean));
    }
    let deviations = variances
        .iter()
        .zip(&means)
        .map(|(variance, mean)| if variance.sqrt() > 1e-9 * mean.abs() { variance.sqrt() } else { 0.0 });
    let deviations = deviations.collect();
    (means, deviations)
}

/// One over each deviation, and zero for a constant column.
pub fn reciprocals(deviations: &[f64]) -> Vec<f64> {
    deviations.iter().map(|&deviation| if deviation > 0.0 { 1.0 / deviation } else { 0.0 }).collect()
}

pub fn standardise(row: &[f64], centres: &[f64], scales: &[f64]) -> Vec<f64> {
    row.iter().zip(centres).zip(scales).map(|((x, centre), scale)| (x - centre) * scale).collect()
}
