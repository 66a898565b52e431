use crate::wording::{listed, quoted};
use serde::{Deserialize, Serialize};

/// Why the spectra and labels at hand do not allow what was asked.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, thiserror::Error)]
pub enum StudyError {
    #[error("No spectrum could be read.")]
    NoSpectra,
    #[error(
        "No usable spectrum has a class. Add a sample sheet with the columns file and class, \
         or put each class in its own folder."
    )]
    NoClasses,
    /// The message names what went wrong first.
    #[error("{cause}")]
    NothingToAnalyse { cause: String },
    #[error("The peak lists have no peak in common. Check that they are of one kind of sample, and the m/z range.")]
    NoCommonPeaks,
    #[error("No marker is confirmed, so no model can be made of confirmed ones alone. Use all markers.")]
    NoneConfirmed,
    #[error("The study has no peak at any of the listed masses. Check the list, or widen the tolerance.")]
    NoListedPeak,
    #[error("The library has no reference or class {}. `peakprint library list` shows them.", quoted(name))]
    UnknownReference { name: String },
    #[error("No sample could be added. A reference needs a class and a spectrum with peaks, and must be new.{example}")]
    NoUsableReference { example: String },
    #[error("That would make {count} references, and a library takes {most}. Split it, or join replicates.")]
    TooManyReferences { count: usize, most: usize },
    #[error("The library has no reference in use yet. Add some, or answer their questions.")]
    EmptyLibrary,
    #[error("These libraries cannot be merged: one is of a table, and the other lacks its columns. Keep them apart.")]
    UnlikeLibraries,
    #[error("A class needs a name. Type one.")]
    NamelessClass,
    #[error("A library identifies by itself. Open one library, or several models.")]
    LibraryAmongModels,
    #[error(
        "it is a model, or a library from an earlier release, and keeps no list of references. Train a library on the spectra to get one."
    )]
    NoListOfReferences,
    #[error("the file is no longer at hand, since it came with a project. Add it again.")]
    FileNotAtHand,
    #[error("All usable spectra are of the class {}. At least two classes are needed.", quoted(class))]
    OneClass { class: String },
    #[error(
        "There are {count} classes, and at most {most} are supported. Check the class column, or make a library of references."
    )]
    TooManyClasses { count: usize, most: usize },
    #[error(
        "Each class needs at least two subjects, and there is only one in {}. Add subjects, leave the class out, or make a library of references.",
        listed(classes)
    )]
    LoneSubjects { classes: Vec<String> },
    #[error("There are {count} subjects, and at most {most} can be clustered. Explore a part of the study.")]
    TooManyToCluster { count: usize, most: usize },
    #[error("The study has not been explored as it stands. Open the Explore step first.")]
    NotExplored,
    #[error("Nothing is called {}. `peakprint inspect` lists the names.", quoted(name))]
    UnknownName { name: String },
    #[error(
        "No usable spectrum has the class {}. Choose another positive class (--positive on the command line).",
        quoted(class)
    )]
    UnknownPositive { class: String },
    #[error("No sheet or table has a column {}. `peakprint inspect` lists those that were read.", quoted(column))]
    NoSheetForColumn { column: String },
    #[error("There is no column {}. There are {}; `peakprint inspect` lists them all.", quoted(column), listed(known))]
    UnknownColumn { column: String, known: Vec<String> },
    #[error("The column {} is empty for these spectra. Look at the notes on its sheet.", quoted(column))]
    EmptyColumn { column: String },
    #[error("The value {} is given to two classes. Give it to one.", quoted(value))]
    MergedTwice { value: String },
    #[error("The column {} has no value {}. It has {}.", quoted(column), quoted(value), listed(known))]
    UnknownValue { column: String, value: String, known: Vec<String> },
    #[error("The column {} holds neither numbers nor dates. List the values to keep.", quoted(column))]
    NotOrdered { column: String },
    #[error("The values of {} cannot be compared with {}. Give a value like theirs.", quoted(column), quoted(value))]
    NoBound { column: String, value: String },
    #[error("The column {} holds no numbers, so it cannot be cut in two. Merge its values instead.", quoted(column))]
    NothingToCut { column: String },
    #[error(
        "In the dates of {}, the day and the month could be swapped. Say which comes first (--date-order on the \
         command line).",
        quoted(column)
    )]
    DateOrderOpen { column: String },
    #[error("it labels no spectra by itself. To score the model, add it together with its spectra.")]
    SheetWithoutSpectra,
    #[error("A step of {step} Da gives more than {most} points. Choose a larger one.")]
    StepTooFine { step: f64, most: usize },
    #[error(
        "Fewer than 8 points are left to analyse: the spectra all cover m/z {first:.0} to {last:.0}. \
         Widen the range, or leave out the odd spectra."
    )]
    TooFewPoints { first: f64, last: f64 },
    #[error("The spectra have no m/z range in common. Leave out the odd ones.")]
    NoCommonRange,
    #[error(
        "This analysis needs about {needed_gb:.1} GB, and a browser tab can give {available_gb:.1} GB. In the \
         settings, choose a narrower m/z range or a coarser axis step, or use the command line."
    )]
    AnalysisTooLarge { needed_gb: f64, available_gb: f64 },
    #[error(
        "These files hold more spectra than a browser tab can. \
         Add fewer, export a narrower range, or use the command line."
    )]
    FilesTooLarge,
    #[error("A spectrum could not be prepared in one of the folds: {cause}")]
    FoldNotPrepared { cause: String },
    #[error("There is no such run. Drop spectra in the Classify step first.")]
    NoRun,
    #[error("There is no such analysis. It may have been removed.")]
    NoSuchAnalysis,
    #[error("References can only be added to a library. Train one with the method library.")]
    NotALibrary,
    #[error("There is no new reference to add. Each needs a class and a usable spectrum that the library lacks.")]
    NoNewReferences,
    #[error("There is no result yet. Run an analysis first.")]
    NoResult,
    #[error("There is no model yet. Run an analysis, or open a saved model.")]
    NoModel,
    #[error(transparent)]
    Plan(super::PlanError),
}
