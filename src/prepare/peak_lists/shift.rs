//! Moves one list onto the landmarks, by a shift in ppm that changes evenly with m/z.

use crate::math::stats;
use crate::spectrum::{Ppm, Trace};

/// Fewer matches give no shift, and fewer than twice as many no slope.
const FEWEST_MATCHES: usize = 3;

pub fn ppm(mz: f64, reference: f64) -> f64 {
    1e6 * (mz - reference) / reference.abs().max(1e-9)
}

/// The position of the value of `rising` that is closest to `mz`.
pub fn nearest(rising: &[f64], mz: f64) -> Option<usize> {
    let above = rising.partition_point(|&other| other < mz);
    let neighbours = above.saturating_sub(1)..(above + 1).min(rising.len());
    neighbours.min_by(|&a, &b| (rising[a] - mz).abs().total_cmp(&(rising[b] - mz).abs()))
}

pub struct Match {
    pub landmark: f64,
    /// Its position in the list.
    pub peak: usize,
    pub offset_ppm: f64,
}

/// Each landmark with the tallest peak near it, which is the least likely to be noise.
pub fn matches(list: &Trace, landmarks: &[f64], Ppm(search): Ppm) -> Vec<Match> {
    let found = landmarks.iter().filter_map(|&landmark| {
        let reach = 1e-6 * search * landmark.abs();
        let peak = list
            .axis
            .between(landmark - reach, landmark + reach)
            .max_by(|&a, &b| list.values[a].total_cmp(&list.values[b]))?;
        Some(Match { landmark, peak, offset_ppm: ppm(list.axis.mz()[peak], landmark) })
    });
    found.collect()
}

/// The list's m/z values after the shift. The line is Theil's, so a few wrong matches do not move it.
pub fn aligned(list: &Trace, landmarks: &[f64], search: Ppm) -> Vec<f64> {
    let matches = matches(list, landmarks, search);
    if matches.len() < FEWEST_MATCHES {
        return list.axis.mz().to_vec();
    }
    let (lower, upper) = matches.split_at(matches.len() / 2);
    let slopes =
        lower.iter().zip(upper).map(|(a, b)| (b.offset_ppm - a.offset_ppm) / (b.landmark - a.landmark).max(1e-9));
    let slope = if lower.len() >= FEWEST_MATCHES { stats::median(slopes) } else { 0.0 };
    let intercept = stats::median(matches.iter().map(|one| one.offset_ppm - slope * one.landmark));
    // Beyond the outermost matches the line is a guess, so it levels off there.
    let offset_at = |mz: f64| intercept + slope * mz.clamp(matches[0].landmark, matches[matches.len() - 1].landmark);
    list.axis.mz().iter().map(|&mz| mz * (1.0 - 1e-6 * offset_at(mz))).collect()
}
