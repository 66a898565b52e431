use crate::wording::{counted, listed, quoted};
use serde::{Deserialize, Serialize};

/// Why samples cannot be laid out, or a layout cannot be checked.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, thiserror::Error)]
pub enum PlanError {
    #[error("There is nothing to lay out yet. Give a sheet of subjects, or the number in each class.")]
    NoSamples,
    #[error("it is no sheet of subjects. Save a table with a row of headings, and a row for each sample.")]
    NoSheet,
    #[error(
        "{} is no count. Give each class a name of its own and its number, as in case=40, control=40.",
        quoted(text)
    )]
    MalformedCount { text: String },
    #[error("A plate has 48, 96, 384 or 1536 spots, and not {spots}. Take the next larger one, and mask the rest.")]
    UnknownPlate { spots: usize },
    #[error(
        "{} is no part of a plate from A1 to {last}. Give spots, ranges, rows, columns or the edge, as in A1, B2-C4, H, 12, edge.",
        quoted(text)
    )]
    MalformedMask { text: String, last: String },
    #[error("it has no column {}. It has {}.", quoted(column), listed(known))]
    UnknownColumn { column: String, known: Vec<String> },
    #[error(
        "it does not show which column holds the classes. It has {}. Choose one (--class-column on the command line).",
        listed(known)
    )]
    ClassColumnOpen { known: Vec<String> },
    #[error(
        "nearly every row has a value of its own in {}, so it cannot be balanced. Choose another column.",
        quoted(column)
    )]
    TooManyValues { column: String },
    #[error("line {line} has more cells than there are headings. Mend or remove it.")]
    LongRow { line: usize },
    #[error("line {line} names no subject in the column {}. Fill it in, or remove the row.", quoted(column))]
    NoSubject { line: usize, column: String },
    #[error("That makes {spots} spots, and a layout takes {most}. Plan the study in parts.")]
    TooLarge { spots: usize, most: usize },
    #[error(
        "{} needs {} on one plate, and a plate has {free} free. Choose a larger plate or fewer replicates, or keep or mask fewer spots.",
        quoted(subject),
        counted(*needed, "spot", "spots")
    )]
    SubjectTooLarge { subject: String, needed: usize, free: usize },
    #[error(
        "There are too few spots: the samples need {needed}, and {} {free} free. With no subject split, no way was found to put them on fewer than {enough} plates. Allow so many, or choose a larger plate or fewer replicates.",
        counted(*plates, "plate has", "plates have")
    )]
    TooFewSpots { needed: usize, plates: usize, free: usize, enough: usize },
    #[error("There are {plates} plates for {}, so some would stay empty. Choose fewer.", counted(*subjects, "subject or pair", "subjects or pairs"))]
    TooManyPlates { plates: usize, subjects: usize },
    #[error("That makes {plates} plates, and a layout takes {most}. Choose larger ones, or plan the study in parts.")]
    PlatesBeyondLimit { plates: usize, most: usize },
    #[error(
        "it has no column of wells, plates or order, so there is no layout to check. Add one, or have it laid out."
    )]
    NoLayout,
    #[error("line {line}: {} is no well. Write it as B7.", quoted(text))]
    MalformedWell { line: usize, text: String },
    #[error("lines {first} and {second} both take the spot {well}. Give one of them another spot or plate.")]
    SpotTaken { first: usize, second: usize, well: String },
    #[error("line {line} names no plate. Fill it in on every row.")]
    NoPlate { line: usize },
    #[error(
        "the values of {} repeat as the names of subjects would. Choose the column of subjects, or none (--subject-column on the command line).",
        quoted(column)
    )]
    SubjectColumnOpen { column: String },
    #[error(
        "The {what} must be from {low}% to {high}% (--test-set and --margin take shares, such as 0.9, on the command line)."
    )]
    ShareOutOfRange { what: String, low: f64, high: f64 },
    #[error("A bench sheet needs a well and a name for each spot. Add those columns.")]
    NothingForBench,
}
