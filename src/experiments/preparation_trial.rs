//! The experiment of Pelikan and Hauskrecht: a linear SVM on all points, after no, default and automatic preparation.

use crate::dataset::Classes;
use crate::error::{Refusal, Result};
use crate::features::Moments;
use crate::inputs::{Inputs, raw_subjects};
use crate::learn::{balanced_weights, svm};
use crate::math::random::Random;
use crate::math::vector::dot;
use crate::math::{linear, stats};
use crate::method::without;
use crate::pool::{Pool, Work};
use crate::prepare::{Preset, RawSubjects};
use crate::spectrum::Matrix;
use crate::validate::folds;
use crate::validate::roc::auc;
use serde::{Deserialize, Serialize};

const TEST_SHARE: f64 = 0.3;
const PRESETS: [(Preset, &str); 3] = [
    (Preset::None, "No preparation"),
    (Preset::Default, "Default preparation"),
    (Preset::Auto, "Automatic preparation"),
];

#[derive(Serialize)]
pub struct PreparationResult {
    pub prepare: Preset,
    pub auc: f64,
    /// Of the AUC over the splits.
    pub deviation: f64,
}

/// Each split trains on 70% of the subjects, and the automatic choice sees only those.
pub async fn try_preparations(pool: &Pool, inputs: &Inputs, splits: usize) -> Result<Vec<PreparationResult>> {
    inputs.dataset.check()?;
    let mut inputs = inputs.clone();
    let mut results = Vec::new();
    for (preset, title) in PRESETS {
        inputs.settings.preparation.preset = preset;
        let work = Splits {
            raw: raw_subjects(&inputs)?,
            classes: inputs.dataset.cohort.classes(),
            seed: inputs.settings.validation.seed,
        };
        let outcomes = pool.collect(title, &work, (0..splits).collect()).await?;
        let areas = outcomes.into_iter().collect::<std::result::Result<Vec<f64>, Refusal>>()?;
        results.push(PreparationResult {
            prepare: preset,
            auc: stats::mean(&areas),
            deviation: stats::deviation(&areas),
        });
    }
    Ok(results)
}

#[derive(Serialize, Deserialize)]
struct Splits {
    raw: RawSubjects,
    classes: Classes,
    seed: u32,
}

impl Work for Splits {
    const NAME: &str = "split";
    type Item = usize;
    type Output = std::result::Result<f64, Refusal>;

    fn run(&self, split: usize) -> Self::Output {
        let classes = &self.classes;
        let test = hold_out(classes, &mut Random::new(self.seed.into(), "split", split as u64));
        let train = without(&classes.rows(), &test);
        let mut values = self.raw.features(classes, &train)?.values;
        standardise(&mut values, &train, classes);
        let gram = linear::gram(&values.rows().collect::<Vec<_>>());
        let mut areas = Vec::new();
        for class in classes.one_vs_rest() {
            let targets = classes.targets(&train, class);
            let dual = svm::solve(&|i, j| gram[train[i]][train[j]], &targets, &balanced_weights(&targets));
            let scores = test.iter().map(|&row| {
                let products: Vec<f64> = train.iter().map(|&other| gram[row][other]).collect();
                dot(&dual.coefficients, &products)
            });
            areas.push(auc(&scores.collect::<Vec<_>>(), &classes.targets(&test, class)));
        }
        Ok(stats::mean(&areas))
    }
}

fn standardise(values: &mut Matrix, train: &[usize], classes: &Classes) {
    let (means, deviations) = Moments::of(values, train, &classes.of, classes.count).means_and_deviations();
    for row in classes.rows() {
        for (value, (mean, &deviation)) in values.row_mut(row).iter_mut().zip(means.iter().zip(&deviations)) {
            *value = if deviation > 0.0 { ((f64::from(*value) - mean) / deviation) as f32 } else { 0.0 };
        }
    }
}

/// The rising rows of a share of each class, leaving at least one subject on each side.
fn hold_out(classes: &Classes, random: &mut Random) -> Vec<usize> {
    if classes.pairing.is_some() {
        // One fold of three keeps each subject whole, and is the nearest to that share.
        return folds::stratified(classes, &classes.rows(), 3, random).into_iter().next().unwrap_or_default();
    }
    let mut test = Vec::new();
    for class in 0..classes.count {
        let mut members = classes.members(class);
        random.shuffle(&mut members);
        let count = ((TEST_SHARE * members.len() as f64).round() as usize).max(1).min(members.len() - 1);
        test.extend(&members[..count]);
    }
    test.sort_unstable();
    test
}
