//! A study with its results: the values that plots, reports and saved projects are made from.

mod analyses;
mod calls_by_model;
mod file;
mod header;
mod numbers;
mod saved;
mod summary;
mod upgrade;
mod values;

pub use analyses::Analyses;
#[cfg(any(test, target_arch = "wasm32"))]
pub use analyses::KeptAnalysis;
#[cfg(any(test, target_arch = "wasm32"))]
pub use calls_by_model::ModelCalls;
pub use file::{open_project, save_project};
#[cfg(any(test, target_arch = "wasm32"))]
pub use header::SavedResult;
pub use saved::{Saved, open_library, open_masses, open_model, open_recipe};
pub use summary::{AnalysisRow, best_is_flattered};
pub use values::{Plate, Project};
