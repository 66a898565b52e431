//! From raw spectra to comparable rows. A [`Plan`] says what is wanted; a [`Recipe`] is fitted to it and replayed.

mod align;
pub mod auto;
mod baseline;
mod fitting;
mod grid;
mod normalise;
mod plan;
mod recipe;
mod smooth;
mod technique;
#[cfg(test)]
mod tests;
mod variance;

pub use align::Alignment;
pub use fitting::{Fitting, SAMPLE};
pub use grid::Grid;
pub use plan::{Plan, Preset};
pub use recipe::{Recipe, Step};
pub use technique::{Stage, Technique};
