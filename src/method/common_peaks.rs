//! Common peaks with boosting (Fushiki, Fujisawa and Eguchi 2006).

use super::classifier::{Classifier, OneVsRest, class_scores};
use super::definition::{Definition, Estimator, Trial, Tuning};
use super::hyperparameters::{Hyperparameter, Hyperparameters};
use super::marker::{Marker, PeakRule, Reading};
use super::settings::{Covariate, MethodSetting};
use super::task::{Task, places};
use super::transform::Transform;
use crate::features::Grid;
use crate::learn::balanced_weights;
use crate::learn::boost::{Booster, Sorted, Stump};
use crate::math::peaks;
use crate::spectrum::PeakWidths;

pub const METHOD: Definition = Definition {
    name: "common-peaks",
    title: "Common peaks",
    help: "Boosting on the peaks that many subjects share.",
    description: "AdaBoost with decision stumps on common peaks (Fushiki et al. 2006)",
    peak_detection: "Peaks were detected in each subject's spectrum by their signal-to-noise ratio, and those that many \
                     subjects of the training set shared were the common peaks.",
    settings: &[
        MethodSetting::Markers,
        MethodSetting::Covariate,
        MethodSetting::Neighbours,
        MethodSetting::SignalToNoise,
        MethodSetting::PeakThreshold,
        MethodSetting::Alpha,
    ],
    is_sparse: true,
    tuning: Tuning {
        hyperparameters: &[&ROUNDS],
        grid: |_| (1..=MOST_ROUNDS).map(|rounds| Hyperparameters::NONE.with(&ROUNDS, rounds as f64)).collect(),
        inner_folds: 10,
        cost_of_miss: |settings| Some(settings.alpha).filter(|&alpha| alpha != 1.0),
        describe: |settings| {
            format!(
                "The rounds were chosen by 10-fold validation within each training set, with α = {}.",
                settings.alpha
            )
        },
        ..Tuning::NONE
    },
    estimator: |task, train| Box::new(CommonPeaks::new(task, train)),
};

const ROUNDS: Hyperparameter = Hyperparameter { name: "rounds", title: "rounds", is_whole: true };
/// σ(p) / p in the average of peaks.
const SPREAD: f64 = 0.001;
/// A common peak at m has the window m · (1 ± WINDOW).
const WINDOW: f64 = 0.002;
const MOST_ROUNDS: usize = 50;

fn peak_rule(task: Task, grid: &Grid) -> PeakRule {
    PeakRule {
        neighbours: task.settings.neighbours,
        signal_to_noise: task.settings.signal_to_noise,
        peak_width: grid.points(PeakWidths(1.0)) as u32,
    }
}

/// A(x) = (1/N) Σᵢ Σⱼ exp(−(x − pᵢⱼ)² / σ(pᵢⱼ)²), at each point of the axis.
pub fn average_of_peaks(task: Task, grid: &Grid, rows: &[usize]) -> Vec<f32> {
    let axis = &grid.axis;
    let rule = peak_rule(task, grid);
    let mut counts = vec![0u32; axis.len()];
    for apex in rows.iter().flat_map(|&row| rule.peaks(task.features.row(row))) {
        counts[apex] += 1;
    }
    let mut average = vec![0.0; axis.len()];
    for (&peak, &count) in axis.mz().iter().zip(&counts).filter(|&(_, &count)| count > 0) {
        let share = count as f32 / rows.len() as f32;
        let sigma = (SPREAD * peak.abs()).max(1e-9);
        for point in axis.between(peak - 3.5 * sigma, peak + 3.5 * sigma) {
            average[point] += share * libm::expf(-((axis.mz()[point] - peak) / sigma).powi(2) as f32);
        }
    }
    average
}

/// The maxima of the average of peaks above h, each with its window.
fn common_peaks(task: Task, grid: &Grid, train: &[usize]) -> Vec<Marker> {
    let apexes = peaks::maxima(&average_of_peaks(task, grid, train), 1, task.settings.peak_threshold as f32);
    let markers = apexes.into_iter().map(|position| {
        let mz = grid.axis.mz()[position];
        let reach = WINDOW * mz.abs();
        let points = grid.axis.between(mz - reach, mz + reach);
        Marker { position, from: points.start, to: points.end - 1 }
    });
    markers.collect()
}

struct CommonPeaks<'a> {
    task: Task<'a>,
    candidates: Vec<Marker>,
    reading: Reading,
    rows: Vec<usize>,
    /// For each of `rows`.
    covariates: Vec<Vec<f64>>,
    sorted: Sorted,
}

/// The stump that each one-against-rest model added in one round, if it found any.
type Round = Vec<Option<Stump>>;

impl<'a> CommonPeaks<'a> {
    fn new(task: Task<'a>, train: &[usize]) -> Self {
        let columns = &task.features.columns;
        let candidates = match columns.grid() {
            Some(grid) => common_peaks(task, grid, train),
            None => (0..columns.len()).map(Marker::at).collect(),
        };
        let reading = match (task.settings.covariate, columns.grid()) {
            (Covariate::Discrete, Some(grid)) => Reading::Presence(peak_rule(task, grid)),
            _ => Reading::Greatest,
        };
        let covariates: Vec<_> = train.iter().map(|&row| reading.read(&candidates, task.features.row(row))).collect();
        Self { task, candidates, reading, rows: train.to_vec(), sorted: Sorted::new(&covariates), covariates }
    }

