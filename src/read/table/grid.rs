//! Rows of cells from delimited text or a workbook, without holding a large table's cells all at once.

use super::separator::separator;
use crate::error::{Result, unreadable};
use crate::read::limits;

pub enum Grid<'a> {
    /// A separator of `b' '` stands for any run of blanks.
    Text {
        text: &'a str,
        separator: u8,
    },
    Cells(Vec<(usize, Vec<String>)>),
}

/// Takes a line number and that line's cells, and says whether to go on.
pub type Visit<'a> = &'a mut dyn FnMut(usize, &[&str]) -> Result<bool>;
/// The same, and whether empty cells at the end were dropped.
type VisitAsWritten<'a> = &'a mut dyn FnMut(usize, &[&str], bool) -> Result<bool>;

impl<'a> Grid<'a> {
    pub fn of_text(text: &'a str) -> Self {
        let text = text.trim_end_matches(['\0', '\u{1a}']);
        Self::Text { text, separator: separator(text) }
    }

    pub fn is_separated_by_blanks(&self) -> bool {
        matches!(self, Self::Text { separator: b' ', .. })
    }

    /// The last that holds anything.
    pub fn last_line(&self) -> usize {
        match self {
            Self::Cells(rows) => rows.last().map_or(0, |&(line, _)| line),
            Self::Text { text, separator } => {
                let filled =
                    text.trim_end_matches(|letter: char| letter.is_whitespace() || letter == char::from(*separator));
                1 + memchr::memchr_iter(line_end(text), filled.as_bytes()).count()
            }
        }
    }

    /// Visits the rows that are not empty, with cells trimmed and empty cells at the end dropped.
    pub fn rows(&self, visit: Visit) -> Result<()> {
        self.rows_on(&|_| true, &mut |line, cells, _| visit(line, cells))
    }

    /// The same, for some lines. The others cost little.
    pub fn rows_on(&self, is_wanted: &dyn Fn(usize) -> bool, visit: VisitAsWritten) -> Result<()> {
        let mut tidied = |line: usize, mut cells: Vec<&str>| {
            cells.iter_mut().for_each(|cell| *cell = trimmed(cell));
            let filled = cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1);
            if filled == 0 { Ok(true) } else { visit(line, &cells[..filled], filled < cells.len()) }
        };
        match self {
            Self::Cells(rows) => {
                for (line, cells) in rows.iter().filter(|(line, _)| is_wanted(*line)) {
                    if !tidied(*line, cells.iter().map(String::as_str).collect())? {
                        break;
                    }
                }
                Ok(())
            }
            Self::Text { text, separator } => text_rows(text, *separator, is_wanted, &mut tidied),
        }
    }
}

fn trimmed(cell: &str) -> &str {
    let is_bare = |byte: Option<&u8>| byte.is_some_and(u8::is_ascii_graphic);
    if is_bare(cell.as_bytes().first()) && is_bare(cell.as_bytes().last()) {
        return cell;
    }
    cell.trim_matches(|letter: char| letter.is_whitespace() || matches!(letter, '\u{feff}' | '\u{200b}'))
}

fn line_end(text: &str) -> u8 {
    if text.contains('\n') { b'\n' } else { b'\r' }
}

fn text_rows(
    text: &str,
    separator: u8,
    is_wanted: &dyn Fn(usize) -> bool,
    visit: &mut dyn FnMut(usize, Vec<&str>) -> Result<bool>,
) -> Result<()> {
    let mut reader =
        csv::ReaderBuilder::new().delimiter(separator).has_headers(false).flexible(true).from_reader(text.as_bytes());
    let mut record = csv::StringRecord::new();
    let line_end = line_end(text);
    let (mut line, mut counted) = (1, 0);
    while reader
        .read_record(&mut record)
        .map_err(|cause| unreadable!("it cannot be read as a table ({cause}). Save it again as CSV."))?
    {
        limits::check_points(record.len())?;
        let after_last = record.position().map_or(0, |position| position.byte() as usize).clamp(counted, text.len());
        let start =
            after_last + text.as_bytes()[after_last..].iter().take_while(|byte| matches!(byte, b'\r' | b'\n')).count();
        line += memchr::memchr_iter(line_end, &text.as_bytes()[counted..start]).count();
        counted = start;
        if !is_wanted(line) {
            continue;
        }
        let cells = record.iter().map(unquoted);
        let cells = if separator == b' ' {
            cells.flat_map(|cell| cell.split('\t')).filter(|cell| !cell.is_empty()).collect()
        } else {
            cells.collect()
        };
        if !visit(line, cells)? {
            break;
        }
    }
    Ok(())
}

/// The csv reader sees quotes only at the very start of a cell, not after "a, ".
fn unquoted(cell: &str) -> &str {
    let inside = || cell.trim().strip_prefix('"')?.strip_suffix('"');
    if cell.starts_with(' ') { inside().unwrap_or(cell) } else { cell }
}
