//! Several methods on the same folds.

use super::evaluate::{experiment, prepared_for};
use crate::classify::LastTest;
use crate::error::{Result, SettingError};
use crate::fingerprint::{MarkerRow, check_panel, markers};
use crate::grade::{Evidence, Judgement, judge};
use crate::inputs::{Inputs, Key, Prepared, Settings};
use crate::math::stats;
use crate::method::MethodChoice;
use crate::pool::Pool;
use crate::trust::{Findings, StudyDesign, Transfer};
use crate::validate::{CrossValidation, CurvePoint, Metrics};
use crate::warning::{Trust, Warning};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// A method that uses all peaks stands in the table of agreement with this many of its strongest.
const STRONGEST: usize = 10;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct MethodResult {
    pub method: MethodChoice,
    pub metrics: Metrics,
    pub markers: usize,
    pub seconds: f64,
    pub curve: Vec<CurvePoint>,
    #[serde(default)]
    pub transfers: Vec<Transfer>,
}

/// A peak, and the methods that chose it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Agreement {
    pub mz: Option<f64>,
    pub name: String,
    pub methods: Vec<MethodChoice>,
}

/// As `compare --json` prints it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Comparison {
    pub classes: Vec<String>,
    pub positive: String,
    pub methods: Vec<MethodResult>,
    pub agreement: Vec<Agreement>,
    /// These two are for the method with the best figure.
    #[serde(default)]
    pub trust: Option<Trust>,
    #[serde(default)]
    pub warnings: Vec<Warning>,
    pub settings: Settings,
}

pub struct Compared {
    pub key: Key,
    pub inputs: Inputs,
    pub comparison: Comparison,
}

impl Compared {
    pub fn new(inputs: Inputs, comparison: Comparison) -> Self {
        Self { key: inputs.comparison_key(), inputs, comparison }
    }
}

/// `earlier` is used if it was prepared from the same inputs.
pub async fn compare(
    pool: &Pool,
    inputs: &Inputs,
    earlier: Option<Arc<Prepared>>,
    methods: &[MethodChoice],
) -> Result<Compared> {
    if methods.is_empty() {
        return Err(SettingError::NothingToCompare.into());
    }
    let inputs = &inputs.for_comparing();
    let prepared = prepared_for(pool, inputs, earlier).await?;
    let cohort = &inputs.dataset.cohort;
    let design = StudyDesign::of(&inputs.dataset);
    let mut experiment = experiment(inputs, &prepared, &design);
    let mut results = Vec::new();
    let mut findings = Vec::new();
    let mut peaks = SharedPeaks { reach: prepared.features.columns.same_peak_reach(), ..SharedPeaks::default() };
    for &method in methods {
        check_panel(inputs, &prepared, method.fixed())?;
        experiment.method = method;
        let start = Pool::seconds();
        let title = format!("Validating: {}", method.title());
        let jobs = [experiment.jobs(false), design.jobs(&experiment)].concat();
        let validation = CrossValidation::run(pool, &title, &experiment, jobs, None).await?;
        let seconds = Pool::seconds() - start;
        let fit = &validation.final_fit;
        let found = markers::describe(cohort, &prepared, &fit.classifier);
        let metrics = validation.metrics();
        let own_findings = design.findings(&validation, metrics.balanced_accuracy);
        let transfers = own_findings.transfers.clone();
        findings.push(own_findings);
        results.push(MethodResult {
            method,
            metrics,
            markers: found.len(),
            seconds,
            curve: validation.curve(),
            transfers,
        });
        for marker in found.into_iter().take(if fit.method.is_sparse { usize::MAX } else { STRONGEST }) {
            peaks.add(marker, method);
        }
    }
    let judgement = judge_best(inputs, &prepared, &results, &findings);
    let comparison = Comparison {
        classes: cohort.class_names.clone(),
        positive: cohort.class_names[cohort.positive].clone(),
        methods: results,
        agreement: peaks.most_chosen_first(),
        trust: Some(judgement.trust),
        warnings: judgement.warnings,
        settings: inputs.settings.clone(),
    };
    Ok(Compared::new(inputs.clone(), comparison))
}

/// A reader takes away the best figure, so that is the one to doubt.
fn judge_best(inputs: &Inputs, prepared: &Prepared, results: &[MethodResult], findings: &[Findings]) -> Judgement {
    let accuracies: Vec<f64> = results.iter().map(|result| result.metrics.balanced_accuracy.value).collect();
    let best = stats::argmax(&accuracies);
    judge(&Evidence {
        last_test: &LastTest::default(),
        inputs,
        prepared,
        metrics: &results[best].metrics,
        factors: &findings[best].factors,
        kept_together: findings[best].kept_together.as_ref(),
        transfers: &findings[best].transfers,
        permutation_p: None,
    })
}

#[derive(Default)]
struct SharedPeaks {
    reach: usize,
    positions: Vec<usize>,
    /// One for each position.
    agreement: Vec<Agreement>,
}

impl SharedPeaks {
    fn add(&mut self, marker: MarkerRow, method: MethodChoice) {
        let Some(known) = self.positions.iter().position(|known| known.abs_diff(marker.position) <= self.reach) else {
            self.positions.push(marker.position);
            self.agreement.push(Agreement { mz: marker.mz, name: marker.name, methods: vec![method] });
            return;
        };
        let methods = &mut self.agreement[known].methods;
        if !methods.contains(&method) {
            methods.push(method);
        }
    }

    fn most_chosen_first(&self) -> Vec<Agreement> {
        let counts: Vec<f64> = self.agreement.iter().map(|peak| peak.methods.len() as f64).collect();
        stats::descending(&counts).into_iter().map(|peak| self.agreement[peak].clone()).collect()
    }
}
