//! Reduces a profile, a list or a table's row to its peaks.

use super::peak_list::{Peak, PeakList};
use crate::error::Refusal;
use crate::math::{convolve, extremes, peaks, stats, vector};
use crate::spectrum::{MzRange, Signal, Trace};
use serde::{Deserialize, Serialize};

/// With fewer clear peaks, a spectrum is a blank or has failed.
const FEWEST_PEAKS: usize = 5;
/// In deviations of the noise: the rise of a peak that is kept, and of one that noise never gives.
const LEAST_RISE: f32 = 4.0;
const CLEAR_RISE: f32 = 8.0;
/// The same in upper deviations, which crowded peaks widen.
const CLEAR_OF_UPPER: f32 = 6.0;
/// A clear peak is also wider than a point, and higher than this many counts.
const FEWEST_COUNTS: f32 = 3.0;
/// A spectrum that reaches this far is one of proteins, and what lies below the other limit is matrix.
const PROTEIN_RANGE: f64 = 8000.0;
const MATRIX_BELOW: f64 = 1900.0;
/// A list does not say how far its spectrum reached. It is taken to end this share of the m/z beyond its peaks.
const BEYOND_THE_PEAKS: f64 = 0.05;
/// Profiles are put on an axis whose points lie this share of the m/z apart. The widths below are in those points.
const STEP: f64 = 1e-4;
const SMOOTHING: f64 = 2.5;
const BASELINE_REACH: usize = 150;
const PEAK_REACH: usize = 12;
const NOISE_BLOCK: usize = 1000;
/// As a share of a stretch's greatest value: what f32 cannot resolve is no noise.
const ROUNDING: f32 = 1e-6;

fn few_peaks(count: usize) -> Refusal {
    Refusal::FewPeaks { count, needed: FEWEST_PEAKS }
}

/// The m/z that the user has limited a library to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Window {
    pub min_mz: Option<f64>,
    pub max_mz: Option<f64>,
}

impl Window {
    /// Of a spectrum that spans these. None starts at zero, where ratios of masses mean nothing.
    fn range(self, low: f64, high: f64) -> [f64; 2] {
        let least = self.min_mz.unwrap_or(if high > PROTEIN_RANGE { MATRIX_BELOW } else { 0.0 });
        [low.max(least).max(0.01 * high), self.max_mz.map_or(high, |most| most.min(high))]
    }
}

pub fn peaks_of(signal: &Signal, window: Window) -> Result<PeakList, Refusal> {
    match signal.profile() {
        Some(trace) => of_profile(trace, window),
        None => of_list(signal, window),
    }
}

fn of_list(signal: &Signal, window: Window) -> Result<PeakList, Refusal> {
    let with_masses =
        signal.values().iter().enumerate().map(|(position, &height)| {
            Some(Peak { mz: signal.mz_at(position)?, height: height.into(), frequency: 1.0 })
        });
    let mut peaks: Vec<Peak> = with_masses.collect::<Option<_>>().ok_or(Refusal::NoMasses)?;
    let masses = || peaks.iter().map(|peak| peak.mz);
    let high = (1.0 + BEYOND_THE_PEAKS) * masses().fold(0.0, f64::max);
    let [low, high] = window.range((1.0 - BEYOND_THE_PEAKS) * masses().fold(high, f64::min), high);
    peaks.retain(|peak| peak.height > 0.0 && (low..=high).contains(&peak.mz));
    let list = PeakList::new(peaks, [low, high]);
    if list.peaks.len() < FEWEST_PEAKS { Err(few_peaks(list.peaks.len())) } else { Ok(list) }
}

