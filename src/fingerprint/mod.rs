//! A method fitted on all subjects, and the table of its markers.

mod directions;
mod example;
mod fitted;
pub mod listed;
pub mod marker_checks;
pub mod markers;

pub use directions::{MarkerDirection, directions};
pub use fitted::Fingerprint;
pub use listed::{ListedMasses, ListedPeak, check_panel};
pub use markers::MarkerRow;
