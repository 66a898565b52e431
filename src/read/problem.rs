//! What there is to say about a file that was not read, or not as it stands.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum Severity {
    /// Looked like data, but could not be read.
    Unreadable,
    /// Not data, or a copy of data read elsewhere.
    Skipped,
    Note,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Problem {
    pub source: String,
    pub message: String,
    pub severity: Severity,
    /// The sample concerned, where a file holds several.
    pub sample: Option<String>,
}

impl Problem {
    pub fn new(severity: Severity, source: &str, message: impl ToString) -> Self {
        Self { source: source.into(), message: message.to_string(), severity, sample: None }
    }

    pub(super) fn of_sample(source: &str, sample: &str, cause: impl std::fmt::Display) -> Self {
        let message = format!("sample {}: {cause}", crate::wording::quoted(sample));
        Self { sample: Some(sample.into()), ..Self::new(Severity::Unreadable, source, message) }
    }
}
