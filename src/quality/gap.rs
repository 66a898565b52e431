//! Rows missing from an export leave a stretch that interpolation would bridge.

use super::finding::{Finding, Member};
use crate::recordings::{Flag, FlagCode};
use crate::spectrum::{MzRange, Trace};

/// Points are compared in blocks of this many, so a gap must lack dozens of points to count.
const BLOCK: usize = 32;

pub fn check(member: &Member) -> Option<Finding> {
    let MzRange { low, high } = first_gap(member.profile()?)?;
    let message = format!(
        "it has no points from m/z {low:.0} to {high:.0}, so a straight line stands in for them. \
         Export it again, or leave it out."
    );
    Some(member.flag(Flag::warning(FlagCode::Gap, message)))
}

/// A gap between two zeros is none: converters drop runs of zeros.
fn first_gap(Trace { axis, values }: &Trace) -> Option<MzRange> {
    let mz = axis.mz();
    let spans: Vec<f64> =
        (0..mz.len().saturating_sub(1) / BLOCK).map(|block| mz[(block + 1) * BLOCK] - mz[block * BLOCK]).collect();
    for block in 1..spans.len().saturating_sub(1) {
        if spans[block] <= 2.0 * spans[block - 1].max(spans[block + 1]) {
            continue;
        }
        for point in block * BLOCK..(block + 1) * BLOCK {
            let is_wide = mz[point + 1] - mz[point] > 0.5 * spans[block];
            if is_wide && (values[point] != 0.0 || values[point + 1] != 0.0) {
                return Some(MzRange { low: mz[point], high: mz[point + 1] });
            }
        }
    }
    None
}
