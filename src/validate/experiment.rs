//! Algorithm 4 of Conrad et al. as independent jobs, which workers can take in any order.

use super::decision::{Call, Decision};
use super::folds;
use super::metrics::Judged;
use super::settings::ValidationSettings;
use super::trials::{ClassesCalled, Trials};
use super::tuning::Tuner;
use crate::dataset::Classes;
use crate::error::Refusal;
use crate::features::{Features, Moments};
use crate::markers::{Assessment, Jury};
use crate::math::random::Random;
use crate::method::{
    Classifier, Estimator, Hyperparameters, Method, MethodChoice, MethodSettings, Panel, Task, without,
};
use crate::pool::Work;
use crate::prepare::RawSubjects;
use serde::{Deserialize, Serialize};
use std::sync::{Arc, OnceLock};

/// Beyond this many calls, further repeats hardly move a figure.
const CALLS_FOR_SIDE_FIGURES: usize = 500;

#[derive(Serialize, Deserialize)]
pub struct Experiment {
    /// From a pipeline fitted on all subjects.
    pub features: Arc<Features>,
    /// Present where the pipeline learns from the data, and so is fitted again in each fold.
    pub raw: Option<RawSubjects>,
    pub classes: Classes,
    /// Labels are shuffled among the subjects that have the same number here.
    pub strata: Vec<usize>,
    pub method: MethodChoice,
    pub method_settings: MethodSettings,
    pub validation: ValidationSettings,
    /// The curve of accuracy, the yardstick, and the confirmed or listed markers alone. No other figure depends on them.
    pub wants_side_figures: bool,
    #[serde(skip)]
    pub totals: OnceLock<Moments>,
}

#[derive(Clone, Serialize, Deserialize)]
pub enum Job {
    /// On all subjects.
    FinalFit,
    Fold {
        repeat: usize,
        fold: usize,
        with_rivals: bool,
    },
    /// `index` tells the inner folds of these jobs apart.
    LeaveOut {
        index: usize,
        train: Vec<usize>,
        test: Vec<usize>,
    },
    Permutation(usize),
}

#[derive(Serialize, Deserialize)]
pub enum JobResult {
    FinalFit(Box<FinalFit>),
    Fold {
        repeat: usize,
        fold: Fold,
    },
    LeftOut(Fold),
    /// The balanced accuracy of one repeat with shuffled labels.
    Permuted(f64),
}

#[derive(Clone, Serialize, Deserialize)]
pub struct FinalFit {
    pub method: Method,
    pub hyperparameters: Hyperparameters,
    pub classifier: Classifier,
    /// One for each of its markers, if they are a short list.
    pub assessments: Vec<Assessment>,
    pub decision: Decision,
}

/// What became of the subjects that one training set left out.
#[derive(Serialize, Deserialize)]
pub struct Fold {
    pub test: Vec<usize>,
    pub calls: Vec<Call>,
    pub method: Method,
    /// The columns that were chosen, in rising order.
    pub markers: Vec<usize>,
    /// One for each point of the curve of accuracy.
    pub curve: Vec<ClassesCalled>,
    pub yardstick: Option<ClassesCalled>,
    /// By the markers that the training set confirmed.
    pub confirmed: Option<ClassesCalled>,
    /// By the peaks at the user's masses.
    pub listed: Option<ClassesCalled>,
}

impl Fold {
    pub fn judged<'a>(&'a self, classes: &'a Classes) -> impl Iterator<Item = Judged<'a>> {
        self.test.iter().zip(&self.calls).map(|(&row, call)| Judged { truth: classes.of[row], call })
    }
}

/// What a fold is to give besides its calls.
#[derive(Clone, Copy, Default)]
struct Extras {
    calibration: bool,
    curve: bool,
    yardstick: bool,
    confirmed: bool,
    listed: bool,
}

