//! Estimates from the lists themselves how far one peak wanders, and where the peaks gather.

use super::clusters::{centres, rising, rounded};
use super::families::{Family, families};
use super::shift::{Settled, aligned, tallest_masses};
use super::tolerance::{NARROWEST, WIDEST, tolerance};
use crate::features::Bins;
use crate::math::stats;
use crate::prepare::mass_shift::{Line, find_shift_among, ppm};
use crate::spectrum::{Axis, MzRange, Ppm, Trace};

/// Of one family of lists, and of all together.
const MOST_LANDMARKS: usize = 100;
const MOST_BINS: usize = 5000;
/// The drift and the landmarks are judged on this many lists.
const SAMPLE: usize = 300;
/// A bin needs a peak in this share of the lists, and in two at least.
const RAREST: f64 = 0.02;
/// A landmark's peak is looked for within this many deviations of two lists' peaks from each other.
const SEARCH_DEVIATIONS: f64 = 4.0;

/// `None` if the lists share no peak within the range.
pub fn fit_bins(lists: &[&Trace], range: MzRange) -> Option<Bins> {
    let sample: Vec<usize> = stats::spread_over(lists.len(), SAMPLE).collect();
    let families = families(&sample.iter().map(|&index| tallest_masses(lists[index])).collect::<Vec<_>>());
    let search = search_width(&families);
    let pooled_tall = families.iter().flat_map(|family| family.lists.concat());
    let landmarks = rising(common_peaks(pooled_tall.collect(), sample.len(), search));
    let families = landmarks_by_family(&families, search);

    let aligned: Vec<Settled> = lists.iter().map(|list| aligned(list, &families, &landmarks, search)).collect();
    let tolerance = tolerance(&sample.iter().map(|&index| &aligned[index]).collect::<Vec<_>>(), search);

    let pooled = aligned.into_iter().flat_map(|list| list.mz).filter(|&mz| range.contains(mz));
    let fewest = ((RAREST * lists.len() as f64).ceil() as usize).max(2);
    let mut centres = centres(pooled.collect(), tolerance, fewest);
    centres.truncate(MOST_BINS);
    let centres = Axis::new(rising(centres));
    (centres.len() > 0).then_some(Bins { centres, tolerance, landmarks, search, families })
}

/// Those of the tall `peaks` of so many lists that a tenth of them share, the commonest first.
fn common_peaks(peaks: Vec<f64>, lists: usize, search: Ppm) -> Vec<f64> {
    let mut common = centres(peaks, search, (lists / 10).max(2));
    common.truncate(MOST_LANDMARKS);
    common
}

/// Each on the calibration of a larger family, if it shares enough peaks with one.
fn landmarks_by_family(families: &[Family], search: Ppm) -> Vec<Vec<f64>> {
    let mut by_family: Vec<Vec<f64>> = Vec::new();
    for family in families {
        let common = common_peaks(family.lists.concat(), family.lists.len(), search);
        let line = find_shift_among(&common, &by_family).map_or(Line::level(0.0), |(_, found)| found.line);
        by_family.push(rising(common.into_iter().map(|mz| rounded(line.undo(mz))).collect()));
    }
    by_family.retain(|landmarks| !landmarks.is_empty());
    by_family
}

fn search_width(families: &[Family]) -> Ppm {
    let scatters = families.iter().flat_map(|family| &family.scatters).map(|&Ppm(scatter)| scatter);
    let by_scatter = SEARCH_DEVIATIONS * stats::median(scatters);
    let by_distances = families.iter().map(|family| distances_between(&family.lists));
    Ppm(by_scatter.max(3.0 * stats::quantile(by_distances.flatten(), 0.75)).clamp(NARROWEST, WIDEST))
}

/// How far the peaks of two lists lie apart, which also serves lists that are too short to form a family. Only the
/// closest quarter counts, since samples that differ share few peaks.
fn distances_between(lists: &[Vec<f64>]) -> Vec<f64> {
    let mut distances = Vec::new();
    for (index, own) in lists.iter().enumerate() {
        for step in [1, lists.len().div_ceil(2)] {
            let other = rising(lists[(index + step) % lists.len()].clone());
            let offsets = own.iter().filter_map(|&mz| Some(ppm(mz, other[stats::nearest(&other, mz)?]).abs()));
            distances.push(stats::quantile(offsets, 0.25));
        }
    }
    distances.retain(|&distance| distance < WIDEST);
    distances
}
