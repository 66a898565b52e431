//! Means and deviations of every column, by class.

use crate::math::vector::{add_powers, add_scaled};
use crate::spectrum::Matrix;

/// Running sums, from which a training fold's statistics follow by taking its held-out rows away.
#[derive(Clone)]
pub struct Moments {
    pub counts: Vec<usize>,
    /// One row of column sums for each class.
    pub sums: Vec<Vec<f64>>,
    squares: Vec<f64>,
}

/// Below this share of the sum of squares, a difference of sums is mostly rounding.
const CANCELLED: f64 = 1e-9;
/// Subtracting down to this share of a sum of squares costs four of its digits.
const LEAST_LEFT: f64 = 1e-4;

impl Moments {
    pub fn new(columns: usize, classes: usize) -> Self {
        Self { counts: vec![0; classes], sums: vec![vec![0.0; columns]; classes], squares: vec![0.0; columns] }
    }

    pub fn of(x: &Matrix, rows: &[usize], labels: &[usize], classes: usize) -> Self {
        let mut moments = Self::new(x.columns(), classes);
        rows.iter().for_each(|&row| moments.add(x.row(row), labels[row]));
        moments
    }

    pub fn add(&mut self, row: &[f32], class: usize) {
        self.counts[class] += 1;
        add_powers(&mut self.sums[class], &mut self.squares, 1.0, row);
    }

    /// The moments of `kept`, given that `self` holds `kept` and `removed`.
    pub fn without(&self, x: &Matrix, labels: &[usize], removed: &[usize], kept: &[usize]) -> Self {
        let mut rest = self.clone();
        for &row in removed {
            rest.counts[labels[row]] -= 1;
            add_powers(&mut rest.sums[labels[row]], &mut rest.squares, -1.0, x.row(row));
        }
        for column in 0..x.columns() {
            if rest.squares[column] < LEAST_LEFT * self.squares[column] {
                // The removed rows dwarfed the others here, so what is left must be summed afresh.
                rest.squares[column] = 0.0;
                rest.sums.iter_mut().for_each(|sums| sums[column] = 0.0);
                for &row in kept {
                    let value = f64::from(x.row(row)[column]);
                    rest.sums[labels[row]][column] += value;
                    rest.squares[column] += value * value;
                }
            }
        }
        rest
    }

    pub fn count(&self) -> usize {
        self.counts.iter().sum()
    }

    pub fn means(&self) -> Vec<f64> {
        let share = 1.0 / self.count().max(1) as f64;
        let mut means = vec![0.0; self.squares.len()];
        self.sums.iter().for_each(|sums| add_scaled(&mut means, share, sums));
        means
    }

    /// Means, and deviations with divisor n. A constant column's deviation is exactly zero.
    pub fn means_and_deviations(&self) -> (Vec<f64>, Vec<f64>) {
        let (means, share) = (self.means(), 1.0 / self.count().max(1) as f64);
        let deviations = means.iter().zip(&self.squares).map(|(mean, squares)| {
            let variance = squares * share - mean * mean;
            if variance > CANCELLED * squares * share { variance } else { 0.0 }.sqrt()
        });
        let deviations = deviations.collect();
        (means, deviations)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::stats::deviation;
    use crate::testing::{assert_close, noise};

    #[test]
    fn subtraction_survives_a_huge_held_out_row_and_constant_columns() {
        let mut x = Matrix::from_rows(4, (0..10).map(|row| noise(row, 4)));
        (0..10).for_each(|row| x.row_mut(row)[2] = 0.3);
        x.row_mut(9)[1] = 1e12;
        x.row_mut(9)[2] = 5.0;
        let (labels, rows) = ([0, 1, 0, 1, 0, 1, 0, 1, 0, 1], (0..10).collect::<Vec<_>>());
        let rest = Moments::of(&x, &rows, &labels, 2).without(&x, &labels, &rows[8..], &rows[..8]);
        let deviations = rest.means_and_deviations().1;
        for (column, &found) in deviations.iter().enumerate() {
            assert_close(found, deviation(&(0..8).map(|row| x.row(row)[column].into()).collect::<Vec<_>>()), 1e-9);
        }
        assert_eq!(deviations[2], 0.0);
    }
}