fn of_profile(trace: &Trace, window: Window) -> Result<PeakList, Refusal> {
    let MzRange { low, high } = trace.axis.range();
    let [low, high] = window.range(low, high);
    let points = (libm::log(high / low) / STEP) as usize;
    if high <= 0.0 || points < 2 * BASELINE_REACH {
        return Err(few_peaks(0));
    }
    let mz_at = |point: f64| low * libm::exp(STEP * point);
    let smoothed = |trace: &Trace| {
        let mut row = convolve::gaussian_mean(&resampled(trace, points, &mz_at), SMOOTHING);
        let baseline = extremes::background(&row, BASELINE_REACH);
        vector::subtract(&mut row, &baseline);
        row
    };
    let row = smoothed(trace);
    let without_spikes = smoothed(&Trace::new(trace.axis.clone(), medians_of_three(&trace.values)));
    let least_clear = FEWEST_COUNTS * one_count(&trace.values);
    let blocks: Vec<Noise> = (0..points.div_ceil(NOISE_BLOCK))
        .map(|block| Noise::around(&row, block * NOISE_BLOCK + NOISE_BLOCK / 2))
        .collect();
    let mut found = Vec::new();
    let mut clear = 0;
    for apex in peaks::maxima(&row, PEAK_REACH, 0.0) {
        let Noise { level, deviation, upper_deviation } = blocks[apex / NOISE_BLOCK];
        let height = row[apex] - level;
        let rise = height.min(peaks::prominence(&row, apex, 4 * PEAK_REACH));
        if rise > LEAST_RISE * deviation {
            found.push(Peak {
                mz: mz_at(peaks::centre(&row, apex, 2 * PEAK_REACH)),
                height: height.into(),
                frequency: 1.0,
            });
            let broad_rise = rise.min(without_spikes[apex] - level);
            clear +=
                usize::from(broad_rise > least_clear.max(CLEAR_RISE * deviation).max(CLEAR_OF_UPPER * upper_deviation));
        }
    }
    if clear < FEWEST_PEAKS { Err(few_peaks(clear)) } else { Ok(PeakList::new(found, [low, high])) }
}

fn medians_of_three(values: &[f32]) -> Vec<f32> {
    let last = values.len() - 1;
    let medians = (0..=last).map(|point| {
        let [before, own, after] = [point.saturating_sub(1), point, (point + 1).min(last)].map(|at| values[at]);
        own.max(before.min(after)).min(before.max(after))
    });
    medians.collect()
}

/// The least step between neighbours, which is next to nothing unless the values are counts.
fn one_count(values: &[f32]) -> f32 {
    let steps = values.windows(2).map(|pair| (pair[1] - pair[0]).abs());
    steps.filter(|&step| step > 0.0).reduce(f32::min).unwrap_or(0.0)
}

/// The mean of the trace's points around each new one, or the line between two where they lie further apart.
fn resampled(trace: &Trace, points: usize, mz_at: &dyn Fn(f64) -> f64) -> Vec<f32> {
    let masses = trace.axis.mz();
    let mut first = masses.partition_point(|&mz| mz < mz_at(-0.5));
    let values = (0..points).map(|point| {
        let edge = mz_at(point as f64 + 0.5);
        let inside = first..first + masses[first..].iter().take_while(|&&mz| mz < edge).count();
        first = inside.end;
        if !inside.is_empty() {
            return trace.values[inside.clone()].iter().sum::<f32>() / inside.len() as f32;
        }
        let above = first.clamp(1, masses.len() - 1);
        let share = (mz_at(point as f64) - masses[above - 1]) / (masses[above] - masses[above - 1]).max(1e-12);
        trace.values[above - 1] + share.clamp(0.0, 1.0) as f32 * (trace.values[above] - trace.values[above - 1])
    });
    values.collect()
}

#[derive(Clone, Copy)]
struct Noise {
    level: f32,
    deviation: f32,
    /// From the upper half, where peaks are too few to reach. It is the larger if the noise is skewed or cut at zero.
    upper_deviation: f32,
}

impl Noise {
    /// From the lower half of the values, which peaks do not reach. Where that is flat, as in a spectrum of single
    /// counts, the counts are the noise.
    fn around(row: &[f32], point: usize) -> Self {
        const ONE_DEVIATION_BELOW: f64 = 0.16;
        let stretch = &row[point.saturating_sub(NOISE_BLOCK).min(row.len() - 1)..row.len().min(point + NOISE_BLOCK)];
        let quantile = |share: f64| stats::quantile(stretch.iter().map(|&value| value.into()), share) as f32;
        let level = quantile(0.5);
        let deviation = level - quantile(ONE_DEVIATION_BELOW);
        let is_flat = deviation <= ROUNDING * vector::bounds(stretch).1;
        let mean = vector::sum(stretch) as f32 / stretch.len() as f32;
        // The upper quartile lies 0.67 deviations above the median.
        let upper_deviation = (quantile(0.75) - level) / 0.67;
        Self { level, upper_deviation, deviation: if is_flat { mean.max(f32::MIN_POSITIVE) } else { deviation } }
    }
}
