//! What each column of a sample sheet means: by the user's word, by its heading, or by its content.

use super::lookup::Index;
use crate::dataset::labelling::Labelling;
use crate::error::{Result, fail};
use crate::math::grouping::set_of;
use crate::math::stats::spread_over;
use crate::read::Sheet;
use crate::read::table::{Role, condition_name, is_condition, label};
use crate::wording::{listed, quoted};
use std::collections::{BTreeMap, BTreeSet};

/// Columns are compared on this many rows, unless none of those finds a spectrum.
const ROWS_TRIED: usize = 100;
const COLUMNS_TRIED: usize = 30;

pub struct SheetColumns {
    /// One, or one for each replicate where a row stands for a sample.
    pub files: Vec<usize>,
    pub class: Option<usize>,
    pub subject: Option<usize>,
    pub batch: Option<usize>,
    pub inclusion: Option<usize>,
    /// Further facts about measuring, by the name that each goes under.
    pub conditions: BTreeMap<String, usize>,
}

/// The spectra that a column's cells find.
struct Reach {
    column: usize,
    spectra: BTreeSet<usize>,
    /// Cells that name a file outright count twice as much as those that give a stem or a well.
    score: usize,
}

impl SheetColumns {
    pub fn of(sheet: &Sheet, labelling: &Labelling, index: &Index) -> Result<Self> {
        let headings = &sheet.headings;
        let class = match chosen(headings, &labelling.class_column)? {
            None => only(headings, Role::Class, "class")?,
            found => found,
        };
        let files = match chosen(headings, &labelling.file_column)? {
            Some(column) => vec![column],
            None => file_columns(sheet, index, class)?,
        };
        let subject = match chosen(headings, &labelling.subject_column)? {
            None => subject_column(sheet, &files, class),
            found => found,
        };
        // Every such column is tested against the classes, so it matters little which one is called the batch.
        let batch = chosen(headings, &labelling.batch_column)?
            .or(Role::Batch.find(headings))
            .filter(|&column| Some(column) != class);
        let is_free = |column: usize| ![class, subject, batch].contains(&Some(column));
        let conditions =
            headings.iter().enumerate().filter(|&(column, heading)| is_free(column) && is_condition(heading));
        let conditions = conditions.map(|(column, heading)| (condition_name(heading), column)).collect();
        Ok(Self {
            files,
            class,
            subject,
            batch,
            inclusion: Role::Inclusion.find(headings).filter(|&column| is_free(column)),
            conditions,
        })
    }

    /// Says so where the headings alone did not tell which column names the spectra.
    pub fn remark(&self, sheet: &Sheet) -> Option<String> {
        let names: Vec<&String> = self.files.iter().map(|&column| &sheet.headings[column]).collect();
        let is_plain = matches!(names[..], [only] if [Role::File, Role::Sample, Role::Subject, Role::Well].iter().any(|role| role.fits(only)));
        (!is_plain).then(|| match names[..] {
            [only] if only.is_empty() => "its rows are matched to the spectra by the column with no heading.".into(),
            _ => format!("its rows are matched to the spectra by {}.", listed(&names)),
        })
    }
}

fn chosen(headings: &[String], wanted: &Option<String>) -> Result<Option<usize>> {
    let Some(wanted) = wanted else { return Ok(None) };
    match headings.iter().position(|heading| heading.to_lowercase() == wanted.to_lowercase()) {
        None => fail!("it has no column {}. Choose one of {}.", quoted(wanted), listed(headings)),
        found => Ok(found),
    }
}

fn only(headings: &[String], role: Role, what: &str) -> Result<Option<usize>> {
    let columns = role.candidates(headings);
    if columns.len() > 1 {
        let names: Vec<_> = columns.iter().map(|&column| &headings[column]).collect();
        fail!(
            "the columns {} could each hold the {what}. Choose the {what} column (--{what}-column on the command line).",
            listed(&names)
        );
    }
    Ok(columns.first().copied())
}

pub fn names_any_spectrum(sheet: &Sheet, index: &Index) -> bool {
    !reaches(sheet, index).is_empty()
}

/// Of the columns that find any spectrum.
fn reaches(sheet: &Sheet, index: &Index) -> Vec<Reach> {
    let on_rows = |count: usize| -> Vec<Reach> {
        let columns = 0..sheet.headings.len().min(COLUMNS_TRIED);
        columns.map(|column| reach(sheet, index, column, count)).filter(|reach| reach.score > 0).collect()
    };
    let found = on_rows(ROWS_TRIED);
    if found.is_empty() && sheet.rows.len() > ROWS_TRIED { on_rows(sheet.rows.len()) } else { found }
}

