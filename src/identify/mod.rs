//! Names a sample after the reference whose peaks it shares, or after none.
//!
//! References are peak lists in m/z, tied to no instrument and no preparation. Only a table without m/z keeps its rows.

mod answer;
#[cfg(not(target_arch = "wasm32"))]
mod assessment;
mod calibration;
mod changes;
mod index;
mod library;
mod limit;
mod matching;
mod neighbours;
mod peak_list;
mod picking;
mod review;
mod run;
mod sample;
mod signature;
#[cfg(test)]
mod tests;

#[cfg(not(target_arch = "wasm32"))]
pub use assessment::{Assessment, assess};
#[cfg(any(test, target_arch = "wasm32"))]
pub use calibration::Calibration;
pub use changes::{Change, Changed};
pub use library::{Library, Reference, ReferenceRow};
#[cfg(target_arch = "wasm32")]
pub use neighbours::Comparing;
pub use sample::Sample;
#[cfg(any(test, target_arch = "wasm32"))]
pub use sample::by_folders;
pub use signature::{Reducing, Signature};
