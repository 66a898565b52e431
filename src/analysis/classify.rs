//! Applies a model to new spectra, and scores it where they come with labels.

use crate::dataset::{self, Dataset, FlagCode, Measurement};
use crate::error::{Error, Refusal, Result, StudyError};
use crate::features::ColumnKind;
use crate::learn::combine;
use crate::math::stats;
use crate::model::Model;
use crate::pool::Pool;
use crate::prepare::MATCHING_PPM;
use crate::read::{Problem, Severity, path};
use crate::spectrum::Signal;
use crate::validate::{Call, Judged, Metrics};
use crate::wording::listed;
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet};

/// Of a model with more markers than this, a call lists the ones that weighed most.
const MOST_CONTRIBUTIONS: usize = 30;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Contribution {
    pub mz: Option<f64>,
    pub name: String,
    /// What the marker adds to the log odds of the class called against the runner-up.
    pub contribution: f64,
}

/// What the model makes of one spectrum.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
#[serde(default)]
pub struct Prediction {
    pub name: String,
    pub source: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub class: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub probability: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub refused: Option<String>,
    /// The class that came with the spectrum, if it is one of the model's.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub known_class: Option<String>,
    /// In the order of the model's classes.
    pub probabilities: Vec<f64>,
    pub contributions: Vec<Contribution>,
}

/// What the model makes of the mean of one subject's spectra.
#[derive(Clone, Debug, PartialEq)]
pub struct SubjectCall {
    pub subject: String,
    pub known_class: Option<usize>,
    /// Or, if all of its spectra were refused, the reason for the first.
    pub call: std::result::Result<Call, Refusal>,
}

/// The model on a separate labelled study.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Score {
    pub subjects: usize,
    /// Labelled spectra that were refused, and so are not in the figures.
    pub refused: usize,
    pub metrics: Metrics,
}

/// As `classify --json` prints it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Classification {
    pub classes: Vec<String>,
    pub predictions: Vec<Prediction>,
    pub problems: Vec<Problem>,
    pub score: Option<Score>,
    #[serde(skip)]
    pub subjects: Vec<SubjectCall>,
}

struct Measured<'a> {
    measurement: &'a Measurement,
    known_class: Option<usize>,
    marker_values: std::result::Result<Vec<f64>, Refusal>,
}

pub async fn classify(pool: &Pool, model: &Model, dataset: &Dataset) -> Result<Classification> {
    dataset.check_labelling()?;
    let files = &dataset.files;
    if let Some(sheet) = files.sheets.first().filter(|_| files.recordings.is_empty() && files.problems.is_empty()) {
        return Err(Error::from(StudyError::SheetWithoutSpectra).in_file(&sheet.source));
    }
    let measured = measure(pool, model, dataset).await?;
    let unreadable = files.problems.iter().filter(|problem| problem.severity == Severity::Unreadable);
    let subjects = call_subjects(model, &measured);
    Ok(Classification {
        classes: model.classes.clone(),
        predictions: measured.iter().map(|one| predict(model, one)).chain(unreadable.map(refuse_unreadable)).collect(),
        problems: dataset
            .problems()
            .cloned()
            .chain(note_on_labels(model, dataset, &measured))
            .chain(note_on_columns(model, &measured))
            .collect(),
        score: score(model, &subjects, &measured),
        subjects,
    })
}

/// Every spectrum that the user has not left out. The checks that compare spectra with one another do not apply.
async fn measure<'a>(pool: &Pool, model: &Model, dataset: &'a Dataset) -> Result<Vec<Measured<'a>>> {
    let labelling = &dataset.labelling;
    let wanted: Vec<&Measurement> = dataset
        .measurements
        .iter()
        .filter(|one| {
            labelling.wish_for(one.origin()).or(one.labels.included).unwrap_or(!one.has_flag(FlagCode::ClassLeftOut))
        })
        .collect();
    let signals = wanted.iter().map(|measurement| measurement.signal().clone()).collect();
    let outcomes = pool.collect("Classifying", model, signals).await?;
    let measured = wanted.into_iter().zip(outcomes).map(|(measurement, outcome)| Measured {
        measurement,
        known_class: model.classes.iter().position(|class| Some(class) == measurement.labels.class.as_ref()),
        marker_values: match dataset::defect(&measurement.recording) {
            Some(flag) => Err(Refusal::Defective(flag.message)),
            None => outcome,
        },
    });
    Ok(measured.collect())
}

fn predict(model: &Model, measured: &Measured) -> Prediction {
    let origin = measured.measurement.origin();
    let mut prediction = Prediction {
        name: origin.name.clone(),
        source: origin.source.clone(),
        known_class: measured.known_class.map(|class| model.classes[class].clone()),
        ..Prediction::default()
    };
    match &measured.marker_values {
        Ok(values) => {
            let call = model.call(values);
            prediction.class = Some(model.classes[call.class].clone());
            prediction.probability = Some(call.probability(call.class));
            prediction.probabilities = (0..model.classes.len()).map(|class| call.probability(class)).collect();
            prediction.contributions = contributions(model, values, &call);
        }
        Err(refusal) => prediction.refused = Some(refusal.to_string()),
    }
    prediction
}

