//! Spectra, their axes, and the matrix that holds many of them.

mod axis;
mod matrix;
mod names;
mod origin;
mod recast;
mod signal;
mod units;
pub mod wire;

pub use axis::{Axis, MzRange};
pub use matrix::Matrix;
pub use names::{ColumnNames, NumberedName};
pub use origin::{Conditions, Format, INSTRUMENT, Kind, Labels, Origin, WELL};
use serde::{Deserialize, Serialize};
pub use signal::{Signal, TableRow, Trace};
pub use units::{PeakWidths, Points, Ppm};

/// The m/z below which ions of the matrix swamp those of proteins.
const MATRIX_NOISE_END: f64 = 1000.0;
/// A spectrum that ends earlier is about small molecules, and needs all of its range.
const END_OF_SMALL_MOLECULES: f64 = 3000.0;

pub fn matrix_noise_end(last_mz: f64) -> Option<f64> {
    (last_mz >= END_OF_SMALL_MOLECULES).then_some(MATRIX_NOISE_END)
}

/// What a reader gives for one measurement.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Spectrum {
    pub origin: Origin,
    pub signal: Signal,
}
