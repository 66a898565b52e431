//! From scores to probabilities and a class.

use crate::math::stats::{self, argmax, softmax};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Decision {
    /// Multiplies the scores, so that their softmax is calibrated for classes that are equally common.
    pub sharpness: f64,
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
    pub fn uncalibrated(positive: usize) -> Self {
        Self { sharpness: 1.0, positive, threshold: None }
    }

    /// `scores` come from subjects that were held out, and `truth` holds their classes.
    pub fn fit(scores: &[Vec<f64>], truth: &[usize], positive: usize, sensitivity: Option<f64>) -> Self {
        let mut decision = Self { sharpness: sharpness(scores, truth), ..Self::uncalibrated(positive) };
        let cases = scores.iter().zip(truth).filter(|pair| *pair.1 == positive);
        let odds: Vec<f64> = cases.map(|(scores, _)| decision.call(scores).log_odds[positive]).collect();
        // A new case falls below the k-th lowest of n with chance k / (n + 1).
        let lowest_caught =
            |wanted: f64| (((1.0 - wanted) * (odds.len() + 1) as f64 + 1e-9) as usize).saturating_sub(1);
        decision.threshold =
            sensitivity.and_then(|wanted| stats::ascending(&odds).get(lowest_caught(wanted)).map(|&i| odds[i]));
        decision
    }

    pub fn call(&self, scores: &[f64]) -> Call {
        let against_rest = |class: usize| {
            let others =
                || (0..scores.len()).filter(|&other| other != class).map(|other| self.sharpness * scores[other]);
            let top = others().fold(f64::MIN, f64::max);
            self.sharpness * scores[class] - top - libm::log(others().map(|score| libm::exp(score - top)).sum())
        };
        let mut call = Call { class: argmax(scores), log_odds: (0..scores.len()).map(against_rest).collect() };
        if let Some(threshold) = self.threshold {
            call.class = if call.log_odds[self.positive] >= threshold {
                self.positive
            } else {
                call.best_besides(self.positive)
            };
        }
        call
    }
}

/// Temperature scaling. Platt's softened targets keep it finite when the classes separate.
fn sharpness(scores: &[Vec<f64>], truth: &[usize]) -> f64 {
    let size = stats::deviation(&scores.concat());
    if size <= 0.0 {
        return 1.0;
    }
    let counts: Vec<f64> =
        (0..scores[0].len()).map(|class| truth.iter().filter(|&&own| own == class).count() as f64).collect();
    let slope_of_loss = |log_sharpness: f64| {
        let factor = libm::exp(log_sharpness) / size;
        let of_subject = |(scores, &class): (&Vec<f64>, &usize)| {
            let chances = softmax(&scores.iter().map(|score| factor * score).collect::<Vec<_>>());
            let doubt = 1.0 / (counts[class] + 2.0);
            let others = (scores.iter().sum::<f64>() - scores[class]) / (scores.len() - 1) as f64;
            (crate::math::vector::dot(&chances, scores) - (1.0 - doubt) * scores[class] - doubt * others)
                / counts[class]
        };
        scores.iter().zip(truth).map(of_subject).sum::<f64>()
    };
    libm::exp(stats::bisect(-5.0, 4.0, slope_of_loss)) / size
}
