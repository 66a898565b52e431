//! Common peaks with boosting (Fushiki, Fujisawa and Eguchi 2006).

use super::classifier::{Machines, Reading, class_scores};
use super::task::places;
use super::{Classifier, Covariate, Learner, Marker, Setting, Task, Trial};
use crate::learn::balanced_weights;
use crate::learn::boost::{Booster, Sorted, Stump};
use crate::math::{peaks, stats};
use serde::{Deserialize, Serialize};

/// σ(p) / p in the average of peaks.
const SPREAD: f64 = 0.001;
/// A common peak at m has the window m · (1 ± WINDOW).
const WINDOW: f64 = 0.002;
const MOST_ROUNDS: usize = 50;

pub fn settings() -> Vec<Setting> {
    (1..=MOST_ROUNDS).map(|rounds| Setting { rounds: Some(rounds), ..Setting::default() }).collect()
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PeakRule {
    neighbours: usize,
    signal_to_noise: f64,
    /// In points.
    peak_width: u32,
}

impl PeakRule {
    fn of(task: Task) -> Self {
        let (options, peak_width) = (task.options, task.table.grid.points(1.0) as u32);
        Self { neighbours: options.neighbours, signal_to_noise: options.signal_to_noise, peak_width }
    }

    pub fn peaks(&self, row: &[f32]) -> Vec<usize> {
        let width = (self.peak_width as usize).min(row.len());
        let least = (self.signal_to_noise * stats::noise_level(row, width)) as f32;
        let mut found = peaks::maxima(row, (self.neighbours / 2).min(row.len()), f32::MIN);
        found.retain(|&apex| peaks::prominence(row, apex, 2 * width) >= least);
        found
    }
}

/// A(x) = (1/N) Σᵢ Σⱼ exp(−(x − pᵢⱼ)² / σ(pᵢⱼ)²), at each point of the axis.
pub fn average_of_peaks(task: Task, rows: &[usize]) -> Vec<f32> {
    let (axis, rule) = (&task.table.grid.axis, PeakRule::of(task));
    let mut counts = vec![0u32; axis.len()];
    rows.iter().flat_map(|&row| rule.peaks(task.table.x.row(row))).for_each(|apex| counts[apex] += 1);
    let mut average = vec![0.0; axis.len()];
    for (&peak, &count) in axis.mz().iter().zip(&counts).filter(|pair| *pair.1 > 0) {
        let sigma = (SPREAD * peak.abs()).max(1e-9);
        for point in axis.between(peak - 3.5 * sigma, peak + 3.5 * sigma) {
            average[point] +=
                count as f32 / rows.len() as f32 * libm::expf(-((axis.mz()[point] - peak) / sigma).powi(2) as f32);
        }
    }
    average
}

pub struct CommonPeaks<'a> {
    task: Task<'a>,
    /// Yields the covariates. It has no machines.
    reader: Classifier,
    rows: Vec<usize>,
    covariates: Vec<Vec<f64>>,
    sorted: Sorted,
}

impl<'a> CommonPeaks<'a> {
    pub fn new(task: Task<'a>, train: &[usize], covariate: Covariate) -> Self {
        let axis = &task.table.grid.axis;
        let window = |position: usize| {
            let (mz, reach) = (axis.mz()[position], WINDOW * axis.mz()[position].abs());
            let points = axis.between(mz - reach, mz + reach);
            Marker { position, from: points.start, to: points.end - 1 }
        };
        let markers = if axis.is_table() {
            (0..axis.len()).map(|column| task.window(column, 0.0)).collect()
        } else {
            peaks::maxima(&average_of_peaks(task, train), 1, task.options.peak_threshold as f32)
                .into_iter()
                .map(window)
                .collect()
        };
        let is_discrete = covariate == Covariate::Discrete && !axis.is_table();
        let reading = if is_discrete { Reading::Presence(PeakRule::of(task)) } else { Reading::Greatest };
        let reader = Classifier {
            markers,
            reading,
            centres: Vec::new(),
            scales: Vec::new(),
            machines: Machines::Stumps(Vec::new()),
        };
        let covariates: Vec<_> = train.iter().map(|&row| reader.features(task.table.x.row(row))).collect();
        Self { task, reader, rows: train.to_vec(), sorted: Sorted::new(&covariates), covariates }
    }

