//! Estimates from the lists themselves how far one peak wanders, and where the peaks gather.

use super::shift::{aligned, matches, nearest, ppm};
use crate::features::Bins;
use crate::math::stats;
use crate::spectrum::{Axis, MzRange, Ppm, Trace};

/// Of each list, this many of the tallest peaks serve to align it.
const TALLEST: usize = 30;
const MOST_LANDMARKS: usize = 100;
const MOST_BINS: usize = 5000;
/// The drift and the landmarks are judged on this many lists.
const SAMPLE: usize = 200;
/// Lists that were binned before agree exactly, and rounded ones nearly so.
const NARROWEST: f64 = 5.0;
const WIDEST: f64 = 3000.0;
/// A bin needs a peak in this share of the lists, and in two at least.
const RAREST: f64 = 0.02;

struct Cluster {
    centre: f64,
    peaks: usize,
}

/// `None` if the lists share no peak within the range.
pub fn fit_bins(lists: &[&Trace], range: MzRange) -> Option<Bins> {
    let sample: Vec<&Trace> = stats::spread_over(lists.len(), SAMPLE).map(|index| lists[index]).collect();
    let tallest: Vec<Vec<f64>> = sample.iter().map(|list| tallest_peaks(list)).collect();
    let search = search_width(&tallest);
    let landmarks = centres(clusters(tallest.concat(), search, (sample.len() / 10).max(2)), MOST_LANDMARKS);
    let tolerance = tolerance(&sample, &landmarks, search);

    let pooled = lists.iter().flat_map(|list| aligned(list, &landmarks, search)).filter(|&mz| range.contains(mz));
    let fewest = ((RAREST * lists.len() as f64).ceil() as usize).max(2);
    let centres = centres(clusters(pooled.collect(), tolerance, fewest), MOST_BINS);
    (!centres.is_empty()).then(|| Bins { centres: Axis::new(centres), tolerance, landmarks, search })
}

/// In rising order of m/z.
fn tallest_peaks(list: &Trace) -> Vec<f64> {
    let heights: Vec<f64> = list.values.iter().map(|&value| value.into()).collect();
    let mut peaks = stats::descending(&heights);
    peaks.truncate(TALLEST);
    peaks.sort_unstable();
    peaks.into_iter().map(|peak| list.axis.mz()[peak]).collect()
}

/// From how far the tall peaks of two lists lie apart. Only the closest quarter counts, since samples that differ
/// share few of them.
fn search_width(tallest: &[Vec<f64>]) -> Ppm {
    let mut distances = Vec::new();
    for (index, own) in tallest.iter().enumerate() {
        for step in [1, tallest.len().div_ceil(2)] {
            let other = &tallest[(index + step) % tallest.len()];
            let offsets = own.iter().filter_map(|&mz| Some(ppm(mz, other[nearest(other, mz)?]).abs()));
            distances.push(stats::quantile(offsets, 0.25));
        }
    }
    distances.retain(|&distance| distance < WIDEST);
    Ppm((3.0 * stats::quantile(distances, 0.75)).clamp(NARROWEST, WIDEST))
}

/// Four robust deviations of what the alignment leaves, or more where its tails are long. A bin that is too narrow
/// splits a peak in two, and which half a list falls in can then pass for a marker.
fn tolerance(sample: &[&Trace], landmarks: &[f64], search: Ppm) -> Ppm {
    let mut residuals = Vec::new();
    for list in sample {
        let shifted = aligned(list, landmarks, search);
        residuals.extend(matches(list, landmarks, search).iter().map(|one| ppm(shifted[one.peak], one.landmark).abs()));
    }
    if residuals.is_empty() {
        return search;
    }
    let by_middle = 4.0 * stats::MAD_TO_SD * stats::median(residuals.iter().copied());
    // The two agree for normal errors. Wrong matches lengthen the tail, so it is held to the search's width.
    let by_tail = (2.0 * stats::quantile(residuals, 0.95)).min(search.0);
    Ppm(by_middle.max(by_tail).clamp(NARROWEST, WIDEST))
}

/// The densest place first. Each takes the peaks around it, so no two clusters split one peak.
fn clusters(mut peaks: Vec<f64>, Ppm(tolerance): Ppm, fewest: usize) -> Vec<Cluster> {
    peaks.sort_unstable_by(f64::total_cmp);
    let around = |mz: f64, widths: f64| {
        let reach = widths * 1e-6 * tolerance * mz.abs();
        peaks.partition_point(|&other| other < mz - reach)..peaks.partition_point(|&other| other <= mz + reach)
    };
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
    clusters
}

/// Of the fullest clusters, in rising order.
fn centres(mut clusters: Vec<Cluster>, most: usize) -> Vec<f64> {
    stats::sort_by(&mut clusters, |a, b| b.peaks.cmp(&a.peaks));
    let mut centres: Vec<f64> =
        clusters.iter().take(most).map(|cluster| (cluster.centre * 1e5).round() / 1e5).collect();
    centres.sort_unstable_by(f64::total_cmp);
    centres
}
