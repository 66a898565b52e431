//! The user's files and choices, beside a cache of the results. A call that fails leaves it as it was.

use super::history::History;
use super::library::OpenLibrary;
use super::planning::Planning;
use super::results::{Results, are_of_one_study};
use crate::analysis::Analysis;
use crate::analysis::Earlier;
use crate::dataset::{Dataset, Purpose};
use crate::experiments::recovery::Recovery;
use crate::explore::Exploration;
use crate::fingerprint::Fingerprint;
use crate::identify::Library;
use crate::inputs::{Inputs, Key, Keyed, Settings, StageCache};
use crate::method::MethodSettings;
use crate::model::Model;
use crate::pool::Pool;
use crate::prepare::Pipeline;
use crate::project::{Analyses, Plate, Project, Saved};
use crate::recordings::Files;
use crate::style::{Looks, Print};
use crate::validate::FinalFit;
use std::collections::BTreeMap;
use std::sync::Arc;

/// What undo brings back.
#[derive(Clone, Default)]
pub struct Spectra {
    pub study: Arc<Dataset>,
    pub plates: Vec<Plate>,
    /// While one is open, the job is to identify, and the study holds references that wait for their classes.
    pub library: Option<OpenLibrary>,
}

pub struct Session {
    pub pool: Pool,
    pub history: History<Spectra>,
    pub settings: Settings,
    pub recipe: Option<Arc<Pipeline>>,
    /// Until the next analysis, it classifies in place of the result's.
    pub opened_model: Option<Keyed<Model>>,
    /// Where several call each run, all of them.
    pub models: Vec<Keyed<Model>>,
    pub analyses: Analyses,
    pub looks: Looks,
    /// What the last action opened, if it opened a saved file.
    pub opened: Option<Saved>,
    pub results: Results,
    pub stage_cache: StageCache,
    pub recovery: Arc<[Recovery]>,
    /// The latest, which may be of earlier inputs.
    pub exploration: Option<Arc<Exploration>>,
    pub planning: Planning,
    preview: Option<Preview>,
}

struct Preview {
    key: Key,
    fingerprint: Arc<Fingerprint>,
    /// If it is the very fit that the analysis ends on.
    fit: Option<FinalFit>,
}

impl Session {
    pub fn new(pool: Pool) -> Self {
        Self {
            pool,
            history: History::default(),
            settings: Settings::default(),
            recipe: None,
            opened_model: None,
            models: Vec::new(),
            analyses: Analyses::default(),
            looks: Looks::default(),
            opened: None,
            results: Results::default(),
            stage_cache: StageCache::default(),
            recovery: Arc::default(),
            exploration: None,
            planning: Planning::default(),
            preview: None,
        }
    }

    pub fn spectra(&self) -> &Spectra {
        self.history.present()
    }

    pub fn inputs(&self) -> Inputs {
        let dataset = self.spectra().study.clone();
        let inputs = Inputs { dataset, settings: self.settings.clone(), recipe: self.recipe.clone() };
        match self.library() {
            Some(_) => Inputs { dataset: inputs.dataset.for_purpose(Purpose::Library), ..inputs },
            None => inputs.suited_to_method(),
        }
    }

    pub fn library(&self) -> Option<&Keyed<Library>> {
        self.spectra().library.as_ref().map(|open| &open.library)
    }

    /// A study or references, which opening a project would lose.
    pub fn holds_work(&self) -> bool {
        !self.spectra().study.measurements.is_empty() || self.library().is_some_and(|open| !open.references.is_empty())
    }

    /// All that is in view.
    pub fn project(&self) -> Project {
        let inputs = self.inputs();
        let analysis = self.results.analysis(&inputs);
        let preview = self.preview.as_ref().filter(|preview| {
            preview.key == inputs.analysis_key() && analysis.as_ref().is_none_or(|shown| shown.key != preview.key)
        });
        let mut analyses = self.analyses.clone();
        analyses.list.retain(|kept| are_of_one_study(&kept.inputs, &inputs));
        let project = Project {
            analyses,
            models: if self.library().is_some() { Vec::new() } else { self.models.clone() },
            library: self.library().cloned(),
            preview: preview.map(|preview| preview.fingerprint.clone()),
            analysis,
            comparison: self.results.comparison(&inputs),
            prepared: self.results.prepared(&inputs.for_preparing()),
            exploration: self.exploration.clone().filter(|found| found.is_of(&inputs)),
            opened_model: self.opened_model.clone(),
            plates: self.spectra().plates.clone(),
            recovery: self.recovery.clone(),
            plan: self.planning.plan(),
            looks: self.looks.clone(),
            print: Print::default(),
            inputs,
        };
        project.with_predictive_values()
    }

