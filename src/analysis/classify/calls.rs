//! What `classify --json` prints.

use crate::read::Problem;
use crate::validate::Metrics;
use serde::{Deserialize, Serialize};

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
    /// Spectra were put together by their names or folders, as in training.
    #[serde(default)]
    pub is_grouped_by_model: bool,
}

/// A class, or the reason why there is none.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
#[serde(default)]
pub struct Answer {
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
    /// The correlation with the class's most similar reference.
    pub score: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum RunWarningCode {
    MassDrift,
    PatternDrift,
    SeenInTraining,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct RunWarning {
    pub code: RunWarningCode,
    pub message: String,
}

/// The model on a separate labelled study, by subject.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Score {
    pub subjects: usize,
    /// Labelled spectra that were refused, and so are not in the figures.
    pub refused: usize,
    pub metrics: Metrics,
}

impl Classification {
    /// Calls that were saved without their subjects stand for one each.
    pub fn with_subjects(mut self) -> Self {
        if self.subjects.is_empty() {
            self.subjects = self.predictions.iter().enumerate().map(SubjectCall::of_one).collect();
        }
        self
    }

    pub fn is_sound(&self) -> bool {
        self.subjects.iter().flat_map(|subject| &subject.predictions).all(|&index| index < self.predictions.len())
    }
}

impl SubjectCall {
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
