//! The whole procedure on fewer training subjects, tested on the folds of the headline figure.

use crate::dataset::Classes;
use crate::math::grouping::{groups_by, set_of};
use crate::math::{random::Random, stats};
use crate::method::without;
use crate::validate::{Confusion, Estimate, Experiment, Fold, Job};
use serde::{Deserialize, Serialize};

/// Of each training set.
const SHARES: [f64; 5] = [0.125, 0.25, 0.5, 0.75, 1.0];
/// The place among them of the half, with which the whole is compared.
const HALF: usize = 2;
const WHOLE: usize = SHARES.len() - 1;
/// Of a class that has so many. Tuning must be able to hold one out and still see a spread.
const FEWEST_OF_A_CLASS: usize = 3;
/// A gain in balanced accuracy below this is not worth twice the subjects.
const NEGLIGIBLE_GAIN: f64 = 0.02;
/// Of the whole. Beyond it the two differ too little to show a trend.
const LARGEST_HALF: f64 = 0.75;
const TOO_SMALL: &str = "A class is too small to train on half of it, so the learning curve tells nothing.";

pub struct LearningCurve {
    /// From the fewest subjects.
    pub points: Vec<LearningPoint>,
    pub gain: Gain,
    pub trend: Trend,
    pub summary: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct LearningPoint {
    /// Trained on, as the mean over the folds.
    pub subjects: usize,
    pub balanced_accuracy: Estimate,
}

/// In balanced accuracy, from half of the training subjects to all, on the same held-out subjects. With its 95% interval.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Gain {
    pub value: f64,
    pub low: f64,
    pub high: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum Trend {
    Rising,
    Level,
    /// Even with all subjects it cannot be told from guessing.
    AtChance,
    Unclear,
}

impl LearningCurve {
    /// For each fold, one job for each share. The smaller training sets lie within the larger ones.
    pub fn jobs(experiment: &Experiment) -> Vec<Job> {
        let Experiment { classes, validation, .. } = experiment;
        let mut jobs = Vec::new();
        for repeat in 0..experiment.repeats_for_a_steady_figure() {
            for (fold, test) in experiment.folds(classes, repeat).into_iter().enumerate() {
                let index = repeat * validation.folds + fold;
                let mut train = without(&classes.rows(), &test);
                Random::new(validation.seed.into(), "learning curve", index as u64).shuffle(&mut train);
                let parts = SHARES.map(|share| first_of_each_class(classes, &train, share));
                jobs.extend(parts.map(|train| Job::LeaveOut { index, train, test: test.clone() }));
            }
        }
        jobs
    }

