//! Spectra, their axes, and the matrix that holds many of them.

mod axis;
mod matrix;
pub mod wire;

pub use axis::Axis;
pub use matrix::Matrix;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// The m/z below which ions of the matrix swamp those of the sample. A spectrum that ends early is about small molecules.
pub fn matrix_noise_end(last_mz: f64) -> Option<f64> {
    (last_mz >= 3000.0).then_some(1000.0)
}

/// Intensities on an axis. Cheap to clone.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Trace {
    pub axis: Axis,
    #[serde(with = "wire::bulk")]
    pub values: Arc<[f32]>,
}

impl Trace {
    pub fn new(axis: Axis, values: impl Into<Arc<[f32]>>) -> Self {
        Self { axis, values: values.into() }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum Kind {
    #[default]
    Profile,
    /// The file says that it holds picked peaks.
    Centroid,
    /// The spacing of the points looks like picked peaks.
    LikelyCentroid,
    /// MS/MS.
    Tandem,
    Empty,
    /// A row of a feature table.
    Features,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(default)]
pub struct Labels {
    pub class: Option<String>,
    pub subject: Option<String>,
    pub batch: Option<String>,
}

/// Where a spectrum comes from, and what its file says about it.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Origin {
    pub name: String,
    /// The file's path. An archive counts as a folder.
    pub source: String,
    /// Position among the spectra of its file.
    pub index: usize,
    pub format: String,
    pub kind: Kind,
    pub calibration: Option<String>,
    /// The day of measurement, as YYYY-MM-DD.
    pub date: Option<String>,
    /// Equal for runs of one spot on a target plate.
    pub spot: Option<String>,
    /// Other names that a sample sheet may use for it.
    pub aliases: Vec<String>,
    /// Labels that came in the same file.
    pub labels: Labels,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Spectrum {
    pub origin: Origin,
    pub trace: Trace,
}
