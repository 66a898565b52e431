//! How wide the bins must be. One that is too narrow splits a peak in two, and which half a list falls in can then pass
//! for a marker.

use super::clusters::centres;
use super::shift::Settled;
use crate::math::stats;
use crate::prepare::mass_shift::ppm;
use crate::spectrum::Ppm;

/// Lists that were binned before agree exactly, and rounded ones nearly so.
pub const NARROWEST: f64 = 5.0;
pub const WIDEST: f64 = 3000.0;
const WIDENING: f64 = 1.5;
/// A peak spills out of its bin if this share of the lists, and two at least, just miss it.
const SPILLING_LISTS: f64 = 0.01;
/// Of the common peaks. Fewer may be true variants, whose mass differs between subjects.
const SPILLING_PEAKS: f64 = 0.02;
const FEWEST_SPILLING_PEAKS: usize = 3;
/// So many tolerances away, a list's nearest peak is another one. Near misses must outnumber those by this factor.
const FAR: f64 = 6.0;
const OVER_CHANCE: usize = 3;

/// The landmarks set it first. They are the tallest peaks, and so the most precise, and it grows until the others fit too.
pub fn tolerance(sample: &[&Settled], search: Ppm) -> Ppm {
    let Ppm(mut tolerance) = of_landmarks(sample, search);
    let pooled = sample.iter().flat_map(|list| list.mz.iter().copied());
    let common = centres(pooled.collect(), Ppm(tolerance), (sample.len() / 4).max(2));
    let misses: Vec<Vec<f64>> = common.iter().map(|&centre| misses(sample, centre)).collect();
    while tolerance < WIDEST && spills(&misses, tolerance) {
        tolerance *= WIDENING;
    }
    Ppm(tolerance.min(WIDEST))
}

/// Four robust deviations of what the alignment leaves, or more where its tails are long.
fn of_landmarks(sample: &[&Settled], search: Ppm) -> Ppm {
    let mut residuals = Vec::new();
    for list in sample {
        residuals.extend(list.pairs.iter().map(|&(landmark, peak)| ppm(list.mz[peak], landmark).abs()));
    }
    if residuals.is_empty() {
        return search;
    }
    let by_middle = 4.0 * stats::MAD_TO_SD * stats::median(residuals.iter().copied());
    // The two agree for normal errors. Wrong matches lengthen the tail, so it is held to the search's width.
    let by_tail = (2.0 * stats::quantile(residuals, 0.95)).min(search.0);
    Ppm(by_middle.max(by_tail).clamp(NARROWEST, WIDEST))
}

/// How far each list's nearest peak lies from `centre`, in ppm.
fn misses(sample: &[&Settled], centre: f64) -> Vec<f64> {
    sample.iter().filter_map(|list| Some(ppm(list.mz[stats::nearest(&list.mz, centre)?], centre).abs())).collect()
}

/// Whether many peaks have lists that miss them by up to one more tolerance, and more than stray peaks would explain.
fn spills(misses_by_peak: &[Vec<f64>], tolerance: f64) -> bool {
    let peaks_missed_from = |start: f64| {
        let is_missed = |misses: &&Vec<f64>| {
            let lists = misses.iter().filter(|&&miss| miss > start && miss <= start + tolerance).count();
            lists >= 2 && lists as f64 >= SPILLING_LISTS * misses.len() as f64
        };
        misses_by_peak.iter().filter(is_missed).count()
    };
    let spilling = peaks_missed_from(tolerance);
    spilling >= FEWEST_SPILLING_PEAKS
        && spilling as f64 >= SPILLING_PEAKS * misses_by_peak.len() as f64
        && spilling > OVER_CHANCE * peaks_missed_from(FAR * tolerance)
}
