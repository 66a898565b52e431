//! Brings a signal onto the columns of a pipeline.

use super::align::Alignment;
use super::matching::TableMatch;
use super::peak_lists::onto_bins;
use crate::error::Refusal;
use crate::features::{ColumnKind, Columns, Grid};
use crate::spectrum::{Axis, MzRange, Signal, Trace};

/// The share of its m/z by which a spectrum may fall short of each end, as recalibration moves the ends.
const SHORTFALL: f64 = 0.0025;
/// In deviations. Beyond it a Gaussian has under a thousandth of its height.
const KERNEL_REACH: f64 = 4.0;

pub fn resample(columns: &Columns, signal: &Signal) -> Result<Vec<f32>, Refusal> {
    resample_and_align(columns, signal).map(|(row, _)| row)
}

/// A peak list is aligned on its way into the bins. A profile is aligned later, by a stage.
pub fn resample_and_align(columns: &Columns, signal: &Signal) -> Result<(Vec<f32>, Option<Alignment>), Refusal> {
    match (&columns.kind, signal) {
        (ColumnKind::Points(grid), Signal::Profile(trace)) => Ok((onto_grid(grid, trace)?, None)),
        (ColumnKind::Named(names), Signal::TableRow(row)) if row.columns == *names => Ok((row.values.to_vec(), None)),
        (ColumnKind::Named(names), Signal::TableRow(row)) => {
            Ok((TableMatch::of(names, &row.columns).whole_row(&row.values)?, None))
        }
        (ColumnKind::Bins(bins), Signal::Peaks(list)) => {
            let (row, alignment) = onto_bins(bins, list);
            Ok((row, Some(alignment)))
        }
        (ColumnKind::Bins(_), _) => Err(Refusal::NotAPeakList),
        (ColumnKind::Points(_), Signal::Peaks(_)) => Err(Refusal::PeaksForProfile),
        (ColumnKind::Points(_), _) => Err(Refusal::NotAProfile),
        (ColumnKind::Named(_), _) => Err(Refusal::NotATableRow),
    }
}

/// Whether [`resample`] would succeed, without the work of resampling a profile or binning a list.
pub fn admit(columns: &Columns, signal: &Signal) -> Result<(), Refusal> {
    match (columns.grid(), signal.profile()) {
        (Some(grid), Some(trace)) => check_range(grid, &trace.axis),
        _ if columns.bins().is_some() && signal.peaks().is_some() => Ok(()),
        _ => resample(columns, signal).map(drop),
    }
}

fn check_range(grid: &Grid, axis: &Axis) -> Result<(), Refusal> {
    let MzRange { low, high } = grid.axis.range();
    let MzRange { low: first, high: last } = axis.range();
    if axis.len() < 2 || first > low + SHORTFALL * low.abs() || last < high - SHORTFALL * high.abs() {
        return Err(Refusal::ShortRange { first, last, low, high });
    }
    Ok(())
}

pub fn onto_grid(grid: &Grid, trace: &Trace) -> Result<Vec<f32>, Refusal> {
    if trace.axis == grid.axis {
        return Ok(trace.values.to_vec());
    }
    check_range(grid, &trace.axis)?;
    let wanted = grid.axis.mz();
    let present = trace.axis.mz();
    let start = present.partition_point(|&mz| mz < wanted[0]);
    let stretch = start..start + wanted.len();
    Ok(if grid.kernel_resampled {
        by_kernel(present, &trace.values, wanted)
    } else if present.get(stretch.clone()) == Some(wanted) {
        trace.values[stretch].to_vec()
    } else {
        by_interpolation(present, &trace.values, wanted)
    })
}

/// For each of the rising `wanted`, the point of `mz` that ends the step it lies in.
fn right_neighbours<'a>(mz: &'a [f64], wanted: &'a [f64]) -> impl Iterator<Item = (f64, usize)> + 'a {
    let mut right = 1;
    wanted.iter().map(move |&target| {
        while right + 1 < mz.len() && mz[right] < target {
            right += 1;
        }
        (target, right)
    })
}

/// Level beyond the ends.
fn by_interpolation(mz: &[f64], values: &[f32], wanted: &[f64]) -> Vec<f32> {
    let interpolated = right_neighbours(mz, wanted).map(|(target, right)| {
        let span = mz[right] - mz[right - 1];
        let share = if span > 0.0 { ((target - mz[right - 1]) / span).clamp(0.0, 1.0) as f32 } else { 1.0 };
        values[right - 1] + share * (values[right] - values[right - 1])
    });
    interpolated.collect()
}

/// A Gaussian-weighted mean with σ of half a step, widened where the source points lie further apart.
fn by_kernel(mz: &[f64], values: &[f32], wanted: &[f64]) -> Vec<f32> {
    let step = wanted[1] - wanted[0];
    let means = right_neighbours(mz, wanted).map(|(target, right)| {
        let sigma = 0.5 * step.max(mz[right] - mz[right - 1]);
        let below = (0..right).rev().take_while(|&point| (mz[point] - target).abs() <= KERNEL_REACH * sigma);
        let above = (right..mz.len()).take_while(|&point| (mz[point] - target).abs() <= KERNEL_REACH * sigma);
        let mut sum = 0.0;
        let mut total_weight = 0.0;
        for point in below.chain(above) {
            let weight = f64::from(libm::expf(-0.5 * ((mz[point] - target) / sigma).powi(2) as f32));
            sum += weight * f64::from(values[point]);
            total_weight += weight;
        }
        if total_weight > 0.0 { (sum / total_weight) as f32 } else { values[right] }
    });
    means.collect()
}
