//! Peakprint finds the few m/z markers that tell classes of MALDI-TOF or SELDI-TOF spectra apart.
//!
//! This library is the shared core of the web page and the `peakprint` command. Programs should call the command with
//! `--json`; the only public item here is its entry point.

mod analysis;
#[cfg(not(target_arch = "wasm32"))]
mod cli;
mod error;
mod learn;
mod math;
mod method;
mod model;
#[cfg(any(test, target_arch = "wasm32"))]
mod page;
mod plot;
mod pool;
mod prepare;
mod read;
mod report;
mod simulate;
mod spectrum;
mod study;
#[cfg(test)]
mod testing;
mod validate;
#[cfg(target_arch = "wasm32")]
mod wasm;

#[cfg(not(target_arch = "wasm32"))]
pub use cli::run;
