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
use crate::read::table::series::{FEWEST_IN_ORDER, Series};

/// By chance, a column of three values is in order one time in six. So many values in all are not.
const FEWEST_VALUES_IN_ORDER: usize = 2 * FEWEST_IN_ORDER;

impl Columns<'_> {
    fn series_of(&self, column: usize) -> Series<'_> {
        Series::of(self.rows.iter().map(|row| row.cell(column)))
    }

    /// The first column of each pair. An empty column may stand between two pairs.
    fn pair_starts(&self) -> Vec<usize> {
        let is_empty = |column: usize| self.word_rows.iter().chain(&self.rows).all(|row| row.cell(column).is_empty());
        let stride = if self.width() > 3 && is_empty(2) { 3 } else { 2 };
        (0..self.width()).step_by(stride).collect()
    }

    pub fn are_pairs(&self) -> bool {
        let starts = self.pair_starts();
        // R and pandas number a heading that repeats.
        let says_mass = |column: usize| {
            Role::Mz.fits(self.headings[column].trim_end_matches(|letter: char| !letter.is_alphabetic()))
        };
        let is_whole = starts.len() >= 2 && starts.last().is_some_and(|last| last + 2 == self.width());
        is_whole && !says_mass(1) && (starts.iter().all(|&start| says_mass(start)) || self.have_masses_at(&starts))
    }

    fn have_masses_at(&self, starts: &[usize]) -> bool {
        let first = self.series_of(0);
        let rises = |series: &Series| series.share_rising() == 1.0 && series.distinct() > 2;
        let is_like_first = |series: Series| {
            let overlaps = || series.numbers[0] < first.median() && first.numbers[0] < series.median();
            series.could_be_masses() && rises(&series) && overlaps()
        };
        let is_repeated =
            || first.distinct() > 2 && starts.iter().all(|&start| self.series_of(start).numbers == first.numbers);
        let are_lists = || {
            first.numbers.len() * starts.len() >= FEWEST_VALUES_IN_ORDER
                && starts.iter().all(|&start| is_like_first(self.series_of(start)))
                && !starts.iter().all(|&start| rises(&self.series_of(start + 1)))
        };
        first.could_be_masses() && (is_repeated() || are_lists())
    }

    /// From the first row of headings, or the one above it, that calls each pair something else.
    fn names_of_pairs(&self, starts: &[usize]) -> Vec<String> {
        let rows = self.word_rows.iter().copied().chain(&self.table.block.above);
        let sides = rows.flat_map(|row| {
            [1, 0].map(|side| starts.iter().map(|start| label(row.cell(start + side))).collect::<Option<Vec<String>>>())
        });
        let tells_apart = |names: &Vec<String>| set_of(names.iter().map(|name| without_repeat_number(name))).len() > 1;
        let numbered = || (1..=starts.len()).map(|number| format!("spectrum {number}")).collect();
        sides.flatten().find(tells_apart).unwrap_or_else(numbered)
    }

    pub fn read_pairs(&self, emit: Emit) -> Result<()> {
        let starts = self.pair_starts();
        if starts.last().is_none_or(|last| last + 2 != self.width()) {
            fail!(
                "its columns do not come in pairs of m/z and intensity. Remove the others, or choose another layout."
            );
        }
        check_count(starts.len())?;
        let notation = self.table.notation(&|line, _| self.holds_values(line))?;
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
        let mut uses = vec![Use::NotUsed; self.width()];
        starts.iter().for_each(|&start| uses[start..start + 2].copy_from_slice(&[Use::Mz, Use::Intensity]));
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
