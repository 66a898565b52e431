//! The three ways to measure a distance along the axis, as types so that they cannot be mixed up.

use serde::{Deserialize, Serialize};

/// In points of the common axis.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Points(pub f64);

/// In millionths of the m/z.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Ppm(pub f64);

/// In units of the study's typical full width at half height.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct PeakWidths(pub f64);
