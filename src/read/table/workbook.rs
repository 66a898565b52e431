//! The cells of each tab of an Excel or OpenDocument workbook.

use super::grid::Grid;
use super::merges;
use super::number::is_number;
use super::series::Series;
use crate::error::{Error, Result, fail, unreadable};
use crate::math::{Share, grouping::set_of};
use crate::read::{Seekable, limits};
use calamine::{DataRef, Dimensions, Reader as _, SheetVisible};
use std::collections::BTreeMap;

/// A taller merged cell is a decoration.
const TALLEST_MERGE: u32 = 5000;
const LONGEST_LEGEND: usize = 500;
/// A workbook with more tabs has one for each spectrum.
const MOST_TABS_WITH_A_LEGEND: usize = 30;
const MOST_ROWS_ABOVE_HEADINGS: usize = 5;
/// Of a row of measurements. The rest may be labels or gaps.
const MOSTLY_NUMBERS: Share = Share::of(4, 5);

#[derive(Clone, Copy, PartialEq)]
pub enum WorkbookKind {
    Excel,
    OpenDocument,
}

pub struct Tab {
    pub name: String,
    pub grid: Grid<'static>,
}

impl Tab {
    /// A legend: one of its first columns lists the headings of another tab, and most of its rows name one.
    pub fn explains_another_of(&self, tabs: &[Self]) -> bool {
        let rows = self.rows();
        let explains = |other: &Self, column: usize| {
            let cells = rows.iter().filter_map(|(_, cells)| cells.get(column)).map(|cell| cell.trim().to_lowercase());
            let listed = set_of(cells.filter(|cell| !cell.is_empty() && !is_number(cell)));
            let beside = Series::of(rows.iter().filter_map(|(_, cells)| Some(cells.get(column + 1)?.as_str())));
            let phrases = beside.cells.iter().filter(|cell| cell.contains(' ')).count();
            let is_described = beside.is_nearly_unique() && 2 * phrases > beside.cells.len();
            other.rows().iter().take(MOST_ROWS_ABOVE_HEADINGS).any(|(_, headings)| {
                let found = headings.iter().filter(|heading| listed.contains(&heading.trim().to_lowercase())).count();
                found >= 2 && 2 * found >= listed.len() && (is_described || !holds_measurements(other))
            })
        };
        let others = || tabs.iter().filter(|other| other.name != self.name);
        rows.len() <= LONGEST_LEGEND
            && tabs.len() <= MOST_TABS_WITH_A_LEGEND
            && others().any(|other| (0..2).any(|column| explains(other, column)))
    }

    fn rows(&self) -> &[(usize, Vec<String>)] {
        if let Grid::Cells(rows) = &self.grid { rows } else { &[] }
    }
}

/// The headings of such a tab may be samples, and a tab that lists those is their sheet.
fn holds_measurements(tab: &Tab) -> bool {
    let middle = tab.rows().get(tab.rows().len() / 2).map_or(&[][..], |(_, cells)| cells);
    let numbers = middle.iter().skip(1).filter(|cell| is_number(cell)).count();
    middle.len() > 2 && MOSTLY_NUMBERS.is_reached(numbers, middle.len() - 1)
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
            // Finding them means reading the tab again, which a tab with no empty cell is spared.
            if self.has_empty_cells() {
                for merged in workbook.merge_cells_by_sheet_name(&name).unwrap_or_default() {
                    self.fill(merged)?;
                }
            }
            self.finish_tab(name);
        }
        Ok(())
    }

    fn read_open_document(&mut self, file: &mut dyn Seekable) -> Result<()> {
        let merges = merges::in_open_document(file).map_err(damaged)?;
        file.rewind()?;
        let mut workbook = calamine::Ods::new(file).map_err(damaged)?;
        for name in visible(workbook.sheets_metadata()) {
            let range = workbook.worksheet_range(&name).map_err(damaged)?;
            let (top, left) = range.start().unwrap_or_default();
            for (row, column, cell) in range.used_cells() {
                self.put(top + row as u32, left + column as u32, cell.to_string())?;
            }
            for &merged in merges.get(&name).into_iter().flatten() {
                self.fill(merged)?;
            }
            self.finish_tab(name);
        }
        Ok(())
    }

    fn has_empty_cells(&self) -> bool {
        let width = self.rows.values().next().map_or(0, Vec::len);
        self.rows.values().any(|cells| cells.len() != width || cells.iter().any(String::is_empty))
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