    /// For each round, each machine's stump. Once the wanted number of markers is in use, rounds choose among those.
    fn boost(&self, train: &[usize], settings: &[Setting]) -> Vec<Vec<Option<Stump>>> {
        let (classes, options, inside) = (self.task.classes, self.task.options, places(&self.rows, train));
        let start = |class: usize| {
            let mut weights = vec![0.0; self.rows.len()];
            for ((&place, &row), weight) in
                inside.iter().zip(train).zip(balanced_weights(&classes.targets(train, class)))
            {
                weights[place] = weight * if classes.of[row] == classes.positive { options.alpha } else { 1.0 };
            }
            Booster::new(&classes.targets(&self.rows, class), &weights)
        };
        let mut boosters: Vec<Booster> = classes.machines().map(start).collect();
        let sorted =
            self.sorted.subset(&self.rows.iter().map(|row| train.binary_search(row).is_ok()).collect::<Vec<_>>());
        let mut used: Vec<usize> = Vec::new();
        let mut round = |booster: &mut Booster| {
            let stump = booster.round(&sorted, (Some(used.len()) == options.markers).then_some(&used))?;
            if !used.contains(&stump.feature) {
                used.push(stump.feature);
            }
            Some(stump)
        };
        let rounds = settings.iter().filter_map(|setting| setting.rounds).max().unwrap_or(0);
        (0..rounds).map(|_| boosters.iter_mut().map(&mut round).collect()).collect()
    }
}

fn first_rounds<'a>(rounds: &'a [Vec<Option<Stump>>], setting: &Setting) -> &'a [Vec<Option<Stump>>] {
    &rounds[..setting.rounds.unwrap_or(0)]
}

fn committee(rounds: &[Vec<Option<Stump>>], machine: usize) -> impl Iterator<Item = &Stump> {
    rounds.iter().filter_map(move |stumps| stumps[machine].as_ref())
}

fn features_used(rounds: &[Vec<Option<Stump>>]) -> Vec<usize> {
    let mut used = Vec::new();
    for stump in rounds.iter().flatten().flatten() {
        if !used.contains(&stump.feature) {
            used.push(stump.feature);
        }
    }
    used
}

impl Learner for CommonPeaks<'_> {
    fn task(&self) -> Task<'_> {
        self.task
    }

    fn fit(&self, train: &[usize], settings: &[Setting]) -> Vec<Classifier> {
        let all_rounds = self.boost(train, settings);
        let classifier = |setting: &Setting| {
            let rounds = first_rounds(&all_rounds, setting);
            let used = features_used(rounds);
            let renumber = |stump: &Stump| Stump {
                feature: used.iter().take_while(|&&feature| feature != stump.feature).count(),
                ..*stump
            };
            let committees = (0..self.task.classes.machines().len())
                .map(|machine| committee(rounds, machine).map(renumber).collect());
            Classifier {
                markers: used.iter().map(|&feature| self.reader.markers[feature]).collect(),
                reading: self.reader.reading.clone(),
                centres: vec![0.0; used.len()],
                scales: vec![1.0; used.len()],
                machines: Machines::Stumps(committees.collect()),
            }
        };
        settings.iter().map(classifier).collect()
    }

    fn trial(&self, train: &[usize], test: &[usize], settings: &[Setting]) -> Vec<Trial> {
        let read = |row: &usize| match self.rows.binary_search(row) {
            Ok(place) => self.covariates[place].clone(),
            Err(_) => self.reader.features(self.task.table.x.row(*row)),
        };
        let (all_rounds, held_out): (_, Vec<_>) = (self.boost(train, settings), test.iter().map(read).collect());
        let trial = |setting: &Setting| {
            let rounds = first_rounds(&all_rounds, setting);
            let votes = |row: &Vec<f64>| {
                let machines = 0..self.task.classes.machines().len();
                class_scores(
                    machines.map(|machine| committee(rounds, machine).map(|stump| stump.vote(row)).sum()).collect(),
                )
            };
            let markers =
                features_used(rounds).into_iter().map(|feature| self.reader.markers[feature].position).collect();
            Trial { scores: held_out.iter().map(votes).collect(), markers }
        };
        settings.iter().map(trial).collect()
    }
}
