//! Explores a study: prepares it without its classes, lists its peaks and clusters its subjects.

use super::{Dendrogram, Linkage, Neighbour, Patterns, Peaks};
use crate::dataset::Dataset;
use crate::error::{Result, SettingError, StudyError};
use crate::features::ColumnKind;
use crate::inputs::{Inputs, Key, Prepared, prepare};
use crate::pool::Pool;
use crate::prepare::{Stage, Technique};
use crate::trust::StudyDesign;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// The distances between all pairs take 200 MB at this size.
const MOST_SUBJECTS: usize = 10_000;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ClusterSettings {
    pub linkage: Linkage,
    /// With neither a number nor a similarity, the tree suggests a number.
    pub clusters: Option<usize>,
    pub similarity: Option<f64>,
}

impl ClusterSettings {
    pub fn check(&self) -> std::result::Result<(), SettingError> {
        let count = self.clusters.unwrap_or(1) as f64;
        SettingError::check_range("The number of clusters", count, 1.0, MOST_SUBJECTS as f64)?;
        SettingError::check_range("The similarity", self.similarity.unwrap_or(0.0), -1.0, 1.0)
    }
}

/// All that does not depend on where the tree is cut.
pub struct Survey {
    pub key: Key,
    /// Its peaks are compared within batches, which any column may give.
    columns_key: Key,
    /// With the unlabelled spectra taking part.
    pub dataset: Arc<Dataset>,
    pub prepared: Arc<Prepared>,
    /// Each subject's class, if it has one.
    pub labels: Vec<Option<usize>>,
    pub peaks: Peaks,
    pub patterns: Patterns,
    pub nearest: Vec<Vec<Neighbour>>,
    pub linkage: Linkage,
    pub tree: Dendrogram,
}

pub struct Exploration {
    pub survey: Arc<Survey>,
    /// The members of each cluster, in the order of the tree.
    pub clusters: Vec<Vec<usize>>,
    /// By subject.
    pub cluster_of: Vec<usize>,
}

impl Exploration {
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn is_of(&self, inputs: &Inputs) -> bool {
        self.survey.is_of(&inputs.for_exploring())
    }
}

impl Survey {
    /// It refers to spectra by position, so even those that take no part must be the same.
    fn is_of(&self, inputs: &Inputs) -> bool {
        let is_of_design = self.columns_key == inputs.columns_key();
        Arc::ptr_eq(&self.dataset.files, &inputs.dataset.files) && self.key == inputs.preparation_key() && is_of_design
    }
}

/// `earlier` is only cut anew if it is of the same inputs.
pub async fn explore(
    pool: &Pool,
    inputs: &Inputs,
    settings: ClusterSettings,
    earlier: Option<Arc<Survey>>,
) -> Result<Exploration> {
    settings.check()?;
    let inputs = inputs.for_exploring();
    let survey = match earlier.filter(|earlier| earlier.is_of(&inputs)) {
        Some(same) if same.linkage == settings.linkage => same,
        Some(same) => Arc::new(survey(pool, &inputs, same.prepared.clone(), settings.linkage).await?),
        None => {
            let count = inputs.dataset.cohort.subjects.len();
            if count > MOST_SUBJECTS {
                return Err(StudyError::TooManyToCluster { count, most: MOST_SUBJECTS }.into());
            }
            Arc::new(survey(pool, &inputs, Arc::new(prepare(pool, &inputs).await?), settings.linkage).await?)
        }
    };
    let by_similarity = settings.similarity.map(|least| survey.tree.count_at_similarity(least));
    let clusters = survey.tree.cut(settings.clusters.or(by_similarity).unwrap_or(survey.tree.suggested_count()));
    let mut cluster_of = vec![0; survey.labels.len()];
    for (cluster, members) in clusters.iter().enumerate() {
        for &member in members {
            cluster_of[member] = cluster;
        }
    }
    Ok(Exploration { survey, clusters, cluster_of })
}

async fn survey(pool: &Pool, inputs: &Inputs, prepared: Arc<Prepared>, linkage: Linkage) -> Result<Survey> {
    let dataset = inputs.dataset.clone();
    let cohort = &dataset.cohort;
    let labels = cohort.subjects.iter().map(|subject| {
        let has_class = dataset.replicates(subject).any(|measurement| measurement.labels.class.is_some());
        has_class.then_some(subject.class)
    });
    let labels: Vec<Option<usize>> = labels.collect();
    pool.step("Listing peaks", 0, 0).await?;
    let peaks =
        Peaks::of(&prepared.features, &prepared.intensities(), cohort, &labels, StudyDesign::of(&dataset).strata());

    let pipeline = &prepared.pipeline;
    let is_raw_table = matches!(pipeline.columns.kind, ColumnKind::Named(_))
        && pipeline.steps[Stage::Variance as usize].technique == Technique::None;
    let patterns = Patterns::of(&peaks.heights, is_raw_table && !pipeline.columns.zero_centred);
    let count = patterns.count();
    let mut nearest = vec![Vec::new(); count];
    let mut distances = Vec::with_capacity(count * (count - 1) / 2);
    for subject in 0..count {
        if subject % 64 == 0 {
            pool.step("Comparing subjects", subject * (2 * count - subject) / count, count).await?;
        }
        let similarities = patterns.to_later(subject, &mut nearest);
        distances.extend(similarities.into_iter().map(|similarity| linkage.distance(similarity)));
    }
    let tree = Dendrogram::new(&patterns, distances, linkage);
    let (key, columns_key) = (inputs.preparation_key(), inputs.columns_key());
    Ok(Survey { key, columns_key, dataset, prepared, labels, peaks, patterns, nearest, linkage, tree })
}
