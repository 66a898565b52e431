//! AdaBoost on decision stumps (Freund and Schapire 1997). Unequal starting weights make it AsymBoost.

use super::sign;
use crate::math::stats::ascending;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Stump {
    pub feature: usize,
    pub threshold: f64,
    /// The vote for values above the threshold. Other values get its negative.
    pub weight: f64,
}

impl Stump {
    pub fn vote(&self, features: &[f64]) -> f64 {
        self.weight * sign(features[self.feature] > self.threshold)
    }
}

/// For each feature, the rows and their values by rising value.
pub struct Sorted(Vec<Vec<(u32, f32)>>);

impl Sorted {
    pub fn new(rows: &[Vec<f64>]) -> Self {
        let sort = |feature: usize| {
            let column: Vec<f64> = rows.iter().map(|row| row[feature]).collect();
            ascending(&column).into_iter().map(|row| (row as u32, column[row] as f32)).collect()
        };
        Self((0..rows[0].len()).map(sort).collect())
    }

    /// Spares each fold its own sorting.
    pub fn subset(&self, wanted: &[bool]) -> Self {
        Self(
            self.0
                .iter()
                .map(|column| column.iter().filter(|entry| wanted[entry.0 as usize]).copied().collect())
                .collect(),
        )
    }

    /// The stump with the least weighted error, and of equals the one with the widest gap for its feature's range.
    /// Its weight is its edge: the weight it gets right minus the rest.
    fn best_stump(&self, signed_weights: &[f64], allowed: impl Iterator<Item = usize>) -> Option<Stump> {
        const ROUNDING: f64 = 1e-12;
        let half = 0.5 * signed_weights.iter().sum::<f64>();
        let (mut best, mut record, mut widest) = (None, 2.0 * ROUNDING, 0.0);
        for (feature, column) in allowed.map(|feature| (feature, &self.0[feature])) {
            let mut half_edge = half;
            for pair in column.windows(2) {
                half_edge -= signed_weights[pair[0].0 as usize];
                if half_edge.abs() > record - ROUNDING && pair[1].1 > pair[0].1 {
                    let gap = (pair[1].1 - pair[0].1) / (column[column.len() - 1].1 - column[0].1);
                    if half_edge.abs() > record + ROUNDING || gap > widest {
                        (record, widest) = (half_edge.abs(), gap);
                        let threshold = 0.5 * (f64::from(pair[0].1) + f64::from(pair[1].1));
                        best = Some(Stump { feature, threshold, weight: 2.0 * half_edge });
                    }
                }
            }
        }
        best
    }
}

/// One committee's weights on the rows. Rows outside the training set have weight zero.
pub struct Booster(Vec<f64>);

impl Booster {
    pub fn new(targets: &[bool], weights: &[f64]) -> Self {
        Self(targets.iter().zip(weights).map(|(&target, weight)| sign(target) * weight).collect())
    }

    /// Adds one round, choosing among `only` if it is given. `None` if no stump beats chance.
    pub fn round(&mut self, sorted: &Sorted, only: Option<&[usize]>) -> Option<Stump> {
        let total: f64 = self.0.iter().map(|weight| weight.abs()).sum();
        self.0.iter_mut().for_each(|weight| *weight /= total);
        let mut stump = match only {
            Some(features) => sorted.best_stump(&self.0, features.iter().copied()),
            None => sorted.best_stump(&self.0, 0..sorted.0.len()),
        }?;
        // A flawless stump would get an infinite vote.
        stump.weight = libm::atanh(stump.weight.clamp(-0.999, 0.999));
        let factor = libm::exp(stump.weight);
        for &(row, value) in &sorted.0[stump.feature] {
            let weight = &mut self.0[row as usize];
            *weight *= if (f64::from(value) > stump.threshold) == (*weight > 0.0) { 1.0 / factor } else { factor };
        }
        Some(stump)
    }
}
