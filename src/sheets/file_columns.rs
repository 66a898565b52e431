//! Which columns of a sheet name the spectra, whatever their headings.

use super::columns::{chosen, class_columns, holds_wells, is_in_use};
use super::lookup::{Index, Whereabouts};
use super::plates::Plates;
use crate::error::{Result, fail};
use crate::labelling::Labelling;
use crate::math::grouping::set_of;
use crate::math::stats::spread_over;
use crate::read::Sheet;
use crate::read::table::Role;
use crate::wording::listed;
use std::collections::BTreeSet;

/// Columns are compared on this many rows, unless none of those finds a spectrum.
const ROWS_TRIED: usize = 100;
pub const COLUMNS_TRIED: usize = 30;

pub struct FileColumns {
    /// One, or one for each replicate where a row stands for a sample.
    pub keys: Vec<usize>,
    /// These two are as in [`super::link::Link`].
    pub names_outright: bool,
    pub names_any: bool,
}

/// The spectra that a column's cells find.
struct Reach {
    column: usize,
    spectra: BTreeSet<usize>,
    /// Cells that name a file, those that give a stem or a well, and those that fit several.
    outright: usize,
    indirect: usize,
    ambiguous: usize,
}

impl Reach {
    fn score(&self) -> usize {
        4 * self.outright + 2 * self.indirect + self.ambiguous
    }
}

pub fn find(sheet: &Sheet, labelling: &Labelling, index: &Index, plates: &Plates) -> Result<FileColumns> {
    let headings = &sheet.headings;
    let chosen_key = chosen(sheet, &labelling.file_column);
    let classes = class_columns(sheet, labelling);
    let may_be_key = |column: &usize| classes != [*column] && is_in_use(sheet, *column, labelling);
    let tried: Vec<usize> = match chosen_key {
        Some(column) => vec![column],
        None => (0..headings.len().min(COLUMNS_TRIED)).filter(may_be_key).collect(),
    };
    let found = reaches(sheet, index, plates, &tried);
    let Some(best) = found.iter().max_by_key(|reach| merit(reach, &headings[reach.column])) else {
        let by_heading =
            [Role::File, Role::Sample, Role::Subject, Role::Well].iter().find_map(|role| role.find(headings));
        let Some(column) = chosen_key.or(by_heading) else {
            fail!(
                "none of its columns ({}) names a spectrum that was read. Check that the sheet is for these files.",
                listed(headings)
            );
        };
        return Ok(FileColumns { keys: vec![column], names_outright: false, names_any: false });
    };
    let keys = with_replicate_columns(sheet, best, &found);
    Ok(FileColumns { keys, names_outright: best.outright > best.indirect + best.ambiguous, names_any: true })
}

/// Of the columns that find any spectrum.
fn reaches(sheet: &Sheet, index: &Index, plates: &Plates, columns: &[usize]) -> Vec<Reach> {
    let on_rows = |count: usize| -> Vec<Reach> {
        columns
            .iter()
            .map(|&column| reach(sheet, index, plates, column, count))
            .filter(|reach| reach.score() > 0)
            .collect()
    };
    let found = on_rows(ROWS_TRIED);
    if found.is_empty() && sheet.rows.len() > ROWS_TRIED { on_rows(sheet.rows.len()) } else { found }
}

fn reach(sheet: &Sheet, index: &Index, plates: &Plates, column: usize, rows: usize) -> Reach {
    let rows = spread_over(sheet.rows.len(), rows).map(|row| &sheet.rows[row].1);
    let keys = set_of(rows.filter_map(|cells| Some((cells.get(column)?, plates.of_row(cells)))));
    let is_well = holds_wells(sheet, column);
    let mut reach = Reach { column, spectra: BTreeSet::new(), outright: 0, indirect: 0, ambiguous: 0 };
    for (cell, plate) in keys {
        match index.find(cell, Whereabouts { plate: plate.as_deref().map(|own| (plates, own)), is_well }) {
            Ok(found) if found.entries.is_empty() => {}
            Ok(found) => {
                *if found.is_indirect() { &mut reach.indirect } else { &mut reach.outright } += 1;
                reach.spectra.extend(found.entries);
            }
            Err(_) => reach.ambiguous += 1,
        }
    }
    reach
}

/// A column of running numbers can match by chance, so a heading that says "file" or "sample" wins a near tie.
fn merit(reach: &Reach, heading: &str) -> (usize, std::cmp::Reverse<usize>) {
    let weight = if Role::File.fits(heading) {
        100
    } else if Role::Sample.fits(heading) {
        3
    } else {
        2
    };
    (weight * reach.score(), std::cmp::Reverse(reach.column))
}

fn with_replicate_columns(sheet: &Sheet, best: &Reach, found: &[Reach]) -> Vec<usize> {
    let mut keys = vec![best.column];
    let mut covered = best.spectra.clone();
    for other in found {
        let is_alike =
            is_sibling(&sheet.headings[other.column], &sheet.headings[best.column]) || 2 * other.score() > best.score();
        let adds_spectra = !other.spectra.is_empty() && other.spectra.is_disjoint(&covered);
        if is_alike && adds_spectra && names_files(sheet, other.column, best.column) {
            keys.push(other.column);
            covered.extend(&other.spectra);
        }
    }
    keys.sort_unstable();
    keys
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
