//! How the user wants figures to look, and how large on paper.

mod looks;
mod print;

pub use looks::Looks;
pub use print::{FONT, MM_IN_INCH, Print, SIDES_MM};
