//! From raw signals to features. [`PreparationSettings`] say what is wanted. A [`Fitting`] fits a [`Pipeline`] to
//! them on training subjects, and the pipeline is then replayed on any spectrum.

mod align;
mod baseline;
pub mod choice;
mod common_axis;
mod fitting;
mod intensities;
mod mass_shift;
mod matching;
mod normalise;
mod peak_lists;
mod pipeline;
mod reference;
mod resample;
mod scores;
mod settings;
mod smooth;
mod step;
mod subjects;
mod technique;
#[cfg(test)]
mod tests;
mod variance;

pub use align::Alignment;
pub use common_axis::fit_columns;
pub use common_axis::is_zero_centred;
pub use fitting::Fitting;
pub use intensities::{Intensities, Removed};
pub use matching::{MATCHING_PPM, TableMatch};
pub use pipeline::{Pattern, Pipeline};
pub use resample::{admit, resample};
pub use settings::{PreparationSettings, Preset};
#[cfg(any(test, target_arch = "wasm32"))]
pub use step::Step;
pub use subjects::RawSubjects;
pub use technique::{Stage, Technique};
