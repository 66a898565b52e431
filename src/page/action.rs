//! What the page can ask of a session.

use super::analyses::{ListChange, change_list};
use super::library::{self, LibraryAction};
use super::memento::Memento;
use super::planning::PlanAction;
use super::runs::{self, RunChange};
use super::session::{Session, Spectra};
use crate::analysis;
use crate::dataset::Dataset;
use crate::error::{Error, Result, SavedFileError, SettingError, StudyError};
use crate::experiments::recovery;
use crate::explore::{self, ClusterSettings};
use crate::inputs::{self, Keyed, Settings};
use crate::labelling::Labelling;
use crate::method::MethodChoice;
use crate::pool::Upload;
use crate::prepare::Preset;
use crate::project::{self, Saved, SavedResult};
use crate::read::{Input, Reader, table::TableOptions, table::read_masses};
use crate::recordings::Files;
use crate::simulate::{Design, Simulation};
use crate::spectrum::Format;
use crate::style::Looks;
use crate::trust;
use serde::Deserialize;
use std::sync::Arc;

const EXAMPLE_SUBJECTS: usize = 100;
/// Enough for the browser to find the hot loops, in under a second.
const REHEARSED_SUBJECTS: usize = 40;
const RECOVERY_DRAWS: u32 = 10;
/// Among more files than this, none is taken for a saved model, recipe or project.
const MOST_TO_RECOGNISE: usize = 20;

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum Action {
    /// Changes nothing.
    Look,
    /// Spectra and sheets, or saved files, told apart by their content.
    Add,
    /// The same, but with a library or a model open and no study, spectra are classified.
    Drop,
    Open(Saved),
    Example {
        design: Design,
        seed: u32,
    },
    Label(Box<Labelling>),
    /// Makes a subject of each run of neighbours that are alike.
    GroupNeighbours,
    ReadAgain(TableOptions),
    Settings(Box<Settings>),
    /// As they were typed or, with no text, from the one file.
    ListMasses(Option<String>),
    Undo,
    Redo,
    Explore(ClusterSettings),
    Prepare,
    /// Finds the fingerprint, as a preview.
    Fit,
    Evaluate,
    /// Evaluates with this many permutations, and leaves the settings as they are.
    TestAgainstChance(usize),
    /// Adds the learning curve and the sizes of test sets to the analysis in view.
    FindSampleSize,
    /// Evaluates with this column for the outcome, and leaves the question as it is. A panel is several of these.
    EvaluateOutcome(String),
    ChangeList(ListChange),
    Compare(Vec<MethodChoice>),
    Recover,
    Classify,
    ClassifyUnlabelled,
    /// The plates that an earlier model called.
    ClassifyAgain,
    /// Of several that call each run, the one whose calls are shown in full.
    ShowModel(usize),
    ChangeRun {
        run: usize,
        change: RunChange,
    },
    DescribeModel {
        name: String,
        note: String,
    },
    Looks(Looks),
    Library(LibraryAction),
    Plan(PlanAction),
    /// Spectra and sheets for the open library, or saved files.
    AddReferences,
    /// Analyses a small simulated study, so that the browser has compiled that code before it is needed.
    Rehearse,
    /// A memento that an earlier action gave.
    Restore(String),
}

