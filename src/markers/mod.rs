//! What can be said of a marker beyond its weight: whether it is real, what could stand in for it, and how large and
//! how precise it is.

mod assessment;
mod candidates;
mod companions;
mod confirmation;
mod contrast;
mod design;
mod luck;
mod precision;
mod related;
#[cfg(test)]
mod tests;

pub use assessment::{Assessment, Jury};
pub use companions::Companion;
pub use confirmation::MAX_ERROR;
pub use contrast::{Contrast, FoldChange};
pub use luck::chance_of_a_hit;
pub use precision::precision;
pub use related::TOP;
