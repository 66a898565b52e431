//! Where a run's known classes come from, and why they may give no score.

use crate::dataset::Dataset;
use crate::math::grouping::set_of;
use crate::model::Model;
use crate::read::{Problem, Severity};
use crate::samples::{ClassMaking, Column};
use crate::wording::listed;

/// The classes that a model or a library knows, and where they came from.
pub struct Taught<'a> {
    pub classes: &'a [String],
    pub class_column: Option<&'a String>,
    pub class_making: &'a ClassMaking,
    /// No run is expected to hold all of a library's classes.
    pub is_library: bool,
}

impl<'a> Taught<'a> {
    pub fn of(model: &'a Model) -> Self {
        let precedent = &model.precedent;
        Self {
            classes: &model.classes,
            class_column: precedent.class_column.as_ref(),
            class_making: &precedent.class_making,
            is_library: false,
        }
    }

    /// With the classes taken from the column that they stood in for training, and merged or cut as they were there,
    /// unless the user says otherwise.
    pub fn as_in_training(&self, dataset: &Dataset) -> Option<Dataset> {
        let mut labelling = dataset.labelling.clone();
        let wanted = self.class_column.filter(|_| labelling.class_column.is_none());
        let offered =
            wanted.and_then(|name| dataset.samples.column(name).ok()).filter(|one| one.is_from_sheet_or_table());
        if let Some(column) = offered {
            labelling.class_column = Some(column.name.clone());
        }
        let making = self.class_making;
        let fits_outcome = offered.or(dataset.outcome()).is_some_and(|outcome| making.check(outcome).is_ok());
        if fits_outcome && labelling.question.classes == ClassMaking::default() {
            labelling.question.classes = making.clone();
        }
        (labelling != dataset.labelling).then(|| dataset.relabelled(labelling))
    }
}

/// Those that give any spectrum one of the model's classes, and the one in use.
pub fn label_columns(taught: &Taught, dataset: &Dataset) -> Vec<String> {
    let making = taught.class_making;
    let could_hold_classes = |column: &&Column| {
        let is_in_use = dataset.outcome().is_some_and(|outcome| outcome.name == column.name);
        let made = making.classes(column).into_iter().flatten().filter(|_| making.check(column).is_ok());
        let written = column.levels.iter().map(|level| level.text.clone());
        is_in_use || made.chain(written).any(|class| taught.classes.contains(&class))
    };
    let columns = dataset.samples.columns.iter().filter(|column| column.is_from_sheet_or_table());
    set_of(columns.filter(could_hold_classes).map(|column| &column.name)).into_iter().cloned().collect()
}

/// The distinct labels of a run, by whether they are classes of the model.
struct Labels<'a> {
    known: Vec<&'a String>,
    unknown: Vec<&'a String>,
}

impl<'a> Labels<'a> {
    fn of(taught: &Taught, dataset: &'a Dataset) -> Self {
        let given = set_of(dataset.measurements.iter().filter_map(|one| one.labels.class.as_ref()));
        let (known, unknown) = given.into_iter().partition(|class| taught.classes.contains(class));
        Self { known, unknown }
    }
}

/// For a run with no score. `None` if nothing suggests that one was expected.
pub fn why_no_score(taught: &Taught, dataset: &Dataset, label_columns: &[String]) -> Option<String> {
    let Labels { known, unknown } = Labels::of(taught, dataset);
    let others: Vec<&String> =
        label_columns.iter().filter(|&column| Some(&**column) != dataset.class_column()).collect();
    let has_labels = !unknown.is_empty() && !dataset.label_source.classes_are_folders;
    let source = &dataset.label_source;
    let fault =
        source.problems.iter().chain(&source.open_choice).find(|problem| problem.severity == Severity::Unreadable);
    let reason = match known.len() {
        2.. => return Some("Every labelled subject was refused or left out.".into()),
        1 => format!("The labels cover only the class {}, and a score needs two.", listed(&known)),
        0 if has_labels => {
            format!("The labels are {}, but the model's classes are {}.", listed(&unknown), listed(taught.classes))
        }
        0 if !others.is_empty() && dataset.class_column().is_none() => "No column is known to hold the classes.".into(),
        0 => match (fault, dataset.files.sheets.first()) {
            (Some(Problem { source, message, .. }), _) => format!("{source}: {message}"),
            (None, Some(sheet)) => format!("{} gives none of these spectra one of the model's classes.", sheet.source),
            (None, None) => return None,
        },
    };
    Some(match others[..] {
        [] => reason,
        _ => format!("{reason} The true classes may be in {}: choose the column to score by.", listed(&others)),
    })
}

/// Says so if some labels are none of the model's classes, or a score leaves out some of those.
pub fn note_on_score(taught: &Taught, dataset: &Dataset) -> Option<Problem> {
    let Labels { known, unknown } = Labels::of(taught, dataset);
    let source = &dataset.label_source;
    if known.is_empty() && (unknown.is_empty() || source.classes_are_folders) {
        None
    } else if !unknown.is_empty() {
        Some(source.note(format!(
            "spectra labelled {} are not scored, since the model's classes are {}. Spell them alike if they are the same.",
            listed(&unknown),
            listed(taught.classes)
        )))
    } else if known.len() < taught.classes.len() && !taught.is_library {
        Some(source.note(format!(
            "the labels cover only {}. A score needs two classes, and says nothing of any that is absent.",
            listed(&known)
        )))
    } else {
        None
    }
}
