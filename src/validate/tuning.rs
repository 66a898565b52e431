//! Every choice that needs labels, made by validation inside the training set.

use super::metrics::Confusion;
use super::{Decision, Protocol, folds};
use crate::math::{random::Random, stats::argmax};
use crate::method::{Learner, Method, Setting, Task, without};

/// Inner validation is repeated until it has called about this many held-out subjects.
const INNER_CALLS: usize = 300;

pub struct Tuned<'a> {
    pub method: Method,
    pub learner: Box<dyn Learner + 'a>,
    pub setting: Setting,
    /// The held-out scores at that setting, and those subjects' classes. Empty if there was no inner validation.
    scores: Vec<Vec<f64>>,
    truth: Vec<usize>,
    /// How often each subject was held out.
    repeats: usize,
}

impl Tuned<'_> {
    pub fn decision(&self, protocol: &Protocol) -> Decision {
        let once = ..self.truth.len() / self.repeats;
        Decision::fit(&self.scores[once], &self.truth[once], self.learner.task().classes.positive, protocol.sensitivity)
    }

    fn confusion(&self) -> Confusion {
        confusion(self.learner.task(), &self.scores, &self.truth, self.repeats)
    }
}

fn confusion(task: Task, scores: &[Vec<f64>], truth: &[usize], repeats: usize) -> Confusion {
    Confusion::of(task.classes.count, repeats, truth.iter().copied().zip(scores.iter().map(|scores| argmax(scores))))
}

/// `stream` tells this training set's inner folds from those of others. `calibrate` asks for inner validation even
/// where there is nothing to choose.
pub fn tune<'a>(task: Task<'a>, train: &[usize], protocol: &Protocol, stream: u64, calibrate: bool) -> Tuned<'a> {
    let random = || Random::new(protocol.seed.into(), "inner folds", stream);
    if task.options.method != Method::Auto {
        return tune_one(task.options.method, task, train, random(), calibrate || protocol.sensitivity.is_some());
    }
    // The best of six noisy estimates flatters itself, so a method must beat the dense model by its own standard error.
    let dense = tune_one(Method::Dense, task, train, random(), true);
    let start = (dense.confusion().balanced_accuracy() - 1e-9, dense);
    let rivals = Method::EACH.into_iter().filter(|&method| method != Method::Dense);
    let better = |(record, holder): (f64, Tuned<'a>), method| {
        // Nothing can beat a flawless fingerprint.
        if record >= 1.0 {
            return (record, holder);
        }
        let rival = tune_one(method, task, train, random(), true);
        let merit = rival.confusion().balanced_accuracy() - rival.confusion().standard_error();
        if merit > record { (merit, rival) } else { (record, holder) }
    };
    rivals.fold(start, better).1
}

fn tune_one<'a>(method: Method, task: Task<'a>, train: &[usize], mut random: Random, calibrate: bool) -> Tuned<'a> {
    let (learner, settings) = (method.learner(task, train), method.choices(task.options, task.table));
    let (mut scores, mut truth) = (vec![Vec::new(); settings.len()], Vec::new());
    // In a small study the luck of one split would decide, so the quick learners get several.
    let is_quick = matches!(method, Method::Refined | Method::Dense);
    let repeats = if is_quick && settings.len() > 1 { (INNER_CALLS / train.len()).clamp(1, 4) } else { 1 };
    if calibrate || settings.len() > 1 {
        // The common-peaks paper chooses its rounds by ten folds.
        let count = if method == Method::CommonPeaks { 10 } else { 5 };
        for test in (0..repeats).flat_map(|_| folds::stratified(task.classes, train, count, &mut random)) {
            let trials = learner.trial(&without(train, &test), &test, &settings);
            scores.iter_mut().zip(trials).for_each(|(scores, trial)| scores.extend(trial.scores));
            truth.extend(test.iter().map(|&row| task.classes.of[row]));
        }
    }
    let confusions: Vec<Confusion> = scores.iter().map(|scores| confusion(task, scores, &truth, repeats)).collect();
    let merits: Vec<f64> = confusions.iter().map(|confusion| merit(method, task, confusion)).collect();
    let best = argmax(&merits);
    let slack = if method.counts_markers() { confusions[best].standard_error() } else { 0.0 };
    let chosen = merits.iter().position(|&merit| merit >= merits[best] - slack).unwrap_or(best);
    Tuned { method, learner, setting: settings[chosen], scores: scores.swap_remove(chosen), truth, repeats }
}

/// Balanced accuracy. For AsymBoost a missed case counts α times, or the choice of rounds would undo its purpose.
fn merit(method: Method, task: Task, confusion: &Confusion) -> f64 {
    let extra = if method == Method::CommonPeaks { task.options.alpha - 1.0 } else { 0.0 };
    confusion.balanced_accuracy() - extra * confusion.false_rates(task.classes.positive).0 / task.classes.count as f64
}
