//! The peaks that stand for a spectrum, or for several replicates together.

use crate::math::stats;
use serde::{Deserialize, Serialize};

/// The highest are kept. More would add noise: it is the number in a Biotyper entry too.
const MOST_PEAKS: usize = 70;
/// As a share of the m/z. Nearer peaks are one to a linear instrument.
pub const SAME_PEAK: f64 = 1.5e-3;
/// A peak of fewer of the replicates than this is not kept.
const LEAST_FREQUENCY: f64 = 0.25;
/// The deviation of the logarithms of the heights is about 1 in a raw spectrum. Under this, they have been compressed,
/// as by the square root that MALDIquant's users take.
const LEAST_SPREAD: f64 = 0.8;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(from = "[f64; 3]", into = "[f64; 3]")]
pub struct Peak {
    pub mz: f64,
    /// Relative to the highest.
    pub height: f64,
    /// The share of the replicates that have it.
    pub frequency: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PeakList {
    /// By rising m/z.
    pub peaks: Vec<Peak>,
    /// The lowest and the highest m/z at which a peak could have been seen.
    pub range: [f64; 2],
}

impl From<[f64; 3]> for Peak {
    fn from([mz, height, frequency]: [f64; 3]) -> Self {
        Self { mz, height, frequency }
    }
}

impl From<Peak> for [f64; 3] {
    fn from(peak: Peak) -> Self {
        [peak.mz, peak.height, peak.frequency]
    }
}

/// Further digits would only make a saved library three times as large.
fn rounded(value: f64) -> f64 {
    const STEPS_IN_ONE: f64 = 1e5;
    (value * STEPS_IN_ONE).round().max(1.0) / STEPS_IN_ONE
}

impl PeakList {
    /// Keeps the highest and commonest of `peaks` that stand apart.
    pub fn new(mut peaks: Vec<Peak>, range: [f64; 2]) -> Self {
        let standing = |peak: &Peak| peak.frequency * peak.height.sqrt();
        stats::sort_by(&mut peaks, |a, b| standing(b).total_cmp(&standing(a)));
        let mut kept: Vec<Peak> = Vec::new();
        for peak in peaks {
            if kept.len() < MOST_PEAKS && kept.iter().all(|other| (peak.mz / other.mz - 1.0).abs() > SAME_PEAK) {
                kept.push(peak);
            }
        }
        let highest = kept.iter().map(|peak| peak.height).fold(0.0, f64::max);
        for peak in &mut kept {
            *peak = [peak.mz, peak.height / highest, peak.frequency].map(rounded).into();
        }
        stats::sort_by(&mut kept, |a, b| a.mz.total_cmp(&b.mz));
        Self { peaks: kept, range }
    }

    /// Of replicates that are shifted onto one another already.
    pub fn consensus(replicates: &[Self]) -> Self {
        let mut all: Vec<Peak> = replicates.iter().flat_map(|list| list.peaks.iter().copied()).collect();
        stats::sort_by(&mut all, |a, b| a.mz.total_cmp(&b.mz));
        let mut merged = Vec::new();
        let mut rest = &all[..];
        while let Some(first) = rest.first() {
            let (same, later) = rest.split_at(rest.partition_point(|peak| peak.mz <= first.mz * (1.0 + SAME_PEAK)));
            merged.push(Peak {
                mz: stats::median(same.iter().map(|peak| peak.mz)),
                height: same.iter().map(|peak| peak.height).sum::<f64>() / same.len() as f64,
                frequency: (same.len() as f64 / replicates.len() as f64).min(1.0),
            });
            rest = later;
        }
        let least = LEAST_FREQUENCY.min(merged.iter().map(|peak| peak.frequency).fold(0.0, f64::max));
        merged.retain(|peak| peak.frequency >= least);
        let ends = |side: usize| replicates.iter().map(move |list| list.range[side]);
        Self::new(merged, [ends(0).fold(f64::INFINITY, f64::min), ends(1).fold(0.0, f64::max)])
    }

    /// What each peak counts for. The root keeps the few highest from deciding alone, unless it has been taken already.
    pub fn weights(&self) -> Vec<f64> {
        let logarithms: Vec<f64> = self.peaks.iter().map(|peak| libm::log(peak.height)).collect();
        let power = 0.5 * (LEAST_SPREAD / stats::deviation(&logarithms).max(1e-9)).clamp(1.0, 2.0);
        self.peaks.iter().map(|peak| peak.frequency * libm::pow(peak.height, power)).collect()
    }

    /// `shift` is a share of the m/z.
    pub fn shifted(&self, shift: f64) -> Self {
        let peaks = self.peaks.iter().map(|&peak| Peak { mz: peak.mz * (1.0 + shift), ..peak });
        Self { peaks: peaks.collect(), range: self.range }
    }

    /// False if a loaded list could not be matched safely.
    pub fn is_consistent(&self) -> bool {
        let is_share = |value: f64| value > 0.0 && value <= 1.0;
        (1..=MOST_PEAKS).contains(&self.peaks.len())
            && self.peaks.is_sorted_by(|a, b| a.mz < b.mz)
            && self.peaks.iter().all(|peak| peak.mz > 0.0 && is_share(peak.height) && is_share(peak.frequency))
    }
}
