//! Linear discriminant analysis with a ridge, on the first one, two, three… features at the cost of one fit.

use crate::math::vector::{add_scaled, dot};
use crate::math::{linear, stats};

pub struct NestedDiscriminant {
    /// The Cholesky factor of the covariance within classes. Its leading part is that of the first features.
    factor: Vec<Vec<f64>>,
    whitened_means: Vec<Vec<f64>>,
}

impl NestedDiscriminant {
    /// `ridge` is added to each variance. `None` if the rows hold something that is no number.
    pub fn fit(rows: &[Vec<f64>], labels: &[usize], classes: usize, ridge: f64) -> Option<Self> {
        let width = rows.first()?.len();
        let sizes = stats::counts(labels, classes);
        let mut means = vec![vec![0.0; width]; classes];
        for (row, &class) in rows.iter().zip(labels) {
            add_scaled(&mut means[class], 1.0 / sizes[class] as f64, row);
        }
        let share = (rows.len() as f64).sqrt().recip();
        let residuals: Vec<Vec<f64>> = (0..width)
            .map(|at| rows.iter().zip(labels).map(|(row, &class)| share * (row[at] - means[class][at])).collect())
            .collect();
        let mut covariance = linear::gram(&residuals.iter().map(Vec::as_slice).collect::<Vec<_>>());
        for (feature, row) in covariance.iter_mut().enumerate() {
            row[feature] += ridge;
        }
        let factor = linear::cholesky(&covariance)?;
        let whitened_means = means.iter().map(|mean| linear::forward_substitute(&factor, mean)).collect();
        Some(Self { factor, whitened_means })
    }

    /// For each of `counts`, the classes' log likelihoods on that many features, but for a constant.
    pub fn scores(&self, row: &[f64], counts: &[usize]) -> Vec<Vec<f64>> {
        let whitened = linear::forward_substitute(&self.factor, row);
        let by_count = counts.iter().map(|&count| {
            let leading_means = self.whitened_means.iter().map(|mean| &mean[..count.min(mean.len())]);
            leading_means.map(|mean| dot(mean, &whitened) - 0.5 * dot(mean, mean)).collect()
        });
        by_count.collect()
    }
}
