//! Spectra that cannot be analysed at all.

use crate::dataset::measurement::{Flag, FlagCode};
use crate::dataset::recording::Recording;
use crate::spectrum::Kind;

/// A row of fewer values than this can be constant by chance.
const FEWEST_TO_CALL_FLAT: usize = 5;

pub fn defect(Recording { origin, summary, .. }: &Recording, assume_profile: bool) -> Option<Flag> {
    Some(match origin.kind {
        Kind::Empty => Flag::excluding(FlagCode::Empty, "it holds no points. Export it again."),
        Kind::Tandem => Flag::excluding(FlagCode::Tandem, "it is an MS/MS spectrum. Export the MS1 profile spectra."),
        Kind::Centroid => Flag::excluding(
            FlagCode::Centroid,
            "it is a list of picked peaks. Export the profile spectrum, without peak picking.",
        ),
        Kind::LikelyCentroid if !assume_profile => Flag::excluding(
            FlagCode::LikelyCentroid,
            "its uneven spacing looks like a list of picked peaks. Export the profile spectrum, or say that it is one \
             (--assume-profile on the command line).",
        ),
        Kind::Features if summary.points < FEWEST_TO_CALL_FLAT => return None,
        _ if summary.is_flat => Flag::excluding(
            FlagCode::Flat,
            "all its intensities are equal, so nothing was measured. Measure the sample again.",
        ),
        _ => return None,
    })
}
