//! Which markers stand out from the best that noise gives.
//!
//! A marker must pass twice. By itself it must differ between the classes more than the best of all candidates does
//! when the classes are shuffled (Westfall and Young 1993), which bounds the chance of any false one. And it must still
//! do so given the stronger markers, by Wilks' partial lambda, so that one signal is confirmed once.

use super::candidates::Candidates;
use super::design::Design;
use crate::math::ranks::chi_squared_tail;
use crate::math::{random::Random, stats, vector};

/// The chance that any confirmed marker of a study is false.
pub const MAX_ERROR: f64 = 0.1;
/// With a p above this, uncorrected, a marker shows no difference by itself.
const NO_DIFFERENCE: f64 = 0.05;
/// Two peaks of one molecule differ by about this much in their evidence, by luck.
const NEARLY_AS_GOOD: f64 = 0.85;
/// With less of its variance left than this, a marker repeats others.
const NOTHING_NEW: f64 = 1e-6;
/// Shuffles are summed in single precision, and one that ties with a marker must count against it.
const ROUNDING: f64 = 1e-4;

#[derive(Clone, Copy, Debug)]
pub struct Finding {
    /// Corrected for the search among all candidates.
    pub p: f64,
    /// The same, without regard to the other markers.
    pub p_alone: f64,
    /// The marker, by its place in the list, whose noise this one takes out, if that is all it does.
    pub corrects: Option<usize>,
}

/// One finding for each of the candidates at `places`.
pub fn test(candidates: &Candidates, design: &Design, places: &[usize], noise: &Noise) -> Vec<Finding> {
    let whole: Vec<Parts> = places.iter().map(|&place| Parts::of(candidates.ranks_at(place), design)).collect();
    let alone: Vec<f64> = whole.iter().map(|parts| evidence(parts.share(), design, 0)).collect();
    let mut findings: Vec<Finding> =
        alone.iter().map(|&own| Finding { p: noise.p(own), p_alone: noise.p(own), corrects: None }).collect();
    let mut new = whole.clone();
    let mut taken: Vec<usize> = Vec::new();
    let mut left: Vec<usize> = (0..places.len()).collect();
    let mut p_so_far: f64 = 0.0;
    while !left.is_empty() {
        let added: Vec<f64> = left.iter().map(|&marker| evidence(new[marker].share(), design, taken.len())).collect();
        let heights: Vec<f32> = left.iter().map(|&marker| candidates.heights[places[marker]]).collect();
        let best = next_to_take(&added, &heights, noise);
        p_so_far = p_so_far.max(noise.p(added[best]));
        if p_so_far > MAX_ERROR {
            for (&marker, &own) in left.iter().zip(&added) {
                findings[marker].p = findings[marker].p.max(noise.p(own));
            }
            break;
        }
        let marker = left.remove(best);
        findings[marker].p = findings[marker].p.max(p_so_far);
        let is_level = chi_squared_tail(alone[marker], design.class_freedom()) > NO_DIFFERENCE;
        if is_level || new[marker].opposes(&whole[marker]) {
            findings[marker].corrects = most_alike(&whole, marker, &taken);
        }
        let pivot = new[marker].clone();
        left.iter().for_each(|&other| new[other].take_out(&pivot));
        taken.push(marker);
    }
    findings
}

/// The one that adds most or, of several that pass nearly alike, the highest: a molecule before its adducts and flanks.
fn next_to_take(added: &[f64], heights: &[f32], noise: &Noise) -> usize {
    let best = stats::argmax(added);
    let is_as_good =
        |&other: &usize| added[other] >= NEARLY_AS_GOOD * added[best] && noise.p(added[other]) <= MAX_ERROR;
    (0..added.len()).filter(is_as_good).max_by(|&a, &b| heights[a].total_cmp(&heights[b])).unwrap_or(best)
}

/// Bartlett's statistic, which is on one scale however many markers are `given`.
fn evidence(share: f64, design: &Design, given: usize) -> f64 {
    let freedom = design.freedom() as f64 - given as f64 - 0.5 * design.class_freedom() as f64;
    -freedom.max(0.0) * libm::log((1.0 - share).max(ROUNDING))
}

fn most_alike(whole: &[Parts], marker: usize, taken: &[usize]) -> Option<usize> {
    let likeness = taken.iter().map(|&other| vector::dot(&whole[marker].within, &whole[other].within).abs());
    taken.get(stats::argmax(&likeness.collect::<Vec<_>>())).copied()
}

/// The evidence of the best candidate under each shuffle of the classes.
pub struct Noise {
    best: Vec<f64>,
}

impl Noise {
    pub fn draw(candidates: &Candidates, design: &Design, shuffles: usize, mut random: Random) -> Self {
        let rows: Vec<&[f32]> = candidates.ranks.rows().collect();
        let shares = (0..shuffles).map(|_| design.best_share_by_chance(&rows, &mut random));
        Self { best: shares.map(|share| evidence(share + ROUNDING * share, design, 0)).collect() }
    }

    fn p(&self, evidence: f64) -> f64 {
        let as_good = self.best.iter().filter(|&&best| best >= evidence || evidence < NOTHING_NEW).count();
        (as_good + 1) as f64 / (self.best.len() + 1) as f64
    }
}

/// A marker's ranks, and what the classes leave of them.
#[derive(Clone)]
struct Parts {
    total: Vec<f64>,
    within: Vec<f64>,
}

impl Parts {
    fn of(total: Vec<f64>, design: &Design) -> Self {
        Self { within: design.within_classes(&total), total }
    }

    /// Of its variance, what the classes explain.
    fn share(&self) -> f64 {
        let total = vector::dot(&self.total, &self.total);
        if total > NOTHING_NEW { (1.0 - vector::dot(&self.within, &self.within) / total).max(0.0) } else { 0.0 }
    }

    fn take_out(&mut self, other: &Self) {
        for (own, other) in [(&mut self.total, &other.total), (&mut self.within, &other.within)] {
            let length = vector::dot(other, other);
            if length > NOTHING_NEW {
                let slope = vector::dot(own, other) / length;
                vector::add_scaled(own, -slope, other);
            }
        }
    }

    /// Whether what is left of a marker sets the classes apart the other way round than the `whole` of it did.
    fn opposes(&self, whole: &Self) -> bool {
        vector::dot(&self.total, &whole.total) < vector::dot(&self.total, &whole.within)
    }
}
