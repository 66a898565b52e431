//! The common axis, and bringing spectra onto it. Nothing here sees labels.

use super::{Plan, Preset, Stage};
use crate::error::{Result, fail, listed};
use crate::math::{convolve, peaks, stats, vector};
use crate::read::limits;
use crate::spectrum::{Axis, Trace, matrix_noise_end};
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet};
use std::sync::OnceLock;

/// The share of its m/z by which a spectrum may fall short of each end, as recalibration moves the ends.
const SHORTFALL: f64 = 0.0025;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Grid {
    pub axis: Axis,
    /// Spectra are resampled with a Gaussian kernel, and not by linear interpolation.
    pub kernel_resampled: bool,
    /// The typical full width at half height, in points.
    pub peak_width: f64,
    pub zero_centred: bool,
    #[serde(skip)]
    areas: OnceLock<Vec<f32>>,
}

impl Grid {
    pub fn on(axis: Axis, peak_width: f64) -> Self {
        Self { axis, kernel_resampled: false, peak_width, zero_centred: false, areas: OnceLock::new() }
    }

    pub fn fit(traces: &[&Trace], plan: &Plan) -> Result<Self> {
        let sample: Vec<&Trace> = stats::spread_over(traces.len(), 9).map(|i| traces[i]).collect();
        let Some(first) = sample.first() else { fail!("There are no spectra to prepare. Add some.") };
        let zero_centred = 2 * sample.iter().filter(|trace| is_zero_centred(&trace.values)).count() > sample.len();
        if first.axis.is_table() {
            return Ok(Self { zero_centred, ..Self::on(first.axis.clone(), 1.0) });
        }
        let axis = common_axis(traces, plan, !zero_centred && plan.preset != Preset::None)?;
        let mut grid = Self { zero_centred, kernel_resampled: plan.step_da.is_some(), ..Self::on(axis, 1.0) };
        let rows = sample.iter().map(|trace| grid.resample(trace)).collect::<Result<Vec<_>>>()?;
        grid.peak_width = stats::median(rows.iter().flat_map(|row| peak_widths(row))).max(2.0);
        Ok(grid)
    }

    /// True for stages that make no sense on these data.
    pub fn skips(&self, stage: Stage) -> bool {
        (self.axis.is_table() && stage.needs_axis()) || (self.zero_centred && stage != Stage::Smooth)
    }

    /// A share of the peak width as a whole number of points, at least one.
    pub fn points(&self, peak_widths: f64) -> usize {
        ((peak_widths * self.peak_width).round() as usize).max(1)
    }

    /// Each point's weight in the trapezoid rule.
    pub fn areas(&self) -> &[f32] {
        self.areas.get_or_init(|| {
            let mz = self.axis.mz();
            let span = |i: usize| 0.5 * (mz[(i + 1).min(mz.len() - 1)] - mz[i.saturating_sub(1)]) as f32;
            (0..mz.len()).map(|i| if self.axis.is_table() { 1.0 } else { span(i) }).collect()
        })
    }

    /// Whether spectra on `axis` can be brought onto this grid.
    pub fn admit(&self, axis: &Axis) -> Result<()> {
        let ((low, high), (first, last)) = (self.axis.range().unwrap_or_default(), axis.range().unwrap_or_default());
        match (self.axis.names(), axis.names()) {
            _ if *axis == self.axis => {}
            (Some(wanted), Some(present)) => {
                let present: BTreeSet<&String> = present.iter().collect();
                let missing: Vec<_> = wanted.iter().filter(|name| !present.contains(name)).collect();
                if !missing.is_empty() {
                    fail!("its table lacks the columns {}. Use a table with the same columns.", listed(&missing));
                }
            }
            (Some(_), None) => {
                fail!("it is a spectrum, but a row of a feature table is needed. Use a table with the same columns.")
            }
            (None, Some(_)) => {
                fail!("it is a row of a feature table, but a profile spectrum is needed. Use the spectrum itself.")
            }
            _ if axis.len() < 2 || first > low + SHORTFALL * low.abs() || last < high - SHORTFALL * high.abs() => {
                fail!(
                    "it covers m/z {first:.0} to {last:.0}, but the range {low:.0} to {high:.0} is needed. Measure over that range, or train on a narrower one."
                )
            }
            _ => {}
        }
        Ok(())
    }

    pub fn resample(&self, trace: &Trace) -> Result<Vec<f32>> {
        if trace.axis == self.axis {
            return Ok(trace.values.to_vec());
        }
        self.admit(&trace.axis)?;
        if let (Some(wanted), Some(present)) = (self.axis.names(), trace.axis.names()) {
            let by_name: BTreeMap<&String, f32> = present.iter().zip(trace.values.iter().copied()).collect();
            return Ok(wanted.iter().map(|name| by_name[name]).collect());
        }
        let (wanted, present) = (self.axis.mz(), trace.axis.mz());
        let start = present.partition_point(|&mz| mz < wanted[0]);
        Ok(if self.kernel_resampled {
            by_kernel(present, &trace.values, wanted)
        } else if present.get(start..start + wanted.len()) == Some(wanted) {
            trace.values[start..start + wanted.len()].to_vec()
        } else {
            by_interpolation(present, &trace.values, wanted)
        })
    }
}

