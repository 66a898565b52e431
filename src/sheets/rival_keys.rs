//! Two columns can both name the spectra, and give them other rows: patients 1 to 60 beside an order of 1 to 60, or
//! patients A1 to D12 beside wells. The one that fits clearly better is meant. Otherwise only the user knows.

use super::file_columns::Finder;
use super::lookup::Match;
use crate::math::grouping::set_of;
use crate::read::table::Role;
use std::collections::{BTreeMap, BTreeSet};

/// A column that fits less than this share as well as another is not meant. Some files or rows are always missing.
const AS_LIKELY: f64 = 0.8;
/// Two columns say the same if they give no more of the spectra other rows.
const STRAY_MATCHES: f64 = 0.1;

/// What one column makes of all rows.
struct Reading {
    column: usize,
    rows_by_spectrum: BTreeMap<usize, BTreeSet<usize>>,
    /// The share of the spectra that it finds, times the share of its cells that find any.
    fit: f64,
}

/// The column that is meant, or else those among which the user must choose. `likeliest` is by its heading.
pub fn settle(finder: &Finder, likeliest: usize, others: &[usize]) -> Result<usize, Vec<usize>> {
    let heading = |column: usize| finder.sheet.headings[column].as_str();
    let others: Vec<usize> =
        others.iter().copied().filter(|&other| !outranks(heading(likeliest), heading(other))).collect();
    if others.is_empty() && !Role::Order.fits(heading(likeliest)) {
        return Ok(likeliest);
    }
    let first = Reading::of(finder, likeliest);
    let mut readings: Vec<Reading> = others.into_iter().map(|column| Reading::of(finder, column)).collect();
    readings.retain(|other| other.contradicts(&first));
    readings.insert(0, first);
    let best_fit = readings.iter().map(|reading| reading.fit).fold(0.0, f64::max);
    readings.retain(|reading| reading.fit >= AS_LIKELY * best_fit);
    match &readings[..] {
        [only] if !Role::Order.fits(heading(only.column)) => Ok(only.column),
        // Any numbered files fit an order, so nothing else may explain their numbers.
        [only] if only.fit == 1.0 && !could_be_numbers_of_samples(finder, only) => Ok(only.column),
        _ => Err(readings.iter().map(|reading| reading.column).collect()),
    }
}

/// As when the files of patients `P01` to `P24` are called `01` to `24`.
fn could_be_numbers_of_samples(finder: &Finder, by_order: &Reading) -> bool {
    let names_samples = |heading: &String| Role::Subject.fits(heading) || Role::Sample.fits(heading);
    let columns = finder.sheet.headings.iter().enumerate().filter(|(_, heading)| names_samples(heading));
    let mut readings = columns.map(|(column, _)| Reading::by(finder, column, finder.by_number_in(column)));
    readings.any(|reading| reading.fit >= AS_LIKELY && reading.contradicts(by_order))
}

/// Files are as often named by their spot or their turn as by their sample, so only a column of files outranks those.
fn outranks(heading: &str, other: &str) -> bool {
    let rank = |heading: &str| [Role::Subject, Role::Sample, Role::File].iter().rposition(|role| role.fits(heading));
    let is_of_spots = Role::Well.fits(other) || Role::Order.fits(other);
    Role::File.fits(heading) || (rank(heading) > rank(other) && !is_of_spots)
}

impl Reading {
    fn of(finder: &Finder, column: usize) -> Self {
        Self::by(finder, column, finder.in_column(column))
    }

    /// `find` gives what a row's cell finds, unless it is empty.
    fn by(finder: &Finder, column: usize, find: impl Fn(usize) -> Option<crate::error::Result<Match>>) -> Self {
        let mut rows_by_spectrum = BTreeMap::<usize, BTreeSet<usize>>::new();
        let mut filled = 0;
        for (row, found) in (0..finder.sheet.rows.len()).filter_map(|row| Some((row, find(row)?))) {
            filled += 1;
            for spectrum in found.into_iter().flat_map(|found| found.entries) {
                rows_by_spectrum.entry(spectrum).or_default().insert(row);
            }
        }
        let of_spectra = rows_by_spectrum.len() as f64 / finder.index.spectra() as f64;
        // One file does not account for two rows of its patient. Half of the spots may as well be missing.
        let rows_accounted_for = set_of(rows_by_spectrum.values().flatten()).len().min(rows_by_spectrum.len());
        let of_cells = rows_accounted_for as f64 / f64::from(filled).max(1.0);
        Self { column, rows_by_spectrum, fit: of_spectra * of_cells }
    }

    fn contradicts(&self, other: &Self) -> bool {
        let in_both =
            self.rows_by_spectrum.iter().filter_map(|(one, rows)| Some((rows, other.rows_by_spectrum.get(one)?)));
        let differing = in_both.clone().filter(|(own, others)| own.is_disjoint(others)).count();
        differing as f64 > STRAY_MATCHES * in_both.count() as f64
    }
}
