//! How many subjects a test of a finished model needs.

use crate::error::PlanError;
use crate::validate::{Estimate, Metrics};
use serde::{Deserialize, Serialize};

/// Half the width of a 95% interval.
const MARGINS: [f64; 6] = [0.15, 0.1, 0.05, 0.03, 0.02, 0.01];

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct TestSet {
    /// Half the width that Wilson's interval is to have.
    pub margin: f64,
    /// Of the positive class, for the sensitivity.
    pub positives: Needed,
    /// Of the others together, for the specificity.
    pub negatives: Needed,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Needed {
    /// If the figure comes out as this study measured it.
    pub as_measured: usize,
    /// If it comes out anywhere in this study's interval.
    pub at_worst: usize,
}

/// A test that is planned with no study to go by.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct WantedTest {
    /// Both as they are expected to come out.
    pub sensitivity: f64,
    pub specificity: f64,
    /// Half the width of their 95% intervals.
    pub margin: f64,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct TestSize {
    pub positives: usize,
    pub negatives: usize,
}

impl Default for WantedTest {
    fn default() -> Self {
        Self { sensitivity: 0.9, specificity: 0.9, margin: 0.05 }
    }
}

impl WantedTest {
    pub fn size(self) -> Result<TestSize, PlanError> {
        let limits = [
            ("sensitivity", self.sensitivity, 0.0, 100.0),
            ("specificity", self.specificity, 0.0, 100.0),
            ("margin", self.margin, 0.1, 40.0),
        ];
        for (what, share, low, high) in limits {
            if !(low..=high).contains(&(100.0 * share)) {
                return Err(PlanError::ShareOutOfRange { what: what.into(), low, high });
            }
        }
        let [positives, negatives] = [self.sensitivity, self.specificity].map(|share| subjects(share, self.margin));
        Ok(TestSize { positives, negatives })
    }
}

impl TestSet {
    /// From the widest margin. None without both figures.
    pub fn for_each_margin(metrics: &Metrics) -> Vec<Self> {
        let Some((sensitivity, specificity)) = metrics.sensitivity.zip(metrics.specificity) else { return Vec::new() };
        let for_margin = |margin: f64| Self {
            margin,
            positives: Needed::of(sensitivity, margin),
            negatives: Needed::of(specificity, margin),
        };
        MARGINS.map(for_margin).into()
    }
}

impl Needed {
    pub fn in_words(self) -> String {
        format!("{} ({})", self.as_measured, self.at_worst)
    }

    fn of(figure: Estimate, margin: f64) -> Self {
        // An interval is widest at one half.
        let worst = 0.5_f64.max(figure.low).min(figure.high);
        Self { as_measured: subjects(figure.value, margin), at_worst: subjects(worst, margin) }
    }
}

/// The fewest for which Wilson's interval of the share is no wider than twice the margin. It solves
/// margin (n + z²) = z √(n p (1 − p) + z² / 4) for n.
fn subjects(share: f64, margin: f64) -> usize {
    let spread = share * (1.0 - share);
    let squared = margin * margin;
    let root = (spread * spread + squared * (1.0 - 4.0 * spread)).sqrt();
    (Estimate::Z.powi(2) * (spread - 2.0 * squared + root) / (2.0 * squared)).ceil() as usize
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_number_is_the_least_that_gives_the_wanted_wilson_interval() {
        for margin in MARGINS {
            for share in (0..=20).map(|step| f64::from(step) / 20.0) {
                let width = |count: usize| {
                    let interval = Estimate::of_share(share, count as f64);
                    interval.high - interval.low
                };
                let count = subjects(share, margin);
                assert!(
                    width(count) <= 2.0 * margin + 1e-7 && width(count - 1) > 2.0 * margin - 1e-7,
                    "{share} ± {margin}"
                );
            }
        }
    }
}
