//! Finds the columns that a study's spectra have in common. Nothing here sees labels.

use super::peak_lists::fit_bins;
use super::resample::onto_grid;
use super::settings::{PreparationSettings, Preset};
use crate::error::{Result, StudyError};
use crate::features::{ColumnKind, Columns, Grid};
use crate::math::{Share, convolve, peaks, stats, vector};
use crate::read::limits;
use crate::spectrum::{Axis, MzRange, Signal, Trace, matrix_noise_end};

/// The peak width and the centring are judged on this many spectra.
const SAMPLE: usize = 9;
const FEWEST_POINTS: usize = 8;
/// Half of the values are negative around zero, and few after a baseline was taken off.
const MANY_NEGATIVES: Share = Share::of(3, 10);
/// Of the sum of the sizes. Peaks all point upwards, so they leave most of it.
const MOST_LEFT_BY_SIGNS: f64 = 0.3;

pub fn fit_columns(signals: &[&Signal], settings: &PreparationSettings) -> Result<Columns> {
    let sample: Vec<&Signal> = stats::spread_over(signals.len(), SAMPLE).map(|index| signals[index]).collect();
    let zero_centred = 2 * sample.iter().filter(|signal| is_zero_centred(signal.values())).count() > sample.len();
    let kind = match sample.first().ok_or(StudyError::NoSpectra)? {
        Signal::TableRow(row) => ColumnKind::Named(row.columns.clone()),
        Signal::Peaks(_) => {
            let lists: Vec<&Trace> = signals.iter().filter_map(|signal| signal.peaks()).collect();
            let range = MzRange { low: settings.min_mz.unwrap_or(f64::MIN), high: settings.max_mz.unwrap_or(f64::MAX) };
            ColumnKind::Bins(fit_bins(&lists, range).ok_or(StudyError::NoCommonPeaks)?)
        }
        Signal::Profile(_) => {
            let traces: Vec<&Trace> = signals.iter().filter_map(|signal| signal.profile()).collect();
            let cuts_matrix_noise = !zero_centred && settings.preset != Preset::None;
            let axis = common_axis(&traces, settings, cuts_matrix_noise)?;
            let mut grid = Grid { axis, kernel_resampled: settings.step_da.is_some(), peak_width: 1.0 };
            let mut widths = Vec::new();
            for trace in sample.iter().filter_map(|signal| signal.profile()) {
                widths.extend(peak_widths(&onto_grid(&grid, trace)?));
            }
            grid.peak_width = stats::median(widths).max(2.0);
            ColumnKind::Points(grid)
        }
    };
    Ok(Columns::new(kind, zero_centred))
}

pub fn is_zero_centred(values: &[f32]) -> bool {
    let negatives = values.iter().filter(|&&value| value < 0.0).count();
    let absolute: f64 = values.iter().map(|value| f64::from(value.abs())).sum();
    MANY_NEGATIVES.is_exceeded(negatives, values.len()) && vector::sum(values) < MOST_LEFT_BY_SIGNS * absolute
}

/// The axis of median length, cut to the range that all spectra cover.
fn common_axis(traces: &[&Trace], settings: &PreparationSettings, cuts_matrix_noise: bool) -> Result<Axis> {
    let first = traces.iter().map(|trace| trace.axis.range().low).fold(f64::MIN, f64::max);
    let last = traces.iter().map(|trace| trace.axis.range().high).fold(f64::MAX, f64::min);
    let default_low = matrix_noise_end(last).filter(|_| cuts_matrix_noise).unwrap_or(first);
    let low = settings.min_mz.unwrap_or(default_low).max(first);
    let high = settings.max_mz.unwrap_or(last).min(last);
    let mz: Vec<f64> = if let Some(step) = settings.step_da {
        let count = ((high - low) / step + 1.0).max(0.0) as usize;
        if count > limits::POINTS {
            return Err(StudyError::StepTooFine { step, most: limits::POINTS }.into());
        }
        (0..count).map(|point| low + point as f64 * step).collect()
    } else {
        let lengths: Vec<f64> = traces.iter().map(|trace| trace.axis.between(low, high).len() as f64).collect();
        let typical = &traces[stats::ascending(&lengths)[traces.len() / 2]].axis;
        typical.mz()[typical.between(low, high)].to_vec()
    };
    if mz.len() < FEWEST_POINTS || mz.first() == mz.last() {
        return Err(
            if first < last { StudyError::TooFewPoints { first, last } } else { StudyError::NoCommonRange }.into()
        );
    }
    Ok(Axis::new(mz))
}

/// The full widths at half height of the tallest isolated peaks.
fn peak_widths(row: &[f32]) -> Vec<f64> {
    let smoothed = convolve::gaussian_mean(row, 1.0);
    let reach = (row.len() / 200).max(12);
    let apexes = peaks::strongest(&smoothed, reach, 12, 0.0);
    apexes.into_iter().filter_map(|apex| width_above_local_median(&smoothed, apex, reach)).collect()
}

fn width_above_local_median(smoothed: &[f32], apex: usize, reach: usize) -> Option<f64> {
    let start = apex.saturating_sub(2 * reach);
    let around = &smoothed[start..(apex + 2 * reach).min(smoothed.len())];
    let ground = stats::median(around.iter().step_by(reach / 12).map(|&value| value.into())) as f32;
    let (left, right) = peaks::crossings(around, apex - start, 0.5 * (smoothed[apex] + ground))?;
    // The smoothing, with σ of one point, has widened the peak.
    Some(((right - left).powi(2) - stats::FWHM_PER_SIGMA.powi(2)).max(0.0).sqrt())
}
