//! A method fitted on all subjects, with what is needed to show it.

use super::markers::MarkerRow;
use crate::dataset::{Classes, Dataset};
use crate::inputs::{Inputs, Prepared};
use crate::method::spa::{self, SparseWeights};
use crate::method::{Classifier, Hyperparameters, Method, MethodSettings, Task};
use std::sync::Arc;

#[derive(Clone)]
pub struct Fingerprint {
    pub dataset: Arc<Dataset>,
    pub prepared: Arc<Prepared>,
    pub classes: Classes,
    pub method: Method,
    pub settings: MethodSettings,
    pub hyperparameters: Hyperparameters,
    pub classifier: Classifier,
    /// The confirmed first, and then the strongest.
    pub markers: Vec<MarkerRow>,
}

impl Fingerprint {
    /// A quick fit without validation, if the inputs fix the number of markers or λ. It keeps the last
    /// result's transform.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn preview(inputs: &Inputs, prepared: Arc<Prepared>, transform: crate::method::Transform) -> Option<Self> {
        let method = inputs.settings.method.fixed().filter(|method| method.tuning.counts_markers)?;
        let settings = Some(&inputs.settings.method_settings).filter(|settings| !settings.only_confirmed)?;
        let classes = inputs.dataset.cohort.classes();
        let task = Task { features: &prepared.features, classes: &classes, settings, totals: &prepared.totals };
        let mut grid = method.grid(task);
        let transform =
            if grid.iter().any(|point| point.transform == transform) { transform } else { Default::default() };
        grid.retain(|point| point.transform == transform);
        let [hyperparameters] = grid[..] else { return None };
        let classifier = method.fit(task, &classes.rows(), hyperparameters);
        let markers = super::markers::describe(&inputs.dataset.cohort, &prepared, &classifier);
        Some(Self::new(inputs, prepared, method, hyperparameters, classifier, markers))
    }

    pub fn new(
        inputs: &Inputs,
        prepared: Arc<Prepared>,
        method: Method,
        hyperparameters: Hyperparameters,
        classifier: Classifier,
        markers: Vec<MarkerRow>,
    ) -> Self {
        Self {
            dataset: inputs.dataset.clone(),
            prepared,
            classes: inputs.dataset.cohort.classes(),
            method,
            settings: inputs.settings.method_settings.clone(),
            hyperparameters,
            classifier,
            markers,
        }
    }

    pub fn task(&self) -> Task<'_> {
        let prepared = &self.prepared;
        Task {
            features: &prepared.features,
            classes: &self.classes,
            settings: &self.settings,
            totals: &prepared.totals,
        }
    }

    /// SPA's weights before the components step. Other methods have none.
    pub fn sparse_weights(&self) -> Vec<SparseWeights> {
        if self.method != Method::SPA {
            return Vec::new();
        }
        let rows = self.classes.rows();
        self.classes.one_vs_rest().map(|class| spa::weights(self.task(), &rows, class, self.hyperparameters)).collect()
    }
}
