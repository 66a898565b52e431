//! A list of masses that the user brings, typed or as a file, with names if it has them.
//!
//! Where two numbers could be the m/z and nothing says which, the list is refused.

mod columns;
#[cfg(test)]
mod tests;
mod typed;

use super::grid::Grid;
use super::number::{Notation, is_comment, label};
use super::workbook::{self, WorkbookKind};
use crate::error::{Result, fail};
use crate::read::encoding;
use serde::{Deserialize, Serialize};
use std::io::Cursor;
use std::ops::RangeInclusive;

/// Smaller numbers count rows or belong to names, and larger ones are accession numbers.
const MASSES: RangeInclusive<f64> = 50.0..=2e6;
pub const MOST_LISTED: usize = 20_000;
const LONGEST_NAME: usize = 200;
const EXPECTED: &str = "Give one m/z on each line, with its name beside it if it has one.";

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ListedMass {
    pub mz: f64,
    pub name: Option<String>,
}

impl ListedMass {
    fn new(mz: f64, name: &str) -> Self {
        let name = name.trim_matches([' ', ',', ';', ':', '=']);
        Self { mz, name: label(name).map(|name| name.chars().take(LONGEST_NAME).collect()) }
    }

    /// Its name, or else its m/z.
    pub fn title(&self) -> String {
        self.name.clone().unwrap_or_else(|| self.mz.to_string())
    }
}

pub struct Line {
    number: usize,
    cells: Vec<String>,
}

/// Text, or the first tab of a workbook.
pub fn read_masses(source: &str, bytes: &[u8]) -> Result<Vec<ListedMass>> {
    let masses = if bytes.starts_with(b"PK\x03\x04") {
        let is_open_document = source.to_lowercase().ends_with(".ods");
        let kind = if is_open_document { WorkbookKind::OpenDocument } else { WorkbookKind::Excel };
        let tabs = workbook::tabs(kind, &mut Cursor::new(bytes))?;
        let Some(tab) = tabs.first() else { fail!("the workbook is empty. {EXPECTED}") };
        columns::read(&lines_of(&tab.grid)?)?
    } else if encoding::is_binary(&bytes[..bytes.len().min(1000)]) {
        fail!("it holds no text. {EXPECTED}")
    } else {
        in_text(&encoding::decode(bytes))?
    };
    match masses.len() {
        0 => fail!("it holds no m/z from {} upwards. {EXPECTED}", MASSES.start()),
        count if count > MOST_LISTED => {
            fail!("it lists {count} masses, and at most {MOST_LISTED} are taken. Shorten it.")
        }
        _ => Ok(masses),
    }
}

fn lines_of(grid: &Grid) -> Result<Vec<Line>> {
    let mut lines = Vec::new();
    grid.rows(&mut |number, cells| {
        if !is_comment(cells[0]) {
            lines.push(Line { number, cells: cells.iter().map(|&cell| cell.into()).collect() });
        }
        Ok(true)
    })?;
    Ok(lines)
}

/// With any brackets, "~", "m/z", "Da" or "± 2" around the number.
fn mass_in(cell: &str) -> Option<f64> {
    let number = cell.split('±').next()?.trim_matches([' ', '(', ')', '[', ']', '~', '≈', '"']);
    let number = number.trim_start_matches("m/z").trim_end_matches("Da").trim();
    let mut readings = [Notation::Point, Notation::Comma].into_iter().filter_map(|notation| notation.parse(number));
    readings.find(|value| MASSES.contains(value))
}

fn in_text(text: &str) -> Result<Vec<ListedMass>> {
    for separator in [b'\t', b';', b','] {
        let lines = lines_of(&Grid::Text { text, separator })?;
        if columns::is_table(&lines) {
            return columns::read(&lines);
        }
    }
    typed::read(text)
}
