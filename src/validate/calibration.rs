//! Fits what turns a method's scores into probabilities for classes that are equally common.

use crate::math::linear;
use crate::math::stats::{self, softmax};
use crate::math::vector::{add_scaled, dot};

const MOST_STEPS: usize = 40;
/// In subjects' worth of evidence. It keeps the sharpness above zero where the scores tell nothing.
const PRIOR_WEIGHT: f64 = 0.02;
/// For scores of unit deviation. The prior draws towards it, and so keeps the sharpness finite too.
const GREAT_SHARPNESS: f64 = 50.0;
/// In log odds, how far a class's offset is expected to lie from what the known leanings explain. A class of a few
/// subjects then follows the others of its size, and a larger one speaks for itself.
const OWN_DEVIATION: f64 = 0.5;
/// Along the leanings the offsets are all but free.
const LEAST_PRECISION: f64 = 1e-4;
/// In log loss. A step that gains less moves no probability by a printed digit.
const LEAST_GAIN: f64 = 1e-7;

/// The probabilities are the softmax of `sharpness` · score + the class's offset.
pub struct Calibration {
    pub sharpness: f64,
    /// Empty if none were fitted.
    pub offsets: Vec<f64>,
}

impl Calibration {
    /// Gives the least class-balanced log loss on `scores` of subjects that were held out, whose classes are `truth`.
    /// Each of `leanings` has a number for each class. With no leaning to expect, offsets would only add noise.
    pub fn fit(scores: &[Vec<f64>], truth: &[usize], leanings: &[Vec<f64>]) -> Self {
        let deviation = stats::deviation(&scores.concat());
        if deviation <= 0.0 {
            return Self { sharpness: 1.0, offsets: Vec::new() };
        }
        let problem = Problem { subjects: subjects(scores, truth, deviation), precision: prior_precision(leanings) };
        let point = problem.solve();
        Self { sharpness: point[0] / deviation, offsets: point[1..].to_vec() }
    }
}

/// Of the offsets' normal prior, which is flat along the leanings.
fn prior_precision(leanings: &[Vec<f64>]) -> Vec<Vec<f64>> {
    let classes = leanings.first().map_or(0, Vec::len);
    // Adding the same to all offsets changes nothing, so that direction is free too.
    let free = linear::orthonormal(&[&[vec![1.0; classes]], leanings].concat());
    let own_precision = OWN_DEVIATION.powi(-2);
    let rows = (0..classes).map(|class| {
        let mut row = vec![0.0; classes];
        row[class] = own_precision + LEAST_PRECISION;
        for direction in &free {
            add_scaled(&mut row, -own_precision * direction[class], direction);
        }
        row
    });
    rows.collect()
}

struct Subject {
    /// At unit deviation.
    scores: Vec<f64>,
    /// The probabilities that it should get.
    targets: Vec<f64>,
    weight: f64,
}

/// Platt's softened targets keep the sharpness finite when the classes separate. All classes are softened alike, or the
/// offsets would lean against a small one. The doubt goes to the nearest rival: spread over many, it would flatten every call.
fn subjects(scores: &[Vec<f64>], truth: &[usize], deviation: f64) -> Vec<Subject> {
    let sizes = stats::counts(truth, scores[0].len());
    let worth = stats::balanced_size(&sizes);
    let doubt = 1.0 / (0.5 * worth + 2.0);
    let class_weight = worth / sizes.iter().filter(|&&size| size > 0).count() as f64;
    let subjects = scores.iter().zip(truth).map(|(scores, &class)| {
        let mut targets = vec![0.0; scores.len()];
        targets[class] = 1.0 - doubt;
        targets[stats::argmax_besides(scores, class)] = doubt;
        let scores = scores.iter().map(|score| score / deviation).collect();
        Subject { scores, targets, weight: class_weight / sizes[class] as f64 }
    });
    subjects.collect()
}

/// A point holds the sharpness, and then the offsets, if there are any.
struct Problem {
    subjects: Vec<Subject>,
    precision: Vec<Vec<f64>>,
}

/// The loss at a point, with its first and second derivatives.
struct Loss {
    value: f64,
    gradient: Vec<f64>,
    hessian: Vec<Vec<f64>>,
}

impl Problem {
    /// Newton's method. The loss is convex, so a step that does not lower it was only too long.
    fn solve(&self) -> Vec<f64> {
        let mut point = vec![0.0; 1 + self.precision.len()];
        point[0] = 1.0;
        let mut loss = self.loss(&point);
        let mut length = 1.0;
        for _ in 0..MOST_STEPS {
            let Some(step) = linear::solve(&loss.hessian, &loss.gradient) else { break };
            if dot(&step, &loss.gradient) < LEAST_GAIN {
                break;
            }
            if step[0] > 0.0 {
                // The sharpness falls to a tenth at most, and so stays above zero.
                length = f64::min(length, 0.9 * point[0] / step[0]);
            }
            let mut next = point.clone();
            add_scaled(&mut next, -length, &step);
            let next_loss = self.loss(&next);
            if next_loss.value <= loss.value {
                point = next;
                loss = next_loss;
                length = 1.0;
            } else {
                length *= 0.5;
            }
        }
        point
    }

    fn loss(&self, point: &[f64]) -> Loss {
        let mut loss = self.prior(point);
        for subject in &self.subjects {
            subject.add_to(&mut loss, point);
        }
        loss
    }

    fn prior(&self, point: &[f64]) -> Loss {
        let sharpness = point[0];
        let offsets = &point[1..];
        let pulls: Vec<f64> = self.precision.iter().map(|row| dot(row, offsets)).collect();
        let mut hessian = vec![vec![0.0; point.len()]];
        hessian[0][0] = PRIOR_WEIGHT / (sharpness * sharpness);
        hessian.extend(self.precision.iter().map(|row| [&[0.0], &row[..]].concat()));
        Loss {
            value: PRIOR_WEIGHT * (sharpness / GREAT_SHARPNESS - libm::log(sharpness)) + 0.5 * dot(&pulls, offsets),
            gradient: [vec![PRIOR_WEIGHT * (1.0 / GREAT_SHARPNESS - 1.0 / sharpness)], pulls].concat(),
            hessian,
        }
    }
}

impl Subject {
    fn add_to(&self, loss: &mut Loss, point: &[f64]) {
        let Self { scores, targets, weight } = self;
        let offsets = &point[1..];
        let mut logits: Vec<f64> = scores.iter().map(|score| point[0] * score).collect();
        add_scaled(&mut logits[..offsets.len()], 1.0, offsets);
        let chances = softmax(&logits);
        let likeliest = stats::argmax(&logits);
        let log_total = logits[likeliest] - libm::log(chances[likeliest]);
        loss.value += weight * (log_total - dot(targets, &logits));

        let mean_score = dot(&chances, scores);
        loss.gradient[0] += weight * (mean_score - dot(targets, scores));
        for (class, (&chance, score)) in chances.iter().zip(scores).enumerate() {
            let departure = score - mean_score;
            loss.hessian[0][0] += weight * chance * departure * departure;
            if offsets.is_empty() {
                continue;
            }
            let place = 1 + class;
            loss.gradient[place] += weight * (chance - targets[class]);
            loss.hessian[0][place] += weight * chance * departure;
            loss.hessian[place][0] += weight * chance * departure;
            loss.hessian[place][place] += weight * chance;
            add_scaled(&mut loss.hessian[place][1..], -weight * chance, &chances);
        }
    }
}
