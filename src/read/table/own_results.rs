//! The tables of results that Peakprint writes. They lie beside studies, and look like sheets or like spectra.

/// How those of markers, peaks, predictions, calls and analyses begin.
const OPENINGS: [[&str; 4]; 5] = [
    ["marker", "mz", "class", "weight"],
    ["peak", "mz", "frequency", "mean"],
    ["name", "file", "class", "probability"],
    ["subject", "spots", "class", "probability"],
    ["name", "column", "question", "subjects"],
];

pub const ADVICE: &str = "it holds results, and neither spectra nor labels. To take its classes for labels all the \
                          same, remove its other columns.";

pub fn is_result(headings: &[String]) -> bool {
    OPENINGS.iter().any(|opening| headings.iter().take(opening.len()).eq(opening))
}
