//! Validation inside a training set.

use super::confusion::Confusion;
use super::folds;
use crate::dataset::Classes;
use crate::math::random::Random;
use crate::math::stats::{self, argmax};
use crate::method::{Trial, without};

/// Inner validation is repeated until it has called about this many held-out subjects.
const FEWEST_CALLS: usize = 300;
const MOST_REPEATS: usize = 4;
/// In a large study, further folds would not change the choice.
const ENOUGH_CALLS: usize = 600;

/// The scores of inner validation at one point of a grid. Empty if there was none.
#[derive(Clone)]
pub struct HeldOut {
    pub scores: Vec<Vec<f64>>,
    pub truth: Vec<usize>,
    /// How often each subject was held out.
    pub repeats: usize,
}

impl HeldOut {
    pub fn empty(repeats: usize) -> Self {
        Self { scores: Vec::new(), truth: Vec::new(), repeats }
    }

    pub fn confusion(&self, classes: &Classes) -> Confusion {
        let called = self.scores.iter().map(|scores| argmax(scores));
        Confusion::of(classes.count, self.repeats, self.truth.iter().copied().zip(called))
    }

    /// The mean probability given to the true class, with classes weighed equally. It is steadier than accuracy, and
    /// still tells two flawless fingerprints apart.
    pub fn sureness(&self, classes: &Classes) -> f64 {
        let sizes = stats::counts(&self.truth, classes.count);
        let shares = self.scores.iter().zip(&self.truth);
        let total: f64 = shares.map(|(scores, &class)| stats::softmax(scores)[class] / sizes[class] as f64).sum();
        total / sizes.iter().filter(|&&size| size > 0).count().max(1) as f64
    }
}

/// Takes the training and the test rows, and gives one trial for each point of a grid.
type TryOut<'a> = &'a dyn Fn(&[usize], &[usize]) -> Vec<Trial>;

pub struct InnerValidation<'a> {
    pub classes: &'a Classes,
    pub train: &'a [usize],
    pub folds: usize,
    /// In a small study the luck of one split would decide, so what is quick gets several.
    pub is_repeated: bool,
    pub random: Random,
    /// It gives up once every point of the grid trails this accuracy by half a standard error.
    pub to_beat: Option<f64>,
}

impl InnerValidation<'_> {
    pub fn run(mut self, points: usize, try_out: TryOut) -> Vec<HeldOut> {
        let repeats = if self.is_repeated { (FEWEST_CALLS / self.train.len()).clamp(1, MOST_REPEATS) } else { 1 };
        let mut held_out = vec![HeldOut::empty(repeats); points];
        for repeat in 0..repeats {
            for test in folds::stratified(self.classes, self.train, self.folds, &mut self.random) {
                for (held_out, trial) in held_out.iter_mut().zip(try_out(&without(self.train, &test), &test)) {
                    held_out.scores.extend(trial.scores);
                    held_out.truth.extend(self.classes.of_rows(&test));
                }
                if repeat == 0 && (held_out[0].truth.len() >= ENOUGH_CALLS || self.is_hopeless(&held_out)) {
                    return held_out.into_iter().map(|point| HeldOut { repeats: 1, ..point }).collect();
                }
            }
        }
        held_out
    }

    fn is_hopeless(&self, held_out: &[HeldOut]) -> bool {
        let Some(to_beat) = self.to_beat else { return false };
        held_out.iter().all(|point| {
            let once = Confusion::of(
                self.classes.count,
                1,
                point.truth.iter().zip(&point.scores).map(|(&truth, scores)| (truth, argmax(scores))),
            );
            once.balanced_accuracy() + 0.5 * once.standard_error() < to_beat
        })
    }
}