/// An action that took long gives a memento, which stands for it in rebuilding a lost session.
pub async fn act(session: &mut Session, action: Action, uploads: Vec<Upload>) -> Result<Option<String>> {
    session.opened = None;
    match action {
        Action::Look => {}
        Action::AddReferences if is_library_to_merge(session, &uploads) => {
            library::merge(session, &project::open_library(&uploads[0])?).await?;
        }
        Action::Looks(looks) => session.looks = looks,
        Action::Add | Action::Drop | Action::Classify | Action::AddReferences => {
            let spectra = open_saved(session, uploads).await?;
            let can_call = session.opened_model.is_some() || session.library().is_some();
            let has_only_model = can_call && session.spectra().study.measurements.is_empty();
            match action {
                _ if spectra.is_empty() => {}
                Action::Drop if has_only_model => runs::classify_uploads(session, spectra).await?,
                Action::Classify => runs::classify_uploads(session, spectra).await?,
                Action::AddReferences => library::add_uploads(session, spectra).await?,
                Action::Drop if !session.holds_work() => add_first(session, spectra).await?,
                _ => add(session, spectra).await?,
            }
        }
        Action::Library(action) => library::act(session, action).await?,
        Action::Plan(action) => session.planning.act(&session.pool, action, &uploads).await?,
        Action::Open(Saved::Model) => open_models(session, &uploads)?,
        Action::Open(kind) => match &uploads[..] {
            [upload] => open(session, kind, upload).await?,
            _ => return Err(SettingError::NotOneFile.into()),
        },
        Action::Example { design, seed } => simulate(session, &Simulation::new(design, EXAMPLE_SUBJECTS, seed))?,
        Action::Label(labelling) => relabel(session, *labelling),
        Action::GroupNeighbours => {
            if let Some(grouped) = trust::with_neighbours_grouped(&session.inputs().dataset) {
                relabel(session, grouped.labelling);
            }
        }
        Action::ReadAgain(options) => read_again(session, &options).await?,
        Action::Settings(settings) => {
            settings.check()?;
            session.set_settings(*settings);
        }
        Action::ListMasses(text) => list_masses(session, text, &uploads)?,
        Action::Undo => session.history.undo(),
        Action::Redo => session.history.redo(),
        Action::Explore(settings) => {
            let earlier = session.exploration.as_ref().map(|found| found.survey.clone());
            let found = explore::explore(&session.pool, &session.inputs(), settings, earlier).await?;
            session.exploration = Some(Arc::new(found));
        }
        Action::Prepare => prepare(session).await?,
        Action::Fit => fit(session).await?,
        Action::Evaluate => return evaluate(session, None, None).await.map(Some),
        Action::TestAgainstChance(permutations) => return evaluate(session, Some(permutations), None).await.map(Some),
        Action::FindSampleSize => find_sample_size(session).await?,
        Action::EvaluateOutcome(column) => return evaluate(session, None, Some(column)).await.map(Some),
        Action::ChangeList(change) => change_list(session, change).await?,
        Action::ShowModel(place) => runs::show_model(session, place).await?,
        Action::Compare(methods) => return compare(session, &methods).await.map(Some),
        Action::Recover => {
            session.recovery =
                recovery::recover(&session.pool, RECOVERY_DRAWS, session.settings.validation.seed).await?.into();
            return Memento::Recovery(session.recovery.to_vec()).to_text().map(Some);
        }
        Action::ClassifyUnlabelled => runs::classify_unlabelled(session).await?,
        Action::ClassifyAgain => runs::classify_again(session).await?,
        Action::ChangeRun { run, change } => runs::change_run(session, run, change).await?,
        Action::DescribeModel { name, note } if session.library().is_some() => library::describe(session, name, note)?,
        Action::DescribeModel { name, note } => runs::describe_model(session, name, note)?,
        Action::Rehearse => rehearse(session).await?,
        Action::Restore(memento) => Memento::restore(session, &memento).await?,
    }
    Ok(None)
}

fn is_library_to_merge(session: &Session, uploads: &[Upload]) -> bool {
    session.library().is_some_and(|open| !open.references.is_empty())
        && matches!(uploads, [only] if Saved::is_library(only))
}

/// A Biotyper library opens as a library. One step back, it is a study.
async fn add_first(session: &mut Session, uploads: Vec<Upload>) -> Result<()> {
    add(session, uploads).await?;
    if session.spectra().study.measurements.iter().any(|one| one.origin().format == Format::Btmsp) {
        library::act(session, LibraryAction::AddStudy).await?;
    }
    Ok(())
}

