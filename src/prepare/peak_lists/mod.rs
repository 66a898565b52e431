//! From lists of picked peaks to one column for each peak that they share. Nothing here sees labels.

mod clusters;
mod families;
mod fit;
mod shift;
mod tolerance;

use super::align::Alignment;
use super::mass_shift::ppm;
use crate::features::Bins;
use crate::math::stats;
use crate::spectrum::Trace;
pub use fit::fit_bins;

/// A bin with no peak holds zero, and one with several their greatest.
pub fn onto_bins(bins: &Bins, list: &Trace) -> (Vec<f32>, Alignment) {
    let aligned = shift::aligned(list, &bins.families, &bins.landmarks, bins.search);
    let mut row = vec![0.0_f32; bins.centres.len()];
    for (&mz, &value) in aligned.mz.iter().zip(list.values.iter()) {
        if let Some(bin) = bin_of(bins, mz) {
            row[bin] = row[bin].max(value);
        }
    }
    if !aligned.has_family && !fills_bins(bins, list, &aligned.mz) {
        return (row, Alignment::default());
    }
    let matches = aligned.pairs.iter().map(|&(landmark, peak)| (landmark, ppm(list.axis.mz()[peak], landmark)));
    let matches: Vec<(f64, f64)> = matches.collect();
    (row, Alignment { shift_ppm: Some(stats::median(matches.iter().map(|&(_, shift)| shift))), matches })
}

fn bin_of(bins: &Bins, mz: f64) -> Option<usize> {
    let centres = bins.centres.mz();
    stats::nearest(centres, mz).filter(|&bin| ppm(mz, centres[bin]).abs() <= bins.tolerance.0)
}

/// A list may be too short, or of too rare a kind, for its shift to be found. It fits all the same if half of its tall
/// peaks do.
fn fills_bins(bins: &Bins, list: &Trace, aligned: &[f64]) -> bool {
    let tall = shift::tallest(list);
    let binned = tall.iter().filter(|&&peak| bin_of(bins, aligned[peak]).is_some()).count();
    binned > 0 && 2 * binned >= tall.len()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::random::Random;
    use crate::spectrum::{Axis, MzRange};

    /// The peaks at `masses`, each as tall as its number, among as many stray ones.
    fn list(masses: &[f64], drift_ppm: f64, jitter_ppm: f64, random: &mut Random) -> Trace {
        let drift = random.between(-drift_ppm, drift_ppm);
        let mut peaks: Vec<(f64, f32)> = Vec::new();
        for (number, mz) in masses.iter().enumerate() {
            peaks.push((mz * (1.0 + 1e-6 * (drift + jitter_ppm * random.normal())), 100.0 + number as f32));
            peaks.push((random.between(2000.0, 12_000.0), 1.0));
        }
        peaks.sort_by(|a, b| a.0.total_cmp(&b.0));
        Trace::new(
            Axis::new(peaks.iter().map(|peak| peak.0).collect()),
            peaks.iter().map(|peak| peak.1).collect::<Vec<_>>(),
        )
    }

    #[test]
    fn each_true_peak_gets_one_bin_at_any_resolution() {
        for (drift, jitter) in [(0.0, 0.0), (30.0, 3.0), (300.0, 20.0), (1000.0, 100.0), (1500.0, 3.0)] {
            let mut random = Random::new(1, "lists", 0);
            let masses: Vec<f64> =
                (0..40).map(|peak| 2100.0 + 240.0 * f64::from(peak) + random.between(0.0, 100.0)).collect();
            let lists: Vec<Trace> = (0..30).map(|_| list(&masses, drift, jitter, &mut random)).collect();
            let bins = fit_bins(&lists.iter().collect::<Vec<_>>(), MzRange { low: 0.0, high: f64::MAX }).unwrap();
            assert!((2.0 * jitter..=8.0 * jitter + 10.0).contains(&bins.tolerance.0), "{jitter}: {:?}", bins.tolerance);
            let first = onto_bins(&bins, &lists[0]).0;
            let fresh = onto_bins(&bins, &list(&masses, drift, jitter, &mut random)).0;
            let alike = first.iter().zip(&fresh).filter(|(one, other)| one == other && **one >= 100.0).count();
            assert!(alike >= 39, "{jitter}: {alike}");
        }
    }
}
