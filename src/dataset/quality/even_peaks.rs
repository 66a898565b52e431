//! Some exporters declare every spectrum centroided. Binning a profile as if it were peaks would lose its shape.

use super::finding::{Finding, Member};
use crate::dataset::measurement::{Flag, FlagCode};
use crate::read::looks_centroided;

/// So few peaks can lie evenly by chance.
const FEWEST_POINTS: usize = 200;

pub fn check(member: &Member) -> Option<Finding> {
    let mz = member.measurement.signal().peaks()?.axis.mz();
    let message = "its file says that it holds picked peaks, but its points lie as evenly as a profile's. If it is \
                   one, say so (--assume-profile on the command line).";
    (mz.len() >= FEWEST_POINTS && !looks_centroided(mz))
        .then(|| member.flag(Flag::warning(FlagCode::Centroid, message.into())))
}
