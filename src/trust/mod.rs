//! Whether a result could come from something other than the classes.
//!
//! Every column of the table of samples becomes a [`Factor`], and all take the same three steps: does it go with the
//! class, what is the figure among subjects who are alike in it, and what trust does that leave.

mod alike;
mod association;
mod before_measuring;
mod contrasts;
mod departures;
mod design;
mod examination;
mod factor;
mod factors;
mod finding;
mod kept_together;
mod neighbours;
mod order;
mod position;
mod runs;
mod scope;
mod sequences;
mod tested_column;
mod totals;
mod transfer;

pub use before_measuring::{ForeseenFactor, LinkStrength, foresee};
pub use design::{Findings, Strata, StudyDesign};
pub use examination::FactorResult;
pub use factor::{Factor, FactorKind};
pub use factors::{calibration_runs, factors};
pub use finding::Finding;
pub use kept_together::KeptTogether;
pub use neighbours::with_neighbours_grouped;
pub use position::Regions;
pub use scope::Scope;
pub use tested_column::{TestedColumn, UsedAs};
pub use transfer::{BatchResult, Transfer};
