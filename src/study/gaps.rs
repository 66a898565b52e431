//! Converters often drop runs of zeros from a profile. Interpolating across such a gap would invent a ramp.

use crate::spectrum::{Axis, Kind, Origin, Trace};

/// The m/z on either side of the first stretch that lacks dozens of points, unless zeros were dropped there.
pub fn hole(trace: &Trace) -> Option<(f64, f64)> {
    const BLOCK: usize = 32;
    let mz = trace.axis.mz();
    let span = |block: usize| mz[(block + 1) * BLOCK] - mz[block * BLOCK];
    let blocks = 1..(mz.len().saturating_sub(1) / BLOCK).saturating_sub(1);
    let stretched = blocks.filter(|&block| span(block) > 2.0 * span(block - 1).max(span(block + 1)));
    let is_hole = |&i: &usize| {
        mz[i + 1] - mz[i] > 0.5 * span(i / BLOCK) && (trace.values[i] != 0.0 || trace.values[i + 1] != 0.0)
    };
    stretched.flat_map(|block| block * BLOCK..(block + 1) * BLOCK).find(is_hole).map(|i| (mz[i], mz[i + 1]))
}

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
