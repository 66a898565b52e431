//! How alike two subjects are: the correlation of their peak heights.

use crate::math::vector::{self, dot_single};
use crate::spectrum::Matrix;

const NEIGHBOURS: usize = 3;

/// Rows that are centred and of unit length, so that their inner product is their correlation.
pub struct Patterns {
    rows: Matrix,
}

#[derive(Clone, Copy)]
pub struct Neighbour {
    pub subject: usize,
    pub similarity: f32,
}

impl Patterns {
    /// `takes_root` is for heights whose variance has not been evened out yet.
    pub fn of(heights: &Matrix, takes_root: bool) -> Self {
        let rows = heights.rows().map(|row| {
            let mut row = row.to_vec();
            if takes_root {
                vector::square_root(&mut row);
            }
            vector::centre_to_unit_length(&mut row);
            row
        });
        Self { rows: Matrix::from_rows(heights.columns(), rows) }
    }

    pub fn count(&self) -> usize {
        self.rows.rows().len()
    }

    pub fn row(&self, subject: usize) -> &[f32] {
        self.rows.row(subject)
    }

    pub fn similarity(&self, one: usize, other: usize) -> f32 {
        dot_single(self.row(one), self.row(other)).clamp(-1.0, 1.0)
    }

    /// The similarities of `subject` to all later ones, which are entered among each other's nearest.
    pub fn to_later(&self, subject: usize, nearest: &mut [Vec<Neighbour>]) -> Vec<f32> {
        let similarities = (subject + 1..self.count()).map(|other| {
            let similarity = self.similarity(subject, other);
            keep_if_near(&mut nearest[subject], Neighbour { subject: other, similarity });
            keep_if_near(&mut nearest[other], Neighbour { subject, similarity });
            similarity
        });
        similarities.collect()
    }

    /// The member with the greatest mean similarity to the others.
    pub fn most_typical(&self, members: &[usize]) -> usize {
        let mean = vector::mean_of_rows(self.rows.columns(), members.iter().map(|&member| self.row(member)));
        let likeness: Vec<f32> = members.iter().map(|&member| dot_single(self.row(member), &mean)).collect();
        members[crate::math::stats::argmax(&likeness)]
    }
}

fn keep_if_near(nearest: &mut Vec<Neighbour>, candidate: Neighbour) {
    if nearest.get(NEIGHBOURS - 1).is_none_or(|last| last.similarity < candidate.similarity) {
        nearest.insert(nearest.partition_point(|known| known.similarity >= candidate.similarity), candidate);
        nearest.truncate(NEIGHBOURS);
    }
}
