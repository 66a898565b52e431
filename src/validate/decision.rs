//! From scores to probabilities and a class.

use super::calibration::Calibration;
use super::error_limits::ErrorLimits;
use crate::math::stats::{self, argmax};
use serde::{Deserialize, Serialize};

/// A model of version 1 has no more, and so keeps its probabilities to the last digit.
const MOST_CLASSES_ONE_BY_ONE: usize = 100;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Decision {
    /// Multiplies the scores. With the offsets, their softmax is calibrated for classes that are equally common.
    #[serde(rename = "sharpness")]
    pub inverse_temperature: f64,
    /// One for each class, or none.
    #[serde(default)]
    pub offsets: Vec<f64>,
    pub positive: usize,
    /// How many times as much it costs to miss the positive class as any other, if not once.
    #[serde(default)]
    pub cost_of_miss: Option<f64>,
    /// The log odds from which the positive class is called. Without it, the likeliest class is, allowing for the cost.
    pub threshold: Option<f64>,
    #[serde(default)]
    pub limits: Option<ErrorLimits>,
}

/// What a decision is fitted for.
#[derive(Clone, Default)]
pub struct Aims {
    pub positive: usize,
    /// The ways in which the scores may lean, each with a number for each class. Calibration takes such leanings out.
    pub leanings: Vec<Vec<f64>>,
    pub cost_of_miss: Option<f64>,
    pub sensitivity: Option<f64>,
    pub max_error: Option<f64>,
}

impl Aims {
    /// If not, the best score is the call, and only the probabilities need held-out scores.
    pub fn shape_the_call(&self) -> bool {
        !self.leanings.is_empty() || self.sensitivity.is_some() || self.max_error.is_some()
    }

    /// Without what the user asks of the final calls, for choosing among classifiers.
    pub fn for_choosing(&self) -> Self {
        Self { sensitivity: None, max_error: None, ..self.clone() }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Call {
    pub class: usize,
    /// Of each class against the rest. Unlike probabilities, they do not round to ties.
    pub log_odds: Vec<f64>,
    /// An error was stated, and this call cannot meet it.
    pub is_undecided: bool,
}

pub fn probability(log_odds: f64) -> f64 {
    1.0 / (1.0 + libm::exp(-log_odds))
}

impl Call {
    pub fn probability(&self, class: usize) -> f64 {
        probability(self.log_odds[class])
    }

    /// The likeliest class other than `class`.
    pub fn best_besides(&self, class: usize) -> usize {
        stats::argmax_besides(&self.log_odds, class)
    }
}

impl Decision {
    /// The best score is the call.
    pub fn plain(inverse_temperature: f64, positive: usize) -> Self {
        Self { inverse_temperature, offsets: Vec::new(), positive, cost_of_miss: None, threshold: None, limits: None }
    }

    /// `scores` come from subjects that were held out once each, and `truth` holds their classes.
    pub fn fit(scores: &[Vec<f64>], truth: &[usize], aims: &Aims) -> Self {
        let Calibration { sharpness, offsets } = Calibration::fit(scores, truth, &aims.leanings);
        let mut decision = Self {
            inverse_temperature: sharpness,
            offsets,
            positive: aims.positive,
            cost_of_miss: aims.cost_of_miss,
            threshold: None,
            limits: None,
        };
        if aims.sensitivity.is_none() && aims.max_error.is_none() {
            return decision;
        }
        let own = decision.log_odds_of_own_class(scores, truth);
        decision.threshold = aims.sensitivity.and_then(|wanted| threshold_to_catch(wanted, own.get(aims.positive)?));
        decision.limits = aims.max_error.map(|max_error| ErrorLimits::fit(max_error, &own));
        decision
    }

    /// Class by class.
    fn log_odds_of_own_class(&self, scores: &[Vec<f64>], truth: &[usize]) -> Vec<Vec<f64>> {
        let mut by_class = vec![Vec::new(); scores.first().map_or(0, Vec::len)];
        for (scores, &class) in scores.iter().zip(truth) {
            by_class[class].push(log_odds(&self.logits(scores), class));
        }
        by_class
    }

    pub fn call(&self, scores: &[f64]) -> Call {
        let log_odds = self.all_log_odds(scores);
        let class = match self.threshold {
            None => self.least_costly(scores),
            Some(threshold) if log_odds[self.positive] >= threshold => self.positive,
            Some(_) => stats::argmax_besides(&log_odds, self.positive),
        };
        let is_undecided = self.limits.as_ref().is_some_and(|limits| !limits.leave_only(class, &log_odds));
        Call { class, log_odds, is_undecided }
    }

    /// The class called where there is no threshold.
    pub fn least_costly(&self, scores: &[f64]) -> usize {
        let mut logits = self.logits(scores);
        logits[self.positive] += self.cost_of_miss.map_or(0.0, libm::log);
        argmax(&logits)
    }

    fn logits(&self, scores: &[f64]) -> Vec<f64> {
        let mut logits: Vec<f64> = scores.iter().map(|score| self.inverse_temperature * score).collect();
        for (logit, offset) in logits.iter_mut().zip(&self.offsets) {
            *logit += offset;
        }
        logits
    }

    fn all_log_odds(&self, scores: &[f64]) -> Vec<f64> {
        let logits = self.logits(scores);
        if logits.len() <= MOST_CLASSES_ONE_BY_ONE {
            return (0..logits.len()).map(|class| log_odds(&logits, class)).collect();
        }
        // From one total, since a library has thousands of classes. The best class is not taken from it, for rounding.
        let best = argmax(&logits);
        let leads: Vec<f64> = logits.iter().map(|logit| logit - logits[best]).collect();
        let total: f64 = leads.iter().map(|&lead| libm::exp(lead)).sum();
        let mut all: Vec<f64> = leads.iter().map(|&lead| lead - libm::log(total - libm::exp(lead))).collect();
        all[best] = log_odds(&logits, best);
        all
    }

    /// False if a loaded decision could not be applied safely.
    pub fn is_consistent(&self, classes: usize) -> bool {
        self.positive < classes
            && (self.offsets.is_empty() || self.offsets.len() == classes)
            && self.cost_of_miss.is_none_or(|cost| cost > 0.0)
    }
}

fn log_odds(logits: &[f64], class: usize) -> f64 {
    let others = (0..logits.len()).filter(|&other| other != class).map(|other| logits[other]);
    let top = others.clone().fold(f64::MIN, f64::max);
    logits[class] - top - libm::log(others.map(|logit| libm::exp(logit - top)).sum())
}

/// Where the cases are too few for that sensitivity, the lowest of them comes nearest.
fn threshold_to_catch(sensitivity: f64, log_odds_of_cases: &[f64]) -> Option<f64> {
    let lowest = log_odds_of_cases.iter().copied().reduce(f64::min);
    stats::limit_for_new_value(log_odds_of_cases, 1.0 - sensitivity).or(lowest)
}
