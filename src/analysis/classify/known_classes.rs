//! Where a run's known classes come from, and why they may give no score.

use crate::dataset::{Dataset, Labelling};
use crate::math::grouping::set_of;
use crate::model::Model;
use crate::read::table::{TableReading, Use};
use crate::read::{Problem, Severity, Sheet};
use crate::wording::listed;

/// With the classes taken from the sheet's column that they stood in for training, unless the user chose another.
pub fn as_in_training(model: &Model, dataset: &Dataset) -> Option<Dataset> {
    let wanted = model.precedent.class_column.as_ref().filter(|_| dataset.labelling.class_column.is_none())?;
    let is_wanted = |heading: &String| heading.eq_ignore_ascii_case(wanted);
    let is_offered = dataset.files.sheets.iter().flat_map(|sheet| &sheet.headings).any(is_wanted);
    let is_in_use = dataset.label_source.class_column.as_ref().is_some_and(is_wanted);
    (is_offered && !is_in_use)
        .then(|| dataset.relabelled(Labelling { class_column: Some(wanted.clone()), ..dataset.labelling.clone() }))
}

/// Those of a sheet that hold any of the model's classes, and all that a table has to spare, whose cells are not kept.
pub fn label_columns(model: &Model, dataset: &Dataset) -> Vec<String> {
    let of_sheets = dataset.files.sheets.iter().flat_map(|sheet| columns_with_classes(sheet, model));
    let lines = dataset.files.readings.iter().flat_map(TableReading::label_lines);
    let could_hold_classes = lines.filter(|line| {
        let is_spare = line.role == Use::NotUsed && !line.heading.is_empty();
        let has_words = line.first_cells.iter().any(|cell| cell.parse::<f64>().is_err());
        let shows_a_class = line.first_cells.iter().any(|cell| model.classes.contains(cell));
        line.role == Use::Class || shows_a_class || (is_spare && has_words)
    });
    set_of(of_sheets.chain(could_hold_classes.map(|line| &line.heading))).into_iter().cloned().collect()
}

fn columns_with_classes<'a>(sheet: &'a Sheet, model: &Model) -> Vec<&'a String> {
    let holds_a_class = |column: usize| {
        let mut cells = sheet.rows.iter().filter_map(|(_, cells)| cells.get(column));
        cells.any(|cell| model.classes.iter().any(|class| class == cell.trim()))
    };
    sheet.headings.iter().zip(0..).filter(|&(_, column)| holds_a_class(column)).map(|(heading, _)| heading).collect()
}

/// The distinct labels of a run, by whether they are classes of the model.
struct Labels<'a> {
    known: Vec<&'a String>,
    unknown: Vec<&'a String>,
}

impl<'a> Labels<'a> {
    fn of(model: &Model, dataset: &'a Dataset) -> Self {
        let given = set_of(dataset.measurements.iter().filter_map(|one| one.labels.class.as_ref()));
        let (known, unknown) = given.into_iter().partition(|class| model.classes.contains(class));
        Self { known, unknown }
    }
}

/// For a run with no score. `None` if nothing suggests that one was expected.
pub fn why_no_score(model: &Model, dataset: &Dataset, label_columns: &[String]) -> Option<String> {
    let Labels { known, unknown } = Labels::of(model, dataset);
    let others: Vec<&String> =
        label_columns.iter().filter(|&column| Some(&**column) != dataset.class_column()).collect();
    let has_labels = !unknown.is_empty() && !dataset.label_source.classes_are_folders;
    let fault = dataset.label_source.problems.iter().find(|problem| problem.severity == Severity::Unreadable);
    let reason = match known.len() {
        2.. => return Some("Every labelled subject was refused or left out.".into()),
        1 => format!("The labels cover only the class {}, and a score needs two.", listed(&known)),
        0 if has_labels => {
            format!("The labels are {}, but the model's classes are {}.", listed(&unknown), listed(&model.classes))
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
pub fn note_on_score(model: &Model, dataset: &Dataset) -> Option<Problem> {
    let Labels { known, unknown } = Labels::of(model, dataset);
    let source = &dataset.label_source;
    if known.is_empty() && (unknown.is_empty() || source.classes_are_folders) {
        None
    } else if !unknown.is_empty() {
        Some(source.note(format!(
            "spectra labelled {} are not scored, since the model's classes are {}. Spell them alike if they are the same.",
            listed(&unknown),
            listed(&model.classes)
        )))
    } else if known.len() < model.classes.len() {
        Some(source.note(format!(
            "the labels cover only {}. A score needs two classes, and says nothing of any that is absent.",
            listed(&known)
        )))
    } else {
        None
    }
}
