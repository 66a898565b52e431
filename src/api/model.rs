use super::dataset::Dataset;
use crate::analysis::{self, Keyed};
use crate::error::Error;
use crate::pool::{Pool, Upload, block_on};
use crate::{disk, model, project};
use std::path::Path;

/// A classifier with its preparation. Saved, it gives the same probabilities in every later release. Cheap to clone.
#[derive(Clone)]
pub struct Model {
    pub(super) inner: Keyed<model::Model>,
}

/// What a model makes of one subject.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Prediction {
    /// The subject's name, or that of its one spectrum.
    pub subject: String,
    /// The call on the mean of its spectra, or why none of them was accepted.
    pub outcome: Result<Call, Error>,
}

/// A class, and how sure the model is.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Call {
    /// One of the model's classes.
    pub class: String,
    /// Of that class, if all classes are equally common.
    pub probability: f64,
    /// The model has a stated error, and this call cannot meet it.
    pub is_undecided: bool,
}

impl Model {
    /// Opens a file that [`save`](Self::save), the command or the page has written.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, Error> {
        Ok(Self { inner: Keyed::new(project::open_model(&Upload::of(path.as_ref()))?) })
    }

    /// Writes the file whole or not at all.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        disk::write_bytes(path.as_ref(), &self.inner.save()?)
    }

    /// The classes that it tells apart.
    pub fn classes(&self) -> &[String] {
        &self.inner.classes
    }

    /// One prediction for each subject, in the order of their first spectra. The spectra need no class.
    pub fn predict(&self, dataset: &Dataset) -> Result<Vec<Prediction>, Error> {
        let run = block_on(analysis::call_subjects(&Pool::quiet(), &self.inner, &dataset.inner))?;
        let predictions = run.subjects.into_iter().map(|called| Prediction {
            subject: called.subject,
            outcome: match &called.outcome.together().call {
                Ok(call) => Ok(Call {
                    class: self.classes()[call.class].clone(),
                    probability: call.probability(call.class),
                    is_undecided: call.is_undecided,
                }),
                Err(refusal) => Err(refusal.clone().into()),
            },
        });
        Ok(predictions.collect())
    }
}

impl std::fmt::Debug for Model {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.debug_struct("Model").field("classes", &self.classes()).finish_non_exhaustive()
    }
}
