//! A study with its results: the values that plots, reports and saved projects are made from.

mod file;
mod header;
mod numbers;
mod saved;
mod upgrade;
mod values;

pub use file::{open_project, save_project};
#[cfg(any(test, target_arch = "wasm32"))]
pub use header::SavedResult;
pub use saved::{Saved, open_model, open_recipe};
pub use values::{Plate, Project};
