//! Calls at a stated error, by class-conditional conformal prediction.

use crate::math::stats;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ErrorLimits {
    /// The greatest share of any class that may get a wrong call.
    pub max_error: f64,
    /// For each class, the log odds below which it is ruled out. One with too few subjects never is.
    least_log_odds: Vec<Option<f64>>,
}

impl ErrorLimits {
    /// `own_log_odds` holds, class by class, what held-out subjects gave their own class.
    pub fn fit(max_error: f64, own_log_odds: &[Vec<f64>]) -> Self {
        let least_log_odds = own_log_odds.iter().map(|own| stats::limit_for_new_value(own, max_error)).collect();
        Self { max_error, least_log_odds }
    }

    /// With fewer held-out subjects than this, a class gets no limit.
    pub fn fewest_subjects(max_error: f64) -> usize {
        (1.0 / max_error - 1.0 - 1e-9).ceil() as usize
    }

    /// Whether every other class is ruled out. Such a call is wrong only if the true class was, which is rare by the
    /// limits. So the limit of the class called need not be met.
    pub fn leave_only(&self, called: usize, log_odds: &[f64]) -> bool {
        self.not_ruled_out(log_odds).all(|class| class == called)
    }

    pub fn not_ruled_out(&self, log_odds: &[f64]) -> impl Iterator<Item = usize> {
        (0..log_odds.len()).filter(move |&class| match self.least_log_odds.get(class) {
            Some(&Some(least)) => log_odds[class] >= least,
            _ => true,
        })
    }
}
