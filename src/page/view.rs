//! A session's state, without the spectra.

use super::library::LibraryView;
use super::model_view::{ModelView, PlateView, model, plates};
use super::planning::PlanView;
use super::samples_view::SamplesView;
use super::session::Session;
use crate::analysis::{Analysis, Comparison, Evaluation};
use crate::dataset::{Dataset, Inspection};
use crate::features::{Bins, Columns};
use crate::fingerprint::{Fingerprint, MarkerRow};
use crate::inputs::{Inputs, Prepared, Settings};
use crate::labelling::{Labelling, overruling};
use crate::markers::Contrast;
use crate::math::grouping::set_of;
use crate::method::{Method, MethodChoice, MethodSetting};
use crate::plot::usual_colour;
use crate::prepare::{Stage, Step, Technique};
use crate::project::{AnalysisRow, Project, Saved, best_is_flattered};
use crate::recordings::{KindCount, MeasurementKind};
use crate::replicates::Grouping;
use crate::report::MethodsText;
use crate::spectrum::{MzRange, Points};
use crate::style::Looks;
use crate::validate::Estimate;
use serde::Serialize;

/// A model on all peaks shows its strongest ones; the exports hold all.
const MOST_MARKERS: usize = 300;
/// A marker's surroundings reach this many peak widths to each side.
const SURROUNDINGS: f64 = 12.0;

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct View<'a> {
    version: &'static str,
    name: String,
    study: Inspection,
    /// The folders that all spectra lie in.
    root: &'a str,
    sheets: Vec<&'a str>,
    sheet: Option<&'a str>,
    /// The headings of that sheet.
    columns: &'a [String],
    samples: SamplesView<'a>,
    classes_are_folders: bool,
    labelling: &'a Labelling,
    /// With their numbers of subjects.
    classes: Vec<(&'a str, usize)>,
    subjects: usize,
    kinds: &'a [KindCount],
    /// What the values could be read as.
    possible_kinds: Vec<MeasurementKind>,
    likely_replicates: Option<&'a Grouping>,
    positive: Option<&'a str>,
    /// Why there can be no analysis yet.
    obstacle: Option<String>,
    /// The m/z of the true markers, if the study is simulated.
    planted_markers: Option<&'a [f64]>,
    /// What undo and redo would do.
    undo: Option<&'static str>,
    redo: Option<&'static str>,
    settings: &'a Settings,
    defaults: Settings,
    methods: Vec<MethodView>,
    stages: Vec<StageView>,
    validates_slowly: bool,
    has_recipe: bool,
    is_explored: bool,
    has_prepared_subjects: bool,
    preparation: Option<PreparationView>,
    evaluation: Option<Evaluation>,
    /// What was left out in its worst transfer, and the figure.
    weakest_transfer: Option<(&'a str, Estimate)>,
    /// The evaluation is of earlier inputs, and this says what has changed.
    changed: Option<&'static str>,
    /// From the second analysis that was scored on the rows of its last test.
    reuse_of_test: Option<String>,
    analyses: Vec<AnalysisRow>,
    /// The place among them of the one in view.
    shown_analysis: Option<usize>,
    best_is_flattered: Option<String>,
    fingerprint: Option<FingerprintView<'a>>,
    comparison: Option<ComparisonView<'a>>,
    has_recovery: bool,
    opened: Option<Saved>,
    looks: &'a Looks,
    /// In the order in which they are shown, each with its colour as 0xRRGGBB.
    class_colours: Vec<(&'a str, u32)>,
    methods_text: Option<MethodsText>,
    model: Option<ModelView<'a>>,
    library: Option<LibraryView<'a>>,
    plates: Vec<PlateView<'a>>,
    plan: PlanView,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct MethodView {
    name: MethodChoice,
    title: &'static str,
    help: &'static str,
    settings: Vec<MethodSetting>,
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
    /// `None` if the columns are no profile.
    axis: Option<AxisView>,
    /// How peak lists were binned, in words.
    bins: Option<String>,
    is_zero_centred: bool,
    steps: Vec<StepView>,
    /// Spectra, by their position in the study.
    not_aligned: Vec<usize>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct AxisView {
    range: MzRange,
    peak_width_da: f64,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct StepView {
    title: &'static str,
    width_da: Option<f64>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct MarkerText {
    label: String,
    contrast: Contrast,
    remarks: Vec<String>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct FingerprintView<'a> {
    method: Method,
    count: usize,
    markers: &'a [MarkerRow],
    /// For each marker.
    texts: Vec<MarkerText>,
    /// For each marker, a stretch of the axis that shows its peak.
    surroundings: Vec<[f64; 2]>,
    is_preview: bool,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ComparisonView<'a> {
    result: &'a Comparison,
    is_earlier: bool,
}

impl<'a> View<'a> {
    /// `project` is the session's.
    pub fn of(session: &Session, project: &'a Project) -> Self {
        let inputs = &project.inputs;
        let Dataset { files, labelling, label_source, cohort, .. } = &*inputs.dataset;
        let sheet = files.sheets.iter().find(|sheet| Some(sheet.source.as_str()) == label_source.sheet());
        let changed = project.analysis.as_ref().and_then(|analysis| what_changed(analysis, inputs));
        let list = &project.analyses.list;
        Self {
            version: env!("CARGO_PKG_VERSION"),
            name: inputs.dataset.name(),
            study: Inspection::for_page(&inputs.dataset),
            root: files.root(),
            sheets: files.sheets.iter().map(|sheet| sheet.source.as_str()).collect(),
            sheet: label_source.sheet(),
            columns: sheet.map_or(&[], |sheet| &sheet.headings),
            samples: SamplesView::of(&inputs.dataset),
            classes_are_folders: label_source.classes_are_folders,
            labelling,
            classes: cohort.class_names.iter().map(String::as_str).zip(cohort.sizes()).collect(),
            subjects: cohort.distinct_subjects(),
            kinds: &inputs.dataset.kinds,
            possible_kinds: overruling::possible_kinds(&inputs.dataset.files),
            likely_replicates: inputs.dataset.likely_replicates(),
            positive: cohort.positive_name(),
            obstacle: inputs.dataset.check().err().map(|cause| cause.to_string()),
            planted_markers: files.planted_markers.as_deref(),
            undo: session.history.next_undo(),
            redo: session.history.next_redo(),
            settings: &inputs.settings,
            defaults: Settings::default(),
            methods: MethodChoice::all().map(method).collect(),
            stages: Stage::ALL.map(stage).into(),
            validates_slowly: crate::analysis::validates_slowly(inputs),
            has_recipe: inputs.recipe.is_some(),
            is_explored: project.exploration.is_some(),
            has_prepared_subjects: project.prepared_subjects().is_some(),
            preparation: project.prepared.as_ref().map(|prepared| preparation(prepared, inputs)),
            evaluation: project.analysis.as_ref().map(|analysis| without_plotted(&analysis.evaluation)),
            weakest_transfer: project.analysis.as_ref().and_then(|analysis| analysis.evaluation.weakest_transfer()),
            changed,
            reuse_of_test: project.analysis.as_ref().and_then(|shown| project.analyses.reuse_of_test(&shown.inputs)),
            analyses: list.iter().map(AnalysisRow::of).collect(),
            shown_analysis: list
                .iter()
                .position(|kept| project.analysis.as_ref().is_some_and(|one| one.key == kept.key)),
            best_is_flattered: best_is_flattered(list.len()),
            fingerprint: project.fingerprint().map(|found| fingerprint(found, project.preview.is_some())),
            comparison: project.comparison.as_ref().map(|compared| ComparisonView {
                result: &compared.comparison,
                is_earlier: compared.key != inputs.comparison_key(),
            }),
            opened: session.opened,
            looks: &project.looks,
            class_colours: class_colours(project),
            methods_text: project.analysis.as_deref().map(MethodsText::of),
            has_recovery: !project.recovery.is_empty(),
            model: model(project, changed.is_none()),
            library: project.library.as_ref().map(|library| LibraryView::of(session, library)),
            plates: plates(project),
            plan: session.planning.view(),
        }
    }
}

fn class_colours(project: &Project) -> Vec<(&str, u32)> {
    let of_study = &project.inputs.dataset.cohort.class_names;
    let classes = project.model().filter(|_| of_study.is_empty()).map_or(of_study, |model| &model.classes);
    let colour = |class: usize| project.looks.colours.get(&classes[class]).copied().unwrap_or(usual_colour(class));
    project.looks.order_of(classes).into_iter().map(|class| (classes[class].as_str(), colour(class))).collect()
}

/// Completes "… have changed since".
fn what_changed(analysis: &Analysis, now: &Inputs) -> Option<&'static str> {
    let before = &analysis.inputs;
    let permutations = now.settings.validation.permutations;
    let has_its_test = permutations == 0 || permutations == before.settings.validation.permutations;
    if analysis.key == now.analysis_key() && has_its_test {
        (before.columns_key() != now.columns_key())
            .then_some("The columns that it was tested against, or your answers,")
    } else if before.subjects_key() != now.subjects_key() {
        Some("The spectra in use or their labels")
    } else if before.question_key() != now.question_key() {
        Some("The question or its last test")
    } else {
        Some("The settings")
    }
}

/// The page gets these long lists as figures, or not at all.
fn without_plotted(evaluation: &Evaluation) -> Evaluation {
    Evaluation { markers: Vec::new(), curve: Vec::new(), permuted: Vec::new(), ..evaluation.clone() }
}

fn method(choice: MethodChoice) -> MethodView {
    let settings = MethodSetting::ALL.into_iter().filter(|&setting| choice.uses(setting)).collect();
    MethodView { name: choice, title: choice.title(), help: choice.help(), settings }
}

fn stage(stage: Stage) -> StageView {
    let techniques = stage.techniques().iter().map(|&technique| (technique, technique.title())).collect();
    StageView { stage, title: stage.title(), techniques }
}

fn preparation(prepared: &Prepared, inputs: &Inputs) -> PreparationView {
    let columns = &prepared.pipeline.columns;
    let steps = prepared.pipeline.steps.iter();
    let not_aligned = set_of(prepared.not_aligned().map(|aligned| &aligned.spectrum));
    let measurements = &inputs.dataset.measurements;
    PreparationView {
        is_current: prepared.key == inputs.for_preparing().preparation_key(),
        axis: columns
            .grid()
            .map(|grid| AxisView { range: grid.axis.range(), peak_width_da: grid.to_da(Points(grid.peak_width)) }),
        bins: columns.bins().map(Bins::describe),
        is_zero_centred: columns.zero_centred,
        steps: steps
            .map(|step| StepView { title: step_title(step, columns), width_da: step.window_da(columns) })
            .collect(),
        not_aligned: (0..measurements.len())
            .filter(|&index| not_aligned.contains(&measurements[index].origin().key()))
            .collect(),
    }
}

/// Peak lists are aligned as they are binned, which leaves their last step nothing to do.
fn step_title(step: &Step, columns: &Columns) -> &'static str {
    if step.stage == Stage::Align && columns.bins().is_some() { "onto common peaks" } else { step.technique.title() }
}

fn fingerprint(found: &Fingerprint, is_preview: bool) -> FingerprintView<'_> {
    let columns = &found.prepared.features.columns;
    let markers = &found.markers[..found.markers.len().min(MOST_MARKERS)];
    let reach = SURROUNDINGS * columns.peak_width();
    let surroundings = markers
        .iter()
        .map(|marker| {
            let around_mass = marker.mz.filter(|_| columns.grid().is_none() && columns.is_along_mz());
            match around_mass {
                Some(mz) => [0.98 * mz, 1.02 * mz],
                None => {
                    [-reach, reach].map(|side| columns.places().interpolate((marker.position as f64 + side).max(0.0)))
                }
            }
        })
        .collect();
    let texts = markers.iter().map(|marker| MarkerText {
        label: marker.label(),
        contrast: marker.contrast(&found.dataset.cohort.class_names),
        remarks: marker.remarks(),
    });
    let count = found.markers.len();
    FingerprintView { method: found.method, count, markers, texts: texts.collect(), surroundings, is_preview }
}
