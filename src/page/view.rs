//! A session's state, without the spectra.

use crate::analysis::{Classified, Comparison, Evaluation, Inspection, MarkerRow, Prepared, Session, Settings};
use crate::method::Method;
use crate::model::{Model, Training};
use crate::prepare::{Preset, Stage, Technique};
use crate::study::{Choices, Cohort};
use serde::Serialize;

/// A model on all peaks shows its strongest ones; the exports hold all.
const MOST_MARKERS: usize = 100;

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct View<'a> {
    study: Inspection,
    /// The folders that all spectra lie in.
    root: &'a str,
    sheets: Vec<&'a str>,
    sheet: Option<&'a str>,
    columns: &'a [String],
    class_column: Option<&'a str>,
    classes_are_folders: bool,
    choices: &'a Choices,
    /// With their numbers of subjects.
    classes: Vec<(String, usize)>,
    positive: Option<String>,
    /// Why there can be no analysis yet.
    obstacle: Option<String>,
    truth: Option<&'a [f64]>,
    settings: &'a Settings,
    defaults: Settings,
    methods: Vec<(Method, &'static str)>,
    stages: Vec<StageView>,
    has_recipe: bool,
    preparation: Option<PreparationView>,
    evaluation: Option<Evaluation>,
    /// The settings have changed since the evaluation.
    is_stale: bool,
    fingerprint: Option<FingerprintView<'a>>,
    comparison: Option<&'a Comparison>,
    has_recovery: bool,
    model: Option<ModelView<'a>>,
    classified: &'a Classified,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct StageView {
    stage: Stage,
    title: &'static str,
    techniques: Vec<(Technique, &'static str)>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct PreparationView {
    is_current: bool,
    is_table: bool,
    is_zero_centred: bool,
    range: (f64, f64),
    peak_width_da: f64,
    /// For each stage, the technique in use and its width in Da if it has one.
    steps: Vec<(Technique, Option<f64>)>,
    /// Spectra, by their position in the study.
    not_aligned: Vec<usize>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct FingerprintView<'a> {
    method: Method,
    count: usize,
    markers: &'a [MarkerRow],
    /// For each marker, a stretch of the axis that shows its peak.
    surroundings: Vec<(f64, f64)>,
    is_draft: bool,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ModelView<'a> {
    method: Method,
    classes: &'a [String],
    positive: &'a str,
    markers: usize,
    range: Option<(f64, f64)>,
    training: &'a Training,
    holds_projections: bool,
    /// It belongs to the result in view, and so to the study as it stands.
    is_of_result: bool,
}

impl<'a> View<'a> {
    pub fn of(session: &'a Session) -> Self {
        let (study, roster, cohort) = (&session.study, &session.study.roster, Cohort::of(&session.study));
        let stage = |stage: Stage| StageView {
            stage,
            title: stage.title(),
            techniques: stage.techniques().iter().map(|&one| (one, one.title())).collect(),
        };
        let fingerprint = session.fingerprint().map(|found| {
            let (grid, markers) = (&found.prepared.table.grid, &found.markers[..found.markers.len().min(MOST_MARKERS)]);
            let side = |marker: &MarkerRow, widths: f64| {
                grid.axis.interpolate((marker.position as f64 + widths * grid.peak_width).max(0.0))
            };
            let surroundings = markers.iter().map(|marker| (side(marker, -12.0), side(marker, 12.0))).collect();
            FingerprintView {
                method: found.options.method,
                count: found.markers.len(),
                markers,
                surroundings,
                is_draft: session.draft.is_some(),
            }
        });
        Self {
            study: session.inspect(),
            root: study.entries.first().map_or("", |first| &first.origin.source[..study.root()]),
            sheets: study.sheets.iter().map(|sheet| sheet.source.as_str()).collect(),
            sheet: roster.sheet.as_deref(),
            columns: study
                .sheets
                .iter()
                .find(|sheet| Some(&sheet.source) == roster.sheet.as_ref())
                .map_or(&[], |sheet| &sheet.headings),
            class_column: roster.class_column.as_deref(),
            classes_are_folders: roster.classes_are_folders,
            choices: &study.choices,
            classes: cohort.classes.iter().cloned().zip(cohort.sizes()).collect(),
            positive: cohort.classes.get(cohort.positive).cloned(),
            obstacle: cohort.check().err().map(|cause| cause.0),
            truth: session.truth.as_deref(),
            settings: &session.settings,
            defaults: Settings::default(),
            methods: Method::EACH.into_iter().chain([Method::Auto]).map(|method| (method, method.title())).collect(),
            stages: Stage::ALL.map(stage).into(),
            has_recipe: session.recipe.is_some(),
            preparation: session.prepared.as_deref().map(|prepared| preparation(session, prepared)),
            evaluation: session.analysis.as_ref().map(|analysis| Evaluation {
                markers: Vec::new(),
                curve: Vec::new(),
                permuted: Vec::new(),
                ..analysis.evaluation.clone()
            }),
            is_stale: session.analysis.as_ref().is_some_and(|analysis| {
                let has_other_recipe = session.settings.prepare.preset == Preset::Recipe
                    && session.recipe.as_ref().is_some_and(|recipe| recipe.steps != analysis.model.recipe.steps);
                analysis.asked != session.settings || has_other_recipe
            }),
            fingerprint,
            comparison: session.comparison.as_ref(),
            has_recovery: !session.recovery.is_empty(),
            model: session.model.as_deref().map(|own| model(session, own)),
            classified: &session.classified,
        }
    }
}

fn preparation(session: &Session, prepared: &Prepared) -> PreparationView {
    let (grid, step_da) = (&prepared.recipe.grid, prepared.recipe.grid.axis.middle_step());
    PreparationView {
        is_current: prepared.plan == session.settings.prepare,
        is_table: grid.axis.is_table(),
        is_zero_centred: grid.zero_centred,
        range: grid.axis.range().unwrap_or_default(),
        peak_width_da: grid.peak_width * step_da,
        steps: prepared
            .recipe
            .steps
            .iter()
            .map(|step| (step.technique, step.technique.has_width().then_some(step.width * step_da)))
            .collect(),
        not_aligned: prepared
            .alignments
            .iter()
            .filter(|found| found.1.shift_ppm.is_none())
            .map(|found| found.0)
            .collect(),
    }
}

fn model<'a>(session: &Session, model: &'a Model) -> ModelView<'a> {
    let axis = &model.recipe.grid.axis;
    ModelView {
        method: model.method,
        classes: &model.classes,
        positive: &model.classes[model.decision.positive],
        markers: model.classifier.markers.len(),
        range: axis.range().filter(|_| !axis.is_table()),
        training: &model.training,
        holds_projections: model.classifier.holds_projections(),
        is_of_result: session.analysis.as_ref().is_some_and(|analysis| std::ptr::eq(&*analysis.model, model)),
    }
}
