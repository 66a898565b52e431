//! What the page shows of the table of samples, and of the question that is asked of it.

use crate::dataset::Dataset;
use crate::labelling::ColumnKey;
use crate::labels::Roles;
use crate::samples::{Column, ColumnType};
use serde::Serialize;
use std::sync::Arc;

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct SamplesView<'a> {
    columns: Vec<ColumnView<'a>>,
    roles: &'a Roles,
    /// The class that each level of the outcome makes.
    class_of_level: Vec<Option<String>>,
    /// The classes of the last test, with their numbers of subjects.
    tested: Vec<(String, usize)>,
    /// There are no classes until the user has chosen their column.
    is_outcome_open: bool,
    /// Each of these columns of a sheet could name the spectra.
    open_keys: &'a [String],
    /// The name of a column to offer as the batch.
    likely_batch: Option<&'a str>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ColumnView<'a> {
    name: &'a str,
    key: ColumnKey,
    source: String,
    kind: ColumnType,
    /// In the order of their values.
    levels: Vec<&'a str>,
    /// For each spectrum.
    level_of: &'a [Option<usize>],
    has_open_date_order: bool,
}

impl<'a> SamplesView<'a> {
    pub fn of(dataset: &'a Arc<Dataset>) -> Self {
        let question = &dataset.labelling.question;
        let test = dataset.for_last_test();
        let tested = test.iter().flat_map(|test| test.cohort.class_names.iter().cloned().zip(test.cohort.sizes()));
        Self {
            columns: dataset.samples.columns.iter().map(ColumnView::of).collect(),
            roles: &dataset.label_source.roles,
            class_of_level: dataset.outcome().map(|outcome| question.classes.classes(outcome)).unwrap_or_default(),
            tested: tested.collect(),
            is_outcome_open: dataset.label_source.open_choice.is_some(),
            open_keys: &dataset.label_source.open_keys,
            likely_batch: dataset.likely_batch().map(|column| column.name.as_str()),
        }
    }
}

impl<'a> ColumnView<'a> {
    fn of(column: &'a Column) -> Self {
        // While a date has two meanings, neither is shown as the right one.
        let is_unsettled = column.has_open_date_order && column.date_order.is_none();
        Self {
            name: &column.name,
            key: ColumnKey { source: column.sources[0].clone(), heading: column.heading.clone() },
            source: column.source_in_words(),
            kind: column.kind,
            levels: column.levels.iter().map(|level| if is_unsettled { &level.text } else { level.shown() }).collect(),
            level_of: &column.level_of,
            has_open_date_order: column.has_open_date_order,
        }
    }
}
