//! Spectra side by side, each in a column of m/z and one of intensity.

use super::columns::Columns;
use super::several::emit_samples;
use crate::error::{Result, fail};
use crate::math::grouping::set_of;
use crate::read::Emit;
use crate::read::table::heading::Role;
use crate::read::table::number::{is_missing, label};
use crate::read::table::reading::{Layout, Use};
use crate::read::table::samples::{Sample, check_count};
use crate::read::table::series::{FEWEST_IN_LONG_ORDER, FEWEST_IN_ORDER, Series};
use crate::wording::quoted;

/// A pair may be followed by further properties of its peaks, or by an empty column.
const WIDEST_PAIR: usize = 6;

impl Columns<'_> {
    fn series_of(&self, column: usize) -> Series<'_> {
        Series::of(self.rows.iter().map(|row| row.cell(column)))
    }

    /// The columns of m/z, if they come at even steps of `stride`. Numbers or notes may stand before and after them.
    fn starts_by(&self, stride: usize) -> Vec<usize> {
        let holds_values = |column: &usize| {
            let series = self.series_of(*column);
            !series.is_text() && !series.counts() && (!series.is_empty() || self.says_mass(*column))
        };
        let first = (0..self.width()).find(holds_values).unwrap_or(0);
        let end = (0..self.width()).rfind(holds_values).unwrap_or(0);
        (first..=end).step_by(stride).collect()
    }

    /// R and pandas number a heading that repeats.
    fn says_mass(&self, column: usize) -> bool {
        Role::Mz.fits(self.headings[column].trim_end_matches(|letter: char| !letter.is_alphabetic()))
    }

    fn fit_as_starts(&self, starts: &[usize]) -> bool {
        let [first, .., last] = *starts else { return false };
        let are_headed = starts.iter().all(|&start| self.says_mass(start));
        let has_own_name = |start: &usize| !self.says_mass(*start) && !self.headings[*start].is_empty();
        // Wide groups repeat their headings. One column headed m/z, beside others with names, heads a matrix.
        let is_matrix = starts[1] > first + 2 && self.says_mass(first) && starts[1..].iter().all(has_own_name);
        let have_masses = || are_headed || (!is_matrix && self.have_masses_at(starts));
        last + 1 < self.width() && !self.says_mass(first + 1) && have_masses()
    }

    fn pair_starts(&self) -> Option<Vec<usize>> {
        (2..=WIDEST_PAIR).map(|stride| self.starts_by(stride)).find(|starts| self.fit_as_starts(starts))
    }

    pub fn are_pairs(&self) -> bool {
        self.width() >= 4 && self.pair_starts().is_some()
    }

    fn have_masses_at(&self, starts: &[usize]) -> bool {
        let first = self.series_of(starts[0]);
        let rises = |series: &Series| series.share_rising() == 1.0 && series.distinct() > 2;
        let is_like_first = |series: Series| {
            let overlaps = || series.numbers[0] < first.median() && first.numbers[0] < series.median();
            series.could_be_masses() && rises(&series) && overlaps()
        };
        let is_repeated =
            || first.distinct() > 2 && starts.iter().all(|&start| self.series_of(start).numbers == first.numbers);
        let are_lists = || {
            first.numbers.len() >= FEWEST_IN_ORDER
                && starts.iter().all(|&start| is_like_first(self.series_of(start)))
                && !starts.iter().any(|&start| {
                    self.series_of(start + 1).distinct() > FEWEST_IN_LONG_ORDER && rises(&self.series_of(start + 1))
                })
        };
        first.could_be_masses() && (is_repeated() || are_lists())
    }

    /// From the first row of headings, or the one above it, that calls each pair something else.
    fn names_of_pairs(&self, starts: &[usize]) -> Vec<String> {
        let rows = self.word_rows.iter().copied().chain(&self.table.block.above);
        let sides = rows.flat_map(|row| {
            [1, 0].map(|side| starts.iter().map(|start| label(row.cell(start + side))).collect::<Option<Vec<String>>>())
        });
        let distinct = |names: &Vec<String>| set_of(names.iter().map(|name| without_repeat_number(name))).len();
        let most_telling = sides
            .flatten()
            .filter(|names| distinct(names) > 1)
            .reduce(|best, next| if distinct(&next) > distinct(&best) { next } else { best });
        most_telling.unwrap_or_else(|| (1..=starts.len()).map(|number| format!("spectrum {number}")).collect())
    }

    pub fn read_pairs(&self, emit: Emit) -> Result<()> {
        let starts = self.pair_starts().unwrap_or_else(|| self.starts_by(2));
        if starts.last().is_none_or(|last| last + 1 >= self.width()) {
            fail!(
                "its columns do not come in pairs of m/z and intensity. Remove the others, or choose another layout."
            );
        }
        check_count(starts.len())?;
        let mut uses = vec![Use::NotUsed; self.width()];
        starts.iter().for_each(|&start| uses[start..start + 2].copy_from_slice(&[Use::Mz, Use::Intensity]));
        let is_read = |column: usize| uses.get(column).is_some_and(|&role| role != Use::NotUsed);
        let notation = self.table.notation(&|line, column| self.holds_values(line) && is_read(column))?;
        let mut masses = vec![Vec::new(); starts.len()];
        let mut values = vec![Vec::new(); starts.len()];
        self.each_row(&mut |line, cells| {
            for (pair, &start) in starts.iter().enumerate() {
                // A shorter list ends in empty pairs.
                if !cells.iter().skip(start).take(2).all(|cell| is_missing(cell)) {
                    masses[pair].push(notation.required(cells.get(start), line, "an m/z")?);
                    values[pair].push(notation.required(cells.get(start + 1), line, "an intensity")? as f32);
                }
            }
            Ok(true)
        })?;
        if let Some(unused) =
            (starts[0]..self.width()).find(|&column| !is_read(column) && self.series_of(column).is_numeric())
        {
            let message = format!(
                "the column after each m/z is read as its intensity, and others such as {} are not used.",
                quoted(&self.headings[unused])
            );
            self.table.note(message, emit);
        }
        let named = self.names_of_pairs(&starts).into_iter().zip(values).enumerate();
        let samples = named.map(|(place, (name, values))| Sample { values: Ok(values), ..Sample::new(name, place) });
        emit_samples(samples.collect(), masses, self.reading(Some(Layout::Pairs), &uses), emit);
        Ok(())
    }
}

/// `intensity.2` is what R and pandas make of a third `intensity`.
fn without_repeat_number(name: &str) -> &str {
    let numbered = name.rsplit_once('.').filter(|(_, number)| number.bytes().all(|byte| byte.is_ascii_digit()));
    numbered.map_or(name, |(stem, _)| stem)
}
