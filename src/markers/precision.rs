//! How precise a marker's m/z is.

use crate::features::{ColumnKind, Features, Grid};
use crate::math::{peaks, stats};
use crate::spectrum::PeakWidths;

/// The peak is looked for in this many subjects, those in which it is highest.
const SUBJECTS_TRIED: usize = 20;
/// Deviations that hold about 95% of the spectra.
const COVERAGE: f64 = 2.0;

/// In Da: how far from the marker's m/z its peak lay in the spectra as they were measured. `heights` are the subjects'
/// there, and `shift_ppm` is the deviation of the shifts that alignment took out. A table does not show it.
pub fn precision(features: &Features, position: usize, heights: &[f64], shift_ppm: f64) -> Option<f64> {
    let columns = &features.columns;
    let mz = columns.mz_at(position)?;
    let after_alignment = match &columns.kind {
        ColumnKind::Named(_) => return None,
        ColumnKind::Bins(_) => columns.tolerance_at(mz),
        ColumnKind::Points(grid) => grid.step_at(mz) * points_off(features, grid, position, heights).max(1.0),
    };
    Some(libm::hypot(after_alignment, COVERAGE * 1e-6 * shift_ppm * mz))
}

/// A marker need not be on the top of its peak, and the top is not at one place in all subjects.
fn points_off(features: &Features, grid: &Grid, position: usize, heights: &[f64]) -> f64 {
    let reach = grid.points(PeakWidths(1.0));
    let first = position.saturating_sub(2 * reach);
    let highest = stats::descending(heights).into_iter().take(SUBJECTS_TRIED.min(heights.len().div_ceil(2)));
    let offsets = highest.map(|subject| {
        let around = &features.row(subject)[first..grid.axis.len().min(position + 2 * reach + 1)];
        let own = position - first;
        let apexes = peaks::maxima(around, reach / 2, f32::MIN).into_iter();
        match apexes.min_by_key(|apex| apex.abs_diff(own)) {
            Some(apex) => peaks::centre(around, apex, reach) - own as f64,
            None => reach as f64,
        }
    });
    let (middle, spread) = stats::median_and_spread(&offsets.collect::<Vec<_>>());
    (middle.abs() + COVERAGE * spread).min(reach as f64)
}
