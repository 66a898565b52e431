//! Fits the pipeline, and prepares the whole study with it.

use super::key::Key;
use super::study::Inputs;
use crate::dataset::Dataset;
use crate::error::{Error, Result, SettingError, StudyError};
use crate::features::{Features, Moments};
use crate::math::stats;
use crate::method::clear_peaks;
use crate::pool::Pool;
use crate::prepare::choice::StageScores;
use crate::prepare::{self, Alignment, Fitting, Intensities, Pattern, Pipeline, Preset, RawSubjects, Removed};
use crate::recordings::Files;
use crate::spectrum::{Matrix, Signal};
use std::sync::{Arc, OnceLock};

/// So many peaks show a spectrum's level as well as all do.
const MOST_FOR_A_LEVEL: usize = 1000;

pub struct Prepared {
    pub key: Key,
    pub features_key: Key,
    pub pipeline: Pipeline,
    pub scores: Vec<StageScores>,
    pub features: Arc<Features>,
    pub alignments: Vec<AlignedSpectrum>,
    /// By subject and replicate.
    pub removed: Arc<Vec<Vec<Removed>>>,
    pub patterns: Arc<Vec<Vec<Pattern>>>,
    /// Of all subjects by class, for any method that is fitted on these features.
    pub totals: OnceLock<Moments>,
}

#[derive(Clone)]
pub struct AlignedSpectrum {
    /// The key of its origin, which holds whatever is added to the study.
    pub spectrum: String,
    pub alignment: Alignment,
}

/// The last fitting as it stood before each stage, so that a change reruns only what follows it.
#[derive(Default)]
pub struct StageCache {
    subjects: Key,
    before: Vec<Fitting>,
}

impl StageCache {
    /// The latest fitting that still holds under the settings of `raw`.
    fn resume(&mut self, subjects: Key, raw: &RawSubjects) -> Option<Fitting> {
        let last = self.before.last().filter(|_| self.subjects == subjects);
        let in_common = last.and_then(|last| last.settings.stages_in_common(&raw.settings, &raw.columns));
        self.subjects = subjects;
        self.before.truncate(in_common.map_or(0, |stages| stages + 1));
        let mut fitting = self.before.pop()?;
        fitting.settings = raw.settings.clone();
        Some(fitting)
    }
}

pub async fn prepare(pool: &Pool, inputs: &Inputs) -> Result<Prepared> {
    prepare_from_cache(pool, inputs, None).await
}

/// A cache trades memory for a quick answer to the next change.
pub async fn prepare_from_cache(pool: &Pool, inputs: &Inputs, mut cache: Option<&mut StageCache>) -> Result<Prepared> {
    let raw = raw_subjects(inputs)?;
    if let Some(recipe) = inputs.recipe_in_use() {
        return Prepared::replay(pool, inputs, recipe.clone(), Vec::new()).await;
    }
    let classes = inputs.dataset.cohort.classes();
    let mut fitting = match cache.as_mut().and_then(|cache| cache.resume(inputs.subjects_key(), &raw)) {
        Some(resumed) => resumed,
        None => raw.start_fitting(&classes, &classes.rows())?,
    };
    while let Some(stage) = fitting.next_stage() {
        if let Some(cache) = &mut cache {
            cache.before.push(fitting.clone());
        }
        // A stage that was set by hand is scored too, so that the page can show what the choice costs.
        let rivals: Vec<_> = fitting.possible_techniques(stage).into_iter().map(|rival| (stage, rival)).collect();
        let candidates = if fitting.pipeline.saw_labels && rivals.len() > 1 {
            pool.collect(&format!("Choosing: {}", stage.title().to_lowercase()), &fitting, rivals).await?
        } else {
            Vec::new()
        };
        fitting.advance(stage, candidates);
    }
    let (pipeline, scores) = fitting.into_parts();
    Prepared::replay(pool, inputs, pipeline, scores).await
}

impl Prepared {
    /// Applies a pipeline that is fitted already.
    pub async fn replay(pool: &Pool, inputs: &Inputs, pipeline: Pipeline, scores: Vec<StageScores>) -> Result<Self> {
        let dataset = &inputs.dataset;
        let subjects = &dataset.cohort.subjects;
        let mut values = Matrix::zeros(subjects.len(), pipeline.columns.len());
        let mut outcomes = Vec::new();
        pool.map("Preparing spectra", &pipeline, signals_by_subject(dataset), &mut |outcome| {
            if let Ok(subject) = &outcome {
                values.row_mut(outcomes.len()).copy_from_slice(&subject.row);
            }
            outcomes.push(outcome.map(|subject| (subject.alignments, subject.removed, subject.patterns)));
        })
        .await?;

        let mut alignments = Vec::new();
        let mut removed = Vec::new();
        let mut patterns = Vec::new();
        for (subject, outcome) in subjects.iter().zip(outcomes) {
            let (found, taken, own_patterns) = outcome.map_err(|cause| Error::from(cause).in_file(&subject.name))?;
            removed.push(taken);
            patterns.push(own_patterns);
            for (measurement, alignment) in dataset.replicates(subject).zip(found) {
                let spectrum = measurement.origin().key();
                alignments.extend(alignment.map(|alignment| AlignedSpectrum { spectrum, alignment }));
            }
        }
        let features = Arc::new(Features::new(pipeline.columns.clone(), values));
        Ok(Self {
            key: inputs.preparation_key(),
            features_key: inputs.features_key(),
            pipeline,
            scores,
            features,
            alignments,
            removed: Arc::new(removed),
            patterns: Arc::new(patterns),
            totals: OnceLock::new(),
        })
    }

