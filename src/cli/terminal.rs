//! Results on standard output, and all else on standard error.

use crate::error::{Error, Result};
use serde::Serialize;
use std::io::{ErrorKind, Write};

const WIDEST_COLUMN: usize = 80;

/// File names can hold escape codes, which a terminal would obey.
fn harmless(text: &str) -> String {
    text.chars().map(|letter| if letter.is_control() && letter != '\n' { ' ' } else { letter }).collect()
}

pub fn aside(text: &str) {
    writeln!(std::io::stderr(), "{}", harmless(text)).ok();
}

pub fn note(text: &str) {
    aside(&format!("note: {text}"));
}

/// The result as JSON, or else its paragraphs.
pub fn show(json: bool, result: &impl Serialize, paragraphs: impl FnOnce() -> Vec<String>) -> Result<()> {
    let text = if json {
        serde_json::to_string_pretty(result).map_err(Error::unwritable)?
    } else {
        harmless(&paragraphs().join("\n\n"))
    };
    match writeln!(std::io::stdout(), "{text}") {
        Err(cause) if cause.kind() != ErrorKind::BrokenPipe => {
            Err(Error::Unwritable(format!("The result could not be written ({cause}).")))
        }
        _ => Ok(()),
    }
}

pub fn table<const N: usize>(headings: [&str; N], rows: impl IntoIterator<Item = [String; N]>) -> String {
    let rows: Vec<[String; N]> = [headings.map(String::from)].into_iter().chain(rows).collect();
    let widths: [usize; N] = std::array::from_fn(|column| {
        rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0).min(WIDEST_COLUMN)
    });
    let lines = rows.iter().map(|row| {
        let padded: String = row.iter().zip(widths).map(|(cell, width)| format!("{cell:width$}  ")).collect();
        padded.trim_end().to_string()
    });
    lines.collect::<Vec<_>>().join("\n")
}