    /// Takes over a project that was saved.
    pub fn adopt(&mut self, project: Project) {
        let Project { inputs, analysis, analyses, comparison, opened_model, models, library, plates, looks, .. } =
            project;
        self.looks = looks;
        let library = library.map(OpenLibrary::of);
        self.history = History::starting_at(Spectra { study: inputs.dataset, plates, library });
        self.recipe = inputs.recipe;
        self.opened_model = opened_model;
        self.models = models;
        self.analyses = analyses;
        self.results = Results::default();
        if let Some(analysis) = analysis {
            self.results.keep_analysis(analysis);
        }
        if let Some(compared) = comparison {
            self.results.keep_comparison(compared);
        }
        self.set_settings(inputs.settings);
    }

    pub fn keep_analysis(&mut self, analysis: Analysis) {
        self.analyses.keep(&analysis);
        self.show_analysis(Arc::new(analysis));
    }

    /// Its model classifies from now on.
    pub fn show_analysis(&mut self, analysis: Arc<Analysis>) {
        self.results.keep_analysis(analysis);
        self.opened_model = None;
        self.models.clear();
    }

    /// The first is shown in full. With none, nothing changes.
    pub fn open_models(&mut self, models: Vec<Keyed<Model>>) {
        if let Some(first) = models.first() {
            self.opened_model = Some(first.clone());
            self.models = if models.len() > 1 { models } else { Vec::new() };
        }
    }

    /// Of the inputs as they stand.
    pub fn keep_preview(&mut self, found: Fingerprint, fit: Option<FinalFit>) {
        self.preview = Some(Preview { key: self.inputs().analysis_key(), fingerprint: Arc::new(found), fit });
    }

    /// What an analysis of these inputs can build on.
    pub fn earlier(&self, inputs: &Inputs) -> Earlier {
        let preview = self.preview.as_ref().filter(|preview| preview.key == inputs.analysis_key());
        // The key leaves out the other columns, but markers are confirmed within the batches that those give.
        let is_as_tested = |preview: &&Preview| Arc::ptr_eq(&preview.fingerprint.dataset, &inputs.dataset);
        Earlier {
            prepared: self.results.prepared(inputs),
            fit: preview.filter(is_as_tested).and_then(|one| one.fit.clone()),
        }
    }

    /// A new number of markers, or a new λ, shows its markers at once.
    pub fn set_settings(&mut self, settings: Settings) {
        self.settings = settings;
        let inputs = self.inputs();
        let Some(shown) = self.results.analysis(&inputs) else { return };
        if differ_only_in_sparsity(&shown.inputs, &inputs) {
            let transform = shown.evaluation.chosen.transform;
            if let Some(found) = Fingerprint::preview(&inputs, shown.fingerprint.prepared.clone(), transform) {
                self.keep_preview(found, None);
            }
        }
    }

    /// The bytes that are left for more spectra. Those that undo could bring back count too.
    pub fn room(&self) -> u64 {
        let mut files_by_address = BTreeMap::new();
        for Spectra { study, plates, .. } in self.history.states() {
            for dataset in plates.iter().filter_map(|plate| plate.dataset.as_ref()).chain([study]) {
                files_by_address.entry(Arc::as_ptr(&dataset.files).addr()).or_insert(&dataset.files);
            }
        }
        Pool::MEMORY.saturating_sub(Files::bytes_of_all(files_by_address.into_values().map(Arc::as_ref)))
    }
}

fn differ_only_in_sparsity(before: &Inputs, now: &Inputs) -> bool {
    let earlier = &before.settings.method_settings;
    let present = &now.settings.method_settings;
    let otherwise = MethodSettings { markers: earlier.markers, lambda: earlier.lambda, ..present.clone() };
    present != earlier
        && otherwise == *earlier
        && before.settings.method == now.settings.method
        && before.preparation_key() == now.preparation_key()
}
