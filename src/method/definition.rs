//! What a method declares about itself, and the interface through which it is fitted.

use super::classifier::Classifier;
use super::hyperparameters::{Hyperparameter, Hyperparameters};
use super::settings::{MethodSetting, MethodSettings};
use super::task::Task;
use super::transform::Transform;

pub struct Definition {
    /// In flags and JSON. It never changes.
    pub name: &'static str,
    pub title: &'static str,
    /// One line, beside the menu.
    pub help: &'static str,
    /// Completes "Subjects were classified by …" in the methods paragraph.
    pub description: &'static str,
    /// A sentence of the methods paragraph: how it finds the peaks of profiles.
    pub peak_detection: &'static str,
    /// The settings that it reads. The page shows these, and the command line notes any others that were given.
    pub settings: &'static [MethodSetting],
    /// False if it uses all peaks, and so gives no short list.
    pub is_sparse: bool,
    pub tuning: Tuning,
    /// Binds it to the rows of a training set.
    pub estimator: for<'a> fn(Task<'a>, &[usize]) -> Box<dyn Estimator + 'a>,
}

/// How its hyperparameters are chosen inside a training set.
pub struct Tuning {
    /// Its own, besides the number of markers and the transform.
    pub hyperparameters: &'static [&'static Hyperparameter],
    /// What inner validation chooses among, simplest first.
    pub grid: Grid,
    /// Its grid when the method itself is chosen automatically. `None` if it is not a contender.
    pub under_auto: Option<Grid>,
    /// The grid is over the number of markers.
    pub counts_markers: bool,
    pub criterion: Criterion,
    pub inner_folds: usize,
    /// Quick enough to repeat the inner validation in a small study.
    pub is_quick: bool,
    /// The cost of a missed case against a false alarm, if its scores were made to lean by one.
    pub cost_of_miss: fn(&MethodSettings) -> Option<f64>,
    /// Its scores are corrected for the sizes of the classes.
    pub is_levelled: bool,
    /// A sentence for the methods paragraph.
    pub describe: fn(&MethodSettings) -> String,
}

type Grid = fn(Task) -> Vec<Hyperparameters>;

/// Which point of the grid is taken.
#[derive(Clone, Copy, PartialEq)]
pub enum Criterion {
    MostAccurate,
    /// The first that is within one standard error of the most accurate.
    FewestWithinStandardError,
    /// The one at which [`Estimator::screen`] gives the true classes most probability.
    SurestWhenScreened,
}

impl Tuning {
    /// With nothing to choose. A method changes what differs.
    pub const NONE: Self = Self {
        hyperparameters: &[],
        grid: |_| vec![Hyperparameters::NONE],
        under_auto: None,
        counts_markers: false,
        criterion: Criterion::MostAccurate,
        inner_folds: 5,
        is_quick: false,
        cost_of_miss: |_| None,
        is_levelled: true,
        describe: |_| String::new(),
    };

    pub const NUMBER_OF_MARKERS: Self = Self {
        grid: marker_counts,
        counts_markers: true,
        criterion: Criterion::FewestWithinStandardError,
        describe: describe_marker_count,
        ..Self::NONE
    };
}

impl Definition {
    pub fn uses(&self, setting: MethodSetting) -> bool {
        self.settings.contains(&setting)
    }

    pub fn grid(&self, task: Task) -> Vec<Hyperparameters> {
        (self.tuning.grid)(task)
    }

    /// What the curve of accuracy shows. A curve over the number of markers leaves the transform to each fold.
    pub fn curve(&self, task: Task) -> Vec<Hyperparameters> {
        let mut curve = self.grid(task);
        if self.tuning.counts_markers {
            curve.retain(|point| point.transform == Transform::None);
            let others: Vec<_> = ladder(task).into_iter().filter(|rung| !curve.contains(rung)).collect();
            curve.extend(others);
        }
        curve
    }

    pub fn bind<'a>(&self, task: Task<'a>, train: &[usize]) -> Box<dyn Estimator + 'a> {
        (self.estimator)(task, train)
    }

    pub fn fit(&self, task: Task, train: &[usize], hyperparameters: Hyperparameters) -> Classifier {
        self.bind(task, train).fit(train, &[hyperparameters]).remove(0)
    }
}

/// What a method makes of held-out rows at one point of its grid.
#[derive(Clone, Default)]
pub struct Trial {
    /// For each row, a score for each class.
    pub scores: Vec<Vec<f64>>,
    /// The columns that it used.
    pub markers: Vec<usize>,
}

/// A method bound to a training set. It may work out once what needs no labels, such as the peaks, for all inner folds.
pub trait Estimator {
    fn task(&self) -> Task<'_>;

    /// One classifier for each point of `grid`. `train` is all or part of the training set.
    fn fit(&self, train: &[usize], grid: &[Hyperparameters]) -> Vec<Classifier>;

    /// The same as fitting and scoring, for methods that have a faster way.
    fn trial(&self, train: &[usize], test: &[usize], grid: &[Hyperparameters]) -> Vec<Trial> {
        let features = self.task().features;
        let trials = self.fit(train, grid).into_iter().map(|classifier| Trial {
            scores: test.iter().map(|&row| classifier.scores(&classifier.read(features.row(row)))).collect(),
            markers: classifier.positions(),
        });
        trials.collect()
    }

    /// Log likelihoods from a quick stand-in for the classifier, good enough to choose a point of the grid.
    fn screen(&self, train: &[usize], test: &[usize], grid: &[Hyperparameters]) -> Vec<Trial> {
        self.trial(train, test, grid)
    }
}

pub fn marker_counts(task: Task) -> Vec<Hyperparameters> {
    match task.settings.markers {
        Some(count) => vec![Hyperparameters::markers(count)],
        None => ladder(task),
    }
}

pub fn describe_marker_count(settings: &MethodSettings) -> String {
    match settings.markers {
        Some(count) => format!("The number of markers was set to {count}."),
        None => "The number of markers was the smallest within one standard error of the best, \
                 by 5-fold validation within each training set."
            .into(),
    }
}

pub fn ladder(task: Task) -> Vec<Hyperparameters> {
    const COUNTS: [usize; 9] = [1, 2, 3, 5, 7, 10, 15, 20, 30];
    COUNTS.into_iter().filter(|&count| count <= task.features.columns.len()).map(Hyperparameters::markers).collect()
}
