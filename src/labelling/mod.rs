//! All that the user decides about labels, and the columns that those decisions act on.

mod choices;
mod draft;
pub mod overruling;
mod rule;

#[cfg(test)]
pub use choices::Edit;
pub use choices::{ColumnKey, Labelling};
pub use draft::{Draft, Meaning, Standing};
pub use rule::{Rule, Source};
