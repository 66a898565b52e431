//! Classes that are small, or small beside the others.

use crate::analysis::evaluation::Evaluation;
use crate::warning::{Warning, WarningCode};
use crate::wording::quoted;

/// Below this, one subject moves a class's share of right calls by more than ten points.
const FEWEST_SUBJECTS: usize = 10;
/// From here on, the smallest class accounts for most of the interval's width.
const GREATEST_RATIO: usize = 3;

pub fn check_smallest(evaluation: &Evaluation) -> Option<Warning> {
    let (class, &size) = evaluation.classes.iter().zip(&evaluation.class_sizes).min_by_key(|&(_, size)| size)?;
    let message = format!(
        "The class {} has only {size} subjects. With fewer than {FEWEST_SUBJECTS} in a class, both the accuracy and \
         the markers depend much on luck. Add subjects; more replicates do not help.",
        quoted(class)
    );
    (size < FEWEST_SUBJECTS).then_some(Warning { code: WarningCode::TooFewSubjects, message })
}

pub fn check_balance(evaluation: &Evaluation) -> Option<Warning> {
    let least = *evaluation.class_sizes.iter().min()?;
    let most = *evaluation.class_sizes.iter().max()?;
    let message = format!(
        "The largest class has {most} subjects and the smallest {least}. All figures weigh the classes equally, \
         so the small class decides how certain they are."
    );
    (most >= GREATEST_RATIO * least).then_some(Warning { code: WarningCode::Imbalanced, message })
}
