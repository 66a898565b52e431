//! What the examination of a factor can find, and the trust that each finding leaves.

use super::factor::{FactorKind, Identity};
use crate::samples::Nature;
use crate::warning::Trust;
use serde::{Deserialize, Serialize};

/// The gravest comes last.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum Finding {
    NoLink,
    /// It numbers the samples class by class, and the scores do not follow it within a class.
    OnlyNumbers,
    /// It is a total that a few peaks make differ, and the rest of the spectrum is harmless.
    MadeByPeaks,
    /// It goes with the class, as in all that follow, but the figure holds among subjects who are alike in it.
    Holds,
    /// The same for the classes that overlap in it. But some classes, or sets of them, overlap with no other.
    SomeApart,
    Falls,
    /// Among subjects who are alike in it, the figure cannot be told from chance.
    Lost,
    /// No class overlaps with another in it.
    Apart,
}

impl Finding {
    pub fn leaves(self, identity: &Identity) -> Trust {
        let is_condition = identity.nature == Some(Nature::Condition);
        // Every spectrum has a spot of its own, and spots differ less than plates or days do.
        let is_position = identity.kind == FactorKind::Position;
        match self {
            _ if identity.nature == Some(Nature::FollowsClass) => Trust::Sound,
            Self::NoLink | Self::OnlyNumbers | Self::MadeByPeaks | Self::Holds => Trust::Sound,
            Self::SomeApart if !is_condition => Trust::Sound,
            Self::Lost | Self::Apart if is_condition && !is_position => Trust::Unreliable,
            Self::SomeApart | Self::Falls | Self::Lost | Self::Apart => Trust::Caution,
        }
    }

    pub fn in_words(self) -> &'static str {
        match self {
            Self::NoLink => "no clear link",
            Self::OnlyNumbers => "numbers the samples class by class",
            Self::MadeByPeaks => "goes with class through a few peaks",
            Self::Holds => "goes with class; the figure holds",
            Self::SomeApart => "goes with class; some classes stand apart",
            Self::Falls => "goes with class; the figure falls",
            Self::Lost => "goes with class; the figure falls to chance",
            Self::Apart => "the classes hardly overlap",
        }
    }
}
