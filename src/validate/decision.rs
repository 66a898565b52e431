//! From scores to probabilities and a class.

use crate::math::stats::{self, argmax, softmax};
use crate::math::vector::dot;
use serde::{Deserialize, Serialize};

/// A model of version 1 has no more, and so keeps its probabilities to the last digit.
const MOST_CLASSES_ONE_BY_ONE: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Decision {
    /// Multiplies the scores, so that their softmax is calibrated for classes that are equally common.
    #[serde(rename = "sharpness")]
    pub inverse_temperature: f64,
    pub positive: usize,
    /// The log odds from which the positive class is called. Without it, the likeliest class is.
    pub threshold: Option<f64>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Call {
    pub class: usize,
    /// Of each class against the rest. Unlike probabilities, they do not round to ties.
    pub log_odds: Vec<f64>,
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
        let mut others = self.log_odds.clone();
        others[class] = f64::NEG_INFINITY;
        argmax(&others)
    }
}

impl Decision {
    /// `scores` come from subjects that were held out, and `truth` holds their classes.
    pub fn fit(scores: &[Vec<f64>], truth: &[usize], positive: usize, sensitivity: Option<f64>) -> Self {
        let mut decision = Self { inverse_temperature: inverse_temperature(scores, truth), positive, threshold: None };
        if let Some(wanted) = sensitivity {
            let cases = scores.iter().zip(truth).filter(|&(_, &class)| class == positive);
            let log_odds: Vec<f64> = cases.map(|(scores, _)| decision.log_odds(scores, positive)).collect();
            decision.threshold = threshold_to_catch(wanted, &log_odds);
        }
        decision
    }

    pub fn call(&self, scores: &[f64]) -> Call {
        let mut call = Call { class: argmax(scores), log_odds: self.all_log_odds(scores) };
        if let Some(threshold) = self.threshold {
            let is_positive = call.log_odds[self.positive] >= threshold;
            call.class = if is_positive { self.positive } else { call.best_besides(self.positive) };
        }
        call
    }

    fn all_log_odds(&self, scores: &[f64]) -> Vec<f64> {
        if scores.len() <= MOST_CLASSES_ONE_BY_ONE {
            return (0..scores.len()).map(|class| self.log_odds(scores, class)).collect();
        }
        // From one total, since a library has thousands of classes. The best class is not taken from it, for rounding.
        let best = argmax(scores);
        let leads: Vec<f64> = scores.iter().map(|score| self.inverse_temperature * (score - scores[best])).collect();
        let total: f64 = leads.iter().map(|&lead| libm::exp(lead)).sum();
        let mut log_odds: Vec<f64> = leads.iter().map(|&lead| lead - libm::log(total - libm::exp(lead))).collect();
        log_odds[best] = self.log_odds(scores, best);
        log_odds
    }

    fn log_odds(&self, scores: &[f64], class: usize) -> f64 {
        let others = (0..scores.len()).filter(|&other| other != class);
        let others = others.map(|other| self.inverse_temperature * scores[other]);
        let top = others.clone().fold(f64::MIN, f64::max);
        self.inverse_temperature * scores[class] - top - libm::log(others.map(|score| libm::exp(score - top)).sum())
    }
}

/// A new case falls below the k-th lowest of n with chance k / (n + 1).
fn threshold_to_catch(sensitivity: f64, log_odds_of_cases: &[f64]) -> Option<f64> {
    let k = ((1.0 - sensitivity) * (log_odds_of_cases.len() + 1) as f64 + 1e-9) as usize;
    stats::ascending(log_odds_of_cases).get(k.saturating_sub(1)).map(|&case| log_odds_of_cases[case])
}

/// Temperature scaling: the factor on the scores that gives the least class-balanced log loss.
fn inverse_temperature(scores: &[Vec<f64>], truth: &[usize]) -> f64 {
    let size = stats::deviation(&scores.concat());
    if size <= 0.0 {
        return 1.0;
    }
    let mut class_sizes = vec![0.0; scores[0].len()];
    for &class in truth {
        class_sizes[class] += 1.0;
    }
    let best_log_factor = stats::bisect(-5.0, 4.0, |log_factor| {
        let factor = libm::exp(log_factor) / size;
        let subjects = scores.iter().zip(truth);
        subjects.map(|(scores, &class)| slope_of_loss(factor, scores, class, class_sizes[class])).sum()
    });
    libm::exp(best_log_factor) / size
}

/// One subject's share. Platt's softened targets keep the factor finite when the classes separate. With many classes,
/// all of them bear witness, and the doubt goes to the nearest rival: spread over all, it would flatten every call.
fn slope_of_loss(factor: f64, scores: &[f64], class: usize, class_size: f64) -> f64 {
    let chances = softmax(&scores.iter().map(|score| factor * score).collect::<Vec<_>>());
    let doubt = 1.0 / (0.5 * scores.len() as f64 * class_size + 2.0);
    let others = scores.iter().enumerate().filter(|&(other, _)| other != class);
    let rival = others.map(|(_, &score)| score).fold(f64::MIN, f64::max);
    (dot(&chances, scores) - (1.0 - doubt) * scores[class] - doubt * rival) / class_size
}