    /// `folds` are the outcomes of the jobs, in their order.
    pub fn of(experiment: &Experiment, jobs: &[Job], folds: &[Fold]) -> Self {
        let classes = &experiment.classes;
        let at_share = |place: usize| Vec::from_iter(folds.iter().skip(place).step_by(SHARES.len()));
        let point = |place: usize| {
            let sizes = jobs.iter().skip(place).step_by(SHARES.len()).map(|job| trained_on(job, classes));
            let judged = at_share(place).into_iter().flat_map(|fold| fold.judged(classes));
            let truth_and_call = judged.map(|one| (one.truth, one.call.class));
            let confusion = Confusion::of(classes.count, experiment.repeats_for_a_steady_figure(), truth_and_call);
            LearningPoint {
                subjects: stats::mean(&sizes.collect::<Vec<_>>()).round() as usize,
                balanced_accuracy: confusion.estimate(),
            }
        };
        let mut points: Vec<LearningPoint> = (0..SHARES.len()).map(point).collect();
        let gain = Gain::between(&at_share(HALF), &at_share(WHOLE), classes);
        let [half, whole] = [HALF, WHOLE].map(|place| points[place].subjects as f64);
        let chance = 1.0 / classes.count as f64;
        let (trend, summary) = match gain.trend() {
            _ if !can_be_halved(&jobs[HALF], &jobs[WHOLE], classes) => (Trend::Unclear, TOO_SMALL.into()),
            _ if points[WHOLE].balanced_accuracy.low <= chance => {
                (Trend::AtChance, summary(Trend::AtChance, gain, half, whole))
            }
            trend => (trend, summary(trend, gain, half, whole)),
        };
        points.dedup_by_key(|point| point.subjects);
        Self { points, gain, trend, summary }
    }
}

/// Where a class is small, its fewest make the half worth nearly as much as the whole.
fn can_be_halved(half: &Job, whole: &Job, classes: &Classes) -> bool {
    let [half, whole] = [half, whole]
        .map(|job| stats::balanced_size(&stats::counts(&classes.of_rows(training_set(job)), classes.count)));
    half <= LARGEST_HALF * whole
}

/// In rising order. A paired subject is taken or left with all its rows.
fn first_of_each_class(classes: &Classes, rows: &[usize], share: f64) -> Vec<usize> {
    let subjects = groups_by(rows.iter().map(|&row| (classes.subject_of(row), row)));
    let classes_of = |rows: &[usize]| set_of(rows.iter().map(|&row| classes.of[row]));
    let alike = groups_by(subjects.into_iter().map(|rows| (classes_of(&rows), rows)));
    let mut taken = Vec::new();
    for subjects in alike {
        let count = ((share * subjects.len() as f64).round() as usize).max(FEWEST_OF_A_CLASS);
        taken.extend(subjects.into_iter().take(count).flatten());
    }
    taken.sort_unstable();
    taken
}

fn training_set(job: &Job) -> &[usize] {
    if let Job::LeaveOut { train, .. } = job { train } else { &[] }
}

fn trained_on(job: &Job, classes: &Classes) -> f64 {
    set_of(training_set(job).iter().map(|&row| classes.subject_of(row))).len() as f64
}

impl Gain {
    /// The mean over classes of each one's mean change. One more subject that got worse and one that got better, shared
    /// among the classes, keep the interval from closing where no call changed.
    fn between(fewer: &[&Fold], more: &[&Fold], classes: &Classes) -> Self {
        let mut changes_by_row: Vec<Vec<f64>> = vec![Vec::new(); classes.of.len()];
        for (before, after) in fewer.iter().zip(more) {
            for ((&row, before), after) in before.test.iter().zip(&before.calls).zip(&after.calls) {
                let truth = classes.of[row];
                changes_by_row[row].push(f64::from(after.class == truth) - f64::from(before.class == truth));
            }
        }
        let tested = changes_by_row.iter().zip(&classes.of).filter(|(changes, _)| !changes.is_empty());
        let by_class = groups_by(tested.map(|(changes, &class)| (class, stats::mean(changes))));
        let count = by_class.len().max(1) as f64;
        let added = 2.0 / count;
        let mut value = 0.0;
        let mut variance = 0.0;
        for changes in &by_class {
            let mean = stats::mean(changes);
            let squares: f64 = changes.iter().map(|change| (change - mean).powi(2)).sum();
            value += mean / count;
            variance += (squares + added) / (changes.len() as f64 * count).powi(2);
        }
        let margin = Estimate::Z * variance.sqrt();
        Self { value, low: (value - margin).max(-1.0), high: (value + margin).min(1.0) }
    }

    fn trend(self) -> Trend {
        if self.low > 0.0 {
            Trend::Rising
        } else if self.high < NEGLIGIBLE_GAIN {
            Trend::Level
        } else {
            Trend::Unclear
        }
    }
}

fn summary(trend: Trend, gain: Gain, half: f64, whole: f64) -> String {
    let opening = match trend {
        Trend::Rising => "The learning curve is still rising",
        Trend::Level => "The learning curve has levelled off",
        Trend::AtChance => "The learning curve does not clearly leave chance",
        Trend::Unclear => "These subjects cannot tell whether the learning curve is still rising",
    };
    let [value, low, high] = [gain.value, gain.low, gain.high].map(|share| 100.0 * share);
    format!(
        "{opening}: from {half:.0} to {whole:.0} training subjects, the balanced accuracy changed by {value:+.1} points \
         (95% interval {low:+.1} to {high:+.1})."
    )
}
