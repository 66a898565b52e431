//! A small simulated result, to show on the welcome screen what one looks like.

use super::fitted::Fingerprint;
use super::markers;
use crate::dataset::Dataset;
use crate::inputs::{Inputs, Prepared, raw_subjects};
use crate::labelling::Labelling;
use crate::method::{Hyperparameters, Method, Task};
use crate::prepare::Removed;
use crate::read::Input;
use crate::recordings::Files;
use crate::simulate::{Design, Simulation};
use std::sync::{Arc, OnceLock};

const MARKERS: usize = 5;

impl Fingerprint {
    pub fn of_example() -> Option<Self> {
        let spectra = Simulation { points: 2500, effect: 2.0, ..Simulation::new(Design::Serum, 16, 1) }.run().spectra;
        let files = Files::default().with(Input { spectra, ..Input::default() });
        let dataset = Arc::new(Dataset::new(Arc::new(files), Labelling::default()));
        let inputs = Inputs { dataset, ..Inputs::default() };
        let cohort = &inputs.dataset.cohort;
        let classes = cohort.classes();
        let raw = raw_subjects(&inputs).ok()?;
        let prepared = Arc::new(Prepared {
            features_key: Default::default(),
            key: inputs.preparation_key(),
            pipeline: raw.start_fitting(&classes, &classes.rows()).ok()?.finish(),
            scores: Vec::new(),
            features: Arc::new(raw.features(&classes, &classes.rows()).ok()?),
            alignments: Vec::new(),
            removed: Arc::new(vec![vec![Removed::NOTHING]; classes.of.len()]),
            patterns: Arc::default(),
            totals: OnceLock::new(),
        });
        let settings = &inputs.settings.method_settings;
        let task = Task { features: &prepared.features, classes: &classes, settings, totals: &prepared.totals };
        let hyperparameters = Hyperparameters::markers(MARKERS);
        let classifier = Method::default().fit(task, &classes.rows(), hyperparameters);
        let markers = markers::describe(cohort, &prepared, &classifier);
        Some(Self::new(&inputs, prepared, Method::default(), hyperparameters, classifier, markers))
    }
}
