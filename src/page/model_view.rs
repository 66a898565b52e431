//! What the page shows of a model, and of the runs that it has called.

use crate::classify::{Classification, Score};
use crate::math::stats;
use crate::method::Method;
use crate::model::{About, Model, Training};
use crate::project::Project;
use crate::spectrum::MzRange;
use crate::validate::PredictiveValues;
use crate::wording::short_name;
use serde::Serialize;

const MOST_MARKERS: usize = 100;

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ModelView<'a> {
    about: &'a About,
    method: Method,
    classes: &'a [String],
    marker_count: usize,
    /// The confirmed first, and then the strongest. A library has none.
    markers: Vec<ModelMarker<'a>>,
    range: Option<MzRange>,
    replicates: usize,
    training: &'a Training,
    positive: &'a str,
    /// At the prevalence that is set.
    predictive_values: Option<PredictiveValues>,
    /// What it holds of the training subjects, if it is to be treated as patient data.
    holds: Option<&'static str>,
    /// It was trained on the study and the settings as they stand.
    is_current: bool,
    /// Where several call each run: all their names, and its own place among them.
    together: Vec<String>,
    place: Option<usize>,
    /// What any of them holds of the training subjects.
    together_hold: Option<&'static str>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ModelMarker<'a> {
    name: String,
    /// `None` if the markers were not tested.
    confirmed: Option<bool>,
    /// The class that a high value speaks for most.
    speaks_for: Option<&'a str>,
    weight: Option<f64>,
    importance: Option<f64>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct PlateView<'a> {
    name: &'a str,
    positive: &'a str,
    classification: &'a Classification,
    /// Another model than the one in use made these calls.
    is_earlier: bool,
    has_spectra: bool,
    has_labels: bool,
    /// What refusals cost the score, in words.
    refusals: Option<String>,
    /// Where several models called it: their names, and for each subject their calls.
    models: Vec<&'a str>,
    calls_by_model: Vec<Vec<String>>,
}

pub fn model(project: &Project, is_result_current: bool) -> Option<ModelView<'_>> {
    let model = project.model()?;
    let is_of_result = project.analysis.as_ref().is_some_and(|analysis| analysis.model.key == model.key);
    let prevalence = project.inputs.settings.validation.prevalence;
    Some(ModelView {
        about: &model.about,
        method: model.method,
        classes: &model.classes,
        marker_count: model.classifier.markers.len(),
        markers: if model.classifier.library().is_some() { Vec::new() } else { markers(model) },
        range: model.pipeline.columns.grid().map(|grid| grid.axis.range()),
        replicates: model.precedent.replicates,
        training: &model.training,
        positive: &model.classes[model.decision.positive],
        predictive_values: model.training.detection.zip(prevalence).map(|(detection, share)| detection.at(share)),
        holds: model.classifier.holds_of_subjects(),
        is_current: is_of_result && is_result_current,
        together: project.model_names(),
        place: project.models.iter().position(|other| other.key == model.key),
        together_hold: project.models.iter().find_map(|other| other.classifier.holds_of_subjects()),
    })
}

fn markers(model: &Model) -> Vec<ModelMarker<'_>> {
    let classifier = &model.classifier;
    let by_class: Vec<Vec<f64>> = (0..model.classes.len()).filter_map(|class| classifier.weights(class)).collect();
    let markers = classifier.markers.iter().enumerate().map(|(index, marker)| {
        let weights: Vec<f64> = by_class.iter().map(|weights| weights[index]).collect();
        let class = stats::argmax(&weights);
        ModelMarker {
            name: short_name(&model.pipeline.columns.label_at(marker.position)),
            confirmed: model.training.confirmed.as_ref().map(|confirmed| confirmed.contains(&marker.position)),
            speaks_for: weights.get(class).map(|_| model.classes[class].as_str()),
            weight: weights.get(class).copied(),
            importance: classifier.forest.as_ref().map(|forest| forest.importances[index]),
        }
    });
    let mut markers: Vec<Option<ModelMarker>> = markers.map(Some).collect();
    let strengths = classifier.strengths(model.classes.len());
    let mut markers: Vec<ModelMarker> =
        stats::descending(&strengths).into_iter().filter_map(|index| markers[index].take()).collect();
    stats::sort_by(&mut markers, |a, b| b.confirmed.cmp(&a.confirmed));
    markers.truncate(MOST_MARKERS);
    markers
}

pub fn plates(project: &Project) -> Vec<PlateView<'_>> {
    let plates = project.plates.iter().map(|plate| PlateView {
        name: &plate.name,
        positive: &plate.positive,
        classification: &plate.classification,
        is_earlier: !project.is_by_current_model(plate),
        refusals: plate.classification.score.as_ref().and_then(Score::refusals_in_words),
        models: plate.by_model.iter().map(|calls| calls.name.as_str()).collect(),
        calls_by_model: plate.calls_by_model(),
        has_spectra: plate.dataset.is_some(),
        has_labels: plate.dataset.iter().flat_map(|run| &run.measurements).any(|one| one.labels.class.is_some()),
    });
    plates.collect()
}
