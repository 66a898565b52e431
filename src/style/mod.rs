//! How the user wants figures to look, how large on paper, and whether they name samples.

mod looks;
mod names;
mod print;

pub use looks::Looks;
pub use names::{Names, Of};
pub use print::{FONT, MM_IN_INCH, Print, SIDES_MM};
