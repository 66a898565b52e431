//! Validation inside a training set.

use super::confusion::Confusion;
use super::decision::{Aims, Decision};
use super::folds;
use crate::dataset::Classes;
use crate::math::random::Random;
use crate::math::stats;
use crate::method::{Trial, without};

/// Inner validation is repeated until it has called about this many held-out subjects.
const FEWEST_CALLS: f64 = 300.0;
const MOST_REPEATS: usize = 4;
/// In a large study, further folds would not change the choice.
const ENOUGH_CALLS: f64 = 600.0;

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

    /// From the first repeat, in which each subject stands once.
    pub fn decision(&self, aims: &Aims) -> Decision {
        let first_repeat = ..self.truth.len() / self.repeats;
        Decision::fit(&self.scores[first_repeat], &self.truth[first_repeat], aims)
    }

    /// Of the calls as they would be made: scores that only lean to one class must not pass for poor ones.
    pub fn confusion(&self, classes: &Classes, aims: &Aims) -> Confusion {
        let called = self.call(&self.scores, aims);
        Confusion::of(classes.count, self.repeats, self.truth.iter().copied().zip(called))
    }

    /// The classes for `scores` of the same classifier, once the leanings that show here are taken out.
    pub fn call(&self, scores: &[Vec<f64>], aims: &Aims) -> Vec<usize> {
        if aims.leanings.is_empty() || self.truth.is_empty() {
            return scores.iter().map(|scores| stats::argmax(scores)).collect();
        }
        let decision = self.decision(&aims.for_choosing());
        scores.iter().map(|scores| decision.least_costly(scores)).collect()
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
    pub aims: &'a Aims,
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
        let wanted_repeats = (FEWEST_CALLS / self.worth(&self.classes.of_rows(self.train))) as usize;
        let repeats = if self.is_repeated { wanted_repeats.clamp(1, MOST_REPEATS) } else { 1 };
        let mut held_out = vec![HeldOut::empty(repeats); points];
        for repeat in 0..repeats {
            for test in folds::stratified(self.classes, self.train, self.folds, &mut self.random) {
                for (held_out, trial) in held_out.iter_mut().zip(try_out(&without(self.train, &test), &test)) {
                    held_out.scores.extend(trial.scores);
                    held_out.truth.extend(self.classes.of_rows(&test));
                }
                if repeat == 0 && (self.has_enough(&held_out[0]) || self.is_hopeless(&held_out)) {
                    return held_out.into_iter().map(|point| HeldOut { repeats: 1, ..point }).collect();
                }
            }
        }
        held_out
    }

    /// A threshold or a limit rests on the few lowest scores of a class, so it needs every subject.
    fn has_enough(&self, held_out: &HeldOut) -> bool {
        let sets_limits = self.aims.sensitivity.is_some() || self.aims.max_error.is_some();
        !sets_limits && self.worth(&held_out.truth) >= ENOUGH_CALLS
    }

    /// Of calls on subjects of these classes. Where one class is rare, they count for fewer.
    fn worth(&self, truth: &[usize]) -> f64 {
        stats::balanced_size(&stats::counts(truth, self.classes.count)).round()
    }

    fn is_hopeless(&self, held_out: &[HeldOut]) -> bool {
        let Some(to_beat) = self.to_beat else { return false };
        held_out.iter().all(|point| {
            let once = HeldOut { repeats: 1, ..point.clone() }.confusion(self.classes, self.aims);
            once.balanced_accuracy() + 0.5 * once.standard_error() < to_beat
        })
    }
}
