//! The width of a raw profile's peaks, in one quick pass.

use crate::math::{peaks, stats, vector};
use crate::spectrum::Trace;

/// Each gives its tallest peak, so that the width is of the whole range and not of whichever peaks are strongest.
const STRETCHES: usize = 16;
/// In deviations of the noise. Below it, noise decides where a flank seems to end.
const LEAST_RISE: f64 = 10.0;
/// The ground under a peak is the median of about this many points of its stretch.
const GROUND_POINTS: usize = 32;

/// The median full width at half height, in Da. `None` if no peak stands out.
pub fn typical_width(trace: &Trace, noise: f64) -> Option<f64> {
    let length = trace.values.len().div_ceil(STRETCHES).max(1);
    let mut widths = Vec::new();
    for (place, stretch) in trace.values.chunks(length).enumerate() {
        if let Some((left, right)) = flanks_of_tallest(stretch, noise) {
            let start = (place * length) as f64;
            widths.push(trace.axis.interpolate(start + right) - trace.axis.interpolate(start + left));
        }
    }
    (!widths.is_empty()).then(|| stats::median(widths))
}

fn flanks_of_tallest(stretch: &[f32], noise: f64) -> Option<(f64, f64)> {
    let top = vector::bounds(stretch).1;
    let sample = stretch.iter().step_by(stretch.len() / GROUND_POINTS + 1);
    let ground = stats::median(sample.map(|&value| value.into()));
    if f64::from(top) - ground <= LEAST_RISE * noise {
        return None;
    }
    let apex = stretch.iter().position(|&value| value == top)?;
    peaks::crossings(stretch, apex, 0.5 * (top + ground as f32))
}

#[cfg(test)]
mod tests {
    use super::typical_width;
    use crate::math::stats::FWHM_PER_SIGMA;
    use crate::spectrum::{Axis, Trace};
    use crate::testing::{assert_close, bumps};

    #[test]
    fn it_is_the_width_at_half_height_in_da() {
        let axis = Axis::new((0..4000).map(|point| 2000.0 + 0.5 * f64::from(point)).collect());
        let values = bumps(4000, &[(400.0, 5.0), (1620.0, 50.0), (3100.0, 9.0)], 4.0);
        let trace = Trace { axis, values: values.into() };
        assert_close(typical_width(&trace, 0.1).unwrap(), 0.5 * 4.0 * FWHM_PER_SIGMA, 0.05);
        assert_eq!(typical_width(&trace, 10.0), None);
    }
}
