//! The public Rust API. Its types wrap the crate's own, which are so free to change.

mod dataset;
mod evaluation;
mod model;
mod settings;

pub use dataset::Dataset;
pub use evaluation::{Evaluation, Marker, evaluate};
pub use model::{Call, Model, Prediction};
pub use settings::Settings;
