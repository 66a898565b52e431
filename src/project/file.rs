//! A project as one file: a title line, a line of JSON, and the numbers.

use super::analyses::{Analyses, KeptAnalysis};
use super::header::{
    Header, ListedAnalysis, PROJECT, SavedAnalysis, SavedAxis, SavedComparison, SavedDataset, SavedInputs, SavedPlate,
    SavedResult, SavedSpectrum,
};
use super::numbers;
use super::upgrade::upgraded;
use super::values::{Plate, Project};
use crate::analysis::Compared;
use crate::dataset::Dataset;
use crate::error::{Error, Result, SavedFileError};
use crate::inputs::{Inputs, Key};
use crate::pool::{Pool, Upload};
use crate::read::limits;
use crate::recordings::{Files, Recording, SourceFile};
use crate::spectrum::{Axis, Signal};
use std::collections::BTreeMap;
use std::io::{BufRead, BufReader, Read, Write};
use std::sync::{Arc, OnceLock};

pub async fn save_project(pool: &Pool, project: &Project, out: &mut dyn Write) -> Result<()> {
    let mut datasets = Distinct::default();
    let inputs = saved_inputs(&project.inputs, false, &mut datasets);
    let analysis = project.analysis.as_ref().map(|analysis| SavedAnalysis {
        inputs: saved_inputs(&analysis.inputs, true, &mut datasets),
        result: SavedResult::of(analysis),
    });
    let analyses = project.analyses.list.iter().map(|kept| {
        let is_in_view = project.analysis.as_ref().is_some_and(|shown| shown.key == kept.key);
        let analysis = (!is_in_view).then(|| SavedAnalysis {
            inputs: saved_inputs(&kept.inputs, true, &mut datasets),
            result: kept.result.as_ref().clone(),
        });
        ListedAnalysis { name: kept.name.clone(), analysis }
    });
    let analyses = analyses.collect();
    let comparison = project.comparison.as_ref().map(|compared| SavedComparison {
        inputs: saved_inputs(&compared.inputs, true, &mut datasets),
        result: compared.comparison.clone(),
    });
    let plates = project.plates.iter().map(|plate| SavedPlate {
        name: plate.name.clone(),
        dataset: plate.dataset.as_ref().map(|dataset| datasets.position(dataset)),
        is_by_current_model: project.is_by_current_model(plate),
        positive: plate.positive.clone(),
        classification: plate.classification.clone(),
        by_model: plate.by_model.clone(),
    });
    let mut header = Header {
        axes: Vec::new(),
        spectra: Vec::new(),
        plates: plates.collect(),
        datasets: Vec::new(),
        inputs,
        analysis,
        comparison,
        opened_model: project.opened_model.clone(),
        analyses,
        tests_taken: project.analyses.tests_taken.clone(),
        models: project.models.clone(),
        library: project.library.clone(),
        looks: project.looks.clone(),
    };
    let mut recordings = Distinct::default();
    for dataset in &datasets.values {
        header.datasets.push(saved_dataset(pool, dataset, &mut recordings).await?);
    }
    let axes = list_spectra(&recordings.values, &mut header);
    writeln!(out, "{}", PROJECT.name).map_err(Error::unwritable)?;
    out.write_all(&PROJECT.write(&header)?).map_err(Error::unwritable)?;
    numbers::write(pool, &axes, &recordings.values, out).await
}

/// Shared values, each listed once.
struct Distinct<T> {
    values: Vec<Arc<T>>,
    positions_by_address: BTreeMap<usize, usize>,
}

impl<T> Default for Distinct<T> {
    fn default() -> Self {
        Self { values: Vec::new(), positions_by_address: BTreeMap::new() }
    }
}

impl<T> Distinct<T> {
    fn position(&mut self, value: &Arc<T>) -> usize {
        *self.positions_by_address.entry(Arc::as_ptr(value).addr()).or_insert_with(|| {
            self.values.push(value.clone());
            self.values.len() - 1
        })
    }
}

fn saved_inputs(inputs: &Inputs, are_of_result: bool, datasets: &mut Distinct<Dataset>) -> SavedInputs {
    SavedInputs {
        dataset: datasets.position(&inputs.dataset),
        cohort: are_of_result.then(|| inputs.dataset.cohort.clone()),
        settings: inputs.settings.clone(),
        recipe: inputs.recipe.clone(),
    }
}

async fn saved_dataset(pool: &Pool, dataset: &Dataset, recordings: &mut Distinct<Recording>) -> Result<SavedDataset> {
    let files = &dataset.files;
    Ok(SavedDataset {
        spectra: files.recordings.iter().map(|recording| recordings.position(recording)).collect(),
        sheets: files.sheets.clone(),
        problems: files.problems.clone(),
        readings: files.readings.clone(),
        checksums: files.checksums(pool).await?,
        labelling: dataset.labelling.clone(),
        planted_markers: files.planted_markers.clone(),
    })
}

