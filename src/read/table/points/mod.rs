//! Tables that have a row for each point: one spectrum, or several one below another or side by side.

mod columns;
mod intensities;
mod key;
mod load;
mod long;
mod masses;
mod order;
mod pairs;
mod several;
mod single;
mod verdict;

use super::features::Family;
use super::heading::describes_samples;
use super::matrix::{Strength, View};
use super::reading::Use;
use super::series::{FEWEST_IN_ORDER, Series};
use crate::error::{Result, fail};
use crate::read::Emit;
pub use columns::Columns;
use columns::MOST_COLUMNS;
use key::Key;
use load::Points;
pub use order::has_many_repeats;
pub use verdict::Verdict;

/// Whole numbers in order are as often the numbers of patients. This many rows make them a profile.
const FEWEST_WHOLE_MASSES: usize = 1000;

#[derive(Clone, Copy)]
pub struct Pick {
    column: usize,
    /// Neither the user nor a heading named it.
    is_guessed: bool,
}

impl Pick {
    fn named(column: usize) -> Self {
        Self { column, is_guessed: false }
    }

    fn guessed(column: usize) -> Self {
        Self { column, is_guessed: true }
    }
}

/// The columns of m/z and intensity in a table.
pub struct Found<'a> {
    columns: &'a Columns<'a>,
    mz: Pick,
    intensity: Pick,
}

impl<'a> Found<'a> {
    /// Unless the table is more likely a matrix with a row for each sample, or a sheet.
    pub fn in_table(columns: &'a Columns<'a>) -> Option<Self> {
        if columns.width() > MOST_COLUMNS || has_masses_across(columns) {
            return None;
        }
        match Self::by_roles(columns) {
            Some(found) => found.is_believable().then_some(found),
            None => Self::first_two(columns).filter(Self::is_all_there_is),
        }
    }

    /// For a table that the user has called one of points.
    pub fn at_any_rate(columns: &'a Columns<'a>) -> Result<Self> {
        let by_roles = (columns.width() <= MOST_COLUMNS).then(|| Self::by_roles(columns)).flatten();
        let Some(found) = by_roles.or_else(|| Self::first_two(columns)) else {
            fail!(
                "it has no two columns of numbers, for m/z and intensity. Export it with both, or choose another layout."
            );
        };
        Ok(found)
    }

    fn by_roles(columns: &'a Columns<'a>) -> Option<Self> {
        let mz = columns.mass_column()?;
        let the_other =
            (columns.width() == 2 && !columns.series[1 - mz.column].is_text()).then(|| Pick::guessed(1 - mz.column));
        let intensity =
            columns.named_intensity(mz.column).or_else(|| columns.likely_intensity(mz.column)).or(the_other)?;
        Some(Self { columns, mz, intensity })
    }

    fn first_two(columns: &'a Columns<'a>) -> Option<Self> {
        let numeric: Vec<usize> =
            (0..columns.series.len()).filter(|&column| columns.series[column].is_numeric()).collect();
        match numeric[..] {
            [row_numbers, mz, intensity, ..] if columns.series[row_numbers].counts() => Some((mz, intensity)),
            [mz, intensity, ..] => Some((mz, intensity)),
            _ => None,
        }
        .map(|(mz, intensity)| Self { columns, mz: Pick::guessed(mz), intensity: Pick::guessed(intensity) })
    }

    /// Two columns of numbers are a spectrum, however odd its m/z, unless they give numbered samples their classes.
    fn is_all_there_is(&self) -> bool {
        let columns = self.columns;
        let has_only_row_numbers_besides = columns.width() == 3 && self.mz.column == 1 && columns.series[0].counts();
        let is_sheet =
            columns.headings.iter().any(|heading| describes_samples(heading)) || self.labels_numbered_samples();
        (columns.width() == 2 || (has_only_row_numbers_besides && !columns.is_named)) && !is_sheet
    }

    fn labels_numbered_samples(&self) -> bool {
        let Columns { series, rows, is_named, .. } = self.columns;
        let are_ids = !series[self.mz.column].has_fractions() && rows.len() < FEWEST_WHOLE_MASSES;
        *is_named && are_ids && self.intensity.is_guessed && series[self.intensity.column].holds_codes()
    }

    fn is_believable(&self) -> bool {
        let columns = self.columns;
        let masses = &columns.series[self.mz.column];
        if !self.mz.is_guessed {
            return true;
        }
        let is_in_order = columns.is_orderly(self.mz.column) && masses.cells.len() >= FEWEST_IN_ORDER;
        let has_words = (0..columns.width()).any(|column| column != self.mz.column && columns.series[column].is_text());
        let is_about_samples = columns.headings.iter().any(|heading| describes_samples(heading));
        let is_fine = masses.has_fractions();
        if self.may_be_long() && !self.columns.has_row_names() {
            (is_in_order || columns.has_falling_column()) && (is_fine || !masses.is_nearly_unique())
        } else if has_words || is_about_samples {
            (is_in_order || (self.mz.column == 0 && !self.columns.has_row_names()))
                && is_fine
                && masses.is_nearly_unique()
                && !is_about_samples
        } else {
            let is_first = columns.series[..self.mz.column].iter().all(|series| series.counts());
            !self.labels_numbered_samples() && (is_in_order || is_first || columns.width() <= 3)
        }
    }

