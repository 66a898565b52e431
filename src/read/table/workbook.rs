//! The cells of each tab of an Excel or OpenDocument workbook.

use super::grid::Grid;
use crate::error::{Error, Result, fail, unreadable};
use crate::read::{Seekable, limits};
use calamine::{DataRef, Dimensions, Reader as _, SheetVisible};
use std::collections::BTreeMap;

/// A taller merged cell is a decoration.
const TALLEST_MERGE: u32 = 5000;

#[derive(Clone, Copy, PartialEq)]
pub enum WorkbookKind {
    Excel,
    OpenDocument,
}

pub struct Tab {
    pub name: String,
    pub grid: Grid<'static>,
}

/// Gathers one tab after another, within one limit for the whole workbook.
#[derive(Default)]
struct Cells {
    tabs: Vec<Tab>,
    rows: BTreeMap<u32, Vec<String>>,
    held: usize,
}

/// Those that are visible and have cells.
pub fn tabs(kind: WorkbookKind, file: &mut dyn Seekable) -> Result<Vec<Tab>> {
    let mut cells = Cells::default();
    match kind {
        WorkbookKind::Excel => cells.read_excel(file)?,
        WorkbookKind::OpenDocument => cells.read_open_document(file)?,
    }
    Ok(cells.tabs)
}

fn damaged(cause: impl std::fmt::Display) -> Error {
    unreadable!("the workbook cannot be read ({cause}). Save it as CSV.")
}

fn visible(tabs: &[calamine::Sheet]) -> Vec<String> {
    tabs.iter().filter(|tab| tab.visible == SheetVisible::Visible).map(|tab| tab.name.clone()).collect()
}

impl Cells {
    fn read_excel(&mut self, file: &mut dyn Seekable) -> Result<()> {
        let mut workbook = calamine::Xlsx::new(file).map_err(damaged)?;
        for name in visible(workbook.sheets_metadata()) {
            let Ok(mut reader) = workbook.worksheet_cells_reader(&name) else { continue };
            while let Some(cell) = reader.next_cell().map_err(damaged)? {
                let (row, column) = cell.get_position();
                self.put(row, column, cell_text(cell.get_value()))?;
            }
            drop(reader);
            // Finding them means reading the tab again, which a tab of numbers is spared.
            if self.rows.values().rev().take(20).flatten().any(|cell| cell.starts_with(char::is_alphabetic)) {
                for merged in workbook.merge_cells_by_sheet_name(&name).unwrap_or_default() {
                    self.fill(merged)?;
                }
            }
            self.finish_tab(name);
        }
        Ok(())
    }

    fn read_open_document(&mut self, file: &mut dyn Seekable) -> Result<()> {
        let mut workbook = calamine::Ods::new(file).map_err(damaged)?;
        for name in visible(workbook.sheets_metadata()) {
            let range = workbook.worksheet_range(&name).map_err(damaged)?;
            let (top, left) = range.start().unwrap_or_default();
            for (row, column, cell) in range.used_cells() {
                self.put(top + row as u32, left + column as u32, cell.to_string())?;
            }
            self.finish_tab(name);
        }
        Ok(())
    }

    fn put(&mut self, row: u32, column: u32, text: String) -> Result<()> {
        if text.is_empty() {
            return Ok(());
        }
        let column = column as usize;
        let cells = self.rows.entry(row).or_default();
        self.held += column.min(limits::SHEET_CELLS).saturating_sub(cells.len()) + 1 + text.len() / 24;
        if self.held > limits::SHEET_CELLS {
            fail!("the workbook has more than {} cells, which is the limit. Save it as CSV.", limits::SHEET_CELLS);
        }
        cells.resize(cells.len().max(column + 1), String::new());
        cells[column] = text;
        Ok(())
    }

    /// A merged cell holds for all its rows, and for all its columns unless it is a title.
    fn fill(&mut self, Dimensions { start: (top, left), end: (bottom, right) }: Dimensions) -> Result<()> {
        let Some(cells) = self.rows.get(&top) else { return Ok(()) };
        let text = cells.get(left as usize).cloned().unwrap_or_default();
        let is_title = cells.iter().filter(|cell| !cell.is_empty()).count() == 1;
        for row in top..=bottom.min(top.saturating_add(TALLEST_MERGE)) {
            for column in (left..=if is_title { left } else { right }).take_while(|_| !text.is_empty()) {
                self.put(row, column, text.clone())?;
            }
        }
        Ok(())
    }

    fn finish_tab(&mut self, name: String) {
        let rows: Vec<_> =
            std::mem::take(&mut self.rows).into_iter().map(|(row, cells)| (row as usize + 1, cells)).collect();
        if !rows.is_empty() {
            self.tabs.push(Tab { name, grid: Grid::Cells(rows) });
        }
    }
}

fn cell_text(cell: &DataRef) -> String {
    use DataRef::*;
    match cell {
        Int(number) => number.to_string(),
        Float(number) => number.to_string(),
        String(text) | DateTimeIso(text) | DurationIso(text) => text.clone(),
        SharedString(text) => text.to_string(),
        Bool(flag) => if *flag { "TRUE" } else { "FALSE" }.into(),
        DateTime(time) if time.is_datetime() && (0.0..3e6).contains(&time.as_f64()) => match time.to_ymd_hms_milli() {
            (year, month, day, 0, 0, 0, _) => format!("{year}-{month:02}-{day:02}"),
            (year, month, day, hour, minute, second, _) => {
                format!("{year}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}")
            }
        },
        DateTime(time) => time.as_f64().to_string(),
        Error(_) => "#N/A".into(),
        Empty => Default::default(),
    }
}
