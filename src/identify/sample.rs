//! The spectra of one culture or specimen.

use super::signature::{Reduced, Reducing};
use crate::classify::subjects_of_run;
use crate::dataset::Dataset;
use crate::error::{Refusal, Result};
use crate::labelling::{Labelling, Rule};
use crate::pool::Pool;
use crate::quality::defect;
use crate::read::Well;
use crate::recordings::{Files, Measurement};
use crate::spectrum::Signal;
use std::sync::Arc;

#[derive(Clone)]
pub struct Sample {
    pub name: String,
    pub class: Option<String>,
    /// At least one.
    pub spectra: Vec<Measurement>,
}

impl Sample {
    pub fn at(dataset: &Dataset, positions: &[usize]) -> Self {
        let spectra: Vec<Measurement> = positions.iter().map(|&index| dataset.measurements[index].clone()).collect();
        let labels = &spectra[0].labels;
        let name = labels.subject.clone().unwrap_or_else(|| spectra[0].name().into());
        Self { name, class: labels.class.clone(), spectra }
    }

    /// All that the user has not left out. Profiles and lists may be mixed, since each is reduced by itself.
    pub fn all_of(dataset: &Dataset) -> Vec<Self> {
        subjects_of_run(dataset).iter().map(|positions| Self::at(dataset, positions)).collect()
    }

    /// Folders give the classes that are lacking.
    pub fn for_references(dataset: &Dataset) -> Vec<Self> {
        let mut samples = Self::all_of(dataset);
        let unlabelled = samples.iter().filter(|sample| sample.class.is_none()).flat_map(|sample| &sample.spectra);
        let recordings: Vec<_> = unlabelled.map(|one| one.recording.clone()).collect();
        if recordings.is_empty() || !could_go_by_folders(dataset) {
            return samples;
        }
        let rest = Dataset::new(Arc::new(Files { recordings, ..Files::default() }), dataset.labelling.clone());
        if let Some(labelled) = by_folders(&rest) {
            samples.retain(|sample| sample.class.is_some());
            samples.extend(Self::all_of(&labelled));
        }
        samples
    }

    fn signals(&self) -> Vec<std::result::Result<Signal, Refusal>> {
        let signals = self.spectra.iter().map(|spectrum| match defect(&spectrum.recording) {
            Some(flag) => Err(Refusal::Defective(flag.message)),
            None => Ok(spectrum.signal().clone()),
        });
        signals.collect()
    }
}

fn could_go_by_folders(dataset: &Dataset) -> bool {
    dataset.files.sheets.is_empty() && dataset.labelling.class_rule.is_none()
}

/// With a class for each folder. A study needs several subjects in each for that, but a library may well have one.
/// `None` where a sheet or the user has spoken, or the folders are the spots of a plate.
pub fn by_folders(dataset: &Dataset) -> Option<Dataset> {
    let labelling = Labelling { class_rule: Some(Rule::top_folder()), ..dataset.labelling.clone() };
    let labelled = could_go_by_folders(dataset).then(|| dataset.relabelled(labelling))?;
    let is_spot = |class: &String| Well::parse(class.strip_prefix("0_").unwrap_or(class)).is_some();
    let mut classes = labelled.measurements.iter().filter_map(|one| one.labels.class.as_ref());
    let has_names = classes.any(|class| !is_spot(class));
    has_names.then_some(labelled)
}

impl Reducing {
    pub async fn reduce(&self, pool: &Pool, samples: &[Sample]) -> Result<Vec<Reduced>> {
        if samples.is_empty() {
            return Ok(Vec::new());
        }
        pool.collect("Finding the peaks", self, samples.iter().map(Sample::signals).collect()).await
    }
}
