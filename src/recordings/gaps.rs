//! Converters often drop runs of zeros from a profile. Interpolating across such a gap would invent a ramp.

use crate::read::limits;
use crate::spectrum::{Axis, Format, Kind, Origin, Trace};

/// A shorter profile does not show its spacing.
const FEWEST_POINTS: usize = 100;
/// Rounded m/z can double a step.
const FEWEST_STEPS_IN_GAP: f64 = 3.0;

/// Puts the zeros back, at the spacing of the points around each gap.
pub fn filled(origin: &Origin, trace: Trace) -> Trace {
    let mz = trace.axis.mz();
    let is_converted = matches!(origin.format, Format::Mzml | Format::Mzxml | Format::Msd);
    if origin.kind != Kind::Profile || !is_converted || mz.len() < FEWEST_POINTS {
        return trace;
    }
    let missing: Vec<usize> = (1..mz.len()).map(|point| missing_before(mz, point)).collect();
    let total = missing.iter().fold(0usize, |total, &count| total.saturating_add(count));
    if total == 0 || total > (50 * mz.len()).min(limits::POINTS) {
        return trace;
    }
    let mut positions = vec![mz[0]];
    let mut values = vec![trace.values[0]];
    for (point, count) in (1..).zip(missing) {
        let span = mz[point] - mz[point - 1];
        positions.extend((1..=count).map(|step| mz[point - 1] + span * step as f64 / (count + 1) as f64));
        values.resize(positions.len(), 0.0);
        positions.push(mz[point]);
        values.push(trace.values[point]);
    }
    Trace::new(Axis::new(positions), values)
}

fn missing_before(mz: &[f64], point: usize) -> usize {
    const NEAR: usize = 4;
    let around = &mz[point.saturating_sub(NEAR)..(point + NEAR).min(mz.len())];
    let step = around.windows(2).map(|pair| pair[1] - pair[0]).filter(|&step| step > 0.0).fold(f64::MAX, f64::min);
    let steps = ((mz[point] - mz[point - 1]) / step).round();
    if steps >= FEWEST_STEPS_IN_GAP { steps as usize - 1 } else { 0 }
}
