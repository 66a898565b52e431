//! Failures, each with a message that gives the cause and the way out.
//!
//! A message that starts in lower case is written to follow a file's name.

mod plan;
mod refusal;
mod saved;
mod setting;
mod study;

pub use plan::PlanError;
pub use refusal::Refusal;
pub use saved::SavedFileError;
use serde::{Deserialize, Serialize};
pub use setting::SettingError;
pub use study::StudyError;

/// Why a call gave no result. Its `Display` names the file, the cause and the way out.
///
/// The variants are stable. What they hold is only for display.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Another error, met in a certain file.
    #[error("{file}: {cause}")]
    InFile {
        /// The file's path, or the name of a sample in it.
        file: String,
        /// What went wrong there.
        cause: Box<Error>,
    },
    /// A spectrum, table, sheet or archive cannot be read. The text gives the place and the fault.
    #[error("{0}")]
    Unreadable(String),
    /// A model, recipe or project cannot be opened.
    #[error(transparent)]
    SavedFile(#[from] SavedFileError),
    /// A setting is not valid, whatever the data.
    #[error(transparent)]
    Setting(#[from] SettingError),
    /// The spectra and their labels do not allow what was asked.
    #[error(transparent)]
    Study(#[from] StudyError),
    /// One spectrum does not fit a preparation or a model.
    #[error(transparent)]
    Refused(#[from] Refusal),
    /// An output cannot be written.
    #[error("{0}")]
    Unwritable(String),
    /// The work was cancelled, or a worker was lost.
    #[error("{0}")]
    Interrupted(String),
}

pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub(crate) fn in_file(self, file: &str) -> Self {
        Self::InFile { file: file.into(), cause: Box::new(self) }
    }

    pub(crate) fn unwritable(cause: impl std::fmt::Display) -> Self {
        Self::Unwritable(format!(
            "it cannot be written ({cause}). Check that its folder exists, is writable and has room."
        ))
    }
}

impl From<PlanError> for Error {
    fn from(cause: PlanError) -> Self {
        StudyError::Plan(cause).into()
    }
}

impl From<std::io::Error> for Error {
    fn from(cause: std::io::Error) -> Self {
        Self::Unreadable(format!("the file cannot be read to its end ({cause}). Copy or export it again."))
    }
}

/// A reader's fault. There are too many kinds of damage in a file to give each a variant.
macro_rules! unreadable {
    ($($message:tt)*) => { $crate::error::Error::Unreadable(format!($($message)*)) };
}

/// Returns [`unreadable!`] from the function at hand.
macro_rules! fail {
    ($($message:tt)*) => { return Err($crate::error::unreadable!($($message)*)) };
}

pub(crate) use {fail, unreadable};
