//! All of a saved project but its numbers. Datasets refer to spectra by position, and results to datasets, so a
//! result of earlier inputs is saved with those inputs.

use super::analyses::TestTaken;
use super::calls_by_model::ModelCalls;
use crate::analysis::{Analysis, Comparison, Evaluation};
use crate::classify::Classification;
use crate::dataset::Cohort;
use crate::error::Result;
use crate::identify::Library;
use crate::inputs::{Inputs, Keyed, Prepared, Settings};
use crate::labelling::Labelling;
use crate::model::{Model, document::SavedFormat};
use crate::pool::Pool;
use crate::prepare::{Pipeline, choice::StageScores};
use crate::read::{Problem, Sheet, limits, table::TableReading};
use crate::recordings::Checksum;
use crate::spectrum::Origin;
use crate::style::Looks;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

pub const PROJECT: SavedFormat = SavedFormat { name: "peakprint-project", noun: "project", version: 3 };

#[derive(Serialize, Deserialize)]
pub struct Header {
    pub axes: Vec<SavedAxis>,
    pub spectra: Vec<SavedSpectrum>,
    pub datasets: Vec<SavedDataset>,
    pub inputs: SavedInputs,
    pub analysis: Option<SavedAnalysis>,
    pub comparison: Option<SavedComparison>,
    pub opened_model: Option<Keyed<Model>>,
    pub plates: Vec<SavedPlate>,
    /// From version 3 on, as is what follows.
    #[serde(default)]
    pub analyses: Vec<ListedAnalysis>,
    #[serde(default)]
    pub tests_taken: Vec<TestTaken>,
    #[serde(default)]
    pub models: Vec<Keyed<Model>>,
    #[serde(default)]
    pub library: Option<Keyed<Library>>,
    #[serde(default)]
    pub looks: Looks,
}

#[derive(Serialize, Deserialize)]
pub struct ListedAnalysis {
    pub name: String,
    /// `None` stands for the one in view, which is saved only once.
    pub analysis: Option<SavedAnalysis>,
}

#[derive(Serialize, Deserialize)]
pub struct SavedAxis {
    pub length: usize,
    /// Those of a table's columns.
    pub names: Option<Vec<String>>,
}

#[derive(Serialize, Deserialize)]
pub struct SavedSpectrum {
    pub origin: Origin,
    pub axis: usize,
}

#[derive(Serialize, Deserialize)]
pub struct SavedDataset {
    pub spectra: Vec<usize>,
    pub sheets: Vec<Sheet>,
    pub problems: Vec<Problem>,
    #[serde(default)]
    pub readings: Vec<TableReading>,
    pub checksums: Vec<Checksum>,
    pub labelling: Labelling,
    pub planted_markers: Option<Vec<f64>>,
}

#[derive(Serialize, Deserialize)]
pub struct SavedInputs {
    pub dataset: usize,
    /// The subjects that a result was found on, which a later release might group otherwise.
    pub cohort: Option<Cohort>,
    pub settings: Settings,
    pub recipe: Option<Arc<Pipeline>>,
}

#[derive(Serialize, Deserialize)]
pub struct SavedAnalysis {
    pub inputs: SavedInputs,
    pub result: SavedResult,
}

/// What brings an analysis back without validating again.
#[derive(Clone, Serialize, Deserialize)]
pub struct SavedResult {
    pub scores: Vec<StageScores>,
    pub evaluation: Evaluation,
    pub model: Keyed<Model>,
}

#[derive(Serialize, Deserialize)]
pub struct SavedComparison {
    pub inputs: SavedInputs,
    pub result: Comparison,
}

#[derive(Serialize, Deserialize)]
pub struct SavedPlate {
    pub name: String,
    pub dataset: Option<usize>,
    pub is_by_current_model: bool,
    pub positive: String,
    pub classification: Arc<Classification>,
    #[serde(default)]
    pub by_model: Vec<ModelCalls>,
}

impl SavedResult {
    pub fn of(analysis: &Analysis) -> Self {
        let scores = analysis.fingerprint.prepared.scores.clone();
        Self { scores, evaluation: analysis.evaluation.clone(), model: analysis.model.clone() }
    }

    /// The features are not saved, and come from replaying the model's pipeline.
    pub async fn restore(self, pool: &Pool, inputs: Inputs) -> Result<Analysis> {
        let inputs = inputs.suited_to_method();
        let prepared = Prepared::replay(pool, &inputs, self.model.pipeline.clone(), self.scores).await?;
        Ok(Analysis::new(inputs, self.evaluation, self.model, Arc::new(prepared)))
    }

    fn fits(&self, cohort: &Cohort) -> bool {
        let Self { evaluation, model, .. } = self;
        let curves =
            if evaluation.metrics.confusion.is_none() { model.classes.len() } else { evaluation.metrics.roc.len() };
        let class_counts = [model.classes.len(), evaluation.classes.len(), curves];
        let listed = evaluation.listed.iter().flat_map(|listed| &listed.masses).filter_map(|mass| mass.peak.as_ref());
        let mut positions =
            evaluation.markers.iter().map(|marker| marker.position).chain(listed.map(|peak| peak.position));
        model.is_consistent()
            && class_counts.iter().all(|&count| count == cohort.class_names.len())
            && positions.all(|position| position < model.pipeline.columns.len())
    }
}

impl Header {
    pub fn is_consistent(&self) -> bool {
        let axes_fit = self.axes.iter().all(|axis| {
            axis.length <= limits::POINTS && axis.names.as_ref().is_none_or(|names| names.len() == axis.length)
        });
        let mut analyses = self.analyses.iter().flat_map(|listed| &listed.analysis).chain(&self.analysis);
        let analyses_fit = analyses.all(|SavedAnalysis { inputs, result }| {
            self.holds(inputs) && inputs.cohort.as_ref().is_some_and(|cohort| result.fits(cohort))
        });
        axes_fit
            && self.spectra.iter().all(|spectrum| spectrum.axis < self.axes.len())
            && self.datasets.iter().flat_map(|dataset| &dataset.spectra).all(|&index| index < self.spectra.len())
            && self.holds(&self.inputs)
            && analyses_fit
            && self.comparison.iter().all(|comparison| self.holds(&comparison.inputs))
            && self.opened_model.iter().chain(&self.models).all(|model| model.is_consistent())
            && self.library.iter().all(|library| library.is_consistent())
            && self.plates.iter().all(|plate| plate.classification.is_consistent())
            && self.plates.iter().flat_map(|plate| &plate.by_model).all(|calls| calls.classification.is_consistent())
            && self.plates.iter().filter_map(|plate| plate.dataset).all(|index| index < self.datasets.len())
    }

    fn holds(&self, inputs: &SavedInputs) -> bool {
        let Some(dataset) = self.datasets.get(inputs.dataset) else { return false };
        inputs.settings.check().is_ok()
            && inputs.cohort.iter().all(|cohort| cohort.is_consistent(dataset.spectra.len()))
            && inputs.recipe.iter().all(|recipe| recipe.is_consistent())
    }
}
