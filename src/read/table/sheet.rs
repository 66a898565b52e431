//! A table as a sample sheet.

use super::found::Table;
use super::grid::Grid;
use crate::error::{Result, fail};
use crate::read::{Sheet, limits};

pub fn sheet(table: &Table) -> Result<Sheet> {
    let has_open_quote = matches!(table.grid, Grid::Text { text, .. } if text.matches('"').count() % 2 == 1);
    let top = &table.block.top;
    let mut rows = Vec::new();
    let mut held = 0;
    // A short last row is a file with no labels as often as it is a note.
    table.each_row_and_note(&mut |line, cells| {
        held += cells.len();
        if held > limits::SHEET_CELLS || rows.len() > limits::SPECTRA {
            fail!("it is too large for a sample sheet. Keep one row for each spectrum, and only the columns that label them.");
        }
        if has_open_quote && cells.iter().any(|cell| cell.contains(['\n', '\r'])) {
            fail!("line {line} opens a quote (\") that is never closed, so it swallows the rows below. Close or remove it.");
        }
        if line > top.line {
            rows.push((line, cells.iter().map(|&cell| cell.into()).collect()));
        }
        Ok(true)
    })?;
    Ok(Sheet { source: table.source.into(), headings: top.cells.clone(), rows })
}
