//! Learners that know nothing of spectra. Those for two classes take them as `true` and `false`.

pub mod boost;
pub mod discriminant;
pub mod logistic;
pub mod one_bit;
pub mod pca;
pub mod sparse;
pub mod svm;
#[cfg(test)]
mod tests;
pub mod trees;

use crate::math::vector::dot;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Plane {
    pub weights: Vec<f64>,
    pub intercept: f64,
}

impl Plane {
    pub fn score(&self, features: &[f64]) -> f64 {
        dot(&self.weights, features) + self.intercept
    }
}

pub fn sign(target: bool) -> f64 {
    if target { 1.0 } else { -1.0 }
}

/// Weights with mean 1 that give both classes the same total.
pub fn balanced_weights(targets: &[bool]) -> Vec<f64> {
    let positives = targets.iter().filter(|&&target| target).count();
    let size = |target: bool| if target { positives } else { targets.len() - positives };
    targets.iter().map(|&target| 0.5 * targets.len() as f64 / size(target) as f64).collect()
}

/// Σ coefficientᵢ · rowᵢ
pub fn combine(coefficients: &[f64], rows: &[Vec<f64>]) -> Vec<f64> {
    let mut total = vec![0.0; rows.first().map_or(0, Vec::len)];
    for (&coefficient, row) in coefficients.iter().zip(rows).filter(|pair| *pair.0 != 0.0) {
        crate::math::vector::add_scaled(&mut total, coefficient, row);
    }
    total
}
