//! The Lasso and the ℓ1-SVM along a falling penalty: coordinate descent with warm starts and the strong rule for
//! screening (Tibshirani et al. 2012).

use super::sign;
use crate::math::vector::{add_scaled, dot};

#[derive(Clone, Copy, PartialEq)]
pub enum Loss {
    /// ½ (y − f)²
    Squared,
    /// ½ max(0, 1 − y·f)², as in LIBLINEAR's ℓ1-regularised SVM.
    SquaredHinge,
}

/// Rows that are standardised as they are read. A constant column has the scale zero.
pub struct Design<'a> {
    pub rows: Vec<&'a [f32]>,
    pub means: &'a [f64],
    pub scales: &'a [f64],
}

impl Design<'_> {
    fn column(&self, j: usize) -> Vec<f64> {
        self.rows.iter().map(|row| (f64::from(row[j]) - self.means[j]) * self.scales[j]).collect()
    }

    fn correlations(&self, residuals: &[f64]) -> Vec<f64> {
        let mut sums = vec![0.0; self.means.len()];
        for (row, &residual) in self.rows.iter().zip(residuals).filter(|pair| *pair.1 != 0.0) {
            add_scaled(&mut sums, residual, row);
        }
        let (total, share) = (residuals.iter().sum::<f64>(), 1.0 / self.rows.len() as f64);
        for ((sum, mean), scale) in sums.iter_mut().zip(self.means).zip(self.scales) {
            *sum = (*sum - total * mean) * scale * share;
        }
        sums
    }
}

struct Coordinate {
    column: usize,
    values: Vec<f64>,
    weight: f64,
}

/// Minimises the mean loss + penalty · ‖w‖₁.
pub struct Path<'a> {
    design: &'a Design<'a>,
    loss: Loss,
    signs: Vec<f64>,
    /// y − f
    errors: Vec<f64>,
    working: Vec<Coordinate>,
    correlations: Vec<f64>,
    pub penalty: f64,
}

impl<'a> Path<'a> {
    /// Starts at the least penalty at which all weights are zero.
    pub fn new(design: &'a Design<'a>, targets: &[bool], loss: Loss) -> Self {
        let signs: Vec<f64> = targets.iter().map(|&target| sign(target)).collect();
        let intercept = crate::math::stats::mean(&signs);
        let errors: Vec<f64> = signs.iter().map(|sign| sign - intercept).collect();
        let correlations = design.correlations(&errors);
        let penalty = correlations.iter().fold(0.0, |top, c| c.abs().max(top));
        Self { design, loss, signs, errors, working: Vec::new(), correlations, penalty }
    }

    /// The columns in use, with their weights.
    pub fn weights(&self) -> impl Iterator<Item = (usize, f64)> {
        self.working.iter().filter(|used| used.weight != 0.0).map(|used| (used.column, used.weight))
    }

    /// `tolerance` is relative to the penalty.
    pub fn lower_to(&mut self, penalty: f64, tolerance: f64) {
        self.working.retain(|used| used.weight != 0.0);
        self.admit(2.0 * penalty - self.penalty);
        self.penalty = penalty;
        loop {
            for _ in 0..20 {
                if self.sweep(true) < tolerance * penalty {
                    break;
                }
                (0..300).find(|_| self.sweep(false) < tolerance * penalty);
            }
            self.correlations = self.design.correlations(&self.residuals());
            if self.admit(penalty * (1.0 + tolerance)) == 0 {
                return;
            }
        }
    }

    /// Neighbouring points are near copies, so only the locally strongest enter. The others are checked again.
    fn admit(&mut self, level: f64) -> usize {
        let mut sizes: Vec<f64> = self.correlations.iter().map(|c| c.abs()).collect();
        self.working.iter().for_each(|used| sizes[used.column] = 0.0);
        let before = self.working.len();
        for (column, &size) in sizes.iter().enumerate() {
            let is_top =
                || size >= sizes[column.saturating_sub(1)] && sizes.get(column + 1).is_none_or(|&next| size >= next);
            if size > level.max(0.0) && is_top() {
                self.working.push(Coordinate { column, values: self.design.column(column), weight: 0.0 });
            }
        }
        self.working.len() - before
    }

    fn residuals(&self) -> Vec<f64> {
        let mut residuals = self.errors.clone();
        self.loss.clip(&mut residuals, &self.errors, &self.signs);
        residuals
    }

    /// Returns the largest change. Standardised columns have a curvature of at most 1, so a unit step is safe.
    fn sweep(&mut self, with_zeros: bool) -> f64 {
        let mut residuals = self.residuals();
        let share = 1.0 / residuals.len() as f64;
        let mut largest: f64 = 0.0;
        for used in self.working.iter_mut().filter(|used| with_zeros || used.weight != 0.0) {
            let free = used.weight + share * dot(&used.values, &residuals);
            let weight = (free.abs() - self.penalty).max(0.0).copysign(free);
            if weight != used.weight {
                add_scaled(&mut self.errors, used.weight - weight, &used.values);
                self.loss.clip(&mut residuals, &self.errors, &self.signs);
                largest = largest.max((weight - used.weight).abs());
                used.weight = weight;
            }
        }
        let shift = share * residuals.iter().sum::<f64>();
        self.errors.iter_mut().for_each(|error| *error -= shift);
        largest.max(shift.abs())
    }
}

impl Loss {
    fn clip(self, residuals: &mut [f64], errors: &[f64], signs: &[f64]) {
        if self == Self::Squared {
            return residuals.copy_from_slice(errors);
        }
        for ((residual, &error), sign) in residuals.iter_mut().zip(errors).zip(signs) {
            *residual = if error * sign > 0.0 { error } else { 0.0 };
        }
    }
}
