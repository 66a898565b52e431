//! The saved classifier: its pipeline, its markers and what it knows of its training data.

mod coverage;
pub mod document;
mod integrity;
pub mod likeness;
mod novelty;
mod outcome;
mod precedent;
mod usual_range;

use crate::error::Result;
use crate::features::ColumnKind;
use crate::method::{Classifier, Method};
use crate::nearest_row::Identification;
use crate::prepare::Pipeline;
use crate::read::table::{TableOptions, Use};
use crate::spectrum::{ColumnNames, NumberedName};
use crate::validate::{Decided, Decision, Detection, Estimate};
use crate::warning::{Trust, WarningCode};
use document::SavedFormat;
pub use integrity::IntegrityLimits;
pub use novelty::Novelty;
pub use outcome::{Replicate, Response, SpectrumOutcome, SubjectOutcome, Traits};
pub use precedent::{MassShifts, Precedent, WatchedMarker, digests, level};
use serde::{Deserialize, Serialize};
pub use usual_range::UsualRange;

const MODEL: SavedFormat = SavedFormat { name: "peakprint-model", noun: "model", version: 3 };
const RECIPE: SavedFormat = SavedFormat { name: "peakprint-recipe", noun: "recipe", version: 3 };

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
    #[serde(default)]
    pub precedent: Precedent,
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
    #[serde(default)]
    pub identification: Option<Identification>,
    /// From version 3 on, as is what follows.
    #[serde(default)]
    pub detection: Option<Detection>,
    #[serde(default)]
    pub decided: Option<Decided>,
    /// What was left out for `across_batches`, in the plural.
    #[serde(default)]
    pub across: Option<String>,
    /// The filter that its subjects passed. It completes "those whose …".
    #[serde(default)]
    pub among: Option<String>,
    #[serde(default)]
    pub last_test: Option<TestResult>,
    /// The columns of the markers that were confirmed, if they were tested.
    #[serde(default)]
    pub confirmed: Option<Vec<usize>>,
    /// Codes only, since messages can hold sample names.
    pub warnings: Vec<WarningCode>,
}

/// The model on subjects that were kept out of everything.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct TestResult {
    /// Those that were called.
    pub subjects: usize,
    pub refused_subjects: usize,
    pub balanced_accuracy: Estimate,
}

impl Training {
    /// False for a library in which no class has two references.
    pub fn is_tested(&self) -> bool {
        self.identification.is_none_or(|figures| figures.known > 0)
    }
}

impl Model {
    pub fn save(&self) -> Result<Vec<u8>> {
        MODEL.write(self)
    }

    pub fn open(bytes: &[u8]) -> Result<Self> {
        MODEL.read(bytes, Self::is_consistent)
    }

    pub fn is_consistent(&self) -> bool {
        let columns = self.pipeline.columns.len();
        let classes = self.classes.len();
        classes >= 2
            && self.decision.is_consistent(classes)
            && self.pipeline.is_consistent()
            && self.classifier.is_consistent(columns, classes)
            && self.novelty.is_consistent(columns, classes)
            && self.precedent.is_consistent(columns, self.classifier.markers.len())
    }

    /// A model from before version 3 only knows its classes' means, so it gets a wide range around those.
    pub fn usual_level(&self) -> Option<UsualRange> {
        let of_means = || {
            let means = (0..self.classes.len()).filter_map(|class| self.novelty.pattern_of(class));
            let range = UsualRange::of(&means.map(|mean| vec![level(mean)]).collect::<Vec<_>>())?;
            let subjects = self.training.subjects / self.classes.len();
            Some(UsualRange { low: 0.5 * range.low, high: 2.0 * range.high, subjects })
        };
        let means_show_scale = self.pipeline.columns.grid().is_none() && !self.pipeline.normalises();
        self.precedent.level.or_else(|| of_means().filter(|_| means_show_scale))
    }

    pub fn table_options(&self) -> TableOptions {
        let columns = match &self.pipeline.columns.kind {
            ColumnKind::Named(columns) => Some(columns),
            ColumnKind::Points(_) | ColumnKind::Bins(_) => None,
        };
        table_options(self.precedent.class_column.as_ref(), columns)
    }
}

/// For reading a table to classify. The classes are where they were in training, and a column that is needed is an
/// intensity, whatever it is called.
pub fn table_options(class_column: Option<&String>, needed: Option<&ColumnNames>) -> TableOptions {
    let mut options = TableOptions::default();
    options.uses.extend(class_column.map(|heading| (heading.clone(), Use::Class)));
    let names = needed.into_iter().flat_map(ColumnNames::names);
    let without_mass = names.filter(|name| NumberedName::mass_in(name).is_none());
    options.uses.extend(without_mass.map(|name| (name.clone(), Use::Intensity)));
    options
}

pub fn save_recipe(pipeline: &Pipeline) -> Result<Vec<u8>> {
    RECIPE.write(pipeline)
}

pub fn open_recipe(bytes: &[u8]) -> Result<Pipeline> {
    RECIPE.read(bytes, Pipeline::is_consistent)
}
