//! Whether several columns of numbers beside the m/z are samples, or properties of the peaks of one spectrum.

use super::columns::Columns;
use crate::math::stats;
use crate::read::table::heading::{Role, describes_samples, is_condition};
use crate::read::table::number::is_word;
use crate::read::table::series::{Series, WIDEST_SPREAD_OF_SAMPLES};
use crate::read::table::survey::Row;

/// An instrument's list has no more columns than this, unless its headings say what they are.
const MOST_IN_A_LIST: usize = 12;
/// Rounding moves the ratio of a relative intensity to its absolute one by no more than this share.
const ROUNDING: f64 = 0.02;
/// This many columns with numbers in their names are samples, whatever stands beside them.
const FEWEST_NUMBERED_SAMPLES: usize = 3;

#[derive(Clone, Copy, PartialEq)]
pub enum Verdict {
    OneSpectrum,
    Samples,
    /// Unless other files have the same columns.
    LikelySamples,
    Unclear,
}

impl Columns<'_> {
    pub fn verdict(&self, mz: usize) -> Verdict {
        let values = self.value_columns(mz);
        let numbered = values.iter().filter(|&&column| self.has_numbered_name(column)).count();
        if self.named_intensity(mz).is_some() {
            return if numbered >= FEWEST_NUMBERED_SAMPLES { Verdict::Samples } else { Verdict::OneSpectrum };
        }
        if values.is_empty() || self.has_label_rows(mz) {
            return Verdict::Samples;
        }
        let are_alike = self.are_alike(&values);
        let are_lettered = values
            .iter()
            .zip('a'..)
            .all(|(&column, letter)| self.headings[column].to_lowercase() == letter.to_string());
        let are_numbered = numbered >= FEWEST_NUMBERED_SAMPLES || (are_alike && 2 * numbered > values.len());
        if values.len() > 1 && (are_numbered || are_lettered) {
            return Verdict::Samples;
        }
        let distinct = self.without_echoes(mz, &values);
        let has_picked_peaks = self.has_picked_peaks();
        if values.len() == 1 || distinct.len() == 1 || (has_picked_peaks && (distinct.len() == 2 || !are_alike)) {
            return Verdict::OneSpectrum;
        }
        match (are_alike, self.is_named) {
            _ if self.width() > MOST_IN_A_LIST => Verdict::Samples,
            (false, false) if !self.is_even(mz) => Verdict::OneSpectrum,
            (true, true) => Verdict::LikelySamples,
            _ => Verdict::Unclear,
        }
    }

    pub fn has_picked_peaks(&self) -> bool {
        self.headings.iter().any(|heading| Role::OfPickedPeak.fits(heading))
    }

    fn has_numbered_name(&self, column: usize) -> bool {
        let is_written = self.is_named && self.word_rows.iter().any(|row| row.cell(column) == self.headings[column]);
        is_written && self.headings[column].contains(|letter: char| letter.is_ascii_digit())
    }

    /// Rows that give each column a class or a subject, as a row of units does not.
    fn has_label_rows(&self, mz: usize) -> bool {
        let is_known = |heading: &str| {
            describes_samples(heading) || is_condition(heading) || self.table.options.use_of(heading).is_some()
        };
        let groups_columns =
            |row: &Row| self.width() > FEWEST_NUMBERED_SAMPLES && Series::of(row.filled().skip(1)).repeats();
        let worded = self.rows.iter().filter(|row| self.series[mz].is_numeric() && is_word(row.cell(mz)));
        let mut below_headings = self.word_rows.iter().skip(1).chain(worded);
        let names_classes =
            Role::Class.fits(&self.headings[mz]) || self.word_rows.first().is_some_and(|top| groups_columns(top));
        names_classes || below_headings.any(|row| is_known(row.cell(mz)) || groups_columns(row))
    }

    /// Without those that only repeat the m/z or an earlier column on another scale, or say the same throughout.
    fn without_echoes(&self, mz: usize, values: &[usize]) -> Vec<usize> {
        let mut kept: Vec<usize> = Vec::new();
        for &column in values {
            let series = &self.series[column];
            let is_echo =
                self.follows(mz, column) || kept.iter().any(|&earlier| is_proportional(&self.series[earlier], series));
            if series.distinct() > 1 && !is_echo {
                kept.push(column);
            }
        }
        kept
    }

    fn are_alike(&self, values: &[usize]) -> bool {
        let size = |column: &usize| {
            stats::median(self.series[*column].numbers.iter().map(|number| number.abs()).filter(|&size| size > 0.0))
        };
        let sizes: Vec<f64> = values.iter().map(size).filter(|&size| size > 0.0).collect();
        let smallest = sizes.iter().copied().fold(f64::INFINITY, f64::min);
        sizes.iter().all(|&size| size <= WIDEST_SPREAD_OF_SAMPLES * smallest)
    }
}

/// On another scale. Two equal columns are one sample twice.
fn is_proportional(one: &Series, other: &Series) -> bool {
    let factor = other.greatest() / one.greatest();
    let fits = |(a, b): (&f64, &f64)| (a * factor - b).abs() <= ROUNDING * b.abs() + ROUNDING / 4.0 * other.greatest();
    let is_rescaled = !(0.5..2.0).contains(&factor) || [1.0, 100.0].contains(&other.greatest());
    one.numbers.len() == other.numbers.len()
        && one.numbers.len() > 2
        && is_rescaled
        && one.numbers.iter().zip(&other.numbers).all(fits)
}
