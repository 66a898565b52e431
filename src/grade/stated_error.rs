//! A stated error that a class has too few subjects to set a limit for.

use super::evidence::Doubt;
use crate::inputs::Inputs;
use crate::validate::ErrorLimits;
use crate::warning::{Trust, WarningCode};
use crate::wording::{counted, percent_in_full, quoted};

/// The error is kept all the same, by leaving calls undecided, so it costs no trust.
pub fn check(inputs: &Inputs) -> Option<Doubt> {
    let validation = &inputs.settings.validation;
    let max_error = validation.max_error?;
    let cohort = &inputs.dataset.cohort;
    let (class, size) = cohort.class_names.iter().zip(cohort.sizes()).min_by_key(|&(_, size)| size)?;
    let needed = ErrorLimits::fewest_subjects(max_error);
    let in_training = size - size.div_ceil(validation.folds);
    if in_training >= needed {
        return None;
    }
    let who = if size >= needed { "The folds" } else { "The folds and the model" };
    // Rounded up, so that asking for it succeeds.
    let reachable = (1000.0 / (in_training + 1) as f64).ceil() / 1000.0;
    let way_out = match reachable {
        ..=0.5 => format!("State {} or more, or add subjects.", percent_in_full(reachable)),
        _ => "Add subjects.".into(),
    };
    let message = format!(
        "An error of {} needs {needed} subjects of each class to train on. {} has {}, and a fold trains on {in_training}. \
         {who} cannot rule it out, so calls of other classes are undecided. {way_out}",
        percent_in_full(max_error),
        quoted(class),
        counted(size, "subject", "subjects"),
    );
    Some(Doubt::new(WarningCode::ErrorOutOfReach, Trust::Sound, message))
}
