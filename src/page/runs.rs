//! The actions on runs of new spectra, and on the model that calls them.

use super::library;
use super::session::Session;
use crate::analysis::{self, Addition};
use crate::classify;
use crate::dataset::Dataset;
use crate::error::{Result, StudyError};
use crate::identify::{Library, Sample};
use crate::inputs::{Key, Keyed};
use crate::labelling::{Labelling, Rule, Source};
use crate::model::{About, Model};
use crate::pool::{Pool, Upload};
use crate::project::{ModelCalls, Plate};
use crate::recordings::Files;
use serde::Deserialize;
use std::sync::Arc;

/// What can be done to one run.
#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum RunChange {
    Remove,
    Rename(String),
    /// Undoes the model's grouping of replicates.
    Ungroup,
    /// Joins all that the model's rule proposes, alike or not.
    Join,
    /// Takes the known classes from the column of this name.
    ScoreBy(String),
    /// Those of its subjects that came with a class.
    AddLabelledToLibrary,
    AddToLibrary {
        subject: usize,
        class: String,
    },
}

pub async fn classify_uploads(session: &mut Session, uploads: Vec<Upload>) -> Result<()> {
    let name = Plate::name_of(&uploads.iter().map(Upload::source).collect::<Vec<_>>());
    let mut options = match session.library() {
        Some(library) => library.table_options(),
        None => session.project().model().ok_or(StudyError::NoModel)?.table_options(),
    };
    options.about_samples.extend(session.models.iter().filter_map(|model| model.precedent.class_column.clone()));
    let files = Files::default().with_uploads(&session.pool, uploads, &options, session.room()).await?;
    add_run(session, name, files).await
}

pub async fn classify_unlabelled(session: &mut Session) -> Result<()> {
    let unlabelled = session.spectra().study.measurements.iter().filter(|one| one.labels.class.is_none());
    let files = Files { recordings: unlabelled.map(|one| one.recording.clone()).collect(), ..Files::default() };
    add_run(session, "The study’s unlabelled spectra".into(), files).await
}

/// Spectra that come again take the place of their earlier run.
async fn add_run(session: &mut Session, name: String, files: Files) -> Result<()> {
    let study = &session.spectra().study;
    let kind = crate::labelling::overruling::overruling_kind(&study.files, &study.labelling);
    let labelling = Labelling { assume_profile: study.labelling.assume_profile, kind, ..Labelling::default() };
    let dataset = Arc::new(Dataset::new(Arc::new(files), labelling));
    let content = content_key(&dataset);
    let plate = called(session, name, dataset).await?;
    let mut spectra = session.spectra().clone();
    spectra.plates.retain(|earlier| earlier.dataset.as_deref().map(content_key) != Some(content));
    spectra.plates.push(plate);
    session.history.push("classifying", spectra);
    Ok(())
}

/// A plate whose spectra are not at hand stays as it is.
pub async fn identified_again(pool: &Pool, library: &Keyed<Library>, plate: &Plate) -> Result<Plate> {
    match plate.dataset.clone() {
        Some(dataset) => Plate::identify(pool, library, plate.name.clone(), dataset).await,
        None => Ok(plate.clone()),
    }
}

/// By the library, or else by the model in use and all others that call each run.
async fn called(session: &Session, name: String, dataset: Arc<Dataset>) -> Result<Plate> {
    if let Some(library) = session.library() {
        return Plate::identify(&session.pool, library, name, dataset).await;
    }
    let project = session.project();
    let in_use = project.model().ok_or(StudyError::NoModel)?;
    let mut plate = Plate::classify(&session.pool, in_use, name, dataset.clone()).await?;
    for (model, name) in project.models.iter().zip(project.model_names()) {
        let classification = match model.key == in_use.key {
            true => plate.classification.clone(),
            false => Arc::new(classify::classify(&session.pool, model, &dataset).await?),
        };
        plate.by_model.push(ModelCalls { name, classification });
    }
    Ok(plate)
}

/// The runs at hand are called again by them.
pub async fn use_models(session: &mut Session, models: Vec<Keyed<Model>>) -> Result<()> {
    let before = (session.opened_model.clone(), session.models.clone());
    session.open_models(models);
    classify_again(session).await.inspect_err(|_| (session.opened_model, session.models) = before)
}

pub async fn show_model(session: &mut Session, place: usize) -> Result<()> {
    let model = session.models.get(place).ok_or(StudyError::NoModel)?;
    let before = session.opened_model.replace(model.clone());
    classify_again(session).await.inspect_err(|_| session.opened_model = before)
}

fn content_key(dataset: &Dataset) -> Key {
    let spectra = dataset.measurements.iter().map(|one| (one.origin().key(), one.recording.summary.hash, &one.labels));
    Key::of(&(spectra.collect::<Vec<_>>(), &dataset.files.problems))
}

