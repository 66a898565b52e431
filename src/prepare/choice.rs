//! Automatic choice of one stage's technique from its scores (Pelikan and Hauskrecht 2010).

use super::technique::{Stage, Technique};
use crate::math::stats;
use serde::{Deserialize, Serialize};

/// A technique that keeps a smaller share of the peaks is not considered.
const PEAKS_TO_KEEP: f64 = 0.8;
/// Scores that differ by a smaller share are equal, since the spectra are f32.
const ROUNDING: f64 = 1e-6;

/// How many spectra the choice is made on: about two million points.
pub fn sample_size(points: usize) -> usize {
    (2_000_000 / points).clamp(24, 200)
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Candidate {
    pub technique: Technique,
    /// The DR score.
    pub global: f64,
    /// The stage's own score, negated where lower is better.
    pub local: f64,
    pub peaks_kept: f64,
}

impl Candidate {
    pub fn keeps_enough_peaks(&self) -> bool {
        self.peaks_kept >= PEAKS_TO_KEEP
    }
}

/// What the paper calls a stage's performance curve.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct StageScores {
    pub stage: Stage,
    pub candidates: Vec<Candidate>,
    pub chosen: Technique,
}

/// The candidates with both scores scaled to 0..1 over those that keep enough peaks.
pub fn scaled(candidates: &[Candidate]) -> Vec<Candidate> {
    let scaled = candidates.iter().map(|candidate| Candidate {
        global: scale(candidate.global, candidates, |rival| rival.global),
        local: scale(candidate.local, candidates, |rival| rival.local),
        ..*candidate
    });
    scaled.collect()
}

fn scale(score: f64, candidates: &[Candidate], score_of: fn(&Candidate) -> f64) -> f64 {
    let admitted = candidates.iter().filter(|rival| rival.keeps_enough_peaks()).map(score_of);
    let low = admitted.clone().fold(f64::MAX, f64::min);
    let high = admitted.fold(f64::MIN, f64::max);
    if high - low > ROUNDING * high.abs() { (score - low) / (high - low) } else { 0.0 }
}

/// The usual technique, and those whose DR exceeds its own by more than the best of several could by the luck of so few
/// `spectra`. Scaling the scores to 0..1 would otherwise let the least difference decide.
pub fn admitted(candidates: &[Candidate], usual: Technique, spectra: usize) -> Vec<Candidate> {
    let incumbent = candidates.iter().find(|one| one.technique == usual && one.keeps_enough_peaks());
    let to_beat = incumbent.map_or(0.0, |one| one.global * (1.0 + 2.0 / (spectra as f64).sqrt()));
    candidates.iter().filter(|one| one.technique == usual || one.global >= to_beat).cloned().collect()
}

/// The highest ω · global + (1 − ω) · local.
pub fn winner(candidates: &[Candidate], omega: f64) -> Technique {
    let merits: Vec<f64> = scaled(candidates)
        .iter()
        .map(|one| if one.keeps_enough_peaks() { omega * one.global + (1.0 - omega) * one.local } else { -1.0 })
        .collect();
    candidates.get(stats::argmax(&merits)).map_or(Technique::None, |best| best.technique)
}
