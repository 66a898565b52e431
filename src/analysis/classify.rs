//! Applies the model to new spectra, and scores it where they come with labels.

use super::Session;
use crate::error::{Error, Result, error, fail, listed};
use crate::math::stats;
use crate::model::Model;
use crate::pool::Upload;
use crate::read::{Input, Problem, Severity, path};
use crate::study::{self, Choices, Study};
use crate::validate::metrics::Metrics;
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

/// The model on a separate labelled study.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Score {
    pub subjects: usize,
    /// Labelled spectra that were refused, and so are not in the figures.
    pub refused: usize,
    pub metrics: Metrics,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Classified {
    pub classes: Vec<String>,
    pub predictions: Vec<Prediction>,
    pub problems: Vec<Problem>,
    /// Of the files that came last.
    pub score: Option<Score>,
}

impl Classified {
    /// A spectrum that comes again replaces its row. Another of the same name, as from the next plate, does not.
    fn extend(&mut self, predictions: Vec<Prediction>) -> Option<Problem> {
        let mut arriving = BTreeMap::<(&str, &str), Vec<&Vec<f64>>>::new();
        for new in &predictions {
            arriving.entry((&new.source, &new.name)).or_default().push(&new.probabilities);
        }
        let is_repeated = |old: &Prediction| {
            arriving.get(&(&old.source, &old.name)).is_some_and(|outcomes| outcomes.contains(&&old.probabilities))
        };
        self.predictions.retain(|old| !is_repeated(old));
        let message = "another spectrum of this name came earlier. All are listed, with the newer ones last.";
        let clash = self.predictions.iter().find(|old| arriving.contains_key(&(&old.source, &old.name)));
        let note = clash.map(|old| Problem::new(Severity::Note, &old.source, message));
        self.predictions.extend(predictions);
        note
    }
}

impl Session {
    pub async fn classify(&mut self, uploads: &[Upload], choices: Choices) -> Result<()> {
        let input = self.read(uploads, false).await?;
        self.classify_input(input, choices).await
    }

    /// The loaded study's spectra that have no class.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub async fn classify_unlabelled(&mut self) -> Result<()> {
        let unlabelled =
            self.study.entries.iter().zip(&self.study.roster.rows).filter(|(_, row)| row.labels.class.is_none());
        let spectra = unlabelled
            .map(|(entry, _)| crate::spectrum::Spectrum { origin: entry.origin.clone(), trace: entry.trace.clone() })
            .collect();
        let choices = Choices { assume_profile: self.study.choices.assume_profile, ..Choices::default() };
        self.classify_input(Input { spectra, ..Input::default() }, choices).await
    }

    pub(super) async fn classify_input(&mut self, input: Input, choices: Choices) -> Result<()> {
        let model = self
            .model
            .clone()
            .ok_or_else(|| error!("There is no model yet. Run an analysis, or open a saved model."))?;
        let mut study = Study { choices, ..Study::default() };
        study.add(input);
        study.check_choices()?;
        if let (true, [sheet, ..]) = (study.entries.is_empty() && study.problems.is_empty(), &study.sheets[..]) {
            fail!(
                "{}: it labels no spectra by itself. To score the model, add it together with its spectra.",
                sheet.source
            );
        }
        let mut measured = Vec::new();
        let traces = study.entries.iter().map(|entry| entry.trace.clone()).collect();
        self.pool.map("Classifying", &*model, traces, &mut |features| measured.push(features)).await?;
        for (entry, features) in study.entries.iter().zip(&mut measured) {
            if let Some(flag) = study::defect(entry, study.choices.assume_profile) {
                *features = Err(Error(flag.message));
            }
        }

        let known =
            |i: usize| model.classes.iter().position(|class| Some(class) == study.roster.rows[i].labels.class.as_ref());
        let mut predictions: Vec<Prediction> = Vec::new();
        for (i, (entry, features)) in study.entries.iter().zip(&measured).enumerate() {
            let (name, source, known_class) = (
                entry.origin.name.clone(),
                entry.origin.source.clone(),
                known(i).map(|class| model.classes[class].clone()),
            );
            let outcome =
                features.as_ref().map_or_else(|cause| refusal(&cause.0), |features| predict(&model, features));
            predictions.push(Prediction { name, source, known_class, ..outcome });
        }
        predictions.extend(study.problems.iter().filter(|problem| problem.severity == Severity::Unreadable).map(
            |problem| Prediction {
                name: problem.sample.clone().unwrap_or_else(|| path::stem(path::file_name(&problem.source)).into()),
                source: problem.source.clone(),
                ..refusal(&problem.message)
            },
        ));

        let clash = self.classified.extend(predictions);
        self.classified.classes = model.classes.clone();
        self.classified.problems = study.all_problems().cloned().chain(clash).chain(unscored(&model, &study)).collect();
        self.classified.score = score(&model, &study, &measured, &known);
        Ok(())
    }
}

