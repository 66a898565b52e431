//! Why nothing can be analysed, in terms of what went wrong first.

use crate::error::StudyError;
use crate::read::{Problem, Severity};
use crate::recordings::{FlagCode, Measurement};

/// For a study in which no usable spectrum has a class.
pub fn real_cause<'a>(
    measurements: &[Measurement],
    sheet: Option<&str>,
    problems: impl Iterator<Item = &'a Problem> + Clone,
) -> StudyError {
    let because = |lead: &str, problem: &Problem| StudyError::NothingToAnalyse {
        cause: format!("{lead} {}: {}", problem.source, problem.message),
    };
    let mut unreadable = problems.clone().filter(|problem| problem.severity == Severity::Unreadable);
    if measurements.is_empty() {
        return unreadable
            .next()
            .map_or(StudyError::NoSpectra, |problem| because("No spectrum could be read.", problem));
    }
    if let Some(labelled) = measurements.iter().find(|one| !one.has_flag(FlagCode::Unlabelled)) {
        let reason = labelled.exclusion().unwrap_or_default();
        return StudyError::NothingToAnalyse {
            cause: format!("Every labelled spectrum is left out. {}: {reason}", labelled.name()),
        };
    }
    let about_sheet = problems.filter(|problem| Some(problem.source.as_str()) == sheet).last();
    match (about_sheet.or(unreadable.last()), sheet) {
        (Some(problem), _) => because("No spectrum has a class.", problem),
        (None, Some(sheet)) => StudyError::NothingToAnalyse {
            cause: format!(
                "No spectrum has a class. {sheet}: its class column is empty for them. Fill it in, or choose another."
            ),
        },
        (None, None) => StudyError::NoClasses,
    }
}
