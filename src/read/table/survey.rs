//! Enough of a table's rows to tell what it is: the first, the last and some from all over. A small table is held whole.

use super::grid::Grid;
use super::number::is_comment;
use crate::error::Result;
use std::cell::Cell;

/// Each part of the survey holds about this many cells, within its limits for rows.
const CELLS_OF_A_PART: usize = 100_000;
const FIRST_ROWS: (usize, usize) = (12, 200);
const SCATTERED_ROWS: (usize, usize) = (8, 2000);
const LAST_ROWS: (usize, usize) = (6, 50);

#[derive(Clone)]
pub struct Row {
    pub line: usize,
    /// Without the empty ones at its end.
    pub cells: Vec<String>,
    /// It was written with such empty cells.
    pub ends_in_blanks: bool,
}

impl Row {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    pub fn filled(&self) -> impl Iterator<Item = &str> + Clone {
        self.cells.iter().map(String::as_str).filter(|cell| !cell.is_empty())
    }

    pub fn indent(&self) -> usize {
        self.cells.iter().take_while(|cell| cell.is_empty()).count()
    }
}

pub struct Survey {
    /// Of those that start with `#` above all other rows. It may hold the headings.
    pub last_comment: Option<Row>,
    pub rows: Vec<Row>,
    pub is_whole: bool,
}

impl Survey {
    pub fn of(grid: &Grid) -> Result<Self> {
        let last_line = grid.last_line();
        let (held, width, is_whole) = (Cell::new(0), Cell::new(1), Cell::new(true));
        let is_wanted = |line: usize| {
            let is_in = is_surveyed(held.get(), line, last_line, width.get());
            is_whole.set(is_whole.get() && is_in);
            is_in
        };
        let (mut last_comment, mut rows) = (None, Vec::new());
        grid.rows_on(&is_wanted, &mut |line, cells, ends_in_blanks| {
            let row = Row { line, cells: cells.iter().map(|&cell| cell.into()).collect(), ends_in_blanks };
            if rows.is_empty() && is_comment(cells[0]) {
                last_comment = Some(row);
            } else {
                rows.push(row);
                held.set(rows.len());
                width.set(width.get().max(cells.len()));
            }
            Ok(true)
        })?;
        Ok(Self { last_comment, rows, is_whole: is_whole.get() })
    }
}

/// Whether to take the one at `place` of those up to `last`, which have `cells` each, when `held` are taken already.
pub fn is_surveyed(held: usize, place: usize, last: usize, cells: usize) -> bool {
    let within = |(fewest, most): (usize, usize)| (CELLS_OF_A_PART / cells.max(1)).clamp(fewest, most);
    let one_in = last.div_ceil(within(SCATTERED_ROWS)).max(1);
    // Every n-th row of a long table could be of one and the same sample.
    let is_drawn = || xxhash_rust::xxh3::xxh3_64(&(place as u64).to_le_bytes()).is_multiple_of(one_in as u64);
    held < within(FIRST_ROWS) || (place <= last && place + within(LAST_ROWS) > last) || (place <= last && is_drawn())
}
