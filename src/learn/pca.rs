//! Principal components from the inner products of the rows, since rows are far fewer than columns.

use crate::math::{linear, stats, vector::dot};

/// An eigenvalue under this share of their sum is rounding, and has no direction.
const ROUNDING_OF_VARIANCE: f64 = 1e-9;
/// So is one under this share of the mean product, which centring took away.
const ROUNDING_OF_CENTRING: f64 = 1e-12;

pub struct Pca {
    /// Each component as a combination of the training rows.
    pub combinations: Vec<Vec<f64>>,
    /// The score of the origin, negated.
    pub offsets: Vec<f64>,
    /// Each component's share of the variance.
    pub shares: Vec<f64>,
}

impl Pca {
    pub fn of_gram(gram: &[Vec<f64>]) -> Self {
        let means: Vec<f64> = gram.iter().map(|row| stats::mean(row)).collect();
        let grand = stats::mean(&means);
        let centre =
            |(row, own): (&Vec<f64>, &f64)| row.iter().zip(&means).map(|(x, other)| x - own - other + grand).collect();
        let mut pairs = linear::eigen(&gram.iter().zip(&means).map(centre).collect::<Vec<_>>());
        let total: f64 = pairs.iter().map(|pair| pair.0.max(0.0)).sum();
        pairs.retain(|pair| pair.0 > ROUNDING_OF_VARIANCE * total && pair.0 > ROUNDING_OF_CENTRING * grand);
        let combinations: Vec<Vec<f64>> =
            pairs.iter().map(|(value, vector)| vector.iter().map(|x| x / value.sqrt()).collect()).collect();
        Self {
            offsets: combinations.iter().map(|combination| dot(combination, &means)).collect(),
            shares: pairs.iter().map(|pair| pair.0 / total).collect(),
            combinations,
        }
    }

    /// The fewest components that hold this share of the variance.
    pub fn count_for(&self, energy: f64) -> usize {
        (0..self.shares.len()).take_while(|&count| self.shares[..count].iter().sum::<f64>() < energy).count()
    }

    /// The first scores of a row, from its inner products with the training rows.
    pub fn project(&self, products: &[f64], count: usize) -> Vec<f64> {
        self.combinations
            .iter()
            .zip(&self.offsets)
            .take(count)
            .map(|(along, offset)| dot(along, products) - offset)
            .collect()
    }
}
