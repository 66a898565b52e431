//! Peakprint finds the few m/z markers that tell classes of MALDI-TOF or SELDI-TOF spectra apart.
//!
//! This is the core of the web page and of the `peakprint` command. It gives the same results as they do. Read a
//! [`Dataset`], [`evaluate`] it, and apply its [`Model`] to new spectra:
//!
//! ```
//! use peakprint::{Dataset, Model, Settings, evaluate};
//!
//! # fn main() -> Result<(), Box<dyn std::error::Error>> {
//! # let folder = tempfile::tempdir()?;
//! # let [study, new, saved] = ["study.csv", "new.csv", "model.json"].map(|name| folder.path().join(name));
//! // A simulated table, in which only peak c tells the classes apart.
//! let mut table = String::from("sample,class,a,b,c,d,e\n");
//! for row in 0..30 {
//!     let (class, c) = if row % 2 == 0 { ("control", 10) } else { ("case", 20) };
//!     table += &format!("s{row},{class},{},{},{},{},{}\n", row % 3, row % 5, c + row % 4, row % 7, row % 11);
//! }
//! std::fs::write(&study, table)?;
//! std::fs::write(&new, "sample,a,b,c,d,e\nunknown,1,2,22,3,5\n")?;
//!
//! let evaluation = evaluate(&Dataset::read([&study])?, &Settings::default().markers(1))?;
//! assert!(evaluation.balanced_accuracy().low > 0.8);
//! assert!(evaluation.warnings().is_empty());
//! assert_eq!(evaluation.markers()[0].name, "c");
//!
//! evaluation.model().save(&saved)?;
//! let calls = Model::load(&saved)?.predict(&Dataset::read([&new])?)?;
//! assert_eq!(calls[0].subject, "unknown");
//! assert_eq!(calls[0].outcome.clone()?.class, "case");
//! # Ok(())
//! # }
//! ```

mod analysis;
#[cfg(not(target_arch = "wasm32"))]
mod api;
mod calendar;
mod classify;
#[cfg(not(target_arch = "wasm32"))]
mod cli;
mod dataset;
#[cfg(not(target_arch = "wasm32"))]
mod disk;
mod error;
mod experiments;
mod explore;
mod features;
mod fingerprint;
mod grade;
mod identify;
mod inputs;
mod labelling;
mod labels;
mod learn;
mod markers;
mod math;
mod method;
mod model;
mod nearest_row;
#[cfg(any(test, target_arch = "wasm32"))]
mod page;
mod plan;
mod plot;
mod pool;
mod prepare;
mod project;
mod quality;
mod read;
mod recordings;
mod replicates;
mod report;
mod samples;
mod sheets;
mod simulate;
mod spectrum;
mod style;
#[cfg(test)]
mod testing;
mod trust;
mod validate;
mod warning;
#[cfg(target_arch = "wasm32")]
mod wasm;
mod wording;

#[cfg(not(target_arch = "wasm32"))]
pub use api::{Call, Dataset, Evaluation, Marker, Model, Prediction, Settings, evaluate};
#[cfg(not(target_arch = "wasm32"))]
pub use cli::run;
pub use error::Error;
pub use validate::Estimate;
pub use warning::{Trust, Warning, WarningCode};
