use crate::error::SettingError;
use crate::method::{MethodChoice, MethodSetting, MethodSettings};
use crate::prepare::PreparationSettings;
use crate::validate::ValidationSettings;
use serde::{Deserialize, Serialize};

/// All that the user can ask of an analysis.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Settings {
    #[serde(default)]
    pub method: MethodChoice,
    #[serde(flatten)]
    pub method_settings: MethodSettings,
    #[serde(flatten)]
    pub validation: ValidationSettings,
    #[serde(default, rename = "prepare")]
    pub preparation: PreparationSettings,
}

impl Settings {
    pub fn check(&self) -> Result<(), SettingError> {
        if self.method_settings.lambda.is_some() && !self.method.uses(MethodSetting::Lambda) {
            return Err(SettingError::LambdaWithoutSpa);
        }
        if self.method_settings.only_confirmed && !self.method.is_sparse() {
            return Err(SettingError::NothingToConfirm);
        }
        self.method_settings.check()?;
        self.validation.check()?;
        self.preparation.check()
    }
}
