//! Joins a sheet through a column that the spectra have already, such as their subjects.

use super::columns::{chosen, is_in_use, is_plain_key};
use super::file_columns::COLUMNS_TRIED;
use super::link::{Link, key_in};
use super::lookup::loosely;
use crate::dataset::draft::{Draft, Meaning};
use crate::dataset::files::Files;
use crate::dataset::labelling::Labelling;
use crate::math::grouping::set_of;
use crate::read::Sheet;
use crate::samples::ColumnSource;
use crate::wording::{counted, listed, quoted};
use std::collections::BTreeMap;

/// A column of the sheet in which most rows have a value of their own.
struct Key<'a> {
    column: usize,
    heading: &'a str,
    rows_by_value: BTreeMap<String, Vec<usize>>,
}

/// The greater, the likelier that a key and a known column hold the same thing.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Merit {
    /// Their headings say so.
    is_meant: bool,
    is_of_subjects: bool,
    values_in_common: usize,
}

/// `by_name` is what the sheet finds by itself.
pub fn link(sheet: &Sheet, by_name: &Link, files: &Files, labelling: &Labelling, drafts: &[Draft]) -> Option<Link> {
    let keys = keys(sheet, labelling);
    // A name that fits several files is a fault to report, and their paths must not be a way round it.
    let known = drafts.iter().filter(|draft| !(by_name.names_any && draft.sources[0] == ColumnSource::Path));
    let mut best: Option<(Merit, Link)> = None;
    for draft in known.filter(|_| !keys.is_empty()) {
        let cells = draft.edited_cells(&files.recordings, labelling);
        let values: Vec<Option<String>> = cells.iter().map(|cell| cell.as_deref().map(comparable)).collect();
        for key in &keys {
            let Some(merit) = merit(key, draft, &values) else { continue };
            if best.as_ref().is_none_or(|(highest, _)| merit > *highest) {
                best = Some((merit, joined(sheet, key, draft, &cells)));
            }
        }
    }
    best.map(|(_, link)| link)
}

fn comparable(text: &str) -> String {
    loosely(&text.split_whitespace().collect::<Vec<_>>().join(" "))
}

fn keys<'a>(sheet: &'a Sheet, labelling: &Labelling) -> Vec<Key<'a>> {
    let chosen_key = chosen(sheet, &labelling.file_column);
    let tried = (0..sheet.headings.len()).filter(|&column| match chosen_key {
        Some(key) => column == key,
        None => column < COLUMNS_TRIED && is_in_use(sheet, column, labelling),
    });
    let keys = tried.map(|column| {
        let mut rows_by_value = BTreeMap::<String, Vec<usize>>::new();
        for (row, (_, cells)) in sheet.rows.iter().enumerate().filter(|(_, row)| row.1.len() <= sheet.headings.len()) {
            if let Some(value) = cells.get(column).and_then(|cell| key_in(cell)) {
                rows_by_value.entry(comparable(&value)).or_default().push(row);
            }
        }
        Key { column, heading: &sheet.headings[column], rows_by_value }
    });
    // A sheet may have a row for each visit, which its heading then has to show.
    keys.filter(|key| 2 * key.rows_by_value.len() > sheet.rows.len() || is_plain_key(key.heading)).collect()
}

/// `None` if they have too little in common, or what they have could be chance.
fn merit(key: &Key, known: &Draft, values: &[Option<String>]) -> Option<Merit> {
    let distinct = set_of(values.iter().flatten());
    let in_common: Vec<&&String> = distinct.iter().filter(|value| key.rows_by_value.contains_key(**value)).collect();
    let is_of_subjects = known.meaning == Some(Meaning::Subject);
    let are_headed_alike = key.heading.to_lowercase() == known.heading.to_lowercase();
    let is_meant = are_headed_alike || (is_of_subjects && is_plain_key(key.heading));
    let has_letters = in_common.iter().any(|value| value.contains(char::is_alphabetic));
    let fewer = distinct.len().min(key.rows_by_value.len());
    let is_enough = match in_common.len() {
        0 | 1 => false,
        _ if is_meant && is_of_subjects => true,
        count if is_meant || has_letters => 2 * count >= fewer,
        // Ages and row numbers match numbered subjects too, but seldom as the first column and nearly all of them.
        count => is_of_subjects && key.column == 0 && 5 * count >= 4 * fewer,
    };
    is_enough.then_some(Merit { is_meant, is_of_subjects, values_in_common: in_common.len() })
}

fn joined(sheet: &Sheet, key: &Key, known: &Draft, cells: &[Option<String>]) -> Link {
    let rows_for = |cell: &Option<String>| key.rows_by_value.get(&comparable(cell.as_ref()?)).cloned();
    let rows_of: Vec<Vec<usize>> = cells.iter().map(|cell| rows_for(cell).unwrap_or_default()).collect();
    let without_row = cells.iter().zip(&rows_of).filter(|(_, rows)| rows.is_empty());
    let without_row = Vec::from_iter(set_of(without_row.filter_map(|(cell, _)| cell.as_ref())));
    let unused_rows = sheet.rows.len() - set_of(rows_of.iter().flatten()).len();

    let mut message =
        format!("its rows are joined by {}, which matches {}.", quoted(key.heading), quoted(&known.heading));
    if !without_row.is_empty() {
        message += &format!(" It has no row for {}.", listed(&without_row));
    }
    if unused_rows > 0 {
        message += &format!(" {} no spectrum.", counted(unused_rows, "row finds", "rows find"));
    }
    let mut link =
        Link { keys: vec![key.column], rows_of, through: Some(known.key()), fits_study: true, ..Link::default() };
    link.note(sheet, message);
    link
}
