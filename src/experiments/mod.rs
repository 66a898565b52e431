//! Experiments from the papers, to repeat.

#[cfg(not(target_arch = "wasm32"))]
pub mod preparation_trial;
pub mod recovery;
