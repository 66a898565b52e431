//! Each spectrum's labels and its part in the analysis, as the question has them.

use super::roles::Roles;
use crate::error::StudyError;
use crate::math::grouping::set_of;
use crate::read::table::{condition_name, describes_samples};
use crate::samples::{Column, ColumnType, Question, Samples};
use crate::spectrum::{Labels, WELL};
use crate::wording::quoted;

const DASHES: [&str; 3] = ["-", "–", "—"];

#[derive(Clone, Default, PartialEq)]
pub enum Part {
    #[default]
    Training,
    LastTest,
    /// It is not kept for the last test, but another spectrum of its subject is.
    OfTestedSubject,
    /// With the reason.
    FilteredOut(String),
}

pub fn is_dash(text: &str) -> bool {
    DASHES.contains(&text)
}

/// A dash means "not tested", unless it stands against a plus or is all that one class could be compared with.
pub fn is_dash_a_class(samples: &Samples, roles: &Roles) -> bool {
    let Some(levels) = roles.class.map(|column| &samples.columns[column].levels) else { return false };
    levels.len() == 2 || levels.iter().any(|level| level.text.contains('+'))
}

pub fn labels(samples: &Samples, roles: &Roles, question: &Question, rows: usize) -> Vec<Labels> {
    let mut all = vec![Labels::default(); rows];
    let column = |position: Option<usize>| Some(&samples.columns[position?]);
    if let Some(outcome) = column(roles.class) {
        let classes = question.classes.classes(outcome);
        let keeps_dashes = is_dash_a_class(samples, roles);
        for (labels, level) in all.iter_mut().zip(&outcome.level_of) {
            labels.class =
                level.and_then(|level| classes[level].clone()).filter(|class| keeps_dashes || !is_dash(class));
        }
    }
    for (row, labels) in all.iter_mut().enumerate() {
        let subject = column(roles.subject).and_then(|subjects| subjects.text(row));
        labels.subject = subject.filter(|subject| !is_dash(subject)).map(String::from);
        labels.included = column(roles.inclusion).and_then(|wishes| wish_in(wishes.text(row)?));
    }
    for (labels, batch) in all.iter_mut().zip(column(roles.batch).into_iter().flat_map(|batches| batches.groups())) {
        labels.batch = batch.map(String::from);
    }
    for condition in roles.conditions.iter().map(|&position| &samples.columns[position]) {
        for (labels, value) in all.iter_mut().zip(condition.groups()) {
            labels.conditions.extend(value.map(|value| (condition_name(&condition.name), value.to_string())));
        }
    }
    if let Some(wells) = wells_by_their_values(samples, roles) {
        for (row, labels) in all.iter_mut().enumerate().filter(|(_, labels)| !labels.conditions.contains_key(WELL)) {
            labels.conditions.extend(wells.text(row).map(|well| (WELL.into(), well.into())));
        }
    }
    all
}

/// Names such as `C1` and `H12` look like wells too, so a column that names or labels the samples is not taken.
fn wells_by_their_values<'a>(samples: &'a Samples, roles: &Roles) -> Option<&'a Column> {
    let is_label = |place: usize| [roles.class, roles.subject, roles.batch].contains(&Some(place));
    let free = samples.columns.iter().enumerate().filter(|&(place, _)| !is_label(place)).map(|(_, column)| column);
    let mut wells = free.filter(|column| column.kind == ColumnType::Well && column.is_from_sheet_or_table());
    wells.find(|column| !describes_samples(&column.heading))
}

fn wish_in(cell: &str) -> Option<bool> {
    match cell.to_lowercase().as_str() {
        "no" | "n" | "false" | "0" => Some(false),
        "keep" => Some(true),
        _ => None,
    }
}

pub fn parts(samples: &Samples, question: &Question, labels: &[Labels]) -> Result<Vec<Part>, StudyError> {
    let mut parts = vec![Part::Training; labels.len()];
    for filter in question.filters_in_force() {
        let column = samples.column(&filter.column)?;
        for (row, passes) in filter.rows(samples)?.into_iter().enumerate() {
            if !passes && parts[row] == Part::Training {
                let cause = if column.text(row).is_some() { "does not pass" } else { "is missing for" };
                let name = quoted(&column.name);
                parts[row] = Part::FilteredOut(format!("its value of {name} {cause} the filter."));
            }
        }
    }
    let Some(test) = question.test_in_force() else { return Ok(parts) };
    for (part, is_kept) in parts.iter_mut().zip(test.rows(samples)?) {
        if is_kept && *part == Part::Training {
            *part = Part::LastTest;
        }
    }
    let in_test = labels.iter().zip(&parts).filter(|(_, part)| **part == Part::LastTest);
    let tested = set_of(in_test.filter_map(|(labels, _)| labels.subject.as_ref()));
    for (part, labels) in parts.iter_mut().zip(labels).filter(|(part, _)| **part == Part::Training) {
        if labels.subject.as_ref().is_some_and(|subject| tested.contains(subject)) {
            *part = Part::OfTestedSubject;
        }
    }
    Ok(parts)
}
