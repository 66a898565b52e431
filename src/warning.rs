//! Reasons not to believe a result. The rules that raise them are in `grade`.

use crate::wording::{listed, spelt};
use serde::{Deserialize, Serialize};

/// How far a result can be believed. `Display` gives it as JSON has it, such as `sound`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Trust {
    /// The figure may be chance, or come from how the samples were measured.
    Unreliable,
    /// There is a reason to think that the figure is too high, or unsteady.
    Caution,
    /// It is better than chance, and nothing in the files speaks against it.
    Sound,
}

impl std::fmt::Display for Trust {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str(&spelt(self))
    }
}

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
    /// The result falls when whole batches are left out of training.
    DoesNotTransfer,
    /// There are too few cases for the sensitivity that was asked for.
    SensitivityOutOfReach,
    /// A class has too few subjects for the error that was stated.
    ErrorOutOfReach,
    /// The result is clearly lower on the rows that were kept for a last test.
    FailsLastTest,
}

impl std::fmt::Display for WarningCode {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str(&spelt(self))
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
    /// The names of the spectra that it is about, if it is about some.
    #[serde(default)]
    pub spectra: Vec<String>,
}

impl Warning {
    /// The message gains a last sentence that names the first few.
    pub(crate) fn about(self, spectra: Vec<String>) -> Self {
        Self { message: self.message + &naming(&spectra), spectra, ..self }
    }

    /// For a file that must hold no names.
    pub(crate) fn without_names(&self) -> Self {
        let message = self.message.strip_suffix(&naming(&self.spectra)).unwrap_or(&self.message);
        Self { code: self.code, message: message.into(), spectra: Vec::new() }
    }
}

fn naming(spectra: &[String]) -> String {
    format!(" This concerns {}.", listed(spectra))
}
