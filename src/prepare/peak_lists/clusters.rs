//! Where the peaks of many lists gather.

use crate::math::stats;
use crate::prepare::mass_shift::within;
use crate::spectrum::Ppm;

struct Cluster {
    centre: f64,
    peaks: usize,
}

/// The centres of the clusters with at least `fewest` peaks, the fullest first. The densest place is taken first, with
/// the peaks around it, so no two clusters split one peak.
pub fn centres(mut peaks: Vec<f64>, Ppm(tolerance): Ppm, fewest: usize) -> Vec<f64> {
    peaks.sort_unstable_by(f64::total_cmp);
    let around = |mz: f64, widths: f64| within(&peaks, mz, widths * tolerance);
    let densities: Vec<f64> = peaks.iter().map(|&mz| around(mz, 0.5).len() as f64).collect();
    let mut is_taken = vec![false; peaks.len()];
    let mut clusters = Vec::new();
    for seed in stats::descending(&densities) {
        if is_taken[seed] {
            continue;
        }
        let centre = stats::mean(&peaks[around(peaks[seed], 0.5)]);
        let members = around(centre, 1.0).filter(|&peak| !is_taken[peak]).count();
        is_taken[around(centre, 1.5)].fill(true);
        if members >= fewest {
            clusters.push(Cluster { centre, peaks: members });
        }
    }
    stats::sort_by(&mut clusters, |a, b| b.peaks.cmp(&a.peaks));
    clusters.iter().map(|cluster| rounded(cluster.centre)).collect()
}

/// Finer than any instrument, and short in a saved model.
pub fn rounded(mz: f64) -> f64 {
    (mz * 1e5).round() / 1e5
}

pub fn rising(mut masses: Vec<f64>) -> Vec<f64> {
    masses.sort_unstable_by(f64::total_cmp);
    masses
}
