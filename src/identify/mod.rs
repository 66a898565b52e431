//! Names a sample after the reference whose peaks it shares, or after none.
//!
//! References are peak lists in m/z, tied to no instrument and no preparation.

mod answer;
mod calibration;
mod library;
mod matching;
mod peak_list;
mod picking;
mod review;
#[cfg(test)]
mod tests;

pub use answer::Answer;
pub use calibration::Calibration;
pub use library::{Library, Reference, Sample};
