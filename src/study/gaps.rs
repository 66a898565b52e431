//! Converters often drop runs of zeros from a profile. Interpolating across such a gap would invent a ramp.

use crate::spectrum::{Axis, Kind, Origin, Trace};

/// Puts the zeros back, at the spacing of the points around each gap.
pub fn filled(origin: &Origin, trace: Trace) -> Trace {
    const NEAR: usize = 4;
    let mz = trace.axis.mz();
    if origin.kind != Kind::Profile || !matches!(origin.format.as_str(), "mzml" | "mzxml" | "msd") || mz.len() < 100 {
        return trace;
    }
    let missing_before = |i: usize| {
        let steps = mz[i.saturating_sub(NEAR)..(i + NEAR).min(mz.len())].windows(2).map(|pair| pair[1] - pair[0]);
        let step = steps.filter(|&step| step > 0.0).fold(f64::MAX, f64::min);
        let span = ((mz[i] - mz[i - 1]) / step).round();
        if span >= 3.0 { span as usize - 1 } else { 0 }
    };
    let missing: Vec<usize> = (1..mz.len()).map(missing_before).collect();
    let total = missing.iter().fold(0usize, |total, &count| total.saturating_add(count));
    if total == 0 || total > (50 * mz.len()).min(crate::read::limits::POINTS) {
        return trace;
    }
    let (mut positions, mut values) = (vec![mz[0]], vec![trace.values[0]]);
    for (i, count) in (1..).zip(missing) {
        positions.extend((1..=count).map(|k| mz[i - 1] + (mz[i] - mz[i - 1]) * k as f64 / (count + 1) as f64));
        values.resize(positions.len(), 0.0);
        positions.push(mz[i]);
        values.push(trace.values[i]);
    }
    Trace::new(Axis::new(positions), values)
}