async fn add(session: &mut Session, uploads: Vec<Upload>) -> Result<()> {
    let Spectra { study, plates, library } = session.spectra();
    let files = study.files.with_uploads(&session.pool, uploads, &TableOptions::default(), session.room()).await?;
    let replaces_example = study.files.is_simulated() && !files.is_simulated();
    let labelling = if replaces_example { Labelling::default() } else { study.labelling.clone() };
    let plates = if replaces_example { Vec::new() } else { plates.clone() };
    let added = Dataset::new(Arc::new(files), labelling).with_classes_of(study);
    session.history.push("adding files", Spectra { study: Arc::new(added), plates, library: library.clone() });
    Ok(())
}

/// Opens saved files among a few that were dropped together, and returns the others. One that lies in a dropped
/// folder was not asked for.
async fn open_saved(session: &mut Session, uploads: Vec<Upload>) -> Result<Vec<Upload>> {
    let are_few = uploads.len() <= MOST_TO_RECOGNISE;
    let mut others = Vec::new();
    let mut models = Vec::new();
    for upload in uploads {
        let is_loose = are_few && !upload.source().contains('/');
        let kind = is_loose.then(|| Saved::recognise(&upload)).flatten();
        session.opened = kind.or(session.opened);
        match kind {
            Some(Saved::Project) if session.holds_work() => {
                return Err(Error::from(SavedFileError::WouldReplaceStudy).in_file(&upload.source()));
            }
            Some(Saved::Model | Saved::Library) => models.push(upload),
            Some(kind) => open(session, kind, &upload).await?,
            None => others.push(upload),
        }
    }
    open_models(session, &models)?;
    Ok(others)
}

/// Several that come together all call each run.
fn open_models(session: &mut Session, uploads: &[Upload]) -> Result<()> {
    match uploads {
        [] => {}
        [only] if Saved::is_library(only) => library::open(session, project::open_library(only)?),
        _ if uploads.iter().any(Saved::is_library) => return Err(StudyError::LibraryAmongModels.into()),
        _ => {
            let models = uploads.iter().map(|upload| Ok(Keyed::new(project::open_model(upload)?)));
            session.open_models(models.collect::<Result<_>>()?);
            library::close(session);
        }
    }
    Ok(())
}

async fn open(session: &mut Session, kind: Saved, upload: &Upload) -> Result<()> {
    match kind {
        Saved::Project => {
            let project = project::open_project(&session.pool, upload, session.room()).await?;
            session.adopt(project);
        }
        Saved::Model | Saved::Library => open_models(session, std::slice::from_ref(upload))?,
        Saved::Recipe => {
            session.recipe = Some(Arc::new(project::open_recipe(upload)?));
            session.settings.preparation.preset = Preset::Recipe;
        }
    }
    Ok(())
}

pub fn simulate(session: &mut Session, simulation: &Simulation) -> Result<()> {
    simulation.check()?;
    let simulated = simulation.run();
    let mut spectra = simulated.spectra;
    spectra.extend(simulated.unlabelled.into_iter().map(|(spectrum, _)| spectrum));
    let mut files = Files::default().with(Input { spectra, ..Input::default() });
    files.planted_markers = Some(simulated.markers);
    let study = Arc::new(Dataset::new(Arc::new(files), Labelling::default()));
    session.history.push("opening the example", Spectra { study, ..Spectra::default() });
    Ok(())
}

async fn rehearse(session: &mut Session) -> Result<()> {
    simulate(session, &Simulation::new(Design::Serum, REHEARSED_SUBJECTS, 1))?;
    let recordings = &session.spectra().study.files.recordings;
    let points = recordings[0].signal.places().mz().iter().zip(recordings[0].signal.values());
    let text: String = points.map(|(mz, value)| format!("{mz}\t{value}\n")).collect();
    let mut reader = Reader::default();
    for _ in recordings {
        reader.read("rehearsal.txt", text.len() as u64, &mut std::io::Cursor::new(&text), &mut drop);
    }
    evaluate(session, None, None).await.map(drop)
}

