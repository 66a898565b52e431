//! All that an analysis depends on, and the keys that follow from it.

use super::key::Key;
use super::question::Asked;
use super::settings::Settings;
use crate::dataset::{Dataset, Purpose};
use crate::method::{Method, MethodChoice};
use crate::prepare::{Pipeline, Preset};
use crate::recordings::Measurement;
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

    /// The same question of another column.
    pub fn for_outcome(&self, column: &str) -> Self {
        let dataset = Arc::new(self.dataset.relabelled(self.dataset.labelling.with_outcome(column)));
        Self { dataset, ..self.clone() }.suited_to_method()
    }

    /// A comparison names its own methods, gives them all the same subjects, and lets them keep all their markers.
    pub fn for_comparing(&self) -> Self {
        let mut inputs = Self { dataset: self.dataset.for_purpose(Purpose::Learning), ..self.clone() };
        inputs.settings.method_settings.only_confirmed = false;
        inputs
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
                let labels = &measurement.labels;
                (identity(measurement), labels.class.is_some(), &labels.batch, &labels.conditions)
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

    /// Of the columns that a result is tested against, and of what the user has said of them. They change its grade but
    /// not its model, so they are no part of its key.
    pub fn columns_key(&self) -> Key {
        let dataset = &self.dataset;
        let rows = dataset.cohort.subjects.iter().flat_map(|subject| &subject.measurements);
        let is_given = |column: &&crate::samples::Column| {
            column.is_from_sheet_or_table() || column.sources[0] == crate::samples::ColumnSource::Typed
        };
        let given = dataset.samples.columns.iter().filter(is_given).map(|column| {
            let cells: Vec<_> = rows.clone().map(|&row| column.level(row).map(|level| level.shown())).collect();
            (&column.name, dataset.labelling.is_unused(&column.heading), cells)
        });
        let given: Vec<_> = given.filter(|(_, _, cells)| cells.iter().any(Option::is_some)).collect();
        let answers = dataset.samples.columns.iter().filter_map(|one| Some((&one.name, dataset.answer_for(one)?)));
        Key::of(&(given, answers.collect::<Vec<_>>()))
    }

    /// Equal where the prepared values are, whatever the classes: few preparations look at those.
    pub fn features_key(&self) -> Key {
        if self.settings.preparation.preset == Preset::Auto {
            return self.preparation_key();
        }
        let by_subject =
            self.dataset.cohort.subjects.iter().map(|subject| self.dataset.replicates(subject).map(identity).collect());
        let by_subject: Vec<Vec<_>> = by_subject.collect();
        Key::of(&(by_subject, &self.settings.preparation, self.recipe_in_use()))
    }

    /// Of the question's words, and of the spectra and classes of its last test.
    pub fn question_key(&self) -> Key {
        let kept = self.dataset.for_last_test();
        let wanted = kept.iter().flat_map(|kept| &kept.measurements).filter(|one| !one.is_set_aside());
        let tested = wanted.map(|one| (identity(one), &one.labels, self.dataset.labelling.wish_for(one.origin())));
        Key::of(&(Asked::of(&self.dataset), tested.collect::<Vec<_>>()))
    }

    pub fn preparation_key(&self) -> Key {
        Key::of(&(self.subjects_key(), &self.settings.preparation, self.recipe_in_use()))
    }

    /// Permutations and a prevalence add to a result and change nothing in it, so they are no part of its key.
    pub fn analysis_key(&self) -> Key {
        let mut settings = self.settings.clone();
        settings.validation.permutations = 0;
        settings.validation.prevalence = None;
        Key::of(&(self.preparation_key(), self.question_key(), self.dataset.cohort.positive, settings))
    }

    pub fn comparison_key(&self) -> Key {
        let mut inputs = self.for_comparing();
        inputs.settings.method = MethodChoice::default();
        inputs.analysis_key()
    }
}

/// Which spectrum it is, what it holds, and what kind it is taken for.
fn identity(measurement: &Measurement) -> impl serde::Serialize {
    let origin = measurement.origin();
    let signal = measurement.signal();
    (measurement.recording.summary.hash, signal.axis_id(), signal.peaks().is_some(), &origin.source, origin.index)
}
