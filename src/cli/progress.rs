//! Progress on standard error: a line that updates on a terminal, and a line every few seconds in a log.

use crate::pool::Progress;
use std::io::{IsTerminal, Write, stderr};
use std::sync::{Mutex, PoisonError};
use std::time::Instant;

struct State {
    title: String,
    /// When the stage before it last reported, which is when this one began.
    started: Instant,
    heard: Instant,
    shown: Instant,
}

/// An empty title ends the last stage.
pub fn reporter(timings: bool) -> Progress {
    let now = Instant::now();
    let is_terminal = stderr().is_terminal();
    let state = Mutex::new(State { title: String::new(), started: now, heard: now, shown: now });
    Box::new(move |title, done, total| {
        let mut state = state.lock().unwrap_or_else(PoisonError::into_inner);
        let mut out = stderr();
        if title != state.title {
            if timings && !state.title.is_empty() {
                writeln!(out, "time: {}: {:.3} s", state.title, (state.heard - state.started).as_secs_f64()).ok();
            }
            state.title = title.into();
            state.started = state.heard;
        }
        state.heard = Instant::now();
        if is_terminal && done == total {
            write!(out, "\r\x1b[K").ok();
        } else if total > 0 && state.shown.elapsed().as_millis() > if is_terminal { 100 } else { 3000 } {
            let left = time_left(state.started.elapsed().as_secs_f64(), done, total);
            write!(out, "{title}: {done} of {total}{left}{}", if is_terminal { "\x1b[K\r" } else { "\n" }).ok();
            state.shown = state.heard;
        }
    })
}

/// Nothing until there is a pace to go by.
fn time_left(elapsed: f64, done: usize, total: usize) -> String {
    if elapsed < 2.0 || done == 0 || done >= total {
        return String::new();
    }
    format!(", about {} s left", (elapsed * (total - done) as f64 / done as f64).ceil())
}
