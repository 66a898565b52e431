//! Moves one list onto the landmarks: first from afar by its tallest peaks, and then finely by all.

use crate::math::stats;
use crate::prepare::mass_shift::{Line, Match, find_shift_among, ppm};
use crate::spectrum::{Axis, Ppm, Trace};

/// Of each list, this many of the tallest peaks serve to align it.
const TALLEST: usize = 30;

/// Positions in the list, the tallest first.
pub fn tallest(list: &Trace) -> Vec<usize> {
    let heights: Vec<f64> = list.values.iter().map(|&value| value.into()).collect();
    let mut peaks = stats::descending(&heights);
    peaks.truncate(TALLEST);
    peaks
}

pub fn tallest_masses(list: &Trace) -> Vec<f64> {
    tallest(list).into_iter().map(|peak| list.axis.mz()[peak]).collect()
}

/// `families` holds the landmarks of each kind of sample, and `pooled` those for a list that fits none of them.
pub fn aligned(list: &Trace, families: &[Vec<f64>], pooled: &[f64], search: Ppm) -> Settled {
    let Some((family, found)) = find_shift_among(&tallest_masses(list), families) else {
        return settled(list, pooled, search);
    };
    let near = Axis::new(list.axis.mz().iter().map(|&mz| found.line.undo(mz)).collect());
    Settled { has_family: true, ..settled(&Trace::new(near, list.values.clone()), &families[family], search) }
}

/// A list after the fine shift.
pub struct Settled {
    pub mz: Vec<f64>,
    /// Each landmark that has a peak near it, with that peak's position in the list.
    pub pairs: Vec<(f64, usize)>,
    pub has_family: bool,
}

/// Each landmark takes the tallest peak near it, which is the least likely to be noise.
fn settled(list: &Trace, landmarks: &[f64], Ppm(search): Ppm) -> Settled {
    let given = list.axis.mz();
    let pairs = landmarks.iter().filter_map(|&landmark| {
        let reach = 1e-6 * search * landmark.abs();
        let near = list.axis.between(landmark - reach, landmark + reach);
        Some((landmark, near.max_by(|&a, &b| list.values[a].total_cmp(&list.values[b]))?))
    });
    let pairs: Vec<(f64, usize)> = pairs.collect();
    let matches = pairs.iter().map(|&(landmark, peak)| Match { landmark, offset_ppm: ppm(given[peak], landmark) });
    let line = Line::through(&matches.collect::<Vec<_>>()).unwrap_or(Line::level(0.0));
    Settled { mz: given.iter().map(|&mz| line.undo(mz)).collect(), pairs, has_family: false }
}