impl Experiment {
    /// The final fit, and every fold of every repeat. The rivals are all peaks, the confirmed markers and the listed ones.
    pub fn jobs(&self, with_rivals: bool) -> Vec<Job> {
        let mut jobs = vec![Job::FinalFit];
        let folds = self.folds(&self.classes, 0).len();
        for repeat in 0..self.validation.repeats {
            jobs.extend((0..folds).map(|fold| Job::Fold { repeat, fold, with_rivals }));
        }
        jobs
    }

    /// How many of the first repeats also give the curve and the yardstick, which cost more than the result itself.
    pub fn repeats_with_side_figures(&self) -> usize {
        match self.method {
            _ if !self.wants_side_figures => 0,
            MethodChoice::Fixed(method) if !method.tuning.counts_markers => self.validation.repeats,
            _ => self.repeats_for_a_steady_figure(),
        }
    }

    pub fn repeats_for_a_steady_figure(&self) -> usize {
        CALLS_FOR_SIDE_FIGURES.div_ceil(self.classes.of.len()).min(self.validation.repeats)
    }

    pub fn curve_grid(&self) -> Vec<Hyperparameters> {
        self.method.curve_method().curve(self.task())
    }

    pub fn folds(&self, classes: &Classes, repeat: usize) -> Vec<Vec<usize>> {
        let mut random = Random::new(self.validation.seed.into(), "folds", repeat as u64);
        folds::stratified(classes, &classes.rows(), self.validation.folds, &mut random)
    }

    fn task(&self) -> Task<'_> {
        Task { features: &self.features, classes: &self.classes, settings: &self.method_settings, totals: &self.totals }
    }

    fn tuner<'a, 'b>(&'b self, task: Task<'a>, train: &'b [usize], stream: u64, calibrates: bool) -> Tuner<'a, 'b> {
        Tuner { task, train, strata: &self.strata, validation: &self.validation, stream, calibrates }
    }

    fn hold_out(&self, task: Task, test: Vec<usize>, stream: usize, extras: Extras) -> Result<Fold, Refusal> {
        self.run_split(task, &without(&task.classes.rows(), &test), test, stream, extras)
    }

    /// Fits the whole procedure, the pipeline too where it learns.
    fn run_split(
        &self,
        task: Task,
        train: &[usize],
        test: Vec<usize>,
        stream: usize,
        extras: Extras,
    ) -> Result<Fold, Refusal> {
        let Some(raw) = &self.raw else { return Ok(self.train_and_test(task, train, test, stream, extras)) };
        let task = Task { features: &raw.features(task.classes, train)?, totals: &OnceLock::new(), ..task };
        Ok(self.train_and_test(task, train, test, stream, extras))
    }

    fn train_and_test(&self, task: Task, train: &[usize], test: Vec<usize>, stream: usize, extras: Extras) -> Fold {
        let tuner = self.tuner(task, train, stream as u64, extras.calibration);
        let tuned = tuner.tune(self.method);
        let curve_grid = if extras.curve { self.curve_grid() } else { Vec::new() };
        let trials = Trials { tuner: &tuner, test: &test, tuned: &tuned };
        let (own, curve) = trials.own_and_curve(self.method.curve_method(), curve_grid);
        let decision = tuned.decision();
        let columns = &self.features.columns;
        let mut markers: Vec<usize> =
            own.markers.iter().filter_map(|&marker| columns.same_column(&task.features.columns, marker)).collect();
        markers.sort_unstable();
        Fold {
            calls: own.scores.iter().map(|scores| decision.call(scores)).collect(),
            method: tuned.method,
            markers,
            curve,
            yardstick: extras.yardstick.then(|| trials.yardstick(&own, &decision)),
            confirmed: extras.confirmed.then(|| trials.confirmed_alone(&own)),
            listed: extras.listed.then(|| trials.listed_alone()),
            test,
        }
    }

    /// The whole procedure, as in the first repeat, on shuffled labels.
    fn permuted(&self, index: usize) -> Result<f64, Refusal> {
        let mut random = Random::new(self.validation.seed.into(), "permutation", index as u64);
        let classes = Classes { of: random.shuffled_within(&self.classes.of, &self.strata), ..self.classes.clone() };
        let task = Task { classes: &classes, totals: &OnceLock::new(), ..self.task() };
        let mut folds = Vec::new();
        for (stream, test) in self.folds(&classes, 0).into_iter().enumerate() {
            folds.push(self.hold_out(task, test, stream, Extras::default())?);
        }
        let judged: Vec<Judged> = folds.iter().flat_map(|fold| fold.judged(&classes)).collect();
        Ok(Judged::confusion(&judged, classes.count, 1).balanced_accuracy())
    }

    fn final_fit(&self) -> FinalFit {
        let rows = self.classes.rows();
        let tuner = self.tuner(self.task(), &rows, u64::MAX, true);
        let tuned = tuner.tune(self.method);
        let point = [tuned.hyperparameters];
        let mut classifier = tuned.estimator.fit(&rows, &point).remove(0);
        let mut assessments =
            if tuned.method.is_sparse { tuner.jury().assess(&classifier.positions()) } else { Vec::new() };
        if self.method_settings.only_confirmed {
            let assessed = classifier.positions().into_iter().zip(assessments);
            let confirmed: Vec<usize>;
            (confirmed, assessments) = assessed.filter(|(_, assessment)| assessment.is_confirmed()).unzip();
            classifier = Panel::at(self.task(), &confirmed).fit(&rows, &point).remove(0);
        }
        FinalFit {
            method: tuned.method,
            hyperparameters: tuned.hyperparameters,
            classifier,
            assessments,
            decision: tuned.decision(),
        }
    }

    /// The number of rows whose pair or batch holds another class too.
    pub fn comparable_rows(&self) -> usize {
        let jury = Jury { task: self.task(), strata: &self.strata, seed: self.validation.seed };
        jury.comparable(&self.classes.rows()).len()
    }
}

