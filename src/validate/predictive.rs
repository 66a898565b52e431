//! What a call is worth where the positive class has a given prevalence.

use crate::math::{estimate::Estimate, stats};
use crate::wording::{fine_percent, percent_in_full};
use serde::{Deserialize, Serialize};

/// Of the positive class against the rest.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Detection {
    pub sensitivity: Estimate,
    pub specificity: Estimate,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct PredictiveValues {
    pub prevalence: f64,
    /// The share of positive calls that are right. `None` if there were no such calls.
    pub positive: Option<Estimate>,
    /// The same, of all other calls.
    pub negative: Option<Estimate>,
}

impl Detection {
    pub fn at(&self, prevalence: f64) -> PredictiveValues {
        let caught = scaled(self.sensitivity, prevalence);
        let missed = scaled(complement(self.sensitivity), prevalence);
        let cleared = scaled(self.specificity, 1.0 - prevalence);
        let false_alarms = scaled(complement(self.specificity), 1.0 - prevalence);
        PredictiveValues {
            prevalence,
            positive: share_right(caught, false_alarms),
            negative: share_right(cleared, missed),
        }
    }
}

impl PredictiveValues {
    pub fn in_words(&self, positive_class: &str) -> String {
        let [positive, negative] = [self.positive, self.negative].map(|value| value.map_or("not known".into(), finely));
        format!(
            "Where {} of subjects are “{positive_class}”, the positive predictive value is {positive}, and the negative one \
             {negative}.",
            percent_in_full(self.prevalence)
        )
    }
}

fn finely(Estimate { value, low, high }: Estimate) -> String {
    format!("{} (95% interval {} to {})", fine_percent(value), fine_percent(low), fine_percent(high))
}

fn scaled(Estimate { value, low, high }: Estimate, factor: f64) -> Estimate {
    Estimate { value: factor * value, low: factor * low, high: factor * high }
}

fn complement(Estimate { value, low, high }: Estimate) -> Estimate {
    Estimate { value: 1.0 - value, low: 1.0 - high, high: 1.0 - low }
}

/// The share is t where (1 − t) · right − t · wrong is zero. Its limits are the t at which the limits of that difference
/// are, which combine those of its two independent parts (Donner and Zou 2012).
fn share_right(right: Estimate, wrong: Estimate) -> Option<Estimate> {
    let value = Some(right.value / (right.value + wrong.value)).filter(|value| value.is_finite())?;
    let difference = |share: f64| (1.0 - share) * right.value - share * wrong.value;
    let low = stats::bisect(0.0, value, |share| {
        libm::hypot((1.0 - share) * (right.value - right.low), share * (wrong.high - wrong.value)) - difference(share)
    });
    let high = stats::bisect(value, 1.0, |share| {
        -libm::hypot((1.0 - share) * (right.high - right.value), share * (wrong.value - wrong.low)) - difference(share)
    });
    Some(Estimate { value, low, high })
}
