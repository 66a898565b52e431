//! How likely a mass is to meet one of many others by luck.

use crate::math::stats;
use crate::spectrum::MzRange;

/// Masses crowd in some parts of a spectrum, so only those within this share of the m/z are counted.
const NEIGHBOURHOOD: f64 = 0.1;

/// The share of the axis around `mz`, as far as the study covers it, that lies within one of the `targets`.
pub fn chance_of_a_hit(mz: f64, targets: &[MzRange], study: MzRange) -> f64 {
    let low = (mz - NEIGHBOURHOOD * mz).max(study.low);
    let high = (mz + NEIGHBOURHOOD * mz).min(study.high);
    let mut near: Vec<MzRange> = targets.iter().copied().filter(|one| one.high > low && one.low < high).collect();
    stats::sort_by(&mut near, |a, b| a.low.total_cmp(&b.low));
    let mut covered = 0.0;
    let mut reached = low;
    for target in near {
        let end = target.high.min(high);
        covered += (end - target.low.max(reached)).max(0.0);
        reached = reached.max(end);
    }
    if high > low { covered / (high - low) } else { 1.0 }
}
