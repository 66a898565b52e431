//! How many subjects the next study needs, going by one that has run.

use super::evaluate::{Analysis, experiment};
use crate::error::{Result, StudyError};
use crate::plan::{LearningCurve, TestSet};
use crate::pool::Pool;
use crate::trust::StudyDesign;
use crate::validate::Outcome;
use crate::warning::Trust;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct SampleSize {
    pub learning_curve: LearningCurve,
    pub test_sets: Vec<TestSet>,
    /// If the figures that both rest on are in doubt.
    pub caveat: Option<String>,
}

const CAVEAT: &str = "The result is not graded sound, and these numbers share its doubts. More subjects do not mend a confounded design.";

/// The same analysis, with its sample size worked out.
pub async fn with_sample_size(pool: &Pool, mut analysis: Analysis) -> Result<Analysis> {
    let design = StudyDesign::of(&analysis.inputs.dataset);
    let experiment = experiment(&analysis.inputs, &analysis.fingerprint.prepared, &design);
    let jobs = LearningCurve::jobs(&experiment);
    let mut folds = Vec::new();
    for outcome in pool.collect("Training on fewer subjects", &experiment, jobs.clone()).await? {
        let outcome = outcome.map_err(|cause| StudyError::FoldNotPrepared { cause: cause.to_string() })?;
        if let Outcome::LeftOut(fold) = outcome {
            folds.push(fold);
        }
    }
    analysis.evaluation.sample_size = Some(SampleSize {
        learning_curve: LearningCurve::of(&experiment, &jobs, &folds),
        test_sets: TestSet::for_each_margin(&analysis.evaluation.metrics),
        caveat: (analysis.evaluation.trust != Some(Trust::Sound)).then(|| CAVEAT.into()),
    });
    Ok(analysis)
}
