//! The command, run as users run it, on data that the tests make.

mod calls;
mod exports;
mod flags;
mod formats;
mod labels;
mod library;
mod saved;
#[path = "../support/mod.rs"]
mod support;
mod trust;
