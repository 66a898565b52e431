//! How the spectra were measured, as far as their files and the sheet tell.

mod condition;
mod find;
mod position;

pub use condition::{Condition, ConditionKind};
pub use find::find_conditions;
