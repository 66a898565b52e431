use crate::wording::quoted;
use serde::{Deserialize, Serialize};

/// What is wrong with a call, whatever the files hold.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, thiserror::Error)]
pub enum SettingError {
    #[error("A figure's {what} must be from {range}.")]
    FigureSize { what: String, range: String },
    #[error("{setting} must be from {low} to {high}.")]
    OutOfRange { setting: String, low: f64, high: f64 },
    #[error("{setting} must be above zero.")]
    NotPositive { setting: String },
    #[error("There is no method {}. Choose one of {known}.", quoted(name))]
    UnknownMethod { name: String, known: String },
    #[error("λ belongs to the method spa. Choose that method, or give a number of markers.")]
    LambdaWithoutSpa,
    #[error("Only a method that gives a short list has markers to confirm. Choose such a one, or use all markers.")]
    NothingToConfirm,
    #[error("No masses are listed. Give a list, or choose another method.")]
    NoMasses,
    #[error("The stage “{stage}” has no technique “{technique}”. Choose one of its own.")]
    ForeignTechnique { stage: String, technique: String },
    #[error("The lowest m/z must be a number below the highest.")]
    EmptyRange,
    #[error("Calibration needs reference masses. Give at least one, or choose another alignment.")]
    NoReferenceMasses,
    #[error("A recipe is replayed as it stands. Leave out the other preparation flags.")]
    RecipeWithFlags,
    #[error("No recipe is open. Open one, or choose another preparation.")]
    NoRecipe,
    #[error("Choose at least one method to compare.")]
    NothingToCompare,
    #[error("Choose one file.")]
    NotOneFile,
    #[error("A setting is not valid ({cause}).")]
    Malformed { cause: String },
}

impl SettingError {
    /// `setting` starts a sentence.
    pub(crate) fn check_range(setting: &str, value: f64, low: f64, high: f64) -> Result<(), Self> {
        if (low..=high).contains(&value) {
            Ok(())
        } else {
            Err(Self::OutOfRange { setting: setting.into(), low, high })
        }
    }

    pub(crate) fn check_positive(setting: &str, value: f64) -> Result<(), Self> {
        if value > 0.0 && value.is_finite() { Ok(()) } else { Err(Self::NotPositive { setting: setting.into() }) }
    }
}
