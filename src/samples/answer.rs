//! What a column is to the question. Values cannot show that, so the user is asked.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum Nature {
    /// Of collecting or measuring, such as the plate or the date.
    Condition,
    /// Of the subjects, such as their age.
    Trait,
    /// Such as a stage, a tumour marker or a second antibiotic.
    FollowsClass,
}

impl Nature {
    /// Completes "it …".
    pub fn in_words(self) -> &'static str {
        match self {
            Self::Condition => "is a condition of measuring",
            Self::Trait => "is a trait of the subjects",
            Self::FollowsClass => "follows from the class",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Answer {
    pub column: String,
    pub nature: Nature,
    /// The outcome that it holds for, if not for all: what follows from one need not follow from another.
    pub outcome: Option<String>,
}

impl Answer {
    pub fn holds_for(&self, column: &str, outcome: Option<&str>) -> bool {
        let is_of_outcome = self.outcome.as_deref().is_none_or(|own| Some(own) == outcome);
        is_of_outcome && self.column.trim().to_lowercase() == column.to_lowercase()
    }
}
