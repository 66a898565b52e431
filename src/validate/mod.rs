//! How well a whole procedure does on subjects that it has not seen.

mod batches;
mod confusion;
mod cross_validation;
mod curve;
mod decision;
mod estimate;
mod experiment;
pub mod folds;
mod metrics;
mod reliability;
pub mod roc;
mod settings;
#[cfg(test)]
mod tests;
mod tuning;

pub use batches::{AcrossBatches, BatchResult, Batches};
pub use cross_validation::CrossValidation;
pub use curve::CurvePoint;
pub use decision::{Call, Decision, probability};
pub use estimate::Estimate;
pub use experiment::{Experiment, FinalFit, Job};
pub use metrics::{Judged, Metrics};
pub use reliability::Reliability;
pub use settings::ValidationSettings;
