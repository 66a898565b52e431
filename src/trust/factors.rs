//! Turns the table of samples into factors.

use super::factor::{Factor, FactorKind, Identity};
use super::position;
use super::tested_column::{TestedColumn, UsedAs};
use crate::dataset::Dataset;
use crate::math::stats;
use crate::samples::{Column, ColumnSource};

/// All in which the subjects differ, the batch first. Without classes there is nothing to hold them against.
pub fn factors(dataset: &Dataset) -> Vec<Factor> {
    if dataset.cohort.class_names.len() < 2 {
        return Vec::new();
    }
    let roles = &dataset.label_source.roles;
    let mut found: Vec<Factor> = Vec::new();
    for (place, column) in dataset.samples.columns.iter().enumerate() {
        let is_part_of_question =
            [roles.class, roles.inclusion].contains(&Some(place)) || copies_outcome(dataset, column);
        if !is_part_of_question && !dataset.labelling.is_unused(&column.heading) {
            found.extend(source(dataset, place).factors());
        }
    }
    found.extend(calibration_runs(dataset));
    found.extend(position::factors(&dataset.cohort, &|index| dataset.measurements[index].well()));
    stats::sort_by(&mut found, |a, b| precedence(a).cmp(&precedence(b)));

    let mut distinct: Vec<Factor> = Vec::new();
    for factor in found {
        let only_repeats = is_of_path(dataset, &factor) && distinct.iter().any(|known| known.groups_alike(&factor));
        if !only_repeats {
            distinct.push(factor);
        }
    }
    distinct
}

fn source(dataset: &Dataset, place: usize) -> TestedColumn<'_> {
    let column = &dataset.samples.columns[place];
    let roles = &dataset.label_source.roles;
    let used_as = match Some(place) {
        own if own == roles.batch => UsedAs::Batch,
        own if own == roles.subject => UsedAs::Subject,
        own if own == roles.calibration => UsedAs::Calibration,
        _ if roles.conditions.contains(&place) => UsedAs::Condition,
        _ => UsedAs::Other,
    };
    let answer = dataset.answer_for(column);
    TestedColumn { cohort: &dataset.cohort, column, used_as, answer, as_written: dataset.cells_as_written(column) }
}

/// As a second sheet of the same classes does.
fn copies_outcome(dataset: &Dataset, column: &Column) -> bool {
    let Some(outcome) = dataset.outcome() else { return false };
    let mut rows = dataset.cohort.subjects.iter().flat_map(|subject| &subject.measurements);
    rows.all(|&row| {
        column.text(row).is_none_or(|text| outcome.text(row).is_some_and(|own| own.eq_ignore_ascii_case(text)))
    })
}

fn precedence(factor: &Factor) -> u8 {
    match factor.identity.kind {
        FactorKind::Batch => 0,
        FactorKind::Date => 1,
        FactorKind::Column => 2,
        FactorKind::Run => 3,
        FactorKind::Path => 5,
        _ => 4,
    }
}

fn is_of_path(dataset: &Dataset, factor: &Factor) -> bool {
    let column = factor.identity.column.as_ref().and_then(|name| dataset.samples.column(name).ok());
    column.is_some_and(|column| column.sources[0] == ColumnSource::Path)
}

/// The spectra that share an m/z axis, and so a calibration.
pub fn calibration_runs(dataset: &Dataset) -> Option<Factor> {
    let identity = Identity::of_condition(FactorKind::Run, "run (one calibration of the m/z axis)");
    let axis = |index: usize| Some(dataset.measurements[index].signal().profile()?.axis.id().to_string());
    let runs = Factor::of_categories(identity, &dataset.cohort, &axis).filter(Factor::groups_subjects)?;
    Some(runs.numbered("run"))
}
