//! The published methods and our own. Each is one file with a [`Definition`], named once in [`list`].

mod chance;
mod classifier;
pub mod common_peaks;
mod definition;
mod dense;
mod forest;
mod forward_selection;
mod hyperparameters;
mod l1_svm;
mod lasso;
mod library;
mod list;
mod marker;
pub mod masses;
mod panel;
mod peak_table;
mod penalty_path;
mod refined;
pub mod scale_space;
mod selection;
mod settings;
pub mod spa;
mod standardise;
mod task;
#[cfg(test)]
mod tests;
mod transform;
mod written;

pub use classifier::Classifier;
pub use definition::{Criterion, Estimator, Trial};
pub use hyperparameters::{Hyperparameter, Hyperparameters};
pub use list::{Method, MethodChoice};
pub use marker::{Marker, PeakRule};
pub use panel::Panel;
pub use peak_table::{WINDOW, all_peaks, clear_peaks, peaks_of};
pub use settings::{Covariate, MethodSetting, MethodSettings};
pub use task::{Task, without};
pub use transform::Transform;
