//! What a result is made from: a study, its settings and its prepared values.
//!
//! A result carries the [`Key`] of its inputs, so whether it is still current is a comparison.

mod key;
mod preparation;
mod question;
mod settings;
mod study;

pub use key::{HasKey, Key, Keyed};
pub use preparation::{Prepared, prepare, raw_subjects, signals_by_subject};
#[cfg(any(test, target_arch = "wasm32"))]
pub use preparation::{StageCache, prepare_from_cache};
pub use question::Asked;
pub use settings::Settings;
pub use study::Inputs;
