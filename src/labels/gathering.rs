//! Gathers the columns of all sources, and gives each a name of its own.

use super::{measured, own_columns};
use crate::labelling::{Draft, Labelling, Meaning, Rule};
use crate::math::stats;
use crate::read::{Problem, path};
use crate::recordings::Files;
use crate::samples::{Column, ColumnName, ColumnSource, Samples};
use crate::sheets::{self, Joined};

pub struct Gathered {
    /// The weightiest first.
    pub drafts: Vec<Draft>,
    /// One for each draft.
    pub names: Vec<String>,
    /// The paths of those in use.
    pub sheets: Vec<String>,
    pub open_keys: Vec<String>,
    pub problems: Vec<Problem>,
}

pub fn gather(files: &Files, labelling: &Labelling) -> Gathered {
    let mut drafts = own_columns::of_tables(files, labelling);
    drafts.extend(own_columns::recorded(files));
    drafts.extend(own_columns::of_paths(files));
    let top_folder = Rule::top_folder().heading();
    if let Some(folders) = drafts.iter_mut().find(|draft| draft.heading == top_folder) {
        folders.meaning = own_columns::could_be_classes(folders).then_some(Meaning::Class);
    }
    for rule in [&labelling.class_rule, &labelling.subject_rule, &labelling.batch_rule].into_iter().flatten() {
        let mut by_rule = own_columns::by_rule(files, rule);
        by_rule.meaning = (Some(rule) == labelling.subject_rule.as_ref()).then_some(Meaning::Subject);
        drafts.retain(|draft| !draft.goes_by(&by_rule.key()));
        drafts.push(by_rule);
    }
    for key in labelling.typed.iter().map(|edits| &edits.column).filter(|key| key.source == ColumnSource::Typed) {
        if !drafts.iter().any(|draft| draft.goes_by(key)) {
            drafts.push(typed_column(&key.heading, files.recordings.len()));
        }
    }
    let has_classes = labelling.class_rule.is_some() || drafts.iter().any(|one| one.meaning == Some(Meaning::Class));
    let mut problems = Vec::new();
    let Joined { sheets, open_keys } = sheets::join_all(files, labelling, has_classes, &mut drafts, &mut problems);
    // No sheet is joined through these.
    drafts.extend(measured::columns(files, labelling));
    stats::sort_by(&mut drafts, |a, b| a.standing.cmp(&b.standing));
    Gathered { names: names(&drafts), drafts, sheets, open_keys, problems }
}

fn typed_column(heading: &str, rows: usize) -> Draft {
    let meaning = match heading {
        "class" => Some(Meaning::Class),
        "subject" => Some(Meaning::Subject),
        "batch" => Some(Meaning::Batch),
        _ => None,
    };
    Draft { meaning, ..Draft::new(ColumnSource::Typed, heading, vec![None; rows]) }
}

/// A heading that is taken gets its source added: `class (plate2.csv)`.
fn names(drafts: &[Draft]) -> Vec<String> {
    let mut taken = std::collections::BTreeSet::new();
    let named = drafts.iter().map(|Draft { heading, sources, .. }| {
        let source = match &sources[0] {
            ColumnSource::Sheet(sheet) => path::file_name(sheet),
            ColumnSource::Table => "table",
            ColumnSource::Path => "path",
            ColumnSource::Recorded => "recorded",
            ColumnSource::Measured => "measured",
            ColumnSource::Typed => "typed",
        };
        let numbered = (2..=drafts.len()).map(|number| format!("{heading} ({source}, {number})"));
        let mut names = [heading.clone(), format!("{heading} ({source})")].into_iter().chain(numbered);
        names.find(|name| taken.insert(name.to_lowercase())).unwrap_or_default()
    });
    named.collect()
}

impl Gathered {
    /// With the user's edits.
    pub fn samples(&self, files: &Files, labelling: &Labelling) -> Samples {
        let columns = self.drafts.iter().zip(&self.names).map(|(draft, name)| {
            let naming =
                ColumnName { name: name.clone(), heading: draft.heading.clone(), sources: draft.sources.clone() };
            Column::new(naming, &draft.edited_cells(&files.recordings, labelling), labelling.date_order)
        });
        Samples { columns: columns.collect() }
    }
}
