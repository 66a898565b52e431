//! The simulation of Conrad et al.: how many of five true peaks each method finds with five markers.

use super::Session;
use crate::error::Result;
use crate::method::{Classes, Method, Options, Setting, Task};
use crate::pool::Work;
use crate::prepare::{Grid, Plan};
use crate::simulate::{Design, PEAKS, Simulation};
use crate::validate::Spectra;
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;

pub const METHODS: [Method; 4] = [Method::Spa, Method::Lasso, Method::L1Svm, Method::Refined];
const SAMPLES: [usize; 7] = [50, 100, 150, 200, 250, 300, 350];
/// A marker this many points from a peak's centre has found it.
const REACH: f64 = 15.0;

/// The mean over the draws.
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

/// Draws a study once, and tries each method on its first 50, 100, … samples.
#[derive(Serialize, Deserialize)]
pub struct Draw {
    pub samples: Vec<usize>,
}

impl Work for Draw {
    const NAME: &str = "recovery";
    type Item = Simulation;
    type Output = Result<Vec<Recovery>>;

    fn run(&self, simulation: Simulation) -> Self::Output {
        let (study, plan) = (simulation.run(), Plan::default());
        let labels = study
            .spectra
            .iter()
            .map(|spectrum| usize::from(spectrum.origin.labels.class.as_deref() == Some("positive")));
        let classes = Classes { of: labels.collect(), count: 2, positive: 1 };
        let grid = Grid::fit(&study.spectra.iter().map(|spectrum| &spectrum.trace).collect::<Vec<_>>(), &plan)?;
        let spectra = Spectra {
            plan,
            grid,
            by_subject: study.spectra.into_iter().map(|spectrum| vec![spectrum.trace]).collect(),
        };
        let table = spectra.table(&classes, &classes.rows())?;
        let task = Task { table: &table, classes: &classes, options: &Options::default(), totals: &Default::default() };
        let attempt = |samples: usize, method: Method| {
            let (train, wanted) = (&classes.rows()[..samples], study.markers.len());
            let positions = method.learner(task, train).fit(train, &[Setting::markers(wanted)])[0].positions();
            let peak_at = |&position: &usize| {
                study.markers.iter().position(|mz| (table.grid.axis.mz()[position] - mz).abs() <= REACH)
            };
            let hits: BTreeSet<usize> = positions.iter().filter_map(peak_at).collect();
            let strays: BTreeSet<usize> =
                positions.iter().filter(|at| peak_at(at).is_none()).map(|at| at * PEAKS / simulation.points).collect();
            let (sensitivity, specificity) =
                (hits.len() as f64 / wanted as f64, 1.0 - strays.len() as f64 / (PEAKS - wanted) as f64);
            let Simulation { design, noise, .. } = simulation;
            Recovery {
                design,
                noise,
                samples,
                method,
                sensitivity,
                specificity,
                balanced_accuracy: 0.5 * (sensitivity + specificity),
            }
        };
        Ok(self.samples.iter().flat_map(|&samples| METHODS.map(|method| attempt(samples, method))).collect())
    }
}

impl Session {
    pub async fn recover(&mut self, draws: u32, seed: u32) -> Result<&[Recovery]> {
        let cases = [Design::Ds1, Design::Ds2].into_iter().flat_map(|design| [0.1, 0.3].map(|noise| (design, noise)));
        let draw = |(design, noise), draw: u32| Simulation {
            noise,
            ..Simulation::new(design, SAMPLES[SAMPLES.len() - 1], seed.wrapping_add(draw))
        };
        let mut outcomes = Vec::new();
        let simulations = cases.flat_map(|case| (0..draws).map(move |index| draw(case, index))).collect();
        self.pool
            .map("Simulating", &Draw { samples: SAMPLES.into() }, simulations, &mut |outcome| outcomes.push(outcome))
            .await?;
        let outcomes = outcomes.into_iter().collect::<Result<Vec<_>>>()?;
        let average = |draws: &[Vec<Recovery>], index: usize| {
            let mean = |part: fn(&Recovery) -> f64| {
                draws.iter().map(|draw| part(&draw[index])).sum::<f64>() / draws.len() as f64
            };
            let (sensitivity, specificity) = (mean(|one| one.sensitivity), mean(|one| one.specificity));
            Recovery {
                sensitivity,
                specificity,
                balanced_accuracy: mean(|one| one.balanced_accuracy),
                ..draws[0][index]
            }
        };
        self.recovery = outcomes
            .chunks(draws.max(1) as usize)
            .flat_map(|draws| (0..draws[0].len()).map(|index| average(draws, index)))
            .collect();
        Ok(&self.recovery)
    }
}
