//! Joins a sheet through a column that the spectra have already, such as their subjects.

use super::choice::Candidate;
use super::columns::{chosen, is_in_use, is_plain_key};
use super::file_columns::COLUMNS_TRIED;
use super::link::{Link, key_in};
use super::lookup::loosely;
use crate::labelling::{Draft, Labelling, Meaning};
use crate::math::stats;
use crate::math::{Share, grouping::set_of};
use crate::read::Sheet;
use crate::read::table::Role;
use crate::recordings::Files;
use crate::samples::ColumnSource;
use crate::wording::{counted, listed, quoted};
use std::collections::BTreeMap;

/// Of the values that could match. A true key misses a few, for samples that failed or were never measured.
const NEARLY_AS_MANY: Share = Share::of(4, 5);
/// A key may stand twice by a slip or a repeat.
const NEARLY_UNIQUE: Share = Share::of(9, 10);

/// A column of the sheet in which most rows have a value of their own.
struct Key<'a> {
    column: usize,
    heading: &'a str,
    /// The user has named it as the column of files or of subjects.
    is_chosen: bool,
    /// Hardly a value repeats, unlike ages or other measured numbers.
    is_nearly_unique: bool,
    rows_by_value: BTreeMap<String, Vec<usize>>,
}

/// How likely it is that a key and a known column hold the same thing. Each field counts for more than all below it.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Merit {
    /// The user or the headings say so.
    is_meant: bool,
    is_of_subjects: bool,
    values_in_common: usize,
}

struct Joining<'a> {
    key: &'a Key<'a>,
    merit: Merit,
    link: Link,
}

/// An error says why the user has to choose.
pub fn link(
    Candidate { sheet, link: by_name, scope, .. }: &Candidate,
    files: &Files,
    labelling: &Labelling,
    drafts: &[Draft],
) -> Result<Option<Link>, String> {
    let keys = keys(sheet, labelling);
    // A name that fits several files is a fault to report, and their paths must not be a way round it.
    let known = drafts.iter().filter(|draft| !(by_name.names_any && draft.sources[0] == ColumnSource::Path));
    let mut joinings = Vec::new();
    for draft in known.filter(|_| !keys.is_empty()) {
        let mut cells = draft.edited_cells(&files.recordings, labelling);
        for (spectrum, cell) in cells.iter_mut().enumerate() {
            cell.take_if(|_| scope.as_ref().is_some_and(|own| own.binary_search(&spectrum).is_err()));
        }
        let values: Vec<Option<String>> = cells.iter().map(|cell| cell.as_deref().map(comparable)).collect();
        for key in &keys {
            if let Some(merit) = merit(key, draft, &values) {
                joinings.push(Joining { key, merit, link: joined(sheet, key, draft, &cells) });
            }
        }
    }
    stats::sort_by(&mut joinings, |a, b| b.merit.cmp(&a.merit));
    let mut best_first = joinings.into_iter();
    let Some(best) = best_first.next() else { return Ok(None) };
    match best_first.find(|other| other.rivals(&best)) {
        None => Ok(Some(best.link)),
        Some(rival) => Err(format!(
            "both {} and {} match the spectra's subjects, and give them other rows, so it is not used. Head the right \
             one “subject” (or give it as --subject-column on the command line).",
            quoted(best.key.heading),
            quoted(rival.key.heading)
        )),
    }
}

impl Joining<'_> {
    /// Such as a column of row numbers beside one of patients' numbers.
    fn rivals(&self, best: &Self) -> bool {
        let is_as_likely = self.merit.is_meant == best.merit.is_meant
            && NEARLY_AS_MANY.is_reached(self.merit.values_in_common, best.merit.values_in_common);
        is_as_likely && self.link.through == best.link.through && self.link.rows_of != best.link.rows_of
    }
}

fn comparable(text: &str) -> String {
    loosely(&text.split_whitespace().collect::<Vec<_>>().join(" "))
}

fn keys<'a>(sheet: &'a Sheet, labelling: &Labelling) -> Vec<Key<'a>> {
    let chosen_key = chosen(sheet, &labelling.file_column);
    let chosen_subject = chosen(sheet, &labelling.subject_column);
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
        let is_chosen = [chosen_key, chosen_subject].contains(&Some(column));
        let is_nearly_unique = NEARLY_UNIQUE.is_reached(rows_by_value.len(), sheet.rows.len());
        Key { column, heading: &sheet.headings[column], is_chosen, is_nearly_unique, rows_by_value }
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
    let is_said = are_headed_alike || (is_of_subjects && (key.is_chosen || Role::Subject.fits(key.heading)));
    let is_suggested = is_said || (is_of_subjects && is_plain_key(key.heading));
    let has_letters = in_common.iter().any(|value| value.contains(char::is_alphabetic));
    let fewer = distinct.len().min(key.rows_by_value.len());
    let is_enough = match in_common.len() {
        0 | 1 => false,
        _ if is_suggested && is_of_subjects => true,
        count if is_suggested || has_letters => 2 * count >= fewer,
        // Ages match numbered subjects too, but they repeat, and seldom match nearly all.
        count => is_of_subjects && (key.column == 0 || key.is_nearly_unique) && NEARLY_AS_MANY.is_reached(count, fewer),
    };
    is_enough.then_some(Merit { is_meant: is_said, is_of_subjects, values_in_common: in_common.len() })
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
