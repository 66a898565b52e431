//! Where the table lies among titles, margins and notes.

use super::grid::Grid;
use super::heading::{Role, describes_samples};
use super::number::{is_missing, is_number};
use super::series::Series;
use super::survey::{Row, Survey};
use crate::math::Share;

/// Titles take no more rows than this.
const MOST_ROWS_ABOVE: usize = 200;
/// A table with more columns than this is wider than any title, so its first wide row is its top.
const WIDEST_TITLE: usize = 20;
/// These many tell a row of numbers from one of words.
const COLUMNS_TRIED: usize = 50;
/// Of the table's width. Headings may lack the corner, and their last cells.
const NEARLY_AS_WIDE: Share = Share::of(3, 4);
/// Of the table's width. A title or a note fills fewer cells.
const PARTLY_FILLED: Share = Share::of(1, 4);

pub struct Block {
    /// The row right above the top, if there is one.
    pub above: Option<Row>,
    /// The headings, or else the first row of values.
    pub top: Row,
    /// Those of the survey.
    pub body: Vec<Row>,
    /// The columns of the grid that it takes up. There may be notes beyond their end.
    pub left: usize,
    pub right: Option<usize>,
    /// The usual number of cells in a row.
    pub width: usize,
    pub notes_below: Vec<Row>,
    pub is_whole: bool,
}

impl Block {
    /// `None` where no row has two cells.
    pub fn find(survey: &Survey, grid: &Grid) -> Option<Self> {
        let (left, right) = margins(&survey.rows);
        let rows: Vec<Row> = survey.rows.iter().filter_map(|row| cropped(row, left, right)).collect();
        let shape = Shape::of(&rows);
        let first = shape.top_among(&rows)?;
        let mut above = rows[..first].last().filter(|row| row.line + 1 == rows[first].line).cloned();
        let mut body = rows[first..].to_vec();
        let commented = survey.last_comment.as_ref().filter(|_| first == 0);
        let top = commented.and_then(|comment| shape.as_headings(comment, &body)).unwrap_or_else(|| body.remove(0));
        above.take_if(|row| row.line >= top.line);
        let repeats_headings = |row: &Row| row.cells == top.cells && top.filled().any(|cell| !is_number(cell));
        body.retain(|row| !is_remark(&row.cells[0]) && !repeats_headings(row));
        let notes_below = body.split_off(shape.end_of(&body, grid.is_separated_by_blanks()));
        let top = with_missing_corner(top, &body);
        Some(Self { above, top, body, left, right, width: shape.width, notes_below, is_whole: survey.is_whole })
    }
}

/// A name may start with `#`, so within a table it takes more to mark a comment.
pub fn is_remark(first_cell: &str) -> bool {
    first_cell == "#" || first_cell.starts_with("# ") || (first_cell.starts_with("##") && !is_missing(first_cell))
}

/// The length of the row that holds the middle cell of the later half. Titles and notes have too few cells to count.
fn usual_width(rows: &[Row]) -> usize {
    let mut lengths: Vec<usize> = rows[rows.len() / 2..].iter().map(|row| row.cells.len()).collect();
    lengths.sort_unstable();
    let all: usize = lengths.iter().sum();
    let mut passed = 0;
    let middle = lengths.into_iter().find(|length| {
        passed += length;
        2 * passed > all
    });
    middle.unwrap_or(0)
}

/// Empty columns on the left, and the empty column that sets notes apart on the right.
fn margins(rows: &[Row]) -> (usize, Option<usize>) {
    let width = usual_width(rows);
    let mut wide = rows.iter().filter(|row| row.cells.len() + 1 >= width && row.filled().count() >= 2);
    let left = wide.clone().map(Row::indent).min().unwrap_or(0);
    let beyond = Series::of(rows.iter().flat_map(|row| row.cells.iter().skip(width)).map(String::as_str));
    let is_set_apart = rows.iter().all(|row| row.cell(width).is_empty());
    // A sheet may have a heading there, over a column that is seldom filled in.
    let is_headed = wide.next().is_some_and(|top| top.cells.len() > width);
    let holds_values = || Series::of(rows[rows.len() / 2..].iter().flat_map(Row::filled)).is_numeric();
    let has_notes = beyond.is_text() && is_set_apart && (!is_headed || holds_values());
    (left, has_notes.then_some(width))
}

