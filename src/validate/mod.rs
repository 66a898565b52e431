//! How well a whole procedure does on subjects that it has not seen.

mod association;
mod confounding;
mod confusion;
mod cross_validation;
mod curve;
mod decision;
mod estimate;
mod experiment;
pub mod folds;
mod held_out;
mod inner;
mod metrics;
mod reliability;
pub mod roc;
mod settings;
#[cfg(test)]
mod tests;
mod transfer;
mod tuning;

pub use confounding::{ConditionResult, check_conditions};
pub use cross_validation::CrossValidation;
pub use curve::CurvePoint;
pub use decision::{Call, Decision, probability};
pub use estimate::Estimate;
pub use experiment::{Experiment, FinalFit, Job};
pub use held_out::HeldOutSubject;
pub use metrics::{Judged, Metrics};
pub use reliability::Reliability;
pub use settings::ValidationSettings;
pub use transfer::{BatchResult, Transfer, TransferPlan};
