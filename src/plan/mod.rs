//! Helps to plan the next study: its layout on plates, and its number of subjects.
//!
//! A sheet of subjects is read as a `Roster`, and dealt into a sheet of spots. That sheet is then read as a [`Layout`],
//! just as one of the user's own is, and the [`Review`] is of what was read.

mod balance;
mod dealing;
mod grouping;
mod layout;
mod learning_curve;
mod plate;
mod remarks;
mod reserved;
mod review;
mod roster;
mod settings;
mod sheets;
mod spot_sheet;
mod test_set;
#[cfg(test)]
mod tests;
mod to_plates;
mod to_spots;

pub use layout::{Layout, Plan};
pub use learning_curve::{Gain, LearningCurve, LearningPoint, Trend};
#[cfg(any(test, target_arch = "wasm32"))]
pub use plate::PlateFormat;
pub use reserved::Reserved;
pub use review::Review;
#[cfg(any(test, target_arch = "wasm32"))]
pub use roster::Roster;
pub use settings::PlanSettings;
pub use sheets::Subjects;
#[cfg(any(test, target_arch = "wasm32"))]
pub use test_set::TestSize;
pub use test_set::{TestSet, WantedTest};
