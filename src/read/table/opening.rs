//! The first rows of a table, which are enough to tell what it is.

use super::grid::Grid;
use super::heading::{Role, describes_samples};
use super::number::{is_comment, is_missing, is_number};
use super::reading::{Line, TableOptions, TableReading, Use};
use crate::error::Result;

const CELLS_SHOWN: usize = 4;
const INTENSITIES_SHOWN: usize = 6;
const MOST_COLUMNS_SHOWN: usize = 40;

pub struct Row {
    pub line: usize,
    pub cells: Vec<String>,
}

pub struct Opening {
    pub rows: Vec<Row>,
    /// The number of cells in the rows of the table itself, as against titles.
    pub width: usize,
}

impl Opening {
    pub fn of(grid: &Grid) -> Result<Self> {
        let mut rows = Vec::new();
        let mut held = 0;
        grid.rows(&mut |line, cells| {
            if !is_comment(cells[0]) {
                rows.push(Row { line, cells: cells.iter().map(|&cell| cell.into()).collect() });
                held += cells.len();
            }
            Ok(rows.len() < 200 && (held < 200_000 || rows.len() < 8))
        })?;
        let widths = rows[rows.len() / 2..].iter().map(|row| row.cells.len() as f64);
        Ok(Self { width: crate::math::stats::median(widths).ceil() as usize, rows })
    }

    /// True if the later rows are numbers throughout.
    pub fn is_numeric(&self) -> bool {
        let later = &self.rows[self.rows.len() / 2..];
        later.iter().filter(|row| row.is_numeric()).count() * 2 > later.len()
    }

    /// The best of the first rows that are about as wide as the table.
    pub fn headings(&self) -> Option<&Row> {
        let mut wide =
            self.rows.iter().take(50).filter(|row| row.cells.len() >= 2 && row.cells.len() * 4 + 4 >= self.width * 3);
        let is_wide_matrix = self.width > 20;
        let first_full = wide.clone().find(|row| row.cells.len() + 1 >= self.width);
        let named = wide.find(|row| is_wide_matrix || self.names_its_columns(row));
        // "Group, a, b, a, b" under a row of sample names is a row of labels.
        named
            .filter(|row| !Role::Class.fits(&row.cells[0]) || first_full.is_none_or(|full| full.line >= row.line))
            .or(first_full)
    }

    fn names_its_columns(&self, Row { cells, .. }: &Row) -> bool {
        let known = cells.iter().take(50).filter(|cell| describes_samples(cell)).count();
        known >= 2
            || (known == 1 && !Role::Class.fits(&cells[0]) && cells.len() >= self.width)
            || Role::Mz.fits(&cells[0])
            || Role::Feature.fits(&cells[0])
    }
}

impl Row {
    fn is_numeric(&self) -> bool {
        let mut cells = self.cells.iter().take(50).skip_while(|cell| cell.is_empty());
        self.cells.len() >= 2 && cells.all(|cell| is_number(cell))
    }
}

/// A table whose row of headings is known.
pub struct Table<'a> {
    pub source: &'a str,
    pub grid: &'a Grid<'a>,
    pub options: &'a TableOptions,
    /// That of the headings.
    pub line: usize,
    pub headings: Vec<String>,
    /// The first rows below them.
    pub body: Vec<&'a Row>,
}

impl<'a> Table<'a> {
    pub fn new(source: &'a str, grid: &'a Grid, options: &'a TableOptions, opening: &'a Opening, top: &Row) -> Self {
        let body: Vec<&Row> = opening.rows.iter().filter(|row| row.line > top.line).collect();
        let mut table = Self { source, grid, options, line: top.line, headings: top.cells.clone(), body };
        let width = table.headings.len();
        let has_one_more = !table.body.is_empty() && table.body.iter().all(|row| row.cells.len() == width + 1);
        if has_one_more
            && !table.headings[0].is_empty()
            && (width > 20 || !is_number(&table.body[0].cells[0]) || table.counts(0))
        {
            // R's write.table leaves the column of row names without a heading.
            table.headings.insert(0, String::new());
        }
        table
    }

    /// The first cells of a column, without those in rows of labels.
    pub fn column(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        let rows = self.body.iter().filter(|row| !describes_samples(&row.cells[0]));
        rows.filter_map(move |row| Some(row.cells.get(column)?.as_str()))
    }

    pub fn is_numeric(&self, column: usize) -> bool {
        let cells = self.column(column).filter(|cell| !is_missing(cell)).take(8);
        cells.clone().filter(|cell| is_number(cell)).count() * 2 > cells.count()
    }

    /// Whether the column only numbers the rows.
    pub fn counts(&self, column: usize) -> bool {
        is_counting(self.column(column))
    }

    /// Without counts, which follow when the table has been read.
    pub fn reading(&self, uses: &[Use]) -> TableReading {
        let mut columns = Vec::new();
        let mut intensities = 0;
        for (column, (heading, &role)) in self.headings.iter().zip(uses).enumerate() {
            intensities += usize::from(role == Use::Intensity);
            let is_shown = role != Use::Intensity || intensities <= INTENSITIES_SHOWN;
            if is_shown && (columns.len() < MOST_COLUMNS_SHOWN || role != Use::NotUsed) {
                let cells =
                    self.body.iter().take(CELLS_SHOWN).map(|row| row.cells.get(column).cloned().unwrap_or_default());
                columns.push(Line { heading: heading.clone(), role, first_cells: cells.collect() });
            }
        }
        columns.truncate(2 * MOST_COLUMNS_SHOWN);
        TableReading {
            source: self.source.into(),
            options: self.options.clone(),
            layout: None,
            columns,
            heading_rows: Vec::new(),
            samples: 0,
            features: 0,
            missing_cells: 0,
            loss: None,
        }
    }
}

/// 0, 1, 2, … or 1, 2, 3, …
pub fn is_counting<'a>(cells: impl Iterator<Item = &'a str>) -> bool {
    let numbers: Option<Vec<u32>> = cells.map(|cell| cell.parse().ok()).collect();
    numbers.is_some_and(|numbers| {
        numbers.len() >= 2 && numbers[0] <= 1 && numbers.windows(2).all(|pair| pair[0].checked_add(1) == Some(pair[1]))
    })
}
