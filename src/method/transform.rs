//! The scale on which a table's values are used. Spectra and peak lists get theirs from the pipeline.

use crate::features::{ColumnKind, Features};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum Transform {
    #[default]
    None,
    /// Of a value's size, with its sign kept.
    SquareRoot,
}

impl Transform {
    /// Those that inner validation chooses between.
    pub fn choices(features: &Features) -> &'static [Self] {
        let is_table = matches!(features.columns.kind, ColumnKind::Named(_)) && !features.columns.zero_centred;
        let is_own_root = |&value: &f32| value == 0.0 || value == 1.0;
        if is_table && !features.values.values().iter().all(is_own_root) {
            &[Self::None, Self::SquareRoot]
        } else {
            &[Self::None]
        }
    }

    pub fn apply(self, value: f64) -> f64 {
        match self {
            Self::None => value,
            Self::SquareRoot => value.abs().sqrt().copysign(value),
        }
    }

    pub fn apply_to_all(self, values: &[f64]) -> Vec<f64> {
        values.iter().map(|&value| self.apply(value)).collect()
    }
}