pub fn crop<Cell: AsRef<str>>(cells: &[Cell], left: usize, right: Option<usize>) -> &[Cell] {
    let end = right.map_or(cells.len(), |right| right.min(cells.len()));
    let inside = &cells[left.min(end)..end];
    &inside[..inside.iter().rposition(|cell| !cell.as_ref().is_empty()).map_or(0, |last| last + 1)]
}

fn cropped(row: &Row, left: usize, right: Option<usize>) -> Option<Row> {
    let cells = crop(&row.cells, left, right);
    let ends_in_blanks = row.ends_in_blanks || left + cells.len() < row.cells.len();
    (!cells.is_empty()).then(|| Row { line: row.line, cells: cells.to_vec(), ends_in_blanks })
}

/// R's write.table leaves the column of row names without a heading.
fn with_missing_corner(mut top: Row, body: &[Row]) -> Row {
    let has_one_more = !body.is_empty() && body.iter().all(|row| row.cells.len() == top.cells.len() + 1);
    let first_column = Series::of(body.iter().map(|row| row.cell(0)));
    let has_row_names = top.cells.len() > WIDEST_TITLE
        || first_column.is_text()
        || first_column.counts()
        || (first_column.is_nearly_unique() && first_column.has_fractions() && !Role::Mz.fits(top.cell(0)));
    if has_one_more && has_row_names && top.indent() == 0 && !top.ends_in_blanks {
        top.cells.insert(0, String::new());
    }
    top
}

/// What the table's own rows are like.
struct Shape {
    width: usize,
    numeric_columns: Vec<usize>,
}

impl Shape {
    fn of(rows: &[Row]) -> Self {
        let width = usual_width(rows);
        let later = rows[rows.len() / 2..].iter().filter(|row| row.cells.len() + 1 >= width);
        let is_numeric = |column: &usize| Series::of(later.clone().map(|row| row.cell(*column))).is_numeric();
        Self { width, numeric_columns: (0..width.min(COLUMNS_TRIED)).filter(is_numeric).collect() }
    }

    fn numbers_in(&self, row: &Row) -> usize {
        self.numeric_columns.iter().filter(|&&column| is_number(row.cell(column))).count()
    }

    fn top_among(&self, rows: &[Row]) -> Option<usize> {
        let is_wide = |place: &usize| {
            let row = &rows[*place];
            row.cells.len() >= 2
                && NEARLY_AS_WIDE.is_reached(row.cells.len() + 1, self.width)
                && PARTLY_FILLED.is_reached(row.filled().count(), self.width)
        };
        let first_values = rows.iter().position(starts_the_numbers);
        let start = first_values.map_or(0, |first| self.end_of_preamble(&rows[..first]));
        let wide: Vec<usize> = (start..rows.len().min(MOST_ROWS_ABOVE)).filter(is_wide).collect();
        if self.width > WIDEST_TITLE {
            return wide.first().copied();
        }
        let is_full = |place: &usize| self.is_full(rows, *place);
        let first_full = wide.iter().copied().find(is_full);
        // Below a row of sample names, "Group, a, b, a, b" is a row of labels.
        let may_head = |place: &usize| {
            !Role::Class.fits(first_word(&rows[*place])) || first_full.is_none_or(|full| full >= *place)
        };
        let is_above_values = |place: &usize| first_values.is_none_or(|first| *place <= first);
        let named = wide.iter().copied().take_while(is_above_values).find(|&place| self.names_columns(&rows[place]));
        let is_below_labels = |place: &usize| {
            let heads_axis = [Role::Mz, Role::Feature].iter().any(|role| role.fits(first_word(&rows[*place])));
            // Statistics at the right have no class, so a row of labels may end early.
            let labels = rows[..*place].last().filter(|_| wide.contains(&(place - 1)) && self.width > 3);
            heads_axis && labels.is_some_and(|above| Series::of(above.filled()).repeats())
        };
        let top = match named.filter(may_head) {
            Some(place) if is_below_labels(&place) => first_full.unwrap_or(place).min(place - 1),
            named => named.or(first_full)?,
        };
        Some(first_values.map_or(top, |first| first.min(top)))
    }