fn reach(sheet: &Sheet, index: &Index, column: usize, rows: usize) -> Reach {
    let cells = spread_over(sheet.rows.len(), rows).filter_map(|row| sheet.rows[row].1.get(column));
    let mut reach = Reach { column, spectra: BTreeSet::new(), score: 0 };
    for cell in set_of(cells) {
        match index.find(cell, None) {
            Ok(found) if found.entries.is_empty() => {}
            Ok(found) => {
                reach.score += if found.is_indirect() { 1 } else { 2 };
                reach.spectra.extend(found.entries);
            }
            Err(_) => reach.score += 1,
        }
    }
    reach
}

fn file_columns(sheet: &Sheet, index: &Index, class: Option<usize>) -> Result<Vec<usize>> {
    let headings = &sheet.headings;
    let mut found = reaches(sheet, index);
    found.retain(|reach| Some(reach.column) != class);
    // A column of running numbers can match by chance, so a heading that says "file" or "sample" wins a near tie.
    let merit = |reach: &Reach| {
        let heading = &headings[reach.column];
        let weight = if Role::File.fits(heading) {
            100
        } else if Role::Sample.fits(heading) {
            3
        } else {
            2
        };
        (weight * reach.score, std::cmp::Reverse(reach.column))
    };
    let Some(best) = found.iter().max_by_key(|reach| merit(reach)) else {
        let by_heading =
            [Role::File, Role::Sample, Role::Subject, Role::Well].iter().find_map(|role| role.find(headings));
        let Some(column) = by_heading else {
            fail!(
                "none of its columns ({}) names a spectrum that was read. Check that the sheet is for these files.",
                listed(headings)
            );
        };
        return Ok(vec![column]);
    };
    let mut files = vec![best.column];
    let mut covered = best.spectra.clone();
    for other in found
        .iter()
        .filter(|other| is_sibling(&headings[other.column], &headings[best.column]) || 2 * other.score > best.score)
    {
        if !other.spectra.is_empty()
            && other.spectra.is_disjoint(&covered)
            && names_files(sheet, other.column, best.column)
        {
            files.push(other.column);
            covered.extend(&other.spectra);
        }
    }
    files.sort_unstable();
    Ok(files)
}

/// Such as "Run 1" and "Run 2".
fn is_sibling(one: &str, other: &str) -> bool {
    let start = |heading: &str| heading.trim_end_matches(|letter: char| !letter.is_alphabetic()).to_lowercase();
    start(one) == start(other)
}

/// Small numbers in another column may match other files by chance.
fn names_files(sheet: &Sheet, column: usize, beside: usize) -> bool {
    let mut cells = sheet.rows.iter().filter_map(|(_, cells)| cells.get(column));
    is_sibling(&sheet.headings[column], &sheet.headings[beside]) || cells.any(|cell| cell.contains(char::is_alphabetic))
}

/// Of several candidates, the one whose values repeat most, since a running number groups nothing.
fn subject_column(sheet: &Sheet, files: &[usize], class: Option<usize>) -> Option<usize> {
    let fitting = |role: Role| -> Vec<usize> {
        let columns = (0..sheet.headings.len()).filter(|&column| role.fits(&sheet.headings[column]));
        columns.filter(|&column| Some(column) != class && (role == Role::Subject || !files.contains(&column))).collect()
    };
    let documented = sheet
        .headings
        .iter()
        .position(|heading| heading.eq_ignore_ascii_case("subject"))
        .filter(|&column| Some(column) != class);
    let distinct = |&column: &usize| {
        let values = set_of(sheet.rows.iter().filter_map(|(_, cells)| label(cells.get(column)?)));
        if values.len() > 1 { values.len() } else { usize::MAX }
    };
    let names_its_files = files.iter().any(|&column| Role::Sample.fits(&sheet.headings[column]));
    let by_sample = || {
        fitting(Role::Sample)
            .into_iter()
            .min_by_key(distinct)
            .filter(|column| !names_its_files || distinct(column) < sheet.rows.len())
    };
    documented.or_else(|| fitting(Role::Subject).into_iter().min_by_key(distinct)).or_else(by_sample)
}
