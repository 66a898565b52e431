//! `evaluate` and `compare`: the fit on all subjects, its validation, and what is said of both.

mod compare;
mod confirmation;
mod evaluate;
mod evaluation;
mod figures;
mod notes;
mod precedent;
mod references;
mod sample_size;
#[cfg(any(test, target_arch = "wasm32"))]
mod shared_markers;
mod training;
mod verdict;

pub use compare::{Compared, Comparison, compare};
pub use evaluate::{Analysis, evaluate, fit_only};
#[cfg(not(target_arch = "wasm32"))]
pub use evaluate::{Detail, evaluate_in};
#[cfg(any(test, target_arch = "wasm32"))]
pub use evaluate::{Earlier, validates_slowly};
pub use evaluation::Evaluation;

pub use references::{Addition, extend};
#[cfg(not(target_arch = "wasm32"))]
pub use sample_size::SampleSize;
pub use sample_size::with_sample_size;
#[cfg(any(test, target_arch = "wasm32"))]
pub use shared_markers::{MarkersOf, SharedMarker, shared_markers};
