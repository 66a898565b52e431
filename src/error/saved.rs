use serde::{Deserialize, Serialize};

/// Why a saved file does not open. `noun` is "model", "recipe" or "project".
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, thiserror::Error)]
pub enum SavedFileError {
    #[error("it is not a Peakprint {noun}. Choose a file that was saved as a {noun}.")]
    NotOurs { noun: String },
    #[error("it is a {found}, not a Peakprint {noun}. Choose a file that was saved as a {noun}.")]
    OtherKind { found: String, noun: String },
    #[error("it is a whole project. Open it as a study, and save the model or the recipe from there.")]
    WholeProject,
    #[error(
        "it is a {noun} of version {version}, from a newer Peakprint; this one reads up to version {newest}. \
         Update Peakprint."
    )]
    Newer { noun: String, version: u64, newest: u64 },
    #[error("this {noun} is damaged ({cause}). Use another copy, or save it again.")]
    Damaged { noun: String, cause: String },
    #[error(
        "this project is too large for a browser tab. Reload the page to free its memory, or use the command line."
    )]
    TooLarge,
    #[error("a project would replace the loaded study or library. Choose “Start over” first.")]
    WouldReplaceStudy,
}
