use crate::spectrum::{Axis, PeakWidths, Points};

/// The common m/z axis of a study of profiles.
#[derive(Clone, Debug)]
pub struct Grid {
    pub axis: Axis,
    /// Spectra are resampled with a Gaussian kernel, and not by linear interpolation.
    pub kernel_resampled: bool,
    /// The typical full width at half height, in points.
    pub peak_width: f64,
}

impl Grid {
    pub fn on(axis: Axis, peak_width: f64) -> Self {
        Self { axis, kernel_resampled: false, peak_width }
    }

    /// As a whole number of points, at least one.
    pub fn points(&self, PeakWidths(widths): PeakWidths) -> usize {
        ((widths * self.peak_width).round() as usize).max(1)
    }

    /// The distance between points there, in Da.
    pub fn step_at(&self, mz: f64) -> f64 {
        let points = self.axis.mz();
        let above = points.partition_point(|&point| point < mz).clamp(1, points.len() - 1);
        points[above] - points[above - 1]
    }

    /// At the middle of the axis.
    pub fn to_da(&self, Points(points): Points) -> f64 {
        points * self.axis.middle_step()
    }
}
