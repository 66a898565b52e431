use super::dataset::Dataset;
use super::model::Model;
use super::settings::Settings;
use crate::analysis;
use crate::error::Error;
use crate::identify::{self, Assessment, Library};
use crate::inputs::Inputs;
use crate::method::Method;
use crate::pool::{Pool, block_on};
use crate::validate::Estimate;
use crate::warning::{Trust, Warning};

/// Finds a fingerprint on all subjects, and validates the procedure that found it on subjects that were held out.
pub fn evaluate(dataset: &Dataset, settings: &Settings) -> Result<Evaluation, Error> {
    let inputs = Inputs { dataset: dataset.inner.clone(), settings: settings.inner.clone(), recipe: None };
    if inputs.settings.method.fixed() == Some(Method::LIBRARY) {
        let (library, assessment) = block_on(identify::assess(&Pool::quiet(), &inputs.suited_to_method()))?;
        return Ok(Evaluation::of_library(library, assessment));
    }
    let analysis = block_on(analysis::evaluate(&Pool::quiet(), &inputs, None))?;
    Ok(Evaluation::of(analysis.evaluation, Model::of(analysis.model)))
}

/// The result of [`evaluate`].
#[derive(Clone, Debug)]
pub struct Evaluation {
    verdict: String,
    trust: Trust,
    balanced_accuracy: Estimate,
    warnings: Vec<Warning>,
    markers: Vec<Marker>,
    json: String,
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
    fn of(figures: analysis::Evaluation, model: Model) -> Self {
        let json = serde_json::to_string_pretty(&figures).unwrap_or_default();
        let markers =
            figures.markers.into_iter().map(|one| Marker { name: one.name, mz: one.mz, confirmed: one.confirmed });
        Self {
            verdict: figures.verdict,
            trust: figures.trust.unwrap_or(Trust::Caution),
            balanced_accuracy: figures.metrics.balanced_accuracy,
            warnings: figures.warnings,
            markers: markers.collect(),
            json,
            model,
        }
    }

    fn of_library(library: Library, assessment: Assessment) -> Self {
        Self {
            json: serde_json::to_string_pretty(&assessment).unwrap_or_default(),
            verdict: assessment.verdict,
            trust: assessment.trust,
            balanced_accuracy: assessment.metrics.map_or(Estimate::OF_NO_SUBJECTS, |metrics| metrics.balanced_accuracy),
            warnings: assessment.warnings,
            markers: Vec::new(),
            model: Model::of_library(library),
        }
    }

    /// The result in a few plain sentences.
    pub fn verdict(&self) -> &str {
        &self.verdict
    }

    /// How far the result can be believed.
    pub fn trust(&self) -> Trust {
        self.trust
    }

    /// The mean, over classes, of the share of held-out subjects that were called rightly. Where a library has nothing
    /// to hold out, its interval reaches from 0 to 1.
    pub fn balanced_accuracy(&self) -> Estimate {
        self.balanced_accuracy
    }

    /// Reasons to doubt that figure, the gravest first.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// The strongest first.
    pub fn markers(&self) -> Vec<Marker> {
        self.markers.clone()
    }

    /// Fitted on all subjects.
    pub fn model(&self) -> &Model {
        &self.model
    }

    /// All figures, as `evaluate --json` prints them.
    pub fn to_json(&self) -> String {
        self.json.clone()
    }
}
