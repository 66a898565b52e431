//! Spectra that cannot be analysed at all.

use crate::recordings::{Flag, FlagCode, Recording};
use crate::spectrum::Kind;

/// A row of fewer values than this can be constant by chance.
const FEWEST_TO_CALL_FLAT: usize = 5;

pub fn defect(Recording { origin, summary, .. }: &Recording) -> Option<Flag> {
    Some(match origin.kind {
        Kind::Empty => Flag::excluding(FlagCode::Empty, "it holds no points. Export it again."),
        Kind::Tandem => Flag::excluding(FlagCode::Tandem, "it is an MS/MS spectrum. Export the MS1 profile spectra."),
        // Peaks may be listed without their heights.
        Kind::Centroid | Kind::LikelyCentroid => return None,
        Kind::Features if summary.points < FEWEST_TO_CALL_FLAT => return None,
        _ if summary.is_flat => Flag::excluding(
            FlagCode::Flat,
            "all its intensities are equal, so nothing was measured. Measure the sample again.",
        ),
        _ => return None,
    })
}
