//! How well a whole procedure does on subjects that it has not seen.

mod decision;
mod experiment;
pub mod folds;
pub mod metrics;
mod subjects;
mod summary;
#[cfg(test)]
mod tests;
mod tuning;

use crate::error::{Result, fail};
pub use decision::{Call, Decision, probability};
pub use experiment::{Experiment, Final, Fold, Outcome, Run};
use serde::{Deserialize, Serialize};
pub use subjects::{Averager, Spectra};
pub use summary::{BatchResult, CurvePoint, Reliability, Summary};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(default)]
pub struct Protocol {
    pub folds: usize,
    pub repeats: usize,
    pub seed: u32,
    pub permutations: usize,
    /// The share of the positive class that the threshold is set to catch.
    pub sensitivity: Option<f64>,
}

impl Default for Protocol {
    fn default() -> Self {
        Self { folds: 5, repeats: 10, seed: 1, permutations: 0, sensitivity: None }
    }
}

impl Protocol {
    pub fn check(&self) -> Result<()> {
        if !(2..=1000).contains(&self.folds) || !(1..=1000).contains(&self.repeats) {
            fail!("Folds must be from 2 to 1000, and repeats from 1 to 1000.");
        }
        if self.permutations > 100_000 {
            fail!("At most 100,000 permutations are supported.");
        }
        if self.sensitivity.is_some_and(|share| !(share > 0.0 && share <= 1.0)) {
            fail!("The wanted sensitivity must be above 0 and at most 1.");
        }
        Ok(())
    }
}
