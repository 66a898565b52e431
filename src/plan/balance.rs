//! How unevenly the samples' traits are spread over the parts of a layout, as a sum of squares.
//!
//! Exchanges are drawn by lot, and kept unless that sum rises. So the result is one of the many even layouts, and no pattern.

use super::grouping::ColumnGroups;
use crate::math::stats;

/// Enough for each sample to meet many others, and a second's work at most.
const TRIES_FOR_EACH: usize = 300;
const FEWEST_TRIES: usize = 30_000;
const MOST_TRIES: usize = 1_000_000;
/// A change smaller than this is rounding.
pub const NO_CHANGE: f64 = 1e-7;
/// Of ranks that are spread evenly from −½ to ½.
const VARIANCE_OF_RANKS: f64 = 1.0 / 12.0;

pub fn tries(samples: usize) -> usize {
    (TRIES_FOR_EACH * samples).clamp(FEWEST_TRIES, MOST_TRIES)
}

/// How much a sample has of one trait.
#[derive(Clone, Copy)]
pub struct Amount {
    pub of_trait: usize,
    pub value: f64,
}

pub struct Traits {
    /// For each row.
    pub amounts: Vec<Vec<Amount>>,
    /// For each trait.
    pub weights: Vec<f64>,
}

impl Traits {
    pub fn none(rows: usize) -> Self {
        Self { amounts: vec![Vec::new(); rows], weights: Vec::new() }
    }

    /// One trait for each weight. `group` gives that of a row, if it has one.
    pub fn add_groups(&mut self, weights: Vec<f64>, group: &dyn Fn(usize) -> Option<usize>) {
        for (row, amounts) in self.amounts.iter_mut().enumerate() {
            amounts.extend(group(row).map(|group| Amount { of_trait: self.weights.len() + group, value: 1.0 }));
        }
        self.weights.extend(weights);
    }

    /// Weighted as in χ² for each degree of freedom, so that a rare group counts, and many groups count as much as two.
    pub fn add_column(&mut self, grouping: &ColumnGroups, weight: f64) {
        let rows = grouping.of.len() as f64;
        let freedom = grouping.names.len().saturating_sub(1).max(1) as f64;
        let sizes = stats::counts(&grouping.of, grouping.names.len());
        let weights = sizes.iter().map(|&size| weight * rows / (size.max(1) as f64 * freedom));
        self.add_groups(weights.collect(), &|row| Some(grouping.of[row]));
        if let Some(ranks) = &grouping.ranks {
            for (amounts, &value) in self.amounts.iter_mut().zip(ranks) {
                amounts.push(Amount { of_trait: self.weights.len(), value });
            }
            self.weights.push(weight / VARIANCE_OF_RANKS);
        }
    }

    fn means(&self) -> Vec<f64> {
        let mut means = vec![0.0; self.weights.len()];
        for amount in self.amounts.iter().flatten() {
            means[amount.of_trait] += amount.value / self.amounts.len() as f64;
        }
        means
    }
}

/// How far a place belongs to a part of the layout. For a trend, that is its distance from the middle.
#[derive(Clone, Copy)]
pub struct Membership {
    pub part: usize,
    pub value: f64,
}

pub struct Imbalance<'a> {
    traits: &'a Traits,
    /// For each place that a sample can have.
    places: &'a [Vec<Membership>],
    /// For each part and trait, what it holds beyond its due.
    excess: Vec<Vec<f64>>,
    part_weights: Vec<f64>,
}

impl<'a> Imbalance<'a> {
    /// With all places empty. Each is due an equal share of every trait.
    pub fn new(traits: &'a Traits, places: &'a [Vec<Membership>]) -> Self {
        let parts = places.iter().flatten().map(|membership| membership.part + 1).max().unwrap_or(0);
        let mut sizes = vec![0.0; parts];
        let mut squares = vec![0.0; parts];
        for membership in places.iter().flatten() {
            sizes[membership.part] += membership.value;
            squares[membership.part] += membership.value * membership.value;
        }
        let rows_to_a_place = traits.amounts.len() as f64 / places.len() as f64;
        let means = traits.means();
        let excess = sizes.iter().map(|size| means.iter().map(|mean| -size * rows_to_a_place * mean).collect());
        let part_weights = squares.iter().map(|&square| if square > 0.0 { 1.0 / square } else { 0.0 });
        Self { traits, places, excess: excess.collect(), part_weights: part_weights.collect() }
    }

    /// These give the rise in the sum of squares.
    pub fn put(&mut self, rows: &[usize], place: usize) -> f64 {
        self.change(rows, place, 1.0)
    }

    pub fn take(&mut self, rows: &[usize], place: usize) -> f64 {
        self.change(rows, place, -1.0)
    }

    /// The first rows go from the first place to the second, and the others the other way.
    pub fn exchange(&mut self, [ours, theirs]: [&[usize]; 2], [here, there]: [usize; 2]) -> f64 {
        self.take(ours, here) + self.put(ours, there) + self.take(theirs, there) + self.put(theirs, here)
    }

    fn change(&mut self, rows: &[usize], place: usize, sign: f64) -> f64 {
        let mut rise = 0.0;
        for membership in &self.places[place] {
            for amount in rows.iter().flat_map(|&row| &self.traits.amounts[row]) {
                let excess = &mut self.excess[membership.part][amount.of_trait];
                let step = sign * membership.value * amount.value;
                rise += self.part_weights[membership.part]
                    * self.traits.weights[amount.of_trait]
                    * step
                    * (2.0 * *excess + step);
                *excess += step;
            }
        }
        rise
    }
}