/// Enters the spectra and their distinct axes in the header, and gives those axes.
fn list_spectra<'a>(recordings: &'a [Arc<Recording>], header: &mut Header) -> Vec<&'a Axis> {
    let mut axes = Vec::new();
    let mut positions_by_id = BTreeMap::new();
    for Recording { origin, signal, .. } in recordings.iter().map(Arc::as_ref) {
        let axis = *positions_by_id.entry(signal.axis_id()).or_insert(axes.len());
        if axis == axes.len() {
            axes.push(signal.places());
            let names = match signal {
                Signal::TableRow(row) => Some(row.columns.names().to_vec()),
                Signal::Profile(_) | Signal::Peaks(_) => None,
            };
            header.axes.push(SavedAxis { length: signal.values().len(), names });
        }
        header.spectra.push(SavedSpectrum { origin: origin.clone(), axis });
    }
    axes
}

/// Fails if its spectra would take more than `room` bytes.
pub async fn open_project(pool: &Pool, upload: &Upload, room: u64) -> Result<Project> {
    read_project(pool, upload, room).await.map_err(|cause| cause.in_file(&upload.source()))
}

async fn read_project(pool: &Pool, upload: &Upload, room: u64) -> Result<Project> {
    let mut file = BufReader::new(upload.bytes()?);
    let header = read_header(&mut file)?;
    let bytes: u64 = header.spectra.iter().map(|spectrum| 4 * header.axes[spectrum.axis].length as u64).sum();
    if bytes > room {
        return Err(SavedFileError::TooLarge.into());
    }
    let recordings = numbers::read(&mut file, &header.axes, &header.spectra)?;
    let datasets: Vec<Arc<Dataset>> =
        header.datasets.into_iter().map(|saved| Arc::new(dataset_of(saved, &recordings))).collect();

    let mut project = Project {
        inputs: inputs_of(header.inputs, &datasets),
        opened_model: header.opened_model,
        models: header.models,
        library: header.library,
        looks: header.looks,
        ..Project::default()
    };
    if let Some(SavedAnalysis { inputs, result }) = header.analysis {
        let analysis = result.restore(pool, inputs_of(inputs, &datasets)).await?;
        project.prepared = Some(analysis.fingerprint.prepared.clone());
        project.analysis = Some(Arc::new(analysis));
    }
    let list = header.analyses.into_iter().filter_map(|listed| kept_analysis(listed, &project, &datasets)).collect();
    project.analyses = Analyses { list, tests_taken: header.tests_taken };
    if let Some(analysis) = project.analysis.as_ref().filter(|_| project.analyses.list.is_empty()) {
        // Before version 3 there was only that one.
        project.analyses.keep(analysis);
    }
    if let Some(SavedComparison { inputs, result }) = header.comparison {
        project.comparison = Some(Arc::new(Compared::new(inputs_of(inputs, &datasets), result)));
    }
    let current_model = project.caller().unwrap_or_default();
    for SavedPlate { name, dataset, is_by_current_model, positive, classification, by_model } in header.plates {
        let model = if is_by_current_model { current_model } else { Key::default() };
        project.plates.push(Plate {
            name,
            dataset: dataset.map(|index| datasets[index].clone()),
            model,
            positive,
            classification: Arc::new(Arc::unwrap_or_clone(classification).with_subjects()),
            by_model,
        });
    }
    Ok(project)
}

fn kept_analysis(listed: ListedAnalysis, project: &Project, datasets: &[Arc<Dataset>]) -> Option<KeptAnalysis> {
    let (inputs, result) = match listed.analysis {
        Some(SavedAnalysis { inputs, result }) => (inputs_of(inputs, datasets), result),
        None => project.analysis.as_ref().map(|shown| (shown.inputs.clone(), SavedResult::of(shown)))?,
    };
    Some(KeptAnalysis { name: listed.name, key: inputs.analysis_key(), inputs, result: Arc::new(result) })
}

fn read_header(file: &mut dyn BufRead) -> Result<Header> {
    let mut title = Vec::new();
    file.take(100).read_until(b'\n', &mut title)?;
    let mut json = Vec::new();
    file.take(limits::WHOLE_FILE_BYTES / 4).read_until(b'\n', &mut json)?;
    PROJECT.decode(&upgraded(PROJECT.open(&json)?), Header::is_consistent)
}

fn dataset_of(saved: SavedDataset, recordings: &[Arc<Recording>]) -> Dataset {
    let files = Files {
        undecided: Vec::new(),
        recordings: saved.spectra.iter().map(|&index| recordings[index].clone()).collect(),
        sheets: saved.sheets,
        problems: saved.problems,
        readings: saved.readings,
        sources: saved.checksums.into_iter().map(|checksum| Arc::new(SourceFile::Remembered(checksum))).collect(),
        planted_markers: saved.planted_markers,
        sketches: OnceLock::new(),
    };
    Dataset::new(Arc::new(files), saved.labelling)
}

fn inputs_of(saved: SavedInputs, datasets: &[Arc<Dataset>]) -> Inputs {
    let dataset = datasets[saved.dataset].clone();
    let mut inputs = Inputs { dataset, settings: saved.settings, recipe: saved.recipe }.suited_to_method();
    if let Some(cohort) = saved.cohort.filter(|cohort| *cohort != inputs.dataset.cohort) {
        Arc::make_mut(&mut inputs.dataset).cohort = cohort;
    }
    inputs
}
