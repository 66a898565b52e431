//! All that an analysis depends on, and the keys that follow from it.

use super::key::Key;
use super::settings::Settings;
use crate::dataset::{Dataset, Purpose};
use crate::method::{Method, MethodChoice};
use crate::prepare::{Pipeline, Preset};
use std::sync::Arc;

#[derive(Clone, Default)]
pub struct Inputs {
    pub dataset: Arc<Dataset>,
    pub settings: Settings,
    /// From a file, for the preset that replays it.
    pub recipe: Option<Arc<Pipeline>>,
}

impl Inputs {
    /// With the spectra taking part that its method can use.
    pub fn suited_to_method(self) -> Self {
        let is_library = self.settings.method.fixed() == Some(Method::LIBRARY);
        Self {
            dataset: self.dataset.for_purpose(if is_library { Purpose::Library } else { Purpose::Learning }),
            ..self
        }
    }

    /// A comparison names its own methods, and gives them all the same subjects.
    pub fn for_comparing(&self) -> Self {
        Self { dataset: self.dataset.for_purpose(Purpose::Learning), ..self.clone() }
    }

    pub fn recipe_in_use(&self) -> Option<&Pipeline> {
        self.recipe.as_deref().filter(|_| self.settings.preparation.preset == Preset::Recipe)
    }

    /// With the unlabelled spectra, and a preparation that looks at no classes.
    pub fn for_exploring(&self) -> Self {
        let mut inputs = Self { dataset: self.dataset.for_exploring(), ..self.clone() };
        if inputs.settings.preparation.preset == Preset::Auto {
            inputs.settings.preparation.preset = Preset::Default;
        }
        inputs
    }

    /// Before there are any classes, the preparation is shown on the unlabelled spectra.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn for_preparing(&self) -> Self {
        if self.dataset.cohort.subjects.is_empty() { self.for_exploring() } else { self.clone() }
    }

    /// Of the spectra that take part, with their labels. Those left out, and so all positions, do not count.
    pub fn subjects_key(&self) -> Key {
        let dataset = &self.dataset;
        let by_subject = dataset.cohort.subjects.iter().map(|subject| {
            let replicates = dataset.replicates(subject).map(|measurement| {
                let origin = measurement.origin();
                let content = [measurement.recording.summary.hash, measurement.signal().axis_id()];
                (
                    content,
                    measurement.signal().peaks().is_some(),
                    &origin.source,
                    origin.index,
                    measurement.labels.class.is_some(),
                    &measurement.labels.batch,
                    &measurement.labels.conditions,
                )
            });
            (
                &subject.name,
                subject.paired_with,
                dataset.cohort.class_names.get(subject.class),
                replicates.collect::<Vec<_>>(),
            )
        });
        Key::of(&by_subject.collect::<Vec<_>>())
    }

    pub fn preparation_key(&self) -> Key {
        Key::of(&(self.subjects_key(), &self.settings.preparation, self.recipe_in_use()))
    }

    /// Permutations and a prevalence add to a result and change nothing in it, so they are no part of its key.
    pub fn analysis_key(&self) -> Key {
        let mut settings = self.settings.clone();
        settings.validation.permutations = 0;
        settings.validation.prevalence = None;
        Key::of(&(self.preparation_key(), self.dataset.cohort.positive, settings))
    }

    pub fn comparison_key(&self) -> Key {
        let mut inputs = self.for_comparing();
        inputs.settings.method = MethodChoice::default();
        inputs.analysis_key()
    }
}
