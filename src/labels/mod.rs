//! From the files and the user's choices to the table of samples, and from that to each spectrum's labels.

mod answer;
mod gathering;
mod measured;
mod own_columns;
mod remarks;
mod roles;

use crate::error::StudyError;
use crate::labelling::{ColumnKey, Labelling, Rule};
use crate::read::{Problem, Severity};
use crate::recordings::Files;
use crate::samples::{Column, ColumnSource, Samples};
use crate::spectrum::Labels;
pub use answer::Part;
use gathering::{Gathered, gather};
pub use measured::TOTALS;
pub use roles::Roles;

/// Where the labels came from, and what went wrong in finding them.
#[derive(Clone, Default)]
pub struct LabelSource {
    /// The paths of those in use, the weightiest first.
    pub sheets: Vec<String>,
    /// The headings among which the user is to choose the one that names the spectra.
    #[cfg_attr(not(any(test, target_arch = "wasm32")), expect(dead_code, reason = "only the page offers them"))]
    pub open_keys: Vec<String>,
    pub roles: Roles,
    pub classes_are_folders: bool,
    pub problems: Vec<Problem>,
    /// Why there are no classes until the user has chosen their column.
    pub open_choice: Option<Problem>,
    /// Further choices that are the user's to make. The page asks for these, and for the one above, with controls.
    pub offers: Vec<Problem>,
    /// Why the question cannot be asked of these samples.
    pub fault: Option<StudyError>,
}

impl LabelSource {
    pub fn sheet(&self) -> Option<&str> {
        self.sheets.first().map(String::as_str)
    }

    pub fn choices(&self) -> impl Iterator<Item = &Problem> + Clone {
        self.offers.iter().chain(&self.open_choice)
    }

    pub fn note_on(&self, column: &Column, message: String) -> Problem {
        match &column.sources[0] {
            ColumnSource::Sheet(sheet) => Problem::new(Severity::Note, sheet, message),
            _ => self.note(message),
        }
    }

    /// A note about the labels as a whole.
    pub fn note(&self, message: String) -> Problem {
        Problem::new(Severity::Note, self.sheet().unwrap_or("labels"), message)
    }
}

pub struct Assigned {
    pub samples: Samples,
    /// These three have an entry for each recording.
    pub labels: Vec<Labels>,
    pub parts: Vec<Part>,
    /// A sheet gives the classes, and has no row for it.
    pub lacks_row: Vec<bool>,
    pub source: LabelSource,
}

/// Edits of a class, a subject or a batch are moved to the columns that hold those now.
pub fn assign(files: &Files, labelling: &mut Labelling) -> Assigned {
    let mut gathered = gather(files, labelling);
    let mut roles = Roles::of(&gathered, labelling);
    let keys = [roles.class, roles.subject, roles.batch].map(|column| Some(gathered.drafts[column?].key()));
    if labelling.tie_edits_to_columns(keys) {
        gathered = gather(files, labelling);
        roles = Roles::of(&gathered, labelling);
    }
    let rows = files.recordings.len();
    let samples = gathered.samples(files, labelling);
    let question = &labelling.question;
    let labels = answer::labels(&samples, &roles, question, rows);
    let can_be_cut = roles.class.map_or(Ok(()), |column| question.classes.check(&samples.columns[column]));
    let (parts, fault) = match can_be_cut.and_then(|()| answer::parts(&samples, question, &labels)) {
        Ok(parts) => (parts, None),
        Err(fault) => (vec![Part::Training; rows], Some(fault)),
    };

    let Gathered { drafts, sheets, open_keys, problems, .. } = gathered;
    let classes = roles.class.map(|column| &drafts[column]);
    let top_folder = ColumnKey { source: ColumnSource::Path, heading: Rule::top_folder().heading() };
    let is_unsaid = labelling.class_rule.is_none() && labelling.class_column.as_ref() != Some(&top_folder.heading);
    let classes_are_folders = is_unsaid && classes.is_some_and(|draft| draft.goes_by(&top_folder));
    let lacks_row = classes.map_or(vec![false; rows], |draft| draft.has_row.iter().map(|has_row| !has_row).collect());
    let source =
        LabelSource { sheets, open_keys, roles, classes_are_folders, problems, fault, ..LabelSource::default() };

    let mut assigned = Assigned { samples, labels, parts, lacks_row, source };
    let first_table = files.readings.first().map(|reading| reading.source.as_str());
    assigned.source.open_choice = remarks::open_choice(&assigned, first_table);
    assigned.source.offers = remarks::offers(&assigned);
    let notes = remarks::notes(&assigned, labelling);
    assigned.source.problems.extend(notes);
    assigned
}
