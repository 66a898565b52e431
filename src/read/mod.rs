//! Bytes and a path in; spectra, sheets and problems out. No file system.
//!
//! Each file is read alone into [`Piece`]s, in any order and on any worker. [`assemble`] then joins the pieces that
//! belong together, such as a Bruker `fid` and its `acqu`.

mod assemble;
mod bruker;
mod container;
mod encoding;
pub mod limits;
pub mod path;
mod plain;
mod shape;
pub mod table;
#[cfg(test)]
mod tests;
mod xml;

use crate::spectrum::{Spectrum, wire};
pub use assemble::{Input, assemble};
pub use bruker::sample_folder;
pub use container::{Reader, Seekable};
pub use encoding::decode;
use serde::{Deserialize, Serialize};
pub use table::Sheet;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum Severity {
    /// Looked like data, but could not be read.
    Unreadable,
    /// Not data, or a copy of data read elsewhere.
    Skipped,
    Note,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Problem {
    pub source: String,
    pub message: String,
    pub severity: Severity,
    /// The sample concerned, where a file holds several.
    pub sample: Option<String>,
}

impl Problem {
    pub fn new(severity: Severity, source: &str, message: impl ToString) -> Self {
        Self { source: source.into(), message: message.to_string(), severity, sample: None }
    }

    fn of_sample(source: &str, sample: &str, cause: impl std::fmt::Display) -> Self {
        let message = format!("sample {}: {cause}", crate::error::quoted(sample));
        Self { sample: Some(sample.into()), ..Self::new(Severity::Unreadable, source, message) }
    }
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
    /// A narrow table of numbers: a sheet if there are spectra to label, or else the data itself.
    SheetOrTable(Sheet, Vec<Piece>),
    Problem(Problem),
}

impl Piece {
    /// Roughly the memory that it will take. An axis counts unless the spectrum before had the same.
    #[cfg(target_arch = "wasm32")]
    pub fn bytes(&self, last_axis: &mut u64) -> u64 {
        match self {
            Self::Spectrum(spectrum) => {
                let axis = &spectrum.trace.axis;
                axis.len() as u64 * if std::mem::replace(last_axis, axis.id()) == axis.id() { 4 } else { 12 }
            }
            Self::Fid { bytes, .. } => bytes.len() as u64,
            _ => 0,
        }
    }
}

type Emit<'a> = &'a mut dyn FnMut(Piece);
