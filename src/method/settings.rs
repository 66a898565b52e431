//! What the user can ask of a method.

use crate::error::SettingError;
use crate::read::table::{ListedMass, MOST_LISTED};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum Covariate {
    /// The greatest intensity in a common peak's window.
    Continuous,
    /// Whether there is a peak in it.
    Discrete,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(default)]
pub struct MethodSettings {
    /// `None` leaves the number to inner validation.
    pub markers: Option<usize>,
    /// For SPA, in place of a number of markers.
    pub lambda: Option<f64>,
    pub covariate: Covariate,
    /// A peak is the greatest of this many neighbours.
    pub neighbours: usize,
    /// The least rise of a peak, in deviations of the noise.
    pub signal_to_noise: f64,
    /// The least height h of the average of peaks.
    pub peak_threshold: f64,
    /// AsymBoost's starting weight for the positive class.
    pub alpha: f64,
    /// The model keeps only those of the method's markers that are confirmed.
    pub only_confirmed: bool,
    /// The user's own, which are shown and validated beside any method's markers.
    pub masses: Vec<ListedMass>,
    /// How far a peak may lie from a listed mass. `None` leaves it to the width of the peaks.
    pub mass_tolerance_ppm: Option<f64>,
}

/// Names a field of [`MethodSettings`].
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
pub enum MethodSetting {
    Markers,
    Lambda,
    Covariate,
    Neighbours,
    SignalToNoise,
    PeakThreshold,
    Alpha,
}

impl MethodSetting {
    pub const ALL: [Self; 7] = [
        Self::Markers,
        Self::Lambda,
        Self::Covariate,
        Self::Neighbours,
        Self::SignalToNoise,
        Self::PeakThreshold,
        Self::Alpha,
    ];
}

impl Default for MethodSettings {
    fn default() -> Self {
        Self {
            markers: None,
            lambda: None,
            covariate: Covariate::Continuous,
            neighbours: 10,
            signal_to_noise: 2.0,
            peak_threshold: 0.1,
            alpha: 1.0,
            only_confirmed: false,
            masses: Vec::new(),
            mass_tolerance_ppm: None,
        }
    }
}

impl MethodSettings {
    pub fn check(&self) -> Result<(), SettingError> {
        if let Some(count) = self.markers {
            SettingError::check_range("The number of markers", count as f64, 1.0, 1000.0)?;
        }
        if let Some(lambda) = self.lambda {
            SettingError::check_range("λ", lambda, 0.0001, 1e6)?;
        }
        if let Some(tolerance) = self.mass_tolerance_ppm {
            SettingError::check_range("The tolerance for listed masses, in ppm,", tolerance, 0.1, 50_000.0)?;
        }
        SettingError::check_range("The number of listed masses", self.masses.len() as f64, 0.0, MOST_LISTED as f64)?;
        SettingError::check_range("The number of neighbours", self.neighbours as f64, 2.0, 10_000.0)?;
        SettingError::check_range("The signal-to-noise floor", self.signal_to_noise, 0.0, 1000.0)?;
        SettingError::check_range("The threshold h", self.peak_threshold, 0.0, 1.0)?;
        SettingError::check_range("α", self.alpha, 0.001, 1000.0)
    }
}
