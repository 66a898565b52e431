//! A figure with its 95% interval.

use crate::math::stats;
use crate::wording::percent;
use serde::{Deserialize, Serialize};

/// A figure from 0 to 1, with its 95% interval over subjects.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Estimate {
    /// As measured.
    pub value: f64,
    /// The lower limit.
    pub low: f64,
    /// The upper limit.
    pub high: f64,
}

impl Estimate {
    /// Standard errors to either side, for 95%.
    pub(crate) const Z: f64 = 1.959_964;

    /// What released files and the Rust API have for a library that could not be tested.
    pub(crate) const OF_NO_SUBJECTS: Self = Self { value: 0.0, low: 0.0, high: 1.0 };

    pub(crate) fn if_tested(self) -> Option<Self> {
        (self != Self::OF_NO_SUBJECTS).then_some(self)
    }

    /// Wilson's interval for a share of `count` subjects.
    pub(crate) fn of_share(value: f64, count: f64) -> Self {
        Self::by_score(value, &|share| share * (1.0 - share) / count)
    }

    /// A mean of the classes' shares, with one Wilson interval, on the number of subjects that would give its variance if
    /// the classes were equally large.
    pub(crate) fn of_mean_share(value: f64, class_sizes: impl Iterator<Item = f64>) -> Self {
        Self::of_share(value, stats::balanced_worth(class_sizes).max(1.0))
    }

    /// `None` of no subjects.
    pub(crate) fn of_balanced_accuracy(truth: &[usize], are_right: &[bool]) -> Option<Self> {
        let sizes = stats::counts(truth, truth.iter().max()? + 1);
        let classes = sizes.iter().filter(|&&size| size > 0).count() as f64;
        let shares = truth.iter().zip(are_right).map(|(&class, &is_right)| f64::from(is_right) / sizes[class] as f64);
        Some(Self::of_mean_share((shares.sum::<f64>() / classes).min(1.0), sizes.iter().map(|&size| size as f64)))
    }

    /// Newcombe's interval (2006, method 5), on the variance of Hanley and McNeil.
    pub(crate) fn of_auc(value: f64, positives: f64, negatives: f64) -> Self {
        let others = 0.5 * (positives + negatives) - 1.0;
        Self::by_score(value, &|a| {
            a * (1.0 - a) * (1.0 + others * ((1.0 - a) / (2.0 - a) + a / (1.0 + a))) / (positives * negatives)
        })
    }

    /// The true values from which `value` is no more than Z of their own standard errors away.
    fn by_score(value: f64, variance: &dyn Fn(f64) -> f64) -> Self {
        let low = stats::bisect(0.0, value, |truth| truth + Self::Z * variance(truth).sqrt() - value);
        let high = stats::bisect(value, 1.0, |truth| truth - Self::Z * variance(truth).sqrt() - value);
        Self { value, low, high }
    }

    /// The mean of estimates that rest on the same subjects, whose limits are therefore averaged too.
    pub(crate) fn mean_of_dependent(parts: &[Self]) -> Option<Self> {
        let count = parts.len() as f64;
        (!parts.is_empty()).then(|| Self {
            value: parts.iter().map(|part| part.value).sum::<f64>() / count,
            low: parts.iter().map(|part| part.low).sum::<f64>() / count,
            high: parts.iter().map(|part| part.high).sum::<f64>() / count,
        })
    }

    /// It cannot be told from chance, and has under half of the lead on chance that `earlier` surely had.
    pub(crate) fn has_lost_lead_of(&self, earlier: Self, chance: f64) -> bool {
        earlier.low > chance && self.low <= chance && self.value - chance < 0.5 * (earlier.value - chance)
    }

    /// Such as "85% (95% interval 63–91%)".
    pub(crate) fn in_words(&self) -> String {
        let low = percent(self.low);
        format!("{} (95% interval {}–{})", percent(self.value), low.trim_end_matches('%'), percent(self.high))
    }
}
