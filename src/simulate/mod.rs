//! Simulated studies with known markers.

mod serum;
mod sparse;

use crate::error::SettingError;
use crate::spectrum::{Format, Labels, Origin, Signal, Spectrum, Trace};
use serde::{Deserialize, Serialize};
pub use sparse::PEAKS;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum Design {
    Ds1,
    Ds2,
    Serum,
    /// Three classes.
    SerumClasses,
    /// No disease markers, but each class was measured mostly in a batch of its own.
    SerumConfounded,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Simulation {
    pub design: Design,
    pub subjects: usize,
    pub points: usize,
    pub noise: f64,
    /// Scales the serum markers' differences; 0 gives a study with no signal.
    pub effect: f64,
    pub seed: u32,
}

pub struct Simulated {
    pub spectra: Vec<Spectrum>,
    /// Spectra to classify, with the class that each was drawn from.
    pub unlabelled: Vec<(Spectrum, String)>,
    /// The m/z of the true markers.
    pub markers: Vec<f64>,
}

impl Simulation {
    pub fn new(design: Design, subjects: usize, seed: u32) -> Self {
        let points = if matches!(design, Design::Ds1 | Design::Ds2) { 8192 } else { 12_000 };
        Self { design, subjects, points, noise: 0.1, effect: 1.0, seed }
    }

    pub fn check(&self) -> Result<(), SettingError> {
        SettingError::check_range("The number of samples", self.subjects as f64, 4.0, 100_000.0)?;
        SettingError::check_range("The number of points", self.points as f64, 400.0, 2_000_000.0)?;
        SettingError::check_range("Samples times points", self.subjects as f64 * self.points as f64, 0.0, 1e9)?;
        SettingError::check_range("The noise", self.noise, 0.0, 100.0)?;
        SettingError::check_range("The effect", self.effect, 0.0, 10.0)
    }

    /// Whether `effect` scales anything.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn has_planted_effect(&self) -> bool {
        matches!(self.design, Design::Serum | Design::SerumClasses)
    }

    pub fn run(&self) -> Simulated {
        if matches!(self.design, Design::Ds1 | Design::Ds2) { sparse::simulate(self) } else { serum::simulate(self) }
    }
}

fn spectrum(folder: &str, name: String, labels: Labels, trace: Trace) -> Spectrum {
    let origin =
        Origin { source: format!("{folder}/{name}.txt"), name, format: Format::Simulated, labels, ..Origin::default() };
    Spectrum { origin, signal: Signal::Profile(trace) }
}

/// Adds a Gaussian peak. `centre` and `sigma` are in points.
fn add_peak(values: &mut [f64], centre: f64, sigma: f64, height: f64) {
    let points = (centre - 5.0 * sigma).max(0.0) as usize..((centre + 5.0 * sigma) as usize + 1).min(values.len());
    points.for_each(|i| values[i] += height * libm::exp(-0.5 * ((i as f64 - centre) / sigma).powi(2)));
}
