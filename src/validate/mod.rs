//! How well a whole procedure does on subjects that it has not seen.

mod aims;
mod calibration;
mod confusion;
mod cross_validation;
mod curve;
mod decided;
mod decision;
mod error_limits;
mod experiment;
pub mod folds;
mod held_out;
mod inner;
mod metrics;
mod predictive;
mod reliability;
pub mod roc;
mod settings;
#[cfg(test)]
mod tests;
mod trials;
mod tuning;

pub use crate::math::estimate::Estimate;
pub use confusion::Confusion;
pub use cross_validation::{CrossValidation, Rival};
pub use curve::CurvePoint;
pub use decided::Decided;
pub use decision::{Call, Decision, probability};
pub use error_limits::ErrorLimits;
pub use experiment::JobResult;
pub use experiment::{Experiment, FinalFit, Fold, Job};
pub use held_out::HeldOutSubject;
pub use metrics::{Judged, MOST_CLASSES_IN_DETAIL, Metrics};
pub use predictive::{Detection, PredictiveValues};
pub use reliability::Reliability;
pub use settings::ValidationSettings;
