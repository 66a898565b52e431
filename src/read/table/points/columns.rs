//! A table seen as columns of values under their headings, if it has any.

use crate::error::Result;
use crate::read::table::features::Family;
use crate::read::table::found::{Table, heading_or_place, is_unnamed, too_many_cells};
use crate::read::table::grid::Visit;
use crate::read::table::heading::Role;
use crate::read::table::number::{is_missing, is_number};
use crate::read::table::reading::{Layout, TableReading, Use};
use crate::read::table::series::Series;
use crate::read::table::survey::Row;

/// No spectrum or long table has more columns than this, so no more are looked at.
pub const MOST_COLUMNS: usize = 40;
/// A row with a greater value does not go on from 0, 1, ….
const BEYOND_NUMBERING: f64 = 10.0;

pub struct Columns<'a> {
    pub table: &'a Table<'a>,
    /// The rows of words above the values: headings, units or labels.
    pub word_rows: Vec<&'a Row>,
    /// A column with none goes by its place.
    pub headings: Vec<String>,
    /// The headings are someone's words, and not a program's `V1` or `0`.
    pub is_named: bool,
    /// Those of the survey that hold values.
    pub rows: Vec<&'a Row>,
    /// Of the first [`MOST_COLUMNS`].
    pub series: Vec<Series<'a>>,
}

impl<'a> Columns<'a> {
    pub fn of(table: &'a Table<'a>) -> Self {
        let mut word_rows: Vec<&Row> = table.surveyed().collect();
        let rows = word_rows.split_off(rows_of_headings(&word_rows, table.width().min(MOST_COLUMNS)));
        let hinted = word_rows.iter().find(|row| row.cells.iter().take(MOST_COLUMNS).any(|cell| Role::Mz.fits(cell)));
        let written = hinted.or(word_rows.first()).map_or(&[][..], |row| &row.cells);
        let width = if word_rows.is_empty() { table.block.width } else { table.width().max(written.len()) };
        let heading = |column: usize| heading_or_place(written.get(column).map_or("", String::as_str), column);
        let series = (0..width.min(MOST_COLUMNS)).map(|column| Series::of(rows.iter().map(|row| row.cell(column))));
        Self {
            table,
            headings: (0..width).map(heading).collect(),
            is_named: !are_defaults(written),
            series: series.collect(),
            word_rows,
            rows,
        }
    }

    pub fn width(&self) -> usize {
        self.headings.len()
    }

    pub fn chosen_use(&self, column: usize) -> Option<Use> {
        self.table.options.use_of(&self.headings[column])
    }

    pub fn chosen_as(&self, role: Use) -> Option<usize> {
        (0..self.series.len()).find(|&column| self.chosen_use(column) == Some(role))
    }

    pub fn is_headed(&self, column: usize, role: Role) -> bool {
        role.fits(&self.headings[column])
    }

    pub fn names_each_row(&self, column: usize) -> bool {
        let series = &self.series[column];
        series.is_text() && series.is_nearly_unique() && series.cells.len() == self.rows.len()
    }

    pub fn has_row_names(&self) -> bool {
        (0..self.series.len()).any(|column| self.names_each_row(column))
    }

    pub fn holds_values(&self, line: usize) -> bool {
        self.word_rows.last().is_none_or(|last| line > last.line)
    }

    /// Every row of values in the file.
    pub fn each_row(&self, visit: Visit) -> Result<()> {
        self.table.each_row(&mut |line, cells| match self.holds_values(line) {
            true if cells.len() > self.width() => Err(too_many_cells(line)),
            true => visit(line, cells),
            false => Ok(true),
        })
    }

    pub fn reading(&self, layout: Option<Layout>, uses: &[Use]) -> TableReading {
        self.table.reading(layout, &self.headings, uses, &self.rows)
    }
}

/// How many of the first rows hold no values.
fn rows_of_headings(rows: &[&Row], width: usize) -> usize {
    let [top, body @ ..] = rows else { return 0 };
    let later = if body.is_empty() { rows } else { &body[body.len() / 2..] };
    let is_numeric = |column: &usize| Series::of(later.iter().map(|row| row.cell(*column))).is_numeric();
    let numeric: Vec<usize> = (0..width).filter(is_numeric).collect();
    let is_word = |cell: &str| !is_number(cell) && !is_missing(cell);
    let has_word = |row: &Row| numeric.iter().any(|&column| is_word(row.cell(column)));
    let has_number = |row: &Row| numeric.iter().any(|&column| is_number(row.cell(column)));
    let stands_alone = |column: usize| {
        let below = Series::of(body.iter().map(|row| row.cell(column)));
        below.is_text() && below.repeats() && !below.cells.contains(&top.cell(column))
    };
    // A spoilt first value, such as "20x0.5", is no heading.
    let is_spoilt =
        has_number(top) && top.filled().all(|cell| cell.starts_with(|letter: char| letter.is_ascii_digit()));
    let is_headed = (has_word(top) && !is_spoilt)
        || !has_number(top)
        || (width > 2 && top.cell(0).is_empty() && body.iter().all(|row| !row.cell(0).is_empty()))
        || (0..width).any(stands_alone)
        || is_numbered_by_pandas(top, body);
    let further = body.iter().take_while(|row| has_word(row) && !has_number(row)).count();
    if is_headed { 1 + further } else { 0 }
}

/// Columns with no names are headed 0, 1, …, and the next row is nothing like that.
fn is_numbered_by_pandas(top: &Row, body: &[&Row]) -> bool {
    let Some(next) = body.first() else { return false };
    let is_far = Series::of(next.cells.iter().take(MOST_COLUMNS).map(String::as_str))
        .numbers
        .iter()
        .any(|&one| one > BEYOND_NUMBERING);
    let numbers = Series::of(top.filled());
    let could_be_point = next.cell(0) == "1" && top.indent() == 0;
    top.cell(top.indent()) == "0"
        && numbers.counts()
        && numbers.numbers.len() == numbers.cells.len()
        && is_far
        && !could_be_point
}

/// None at all, or numbers that count from the very first column on, such as `V1`, `V2`.
fn are_defaults(headings: &[String]) -> bool {
    let written: Vec<&String> = headings.iter().take(MOST_COLUMNS).filter(|heading| !is_unnamed(heading)).collect();
    let is_first_unnamed = headings.first().is_some_and(|first| is_unnamed(first));
    // Under an empty corner they may as well be the samples S1, S2, ….
    let is_a_programs = |name: &&String| !is_first_unnamed || is_number(name) || name.starts_with(['V', 'X']);
    let family = Family::largest(&written).filter(|family| family.members.len() == written.len());
    written.is_empty() || (family.is_some_and(|family| family.counts) && written.iter().all(is_a_programs))
}
