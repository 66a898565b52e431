//! A value that fits nothing is an error, since ignoring it would analyse something else than was asked.

use super::arguments::InputFlags;
use crate::dataset::Dataset;
use crate::error::StudyError;
use crate::samples::Column;
use std::collections::BTreeMap;

/// A panel's, or else the one in use.
pub fn outcome_columns<'a>(dataset: &'a Dataset, outcomes: &[String]) -> Vec<&'a Column> {
    match outcomes {
        [] => Vec::from_iter(dataset.outcome()),
        names => names.iter().filter_map(|name| dataset.samples.column(name).ok()).collect(),
    }
}

pub fn check_filters(dataset: &Dataset, flags: &InputFlags) -> Result<(), StudyError> {
    let filters = flags.question.filters.iter().chain(&flags.question.test);
    for filter in filters.filter(|filter| filter.relation.lists_values() && !dataset.measurements.is_empty()) {
        let column = dataset.samples.column(&filter.column)?;
        filter.values.iter().try_for_each(|value| check_value(&[column], value))?;
    }
    Ok(())
}

pub fn check_answers(dataset: &Dataset, flags: &InputFlags) -> Result<(), StudyError> {
    flags.question.answers().iter().try_for_each(|answer| dataset.samples.column(&answer.column).map(drop))
}

/// In a panel, it is enough that one outcome has the value.
pub fn check_merges(dataset: &Dataset, flags: &InputFlags, outcomes: &[String]) -> Result<(), StudyError> {
    let columns = outcome_columns(dataset, outcomes);
    let sides = dataset.labelling.question.classes.sides();
    let values = flags.question.class.iter().flat_map(|merge| &merge.values);
    let mut classes_by_value = BTreeMap::new();
    for merge in &flags.question.class {
        for value in &merge.values {
            if classes_by_value.insert(value, &merge.class).is_some_and(|earlier| *earlier != merge.class) {
                return Err(StudyError::MergedTwice { value: value.clone() });
            }
        }
    }
    let mut of_columns = values.filter(|value| !sides.iter().flatten().any(|side| side == *value));
    of_columns.try_for_each(|value| check_value(&columns, value))
}

fn check_value(columns: &[&Column], value: &str) -> Result<(), StudyError> {
    match columns.first() {
        Some(first) if columns.iter().all(|column| column.levels.is_empty()) => {
            Err(StudyError::EmptyColumn { column: first.name.clone() })
        }
        Some(first) if columns.iter().all(|column| column.levels_meant_by(value).is_empty()) => {
            Err(StudyError::UnknownValue {
                column: first.name.clone(),
                value: value.into(),
                known: first.levels.iter().map(|level| level.shown().into()).collect(),
            })
        }
        _ => Ok(()),
    }
}