impl Work for Experiment {
    const NAME: &str = "validate";
    type Item = Job;
    type Output = Result<JobResult, Refusal>;

    #[cfg(target_arch = "wasm32")]
    fn bulk(&self) -> &[f32] {
        self.features.values.values()
    }

    #[cfg(target_arch = "wasm32")]
    fn with_bulk(self, values: Vec<f32>) -> Self {
        let columns = self.features.columns.clone();
        let values = crate::spectrum::Matrix::of_values(columns.len(), values);
        Self { features: Arc::new(Features::new(columns, values)), ..self }
    }

    fn run(&self, job: Job) -> Self::Output {
        Ok(match job {
            Job::FinalFit => JobResult::FinalFit(self.final_fit().into()),
            Job::Fold { repeat, fold, with_rivals } => {
                // One repeat is enough for the calibration plot, and spares the others their inner validation.
                let has_side_figures = repeat < self.repeats_with_side_figures();
                let settings = &self.method_settings;
                let is_the_list = self.method.fixed() == Some(Method::MASSES) && !settings.only_confirmed;
                let extras = Extras {
                    calibration: repeat == 0,
                    curve: has_side_figures,
                    yardstick: with_rivals && has_side_figures,
                    confirmed: with_rivals && has_side_figures && self.method.is_sparse() && !settings.only_confirmed,
                    listed: with_rivals && !settings.masses.is_empty() && !is_the_list,
                };
                let test = self.folds(&self.classes, repeat).swap_remove(fold);
                let stream = repeat * self.validation.folds + fold;
                JobResult::Fold { repeat, fold: self.hold_out(self.task(), test, stream, extras)? }
            }
            Job::LeaveOut { index, train, test } => {
                JobResult::LeftOut(self.run_split(self.task(), &train, test, index, Extras::default())?)
            }
            Job::Permutation(index) => JobResult::Permuted(self.permuted(index)?),
        })
    }
}
