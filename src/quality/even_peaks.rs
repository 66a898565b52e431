//! Some exporters declare every spectrum centroided. Binning a profile as if it were peaks would lose its shape.

use super::finding::{Finding, Member};
use crate::read::look;
use crate::recordings::{Flag, FlagCode};
use crate::spectrum::Kind;

/// So few peaks can lie evenly by chance.
const FEWEST_POINTS: usize = 200;

pub fn check(member: &Member) -> Option<Finding> {
    let list = member.measurement.signal().peaks()?;
    let mz = list.axis.mz();
    let message = "its file says that it holds picked peaks, but its points lie as evenly as a profile's. If it is \
                   one, say so (--assume-profile on the command line).";
    let is_declared = member.measurement.origin().kind == Kind::Centroid;
    (is_declared && mz.len() >= FEWEST_POINTS && !look::is_peak_list(mz, look::is_uneven(mz), &list.values))
        .then(|| member.flag(Flag::warning(FlagCode::Centroid, message.into())))
}
