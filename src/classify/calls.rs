//! What `classify --json` prints.

use super::joining::LeftApart;
use super::score::Score;
use crate::dataset::Dataset;
use crate::read::Problem;
use crate::validate::{Detection, PredictiveValues};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Classification {
    pub classes: Vec<String>,
    /// In the order of their first spectra.
    #[serde(default)]
    pub subjects: Vec<SubjectCall>,
    pub predictions: Vec<Prediction>,
    /// About the run as a whole.
    #[serde(default)]
    pub warnings: Vec<RunWarning>,
    pub problems: Vec<Problem>,
    pub score: Option<Score>,
    /// Why there is none, although labels came with the spectra.
    #[serde(default)]
    pub no_score: Option<String>,
    /// The heading that the known classes were taken from, and those that could be chosen.
    #[serde(default)]
    pub class_column: Option<String>,
    #[serde(default)]
    pub label_columns: Vec<String>,
    /// Spectra were put together by their names or folders, as in training.
    #[serde(default)]
    pub is_grouped_by_model: bool,
    #[serde(default)]
    pub left_apart: Option<LeftApart>,
    /// From the model's validation, if a prevalence was given.
    #[serde(default)]
    pub predictive_values: Option<PredictiveValues>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum MatchOutcome {
    Identified,
    /// It is one of several classes that score nearly alike.
    CloseRelatives,
    NoMatch,
    NoUsableSpectrum,
}

/// A class, or the reason why there is none.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
#[serde(default)]
pub struct Answer {
    /// A library's.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub outcome: Option<MatchOutcome>,
    /// Where a library cannot choose, all that it may be. Its class is then only the best of them.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(test, ts(as = "Option<Vec<String>>"))]
    pub relatives: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub class: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub probability: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub refused: Option<String>,
    /// The class that came with the spectra, if it is one of the model's.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub known_class: Option<String>,
    /// In the order of the model's classes. Empty for a library of very many.
    pub probabilities: Vec<f64>,
    pub contributions: Vec<Contribution>,
    /// A library's, the best first.
    pub matches: Vec<NamedMatch>,
}

/// What the model makes of one spectrum.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
#[serde(default)]
pub struct Prediction {
    pub name: String,
    pub source: String,
    #[serde(flatten)]
    pub answer: Answer,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub spot: Option<String>,
    /// Its position among the run's spectra, unless it could not be read.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub position: Option<usize>,
    /// Its subject's call leaves it out.
    pub is_left_out: bool,
}

/// What the model makes of the mean of one subject's spectra.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct SubjectCall {
    pub subject: String,
    /// How many it has, how many of them are in the mean, and how many of those get the same class alone.
    pub spectra: usize,
    pub used: usize,
    pub agreeing: usize,
    #[serde(flatten)]
    pub answer: Answer,
    /// This call cannot meet the model's stated error, or has close relatives. Its class is then only the likeliest.
    #[serde(default)]
    pub undecided: bool,
    /// The positions of its spectra in `predictions`.
    pub predictions: Vec<usize>,
    /// Why the call should be checked. Empty if it is clear.
    pub doubts: Vec<String>,
    pub notes: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Contribution {
    pub mz: Option<f64>,
    pub name: String,
    /// What the marker adds to the log odds of the class called against the runner-up.
    pub contribution: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct NamedMatch {
    pub class: String,
    /// With the class's most similar reference, which has this id.
    pub score: f64,
    #[serde(default)]
    pub reference: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum RunWarningCode {
    MassDrift,
    ScaleDrift,
    MarkerDrift,
    PatternDrift,
    SeenInTraining,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct RunWarning {
    pub code: RunWarningCode,
    pub message: String,
}

impl Classification {
    /// Calls that were saved without their subjects stand for one each.
    pub fn with_subjects(mut self) -> Self {
        if self.subjects.is_empty() {
            self.subjects = self.predictions.iter().enumerate().map(SubjectCall::of_one).collect();
        }
        self
    }

    /// `validated` is of the model that made the calls.
    pub fn at_prevalence(self: Arc<Self>, prevalence: Option<f64>, validated: Option<Detection>) -> Arc<Self> {
        let of_model = validated.zip(prevalence).map(|(detection, prevalence)| detection.at(prevalence));
        let of_score = self.score.as_ref().and_then(|score| score.metrics.predictive_values(prevalence));
        if self.predictive_values == of_model && self.score.iter().all(|score| score.predictive_values == of_score) {
            return self;
        }
        let mut calls = Arc::unwrap_or_clone(self);
        calls.predictive_values = of_model;
        if let Some(score) = &mut calls.score {
            score.predictive_values = of_score;
        }
        Arc::new(calls)
    }

    /// A library made it, and gave each subject an outcome.
    pub fn is_identification(&self) -> bool {
        self.subjects.iter().any(|subject| subject.answer.outcome.is_some())
    }

    /// Each once, however often it was measured.
    pub fn spots_of(&self, subject: &SubjectCall) -> String {
        let mut spots: Vec<&str> = Vec::new();
        for spot in subject.predictions.iter().filter_map(|&index| self.predictions[index].spot.as_deref()) {
            if !spots.contains(&spot) {
                spots.push(spot);
            }
        }
        spots.join(" ")
    }

    pub fn is_consistent(&self) -> bool {
        self.subjects.iter().flat_map(|subject| &subject.predictions).all(|&index| index < self.predictions.len())
    }
}

impl MatchOutcome {
    pub fn title(self) -> &'static str {
        match self {
            Self::Identified => "Identified",
            Self::CloseRelatives => "One of close relatives",
            Self::NoMatch => "No match",
            Self::NoUsableSpectrum => "No usable spectrum",
        }
    }
}

impl Answer {
    /// Its score and its class, counting from 0. Empty if there is none.
    pub fn match_in_words(&self, rank: usize) -> String {
        self.matches.get(rank).map(|found| format!("{:.2} {}", found.score, found.class)).unwrap_or_default()
    }

    /// A library's, in a few words.
    pub fn identity(&self) -> Option<String> {
        Some(match self.outcome? {
            MatchOutcome::Identified => self.class.clone()?,
            MatchOutcome::CloseRelatives => format!("One of {}", self.relatives.join(", ")),
            other => other.title().into(),
        })
    }
}

impl Prediction {
    pub fn of(dataset: &Dataset, position: usize, answer: Answer, is_left_out: bool) -> Self {
        let measurement = &dataset.measurements[position];
        Self {
            name: measurement.name().into(),
            source: measurement.origin().source.clone(),
            answer,
            spot: measurement.well().map(|well| well.to_string()),
            position: Some(position),
            is_left_out,
        }
    }
}

impl SubjectCall {
    /// What a library's answer leaves unsaid.
    pub fn remarks_on_identity(&self) -> impl Iterator<Item = &String> {
        let why_unusable = self.answer.refused.iter().filter(|_| self.answer.matches.is_empty());
        // The first doubt names the relatives again.
        why_unusable.chain(self.doubts.iter().skip(usize::from(self.undecided))).chain(&self.notes)
    }

    /// Such as "case (doubtful)". `None` if it was refused.
    pub fn in_words(&self) -> Option<String> {
        let class = self.answer.class.as_ref()?;
        Some(match (self.undecided, self.doubts.is_empty()) {
            (true, _) => format!("undecided (likeliest: {class})"),
            (false, true) => class.clone(),
            (false, false) => format!("{class} (doubtful)"),
        })
    }

    pub(super) fn of_one((index, prediction): (usize, &Prediction)) -> Self {
        let used = usize::from(prediction.answer.class.is_some());
        Self {
            subject: prediction.name.clone(),
            spectra: 1,
            used,
            agreeing: used,
            answer: prediction.answer.clone(),
            predictions: vec![index],
            ..Self::default()
        }
    }
}
