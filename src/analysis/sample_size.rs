//! How many subjects the next study needs, going by one that has run.

use super::evaluate::{Analysis, experiment};
use super::evaluation::Evaluation;
use crate::error::Result;
use crate::plan::{Gain, LearningCurve, TestSet, Trend};
use crate::pool::Pool;
use crate::trust::StudyDesign;
use crate::warning::{Trust, WarningCode};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct SampleSize {
    /// These three are of the learning curve.
    pub gain: Gain,
    pub trend: Trend,
    pub summary: String,
    pub test_sets: Vec<TestSet>,
    /// If the figures that both rest on are in doubt.
    pub caveat: Option<String>,
}

fn caveat(evaluation: &Evaluation) -> Option<String> {
    let is_confounded = evaluation.has_warning(WarningCode::Confounded);
    let further = if is_confounded { " More subjects do not mend a confounded design." } else { "" };
    (evaluation.trust != Some(Trust::Sound))
        .then(|| format!("The result is not graded sound, and these numbers share its doubts.{further}"))
}

/// The same analysis, with its sample size worked out.
pub async fn with_sample_size(pool: &Pool, mut analysis: Analysis) -> Result<Analysis> {
    let design = StudyDesign::of(&analysis.inputs.dataset);
    let experiment = experiment(&analysis.inputs, &analysis.fingerprint.prepared, &design);
    let jobs = LearningCurve::jobs(&experiment);
    let folds = experiment.left_out(pool, "Training on fewer subjects", jobs.clone()).await?;
    let LearningCurve { points, gain, trend, summary } = LearningCurve::of(&experiment, &jobs, &folds);
    analysis.evaluation.learning_curve = Some(points);
    analysis.evaluation.sample_size = Some(SampleSize {
        gain,
        trend,
        summary,
        test_sets: TestSet::for_each_margin(&analysis.evaluation.metrics),
        caveat: caveat(&analysis.evaluation),
    });
    Ok(analysis)
}
