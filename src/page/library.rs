//! The actions on a library, and what the page shows of it. Each change can be undone.

use super::runs;
use super::session::{Session, Spectra};
use crate::dataset::{Dataset, Purpose};
use crate::error::{Result, StudyError};
use crate::identify::{Calibration, Change, Changed, Library, Reference, ReferenceRow, Sample, by_folders};
use crate::inputs::Keyed;
use crate::labelling::Labelling;
use crate::model::About;
use crate::pool::Upload;
use crate::read::{Problem, Severity};
use crate::recordings::Files;
use crate::spectrum::Format;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

#[derive(Clone)]
pub struct OpenLibrary {
    pub library: Keyed<Library>,
    /// What the last change did, and what there was to say of its files.
    news: Vec<String>,
    problems: Vec<Problem>,
}

impl OpenLibrary {
    pub fn of(library: Keyed<Library>) -> Self {
        Self { library, news: Vec::new(), problems: Vec::new() }
    }

    fn after<'a>(changed: Changed, problems: impl Iterator<Item = &'a Problem>) -> Self {
        let not_added = changed.not_added.iter();
        let not_added = not_added.map(|one| Problem::new(Severity::Unreadable, &one.sample, &one.reason));
        let problems = not_added.chain(problems.cloned()).collect();
        Self { library: Keyed::new(changed.library), news: changed.news, problems }
    }
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum LibraryAction {
    /// An empty one.
    Start,
    /// Makes references of the study's labelled samples, and starts a library if none is open.
    AddStudy,
    /// Drops the references that wait for their classes.
    DiscardStudy,
    Change(Change),
    Close,
}

pub async fn act(session: &mut Session, action: LibraryAction) -> Result<()> {
    let mut spectra = session.spectra().clone();
    match action {
        LibraryAction::Start => open(session, Library::default()),
        LibraryAction::AddStudy => return add_study(session, spectra).await,
        LibraryAction::DiscardStudy => {
            session.history.push("discarding the new spectra", Spectra { study: Arc::default(), ..spectra });
        }
        LibraryAction::Change(change) => {
            let changed = current(session)?.changed(&session.pool, &change).await?;
            spectra.library = Some(OpenLibrary::after(changed, [].iter()));
            return push(session, "the change to the library", spectra).await;
        }
        LibraryAction::Close => close(session),
    }
    Ok(())
}

fn current(session: &Session) -> Result<&Keyed<Library>> {
    Ok(session.library().ok_or(StudyError::EmptyLibrary)?)
}

pub fn open(session: &mut Session, library: Library) {
    let library = Some(OpenLibrary::of(Keyed::new(library)));
    session.history.push("opening the library", Spectra { library, ..session.spectra().clone() });
}

pub fn close(session: &mut Session) {
    if session.library().is_some() {
        session.history.push("closing the library", Spectra { library: None, ..session.spectra().clone() });
    }
}

/// They wait as the study, so that the user sees how they were read and labelled. A Biotyper library leaves nothing to
/// choose, and a study that is in the way is not replaced: then they are added at once.
pub async fn add_uploads(session: &mut Session, uploads: Vec<Upload>) -> Result<()> {
    let library = current(session)?;
    let mut spectra = session.spectra().clone();
    let files = Files::default().with_uploads(&session.pool, uploads, &library.table_options(), session.room()).await?;
    let is_biotypers =
        files.recordings.first().is_some_and(|_| files.recordings.iter().all(|one| one.origin.format == Format::Btmsp));
    let mut dataset = Dataset::new(Arc::new(files), Labelling::default());
    if !is_biotypers && session.analyses.list.is_empty() {
        if dataset.measurements.iter().all(|one| one.labels.class.is_none()) {
            dataset = by_folders(&dataset).unwrap_or(dataset);
        }
        session.history.push("adding files", Spectra { study: Arc::new(dataset), ..spectra });
        return Ok(());
    }
    let dataset = Arc::new(dataset).for_purpose(Purpose::Library);
    let samples = Sample::for_references(&dataset);
    let changed = library.with_dataset(&session.pool, &dataset, &samples).await?;
    spectra.library = Some(OpenLibrary::after(changed, dataset.problems()));
    push(session, "adding references", spectra).await
}

async fn add_study(session: &mut Session, mut spectra: Spectra) -> Result<()> {
    let library = session.library().cloned().unwrap_or_else(|| Keyed::new(Library::default()));
    let dataset = spectra.study.for_purpose(Purpose::Library);
    let changed = library.with_dataset(&session.pool, &dataset, &Sample::for_references(&dataset)).await?;
    spectra.library = Some(OpenLibrary::after(changed, dataset.problems()));
    // A study that has results is still wanted for them.
    if session.analyses.list.is_empty() {
        spectra.study = Arc::default();
    }
    push(session, "adding references", spectra).await
}

/// A saved library that is dropped among the references joins them.
pub async fn merge(session: &mut Session, other: &Library) -> Result<()> {
    let changed = current(session)?.merged_with(&session.pool, other).await?;
    let library = Some(OpenLibrary::after(changed, [].iter()));
    push(session, "merging the libraries", Spectra { library, ..session.spectra().clone() }).await
}

pub async fn add_samples(session: &mut Session, samples: &[Sample]) -> Result<()> {
    let changed = current(session)?.with_samples(&session.pool, samples).await?;
    let library = Some(OpenLibrary::after(changed, [].iter()));
    push(session, "adding references", Spectra { library, ..session.spectra().clone() }).await
}

pub fn describe(session: &mut Session, name: String, note: String) -> Result<()> {
    let mut library = Library::clone(current(session)?);
    library.about = About { name, note, ..library.about };
    let library = Some(OpenLibrary::of(Keyed::new(library)));
    session.history.push("describing the library", Spectra { library, ..session.spectra().clone() });
    Ok(())
}

/// The runs that the library has answered follow it in the same step.
async fn push(session: &mut Session, change: &'static str, mut spectra: Spectra) -> Result<()> {
    let before = session.library().map(|library| library.key);
    let after = spectra.library.as_ref().map(|open| &open.library);
    if let Some(library) = after.filter(|library| library.in_use().next().is_some()) {
        for plate in spectra.plates.iter_mut().filter(|plate| Some(plate.model) == before) {
            *plate = runs::identified_again(&session.pool, library, plate).await?;
        }
    }
    session.history.push(change, spectra);
    Ok(())
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct LibraryView<'a> {
    about: &'a About,
    size: String,
    limits: Option<String>,
    figures: Option<&'a Calibration>,
    references: Vec<ReferenceRow<'a>>,
    holds: &'static str,
    /// The study's spectra that are none of its references.
    waiting: usize,
    news: Vec<String>,
    problems: Vec<Problem>,
}

impl<'a> LibraryView<'a> {
    /// `library` is the session's.
    pub fn of(session: &Session, library: &'a Library) -> Self {
        let open = session.spectra().library.as_ref();
        let is_reference = library.recogniser();
        Self {
            about: &library.about,
            size: library.size_in_words(),
            limits: library.calibration.as_ref().map(Calibration::limits_in_words),
            figures: library.calibration.as_ref(),
            references: library.references.iter().map(Reference::row).collect(),
            holds: Library::HOLDS,
            waiting: session.spectra().study.measurements.iter().filter(|one| !is_reference(one)).count(),
            news: open.map(|open| open.news.clone()).unwrap_or_default(),
            problems: open.map(|open| open.problems.clone()).unwrap_or_default(),
        }
    }
}
