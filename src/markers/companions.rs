//! The peaks that rise and fall with a marker, so that a fold may choose any of them.

use super::candidates::Candidates;
use super::design::Design;
use crate::math::{stats, vector};
use serde::{Deserialize, Serialize};

/// From this rank correlation on, a peak carries half of what a marker does.
const LEAST_CORRELATION: f64 = 0.7;
/// The chance that a marker gets a companion by luck, which matters in a small study.
const BY_LUCK: f64 = 0.05;
const MOST_COMPANIONS: usize = 8;
/// Among fewer peaks, what all share may be one molecule.
const FEWEST_FOR_A_LEVEL: usize = 20;
/// In standard errors, the correlation within classes that two forms of a molecule must show.
const TOGETHER_WITHIN: f64 = 3.0;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Companion {
    pub mz: Option<f64>,
    pub name: String,
    pub position: usize,
    /// Of ranks, over subjects.
    pub correlation: f64,
    /// The form of the marker's molecule that it may be.
    pub form: Option<String>,
}

pub struct Partner {
    pub position: usize,
    pub correlation: f64,
    /// Not only because both differ between the classes.
    pub goes_together_within_classes: bool,
}

pub struct Partners<'a> {
    candidates: &'a Candidates,
    design: &'a Design,
    /// Each subject's mean rank over all peaks, at unit length. Strong spectra would make all peaks companions.
    level: Vec<f64>,
    /// Each candidate's correlation with it.
    with_level: Vec<f32>,
}

impl<'a> Partners<'a> {
    pub fn new(candidates: &'a Candidates, design: &'a Design) -> Self {
        let places: Vec<usize> = candidates.peaks.iter().map(|&peak| candidates.place_of(peak)).collect();
        let counted = if places.len() >= FEWEST_FOR_A_LEVEL { &places[..] } else { &[] };
        let mut level: Vec<f32> =
            candidates.ranks.rows().map(|row| counted.iter().map(|&place| row[place]).sum()).collect();
        design.standardise(&mut level);
        let level: Vec<f64> = level.into_iter().map(f64::from).collect();
        Self { with_level: products(candidates, &level), candidates, design, level }
    }

    /// Of the candidate at `place`, the closest first.
    pub fn of(&self, place: usize) -> Vec<Partner> {
        let candidates = self.candidates;
        let own = candidates.ranks_at(place);
        let correlations = products(candidates, &own);
        let least = LEAST_CORRELATION.max(self.reached_by_luck());
        let places = candidates.peaks.iter().map(|&peak| candidates.place_of(peak)).filter(|&other| other != place);
        let mut close: Vec<usize> = places.filter(|&other| f64::from(correlations[other]) >= least).collect();
        close.retain(|&other| self.apart_from_level(correlations[other], place, other) >= LEAST_CORRELATION);
        stats::sort_by(&mut close, |&a, &b| correlations[b].total_cmp(&correlations[a]));
        let partners = close.into_iter().take(MOST_COMPANIONS).map(|other| Partner {
            position: candidates.positions[other],
            correlation: f64::from(correlations[other]).min(1.0),
            goes_together_within_classes: self.go_together_within_classes(&own, &candidates.ranks_at(other)),
        });
        partners.collect()
    }

    /// The partial correlation of two candidates, given the level. Normalising makes the level fall as a large molecule
    /// rises, which is that molecule's own doing, so only what rises with the level counts.
    fn apart_from_level(&self, correlation: f32, one: usize, other: usize) -> f64 {
        let [first, second] = [one, other].map(|place| f64::from(self.with_level[place]).max(0.0));
        let left = ((1.0 - first * first) * (1.0 - second * second)).max(1e-12).sqrt();
        (f64::from(correlation) - first * second) / left
    }

    /// By Fisher's z, with a normal tail bound over all peaks.
    fn reached_by_luck(&self) -> f64 {
        let deviations = (2.0 * libm::log(0.5 * self.candidates.peaks.len() as f64 / BY_LUCK)).sqrt();
        libm::tanh(deviations / (self.design.freedom() as f64 - 2.0).max(1e-9).sqrt())
    }

    fn go_together_within_classes(&self, one: &[f64], other: &[f64]) -> bool {
        let [one, other] = [one, other].map(|ranks| {
            let mut rest = ranks.to_vec();
            vector::add_scaled(&mut rest, -vector::dot(ranks, &self.level).max(0.0), &self.level);
            self.design.within_classes(&rest)
        });
        let correlation = vector::dot(&one, &other) / (vector::dot(&one, &one) * vector::dot(&other, &other)).sqrt();
        let freedom = self.design.freedom().saturating_sub(self.design.class_freedom()) as f64;
        correlation * freedom.sqrt() >= TOGETHER_WITHIN
    }
}

/// Of every candidate's ranks with one value for each subject.
fn products(candidates: &Candidates, values: &[f64]) -> Vec<f32> {
    let terms: Vec<(f32, &[f32])> = values.iter().map(|&value| value as f32).zip(candidates.ranks.rows()).collect();
    vector::weighted_sum(candidates.positions.len(), &terms)
}
