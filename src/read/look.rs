//! Whether numbers are the points of a profile or picked peaks: by how they lie, and by how smoothly they run.

use crate::math::{Share, stats};

/// Neighbours are held against points this far apart. A slow trend hardly shows over it, and a peak does.
const FAR: usize = 8;
/// Profiles have a [`roughness`] below 0.4 even in bins of 30 Da. Tables of peaks have about 1, and seldom under 0.6.
const ROUGHEST_PROFILE: f64 = 0.5;
/// Uneven steps speak for picked peaks, so it takes smoother values, and this many, to show a profile.
const ROUGHEST_UNEVEN_PROFILE: f64 = 0.25;
const FEWEST_UNEVEN_POINTS: usize = 100;
/// Fewer points than this cannot show the shape of any peak.
const FEWEST_POINTS: usize = 25;
/// Peaks that lie evenly are a whole number of daltons apart, give or take the error of measuring.
const SMALLEST_STEP_BETWEEN_PEAKS: f64 = 0.8;
/// Neighbouring peaks commonly differ by more than this factor, and a baseline's noise does not.
const USUAL_JUMP_BETWEEN_PEAKS: f64 = 1.35;
/// The highest of many peaks stands this many times above their median, unlike the highest point of noise.
const TOP_OF_PEAKS: f64 = 5.0;
/// Rounded m/z can double a fine step, but not a coarse one.
const COARSE_STEP_DA: f64 = 4.0;
const MOST_CHANGE_OF_FINE_STEP: f64 = 2.2;
const MOST_CHANGE_OF_COARSE_STEP: f64 = 1.4;
/// Of a profile's steps. The rest may be gaps.
const USUALLY_STEADY: Share = Share::of(4, 5);
/// A profile whose zeros were dropped is erratic too, but has more points than this, and closer ones.
const MOST_PEAKS: usize = 5000;
const CLOSEST_RELATIVE_GAP: f64 = 2e-4;
/// Fewer can be erratic by rounding, unless they lie far apart.
const FEWEST_STEPS: usize = 4;
const FAR_APART_DA: f64 = 20.0;

/// The squared differences of neighbours over those of points [`FAR`] apart, on square roots so that no one peak decides.
fn roughness(rows: &[&[f32]]) -> f64 {
    let (mut near, mut far) = (0.0, 0.0);
    for row in rows {
        let roots: Vec<f64> = row.iter().map(|&value| f64::from(value.abs().sqrt().copysign(value))).collect();
        near += mean_squared_difference(&roots, 1);
        far += mean_squared_difference(&roots, FAR);
    }
    if far > 0.0 { near / far } else { 1.0 }
}

fn mean_squared_difference(values: &[f64], distance: usize) -> f64 {
    let pairs = values.iter().zip(values.iter().skip(distance));
    let count = pairs.len().max(1);
    pairs.map(|(one, other)| (one - other) * (one - other)).sum::<f64>() / count as f64
}

/// Whether the `rows`, which lie on one rising axis, run as smoothly as profiles.
pub fn are_profiles(is_uneven: bool, rows: &[&[f32]]) -> bool {
    let Some(points) = rows.first().map(|row| row.len()) else { return false };
    let (fewest, roughest) =
        if is_uneven { (FEWEST_UNEVEN_POINTS, ROUGHEST_UNEVEN_PROFILE) } else { (FEWEST_POINTS, ROUGHEST_PROFILE) };
    // Noise can hide the peaks of each spectrum, but not those of their mean.
    let is_mean_smooth = || roughness(&[&crate::math::vector::mean_of_rows(points, rows)]) < roughest;
    points >= fewest && (roughness(rows) < roughest || is_mean_smooth())
}

/// For a spectrum that comes alone. It may be a blank, which is all noise, so being rough does not make it a list.
pub fn is_peak_list(mz: &[f64], is_uneven: bool, values: &[f32]) -> bool {
    if is_uneven { !are_profiles(true, &[values]) } else { are_even_peaks(mz, values) }
}

/// Such as those of small molecules, one at each nominal mass.
fn are_even_peaks(mz: &[f64], values: &[f32]) -> bool {
    let [first, .., last] = mz else { return false };
    if values.len() < FEWEST_POINTS || (last - first) / (mz.len() as f64) < SMALLEST_STEP_BETWEEN_PEAKS {
        return false;
    }
    let tried = || stats::spread_over(values.len() - 1, 500);
    let jump = |point: usize| {
        let (one, other) = (f64::from(values[point]), f64::from(values[point + 1]));
        one.max(other) / one.min(other)
    };
    let heights = || tried().map(|point| f64::from(values[point]));
    heights().all(|height| height > 0.0)
        && stats::median(tried().map(jump)) > USUAL_JUMP_BETWEEN_PEAKS
        && heights().fold(0.0, f64::max) > TOP_OF_PEAKS * stats::median(heights())
        && !are_profiles(false, &[values])
}

/// A profile's step changes slowly, while the gaps between picked peaks are erratic.
pub fn is_uneven(mz: &[f64]) -> bool {
    let triples =
        stats::spread_over(mz.len().saturating_sub(2), 1000).map(|i| (mz[i + 1] - mz[i], mz[i + 2] - mz[i + 1], mz[i]));
    let triples: Vec<_> = triples.filter(|&(a, b, _)| a > 0.0 && b > 0.0).collect();
    let steady = triples.iter().filter(|&&(a, b, _)| is_steady(a, b)).count();
    let dense = mz.len() > MOST_PEAKS
        && stats::median(triples.iter().map(|&(step, _, mz)| step / mz.abs())) < CLOSEST_RELATIVE_GAP;
    let are_enough = triples.len() >= FEWEST_STEPS || triples.iter().any(|&(a, b, _)| a.max(b) > FAR_APART_DA);
    are_enough && !USUALLY_STEADY.is_reached(steady, triples.len()) && !dense
}

fn is_steady(step: f64, next: f64) -> bool {
    let (smaller, larger) = (step.min(next), step.max(next));
    let most_change = if smaller > COARSE_STEP_DA { MOST_CHANGE_OF_COARSE_STEP } else { MOST_CHANGE_OF_FINE_STEP };
    larger < smaller * most_change
}
