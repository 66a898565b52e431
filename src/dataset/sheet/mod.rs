//! Labels spectra from a sample sheet.

mod choice;
mod columns;
mod join;
mod lookup;

pub use choice::{SheetShare, pick};
pub use columns::SheetColumns;
pub use join::join;
pub use lookup::Index;
