//! The experiment of Pelikan and Hauskrecht: a linear SVM on all points, after no, default and automatic preparation.

use super::Session;
use super::preparation::classes_of;
use crate::error::Result;
use crate::learn::{balanced_weights, svm};
use crate::math::{linear, moments::Moments, random::Random, stats, vector::dot};
use crate::method::{Classes, without};
use crate::pool::Work;
use crate::prepare::{Plan, Preset};
use crate::study::Cohort;
use crate::validate::{Spectra, metrics};
use serde::{Deserialize, Serialize};

#[derive(Serialize)]
pub struct PreparationResult {
    pub prepare: Preset,
    pub auc: f64,
    /// Of the AUC over the splits.
    pub deviation: f64,
}

#[derive(Serialize, Deserialize)]
struct Split {
    spectra: Spectra,
    classes: Classes,
    seed: u32,
}

impl Work for Split {
    const NAME: &str = "split";
    type Item = usize;
    type Output = Result<f64>;

    fn run(&self, split: usize) -> Result<f64> {
        let classes = &self.classes;
        let test = hold_out(classes, 0.3, &mut Random::new(self.seed.into(), "split", split as u64));
        let train = without(&classes.rows(), &test);
        let mut x = self.spectra.table(classes, &train)?.x;
        let (means, deviations) = Moments::of(&x, &train, &classes.of, classes.count).means_and_deviations();
        for row in classes.rows() {
            for (value, (mean, &deviation)) in x.row_mut(row).iter_mut().zip(means.iter().zip(&deviations)) {
                *value = if deviation > 0.0 { ((f64::from(*value) - mean) / deviation) as f32 } else { 0.0 };
            }
        }
        let gram = linear::gram(&x.rows().collect::<Vec<_>>());
        let area = |class: usize| {
            let targets = classes.targets(&train, class);
            let dual = svm::solve(&|i, j| gram[train[i]][train[j]], &targets, &balanced_weights(&targets));
            let score = |&row: &usize| {
                dot(&dual.coefficients, &train.iter().map(|&other| gram[row][other]).collect::<Vec<_>>())
            };
            metrics::auc(&test.iter().map(score).collect::<Vec<_>>(), &classes.targets(&test, class))
        };
        Ok(stats::mean(&classes.machines().map(area).collect::<Vec<_>>()))
    }
}

/// A rising share of each class, leaving at least one subject on each side.
fn hold_out(classes: &Classes, share: f64, random: &mut Random) -> Vec<usize> {
    let mut is_held = vec![false; classes.of.len()];
    for class in 0..classes.count {
        let mut members: Vec<usize> = classes.rows().into_iter().filter(|&row| classes.of[row] == class).collect();
        random.shuffle(&mut members);
        let count = ((share * members.len() as f64).round() as usize).max(1).min(members.len() - 1);
        members[..count].iter().for_each(|&row| is_held[row] = true);
    }
    classes.rows().into_iter().filter(|&row| is_held[row]).collect()
}

impl Session {
    /// Each split trains on 70% of the subjects, and the automatic choice sees only those.
    pub async fn try_preparations(&self, splits: usize) -> Result<Vec<PreparationResult>> {
        let cohort = Cohort::of(&self.study);
        cohort.check()?;
        let mut results = Vec::new();
        for (prepare, title) in [
            (Preset::None, "No preparation"),
            (Preset::Default, "Default preparation"),
            (Preset::Auto, "Automatic preparation"),
        ] {
            let spectra = self.spectra(&cohort, &Plan { preset: prepare, ..self.settings.prepare.clone() })?;
            let (work, mut areas) =
                (Split { spectra, classes: classes_of(&cohort), seed: self.settings.protocol.seed }, Vec::new());
            self.pool.map(title, &work, (0..splits).collect(), &mut |area| areas.push(area)).await?;
            let areas = areas.into_iter().collect::<Result<Vec<f64>>>()?;
            results.push(PreparationResult { prepare, auc: stats::mean(&areas), deviation: stats::deviation(&areas) });
        }
        Ok(results)
    }
}
