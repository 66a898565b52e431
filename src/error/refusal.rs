use crate::wording::{listed, quoted, times};
use serde::{Deserialize, Serialize};

/// Why one spectrum cannot be prepared or classified.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, thiserror::Error)]
pub enum Refusal {
    /// The message of the quality flag that rules it out.
    #[error("{0}")]
    Defective(String),
    #[error("its table lacks the columns {}, which are needed. Export it with them.", listed(missing))]
    LacksColumns { missing: Vec<String> },
    #[error("it is a spectrum, but a row of a feature table is needed. Use a table with the same columns.")]
    NotATableRow,
    #[error("it is a row of a feature table, but a profile spectrum is needed. Use the spectrum itself.")]
    NotAProfile,
    #[error(
        "it is a list of picked peaks, but a profile spectrum is needed. Use the profile, or say that this is one \
         (--assume-profile on the command line)."
    )]
    PeaksForProfile,
    #[error("it is no list of picked peaks, and the model was trained on such lists. Pick its peaks in the same way.")]
    NotAPeakList,
    #[error(
        "none of its peaks lies at an m/z that the training data share. It may be a blank; check it and its calibration."
    )]
    NoPeakMatches,
    #[error(
        "it covers m/z {first:.0} to {last:.0}, but the range {low:.0} to {high:.0} is needed. \
         Measure over that range, or train on a narrower one."
    )]
    ShortRange { first: f64, last: f64, low: f64, high: f64 },
    #[error(
        "it covers m/z {first:.0} to {last:.0}, which misses the marker at {marker:.0}. \
         Measure over the model's whole range."
    )]
    MissesMarker { first: f64, last: f64, marker: f64 },
    #[error("preparing it gives values out of range. Leave it out, or choose another normalisation.")]
    Overflows,
    #[error(
        "it is unlike the training data (its best correlation with a class is {correlation:.2}, and {needed:.2} is \
         needed). It may be a blank or another kind of sample; check it, its measurement and its calibration."
    )]
    UnlikePattern { correlation: f64, needed: f64 },
    #[error(
        "it is unlike the training data (it lies {times:.1} times as far from every class as is accepted). \
         It may be a blank or another kind of sample; check it and its measurement."
    )]
    TooFar { times: f64 },
    #[error(
        "its intensities are {} than is usual in the training data. It may be on another scale, or a blank. Export it \
         as the training data were, or train with a normalisation.",
        times(*ratio)
    )]
    OtherScale { ratio: f64 },
    #[error(
        "no match. The nearest is {} with a score of {similarity:.2}, and {needed:.2} is needed. It may be something \
         that the library lacks, or a poor spectrum.",
        quoted(nearest)
    )]
    NoMatch { nearest: String, similarity: f64, needed: f64 },
    #[error(
        "its peaks are cut off at the top, far more than in the training data. \
         The detector may have been saturated; measure it again."
    )]
    Clipped,
    #[error(
        "it is constant or has no points from m/z {from:.0} to {to:.0}, unlike the training data. \
         Measure and export the whole range."
    )]
    BlankStretch { from: f64, to: f64 },
    #[error("it has {count} of the {needed} clear peaks that are needed. It may be a blank; measure it again.")]
    FewPeaks { count: usize, needed: usize },
    #[error("its columns have no m/z, so it cannot be matched with peak lists. Put the m/z in their headings.")]
    NoMasses,
}
