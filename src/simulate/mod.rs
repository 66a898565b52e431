//! Simulated studies with known markers.

mod serum;
mod sparse;

use crate::error::{Result, fail};
use crate::spectrum::{Labels, Origin, Spectrum, Trace};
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

    pub fn check(&self) -> Result<()> {
        if !(4..=100_000).contains(&self.subjects)
            || !(400..=2_000_000).contains(&self.points)
            || self.subjects as u64 * self.points as u64 > 1_000_000_000
        {
            fail!(
                "A simulation needs 4 to 100,000 samples of 400 to 2,000,000 points, and at most 1,000 million points in all."
            );
        }
        if !(0.0..=100.0).contains(&self.noise) || !(0.0..=10.0).contains(&self.effect) {
            fail!("The noise must be from 0 to 100, and the effect from 0 to 10.");
        }
        Ok(())
    }

    pub fn run(&self) -> Simulated {
        if matches!(self.design, Design::Ds1 | Design::Ds2) { sparse::simulate(self) } else { serum::simulate(self) }
    }
}

fn spectrum(folder: &str, name: String, labels: Labels, trace: Trace) -> Spectrum {
    let origin = Origin {
        source: format!("{folder}/{name}.txt"),
        name,
        format: "simulated".into(),
        labels,
        ..Origin::default()
    };
    Spectrum { origin, trace }
}

/// Adds a Gaussian peak. `centre` and `sigma` are in points.
fn add_peak(values: &mut [f64], centre: f64, sigma: f64, height: f64) {
    let points = (centre - 5.0 * sigma).max(0.0) as usize..((centre + 5.0 * sigma) as usize + 1).min(values.len());
    points.for_each(|i| values[i] += height * libm::exp(-0.5 * ((i as f64 - centre) / sigma).powi(2)));
}
