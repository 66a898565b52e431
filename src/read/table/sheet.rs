//! Tables of labels: sample sheets and plate maps.

use super::grid::Grid;
use super::number::is_missing;
use super::opening::{Opening, Table, is_counting};
use crate::error::{Result, fail};
use crate::math::grouping::set_of;
use crate::read::{Sheet, limits};

/// A value that fills more spots of a plate map than this, on average, is a class and not a sample.
const MOST_REPLICATES: usize = 4;

pub fn sheet(table: &Table) -> Result<Sheet> {
    let has_open_quote = matches!(table.grid, Grid::Text { text, .. } if text.matches('"').count() % 2 == 1);
    let mut rows = Vec::new();
    let mut held = 0;
    table.grid.rows(&mut |line, cells| {
        held += cells.len();
        if held > limits::SHEET_CELLS || rows.len() > limits::SPECTRA {
            fail!("it is too large for a sample sheet. Keep one row for each spectrum, and only the columns that label them.");
        }
        if has_open_quote && cells.iter().any(|cell| cell.contains(['\n', '\r'])) {
            fail!("line {line} opens a quote (\") that is never closed, so it swallows the rows below. Close or remove it.");
        }
        // A name may start with #, so only "# " marks a comment here.
        if line > table.line && !cells[0].starts_with("# ") && cells != table.headings {
            rows.push((line, cells.iter().map(|&cell| cell.into()).collect()));
        }
        Ok(true)
    })?;
    Ok(Sheet { source: table.source.into(), headings: table.headings.clone(), rows })
}

/// Columns 1, 2, 3, … above rows A, B, C, …, as a sheet with a row for each well.
pub fn plate_map(source: &str, opening: &Opening) -> Option<Sheet> {
    let top = opening.rows.iter().position(|row| {
        (7..=49).contains(&row.cells.len())
            && row.cells[1] == "1"
            && is_counting(row.cells[1..].iter().map(String::as_str))
    })?;
    let lettered = &opening.rows[top + 1..];
    let has_letters =
        lettered.len() <= 26 && lettered.iter().zip('A'..).all(|(row, letter)| row.cells[0] == letter.to_string());
    if lettered.is_empty() || !has_letters {
        return None;
    }
    let mut rows = Vec::new();
    for row in lettered {
        let filled = row.cells.iter().enumerate().skip(1).filter(|(_, cell)| !is_missing(cell));
        rows.extend(filled.map(|(column, cell)| (row.line, vec![format!("{}{column}", row.cells[0]), cell.clone()])));
    }
    let distinct = set_of(rows.iter().map(|row| &row.1[1])).len();
    let heading = if rows.len() > MOST_REPLICATES * distinct { "class" } else { "subject" };
    Some(Sheet { source: source.into(), headings: vec!["well".into(), heading.into()], rows })
}
