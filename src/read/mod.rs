//! Bytes and a path in; spectra, sheets and problems out. No file system.
//!
//! Each file is read alone into [`Piece`]s, in any order and on any worker. [`assemble`] then joins the pieces that
//! belong together, such as a Bruker `fid` and its `acqu`.

mod alike;
mod assemble;
mod attribute;
pub mod bruker;
mod btmsp;
mod container;
mod encoding;
pub mod limits;
pub mod look;
pub mod path;
mod piece;
mod plain;
mod problem;
mod shape;
pub mod table;
#[cfg(test)]
mod tests;
mod unsupported;
mod well;
mod xml;

pub use assemble::{Input, assemble};
pub use bruker::sample_folder;
pub use container::Reader;
pub use encoding::decode;
use piece::{Emit, Seekable};
pub use piece::{Piece, Sheet, SpectrumOrTable};
pub use problem::{Problem, Severity};
pub use well::{ExportName, Well, WellAtEnd, spread_like_wells};
