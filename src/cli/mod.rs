//! The command line: decodes a call, runs `analysis`, and prints.

mod arguments;
mod commands;
mod figures;
mod folding;
mod library;
mod load;
mod new_library;
mod panel;
mod planning;
mod print;
mod print_calls;
mod print_findings;
mod print_trust;
mod progress;
mod question_checks;
mod simulated;
mod terminal;
mod unused_flags;

use crate::pool::Pool;
use arguments::Invocation;
use clap::{CommandFactory, FromArgMatches};
use commands::Context;
use std::process::ExitCode;
use unused_flags::GivenFlags;

/// Runs the `peakprint` command on this process's arguments: 0 for a result, 1 for none, and 2 for a wrong call.
pub fn run() -> ExitCode {
    let matches = Invocation::command().get_matches();
    let invocation = Invocation::from_arg_matches(&matches).unwrap_or_else(|cause| cause.exit());
    if let Err(cause) = invocation.command.check() {
        Invocation::command().error(clap::error::ErrorKind::ValueValidation, cause).exit();
    }
    let context = Context {
        pool: Pool { progress: progress::reporter(invocation.timings) },
        json: invocation.json,
        flags: GivenFlags::of(&matches),
    };
    let outcome = context.dispatch(&invocation.command);
    (context.pool.progress)("", 0, 0);
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(cause) => {
            terminal::aside(&format!("error: {cause}"));
            ExitCode::FAILURE
        }
    }
}