fn contributions(model: &Model, marker_values: &[f64], call: &Call) -> Vec<Contribution> {
    let columns = &model.pipeline.columns;
    let added = model.classifier.contributions(marker_values, call.class, call.best_besides(call.class));
    let sizes: Vec<f64> = added.iter().map(|value| value.abs()).collect();
    let strongest = stats::descending(&sizes).into_iter().take(MOST_CONTRIBUTIONS).map(|marker| {
        let position = model.classifier.markers[marker].position;
        Contribution {
            mz: columns.mz_at(position),
            name: columns.label_at(position),
            contribution: model.decision.inverse_temperature * added[marker],
        }
    });
    strongest.collect()
}

fn refuse_unreadable(problem: &Problem) -> Prediction {
    Prediction {
        name: problem.sample.clone().unwrap_or_else(|| path::stem(path::file_name(&problem.source)).into()),
        source: problem.source.clone(),
        refused: Some(problem.message.clone()),
        ..Prediction::default()
    }
}

/// Replicates are averaged, as in training. Subjects follow the order of their first spectra.
fn call_subjects(model: &Model, measured: &[Measured]) -> Vec<SubjectCall> {
    let mut positions = BTreeMap::new();
    let mut groups: Vec<Vec<&Measured>> = Vec::new();
    for one in measured {
        let key = (&one.measurement.labels.class, one.measurement.subject_key());
        let position = *positions.entry(key).or_insert(groups.len());
        groups.resize(groups.len().max(position + 1), Vec::new());
        groups[position].push(one);
    }
    groups.iter().map(|replicates| call_subject(model, replicates)).collect()
}

fn call_subject(model: &Model, replicates: &[&Measured]) -> SubjectCall {
    let first = replicates[0];
    let accepted: Vec<Vec<f64>> = replicates.iter().filter_map(|one| one.marker_values.clone().ok()).collect();
    let call = match &first.marker_values {
        Err(refusal) if accepted.is_empty() => Err(refusal.clone()),
        _ => Ok(model.call(&combine(&vec![1.0 / accepted.len() as f64; accepted.len()], &accepted))),
    };
    let subject = first.measurement.labels.subject.as_deref().unwrap_or(first.measurement.name());
    SubjectCall { subject: subject.into(), known_class: first.known_class, call }
}

/// `None` unless subjects of two classes were called.
fn score(model: &Model, subjects: &[SubjectCall], measured: &[Measured]) -> Option<Score> {
    let judged: Vec<Judged> = subjects
        .iter()
        .filter_map(|subject| Some(Judged { truth: subject.known_class?, call: subject.call.as_ref().ok()? }))
        .collect();
    if judged.iter().all(|one| one.truth == judged[0].truth) {
        return None;
    }
    Some(Score {
        subjects: judged.len(),
        refused: measured.iter().filter(|one| one.known_class.is_some() && one.marker_values.is_err()).count(),
        metrics: Metrics::of(&[judged], model.classes.len(), model.decision.positive),
    })
}

/// Says so if the labels that came with the spectra are not just the model's classes.
fn note_on_labels(model: &Model, dataset: &Dataset, measured: &[Measured]) -> Option<Problem> {
    let given: BTreeSet<&String> = measured.iter().filter_map(|one| one.measurement.labels.class.as_ref()).collect();
    let (known, unknown): (Vec<&String>, Vec<&String>) = given.iter().partition(|class| model.classes.contains(class));
    let source = &dataset.label_source;
    if given.is_empty() || (known.is_empty() && source.classes_are_folders) {
        None
    } else if !unknown.is_empty() {
        Some(source.note(format!(
            "spectra labelled {} are not scored, since the model's classes are {}. Spell them alike if they are the same.",
            listed(&unknown),
            listed(&model.classes)
        )))
    } else if known.len() < model.classes.len() {
        Some(source.note(format!(
            "the labels cover only {}. A score needs two classes, and says nothing of any that is absent.",
            listed(&known)
        )))
    } else {
        None
    }
}

fn note_on_columns(model: &Model, measured: &[Measured]) -> Option<Problem> {
    let ColumnKind::Named(wanted) = &model.pipeline.columns.kind else { return None };
    let first = measured.iter().find(|one| one.marker_values.is_ok())?.measurement;
    let Signal::TableRow(row) = first.signal() else { return None };
    let present: BTreeSet<&String> = row.columns.names().iter().collect();
    let moved = wanted.names().iter().filter(|name| !present.contains(name)).count();
    let message = format!(
        "{moved} of the model's columns are not there by name, and were matched by m/z within {MATCHING_PPM} ppm."
    );
    (moved > 0).then(|| Problem::new(Severity::Note, &first.origin().source, message))
}
