//! How alike two subjects are, beyond what their classes explain.

use super::factor::Factor;
use crate::dataset::{Classes, Dataset};
use crate::math::grouping::groups_by;
use crate::math::{stats, vector};
use crate::recordings::sketch::Sketches;
use crate::spectrum::Matrix;

/// Fewer pairs give no mean to go by.
pub const FEWEST_PAIRS: usize = 8;
/// Fewer spectra of one class in a batch may all be of one subject.
const FEWEST_IN_A_BATCH: usize = 10;

/// How each subject's first spectrum departs from the mean of its class, at unit length.
pub struct Departures<'a> {
    rows: Matrix,
    classes: &'a Classes,
    class_sizes: Vec<usize>,
}

impl<'a> Departures<'a> {
    pub fn of(dataset: &Dataset, classes: &'a Classes) -> Self {
        let firsts =
            dataset.cohort.subjects.iter().map(|one| dataset.measurements[one.measurements[0]].recording.clone());
        let sketches = Sketches::of(&firsts.collect::<Vec<_>>());
        let width = sketches.pattern(0).len();
        let mut rows = Matrix::from_rows(width, classes.rows().into_iter().map(|row| sketches.pattern(row)));
        let mut squares = vec![0.0; width];
        for members in groups_by(classes.of.iter().zip(0..)) {
            let mean = vector::mean_of_rows(width, members.iter().map(|&row| rows.row(row)));
            for row in members {
                vector::subtract(rows.row_mut(row), &mean);
                squares.iter_mut().zip(rows.row(row)).for_each(|(sum, value)| *sum += f64::from(value * value));
            }
        }
        // A few tall peaks must not decide alone, and empty bins must not count as much as peaks.
        let spreads: Vec<f64> = squares.iter().map(|sum| sum.sqrt()).collect();
        let floor = stats::mean(&spreads).max(1e-12);
        for row in classes.rows() {
            let values = rows.row_mut(row);
            values.iter_mut().zip(&spreads).for_each(|(value, spread)| *value /= (spread + floor) as f32);
            vector::scale(values, (1.0 / vector::dot(values, values).sqrt().max(1e-12)) as f32);
        }
        Self { rows, classes, class_sizes: stats::counts(&classes.of, classes.count) }
    }

    /// Their correlation. Taking out the mean of n sets those n against each other by 1/(n − 1), which is made up for.
    fn likeness(&self, one: usize, other: usize) -> f64 {
        let class = self.classes.of[one];
        let bias = if class == self.classes.of[other] { 1.0 / (self.class_sizes[class] - 1) as f64 } else { 0.0 };
        (vector::dot(self.rows.row(one), self.rows.row(other)) + bias) / (1.0 + bias)
    }

    /// The likeness of each subject to the one that stands so much later.
    pub fn at_distance(&self, subjects: &[usize], distance: usize) -> Vec<f64> {
        subjects.iter().zip(subjects.iter().skip(distance)).map(|(&one, &other)| self.likeness(one, other)).collect()
    }

    /// The mean likeness of neighbours that are of different classes.
    pub fn across_classes(&self, subjects: &[usize]) -> Option<f64> {
        let pairs = subjects.windows(2).filter(|pair| self.classes.of[pair[0]] != self.classes.of[pair[1]]);
        mean_of_enough(pairs.map(|pair| self.likeness(pair[0], pair[1])).collect())
    }

    /// The mean likeness of subjects that share a class and a batch, and stand far apart in it.
    pub fn within(&self, batches: &Factor) -> Option<f64> {
        let cells = groups_by(
            self.classes.rows().into_iter().map(|row| ((self.classes.of[row], batches.by_subject[row][0]), row)),
        );
        let large = cells.iter().filter(|cell| cell.len() >= FEWEST_IN_A_BATCH);
        mean_of_enough(large.flat_map(|cell| self.at_distance(cell, cell.len() / 2)).collect())
    }
}

fn mean_of_enough(likeness: Vec<f64>) -> Option<f64> {
    (likeness.len() >= FEWEST_PAIRS).then(|| stats::mean(&likeness))
}
