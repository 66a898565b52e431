//! Reasons not to believe a result. The rules that raise them are in `analysis::warnings`.

use serde::{Deserialize, Serialize};

/// What a warning is about. `Display` gives the code as JSON has it, such as `too-few-subjects`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum WarningCode {
    /// The result cannot be told from guessing.
    NotBetterThanChance,
    /// Spectra of one sample seem to count as separate subjects.
    UngroupedReplicates,
    /// The classes were measured apart.
    Confounded,
    /// A loaded recipe was chosen with the help of class labels.
    RecipeSawLabels,
    /// A class is too small for a stable result.
    TooFewSubjects,
    /// The classes differ much in size.
    Imbalanced,
    /// Some spectra could not be aligned.
    NotAligned,
}

impl std::fmt::Display for WarningCode {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str(&crate::wording::spelt(self))
    }
}

/// A reason to doubt a result.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Warning {
    /// What it is about.
    pub code: WarningCode,
    /// What was found, and what to do about it.
    pub message: String,
}
