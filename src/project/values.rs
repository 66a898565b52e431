use super::analyses::Analyses;
use super::calls_by_model::ModelCalls;
use crate::analysis::{Analysis, Compared};
use crate::classify::{self, Classification};
use crate::dataset::Dataset;
use crate::error::{PlanError, Result, StudyError};
use crate::experiments::recovery::Recovery;
use crate::explore::Exploration;
use crate::fingerprint::Fingerprint;
use crate::identify::Library;
use crate::inputs::{Inputs, Key, Keyed, Prepared};
use crate::model::Model;
use crate::plan::Plan;
use crate::pool::Pool;
use crate::read::path;
use crate::style::{Looks, Print};
use std::sync::Arc;

/// Any result here may be of earlier inputs. Its key tells.
#[derive(Clone, Default)]
pub struct Project {
    pub inputs: Inputs,
    /// The one in view.
    pub analysis: Option<Arc<Analysis>>,
    pub analyses: Analyses,
    pub comparison: Option<Arc<Compared>>,
    /// It classifies in place of the analysis's own.
    pub opened_model: Option<Keyed<Model>>,
    /// Where several call each run, all of them. The opened model is one.
    pub models: Vec<Keyed<Model>>,
    /// While one is open, it calls the runs in place of any model.
    pub library: Option<Keyed<Library>>,
    pub plates: Vec<Plate>,
    pub looks: Looks,
    /// This and what follows are not saved.
    pub print: Print,
    pub prepared: Option<Arc<Prepared>>,
    /// Fitted at a number of markers or a λ that has not been validated yet.
    pub preview: Option<Arc<Fingerprint>>,
    /// Only ever of the inputs as they stand.
    pub exploration: Option<Arc<Exploration>>,
    pub recovery: Arc<[Recovery]>,
    /// Of the next study.
    pub plan: Option<Arc<Plan>>,
}

/// New spectra that came together, and what a model made of them.
#[derive(Clone)]
pub struct Plate {
    pub name: String,
    /// A project of version 1 kept only the calls.
    pub dataset: Option<Arc<Dataset>>,
    /// Of the model that made the calls.
    pub model: Key,
    /// The class that the score's sensitivity refers to.
    pub positive: String,
    pub classification: Arc<Classification>,
    /// Empty unless several models called it.
    pub by_model: Vec<ModelCalls>,
}

impl Plate {
    /// The folder that the files share, or else the first of them.
    pub fn name_of(sources: &[String]) -> String {
        let Some(first) = sources.first() else { return String::new() };
        let folder = path::parts(&first[..path::common_root(sources.iter().map(String::as_str))]).next_back();
        match folder {
            _ if sources.len() == 1 => path::without_archive_ending(path::file_name(first)).into(),
            Some(folder) => folder.into(),
            None => format!("{first} and {} more", sources.len() - 1),
        }
    }

    pub async fn classify(pool: &Pool, model: &Keyed<Model>, name: String, dataset: Arc<Dataset>) -> Result<Self> {
        let classification = Arc::new(classify::classify(pool, model, &dataset).await?);
        let positive = model.classes[model.decision.positive].clone();
        Ok(Self { name, dataset: Some(dataset), model: model.key, positive, classification, by_model: Vec::new() })
    }

    pub async fn identify(pool: &Pool, library: &Keyed<Library>, name: String, dataset: Arc<Dataset>) -> Result<Self> {
        let classification = Arc::new(library.classify(pool, &dataset).await?);
        let positive = library.positive();
        Ok(Self { name, dataset: Some(dataset), model: library.key, positive, classification, by_model: Vec::new() })
    }
}

impl Project {
    pub fn result(&self) -> Result<&Analysis> {
        Ok(self.analysis.as_deref().ok_or(StudyError::NoResult)?)
    }

    /// With the predictive values of all results at the prevalence that is set now.
    pub fn with_predictive_values(mut self) -> Self {
        let prevalence = self.inputs.settings.validation.prevalence;
        self.analysis = self.analysis.map(|analysis| analysis.at_prevalence(prevalence));
        let model = self.model().cloned();
        for plate in &mut self.plates {
            let caller = model.as_ref().filter(|model| model.key == plate.model);
            let validated = caller.and_then(|model| model.training.detection);
            plate.classification = plate.classification.clone().at_prevalence(prevalence, validated);
        }
        self
    }

    pub fn planned(&self) -> Result<&Plan> {
        Ok(self.plan.as_deref().ok_or(PlanError::NoSamples)?)
    }

    pub fn explored(&self) -> Result<&Exploration> {
        Ok(self.exploration.as_deref().ok_or(StudyError::NotExplored)?)
    }

    /// The subjects as they stand, prepared, if that is at hand.
    pub fn prepared_subjects(&self) -> Option<(&Dataset, &Prepared)> {
        match self.prepared.as_deref().filter(|prepared| prepared.key == self.inputs.preparation_key()) {
            Some(prepared) => Some((&self.inputs.dataset, prepared)),
            None => self.exploration.as_ref().map(|found| (&*found.survey.dataset, &*found.survey.prepared)),
        }
    }

    /// The one that classifies, unless a library does.
    pub fn model(&self) -> Option<&Keyed<Model>> {
        let of_analysis = self.analysis.as_ref().map(|analysis| &analysis.model);
        self.opened_model.as_ref().or(of_analysis).filter(|_| self.library.is_none())
    }

    /// Of the library or the model that calls new runs.
    pub fn caller(&self) -> Option<Key> {
        self.library.as_ref().map(|library| library.key).or(self.model().map(|model| model.key))
    }

    /// For the several models. Those of one study share its name, and then go by their outcomes.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn model_names(&self) -> Vec<String> {
        let is_shared = |name: &str| self.models.iter().filter(|model| model.about.name == name).count() > 1;
        let names = self.models.iter().zip(1..).map(|(model, number)| match &model.about.name {
            name if !name.is_empty() && !is_shared(name) => name.clone(),
            _ => format!("{number}. {}", model.precedent.class_column.as_deref().unwrap_or("model")),
        });
        names.collect()
    }

    pub fn is_by_current_model(&self, plate: &Plate) -> bool {
        self.caller() == Some(plate.model)
    }

    /// The preview if there is one, or else the validated fingerprint.
    pub fn fingerprint(&self) -> Option<&Fingerprint> {
        self.preview.as_deref().or(self.analysis.as_ref().map(|analysis| &analysis.fingerprint))
    }

    /// The validated fingerprint or, where nothing was validated, the preview.
    pub fn tabled(&self) -> Result<&Fingerprint> {
        let validated = self.analysis.as_ref().map(|analysis| &analysis.fingerprint);
        Ok(validated.or(self.preview.as_deref()).ok_or(StudyError::NoResult)?)
    }

    /// As things stood for the analysis, with nothing that belongs to other inputs or another model.
    pub fn as_analysed(&self) -> Self {
        let Some(analysis) = &self.analysis else { return self.clone() };
        Self {
            inputs: analysis.inputs.clone(),
            analysis: Some(analysis.clone()),
            analyses: self.analyses.clone(),
            comparison: self.comparison.clone().filter(|compared| compared.key == analysis.inputs.comparison_key()),
            plates: self.plates.iter().filter(|plate| plate.model == analysis.model.key).cloned().collect(),
            prepared: Some(analysis.fingerprint.prepared.clone()),
            looks: self.looks.clone(),
            print: self.print,
            ..Self::default()
        }
    }
}
