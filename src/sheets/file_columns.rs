//! Which columns of a sheet name the spectra, whatever their headings.

use super::columns::{chosen, class_columns, holds_wells, is_in_use};
use super::link::key_in;
use super::lookup::{Index, Match, Whereabouts};
use super::plates::Plates;
use crate::error::Result;
use crate::labelling::Labelling;
use crate::math::stats::spread_over;
use crate::read::Sheet;
use crate::read::table::Role;
use std::cmp::Reverse;
use std::collections::BTreeSet;

/// Columns are compared on this many rows, unless none of those finds a spectrum.
const ROWS_TRIED: usize = 100;
pub const COLUMNS_TRIED: usize = 30;
/// What a cell counts for its column. A stem or a well is met by chance more easily than a name, and a cell that fits
/// several spectra labels none.
const FOR_A_NAME: usize = 4;
const FOR_A_STEM_OR_WELL: usize = 2;
const FOR_SEVERAL: usize = 1;
/// A column that counts for less than one such part of the best is no rival to it.
const PARTS_OF_THE_BEST: usize = 4;

/// Looks the cells of a sheet up among the spectra.
pub struct Finder<'a> {
    pub sheet: &'a Sheet,
    pub index: &'a Index<'a>,
    plates: Plates,
}

/// The spectra that a column's cells find.
pub struct Reach {
    pub column: usize,
    spectra: BTreeSet<usize>,
    /// Cells that name a file, those that give a stem or a well, and those that fit several.
    outright: usize,
    indirect: usize,
    ambiguous: usize,
}

impl Reach {
    fn score(&self) -> usize {
        FOR_A_NAME * self.outright + FOR_A_STEM_OR_WELL * self.indirect + FOR_SEVERAL * self.ambiguous
    }

    pub fn names_outright(&self) -> bool {
        self.outright > self.indirect + self.ambiguous
    }

    pub fn could_rival(&self, best: &Self) -> bool {
        self.column != best.column && !self.spectra.is_empty() && PARTS_OF_THE_BEST * self.score() >= best.score()
    }
}

impl<'a> Finder<'a> {
    pub fn new(sheet: &'a Sheet, labelling: &Labelling, index: &'a Index) -> Self {
        Self { sheet, index, plates: Plates::of(sheet, labelling, index.origins) }
    }

    /// Gives what a row's cell there finds, unless it is empty.
    pub fn in_column(&self, column: usize) -> impl Fn(usize) -> Option<Result<Match>> {
        let is_well = holds_wells(self.sheet, column);
        move |row: usize| {
            let cells = &self.sheet.rows[row].1;
            let plate = self.plates.of_row(cells);
            let whereabouts = Whereabouts { plate: plate.as_deref().map(|own| (&self.plates, own)), is_well };
            Some(self.index.find(&key_in(cells.get(column)?)?, whereabouts))
        }
    }

    /// The same for the number in a cell, without the letters before it.
    pub fn by_number_in(&self, column: usize) -> impl Fn(usize) -> Option<Result<Match>> {
        move |row: usize| {
            let key = key_in(self.sheet.rows[row].1.get(column)?)?;
            let number = &key[key.find(|letter: char| letter.is_ascii_digit())?..];
            Some(self.index.find(number, Whereabouts::default()))
        }
    }

    /// Of the columns that find any spectrum.
    pub fn reaches(&self, labelling: &Labelling) -> Vec<Reach> {
        let sheet = self.sheet;
        let classes = class_columns(sheet, labelling);
        let may_be_key = |column: &usize| classes != [*column] && is_in_use(sheet, *column, labelling);
        let tried: Vec<usize> = match chosen(sheet, &labelling.file_column) {
            Some(column) => vec![column],
            None => (0..sheet.headings.len().min(COLUMNS_TRIED)).filter(may_be_key).collect(),
        };
        let found = self.reaches_on(&tried, ROWS_TRIED);
        if found.is_empty() && sheet.rows.len() > ROWS_TRIED {
            self.reaches_on(&tried, sheet.rows.len())
        } else {
            found
        }
    }

    fn reaches_on(&self, columns: &[usize], rows: usize) -> Vec<Reach> {
        columns.iter().map(|&column| self.reach(column, rows)).filter(|reach| reach.score() > 0).collect()
    }

    fn reach(&self, column: usize, rows: usize) -> Reach {
        let mut reach = Reach { column, spectra: BTreeSet::new(), outright: 0, indirect: 0, ambiguous: 0 };
        let mut seen = BTreeSet::new();
        let is_new = |row: &usize| {
            let cells = &self.sheet.rows[*row].1;
            seen.insert((cells.get(column), self.plates.of_row(cells)))
        };
        for found in spread_over(self.sheet.rows.len(), rows).filter(is_new).filter_map(self.in_column(column)) {
            match found {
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
}

pub fn likeliest<'a>(sheet: &Sheet, found: &'a [Reach]) -> Option<&'a Reach> {
    found.iter().max_by_key(|reach| (weight_of(&sheet.headings[reach.column]) * reach.score(), Reverse(reach.column)))
}

/// A column of running numbers can match by chance. So "file" wins with any match, and "sample" or "patient" a near tie.
fn weight_of(heading: &str) -> usize {
    let weights = [(Role::File, 200), (Role::Sample, 6), (Role::Subject, 5)];
    weights.iter().find(|(role, _)| role.fits(heading)).map_or(4, |&(_, weight)| weight)
}

/// One column, or one for each replicate where a row stands for a sample.
pub fn with_replicate_columns(sheet: &Sheet, best: &Reach, found: &[Reach]) -> Vec<usize> {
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
