//! Where a quantity lay in training, and whether a run has left that range.

use crate::math::stats;
use serde::{Deserialize, Serialize};

/// This share of a class lies beyond each end of its range.
const TAIL: f64 = 0.1;
/// Of a run, net of those beyond the other end. It takes a move of about one deviation past the outermost class.
const LEAST_SHARE_BEYOND: f64 = 0.35;

/// It spans the ranges of all classes, since a run may hold any mix of them.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct UsualRange {
    pub low: f64,
    pub high: f64,
    /// Of the smallest class, which decide how well the ends are known.
    pub subjects: usize,
}

impl UsualRange {
    /// `None` of no classes.
    pub fn of(by_class: &[Vec<f64>]) -> Option<Self> {
        let ends = |share: f64| by_class.iter().map(move |values| stats::quantile(values.iter().copied(), share));
        Some(Self {
            low: ends(TAIL).reduce(f64::min)?,
            high: ends(1.0 - TAIL).reduce(f64::max)?,
            subjects: by_class.iter().map(Vec::len).min()?,
        })
    }

    /// For a positive quantity, its ratio to the end that it lies beyond, or else 1.
    pub fn ratio_beyond(&self, value: f64) -> f64 {
        let nearest = value.max(self.low).min(self.high);
        if nearest > 0.0 { value / nearest } else { 1.0 }
    }

    /// Whether more of `values` lie beyond one end than subjects like the training's would, but with the chance `alarm`.
    pub fn is_left_by(&self, values: &[f64], alarm: f64) -> bool {
        let below = values.iter().filter(|&&value| value < self.low).count();
        let above = values.iter().filter(|&&value| value > self.high).count();
        let is_marked = below.abs_diff(above) as f64 >= LEAST_SHARE_BEYOND * values.len() as f64;
        is_marked && 2.0 * self.chance_of_as_many(below.max(above), values.len()) < alarm
    }

    /// The share of new values beyond the r-th of n has the distribution Beta(r, n + 1 − r), so their count is beta-binomial.
    fn chance_of_as_many(&self, beyond: usize, count: usize) -> f64 {
        let known = self.subjects.max(1) as f64;
        let rank = 1.0 + TAIL * (known - 1.0);
        let rest = known + 1.0 - rank;
        let chances = (beyond..=count).map(|outside| {
            let inside = (count - outside) as f64;
            let outside = outside as f64;
            let log_choices = -libm::log(count as f64 + 1.0) - log_beta(outside + 1.0, inside + 1.0);
            libm::exp(log_choices + log_beta(outside + rank, inside + rest) - log_beta(rank, rest))
        });
        chances.sum()
    }
}

fn log_beta(a: f64, b: f64) -> f64 {
    libm::lgamma(a) + libm::lgamma(b) - libm::lgamma(a + b)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_close, noise};

    #[test]
    fn the_chance_agrees_with_scipy() {
        // scipy.stats.betabinom.sf(11, 30, 3, 19)
        let range = UsualRange { low: 0.0, high: 1.0, subjects: 21 };
        assert_close(range.chance_of_as_many(12, 30), 0.016_108_809, 1e-8);
    }

    #[test]
    fn a_run_of_one_class_stays_within_and_a_moved_one_does_not() {
        let drawn = |seed: u64, count: usize, mean: f64| -> Vec<f64> {
            noise(seed, count).into_iter().map(|error| mean + f64::from(error)).collect()
        };
        for seed in (0..300).step_by(3) {
            let range = UsualRange::of(&[drawn(seed, 40, 0.0), drawn(seed + 1, 40, 1.5)]).unwrap();
            assert!(!range.is_left_by(&drawn(seed + 2, 200, 1.5), 0.001), "seed {seed}");
            assert!(range.is_left_by(&drawn(seed + 2, 50, 4.0), 0.001), "seed {seed}");
        }
    }
}
