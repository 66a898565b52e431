//! What the page can ask, and what it gets to see. It builds natively too, for the tests.

mod action;
mod analyses;
mod changes;
mod history;
mod library;
mod memento;
mod model_view;
mod planning;
mod results;
mod runs;
mod samples_view;
mod session;
#[cfg(test)]
mod tests;
#[cfg(test)]
mod types;
mod view;

pub use action::{Action, act};
#[cfg(target_arch = "wasm32")]
pub use changes::Sent;
pub use session::Session;
pub use view::View;
