use super::dataset::Dataset;
use super::model::Model;
use super::settings::Settings;
use crate::analysis::{self, Inputs};
use crate::error::Error;
use crate::pool::{Pool, block_on};
use crate::validate::Estimate;
use crate::warning::{Trust, Warning};

/// Finds a fingerprint on all subjects, and validates the procedure that found it on subjects that were held out.
pub fn evaluate(dataset: &Dataset, settings: &Settings) -> Result<Evaluation, Error> {
    let inputs = Inputs { dataset: dataset.inner.clone(), settings: settings.inner.clone(), recipe: None };
    let analysis = block_on(analysis::evaluate(&Pool::quiet(), &inputs, None))?;
    Ok(Evaluation { figures: analysis.evaluation, model: Model { inner: analysis.model } })
}

/// The result of [`evaluate`].
#[derive(Clone, Debug)]
pub struct Evaluation {
    figures: analysis::Evaluation,
    model: Model,
}

/// One marker of a fingerprint.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Marker {
    /// Its m/z as text, or the name of its column in a table.
    pub name: String,
    /// `None` for a column whose name is no number.
    pub mz: Option<f64>,
    /// Whether it stands out from the best that noise gives. `None` for a method with no short list.
    pub confirmed: Option<bool>,
}

impl Evaluation {
    /// The result in a few plain sentences.
    pub fn verdict(&self) -> &str {
        &self.figures.verdict
    }

    /// How far the result can be believed.
    pub fn trust(&self) -> Trust {
        self.figures.trust.unwrap_or(Trust::Caution)
    }

    /// The mean, over classes, of the share of held-out subjects that were called rightly.
    pub fn balanced_accuracy(&self) -> Estimate {
        self.figures.metrics.balanced_accuracy
    }

    /// Reasons to doubt that figure, the gravest first.
    pub fn warnings(&self) -> &[Warning] {
        &self.figures.warnings
    }

    /// The strongest first.
    pub fn markers(&self) -> Vec<Marker> {
        self.figures
            .markers
            .iter()
            .map(|marker| Marker { name: marker.name.clone(), mz: marker.mz, confirmed: marker.confirmed })
            .collect()
    }

    /// Fitted on all subjects.
    pub fn model(&self) -> &Model {
        &self.model
    }

    /// All figures, as `evaluate --json` prints them.
    pub fn to_json(&self) -> String {
        serde_json::to_string_pretty(&self.figures).unwrap_or_default()
    }
}
