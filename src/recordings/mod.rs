//! The spectra of a study as they were read, and each with its labels and flags.

mod files;
mod gaps;
mod kinds;
mod measurement;
mod peak_width;
mod recording;
pub mod sketch;
mod source_file;

pub use files::Files;
pub use kinds::{KindCount, MeasurementKind, describe_mix, keep_one_kind};
pub use measurement::{Flag, FlagCode, Measurement};
pub use recording::{Recording, Summary};
pub use source_file::{Checksum, SourceFile};
