//! Applies a model to a run of new spectra, and scores it where they come with labels.

mod calls;
mod drift;
mod notes;
mod subjects;

use crate::dataset::{self, Dataset, FlagCode, Measurement};
use crate::error::{Error, Result, StudyError};
use crate::model::{Model, Outcome, Replicate, SubjectOutcome};
use crate::pool::Pool;
use crate::read::{Problem, Severity, path};
use crate::validate::{Judged, MOST_CLASSES_IN_DETAIL, Metrics};
use calls::{Answer, Contribution, NamedMatch, Score};
pub use calls::{Classification, Prediction, SubjectCall};

/// The spectra of one subject, and what became of them.
pub struct Called {
    pub subject: String,
    /// Positions in the dataset.
    spectra: Vec<usize>,
    known_class: Option<usize>,
}

pub struct Run {
    pub subjects: Vec<Called>,
    /// One for each subject.
    pub outcomes: Vec<SubjectOutcome>,
    is_grouped_by_model: bool,
}

/// Every spectrum that the user has not left out.
pub async fn call_subjects(pool: &Pool, model: &Model, dataset: &Dataset) -> Result<Run> {
    dataset.check_labelling()?;
    let files = &dataset.files;
    if let Some(sheet) = files.sheets.first().filter(|_| files.recordings.is_empty() && files.problems.is_empty()) {
        return Err(Error::from(StudyError::SheetWithoutSpectra).in_file(&sheet.source));
    }
    let regrouped = subjects::regrouped(model, dataset);
    let dataset = regrouped.as_ref().unwrap_or(dataset);
    let measurements = &dataset.measurements;
    let groups = subjects::groups(dataset);
    let items = groups.iter().map(|group| group.iter().map(|&index| replicate(&measurements[index])).collect());
    let outcomes = pool.collect("Classifying", model, items.collect()).await?;
    let subjects = groups.into_iter().map(|spectra| {
        let first = &measurements[spectra[0]];
        Called {
            subject: first.labels.subject.as_deref().unwrap_or(first.name()).into(),
            known_class: model.classes.iter().position(|class| Some(class) == first.labels.class.as_ref()),
            spectra,
        }
    });
    Ok(Run { subjects: subjects.collect(), outcomes, is_grouped_by_model: regrouped.is_some() })
}

fn replicate(measurement: &Measurement) -> Replicate {
    Replicate {
        signal: measurement.signal().clone(),
        defect: dataset::defect(&measurement.recording).map(|flag| flag.message),
        is_unlike_the_others: measurement.has_flag(FlagCode::UnlikeReplicates),
    }
}

pub async fn classify(pool: &Pool, model: &Model, dataset: &Dataset) -> Result<Classification> {
    let run = call_subjects(pool, model, dataset).await?;
    let mut predictions = predictions(model, dataset, &run);
    let positions: Vec<usize> = predictions.iter().filter_map(|prediction| prediction.position).collect();
    let spectra: Vec<&Measurement> = positions.iter().map(|&index| &dataset.measurements[index]).collect();
    let mut subjects = Vec::new();
    for (called, outcome) in run.subjects.iter().zip(&run.outcomes) {
        let own: Vec<usize> = called.spectra.iter().filter_map(|index| positions.binary_search(index).ok()).collect();
        let own_spectra: Vec<&Measurement> = own.iter().map(|&place| spectra[place]).collect();
        let own_predictions: Vec<&Prediction> = own.iter().map(|&place| &predictions[place]).collect();
        let used = outcome.spectra.iter().filter(|spectrum| spectrum.is_in_mean).count();
        subjects.push(SubjectCall {
            subject: called.subject.clone(),
            spectra: own.len(),
            used,
            agreeing: subjects::agreeing(outcome),
            answer: answer(model, outcome.together(), called.known_class),
            doubts: subjects::doubts(model, outcome),
            notes: subjects::notes(model, &own_spectra, &own_predictions, used),
            predictions: own,
        });
    }
    for problem in dataset.files.problems.iter().filter(|problem| problem.severity == Severity::Unreadable) {
        predictions.push(refuse_unreadable(problem));
        subjects.push(SubjectCall::of_one((predictions.len() - 1, &predictions[predictions.len() - 1])));
    }
    let first_called = spectra.iter().zip(&predictions).find(|(_, prediction)| prediction.answer.class.is_some());
    let mut problems: Vec<Problem> = dataset.problems().cloned().collect();
    problems.extend(notes::on_labels(model, dataset, &spectra));
    problems.extend(first_called.and_then(|(spectrum, _)| notes::on_columns(model, spectrum)));
    Ok(Classification {
        classes: model.classes.clone(),
        warnings: drift::warnings(model, &spectra, &run.outcomes),
        score: score(model, &run),
        is_grouped_by_model: run.is_grouped_by_model,
        subjects,
        predictions,
        problems,
    })
}

