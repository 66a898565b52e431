//! Scores a sample against all references at once.

use super::matching::{Pattern, Products, REACH};
use super::signature::Signature;
use crate::math::stats;
use crate::nearest_row::Levels;
use serde::{Deserialize, Serialize};

const MOST_SEARCHES: usize = 2;

#[derive(Clone, Copy, Serialize, Deserialize)]
struct IndexedPeak {
    place: f32,
    weight: f32,
    list: u32,
}

/// A library holds lists or rows, never both.
#[derive(Default, Serialize, Deserialize)]
pub struct Index {
    lists: Vec<Pattern>,
    /// Of all lists, by rising m/z. Few of them are near any one peak, so this is ten times as quick as list by list.
    peaks: Vec<IndexedPeak>,
    rows: Vec<Levels>,
}

impl Index {
    pub fn of<'a>(signatures: impl IntoIterator<Item = &'a Signature>) -> Self {
        let mut index = Self::default();
        for signature in signatures {
            match signature {
                Signature::Peaks(list) => index.lists.push(Pattern::of(list)),
                Signature::Row(row) => index.rows.push(row.clone()),
            }
        }
        for (pattern, list) in index.lists.iter().zip(0..) {
            index.peaks.extend(pattern.peaks().map(|(place, weight)| IndexedPeak { place, weight, list }));
        }
        index.peaks.sort_unstable_by(|a, b| a.place.total_cmp(&b.place).then(a.list.cmp(&b.list)));
        index
    }

    /// With each reference, in their order.
    pub fn scores(&self, signature: &Signature) -> Vec<f64> {
        match signature {
            Signature::Peaks(list) => self.scores_of_list(&Pattern::of(list)),
            Signature::Row(row) => self.scores_of_row(row),
        }
    }

    /// The same for a sample that may be badly calibrated, with the shift to its best match. The search goes on from
    /// where it ended.
    pub fn scores_and_shift(&self, signature: &Signature) -> (Vec<f64>, Option<f64>) {
        let Signature::Peaks(list) = signature else { return (self.scores(signature), None) };
        let mut moved_by = 0.0;
        let mut searches = 1;
        loop {
            let own = Pattern::of(&list.shifted(moved_by));
            let scores = self.scores_of_list(&own);
            let best = own.likeness(&self.lists[stats::argmax(&scores)]);
            if searches == MOST_SEARCHES || !best.is_at_largest_shift() {
                return (scores, Some(moved_by + best.shift));
            }
            moved_by += best.shift;
            searches += 1;
        }
    }

    /// The best score that its peaks reach when they are moved far from their masses. Zero for a table's row.
    pub fn best_by_chance(&self, signature: &Signature) -> f64 {
        const WRONG_SHIFTS: [f64; 4] = [-0.029, -0.013, 0.017, 0.031];
        let moved = signature.peaks().into_iter().flat_map(|list| WRONG_SHIFTS.map(|shift| list.shifted(shift)));
        moved.flat_map(|list| self.scores_of_list(&Pattern::of(&list))).fold(0.0, f64::max)
    }

    /// The scores of the reference at this place.
    pub fn scores_of_member(&self, place: usize) -> Vec<f64> {
        match self.lists.get(place) {
            Some(pattern) => self.scores_of_list(pattern),
            None => self.scores_of_row(&self.rows[place]),
        }
    }

    fn scores_of_row(&self, row: &Levels) -> Vec<f64> {
        self.rows.iter().map(|other| row.correlation(other)).collect()
    }

    fn scores_of_list(&self, own: &Pattern) -> Vec<f64> {
        let mut products = vec![Products::default(); self.lists.len()];
        for (place, weight) in own.peaks() {
            let first = self.peaks.partition_point(|other| other.place < place - REACH);
            for partner in self.peaks[first..].iter().take_while(|other| other.place <= place + REACH) {
                products[partner.list as usize].add_pair(partner.place - place, weight * partner.weight);
            }
        }
        products.iter().zip(&self.lists).map(|(products, other)| own.likeness_from(products, other).score).collect()
    }
}
