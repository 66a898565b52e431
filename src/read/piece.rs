//! What one file gives, before the files of a study are joined.

use super::bruker;
use super::path;
use super::problem::Problem;
use super::table::TableReading;
use crate::spectrum::{Spectrum, wire};
use serde::{Deserialize, Serialize};
use std::io::{Read, Seek};

pub trait Seekable: Read + Seek {}
impl<T: Read + Seek> Seekable for T {}

/// A sample sheet as text. Which column means what is decided later, since the user may choose.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Sheet {
    pub source: String,
    pub headings: Vec<String>,
    /// Line numbers and cells.
    pub rows: Vec<(usize, Vec<String>)>,
}

#[derive(Serialize, Deserialize)]
pub enum Piece {
    Spectrum(Box<Spectrum>),
    Fid {
        source: String,
        #[serde(with = "wire::bulk")]
        bytes: Vec<u8>,
    },
    Acqu {
        source: String,
        acquisition: Box<crate::error::Result<bruker::Acquisition>>,
    },
    /// Biotyper's folders, each with the name that was typed for it.
    TypedNames(Vec<(String, bruker::TypedName)>),
    Sheet(Sheet),
    Reading(Box<TableReading>),
    /// A narrow table of numbers: a sheet if there are spectra to label, or else the data itself.
    SheetOrTable(Sheet, Vec<Piece>),
    SpectrumOrTable(Box<SpectrumOrTable>),
    Problem(Problem),
}

/// A few columns beside the m/z, read both ways: as one spectrum's, if other files have them too, or else as samples.
#[derive(Serialize, Deserialize)]
pub struct SpectrumOrTable {
    pub source: String,
    pub headings: Vec<String>,
    /// `as_table` is a question.
    pub is_unclear: bool,
    pub as_spectrum: Vec<Piece>,
    pub as_table: Vec<Piece>,
}

impl Piece {
    /// Those of all its readings.
    pub fn each_spectrum(&mut self, visit: &mut dyn FnMut(&mut Spectrum)) {
        match self {
            Self::Spectrum(spectrum) => visit(spectrum),
            Self::SheetOrTable(_, pieces) => pieces.iter_mut().for_each(|piece| piece.each_spectrum(visit)),
            Self::SpectrumOrTable(both) => {
                both.as_spectrum.iter_mut().chain(&mut both.as_table).for_each(|piece| piece.each_spectrum(visit));
            }
            _ => {}
        }
    }

    /// Roughly the memory that it will take. An axis counts unless the spectrum before had the same.
    #[cfg(target_arch = "wasm32")]
    pub fn bytes(&self, last_axis: &mut u64) -> u64 {
        match self {
            Self::Spectrum(spectrum) => {
                let axis = spectrum.signal.axis_id();
                let bytes_each = if std::mem::replace(last_axis, axis) == axis { 4 } else { 12 };
                spectrum.signal.values().len() as u64 * bytes_each
            }
            Self::Fid { bytes, .. } => bytes.len() as u64,
            Self::SpectrumOrTable(both) => {
                both.as_spectrum.iter().chain(&both.as_table).map(|piece| piece.bytes(last_axis)).sum()
            }
            _ => 0,
        }
    }
}

pub type Emit<'a> = &'a mut dyn FnMut(Piece);

impl Sheet {
    /// Its file's, without the ending.
    pub fn name_without_tab(&self) -> &str {
        let file = path::file_name(&self.source);
        path::stem(file.split(" [").next().unwrap_or(file))
    }

    pub fn is_called_samples(&self) -> bool {
        self.name_without_tab().eq_ignore_ascii_case("samples")
    }

    /// A table of peaks with so many columns is far wider than a sheet of clinical values.
    pub fn could_label_table_of(&self, columns: usize) -> bool {
        self.is_called_samples() || 2 * self.headings.len() <= columns
    }

    /// A column with no heading, as R and pandas write their row numbers, is taken to be the first.
    pub fn cells_under(&self, heading: &str) -> Vec<&str> {
        let place = self.headings.iter().position(|own| own == heading).unwrap_or(0);
        self.rows.iter().filter_map(|(_, cells)| Some(cells.get(place)?.trim())).collect()
    }
}
