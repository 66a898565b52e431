//! Tells saved files apart by their content, and opens the small ones.

use crate::error::{Result, SavedFileError, StudyError};
use crate::identify::Library;
use crate::model::{self, Model};
use crate::pool::Upload;
use crate::prepare::Pipeline;
use crate::read::table::{ListedMass, read_masses};
use crate::read::{self, limits};
use serde::{Deserialize, Serialize};
use std::io::Read;

const LARGEST_MODEL_BYTES: u64 = 256 << 20;
const LARGEST_LIST_BYTES: u64 = 32 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum Saved {
    Model,
    Library,
    Recipe,
    Project,
}

impl Saved {
    pub fn is_library(upload: &Upload) -> bool {
        Self::recognise(upload) == Some(Self::Library)
    }

    pub fn recognise(upload: &Upload) -> Option<Self> {
        let mut head = Vec::new();
        upload.bytes().ok()?.take(100).read_to_end(&mut head).ok()?;
        let text = read::decode(&head);
        [Self::Project, Self::Model, Self::Library, Self::Recipe].into_iter().find(|kind| {
            let name = format!("peakprint-{}", crate::wording::spelt(kind));
            text.starts_with(&name) || (text.starts_with('{') && text.contains(&name))
        })
    }
}

pub fn open_model(upload: &Upload) -> Result<Model> {
    whole(upload).and_then(|bytes| Model::open(&bytes)).map_err(|cause| cause.in_file(&upload.source()))
}

pub fn open_library(upload: &Upload) -> Result<Library> {
    let opened = match Saved::recognise(upload) {
        Some(Saved::Model) => Err(StudyError::NoListOfReferences.into()),
        _ => whole(upload).and_then(|bytes| Library::open(&bytes)),
    };
    opened.map_err(|cause| cause.in_file(&upload.source()))
}

pub fn open_recipe(upload: &Upload) -> Result<Pipeline> {
    whole(upload).and_then(|bytes| model::open_recipe(&bytes)).map_err(|cause| cause.in_file(&upload.source()))
}

pub fn open_masses(upload: &Upload) -> Result<Vec<ListedMass>> {
    let read = || {
        let mut bytes = Vec::new();
        limits::read_whole(&mut upload.bytes()?, 0, LARGEST_LIST_BYTES, &mut bytes)?;
        read_masses(&upload.source(), &bytes)
    };
    read().map_err(|cause| cause.in_file(&upload.source()))
}

fn whole(upload: &Upload) -> Result<Vec<u8>> {
    if Saved::recognise(upload) == Some(Saved::Project) {
        return Err(SavedFileError::WholeProject.into());
    }
    let mut bytes = Vec::new();
    limits::read_whole(&mut upload.bytes()?, 0, LARGEST_MODEL_BYTES, &mut bytes)?;
    Ok(bytes)
}
