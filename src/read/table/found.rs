//! A table that has been found in its file, and the ways to go through it.

use super::block::{Block, crop, is_remark};
use super::grid::{Grid, Visit};
use super::number::{Notation, is_number};
use super::reading::{Layout, Line, TableOptions, TableReading, Use};
use super::survey::Row;
use crate::error::{Error, Result, unreadable};
use crate::read::{Emit, Piece, Problem, Severity};
use crate::spectrum::Format;
use crate::wording::{counted, quoted};

pub const CELLS_SHOWN: usize = 4;
const INTENSITIES_SHOWN: usize = 6;
const MOST_COLUMNS_SHOWN: usize = 40;

pub struct Table<'a> {
    pub source: &'a str,
    pub format: Format,
    pub grid: &'a Grid<'a>,
    pub options: &'a TableOptions,
    pub block: Block,
}

impl Table<'_> {
    /// Rows may be longer than the headings only if those were written with empty cells at their end.
    pub fn width(&self) -> usize {
        let Block { top, width, .. } = &self.block;
        let may_be_longer = top.ends_in_blanks || matches!(self.grid, Grid::Cells(_));
        if may_be_longer { top.cells.len().max(*width) } else { top.cells.len() }
    }

    /// The top, and those of the survey below it.
    pub fn surveyed(&self) -> impl Iterator<Item = &Row> + Clone {
        [&self.block.top].into_iter().chain(&self.block.body)
    }

    /// All rows from the top on, without comments, notes and headings that stand a second time.
    pub fn each_row(&self, visit: Visit) -> Result<()> {
        let end = self.block.notes_below.first().map_or(usize::MAX, |note| note.line);
        self.each_row_and_note(&mut |line, cells| if line < end { visit(line, cells) } else { Ok(false) })
    }

    pub fn each_row_and_note(&self, visit: Visit) -> Result<()> {
        let Block { top, left, right, .. } = &self.block;
        if !visit(top.line, &top.cells.iter().map(String::as_str).collect::<Vec<_>>())? {
            return Ok(());
        }
        let has_words = top.filled().any(|cell| !is_number(cell));
        self.grid.rows(&mut |line, cells| {
            let cells = crop(cells, *left, *right);
            let is_passed_over =
                line <= top.line || cells.is_empty() || is_remark(cells[0]) || (has_words && cells == top.cells);
            if is_passed_over { Ok(true) } else { visit(line, cells) }
        })
    }

    /// Finds the decimal mark from the first cell that can be read in only one way. `wanted` picks cells by line and column.
    pub fn notation(&self, wanted: &dyn Fn(usize, usize) -> bool) -> Result<Notation> {
        let mut found = None;
        let mut doubtful = None;
        self.each_row(&mut |line, cells| {
            for (column, cell) in cells.iter().enumerate() {
                if !cell.contains([',', '.']) || !wanted(line, column) {
                    continue;
                }
                match (Notation::Point.parse(cell), Notation::Comma.parse(cell)) {
                    (Some(_), None) => found = Some(Notation::Point),
                    (None, Some(_)) => found = Some(Notation::Comma),
                    (Some(_), Some(_)) if cell.contains(',') => {
                        _ = doubtful.get_or_insert_with(|| (line, quoted(cell)))
                    }
                    _ => {}
                }
                if found.is_some() {
                    return Ok(false);
                }
            }
            Ok(true)
        })?;
        match (found, doubtful) {
            (Some(notation), _) => Ok(notation),
            (None, None) => Ok(Notation::Point),
            (None, Some((line, cell))) => Err(unreadable!(
                "line {line}: in {cell} the comma may be a decimal mark or may mark thousands. Save the file with \
                 decimal points and no thousands marks."
            )),
        }
    }

    pub fn note(&self, message: impl ToString, emit: Emit) {
        emit(Piece::Problem(Problem::new(Severity::Note, self.source, message)));
    }

    pub fn mention_notes_below(&self, emit: Emit) {
        let Some(first) = self.block.notes_below.first() else { return };
        let rows = counted(self.block.notes_below.len(), "row is", "rows are");
        let words = quoted(&first.filled().collect::<Vec<_>>().join(" "));
        self.note(format!("from line {} on ({words}), {rows} taken for notes below the table.", first.line), emit);
    }

    /// One with several cells may have been meant to label the columns.
    pub fn mention_row_above(&self, emit: Emit) {
        if let Some(row) = self.block.above.as_ref().filter(|row| row.filled().count() > 1 && row.cells.len() > 2) {
            let words = quoted(&row.filled().collect::<Vec<_>>().join(" "));
            self.note(
                format!(
                    "line {} ({words}) is taken for a title. If it labels the columns, fill in each of its cells.",
                    row.line
                ),
                emit,
            );
        }
    }

    /// Without counts, which follow when the table has been read. `rows` are the first that hold values.
    pub fn reading(&self, layout: Option<Layout>, headings: &[String], uses: &[Use], rows: &[&Row]) -> TableReading {
        let mut columns = Vec::new();
        let mut intensities = 0;
        for (column, (heading, &role)) in headings.iter().zip(uses).enumerate() {
            intensities += usize::from(role == Use::Intensity);
            let is_shown = role != Use::Intensity || intensities <= INTENSITIES_SHOWN;
            if is_shown && (columns.len() < MOST_COLUMNS_SHOWN || role != Use::NotUsed) {
                let first_cells = rows.iter().take(CELLS_SHOWN).map(|row| row.cell(column).into()).collect();
                columns.push(Line { heading: heading.clone(), role, first_cells });
            }
        }
        columns.truncate(2 * MOST_COLUMNS_SHOWN);
        TableReading {
            source: self.source.into(),
            options: self.options.clone(),
            layout,
            columns,
            ..Default::default()
        }
    }

    /// For a table that has no reading yet, so that the user can give it one.
    pub fn unread(&self, layout: Option<Layout>) -> TableReading {
        let Block { top, body, width, .. } = &self.block;
        let is_headed = top.filled().any(|cell| !is_number(cell));
        let heading = |column: usize| heading_or_place(if is_headed { top.cell(column) } else { "" }, column);
        let headings: Vec<String> = (0..top.cells.len().max(*width)).map(heading).collect();
        let uses: Vec<Use> =
            headings.iter().map(|heading| self.options.use_of(heading).unwrap_or(Use::NotUsed)).collect();
        let rows: Vec<&Row> = if is_headed { body.iter().collect() } else { self.surveyed().collect() };
        self.reading(layout, &headings, &uses, &rows)
    }
}

/// A column with no heading goes by its place, so that it can be chosen.
pub fn heading_or_place(heading: &str, column: usize) -> String {
    if is_unnamed(heading) { format!("column {}", column + 1) } else { heading.into() }
}

/// Or named by pandas or R for want of a name.
pub fn is_unnamed(heading: &str) -> bool {
    heading.is_empty() || heading.starts_with("Unnamed: ") || heading == "X"
}

pub fn too_many_cells(line: usize) -> Error {
    unreadable!(
        "line {line} has more cells than there are headings. Look for a stray separator or, if commas are both \
         separator and decimal mark, save the file with semicolons or tabs."
    )
}
