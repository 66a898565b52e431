//! The saved classifier: its pipeline, its markers and what it knows of its training data.

pub mod document;
mod integrity;
mod novelty;

use crate::error::{Refusal, Result};
use crate::features::ColumnKind;
use crate::method::{Classifier, Method};
use crate::pool::Work;
use crate::prepare::Pipeline;
use crate::read::table::{TableOptions, Use};
use crate::spectrum::{MzRange, NumberedName, Signal, Trace};
use crate::validate::{Call, Decision, Estimate};
use crate::warning::{Trust, WarningCode};
use document::SavedFormat;
pub use integrity::IntegrityLimits;
pub use novelty::Novelty;
use serde::{Deserialize, Serialize};

const MODEL: SavedFormat = SavedFormat { name: "peakprint-model", noun: "model", version: 2 };
const RECIPE: SavedFormat = SavedFormat { name: "peakprint-recipe", noun: "recipe", version: 2 };

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Model {
    #[serde(default)]
    pub about: About,
    pub classes: Vec<String>,
    pub method: Method,
    pub training: Training,
    pub decision: Decision,
    pub classifier: Classifier,
    pub novelty: Novelty,
    #[serde(rename = "damage")]
    pub integrity: IntegrityLimits,
    #[serde(rename = "recipe")]
    pub pipeline: Pipeline,
}

/// All of it is empty in a model of version 1.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct About {
    pub name: String,
    /// The day of training, in UTC.
    pub date: String,
    pub note: String,
}

/// How far the model can be trusted, for whoever opens it later.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Training {
    pub subjects: usize,
    pub balanced_accuracy: Estimate,
    /// Neither is in a model of version 1.
    #[serde(default)]
    pub trust: Option<Trust>,
    /// The lowest balanced accuracy with batches, dates, instruments or runs left out.
    #[serde(default)]
    pub across_batches: Option<Estimate>,
    /// Codes only, since messages can hold sample names.
    pub warnings: Vec<WarningCode>,
}

impl Model {
    pub fn save(&self) -> Result<Vec<u8>> {
        MODEL.write(self)
    }

    pub fn open(bytes: &[u8]) -> Result<Self> {
        MODEL.read(bytes, Self::is_sound)
    }

    pub fn is_sound(&self) -> bool {
        let columns = self.pipeline.columns.len();
        let classes = self.classes.len();
        classes >= 2
            && self.decision.positive < classes
            && self.pipeline.is_sound()
            && self.classifier.is_sound(columns, classes)
            && self.novelty.is_sound(columns)
    }

    /// The markers' values in one raw spectrum, unless it is to be refused.
    pub fn measure(&self, signal: &Signal) -> std::result::Result<Vec<f64>, Refusal> {
        let row = self.pipeline.apply(signal)?.row;
        let profile = signal.profile().zip(self.pipeline.columns.grid());
        if let Some((trace, _)) = profile {
            self.check_markers_are_covered(trace)?;
        }
        if signal.peaks().is_some() && row.iter().all(|&value| value == 0.0) {
            return Err(Refusal::NoPeakMatches);
        }
        self.novelty.check(&row)?;
        if let Some((trace, grid)) = profile {
            self.integrity.check(trace, grid)?;
        }
        Ok(self.classifier.read(&row))
    }

    /// For reading a table to classify: a column that the model needs is an intensity, whatever it is called.
    pub fn table_options(&self) -> TableOptions {
        let ColumnKind::Named(columns) = &self.pipeline.columns.kind else { return TableOptions::default() };
        let without_mass = columns.names().iter().filter(|name| NumberedName::mass_in(name).is_none());
        TableOptions {
            uses: without_mass.map(|name| (name.clone(), Use::Intensity)).collect(),
            ..TableOptions::default()
        }
    }

    pub fn call(&self, marker_values: &[f64]) -> Call {
        self.decision.call(&self.classifier.scores(marker_values))
    }

    fn check_markers_are_covered(&self, trace: &Trace) -> std::result::Result<(), Refusal> {
        // A model on all peaks has one at every end, and no one of them matters much.
        if !self.method.is_sparse {
            return Ok(());
        }
        let covered = trace.axis.range();
        let MzRange { low: first, high: last } = covered;
        let mut masses =
            self.classifier.markers.iter().filter_map(|marker| self.pipeline.columns.mz_at(marker.position));
        match masses.find(|&mz| !covered.contains(mz)) {
            Some(marker) => Err(Refusal::MissesMarker { first, last, marker }),
            None => Ok(()),
        }
    }
}

impl Work for Model {
    const NAME: &str = "measure";
    type Item = Signal;
    type Output = std::result::Result<Vec<f64>, Refusal>;

    fn run(&self, signal: Signal) -> Self::Output {
        self.measure(&signal)
    }
}

pub fn save_recipe(pipeline: &Pipeline) -> Result<Vec<u8>> {
    RECIPE.write(pipeline)
}

pub fn open_recipe(bytes: &[u8]) -> Result<Pipeline> {
    RECIPE.read(bytes, Pipeline::is_sound)
}
