//! Failures in words that a user can act on.

use serde::{Deserialize, Serialize};

/// A message that gives the cause and the way out. Callers add the file's name.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Error(pub String);

pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub fn in_file(self, source: &str) -> Self {
        Self(format!("{source}: {}", self.0))
    }
}

impl std::fmt::Display for Error {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl std::error::Error for Error {}

impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        Self(format!("the file cannot be read to its end ({error}). Copy or export it again."))
    }
}

macro_rules! error {
    ($($message:tt)*) => { $crate::error::Error(format!($($message)*)) };
}

macro_rules! fail {
    ($($message:tt)*) => { return Err($crate::error::error!($($message)*)) };
}

pub(crate) use {error, fail};

/// A user's text, cut short enough to quote in a message.
pub fn quoted(text: &str) -> String {
    let mut shown: String = text.chars().take(60).map(|c| if c.is_control() { ' ' } else { c }).collect();
    if text.chars().nth(60).is_some() {
        shown.push('…');
    }
    format!("“{shown}”")
}

/// The first few of many names.
pub fn listed<T: AsRef<str>>(names: &[T]) -> String {
    let shown = names.iter().take(4).map(|name| quoted(name.as_ref())).collect::<Vec<_>>().join(", ");
    if names.len() > 4 { format!("{shown} and {} more", names.len() - 4) } else { shown }
}

/// A count with its noun: `counted(1, "spectrum", "spectra")`.
pub fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}
