//! A look at a study that needs no classes: which subjects are alike, and what peaks there are.

mod comparison;
mod dendrogram;
mod exploration;
mod findings;
mod peaks;
mod similarity;
#[cfg(test)]
mod tests;

pub use dendrogram::{Dendrogram, Linkage, Merge};
pub use exploration::{ClusterSettings, Exploration, Survey, explore};
#[cfg(not(target_arch = "wasm32"))]
pub use findings::Findings;
pub use peaks::{PeakRow, Peaks};
pub use similarity::{Neighbour, Patterns};
