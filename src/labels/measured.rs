//! The columns that are measured on the spectra themselves.

use crate::labelling::{Draft, Labelling, Meaning, overruling};
use crate::math::grouping::set_of;
use crate::recordings::{Files, Summary};
use crate::samples::ColumnSource;
use crate::spectrum::Signal;

/// Where each spectrum has its own calibration, those of one run still start at nearly the same m/z.
const FIRST_MZ: &str = "first m/z";
const ION_COUNT: &str = "ion count";
const ROW_TOTAL: &str = "row total";
/// The headings of sums over all of a spectrum.
pub const TOTALS: [&str; 2] = [ION_COUNT, ROW_TOTAL];
/// More would show the rounding in a normalised table's totals.
const DIGITS: i32 = 4;

/// Those in which the spectra differ.
pub fn columns(files: &Files, labelling: &Labelling) -> Vec<Draft> {
    let mut drafts: Vec<Draft> = Vec::new();
    for (row, (recording, signal)) in files.recordings.iter().zip(overruling::signals(files, labelling)).enumerate() {
        for (heading, cell) in cells(&signal, &recording.summary) {
            let place = drafts.iter().position(|draft| draft.heading == heading).unwrap_or(drafts.len());
            if place == drafts.len() {
                let empty = Draft::new(ColumnSource::Measured, heading, vec![None; files.recordings.len()]);
                drafts.push(Draft { meaning: (heading == FIRST_MZ).then_some(Meaning::Calibration), ..empty });
            }
            drafts[place].cells[row] = cell;
        }
    }
    drafts.retain(|draft| set_of(draft.cells.iter().flatten()).len() > 1);
    drafts
}

/// A property stands before those that it changes: wider peaks also raise the ion count.
fn cells(signal: &Signal, summary: &Summary) -> Vec<(&'static str, Option<String>)> {
    match signal {
        Signal::Profile(trace) => vec![
            ("peak width", summary.peak_width_da.and_then(rounded)),
            (ION_COUNT, rounded(summary.total)),
            ("noise to signal", rounded(summary.relative_noise())),
            (FIRST_MZ, trace.axis.mz().first().map(|mz| format!("{mz:.4}"))),
        ],
        Signal::Peaks(_) => {
            vec![("number of peaks", Some(summary.points.to_string())), (ION_COUNT, rounded(summary.total))]
        }
        Signal::TableRow(_) => vec![
            (ROW_TOTAL, rounded(summary.total)),
            ("share missing or zero", rounded(summary.zeros as f64 / summary.points as f64)),
        ],
    }
}

fn rounded(value: f64) -> Option<String> {
    if value == 0.0 {
        return Some("0".into());
    }
    let magnitude = libm::log10(value.abs()).floor() as i32;
    let decimals = (DIGITS - 1).saturating_sub(magnitude).clamp(0, 12) as usize;
    // Eight plain digits could be read as a date.
    value.is_finite().then(|| if magnitude < 7 { format!("{value:.decimals$}") } else { format!("{value:.3e}") })
}
