//! Applies a model to a run of new spectra, and scores it where they come with labels.

mod calls;
mod columns;
mod drift;
mod joining;
mod known_classes;
pub mod last_test;
mod run;
mod score;
mod subjects;

use crate::dataset::Dataset;
use crate::error::Result;
use crate::model::{Model, Response};
use crate::pool::Pool;
use crate::read::{Problem, Severity, path};
use crate::recordings::Measurement;
use crate::validate::MOST_CLASSES_IN_DETAIL;
use calls::Contribution;
pub use calls::{
    Answer, Classification, MatchOutcome, NamedMatch, Prediction, RunWarning, RunWarningCode, SubjectCall,
};
pub use joining::groups as subjects_of_run;
pub use known_classes::Taught;
pub use last_test::LastTest;
pub use run::{Run, call_subjects, check_run, with_replicates_joined};
pub use score::{Labelled, Score};

pub async fn classify(pool: &Pool, model: &Model, dataset: &Dataset) -> Result<Classification> {
    let taught = Taught::of(model);
    let relabelled = taught.as_in_training(dataset);
    let dataset = relabelled.as_ref().unwrap_or(dataset);
    let run = call_subjects(pool, model, dataset).await?;
    let predictions = predictions(model, dataset, &run);
    let spectra = predictions.iter().filter_map(|one| dataset.measurements.get(one.position?));
    let spectra: Vec<&Measurement> = spectra.collect();
    let mut subjects = subject_calls(model, dataset, &run, &predictions);

    let called = spectra.iter().zip(&predictions).filter(|(_, prediction)| prediction.answer.class.is_some());
    let tables = columns::fitted_tables(model, &called.map(|(&spectrum, _)| spectrum).collect::<Vec<_>>());
    let warnings = drift::warnings(model, &spectra, &run, &tables);
    if warnings.iter().any(|warning| warning.code == RunWarningCode::ScaleDrift) {
        for subject in subjects.iter_mut().filter(|one| one.answer.class.is_some() && one.doubts.is_empty()) {
            subject.doubts.push("its run is on another scale than the training data".into());
        }
    }
    let calls = Classification {
        score: Score::of(model, &run),
        is_grouped_by_model: run.is_grouped_by_model,
        left_apart: run.left_apart,
        warnings,
        subjects,
        predictions,
        ..Classification::default()
    };
    let mut calls = calls.with_files_and_labels(&taught, dataset);
    calls.problems.extend(tables.iter().flat_map(|table| table.notes()));
    Ok(calls)
}

impl Classification {
    /// With a row for each file that could not be read, and all that is to be said of the run's labels.
    pub fn with_files_and_labels(mut self, taught: &Taught, dataset: &Dataset) -> Self {
        for problem in dataset.files.problems.iter().filter(|problem| problem.severity == Severity::Unreadable) {
            let refused = refuse_unreadable(problem);
            self.subjects.push(SubjectCall::of_one((self.predictions.len(), &refused)));
            self.predictions.push(refused);
        }
        let label_columns = known_classes::label_columns(taught, dataset);
        Self {
            classes: taught.classes.to_vec(),
            no_score: known_classes::why_no_score(taught, dataset, &label_columns).filter(|_| self.score.is_none()),
            class_column: dataset.class_column().map(String::from),
            label_columns,
            problems: dataset.problems().cloned().chain(known_classes::note_on_score(taught, dataset)).collect(),
            ..self
        }
    }
}

fn subject_calls(model: &Model, dataset: &Dataset, run: &Run, predictions: &[Prediction]) -> Vec<SubjectCall> {
    let positions: Vec<usize> = predictions.iter().filter_map(|prediction| prediction.position).collect();
    let calls = run.subjects.iter().map(|called| {
        let outcome = &called.outcome;
        let own: Vec<usize> = called.spectra.iter().filter_map(|index| positions.binary_search(index).ok()).collect();
        let own_spectra: Vec<&Measurement> = called.spectra.iter().map(|&index| &dataset.measurements[index]).collect();
        let own_predictions: Vec<&Prediction> = own.iter().map(|&place| &predictions[place]).collect();
        let used = outcome.spectra.iter().filter(|spectrum| spectrum.is_in_mean).count();
        SubjectCall {
            subject: called.subject.clone(),
            spectra: own.len(),
            used,
            agreeing: subjects::agreeing(outcome),
            answer: answer(model, outcome.together(), called.known_class),
            undecided: outcome.together().call.as_ref().is_ok_and(|call| call.is_undecided),
            doubts: subjects::doubts(model, outcome),
            notes: subjects::notes(model, &own_spectra, &own_predictions, used),
            predictions: own,
        }
    });
    calls.collect()
}

/// In the order of the spectra.
fn predictions(model: &Model, dataset: &Dataset, run: &Run) -> Vec<Prediction> {
    let mut by_position = vec![None; dataset.measurements.len()];
    for called in &run.subjects {
        for (&index, spectrum) in called.spectra.iter().zip(&called.outcome.spectra) {
            let answer = answer(model, &spectrum.outcome, called.known_class);
            by_position[index] = Some(Prediction::of(dataset, index, answer, !spectrum.is_in_mean));
        }
    }
    by_position.into_iter().flatten().collect()
}

fn answer(model: &Model, outcome: &Response, known_class: Option<usize>) -> Answer {
    let classes = &model.classes;
    let columns = &model.pipeline.columns;
    let contributions = outcome.shares.iter().map(|share| Contribution {
        mz: columns.mz_at(share.position),
        name: columns.label_at(share.position),
        contribution: share.log_odds,
    });
    let matches = outcome.matches.iter().map(|one| NamedMatch {
        class: classes[one.class].clone(),
        score: one.similarity,
        reference: None,
    });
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
        ..Answer::default()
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
