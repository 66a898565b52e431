//! Algorithm 4 of Conrad et al. as independent runs, which workers can take in any order.

use super::metrics::Confusion;
use super::tuning::tune;
use super::{Call, Decision, Protocol, Spectra, folds};
use crate::error::Result;
use crate::math::{moments::Moments, random::Random, stats::argmax};
use crate::method::{Classes, Classifier, Method, Options, Setting, Table, Task, Trial, without};
use serde::{Deserialize, Serialize};
use std::sync::{Arc, OnceLock};

#[derive(Serialize, Deserialize)]
pub struct Experiment {
    /// Prepared by a recipe fitted on all subjects.
    pub table: Arc<Table>,
    /// Present where the preparation learns from the data, and so is fitted again in each fold.
    pub spectra: Option<Spectra>,
    pub classes: Classes,
    /// Each subject's batch; all equal if there are none.
    pub batches: Vec<usize>,
    pub options: Options,
    pub protocol: Protocol,
    #[serde(skip)]
    pub totals: OnceLock<Moments>,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub enum Run {
    /// On all subjects.
    Final,
    Fold {
        repeat: usize,
        fold: usize,
        with_yardstick: bool,
    },
    LeaveOut {
        batch: usize,
    },
    Permutation(usize),
}

#[derive(Serialize, Deserialize)]
pub enum Outcome {
    Final(Box<Final>),
    Fold {
        repeat: usize,
        fold: Fold,
    },
    /// `None` if the other batches lack a class.
    LeftOut {
        batch: usize,
        fold: Option<Fold>,
    },
    /// The balanced accuracy of one repeat with shuffled labels.
    Permuted(f64),
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Final {
    pub method: Method,
    pub setting: Setting,
    pub classifier: Classifier,
    pub decision: Decision,
}

#[derive(Serialize, Deserialize)]
pub struct Fold {
    pub test: Vec<usize>,
    pub calls: Vec<Call>,
    pub method: Method,
    pub markers: Vec<usize>,
    /// For each setting of the curve, the classes called and the number of markers used.
    pub curve: Vec<(Vec<usize>, usize)>,
    /// The dense model's calls.
    pub yardstick: Vec<usize>,
}

/// What a fold is to give besides its calls.
#[derive(Clone, Copy, Default)]
struct Extras {
    calibration: bool,
    curve: bool,
    yardstick: bool,
}

impl Experiment {
    pub fn folds(&self, classes: &Classes, repeat: usize) -> Vec<Vec<usize>> {
        let mut random = Random::new(self.protocol.seed.into(), "folds", repeat as u64);
        folds::stratified(classes, &classes.rows(), self.protocol.folds, &mut random)
    }

    /// The method whose settings the curve runs over.
    pub fn curve_method(&self) -> Method {
        if self.options.method == Method::Auto { Method::Refined } else { self.options.method }
    }

    fn task(&self) -> Task<'_> {
        Task { table: &self.table, classes: &self.classes, options: &self.options, totals: &self.totals }
    }

    fn fold(&self, task: Task, test: Vec<usize>, stream: usize, extras: Extras) -> Result<Fold> {
        let train = without(&task.classes.rows(), &test);
        let own_table = self.spectra.as_ref().map(|spectra| spectra.table(task.classes, &train)).transpose()?;
        let own_totals = OnceLock::new();
        let task = own_table.as_ref().map_or(task, |table| Task { table, totals: &own_totals, ..task });

        let tuned = tune(task, &train, &self.protocol, stream as u64, extras.calibration);
        let curve = if extras.curve { self.curve_method().curve(task.options, task.table) } else { Vec::new() };
        let try_other =
            |method: Method, settings: &[Setting]| method.learner(task, &train).trial(&train, &test, settings);
        let (own, along_curve) = match curve.iter().position(|setting| *setting == tuned.setting) {
            Some(index) if tuned.method == self.curve_method() => {
                let trials = tuned.learner.trial(&train, &test, &curve);
                (trials[index].clone(), trials)
            }
            _ => {
                let trials = if extras.curve { try_other(self.curve_method(), &curve) } else { Vec::new() };
                (tuned.learner.trial(&train, &test, &[tuned.setting]).remove(0), trials)
            }
        };
        let called = |trial: &Trial| trial.scores.iter().map(|scores| argmax(scores)).collect::<Vec<_>>();
        let yardstick = match tuned.method {
            _ if !extras.yardstick => Vec::new(),
            Method::Dense if tuned.setting == Setting::default() => called(&own),
            _ => called(&try_other(Method::Dense, &[Setting::default()])[0]),
        };
        let decision = tuned.decision(&self.protocol);
        Ok(Fold {
            calls: own.scores.iter().map(|scores| decision.call(scores)).collect(),
            method: tuned.method,
            markers: own.markers,
            curve: along_curve.iter().map(|trial| (called(trial), trial.markers.len())).collect(),
            yardstick,
            test,
        })
    }

    /// The whole procedure, as in the first repeat, on shuffled labels.
    fn permuted(&self, index: usize) -> Result<f64> {
        let mut random = Random::new(self.protocol.seed.into(), "permutation", index as u64);
        let classes =
            Classes { of: folds::shuffle_within(&self.classes.of, &self.batches, &mut random), ..self.classes };
        let task = Task { classes: &classes, totals: &OnceLock::new(), ..self.task() };
        let mut pairs = Vec::new();
        for (stream, test) in self.folds(&classes, 0).into_iter().enumerate() {
            let fold = self.fold(task, test, stream, Extras::default())?;
            pairs.extend(fold.test.iter().zip(&fold.calls).map(|(&row, call)| (classes.of[row], call.class)));
        }
        Ok(Confusion::of(classes.count, 1, pairs).balanced_accuracy())
    }

    fn leave_out(&self, batch: usize) -> Result<Option<Fold>> {
        let (test, train): (Vec<usize>, Vec<usize>) =
            self.classes.rows().into_iter().partition(|&row| self.batches[row] == batch);
        let can_train = (0..self.classes.count).all(|class| self.classes.targets(&train, class).contains(&true));
        can_train.then(|| self.fold(self.task(), test, batch, Extras::default())).transpose()
    }

    pub fn fit_all(&self) -> Final {
        let rows = self.classes.rows();
        let tuned = tune(self.task(), &rows, &self.protocol, u64::MAX, true);
        let classifier = tuned.learner.fit(&rows, &[tuned.setting]).remove(0);
        Final { method: tuned.method, setting: tuned.setting, classifier, decision: tuned.decision(&self.protocol) }
    }
}

impl crate::pool::Work for Experiment {
    const NAME: &str = "validate";
    type Item = Run;
    type Output = Result<Outcome>;

    fn run(&self, run: Run) -> Result<Outcome> {
        Ok(match run {
            Run::Final => Outcome::Final(self.fit_all().into()),
            Run::Fold { repeat, fold, with_yardstick } => {
                // One repeat is enough for the calibration plot, and spares the others their inner validation.
                let extras = Extras { calibration: repeat == 0, curve: true, yardstick: with_yardstick };
                let test = self.folds(&self.classes, repeat).swap_remove(fold);
                Outcome::Fold {
                    repeat,
                    fold: self.fold(self.task(), test, repeat * self.protocol.folds + fold, extras)?,
                }
            }
            Run::LeaveOut { batch } => Outcome::LeftOut { batch, fold: self.leave_out(batch)? },
            Run::Permutation(index) => Outcome::Permuted(self.permuted(index)?),
        })
    }
}
