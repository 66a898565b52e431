//! Orthogonal least squares: each step takes the peak whose new part explains most of all classes' residuals.

use super::chance::ChanceLevel;
use super::standardise::ColumnStatistics;
use crate::math::stats;
use crate::math::vector::{add_scaled, weighted_sum};
use crate::spectrum::Matrix;

/// The floor s₀ under the deviations is this quantile of them.
const FLOOR_QUANTILE: f64 = 0.9;
/// The penalty of the ridge fit that gives the residual, for each subject.
const RIDGE: f64 = 0.05;

/// Up to `count` columns of `heights`, in the order in which they are taken.
pub fn select(heights: &[Vec<f64>], labels: &[usize], classes: usize, count: usize) -> Vec<usize> {
    let mut selection = ForwardSelection::new(heights, labels, classes);
    std::iter::from_fn(|| selection.take_best()).take(count).collect()
}

struct ForwardSelection<'a> {
    heights: &'a [Vec<f64>],
    standardised: Matrix,
    /// Zero once a peak is taken.
    deviations: Vec<f64>,
    /// Faint peaks need stronger evidence.
    floor: f64,
    chance: ChanceLevel,
    /// Turns a sum of squares over the classes into a share of one peak's variance.
    to_share: f64,
    /// For each class, each peak's inner product with the residual.
    correlations: Vec<Vec<f64>>,
    /// The squared length of each peak's part that is still new.
    new_lengths: Vec<f64>,
    /// The columns so far of the Cholesky factor of the peaks' inner products.
    factor: Vec<Vec<f64>>,
}

impl<'a> ForwardSelection<'a> {
    fn new(heights: &'a [Vec<f64>], labels: &[usize], classes: usize) -> Self {
        let statistics = ColumnStatistics::of(heights);
        let standardised = statistics.standardised(heights);
        let correlations = class_correlations(&standardised, labels, classes);
        let subjects = heights.len() as f64;
        let peaks = statistics.means.len();
        Self {
            heights,
            floor: statistics.deviation_quantile(FLOOR_QUANTILE),
            chance: ChanceLevel::among(peaks, heights.len(), classes),
            to_share: (classes - 1) as f64 / (correlations.len() as f64 * subjects),
            deviations: statistics.deviations,
            correlations,
            new_lengths: vec![(1.0 + RIDGE) * subjects; peaks],
            factor: Vec::new(),
            standardised,
        }
    }

    /// What each peak would explain, scaled by (σ / (σ + s₀))².
    fn merits(&self) -> Vec<f64> {
        let mut merits = vec![0.0; self.deviations.len()];
        for correlations in &self.correlations {
            for (merit, correlation) in merits.iter_mut().zip(correlations) {
                *merit += correlation * correlation;
            }
        }
        for ((merit, &deviation), new_length) in merits.iter_mut().zip(&self.deviations).zip(&self.new_lengths) {
            let explained = *merit / new_length.max(1e-9);
            let floor = self.floor * self.chance.floor_left(self.to_share * explained);
            *merit = if deviation > 0.0 { explained * (deviation / (deviation + floor)).powi(2) } else { 0.0 };
        }
        merits
    }

    /// `None` when no peak explains anything more.
    fn take_best(&mut self) -> Option<usize> {
        let merits = self.merits();
        let best = stats::argmax(&merits);
        if *merits.get(best)? <= 0.0 {
            return None;
        }
        let length = self.new_lengths[best].sqrt();
        let mut direction = self.inner_products(best);
        for earlier in &self.factor {
            add_scaled(&mut direction, -earlier[best], earlier);
        }
        for (product, new_length) in direction.iter_mut().zip(&mut self.new_lengths) {
            *product /= length;
            *new_length -= *product * *product;
        }
        for correlations in &mut self.correlations {
            let explained = correlations[best] / length;
            add_scaled(correlations, -explained, &direction);
        }
        self.deviations[best] = 0.0;
        self.factor.push(direction);
        Some(best)
    }

    /// Of one standardised peak with all. Those are centred, so any constant may be taken from this one. Taking its
    /// lowest height spares the rows in which it is absent, which in a table of peaks are most.
    fn inner_products(&self, peak: usize) -> Vec<f64> {
        let lowest = self.heights.iter().map(|row| row[peak]).fold(f64::INFINITY, f64::min);
        let present = self.heights.iter().zip(self.standardised.rows()).filter(|(heights, _)| heights[peak] > lowest);
        let terms = present.map(|(heights, row)| (((heights[peak] - lowest) / self.deviations[peak]) as f32, row));
        weighted_sum(self.deviations.len(), &terms.collect::<Vec<_>>()).into_iter().map(f64::from).collect()
    }
}

/// Each peak's inner product with each class's indicator at unit deviation. Of two classes, one serves for both.
fn class_correlations(standardised: &Matrix, labels: &[usize], classes: usize) -> Vec<Vec<f64>> {
    let sizes = stats::counts(labels, classes);
    let mut correlations = vec![vec![0.0; standardised.columns()]; classes];
    for (row, &class) in standardised.rows().zip(labels) {
        let share = sizes[class] as f64 / labels.len() as f64;
        add_scaled(&mut correlations[class], 1.0 / (share * (1.0 - share)).sqrt().max(1e-9), row);
    }
    correlations.split_off(usize::from(classes == 2))
}
