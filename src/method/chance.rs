//! How strongly a column speaks of the classes, beyond what the best of many columns of noise would.

use super::standardise::ColumnStatistics;
use crate::math::{stats, vector};

pub struct ChanceLevel {
    subjects: f64,
    /// The likelihood ratio statistic that noise seldom reaches.
    threshold: f64,
    /// The share of explained variance at which it is reached.
    least_share: f64,
}

impl ChanceLevel {
    /// The threshold is the bound of Laurent and Massart (2000) on a χ² variable, at one chance in `columns`.
    pub fn among(columns: usize, subjects: usize, classes: usize) -> Self {
        let freedom = (classes - 1) as f64;
        let surprise = libm::log(columns.max(2) as f64);
        let threshold = freedom + 2.0 * (freedom * surprise).sqrt() + 2.0 * surprise;
        let subjects = subjects as f64;
        Self { subjects, threshold, least_share: 1.0 - libm::exp(-threshold / subjects) }
    }

    pub fn least_share(&self) -> f64 {
        self.least_share
    }

    /// What is left of the floor under a column's deviation, given the share of its variance that the classes explain.
    /// Past the threshold it falls as the likelihood of noise does.
    pub fn floor_left(&self, explained_share: f64) -> f64 {
        if explained_share <= self.least_share {
            return 1.0;
        }
        let statistic = -self.subjects * libm::log((1.0 - explained_share).max(1e-12));
        libm::exp(-0.5 * (statistic - self.threshold))
    }
}

/// The share of each column's variance that lies between the classes.
pub fn explained_shares(class_sums: &[Vec<f64>], class_sizes: &[usize], columns: &ColumnStatistics) -> Vec<f64> {
    let subjects = class_sizes.iter().sum::<usize>() as f64;
    let mut between = vec![0.0; columns.means.len()];
    for (sums, &size) in class_sums.iter().zip(class_sizes).filter(|&(_, &size)| size > 0) {
        let size = size as f64;
        for ((variance, sum), mean) in between.iter_mut().zip(sums).zip(&columns.means) {
            *variance += (sum - size * mean).powi(2) / (size * subjects);
        }
    }
    let shares = between.iter().zip(&columns.deviations);
    shares.map(|(variance, &deviation)| if deviation > 0.0 { variance / deviation.powi(2) } else { 0.0 }).collect()
}

/// One over each column's deviation plus what is left of `floor`, and zero for a constant column.
pub fn scales_with_floor(
    rows: &[Vec<f64>],
    labels: &[usize],
    classes: usize,
    columns: &ColumnStatistics,
    floor: f64,
) -> Vec<f64> {
    let mut class_sums = vec![vec![0.0; columns.means.len()]; classes];
    for (row, &class) in rows.iter().zip(labels) {
        vector::add_scaled(&mut class_sums[class], 1.0, row);
    }
    let shares = explained_shares(&class_sums, &stats::counts(labels, classes), columns);
    let chance = ChanceLevel::among(shares.len(), rows.len(), classes);
    let scales = columns.deviations.iter().zip(shares).map(|(&deviation, share)| match deviation > 0.0 {
        true => 1.0 / (deviation + floor * chance.floor_left(share)),
        false => 0.0,
    });
    scales.collect()
}
