//! Puts a model together from the fit on all subjects and what is known of its training data.

use super::evaluation::Evaluation;
use super::preparation::Prepared;
use crate::calendar::date_at;
use crate::dataset::Dataset;
use crate::math::stats;
use crate::model::{About, IntegrityLimits, MassShifts, Model, Novelty, Precedent, Training};
use crate::pool::Pool;
use crate::validate::FinalFit;

/// The usual distance of single spectra is judged on this many subjects.
const SAMPLE: usize = 40;
const USUAL_QUANTILE: f64 = 0.9;

pub fn model(dataset: &Dataset, prepared: &Prepared, fit: FinalFit, evaluation: &Evaluation) -> Model {
    let traces: Vec<_> = dataset.included().filter_map(|measurement| measurement.signal().profile()).collect();
    // A library has its own limit.
    let novelty = match fit.classifier.library() {
        Some(_) => Novelty::default(),
        None => Novelty::fit(&prepared.features, &dataset.cohort.classes()),
    };
    Model {
        about: About { name: dataset.name(), date: date_at(Pool::seconds()), note: String::new() },
        classes: evaluation.classes.clone(),
        method: fit.method,
        training: Training {
            subjects: evaluation.subjects,
            balanced_accuracy: evaluation.metrics.balanced_accuracy,
            trust: evaluation.trust,
            across_batches: evaluation.weakest_transfer().map(|(_, estimate)| estimate),
            identification: evaluation.identification,
            warnings: evaluation.warnings.iter().map(|warning| warning.code).collect(),
        },
        decision: fit.decision,
        classifier: fit.classifier,
        precedent: precedent(dataset, prepared, &novelty),
        novelty,
        integrity: IntegrityLimits::fit(&traces, prepared.pipeline.columns.grid()),
        pipeline: prepared.pipeline.clone(),
    }
}

fn precedent(dataset: &Dataset, prepared: &Prepared, novelty: &Novelty) -> Precedent {
    let counts = dataset.cohort.subjects.iter().map(|subject| subject.measurements.len());
    let shifts: Vec<f64> = prepared.alignments.iter().filter_map(|aligned| aligned.alignment.shift_ppm).collect();
    let (median, spread) = stats::median_and_spread(&shifts);
    let aligned = shifts.len() as f64 / prepared.alignments.len().max(1) as f64;
    let mut precedent = Precedent {
        replicates: stats::median(counts.clone().map(|count| count as f64)) as usize,
        most_replicates: counts.max().unwrap_or(0),
        subject_rule: dataset.rule_of_subjects(),
        mass_shifts: (!shifts.is_empty()).then_some(MassShifts { median, spread, aligned }),
        usual_distance: usual_distance(dataset, prepared, novelty),
        digests: Vec::new(),
    };
    precedent.remember(dataset.included());
    precedent
}

/// Of single spectra, which lie further out than the means of replicates do.
fn usual_distance(dataset: &Dataset, prepared: &Prepared, novelty: &Novelty) -> Option<f64> {
    let subjects = &dataset.cohort.subjects;
    let sizes = dataset.cohort.sizes();
    let distances = stats::spread_over(subjects.len(), SAMPLE).filter_map(|row| {
        let subject = &subjects[row];
        let mean = prepared.features.row(row);
        let single = match subject.measurements[..] {
            [_] => mean.to_vec(),
            ref several => {
                prepared.pipeline.apply(dataset.measurements[several[row % several.len()]].signal()).ok()?.row
            }
        };
        novelty.distance_as_if_new(&single, subject.class, mean, sizes[subject.class])
    });
    let distances: Vec<f64> = distances.collect();
    (!distances.is_empty()).then(|| stats::quantile(distances, USUAL_QUANTILE))
}