/// In the order of the spectra.
fn predictions(model: &Model, dataset: &Dataset, run: &Run) -> Vec<Prediction> {
    let mut by_position = vec![None; dataset.measurements.len()];
    for (called, outcome) in run.subjects.iter().zip(&run.outcomes) {
        for (&index, spectrum) in called.spectra.iter().zip(&outcome.spectra) {
            let measurement = &dataset.measurements[index];
            by_position[index] = Some(Prediction {
                name: measurement.name().into(),
                source: measurement.origin().source.clone(),
                answer: answer(model, &spectrum.outcome, called.known_class),
                spot: measurement.well().map(|well| well.to_string()),
                position: Some(index),
                is_left_out: !spectrum.is_in_mean,
            });
        }
    }
    by_position.into_iter().flatten().collect()
}

fn answer(model: &Model, outcome: &Outcome, known_class: Option<usize>) -> Answer {
    let classes = &model.classes;
    let columns = &model.pipeline.columns;
    let contributions = outcome.shares.iter().map(|share| Contribution {
        mz: columns.mz_at(share.position),
        name: columns.label_at(share.position),
        contribution: share.log_odds,
    });
    let matches =
        outcome.matches.iter().map(|one| NamedMatch { class: classes[one.class].clone(), score: one.similarity });
    let call = outcome.call.as_ref().ok();
    let is_listed = classes.len() <= MOST_CLASSES_IN_DETAIL || model.classifier.library().is_none();
    let probabilities = call.filter(|_| is_listed).map(|call| (0..classes.len()).map(|class| call.probability(class)));
    Answer {
        class: call.map(|call| classes[call.class].clone()),
        probability: call.map(|call| call.probability(call.class)),
        refused: outcome.call.as_ref().err().map(ToString::to_string),
        known_class: known_class.map(|class| classes[class].clone()),
        probabilities: probabilities.into_iter().flatten().collect(),
        contributions: contributions.collect(),
        matches: matches.collect(),
    }
}

fn refuse_unreadable(problem: &Problem) -> Prediction {
    Prediction {
        name: problem.sample.clone().unwrap_or_else(|| path::stem(path::file_name(&problem.source)).into()),
        source: problem.source.clone(),
        answer: Answer { refused: Some(problem.message.clone()), ..Answer::default() },
        is_left_out: true,
        ..Prediction::default()
    }
}

/// `None` unless subjects of two classes were called.
fn score(model: &Model, run: &Run) -> Option<Score> {
    let labelled =
        run.subjects.iter().zip(&run.outcomes).filter_map(|(one, outcome)| Some((one.known_class?, outcome)));
    let called =
        labelled.clone().filter_map(|(truth, one)| Some(Judged { truth, call: one.together().call.as_ref().ok()? }));
    let judged: Vec<Judged> = called.collect();
    if judged.iter().all(|one| one.truth == judged[0].truth) {
        return None;
    }
    let spectra = labelled.flat_map(|(_, outcome)| &outcome.spectra);
    Some(Score {
        subjects: judged.len(),
        refused: spectra.filter(|spectrum| spectrum.outcome.call.is_err()).count(),
        metrics: match model.classes.len() {
            many if many > MOST_CLASSES_IN_DETAIL && model.classifier.library().is_some() => Metrics::in_brief(&judged),
            classes => Metrics::of(&[judged], classes, model.decision.positive),
        },
    })
}
