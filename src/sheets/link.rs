//! Which rows of a sheet belong to which spectra.

use crate::labelling::ColumnKey;
use crate::read::{Problem, Severity, Sheet};

#[derive(Default)]
pub struct Link {
    /// The sheet's columns that say whose row it is.
    pub keys: Vec<usize>,
    /// For each spectrum, the rows that mean it equally well.
    pub rows_of: Vec<Vec<usize>>,
    /// The column that the keys were found in, unless they name spectra.
    pub through: Option<ColumnKey>,
    /// Its cells give names or paths, which do not match by chance as wells and stems can.
    pub names_outright: bool,
    /// Some of its cells mean a spectrum, if not always a single one.
    pub names_any: bool,
    /// Enough of it matches to show that it is for this study.
    pub fits_study: bool,
    pub problems: Vec<Problem>,
    /// The headings among which the user is to choose its key.
    pub open_keys: Vec<String>,
}

impl Link {
    /// Those that have a row.
    pub fn spectra(&self) -> usize {
        self.rows_of.iter().filter(|rows| !rows.is_empty()).count()
    }

    pub fn note(&mut self, sheet: &Sheet, message: String) {
        self.problems.push(Problem::new(Severity::Note, &sheet.source, message));
    }
}

/// A file may be called `NA`, so only an empty cell names none.
pub fn key_in(cell: &str) -> Option<String> {
    let written = cell.trim();
    if written.starts_with('\'') {
        crate::read::table::label(written)
    } else {
        Some(written.into()).filter(|key: &String| !key.is_empty())
    }
}
