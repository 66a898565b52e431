//! Rows of cells from delimited text or a workbook, without holding a large table's cells all at once.

use super::number::Notation;
use super::separator::separator;
use crate::error::{Result, fail, unreadable};
use crate::read::limits;
use crate::wording::quoted;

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

impl<'a> Grid<'a> {
    pub fn of_text(text: &'a str) -> Self {
        let text = text.trim_end_matches(['\0', '\u{1a}']);
        Self::Text { text, separator: separator(text) }
    }

    /// Finds the decimal mark from the first cell that can be read in only one way. `wanted` picks cells by line and column.
    pub fn notation(&self, wanted: &dyn Fn(usize, usize) -> bool) -> Result<Notation> {
        let mut found = None;
        let mut doubtful = None;
        self.rows(&mut |line, cells| {
            for (_, cell) in
                cells.iter().enumerate().filter(|&(column, cell)| cell.contains([',', '.']) && wanted(line, column))
            {
                match (Notation::Point.parse(cell), Notation::Comma.parse(cell)) {
                    (Some(_), None) => found = Some(Notation::Point),
                    (None, Some(_)) => found = Some(Notation::Comma),
                    (Some(_), Some(_)) if cell.contains(',') => {
                        doubtful.get_or_insert_with(|| (line, quoted(cell)));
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
            (None, Some((line, cell))) => fail!(
                "line {line}: in {cell} the comma may be a decimal mark or may mark thousands. Save the file with decimal points and no thousands marks."
            ),
        }
    }

    /// Visits the rows that are not empty, with cells trimmed and empty cells at the end dropped.
    pub fn rows(&self, visit: Visit) -> Result<()> {
        let mut tidied = |line: usize, mut cells: Vec<&str>| {
            cells.iter_mut().for_each(|cell| {
                *cell = cell.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}'))
            });
            cells.truncate(cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1));
            if cells.is_empty() { Ok(true) } else { visit(line, &cells) }
        };
        match self {
            Self::Cells(rows) => {
                for (line, cells) in rows {
                    if !tidied(*line, cells.iter().map(String::as_str).collect())? {
                        break;
                    }
                }
                Ok(())
            }
            Self::Text { text, separator } => text_rows(text, *separator, &mut tidied),
        }
    }
}

fn text_rows(text: &str, separator: u8, visit: &mut dyn FnMut(usize, Vec<&str>) -> Result<bool>) -> Result<()> {
    let mut reader =
        csv::ReaderBuilder::new().delimiter(separator).has_headers(false).flexible(true).from_reader(text.as_bytes());
    let mut record = csv::StringRecord::new();
    let line_end = if text.contains('\n') { b'\n' } else { b'\r' };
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
        // The csv reader sees quotes only at the very start of a cell, not after "a, ".
        let cells = record.iter().map(|cell| {
            cell.trim()
                .strip_prefix('"')
                .and_then(|rest| rest.strip_suffix('"'))
                .filter(|_| cell.starts_with(' '))
                .unwrap_or(cell)
        });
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
