//! Centring and scaling of columns, with statistics from the training rows.

use crate::features::Moments;
use crate::learn::combine;
use crate::math::stats;
use crate::spectrum::Matrix;

/// A constant column may show this much deviation, as a share of its mean.
const ROUNDING: f64 = 1e-9;

pub struct ColumnStatistics {
    pub means: Vec<f64>,
    /// Exactly zero for a constant column.
    pub deviations: Vec<f64>,
}

impl ColumnStatistics {
    pub fn of(rows: &[Vec<f64>]) -> Self {
        let share = 1.0 / rows.len() as f64;
        let means = combine(&vec![share; rows.len()], rows);
        let mut variances = vec![0.0; means.len()];
        for row in rows {
            for ((variance, value), mean) in variances.iter_mut().zip(row).zip(&means) {
                *variance += share * (value - mean) * (value - mean);
            }
        }
        let deviations = variances.iter().zip(&means).map(|(variance, mean)| {
            let is_rounding = variance.sqrt() <= ROUNDING * mean.abs();
            if is_rounding { 0.0 } else { variance.sqrt() }
        });
        Self { deviations: deviations.collect(), means }
    }

    pub fn of_moments(moments: &Moments) -> Self {
        let (means, deviations) = moments.means_and_deviations();
        Self { means, deviations }
    }

    pub fn mean_squares(&self) -> Vec<f64> {
        self.means.iter().zip(&self.deviations).map(|(mean, spread)| mean * mean + spread * spread).collect()
    }

    pub fn standardised(&self, rows: &[Vec<f64>]) -> Matrix {
        let scales = self.scales();
        let mut matrix = Matrix::zeros(rows.len(), scales.len());
        for (index, row) in rows.iter().enumerate() {
            let columns = row.iter().zip(&self.means).zip(&scales);
            for (target, ((value, mean), scale)) in matrix.row_mut(index).iter_mut().zip(columns) {
                *target = ((value - mean) * scale) as f32;
            }
        }
        matrix
    }

    /// A quantile of the deviations of the columns that vary.
    pub fn deviation_quantile(&self, share: f64) -> f64 {
        stats::quantile(self.deviations.iter().copied().filter(|&deviation| deviation > 0.0), share)
    }

    /// One over each deviation, and zero for a constant column.
    pub fn scales(&self) -> Vec<f64> {
        self.deviations.iter().map(|&deviation| if deviation > 0.0 { 1.0 / deviation } else { 0.0 }).collect()
    }
}

pub fn standardise(row: &[f64], centres: &[f64], scales: &[f64]) -> Vec<f64> {
    row.iter().zip(centres).zip(scales).map(|((value, centre), scale)| (value - centre) * scale).collect()
}

pub fn standardise_all(rows: &[Vec<f64>], centres: &[f64], scales: &[f64]) -> Vec<Vec<f64>> {
    rows.iter().map(|row| standardise(row, centres, scales)).collect()
}
