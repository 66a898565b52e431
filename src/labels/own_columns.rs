//! The columns that need no sheet: a table's own labels, what the files record, and the parts of their paths.

use crate::labelling::{Draft, Labelling, Meaning, Rule, Source};
use crate::math::grouping::set_of;
use crate::read::table::{Role, TableReading, Use};
use crate::read::{Well, path};
use crate::recordings::Files;
use crate::samples::ColumnSource;
use crate::spectrum::{Origin, WELL};

/// Folders and parts of a name further along than this get no column.
const MOST_PARTS: i32 = 8;

fn column(files: &Files, source: ColumnSource, heading: &str, cell: &dyn Fn(&Origin) -> Option<String>) -> Draft {
    Draft::new(source, heading, files.recordings.iter().map(|recording| cell(&recording.origin)).collect())
}

fn origins(files: &Files) -> impl Iterator<Item = &Origin> {
    files.recordings.iter().map(|recording| &recording.origin)
}

pub fn of_tables(files: &Files, labelling: &Labelling) -> Vec<Draft> {
    let heading_of = |role: Use, usual: &'static str| {
        let mut lines = files.readings.iter().flat_map(TableReading::label_lines);
        lines.find(|line| line.role == role).map_or(usual, |line| &line.heading)
    };
    let with_meaning = |meaning: Option<Meaning>, heading: &str, cell: &dyn Fn(&Origin) -> Option<String>| Draft {
        meaning: meaning.filter(|_| !labelling.is_unused(heading)),
        ..column(files, ColumnSource::Table, heading, cell)
    };
    let mut drafts = vec![
        with_meaning(Some(Meaning::Class), heading_of(Use::Class, "class"), &|one| one.labels.class.clone()),
        with_meaning(Some(Meaning::Subject), heading_of(Use::Subject, "subject"), &|one| one.labels.subject.clone()),
        with_meaning(Some(Meaning::Batch), heading_of(Use::Batch, "batch"), &|one| one.labels.batch.clone()),
    ];
    for heading in set_of(origins(files).flat_map(|one| one.labels.conditions.keys())) {
        drafts
            .push(with_meaning(Some(Meaning::Condition), heading, &|one| one.labels.conditions.get(heading).cloned()));
    }
    // A table that has several headings for classes takes none of them.
    let has_classes = !drafts[0].is_empty();
    let is_set_aside = |heading: &str| files.readings.iter().any(|one| one.options.use_of(heading).is_some());
    for heading in set_of(origins(files).flat_map(|one| one.labels.further.keys())) {
        let could_be_class = !has_classes && Role::Class.fits(heading) && !is_set_aside(heading);
        let meaning = could_be_class.then_some(Meaning::Class);
        drafts.push(with_meaning(meaning, heading, &|one| one.labels.further.get(heading).cloned()));
    }
    drafts.retain(|draft| !draft.is_empty());
    drafts
}

pub fn recorded(files: &Files) -> Vec<Draft> {
    let source = ColumnSource::Recorded;
    let mut drafts = vec![
        column(files, source.clone(), "date", &|one| one.date.clone()),
        column(files, source.clone(), WELL, &|one| Some(Well::of(one)?.to_string())),
    ];
    for name in set_of(origins(files).flat_map(|one| one.conditions.keys())).into_iter().filter(|name| *name != WELL) {
        drafts.push(column(files, source.clone(), name, &|one| one.conditions.get(name).cloned()));
    }
    drafts.retain(|draft| !draft.is_empty());
    drafts
}

pub fn by_rule(files: &Files, rule: &Rule) -> Draft {
    let root = files.root().len();
    column(files, ColumnSource::Path, &rule.heading(), &|one| rule.label(&one.source[root..], &one.name))
}

/// Each folder, file and part of the name that varies, followed by the pieces of it that group the spectra.
pub fn of_paths(files: &Files) -> Vec<Draft> {
    let folders = (1..=MOST_PARTS).map(|position| Rule::new(Source::Folder, position));
    let name_parts = (1..=MOST_PARTS).map(|position| Rule::new(Source::NamePart, position));
    let mut drafts = Vec::new();
    for rule in folders.chain([Rule::new(Source::File, 1)]).chain(name_parts) {
        let part = by_rule(files, &rule);
        let is_whole_file = rule.source == Source::File;
        if distinct(&part) > 1 && (!is_whole_file || groups_spectra(&part)) {
            let pieces = if is_whole_file { Vec::new() } else { pieces_of(&part) };
            drafts.push(part);
            drafts.extend(pieces);
        }
    }
    drafts
}

fn distinct(draft: &Draft) -> usize {
    set_of(draft.cells.iter().flatten()).len()
}

fn groups_spectra(draft: &Draft) -> bool {
    (2..draft.cells.iter().flatten().count()).contains(&distinct(draft))
}

fn pieces_of(part: &Draft) -> Vec<Draft> {
    let has_marks = part.cells.iter().flatten().any(|cell| !cell.chars().all(char::is_alphanumeric));
    let split: Vec<Vec<&str>> =
        part.cells.iter().map(|cell| pieces(cell.as_deref().unwrap_or(""), has_marks)).collect();
    let columns = (0..MOST_PARTS as usize).map(|place| {
        let cells = split.iter().map(|pieces| pieces.get(place).map(ToString::to_string)).collect();
        Draft::new(ColumnSource::Path, &format!("{} piece {}", part.heading, place + 1), cells)
    });
    columns.filter(|piece| groups_spectra(piece) && piece.cells != part.cells).collect()
}

/// `D1 (2x1)` is cut at its marks, and `case12`, which has none, where letters meet digits.
fn pieces(text: &str, at_marks: bool) -> Vec<&str> {
    if at_marks {
        return text.split(|letter: char| !letter.is_alphanumeric()).filter(|piece| !piece.is_empty()).collect();
    }
    let mut pieces = Vec::new();
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let end = rest.find(|letter: char| letter.is_numeric() != first.is_numeric()).unwrap_or(rest.len());
        pieces.push(&rest[..end]);
        rest = &rest[end..];
    }
    pieces
}

/// Folders that hold one sample each, or that an instrument named, are no classes.
pub fn could_be_classes(folders: &Draft) -> bool {
    let names = set_of(folders.cells.iter().flatten());
    (2..=folders.cells.len() / 2).contains(&names.len()) && !names.iter().any(|name| path::is_named_by_instrument(name))
}
