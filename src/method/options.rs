//! What can be asked of a method.

use crate::error::{Result, fail};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum Method {
    Refined,
    Spa,
    Lasso,
    L1Svm,
    CommonPeaks,
    ScaleSpace,
    Dense,
    Auto,
}

impl Method {
    /// All but `Auto`, which chooses among them.
    pub const EACH: [Self; 7] =
        [Self::Refined, Self::Spa, Self::Lasso, Self::L1Svm, Self::CommonPeaks, Self::ScaleSpace, Self::Dense];

    /// False for the methods that use all peaks.
    pub fn is_sparse(self) -> bool {
        !matches!(self, Self::Dense | Self::ScaleSpace)
    }

    pub fn title(self) -> &'static str {
        [
            "Refined SPA",
            "SPA",
            "Lasso",
            "ℓ1-SVM",
            "Common peaks",
            "Scale space",
            "Ridge on all peaks",
            "Automatic choice",
        ][self as usize]
    }
}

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
pub struct Options {
    pub method: Method,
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
}

impl Default for Options {
    fn default() -> Self {
        Self {
            method: Method::Refined,
            markers: None,
            lambda: None,
            covariate: Covariate::Continuous,
            neighbours: 10,
            signal_to_noise: 2.0,
            peak_threshold: 0.1,
            alpha: 1.0,
        }
    }
}

impl Options {
    pub fn check(&self) -> Result<()> {
        let within = |what: &str, value: Option<f64>, low: f64, high: f64| match value {
            Some(value) if !(low..=high).contains(&value) => fail!("{what} must be from {low} to {high}."),
            _ => Ok(()),
        };
        if self.lambda.is_some() && self.method != Method::Spa {
            fail!("λ belongs to the method spa. Choose that method, or give a number of markers.");
        }
        within("The number of markers", self.markers.map(|count| count as f64), 1.0, 1000.0)?;
        within("λ", self.lambda, 0.0001, 1e6)?;
        within("The number of neighbours", Some(self.neighbours as f64), 2.0, 10_000.0)?;
        within("The signal-to-noise floor", Some(self.signal_to_noise), 0.0, 1000.0)?;
        within("The threshold h", Some(self.peak_threshold), 0.0, 1.0)?;
        within("α", Some(self.alpha), 0.001, 1000.0)
    }
}

/// One point of a method's tuning grid. Each method uses some of the fields.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(default)]
pub struct Setting {
    pub markers: Option<usize>,
    pub lambda: Option<f64>,
    pub rounds: Option<usize>,
    /// σ, in peak widths.
    pub scale: Option<f64>,
    /// In peak widths; 0 is one point.
    pub window: Option<f64>,
    pub energy: Option<f64>,
    /// The kernel's width, in median distances between subjects.
    pub gamma: Option<f64>,
    /// The share of the peaks that the dense model uses, highest first.
    pub share: Option<f64>,
}

impl Setting {
    pub fn markers(count: usize) -> Self {
        Self { markers: Some(count), ..Self::default() }
    }
}