    /// What was taken for m/z may be the numbers of patients, or a value that a sheet is sorted by.
    pub fn could_be_a_sheet(&self) -> bool {
        let Columns { series, rows, is_named, .. } = self.columns;
        let has_labels = series.iter().any(|series| series.is_text() || series.holds_codes());
        let are_ids = series[self.mz.column].is_numeric()
            && !series[self.mz.column].has_fractions()
            && rows.len() < FEWEST_WHOLE_MASSES;
        let has_no_masses = series[self.mz.column].is_text() && !self.columns.names_masses(self.mz.column);
        let is_of_patients = has_labels && (are_ids || has_no_masses || self.columns.has_row_names());
        *is_named && self.mz.is_guessed && series.len() > 2 && is_of_patients
    }

    /// The m/z values come round again, and so do those of some column that could name the spectra.
    fn may_be_long(&self) -> bool {
        let columns = self.columns;
        let masses = &columns.series[self.mz.column];
        let is_label = |column: &usize| {
            let series = &columns.series[*column];
            ![self.mz.column, self.intensity.column].contains(column) && !series.is_empty() && !series.has_fractions()
        };
        let mut labels = (0..columns.width()).filter(is_label).map(|column| &columns.series[column]);
        let runs_once = masses.is_numeric() && masses.is_nearly_unique() && masses.share_rising() == 1.0;
        labels.any(|label| {
            masses.repeats()
                || ((label.repeats() || 2 * label.cells.len() < columns.rows.len()) && (!runs_once || label.is_text()))
        })
    }

    pub fn verdict(&self) -> Verdict {
        match self.columns.width() {
            2 => Verdict::OneSpectrum,
            _ => self.columns.verdict(self.mz.column),
        }
    }

    /// Reads it if it is a long table, and says whether it was.
    pub fn read_if_long(&self, emit: Emit) -> Result<bool> {
        if !self.may_be_long() {
            return Ok(false);
        }
        let points = match self.load() {
            Ok(points) => points,
            // Its rows of labels are no points.
            Err(_) if self.verdict() == Verdict::Samples => return Ok(false),
            Err(cause) => return Err(cause),
        };
        let key = Key::find(self.columns, &points);
        let is_long = key.spectra.len() > 1 && !self.is_a_matrix_with_notes(&points);
        if is_long {
            self.read_long(&points, &key, emit)?;
        }
        Ok(is_long)
    }

    /// A table of peaks by samples may have a column of words too, such as each compound's family.
    fn is_a_matrix_with_notes(&self, points: &Points) -> bool {
        let mut masses = points.mz.clone();
        masses.sort_by(f64::total_cmp);
        self.verdict() == Verdict::Samples
            && self.columns.value_columns(self.mz.column).len() > 2
            && !has_many_repeats(&masses)
    }

    /// As one spectrum, unless a column names several.
    pub fn read(&self, emit: Emit) -> Result<()> {
        let points = self.load()?;
        let key = Key::find(self.columns, &points);
        if key.labels.is_empty() && points.features.is_none() {
            self.read_single(points, emit)
        } else {
            self.read_long(&points, &key, emit)
        }
    }

    pub fn read_as_one(&self, emit: Emit) -> Result<()> {
        self.read_single(self.load()?, emit)
    }

    pub fn read_as_long(&self, emit: Emit) -> Result<()> {
        let points = self.load()?;
        let key = Key::find(self.columns, &points);
        if key.labels.is_empty() {
            fail!(
                "no column was found that names the spectrum of each row. Add one, or say which it is (--column \
                 NAME=sample on the command line)."
            );
        }
        self.read_long(&points, &key, emit)
    }

    fn load(&self) -> Result<Points> {
        Points::load(self.columns, self.mz.column, self.intensity.column)
    }

    pub fn uses(&self) -> Vec<Use> {
        let mut uses = vec![Use::NotUsed; self.columns.width()];
        uses[self.mz.column] = Use::Mz;
        uses[self.intensity.column] = Use::Intensity;
        uses
    }
}

fn has_masses_across(columns: &Columns) -> bool {
    let top = &columns.table.block.top;
    let Some(family) = Family::largest(&top.cells).filter(|family| family.are_masses) else { return false };
    let masses = Series::of(top.filled());
    let is_axis = masses.numbers.len() >= FEWEST_IN_ORDER && masses.share_rising() == 1.0 && masses.could_be_masses();
    if columns.word_rows.is_empty() {
        is_axis
    } else {
        family.members.len() >= 2 && View::upright(columns.table).axis_strength() > Strength::Faint
    }
}