    /// Lines such as "Shots, 500" may be as wide as the spectrum below them. `above` are all rows above its values.
    fn end_of_preamble(&self, above: &[Row]) -> usize {
        let is_heading = |row: &&Row| row.cells.len() >= self.width && self.numbers_in(row) == 0;
        if self.numeric_columns.len() < self.width || !above.last().is_some_and(|row| is_heading(&row)) {
            return 0;
        }
        let is_part_of_table = |pair: &&[Row]| {
            let (row, is_adjacent) = (&pair[0], pair[0].line + 1 == pair[1].line);
            is_adjacent && (is_heading(&row) || (self.width > 2 && row.cells.len() > 2))
        };
        above.len() - 1 - above.windows(2).rev().take_while(is_part_of_table).count()
    }

    /// Not if an empty line sets it apart, or if it is short and a longer row of words follows: then it is a title.
    fn is_full(&self, rows: &[Row], place: usize) -> bool {
        let row = &rows[place];
        let Some(next) = rows.get(place + 1) else { return true };
        let is_next_wide = next.cells.len() >= self.width;
        let is_next_words = is_next_wide && (self.numbers_in(next) == 0 || next.filled().any(|cell| !is_number(cell)));
        let are_later_rows_close = rows.get(place + 2).is_some_and(|after| after.line == next.line + 1);
        let is_set_apart = next.line > row.line + 1 && are_later_rows_close;
        let is_short = row.cells.len() < self.width;
        let heads_next = rows.get(place + 2).is_some_and(|after| self.numbers_in(next) < self.numbers_in(after));
        let is_title =
            (is_short && is_set_apart && is_next_words) || ((is_short || is_set_apart) && is_next_wide && heads_next);
        row.cells.len() + 1 >= self.width && !is_title
    }

    fn names_columns(&self, row: &Row) -> bool {
        let (cells, first) = (&row.cells, first_word(row));
        let known = cells.iter().filter(|cell| describes_samples(cell)).count();
        let is_long_enough = cells.len() >= self.width;
        known >= 2
            || (known == 1 && !Role::Class.fits(first) && is_long_enough)
            || Role::Mz.fits(first)
            || Role::Feature.fits(first)
    }

    /// A comment that has a cell for each column, over a table with no headings of its own.
    fn as_headings(&self, comment: &Row, rows: &[Row]) -> Option<Row> {
        let mut cells = comment.cells.clone();
        let is_prose = cells[0].starts_with("# ") || (cells[0] == "#" && cells.len() > self.width);
        if cells[0] != "#" {
            cells[0] = cells[0].trim_start_matches(['#', ' ']).into();
        } else if cells.len() > self.width {
            cells.remove(0);
        }
        let [next, later @ ..] = rows else { return None };
        let has_own_headings = match self.numeric_columns.len() {
            0 => is_prose || self.names_columns(next),
            _ => {
                self.names_columns(next)
                    || later.last().is_some_and(|last| self.numbers_in(next) < self.numbers_in(last))
            }
        };
        let is_adjacent = next.line == comment.line + 1;
        (cells.len() == self.width && is_adjacent && !has_own_headings).then(|| Row { cells, ..comment.clone() })
    }

    /// Where the notes below a table of numbers begin.
    fn end_of(&self, body: &[Row], is_separated_by_blanks: bool) -> usize {
        let starts_with_numbers = self.numeric_columns.first() == Some(&0);
        let is_note = |row: &&Row| {
            let starts_with_words = row.filled().next().is_some_and(|cell| !is_number(cell) && !is_missing(cell));
            let has_no_values = self.numbers_in(row) == 0 && row.cells.len() <= COLUMNS_TRIED;
            let is_brief = row.filled().count() <= 2 && row.cells.len() <= 2;
            let is_unlike = match is_brief {
                true => starts_with_numbers || (has_no_values && row.cells.len() < self.width),
                false => {
                    has_no_values
                        && (is_separated_by_blanks || !PARTLY_FILLED.is_exceeded(row.filled().count(), self.width))
                }
            };
            starts_with_words && is_unlike && !self.numeric_columns.is_empty()
        };
        body.len() - body.iter().rev().take_while(is_note).count()
    }
}

/// A row that lacks its m/z or its intensity is spoilt data, to be reported, and no title.
fn starts_the_numbers(row: &Row) -> bool {
    match &row.cells[..] {
        [only] => is_number(only) && only.contains('.'),
        cells => {
            cells.iter().any(|cell| is_number(cell))
                && cells.iter().all(|cell| is_number(cell) || is_missing(cell))
                && row.indent() <= 1
        }
    }
}

/// Behind the row's number, if it has one.
fn first_word(row: &Row) -> &str {
    row.cell(usize::from(row.cell(0).is_empty() || is_number(row.cell(0))))
}
