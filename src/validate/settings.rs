use crate::error::SettingError;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(default)]
pub struct ValidationSettings {
    pub folds: usize,
    pub repeats: usize,
    pub seed: u32,
    pub permutations: usize,
    /// The share of the positive class that the threshold is set to catch.
    pub sensitivity: Option<f64>,
    /// The share of each class that may get a wrong call. Calls that cannot meet it are undecided.
    pub max_error: Option<f64>,
    /// How common the positive class is where the model will be used. It only serves the predictive values.
    pub prevalence: Option<f64>,
}

impl Default for ValidationSettings {
    fn default() -> Self {
        Self { folds: 5, repeats: 10, seed: 1, permutations: 0, sensitivity: None, max_error: None, prevalence: None }
    }
}

impl ValidationSettings {
    pub fn check(&self) -> Result<(), SettingError> {
        SettingError::check_range("Folds", self.folds as f64, 2.0, 1000.0)?;
        SettingError::check_range("Repeats", self.repeats as f64, 1.0, 1000.0)?;
        SettingError::check_range("Permutations", self.permutations as f64, 0.0, 100_000.0)?;
        if let Some(share) = self.sensitivity {
            SettingError::check_positive("The wanted sensitivity", share)?;
            SettingError::check_range("The wanted sensitivity, as a share,", share, 0.0, 1.0)?;
        }
        if let Some(share) = self.max_error {
            SettingError::check_range("The bearable error, as a share,", share, 0.0001, 0.5)?;
        }
        self.prevalence.map_or(Ok(()), Self::check_prevalence)
    }

    pub fn check_prevalence(share: f64) -> Result<(), SettingError> {
        SettingError::check_range("The prevalence, as a share,", share, 0.000_001, 0.999)
    }
}