    /// `None` unless preparing the inputs would give the same values. Their classes may differ.
    pub fn reused_for(self: Arc<Self>, inputs: &Inputs) -> Option<Arc<Self>> {
        let key = inputs.preparation_key();
        if self.key == key {
            return Some(self);
        }
        (self.features_key == inputs.features_key()).then(|| {
            Arc::new(Self {
                key,
                features_key: self.features_key,
                pipeline: self.pipeline.clone(),
                scores: self.scores.clone(),
                features: self.features.clone(),
                alignments: self.alignments.clone(),
                removed: self.removed.clone(),
                patterns: self.patterns.clone(),
                totals: OnceLock::new(),
            })
        })
    }

    /// Of one replicate of a subject of the dataset that was prepared.
    pub fn pattern_of(&self, dataset: &Dataset, subject: usize, replicate: usize) -> Option<Vec<f32>> {
        if let Some(Pattern(kept)) = self.patterns.get(subject).and_then(|own| own.get(replicate)) {
            return Some(kept.clone());
        }
        let row = match dataset.cohort.subjects[subject].measurements[..] {
            [_] => self.features.row(subject).to_vec(),
            ref several => self.pipeline.apply(dataset.measurements[several[replicate]].signal()).ok()?.row,
        };
        Some(self.pipeline.columns.pattern(&row))
    }

    pub fn intensities(&self) -> Intensities<'_> {
        let mut intensities = Intensities::new(&self.pipeline, &self.features, &self.removed);
        if self.pipeline.normalises() {
            let peaks = clear_peaks(&self.features);
            let tried = stats::spread_over(peaks.len(), MOST_FOR_A_LEVEL).filter_map(|place| {
                let heights: Vec<f64> = self.features.values.rows().map(|row| peaks[place].mean(row)).collect();
                intensities.of(&heights, peaks[place].position)
            });
            let tried: Vec<Vec<f64>> = tried.collect();
            intensities.level_by(&tried);
        }
        intensities
    }

    /// In ppm, of what alignment took out.
    pub fn deviation_of_shifts(&self) -> f64 {
        let shifts: Vec<f64> = self.alignments.iter().filter_map(|aligned| aligned.alignment.shift_ppm).collect();
        if shifts.len() < 2 { 0.0 } else { stats::deviation(&shifts) }
    }

    pub fn not_aligned(&self) -> impl Iterator<Item = &AlignedSpectrum> {
        self.alignments.iter().filter(|aligned| aligned.alignment.shift_ppm.is_none())
    }
}

pub fn signals_by_subject(dataset: &Dataset) -> Vec<Vec<Signal>> {
    let subjects = dataset.cohort.subjects.iter();
    subjects.map(|subject| dataset.replicates(subject).map(|one| one.signal().clone()).collect()).collect()
}

/// The cohort's spectra with their common columns, once it is clear that each can be brought onto them.
pub fn raw_subjects(inputs: &Inputs) -> Result<RawSubjects> {
    let dataset = &inputs.dataset;
    let settings = inputs.settings.preparation.clone();
    if dataset.cohort.subjects.is_empty() {
        dataset.check()?;
    }
    let replicates = signals_by_subject(dataset);
    let columns = match inputs.recipe_in_use() {
        Some(recipe) => recipe.columns.clone(),
        None if settings.preset == Preset::Recipe => return Err(SettingError::NoRecipe.into()),
        None => prepare::fit_columns(&replicates.iter().flatten().collect::<Vec<_>>(), &settings)?,
    };
    for measurement in dataset.included() {
        prepare::admit(&columns, measurement.signal())
            .map_err(|cause| Error::from(cause).in_file(&measurement.origin().source))?;
    }
    let raw = RawSubjects { settings, columns, replicates };
    let needed = memory_needed(dataset, &raw);
    if needed > Pool::MEMORY {
        let too_large =
            StudyError::AnalysisTooLarge { needed_gb: needed as f64 / 1e9, available_gb: Pool::MEMORY as f64 / 1e9 };
        return Err(too_large.into());
    }
    Ok(raw)
}

/// In the worker that needs most. Spectra that are handed to workers are held three times for a moment.
fn memory_needed(dataset: &Dataset, raw: &RawSubjects) -> u64 {
    let spectra = Files::bytes_of_all([&*dataset.files]);
    let row = 4 * raw.columns.len() as u64;
    let features = row * raw.replicates.len() as u64;
    let copies = if raw.settings.is_fitted_per_fold(&raw.columns) { 3 } else { 1 };
    copies * spectra + features + 100 * row
}
