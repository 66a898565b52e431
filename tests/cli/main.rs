//! The command, run as users run it, on data that the tests make.

mod accuracy;
mod by_values;
mod calls;
mod explore;
mod exports;
mod figures;
mod files;
mod flags;
mod formats;
mod identification;
mod joined_sheets;
mod labels;
mod layouts;
mod library;
mod markers;
mod other_exports;
mod peak_lists;
mod questions;
mod rare_cases;
mod references;
mod runs;
mod sample_size;
mod saved;
mod sheets;
#[path = "../support/mod.rs"]
mod support;
mod tables;
mod trust;
mod vendors;
mod verdict;