fn refusal(reason: &str) -> Prediction {
    Prediction { refused: Some(reason.into()), ..Prediction::default() }
}

fn predict(model: &Model, features: &[f64]) -> Prediction {
    let (classifier, axis) = (&model.classifier, &model.recipe.grid.axis);
    let call = model.decision.call(&classifier.scores(features));
    let added = classifier.contributions(features, call.class, call.best_besides(call.class));
    let contribution = |j: usize| {
        let position = classifier.markers[j].position;
        Contribution {
            mz: axis.mz_at(position),
            name: axis.label_at(position),
            contribution: model.decision.sharpness * added[j],
        }
    };
    let by_size = stats::descending(&added.iter().map(|value| value.abs()).collect::<Vec<_>>());
    Prediction {
        class: Some(model.classes[call.class].clone()),
        probability: Some(call.probability(call.class)),
        probabilities: (0..model.classes.len()).map(|class| call.probability(class)).collect(),
        contributions: by_size.into_iter().take(MOST_CONTRIBUTIONS).map(contribution).collect(),
        ..Prediction::default()
    }
}

/// Says so if the labels that came with the spectra are not just the model's classes.
fn unscored(model: &Model, study: &Study) -> Option<Problem> {
    let given: BTreeSet<&String> = study.roster.rows.iter().filter_map(|row| row.labels.class.as_ref()).collect();
    let (known, unknown): (Vec<&String>, Vec<_>) = given.iter().partition(|class| model.classes.contains(class));
    let message = if given.is_empty() || (known.is_empty() && study.roster.classes_are_folders) {
        return None;
    } else if !unknown.is_empty() {
        format!(
            "spectra labelled {} are not scored, since the model's classes are {}. Spell them alike if they are the same.",
            listed(&unknown),
            listed(&model.classes)
        )
    } else if known.len() < model.classes.len() {
        format!(
            "the labels cover only {}. A score needs two classes, and says nothing of any that is absent.",
            listed(&known)
        )
    } else {
        return None;
    };
    Some(Problem::new(Severity::Note, study.roster.sheet.as_deref().unwrap_or("labels"), message))
}

/// Replicates are averaged, as in training.
fn score(
    model: &Model,
    study: &Study,
    measured: &[Result<Vec<f64>>],
    known: &dyn Fn(usize) -> Option<usize>,
) -> Option<Score> {
    let (mut subjects, mut refused) = (BTreeMap::<(usize, String), Vec<Vec<f64>>>::new(), 0);
    for (i, class) in (0..measured.len()).filter_map(|i| Some((i, known(i)?))) {
        let subject = study.roster.rows[i].labels.subject.clone().unwrap_or_else(|| study.entries[i].key());
        match &measured[i] {
            Ok(features) => subjects.entry((class, subject)).or_default().push(features.clone()),
            Err(_) => refused += 1,
        }
    }
    let call = |replicates: &Vec<Vec<f64>>| {
        let mean = crate::learn::combine(&vec![1.0 / replicates.len() as f64; replicates.len()], replicates);
        model.decision.call(&model.classifier.scores(&mean))
    };
    let calls: Vec<_> = subjects.values().map(call).collect();
    let metrics = Metrics::of(
        &[subjects.keys().map(|key| key.0).zip(&calls).collect()],
        model.classes.len(),
        model.decision.positive,
    );
    let has_two_classes = subjects.keys().next().map(|key| key.0) != subjects.keys().last().map(|key| key.0);
    has_two_classes.then_some(Score { subjects: calls.len(), refused, metrics })
}
