//! The command, run as users run it. Tests that need `../shared` say so where it is absent.

mod calls;
mod exports;
mod formats;
mod labels;
mod maldiquant;
mod saved;
mod studies;
mod support;
mod trust;
