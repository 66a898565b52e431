//! A saturated detector cuts the tallest peaks off at one height.

use super::finding::{Finding, Member};
use crate::recordings::{Flag, FlagCode};

/// Two or three whole counts can tie by chance.
const FEWEST_AT_CEILING: usize = 5;

pub fn check(member: &Member) -> Option<Finding> {
    let count = member.summary().at_ceiling;
    if count < FEWEST_AT_CEILING {
        return None;
    }
    let message = format!("{count} points share its greatest intensity, so the detector may have been saturated.");
    Some(member.flag(Flag::warning(FlagCode::Saturated, message)))
}
