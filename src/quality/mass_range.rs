//! The study is cut to the range that all spectra cover, so a few short ones are left out instead.

use super::finding::{Finding, Member};
use crate::math::stats;
use crate::recordings::{Flag, FlagCode};
use crate::spectrum::MzRange;

/// The share of the usual range that a spectrum may lack at each end. Recalibration moves the ends by far less.
const SHORTFALL: f64 = 0.03;
/// If more than one spectrum in this many is short, the study has two ranges, and the user must choose.
const RARE: usize = 5;

pub fn check(members: &[Member]) -> Vec<Finding> {
    let usual = MzRange {
        low: stats::quantile(members.iter().map(|member| range_of(member).low), 0.25),
        high: stats::quantile(members.iter().map(|member| range_of(member).high), 0.75),
    };
    let short: Vec<&Member> = members.iter().filter(|member| is_short(range_of(member), usual)).collect();
    let excludes = short.len() <= (members.len() / RARE).max(1);
    let findings = short.iter().map(|member| {
        let own = range_of(member);
        let message = format!(
            "it covers only m/z {:.0} to {:.0}, where others cover {:.0} to {:.0}. \
             Using it cuts the whole study to that range.",
            own.low, own.high, usual.low, usual.high
        );
        member.flag(Flag { code: FlagCode::MassRange, message, excludes })
    });
    findings.collect()
}

fn range_of(member: &Member) -> MzRange {
    member.measurement.signal().places().range()
}

fn is_short(own: MzRange, usual: MzRange) -> bool {
    // Most peaks lie at the low end, so a very long tail must not excuse a late start.
    let low_end = usual.high.min(10.0 * usual.low.max(1000.0));
    let starts_late = (own.low - usual.low).max(0.0) > SHORTFALL * low_end;
    let ends_early = usual.high - own.high > SHORTFALL * (usual.high - usual.low);
    starts_late || ends_early
}