pub async fn classify_again(session: &mut Session) -> Result<()> {
    let project = session.project();
    let caller = project.caller().ok_or(StudyError::NoModel)?;
    let mut spectra = session.spectra().clone();
    if spectra.plates.is_empty() {
        return Ok(());
    }
    let is_current = |plate: &Plate| plate.model == caller && plate.by_model.is_empty() && project.models.is_empty();
    for plate in spectra.plates.iter_mut().filter(|plate| !is_current(plate)) {
        if let Some(dataset) = plate.dataset.clone() {
            *plate = called(session, plate.name.clone(), dataset).await?;
        }
    }
    session.history.push("classifying again", spectra);
    Ok(())
}

pub async fn change_run(session: &mut Session, index: usize, change: RunChange) -> Result<()> {
    let mut spectra = session.spectra().clone();
    let plate = spectra.plates.get_mut(index).ok_or(StudyError::NoRun)?;
    let title = match change {
        RunChange::Remove => {
            spectra.plates.remove(index);
            "removing the run"
        }
        RunChange::Rename(name) => {
            plate.name = name;
            "renaming the run"
        }
        RunChange::Ungroup => {
            *plate = called_again(session, plate, ungrouped(plate)?).await?;
            "calling each spectrum alone"
        }
        RunChange::Join => {
            *plate = called_again(session, plate, joined(session, plate)?).await?;
            "joining the replicates"
        }
        RunChange::ScoreBy(column) => {
            let dataset = spectra_of(plate)?;
            *plate = called_again(session, plate, dataset.relabelled(dataset.labelling.with_outcome(&column))).await?;
            "the choice of the column to score by"
        }
        RunChange::AddLabelledToLibrary => return add_to_library(session, plate, &|_, given| given).await,
        RunChange::AddToLibrary { subject, class } => {
            let class = Some(class.trim().to_string()).filter(|class| !class.is_empty());
            return add_to_library(session, plate, &|place, _| class.clone().filter(|_| place == subject)).await;
        }
    };
    session.history.push(title, spectra);
    Ok(())
}

async fn called_again(session: &Session, plate: &Plate, dataset: Dataset) -> Result<Plate> {
    called(session, plate.name.clone(), Arc::new(dataset)).await
}

fn spectra_of(plate: &Plate) -> Result<&Dataset> {
    Ok(plate.dataset.as_deref().ok_or(StudyError::FileNotAtHand)?)
}

fn ungrouped(plate: &Plate) -> Result<Dataset> {
    let dataset = spectra_of(plate)?;
    let by_whole_name = Some(Rule::new(Source::FolderAndStem, 0));
    Ok(dataset.relabelled(Labelling { subject_rule: by_whole_name, ..dataset.labelling.clone() }))
}

fn joined(session: &Session, plate: &Plate) -> Result<Dataset> {
    let project = session.project();
    let dataset = spectra_of(plate)?;
    let model = project.model().ok_or(StudyError::NoModel)?;
    Ok(classify::with_replicates_joined(model, dataset).unwrap_or_else(|| dataset.clone()))
}

/// `class_of` takes a subject's place and the class that came with it, and gives the class to add it under, if any.
async fn add_to_library(
    session: &mut Session,
    plate: &Plate,
    class_of: &dyn Fn(usize, Option<String>) -> Option<String>,
) -> Result<()> {
    let dataset = spectra_of(plate)?;
    let calls = &plate.classification;
    let samples = calls.subjects.iter().enumerate().filter_map(|(place, subject)| {
        let in_mean = subject.predictions.iter().map(|&index| &calls.predictions[index]).filter(|one| !one.is_left_out);
        let positions: Vec<usize> = in_mean.filter_map(|one| one.position).collect();
        let spectra: Vec<_> = positions.iter().filter_map(|&index| dataset.measurements.get(index).cloned()).collect();
        let given = subject.answer.known_class.clone().or(spectra.first()?.labels.class.clone());
        Some(Sample { name: subject.subject.clone(), class: Some(class_of(place, given)?), spectra })
    });
    let samples: Vec<Sample> = samples.collect();
    if session.library().is_some() {
        return library::add_samples(session, &samples).await;
    }
    let project = session.project();
    let model = project.model().ok_or(StudyError::NoModel)?;
    let additions = samples
        .iter()
        .filter_map(|one| Some(Addition { class: one.class.clone()?, spectra: one.spectra.iter().collect() }));
    let extended = Keyed::new(analysis::extend(&session.pool, model, additions.collect()).await?);
    replace_model(session, model.key, extended);
    classify_again(session).await
}

/// It stays the same model to the runs that it has called.
pub fn describe_model(session: &mut Session, name: String, note: String) -> Result<()> {
    let project = session.project();
    let model = project.model().ok_or(StudyError::NoModel)?;
    let about = About { name, note, ..model.about.clone() };
    replace_model(session, model.key, Keyed::new(Model { about, ..Model::clone(model) }));
    Ok(())
}

fn replace_model(session: &mut Session, old: Key, new: Keyed<Model>) {
    for model in session.models.iter_mut().filter(|model| model.key == old) {
        *model = new.clone();
    }
    session.opened_model = Some(new);
}