fn is_zero_centred(values: &[f32]) -> bool {
    let absolute: f64 = values.iter().map(|value| f64::from(value.abs())).sum();
    values.iter().filter(|&&value| value < 0.0).count() * 10 > 3 * values.len() && vector::sum(values) < 0.3 * absolute
}

/// The axis of median length, cut to the range that all spectra cover.
fn common_axis(traces: &[&Trace], plan: &Plan, cut_matrix_noise: bool) -> Result<Axis> {
    let ranges = traces.iter().filter_map(|trace| trace.axis.range());
    let (first, last) = ranges.fold((f64::MIN, f64::MAX), |(low, high), range| (low.max(range.0), high.min(range.1)));
    let default_low = matrix_noise_end(last).filter(|_| cut_matrix_noise).unwrap_or(first);
    let (low, high) = (plan.min_mz.unwrap_or(default_low).max(first), plan.max_mz.unwrap_or(last).min(last));
    let mz: Vec<f64> = if let Some(step) = plan.step_da {
        let count = ((high - low) / step + 1.0).max(0.0) as usize;
        if count > limits::POINTS {
            fail!("A step of {step} Da gives more than {} points. Choose a larger one.", limits::POINTS);
        }
        (0..count).map(|i| low + i as f64 * step).collect()
    } else {
        let lengths: Vec<f64> = traces.iter().map(|trace| trace.axis.between(low, high).len() as f64).collect();
        let typical = &traces[stats::ascending(&lengths)[traces.len() / 2]].axis;
        typical.mz()[typical.between(low, high)].to_vec()
    };
    if mz.len() < 8 || mz[0] == mz[mz.len() - 1] {
        let covered = if first < last {
            format!("all cover m/z {first:.0} to {last:.0}")
        } else {
            "have no m/z range in common".into()
        };
        fail!(
            "Fewer than 8 points are left to analyse: the spectra {covered}. Widen the range, or leave out the odd spectra."
        );
    }
    Ok(Axis::new(mz))
}

/// The full widths at half height of the tallest isolated peaks, measured from the local median.
fn peak_widths(row: &[f32]) -> Vec<f64> {
    let (smoothed, reach) = (convolve::gaussian_mean(row, 1.0), (row.len() / 200).max(12));
    let width = |apex: usize| {
        let start = apex.saturating_sub(2 * reach);
        let around = &smoothed[start..(apex + 2 * reach).min(row.len())];
        let ground = stats::median(around.iter().step_by(reach / 12).map(|&value| value.into())) as f32;
        let (left, right) = peaks::crossings(around, apex - start, 0.5 * (smoothed[apex] + ground))?;
        Some(((right - left).powi(2) - stats::FWHM_PER_SIGMA.powi(2)).max(0.0).sqrt())
    };
    peaks::strongest(&smoothed, reach, 12, 0.0).into_iter().filter_map(width).collect()
}

/// Level beyond the ends.
fn by_interpolation(mz: &[f64], values: &[f32], wanted: &[f64]) -> Vec<f32> {
    let mut right = 1;
    let at = |&x: &f64| {
        while right + 1 < mz.len() && mz[right] < x {
            right += 1;
        }
        let span = mz[right] - mz[right - 1];
        let share = if span > 0.0 { ((x - mz[right - 1]) / span).clamp(0.0, 1.0) as f32 } else { 1.0 };
        values[right - 1] + share * (values[right] - values[right - 1])
    };
    wanted.iter().map(at).collect()
}

/// A Gaussian-weighted mean with σ of half a step, widened where the source points lie further apart.
fn by_kernel(mz: &[f64], values: &[f32], wanted: &[f64]) -> Vec<f32> {
    let (step, mut right) = (wanted[1] - wanted[0], 1);
    let at = |&x: &f64| {
        while right + 1 < mz.len() && mz[right] < x {
            right += 1;
        }
        let sigma = 0.5 * step.max(mz[right] - mz[right - 1]);
        let is_near = |i: &usize| (mz[*i] - x).abs() <= 4.0 * sigma;
        let near = (0..right).rev().take_while(is_near).chain((right..mz.len()).take_while(is_near));
        let (sum, total) = near.fold((0.0, 0.0), |(sum, total), i| {
            let weight = f64::from(libm::expf(-0.5 * ((mz[i] - x) / sigma).powi(2) as f32));
            (sum + weight * f64::from(values[i]), total + weight)
        });
        if total > 0.0 { (sum / total) as f32 } else { values[right] }
    };
    wanted.iter().map(at).collect()
}
