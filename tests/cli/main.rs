//! The command, run as users run it, on data that the tests make.

mod accuracy;
mod calls;
mod exports;
mod files;
mod flags;
mod formats;
mod labels;
mod library;
mod peak_lists;
mod saved;
mod sheets;
#[path = "../support/mod.rs"]
mod support;
mod tables;
mod trust;
mod vendors;
