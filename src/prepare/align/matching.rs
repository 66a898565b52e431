//! Finds a spectrum's mass drift from its peaks that match reference masses.

use super::pair::Knots;
use crate::features::Grid;
use crate::math::{linear, peaks, stats};
use crate::spectrum::PeakWidths;

/// How many of a spectrum's strongest peaks are matched.
pub const PEAKS: usize = 60;
/// Calibrants need not be among the strongest.
const PEAKS_FOR_CALIBRANTS: usize = 3 * PEAKS;
/// In deviations of the noise. A lower maximum is no peak.
const LEAST_HEIGHT: f64 = 5.0;
/// How far a match may miss, in half peak widths. It narrows as the fit improves.
const SLACKS: [f64; 4] = [1.5, 1.2, 1.0, 0.6];
/// The share of its votes, so that of two shifts with nearly as many the smaller wins.
const COST_OF_GREATEST_SHIFT: f64 = 0.2;
/// Two peaks agree by chance too often.
const FEWEST_MATCHES: usize = 3;
/// With fewer matches, a line or a parabola would follow their scatter.
const MATCHES_FOR_DEGREE: [usize; 2] = [5, 15];

/// The matches without which an alignment could be chance.
#[derive(Clone, Copy)]
pub enum Need {
    /// A sixth of those that could be.
    Some,
    /// A third, against one other spectrum, which may be of another class.
    Many,
    /// Half of the user's reference masses.
    Half,
}

pub fn peak_masses(grid: &Grid, row: &[f32], count: usize) -> Vec<f64> {
    let half = grid.points(PeakWidths(1.0));
    let least = LEAST_HEIGHT * stats::noise_level(row, half.div_ceil(2));
    let apexes = peaks::strongest(row, half, count, least as f32);
    let mut masses: Vec<f64> =
        apexes.into_iter().map(|apex| grid.axis.interpolate(peaks::centre(row, apex, 3 * half))).collect();
    let mut highest = 0.0;
    masses.retain(|&mz| mz > highest && std::mem::replace(&mut highest, mz) < mz);
    masses
}

/// The relative shift as a polynomial in log m/z, level beyond the matched peaks.
pub struct Drift {
    /// Each matched reference m/z, rising, with the relative shift of the spectrum's peak.
    pub matches: Vec<(f64, f64)>,
    coefficients: Vec<f64>,
    range: (f64, f64),
}

struct Candidate {
    mz: f64,
    shift: f64,
    /// Half the peak width there, relative to m/z.
    tolerance: f64,
}

/// Each reference mass with each of the spectrum's peaks that lies within `reach` of it.
fn candidates(grid: &Grid, own: &[f64], reference: &[f64], reach: f64) -> Vec<Candidate> {
    let axis = &grid.axis;
    let mut candidates = Vec::new();
    for &mz in reference {
        let point = axis.between(mz, mz).start as f64;
        let tolerance = (axis.interpolate(point + 0.5 * grid.peak_width) - axis.interpolate(point)) / mz;
        let near = own[own.partition_point(|&peak| peak < mz * (1.0 - reach))..].iter();
        let shifts = near.map(|peak| peak / mz - 1.0).take_while(|&shift| shift <= reach);
        candidates.extend(shifts.map(|shift| Candidate { mz, shift, tolerance }));
    }
    candidates
}

impl Candidate {
    /// How many pairs agree on its shift.
    fn votes(&self, all: &[Self], reach: f64) -> f64 {
        let agreeing = all.iter().map(|other| (1.0 - ((other.shift - self.shift) / other.tolerance).powi(2)).max(0.0));
        agreeing.sum::<f64>() * (1.0 - COST_OF_GREATEST_SHIFT * self.shift.abs() / reach)
    }
}

impl Need {
    fn least_matches(self, grid: &Grid, own_peaks: usize, reference: &[f64]) -> usize {
        let possible = own_peaks.min(reference.len());
        match self {
            Self::Some => (possible / 6).max(FEWEST_MATCHES),
            Self::Many => (possible / 3).max(FEWEST_MATCHES),
            Self::Half => reference.iter().filter(|&&mz| grid.axis.range().contains(mz)).count().div_ceil(2),
        }
    }
}

impl Drift {
    pub fn find(grid: &Grid, row: &[f32], reference: &[f64], max_ppm: f64, need: Need) -> Option<Self> {
        let own = peak_masses(grid, row, if let Need::Half = need { PEAKS_FOR_CALIBRANTS } else { PEAKS });
        let reach = 1e-6 * max_ppm;
        let candidates = candidates(grid, &own, reference, reach);
        let votes: Vec<f64> = candidates.iter().map(|one| one.votes(&candidates, reach)).collect();
        let start = candidates.get(stats::argmax(&votes))?;
        let mut drift = Self { matches: Vec::new(), coefficients: vec![start.shift], range: (start.mz, start.mz) };
        for slack in SLACKS {
            drift = drift.refit(&candidates, slack)?;
        }
        (drift.matches.len() >= need.least_matches(grid, own.len(), reference)).then_some(drift)
    }

    /// Matches each reference mass to its nearest peak under the present drift, and fits again.
    fn refit(&self, candidates: &[Candidate], slack: f64) -> Option<Self> {
        let miss = |candidate: &Candidate| (candidate.shift - self.at(candidate.mz)).abs() / candidate.tolerance;
        let nearest = candidates.chunk_by(|a, b| a.mz == b.mz).filter_map(|rivals| {
            rivals.iter().min_by(|a, b| miss(a).total_cmp(&miss(b))).filter(|best| miss(best) <= slack)
        });
        let matches: Vec<(f64, f64)> = nearest.map(|found| (found.mz, found.shift)).collect();
        let mut drift = Self { range: (matches.first()?.0, matches.last()?.0), coefficients: Vec::new(), matches };
        let points: Vec<_> = drift.matches.iter().map(|&(mz, shift)| (drift.scaled(mz), shift)).collect();
        let degree = MATCHES_FOR_DEGREE.iter().filter(|&&needed| points.len() >= needed).count();
        drift.coefficients = linear::fit_polynomial(&points, degree)?;
        Some(drift)
    }

    fn scaled(&self, mz: f64) -> f64 {
        let (low, high) = self.range;
        if high > low { 2.0 * libm::log(mz.clamp(low, high) / low) / libm::log(high / low) - 1.0 } else { 0.0 }
    }

    fn at(&self, mz: f64) -> f64 {
        linear::polynomial(&self.coefficients, self.scaled(mz))
    }

    pub fn typical(&self) -> f64 {
        stats::median(self.matches.iter().map(|found| found.1))
    }

    /// Undoes the drift, except for the relative shift `kept`.
    pub fn knots(&self, grid: &Grid, kept: f64) -> Knots {
        let mz = grid.axis.mz();
        // Read over several points, since text files round their m/z.
        let knot = |point: usize| {
            let (low, high) = (point.saturating_sub(16), (point + 16).min(mz.len() - 1));
            let step = ((mz[high] - mz[low]) / (high - low) as f64).max(1e-12);
            (point, mz[point] * (self.at(mz[point]) - kept) / step)
        };
        (0..mz.len() - 1).step_by(mz.len().div_ceil(128)).chain([mz.len() - 1]).map(knot).collect()
    }
}
