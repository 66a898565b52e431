//! The calls that the page, the command line and the library share. Each takes values and gives a value that never
//! changes. A result carries the [`Key`] of its inputs, so whether it is still current is a comparison.

mod classify;
mod compare;
mod confirmation;
mod directions;
mod evaluate;
mod evaluation;
mod example;
mod exploration;
mod findings;
mod fingerprint;
mod inputs;
mod inspect;
mod key;
mod last_test;
mod listed;
mod marker_checks;
mod markers;
mod notes;
mod precedent;
mod preparation;
#[cfg(not(target_arch = "wasm32"))]
pub mod preparation_trial;
mod question;
pub mod recovery;
mod references;
mod sample_size;
mod settings;
#[cfg(any(test, target_arch = "wasm32"))]
mod shared_markers;
mod training;
mod verdict;
mod warnings;

#[cfg(not(target_arch = "wasm32"))]
pub use classify::call_subjects;
pub use classify::{
    Answer, Classification, Labelled, MatchOutcome, NamedMatch, Prediction, RunWarning, RunWarningCode, Score,
    SubjectCall, Taught, check_run, classify, subjects_of_run, with_replicates_joined,
};
pub use compare::{Compared, Comparison, compare};
pub use evaluate::{Analysis, evaluate, fit_only};
#[cfg(not(target_arch = "wasm32"))]
pub use evaluate::{Detail, evaluate_in};
pub use evaluation::Evaluation;
pub use exploration::{ClusterSettings, Exploration, Survey, explore};
#[cfg(not(target_arch = "wasm32"))]
pub use findings::Findings;
pub use fingerprint::Fingerprint;
pub use inputs::Inputs;
pub use inspect::Inspection;
pub use key::{HasKey, Key, Keyed};
pub use last_test::kept_for_test;
pub use listed::{ListedMasses, ListedPeak};
pub use markers::MarkerRow;
pub use preparation::Prepared;
#[cfg(not(target_arch = "wasm32"))]
pub use preparation::prepare;
#[cfg(any(test, target_arch = "wasm32"))]
pub use preparation::{StageCache, prepare_from_cache};

pub use question::Asked;
pub use references::{Addition, extend};
#[cfg(not(target_arch = "wasm32"))]
pub use sample_size::SampleSize;
pub use sample_size::with_sample_size;
pub use settings::Settings;
#[cfg(any(test, target_arch = "wasm32"))]
pub use shared_markers::{MarkersOf, SharedMarker, shared_markers};
#[cfg(not(target_arch = "wasm32"))]
pub use warnings::ungrouped_replicates;
