//! From lists of picked peaks to one column for each peak that they share. Nothing here sees labels.

mod fit;
mod shift;

use crate::features::Bins;
use crate::spectrum::Trace;
pub use fit::fit_bins;

/// A bin with no peak holds zero, and one with several their greatest.
pub fn onto_bins(bins: &Bins, list: &Trace) -> Vec<f32> {
    let centres = bins.centres.mz();
    let mut row = vec![0.0_f32; centres.len()];
    for (mz, &value) in shift::aligned(list, &bins.landmarks, bins.search).into_iter().zip(list.values.iter()) {
        if let Some(bin) =
            shift::nearest(centres, mz).filter(|&bin| shift::ppm(mz, centres[bin]).abs() <= bins.tolerance.0)
        {
            row[bin] = row[bin].max(value);
        }
    }
    row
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
        for (drift, jitter) in [(0.0, 0.0), (30.0, 3.0), (300.0, 20.0), (1000.0, 100.0)] {
            let mut random = Random::new(1, "lists", 0);
            let masses: Vec<f64> =
                (0..40).map(|peak| 2100.0 + 240.0 * f64::from(peak) + random.between(0.0, 100.0)).collect();
            let lists: Vec<Trace> = (0..30).map(|_| list(&masses, drift, jitter, &mut random)).collect();
            let bins = fit_bins(&lists.iter().collect::<Vec<_>>(), MzRange { low: 0.0, high: f64::MAX }).unwrap();
            assert!((2.0 * jitter..=8.0 * jitter + 10.0).contains(&bins.tolerance.0), "{jitter}: {:?}", bins.tolerance);
            let first = onto_bins(&bins, &lists[0]);
            let fresh = onto_bins(&bins, &list(&masses, drift, jitter, &mut random));
            let alike = first.iter().zip(&fresh).filter(|(one, other)| one == other && **one >= 100.0).count();
            assert!(alike >= 39, "{jitter}: {alike}");
        }
    }
}