    fn covariates_of(&self, row: usize) -> Vec<f64> {
        match self.rows.binary_search(&row) {
            Ok(place) => self.covariates[place].clone(),
            Err(_) => self.reading.read(&self.candidates, self.task.features.row(row)),
        }
    }

    /// The classes start with equal weight, and the positive one with α times that. Other rows have none.
    fn booster(&self, train: &[usize], class: usize) -> Booster {
        let classes = self.task.classes;
        let balanced = balanced_weights(&classes.targets(train, class));
        let mut weights = vec![0.0; self.rows.len()];
        for (index, place) in places(&self.rows, train).into_iter().enumerate() {
            let is_positive = classes.of[train[index]] == classes.positive;
            weights[place] = balanced[index] * if is_positive { self.task.settings.alpha } else { 1.0 };
        }
        Booster::new(&classes.targets(&self.rows, class), &weights)
    }

    /// Once the wanted number of markers is in use, rounds choose among those.
    fn boost(&self, train: &[usize], grid: &[Hyperparameters]) -> Vec<Round> {
        let mut boosters: Vec<Booster> =
            self.task.classes.one_vs_rest().map(|class| self.booster(train, class)).collect();
        let is_trained_on: Vec<bool> = self.rows.iter().map(|row| train.binary_search(row).is_ok()).collect();
        let sorted = self.sorted.subset(&is_trained_on);
        let mut used: Vec<usize> = Vec::new();
        let mut rounds = vec![Round::new(); grid.iter().map(rounds_of).max().unwrap_or(0)];
        for round in &mut rounds {
            for booster in &mut boosters {
                let is_full = Some(used.len()) == self.task.settings.markers;
                let stump = booster.round(&sorted, is_full.then_some(&used));
                if let Some(stump) = stump.as_ref().filter(|stump| !used.contains(&stump.feature)) {
                    used.push(stump.feature);
                }
                round.push(stump);
            }
        }
        rounds
    }

    /// For each one-against-rest model, its stumps.
    fn committees(&self, rounds: &[Round]) -> Vec<Vec<Stump>> {
        let models = 0..self.task.classes.one_vs_rest().len();
        models.map(|model| rounds.iter().filter_map(|round| round[model]).collect()).collect()
    }

    /// It keeps only the candidates that its stumps use.
    fn classifier(&self, rounds: &[Round]) -> Classifier {
        let used = candidates_used(rounds);
        let mut committees = self.committees(rounds);
        for stump in committees.iter_mut().flatten() {
            stump.feature = used.iter().take_while(|&&candidate| candidate != stump.feature).count();
        }
        Classifier {
            markers: used.iter().map(|&candidate| self.candidates[candidate]).collect(),
            reading: self.reading.clone(),
            transform: Transform::None,
            forest: None,
            centres: vec![0.0; used.len()],
            scales: vec![1.0; used.len()],
            models: Some(OneVsRest::Stumps(committees)),
        }
    }
}

/// In order of first use.
fn candidates_used(rounds: &[Round]) -> Vec<usize> {
    let mut used = Vec::new();
    for stump in rounds.iter().flatten().flatten() {
        if !used.contains(&stump.feature) {
            used.push(stump.feature);
        }
    }
    used
}

fn votes(committees: &[Vec<Stump>], covariates: &[f64]) -> Vec<f64> {
    class_scores(committees.iter().map(|stumps| stumps.iter().map(|stump| stump.vote(covariates)).sum()).collect())
}

impl Estimator for CommonPeaks<'_> {
    fn task(&self) -> Task<'_> {
        self.task
    }

    fn fit(&self, train: &[usize], grid: &[Hyperparameters]) -> Vec<Classifier> {
        let rounds = self.boost(train, grid);
        grid.iter().map(|point| self.classifier(&rounds[..rounds_of(point)])).collect()
    }

    fn trial(&self, train: &[usize], test: &[usize], grid: &[Hyperparameters]) -> Vec<Trial> {
        let all_rounds = self.boost(train, grid);
        let held_out: Vec<Vec<f64>> = test.iter().map(|&row| self.covariates_of(row)).collect();
        let trials = grid.iter().map(|point| {
            let rounds = &all_rounds[..rounds_of(point)];
            let committees = self.committees(rounds);
            Trial {
                scores: held_out.iter().map(|covariates| votes(&committees, covariates)).collect(),
                markers: candidates_used(rounds).into_iter().map(|used| self.candidates[used].position).collect(),
            }
        });
        trials.collect()
    }
}

pub fn rounds_of(point: &Hyperparameters) -> usize {
    point.get(&ROUNDS).unwrap_or(0.0) as usize
}

/// The columns of the markers with the sum of their stumps' weights, the highest first.
pub fn ranking(task: Task, hyperparameters: Hyperparameters) -> Vec<(usize, f64)> {
    let classifier = METHOD.fit(task, &task.classes.rows(), hyperparameters);
    let by_class: Vec<Vec<f64>> = task.classes.one_vs_rest().filter_map(|class| classifier.weights(class)).collect();
    let scores: Vec<f64> = (0..classifier.markers.len())
        .map(|marker| by_class.iter().map(|weights| weights[marker].abs()).sum())
        .collect();
    let highest_first = crate::math::stats::descending(&scores).into_iter();
    highest_first.map(|marker| (classifier.markers[marker].position, scores[marker])).collect()
}
