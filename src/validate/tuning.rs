//! Every choice that needs labels, made by validation inside the training set.

use super::confusion::Confusion;
use super::decision::Decision;
use super::folds;
use crate::math::{random::Random, stats::argmax};
use crate::method::{Estimator, Hyperparameters, Method, MethodChoice, MethodSetting, Task, without};

/// Inner validation is repeated until it has called about this many held-out subjects.
const INNER_CALLS: usize = 300;
const MOST_INNER_REPEATS: usize = 4;

pub struct Tuner<'a, 'b> {
    pub task: Task<'a>,
    pub train: &'b [usize],
    pub seed: u32,
    /// Tells this training set's inner folds from those of others.
    pub stream: u64,
    /// Asks for inner validation even where there is nothing to choose, since a decision is fitted on its scores.
    pub calibrates: bool,
}

pub struct Tuned<'a> {
    pub method: Method,
    pub estimator: Box<dyn Estimator + 'a>,
    pub hyperparameters: Hyperparameters,
    held_out: HeldOut,
}

/// The scores of inner validation at one point of the grid. Empty if there was none.
#[derive(Clone)]
struct HeldOut {
    scores: Vec<Vec<f64>>,
    truth: Vec<usize>,
    /// How often each subject was held out.
    repeats: usize,
}

impl HeldOut {
    fn confusion(&self, task: Task) -> Confusion {
        let called = self.scores.iter().map(|scores| argmax(scores));
        Confusion::of(task.classes.count, self.repeats, self.truth.iter().copied().zip(called))
    }
}

impl Tuned<'_> {
    pub fn decision(&self, sensitivity: Option<f64>) -> Decision {
        let HeldOut { scores, truth, repeats } = &self.held_out;
        let first_repeat = ..truth.len() / repeats;
        Decision::fit(&scores[first_repeat], &truth[first_repeat], self.estimator.task().classes.positive, sensitivity)
    }
}

impl<'a> Tuner<'a, '_> {
    pub fn tune(&self, choice: MethodChoice) -> Tuned<'a> {
        match choice {
            MethodChoice::Fixed(method) => self.tune_method(method, &[], self.calibrates),
            MethodChoice::Auto => self.best_method(),
        }
    }

    /// The best of several noisy estimates flatters itself, so a method must beat the yardstick by its own standard error.
    fn best_method(&self) -> Tuned<'a> {
        let mut best = self.tune_method(Method::YARDSTICK, Method::YARDSTICK.tuning.further_under_auto, true);
        let mut best_merit = best.held_out.confusion(self.task).balanced_accuracy() - 1e-9;
        for method in Method::all().filter(|&method| method != Method::YARDSTICK) {
            // Nothing can beat a flawless fingerprint.
            if best_merit >= 1.0 {
                break;
            }
            let rival = self.tune_method(method, method.tuning.further_under_auto, true);
            let confusion = rival.held_out.confusion(self.task);
            let merit = confusion.balanced_accuracy() - confusion.standard_error();
            if merit > best_merit {
                best = rival;
                best_merit = merit;
            }
        }
        best
    }

    fn tune_method(&self, method: Method, further: &[Hyperparameters], needs_scores: bool) -> Tuned<'a> {
        let estimator = method.bind(self.task, self.train);
        let mut grid = method.grid(self.task.settings, &self.task.features.columns);
        grid.extend(further);
        let mut held_out = if needs_scores || grid.len() > 1 {
            self.inner_validation(method, &*estimator, &grid)
        } else {
            vec![HeldOut { scores: Vec::new(), truth: Vec::new(), repeats: 1 }]
        };
        let chosen = self.choose(method, &held_out);
        Tuned { method, estimator, hyperparameters: grid[chosen], held_out: held_out.swap_remove(chosen) }
    }

    fn inner_validation(&self, method: Method, estimator: &dyn Estimator, grid: &[Hyperparameters]) -> Vec<HeldOut> {
        // In a small study the luck of one split would decide, so the quick methods get several.
        let is_repeated = method.tuning.is_quick && grid.len() > 1;
        let repeats = if is_repeated { (INNER_CALLS / self.train.len()).clamp(1, MOST_INNER_REPEATS) } else { 1 };
        let mut held_out = vec![HeldOut { scores: Vec::new(), truth: Vec::new(), repeats }; grid.len()];
        let mut random = Random::new(self.seed.into(), "inner folds", self.stream);
        for _ in 0..repeats {
            for test in folds::stratified(self.task.classes, self.train, method.tuning.inner_folds, &mut random) {
                let trials = estimator.trial(&without(self.train, &test), &test, grid);
                for (held_out, trial) in held_out.iter_mut().zip(trials) {
                    held_out.scores.extend(trial.scores);
                    held_out.truth.extend(test.iter().map(|&row| self.task.classes.of[row]));
                }
            }
        }
        held_out
    }

    /// The best point of the grid or, among numbers of markers, the first within one standard error of it.
    fn choose(&self, method: Method, held_out: &[HeldOut]) -> usize {
        let confusions: Vec<Confusion> = held_out.iter().map(|point| point.confusion(self.task)).collect();
        let merits: Vec<f64> = confusions.iter().map(|confusion| self.merit(method, confusion)).collect();
        let best = argmax(&merits);
        let slack = if method.tuning.counts_markers { confusions[best].standard_error() } else { 0.0 };
        merits.iter().position(|&merit| merit >= merits[best] - slack).unwrap_or(best)
    }

    /// Balanced accuracy. For AsymBoost a missed case counts α times, or the choice of rounds would undo its purpose.
    fn merit(&self, method: Method, confusion: &Confusion) -> f64 {
        let classes = self.task.classes;
        let extra = if method.uses(MethodSetting::Alpha) { self.task.settings.alpha - 1.0 } else { 0.0 };
        confusion.balanced_accuracy() - extra * confusion.false_negative_rate(classes.positive) / classes.count as f64
    }
}
