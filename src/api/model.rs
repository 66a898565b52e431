use super::dataset::Dataset;
use crate::classify;
use crate::error::Error;
use crate::identify::Library;
use crate::inputs::Keyed;
use crate::pool::{Pool, Upload, block_on};
use crate::project::{self, Saved};
use crate::{disk, model};
use std::path::Path;
use std::sync::Arc;

/// A classifier with its preparation, or a library. Saved, it gives the same probabilities in every later release. Cheap to clone.
#[derive(Clone)]
pub struct Model {
    inner: Kind,
    classes: Arc<[String]>,
}

#[derive(Clone)]
enum Kind {
    Fingerprint(Keyed<model::Model>),
    Library(Arc<Library>),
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
    /// It cannot meet the model's stated error, or a library finds close relatives nearly as likely.
    pub is_undecided: bool,
}

impl Model {
    pub(super) fn of(model: Keyed<model::Model>) -> Self {
        Self { classes: model.classes.clone().into(), inner: Kind::Fingerprint(model) }
    }

    pub(super) fn of_library(library: Library) -> Self {
        Self { classes: library.classes().into(), inner: Kind::Library(library.into()) }
    }

    /// Opens a file that [`save`](Self::save), the command or the page has written.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, Error> {
        let file = Upload::of(path.as_ref());
        match Saved::is_library(&file) {
            true => Ok(Self::of_library(project::open_library(&file)?)),
            false => Ok(Self::of(Keyed::new(project::open_model(&file)?))),
        }
    }

    /// Writes the file whole or not at all.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let bytes = match &self.inner {
            Kind::Fingerprint(model) => model.save()?,
            Kind::Library(library) => library.save()?,
        };
        disk::write_bytes(path.as_ref(), &bytes)
    }

    /// The classes that it tells apart.
    pub fn classes(&self) -> &[String] {
        &self.classes
    }

    /// One prediction for each subject, in the order of their first spectra. The spectra need no class.
    pub fn predict(&self, dataset: &Dataset) -> Result<Vec<Prediction>, Error> {
        let pool = Pool::quiet();
        let calls: Vec<_> = match &self.inner {
            Kind::Fingerprint(model) => {
                let run = block_on(classify::call_subjects(&pool, model, &dataset.inner))?;
                run.subjects.into_iter().map(|one| (one.subject, one.outcome.together().call.clone())).collect()
            }
            Kind::Library(library) => {
                let identified = block_on(library.identify(&pool, &dataset.inner))?;
                identified.into_iter().map(|one| (one.sample.name, one.together.call)).collect()
            }
        };
        let predictions = calls.into_iter().map(|(subject, call)| Prediction {
            subject,
            outcome: match call {
                Ok(call) => Ok(Call {
                    class: self.classes()[call.class].clone(),
                    probability: call.probability(call.class),
                    is_undecided: call.is_undecided,
                }),
                Err(refusal) => Err(refusal.into()),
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
