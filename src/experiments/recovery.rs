//! The simulation of Conrad et al.: how many of five true peaks each method finds with five markers.

use crate::dataset::Classes;
use crate::error::Result;
use crate::method::{Hyperparameters, Method, MethodSettings, Task};
use crate::pool::{Pool, Work};
use crate::prepare::{PreparationSettings, RawSubjects, fit_columns};
use crate::simulate::{Design, PEAKS, Simulation};
use crate::spectrum::Spectrum;
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;
use std::sync::OnceLock;

const METHOD_NAMES: [&str; 4] = ["spa", "lasso", "l1-svm", "refined"];
const SAMPLES: [usize; 7] = [50, 100, 150, 200, 250, 300, 350];
const NOISE_LEVELS: [f64; 2] = [0.1, 0.3];
/// A marker this many points from a peak's centre has found it.
const REACH: f64 = 15.0;

/// The paper's three, and ours.
pub fn methods() -> impl Iterator<Item = Method> {
    METHOD_NAMES.into_iter().filter_map(|name| Method::all().find(|method| method.name == name))
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Recovery {
    pub design: Design,
    pub noise: f64,
    pub samples: usize,
    pub method: Method,
    pub sensitivity: f64,
    pub specificity: f64,
    pub balanced_accuracy: f64,
}

/// The means over the draws.
pub async fn recover(pool: &Pool, draws: u32, seed: u32) -> Result<Vec<Recovery>> {
    let most_samples = SAMPLES[SAMPLES.len() - 1];
    let mut simulations = Vec::new();
    for design in [Design::Ds1, Design::Ds2] {
        for noise in NOISE_LEVELS {
            let seeds = (0..draws).map(|draw| seed.wrapping_add(draw));
            simulations.extend(seeds.map(|seed| Simulation { noise, ..Simulation::new(design, most_samples, seed) }));
        }
    }
    let outcomes = pool.collect("Simulating", &Draw { samples: SAMPLES.into() }, simulations).await?;
    let outcomes = outcomes.into_iter().collect::<Result<Vec<_>>>()?;
    Ok(outcomes.chunks(draws.max(1) as usize).flat_map(mean_over_draws).collect())
}

fn mean_over_draws(draws: &[Vec<Recovery>]) -> Vec<Recovery> {
    let count = draws.len() as f64;
    let means = draws[0].iter().enumerate().map(|(index, first)| Recovery {
        sensitivity: draws.iter().map(|draw| draw[index].sensitivity).sum::<f64>() / count,
        specificity: draws.iter().map(|draw| draw[index].specificity).sum::<f64>() / count,
        balanced_accuracy: draws.iter().map(|draw| draw[index].balanced_accuracy).sum::<f64>() / count,
        ..*first
    });
    means.collect()
}

/// Draws a study once, and tries each method on its first 50, 100, … samples.
#[derive(Serialize, Deserialize)]
pub struct Draw {
    samples: Vec<usize>,
}

impl Work for Draw {
    const NAME: &str = "recovery";
    type Item = Simulation;
    type Output = Result<Vec<Recovery>>;

    fn run(&self, simulation: Simulation) -> Self::Output {
        let study = simulation.run();
        let classes =
            Classes { of: study.spectra.iter().map(class_of).collect(), count: 2, positive: 1, pairing: None };
        let settings = PreparationSettings::default();
        let columns =
            fit_columns(&study.spectra.iter().map(|spectrum| &spectrum.signal).collect::<Vec<_>>(), &settings)?;
        let replicates = study.spectra.into_iter().map(|spectrum| vec![spectrum.signal]).collect();
        let features = RawSubjects { settings, columns, replicates }.features(&classes, &classes.rows())?;
        let settings = MethodSettings::default();
        let task = Task { features: &features, classes: &classes, settings: &settings, totals: &OnceLock::new() };

        let true_peaks = &study.markers;
        let mut outcomes = Vec::new();
        for &samples in &self.samples {
            for method in methods() {
                let classifier =
                    method.fit(task, &classes.rows()[..samples], Hyperparameters::markers(true_peaks.len()));
                let mut hits = BTreeSet::new();
                let mut strays = BTreeSet::new();
                for position in classifier.positions() {
                    let mz = features.columns.places().mz()[position];
                    match true_peaks.iter().position(|peak| (mz - peak).abs() <= REACH) {
                        Some(peak) => hits.insert(peak),
                        None => strays.insert(position * PEAKS / simulation.points),
                    };
                }
                let sensitivity = hits.len() as f64 / true_peaks.len() as f64;
                let specificity = 1.0 - strays.len() as f64 / (PEAKS - true_peaks.len()) as f64;
                let balanced_accuracy = 0.5 * (sensitivity + specificity);
                let Simulation { design, noise, .. } = simulation;
                outcomes.push(Recovery { design, noise, samples, method, sensitivity, specificity, balanced_accuracy });
            }
        }
        Ok(outcomes)
    }
}

fn class_of(spectrum: &Spectrum) -> usize {
    usize::from(spectrum.origin.labels.class.as_deref() == Some("positive"))
}
