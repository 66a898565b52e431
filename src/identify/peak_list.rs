//! The peaks that stand for a spectrum, or for several replicates together.

use crate::math::stats;
use serde::{Deserialize, Serialize};

/// The highest are kept. More would add noise: it is the number in a Biotyper entry too.
const MOST_PEAKS: usize = 70;
/// As a share of the m/z. Nearer peaks are one to a linear instrument.
pub const SAME_PEAK: f64 = 1.5e-3;
/// A peak of fewer of the replicates than this is not kept.
const LEAST_FREQUENCY: f64 = 0.25;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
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

impl Peak {
    /// The root keeps the few highest peaks from deciding alone.
    pub fn weight(&self) -> f64 {
        self.frequency * self.height.sqrt()
    }
}

impl PeakList {
    /// Keeps the weightiest of `peaks` that stand apart.
    pub fn new(mut peaks: Vec<Peak>, range: [f64; 2]) -> Self {
        stats::sort_by(&mut peaks, |a, b| b.weight().total_cmp(&a.weight()));
        let mut kept: Vec<Peak> = Vec::new();
        for peak in peaks {
            if kept.len() < MOST_PEAKS && kept.iter().all(|other| (peak.mz / other.mz - 1.0).abs() > SAME_PEAK) {
                kept.push(peak);
            }
        }
        let highest = kept.iter().map(|peak| peak.height).fold(0.0, f64::max);
        kept.iter_mut().for_each(|peak| peak.height /= highest);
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

    /// `shift` is a share of the m/z.
    pub fn shifted(&self, shift: f64) -> Self {
        let peaks = self.peaks.iter().map(|&peak| Peak { mz: peak.mz * (1.0 + shift), ..peak });
        Self { peaks: peaks.collect(), range: self.range }
    }

    /// False if a loaded list could not be matched safely.
    pub fn is_sound(&self) -> bool {
        let is_share = |value: f64| value > 0.0 && value <= 1.0;
        (1..=MOST_PEAKS).contains(&self.peaks.len())
            && self.peaks.is_sorted_by(|a, b| a.mz < b.mz)
            && self.peaks.iter().all(|peak| peak.mz > 0.0 && is_share(peak.height) && is_share(peak.frequency))
    }
}