async fn read_again(session: &mut Session, options: &TableOptions) -> Result<()> {
    let study = &session.spectra().study;
    let files = study.files.with_table_read_again(&session.pool, options, session.room()).await?;
    // Edits go by a sample's position in its table, which means another sample once the samples have changed.
    let mut labelling = study.labelling.clone();
    let layout_of = |files: &Files| {
        files
            .readings
            .iter()
            .find(|one| Some(&one.source) == options.table.as_ref())
            .map(|one| (one.layout, one.samples))
    };
    if layout_of(&files) != layout_of(&study.files) {
        let is_elsewhere = |key: &String| key.rsplit_once('#').map(|(source, _)| source) != options.table.as_deref();
        labelling.edits.retain(|key, _| is_elsewhere(key));
        labelling.typed.iter_mut().for_each(|typed| typed.cells.retain(|key, _| is_elsewhere(key)));
    }
    let spectra = Spectra { study: Arc::new(Dataset::new(Arc::new(files), labelling)), ..session.spectra().clone() };
    session.history.push("the new reading of the table", spectra);
    Ok(())
}

fn list_masses(session: &mut Session, text: Option<String>, uploads: &[Upload]) -> Result<()> {
    let mut settings = session.settings.clone();
    settings.method_settings.masses = match (text, uploads) {
        (Some(text), _) => read_masses("", text.as_bytes()).map_err(|cause| cause.in_file("The list"))?,
        (None, [upload]) => project::open_masses(upload)?,
        (None, _) => return Err(SettingError::NotOneFile.into()),
    };
    session.set_settings(settings);
    Ok(())
}

fn relabel(session: &mut Session, labelling: Labelling) {
    let study = &session.spectra().study;
    if labelling != study.labelling {
        let relabelled = Spectra { study: Arc::new(study.relabelled(labelling)), ..session.spectra().clone() };
        session.history.push("the change of labels or exclusions", relabelled);
    }
}

async fn prepare(session: &mut Session) -> Result<()> {
    let inputs = session.inputs().for_preparing();
    if session.results.prepared(&inputs).is_none_or(|shown| shown.key != inputs.preparation_key()) {
        let prepared = inputs::prepare_from_cache(&session.pool, &inputs, Some(&mut session.stage_cache)).await?;
        session.results.keep_prepared(Arc::new(prepared));
    }
    Ok(())
}

async fn fit(session: &mut Session) -> Result<()> {
    let inputs = session.inputs();
    if let Some((found, fit)) = analysis::fit_only(&session.pool, &inputs, session.results.prepared(&inputs)).await? {
        session.results.keep_prepared(found.prepared.clone());
        session.keep_preview(found, Some(fit));
    }
    Ok(())
}

async fn evaluate(session: &mut Session, permutations: Option<usize>, outcome: Option<String>) -> Result<String> {
    let mut inputs = session.inputs();
    if let Some(column) = &outcome {
        inputs = inputs.for_outcome(column);
    }
    inputs.settings.validation.permutations = permutations.unwrap_or(inputs.settings.validation.permutations);
    let mut analysis = analysis::evaluate(&session.pool, &inputs, session.earlier(&inputs)).await?;
    if let Some(same) = session.project().analysis.filter(|earlier| earlier.key == analysis.key) {
        analysis.evaluation.learning_curve.clone_from(&same.evaluation.learning_curve);
        analysis.evaluation.sample_size.clone_from(&same.evaluation.sample_size);
    }
    let memento =
        Memento::Analysis { settings: inputs.settings, outcome, result: Box::new(SavedResult::of(&analysis)) };
    session.keep_analysis(analysis);
    memento.to_text()
}

async fn find_sample_size(session: &mut Session) -> Result<()> {
    let Some(shown) = session.project().analysis else { return Ok(()) };
    let analysis = analysis::with_sample_size(&session.pool, Arc::unwrap_or_clone(shown)).await?;
    // Its model is the same, so one that the user has opened stays open.
    session.analyses.keep(&analysis);
    session.results.keep_analysis(Arc::new(analysis));
    Ok(())
}

async fn compare(session: &mut Session, methods: &[MethodChoice]) -> Result<String> {
    let inputs = session.inputs();
    let compared = analysis::compare(&session.pool, &inputs, session.results.prepared(&inputs), methods).await?;
    let memento = Memento::Comparison(compared.comparison.clone());
    session.results.keep_comparison(Arc::new(compared));
    memento.to_text()
}
