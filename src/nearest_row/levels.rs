//! A pattern in 256 levels. That keeps a library of thousands small and quick, and its correlations exact everywhere.

use crate::math::vector;
use base64::{Engine, prelude::BASE64_STANDARD};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Levels {
    values: Vec<u8>,
    sum: f64,
    /// The length of the centred values.
    spread: f64,
}

impl Levels {
    pub fn of(pattern: &[f32]) -> Self {
        let (low, high) = vector::bounds(pattern);
        let span = (high - low).max(1e-30);
        Self::new(pattern.iter().map(|value| (255.0 * ((value - low) / span) + 0.5) as u8).collect())
    }

    fn new(values: Vec<u8>) -> Self {
        let sum: f64 = values.iter().map(|&value| f64::from(value)).sum();
        let squares = vector::dot_of_bytes(&values, &values) as f64;
        Self { spread: (squares - sum * sum / values.len().max(1) as f64).max(0.0).sqrt(), sum, values }
    }

    pub fn len(&self) -> usize {
        self.values.len()
    }

    pub fn to_pattern(&self) -> Vec<f32> {
        self.values.iter().map(|&value| value.into()).collect()
    }

    /// Zero if either is constant.
    pub fn correlation(&self, other: &Self) -> f64 {
        if self.spread == 0.0 || other.spread == 0.0 {
            return 0.0;
        }
        let products = vector::dot_of_bytes(&self.values, &other.values) as f64;
        ((products - self.sum * other.sum / self.len() as f64) / (self.spread * other.spread)).min(1.0)
    }
}

impl From<Levels> for String {
    fn from(levels: Levels) -> Self {
        BASE64_STANDARD.encode(levels.values)
    }
}

impl TryFrom<String> for Levels {
    type Error = base64::DecodeError;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        BASE64_STANDARD.decode(text).map(Self::new)
    }
}
