//! The saved classifier: its preparation, its markers and what it knows of its training data.

mod damage;
pub mod document;
mod novelty;

use crate::error::{Result, fail};
use crate::method::{Classifier, Method};
use crate::prepare::Recipe;
use crate::spectrum::Trace;
use crate::validate::{Decision, metrics::Estimate};
pub use damage::Damage;
use document::Format;
pub use novelty::Novelty;
use serde::{Deserialize, Serialize};

const MODEL: Format = Format { name: "peakprint-model", noun: "model", version: 1 };
const RECIPE: Format = Format { name: "peakprint-recipe", noun: "recipe", version: 1 };

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Model {
    pub classes: Vec<String>,
    pub method: Method,
    pub training: Training,
    pub decision: Decision,
    pub classifier: Classifier,
    pub novelty: Novelty,
    /// The most that a spectrum may show.
    pub damage: Damage,
    pub recipe: Recipe,
}

/// How far the model can be trusted, for whoever opens it later.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Training {
    pub subjects: usize,
    pub balanced_accuracy: Estimate,
    /// Codes only, since messages can hold sample names.
    pub warnings: Vec<String>,
}

impl Model {
    pub fn save(&self) -> Result<Vec<u8>> {
        MODEL.write(self)
    }

    pub fn open(bytes: &[u8]) -> Result<Self> {
        MODEL.read(bytes, Self::is_sound)
    }

    pub fn is_sound(&self) -> bool {
        let (points, classes) = (self.recipe.grid.axis.len(), self.classes.len());
        classes >= 2
            && self.decision.positive < classes
            && self.recipe.is_sound()
            && self.classifier.is_sound(points, classes)
            && self.novelty.is_sound(points)
    }

    /// The markers' values in one raw spectrum, unless it is to be refused.
    pub fn measure(&self, trace: &Trace) -> Result<Vec<f64>> {
        let (row, _) = self.recipe.apply(trace)?;
        let (axis, (first, last)) = (&self.recipe.grid.axis, trace.axis.range().unwrap_or_default());
        // A dense model has a peak at every end, and no one of them matters much.
        let markers = self.classifier.markers.iter().filter(|_| !axis.is_table() && self.method.is_sparse());
        if let Some(mz) = markers.map(|marker| axis.mz()[marker.position]).find(|mz| !(first..=last).contains(mz)) {
            fail!(
                "it covers m/z {first:.0} to {last:.0}, which misses the marker at {mz:.0}. Measure over the model's whole range."
            );
        }
        self.novelty.check(&row)?;
        self.damage.check(trace, &self.recipe.grid)?;
        Ok(self.classifier.features(&row))
    }
}

impl crate::pool::Work for Model {
    const NAME: &str = "measure";
    type Item = Trace;
    type Output = Result<Vec<f64>>;

    fn run(&self, trace: Trace) -> Self::Output {
        self.measure(&trace)
    }
}

pub fn save_recipe(recipe: &Recipe) -> Result<Vec<u8>> {
    RECIPE.write(recipe)
}

pub fn open_recipe(bytes: &[u8]) -> Result<Recipe> {
    RECIPE.read(bytes, Recipe::is_sound)
}
