//! The spectra that take part in a study, by subject.
//!
//! [`Files`] is all that was read, and [`Labelling`] all that the user decided. A [`Dataset`] follows from the two,
//! and never changes.

#[cfg(any(test, target_arch = "wasm32"))]
mod additions;
mod cohort;
mod inclusion;
mod inspect;
#[cfg(any(test, target_arch = "wasm32"))]
mod likely_batch;
mod obstacle;
mod positive;
mod purpose;
#[cfg(test)]
mod tests;

use crate::error::{Result, StudyError, unreadable};
use crate::labelling::{Labelling, Rule};
use crate::labels::{self, LabelSource};
use crate::math::grouping::map_of;
use crate::math::stats;
use crate::read::Problem;
use crate::read::table::is_or_is_tab_of;
use crate::recordings::{Files, KindCount, Measurement};
use crate::replicates::{self, Grouping};
use crate::samples::{Column, ColumnSource, Nature, Samples};
pub use cohort::{Classes, Cohort, Member, Subject};
pub use inspect::Inspection;
pub use purpose::Purpose;
use std::sync::{Arc, OnceLock};

#[derive(Clone, Default)]
pub struct Dataset {
    pub files: Arc<Files>,
    pub labelling: Labelling,
    /// It has a row for each recording, in the same order.
    pub samples: Samples,
    /// And so has this.
    pub measurements: Vec<Measurement>,
    pub label_source: LabelSource,
    /// The measurements that take part, by subject.
    pub cohort: Cohort,
    /// Of the usable measurements.
    pub kinds: Vec<KindCount>,
    pub purpose: Purpose,
    /// This and what follows are worked out when first asked for.
    for_other_purposes: [OnceLock<Arc<Dataset>>; 4],
    likely_replicates: OnceLock<Option<Grouping>>,
}

impl Dataset {
    pub fn new(files: Arc<Files>, labelling: Labelling) -> Self {
        Self::with_purpose(files, labelling, Purpose::Learning)
    }

    fn with_purpose(files: Arc<Files>, mut labelling: Labelling, purpose: Purpose) -> Self {
        let assigned = labels::assign(&files, &mut labelling);
        let (measurements, kinds) = inclusion::decide(&files, &labelling, &assigned, purpose);
        let cohort = Cohort::of(&measurements, labelling.positive.as_deref());
        Self {
            files,
            labelling,
            samples: assigned.samples,
            measurements,
            label_source: assigned.source,
            cohort,
            kinds,
            purpose,
            for_other_purposes: Default::default(),
            likely_replicates: OnceLock::new(),
        }
    }

    pub fn relabelled(&self, labelling: Labelling) -> Self {
        Self::new(self.files.clone(), labelling)
    }

    /// The user's, or else that of the folder, archive or table that holds the spectra.
    pub fn name(&self) -> String {
        let given = self.labelling.name.as_deref().map(str::trim).filter(|name| !name.is_empty());
        given.map_or_else(|| self.files.name(), String::from)
    }

    /// Where each measurement stands in another dataset, to which files may have been added.
    pub fn positions_in(&self, other: &Self) -> Vec<Option<usize>> {
        let keys = other.measurements.iter().map(|one| one.origin().key());
        let positions = map_of(keys.zip(0..));
        self.measurements.iter().map(|one| positions.get(&one.origin().key()).copied()).collect()
    }

    /// The measurements that take part, subject by subject.
    pub fn included(&self) -> impl Iterator<Item = &Measurement> {
        self.cohort.subjects.iter().flat_map(|subject| self.replicates(subject))
    }

    pub fn replicates<'a>(&'a self, subject: &'a Subject) -> impl Iterator<Item = &'a Measurement> {
        subject.measurements.iter().map(|&index| &self.measurements[index])
    }

    /// That of its first measurement.
    pub fn batch_of<'a>(&'a self, subject: &'a Subject) -> Option<&'a str> {
        self.replicates(subject).next()?.labels.batch.as_deref()
    }

    /// In the order of the rows of its sheet or table. Empty for any other column.
    pub fn cells_as_written<'a>(&'a self, column: &'a Column) -> Vec<&'a str> {
        match &column.sources[0] {
            ColumnSource::Sheet(source) => {
                let sheet = self.files.sheets.iter().find(|sheet| sheet.source == *source);
                sheet.map(|sheet| sheet.cells_under(&column.heading)).unwrap_or_default()
            }
            ColumnSource::Table => {
                let origin = |row: usize| self.measurements[row].origin();
                let place = |row: usize| (&origin(row).source, origin(row).index);
                let rows = stats::sorted_positions(self.measurements.len(), &|a, b| place(a).cmp(&place(b)));
                rows.into_iter().filter_map(|row| column.text(row)).collect()
            }
            _ => Vec::new(),
        }
    }

    /// What the user has said that the column is.
    pub fn answer_for(&self, column: &Column) -> Option<Nature> {
        let outcome = self.outcome().map(|outcome| outcome.name.as_str());
        let mut latest_first = self.labelling.answers.iter().rev();
        latest_first.find(|answer| answer.holds_for(&column.name, outcome)).map(|answer| answer.nature)
    }

    /// A way to group the spectra that their likeness bears out, where the labels group none.
    pub fn likely_replicates(&self) -> Option<&Grouping> {
        self.likely_replicates
            .get_or_init(|| {
                let are_said = self.labelling.subject_rule.is_some();
                if are_said { None } else { replicates::find(&self.files, &self.measurements) }
            })
            .as_ref()
    }

    /// The rule that gave the subjects, or one that would have given the same.
    pub fn rule_of_subjects(&self) -> Option<Rule> {
        self.labelling.subject_rule.clone().or_else(|| replicates::rule_behind(self.files.root(), &self.measurements))
    }

    /// The column whose values make the classes.
    pub fn outcome(&self) -> Option<&Column> {
        Some(&self.samples.columns[self.label_source.roles.class?])
    }

    /// The heading that the classes stand under, if they come from a sheet or a table.
    pub fn class_column(&self) -> Option<&str> {
        let has_labels = !self.label_source.sheets.is_empty() || !self.files.readings.is_empty();
        let outcome = self.outcome().filter(|column| has_labels && column.is_from_sheet_or_table())?;
        Some(&outcome.heading)
    }

    /// What went wrong in reading and in labelling.
    pub fn problems(&self) -> impl Iterator<Item = &Problem> + Clone {
        self.files.problems.iter().chain(&self.label_source.problems).chain(self.label_source.choices())
    }

    /// Whether there is something to tell apart.
    pub fn check(&self) -> std::result::Result<(), StudyError> {
        self.label_source.fault.clone().map_or(Ok(()), Err)?;
        self.cohort.check(self.purpose).map_err(|cause| match cause {
            StudyError::NoClasses => {
                obstacle::real_cause(&self.measurements, self.label_source.sheet(), self.problems())
            }
            other => other,
        })
    }

    /// A sheet or column that was asked for must be there, or something else than was meant would be analysed.
    pub fn check_labelling(&self) -> Result<()> {
        let source = &self.label_source;
        let chosen = self.labelling.sheet.as_deref().filter(|sheet| !sheet.is_empty());
        if let Some(sheet) = chosen.filter(|chosen| !source.sheets.iter().any(|used| is_or_is_tab_of(used, chosen))) {
            let cause = match self.problems().find(|problem| is_or_is_tab_of(&problem.source, sheet)) {
                Some(problem) => &problem.message,
                None => "it is no sample sheet. Give a table with the columns file and class.",
            };
            return Err(unreadable!("{cause}").in_file(sheet));
        }
        match (&source.roles.missing, &source.fault) {
            _ if self.measurements.is_empty() => Ok(()),
            (Some(column), _) if self.files.sheets.is_empty() => {
                Err(StudyError::NoSheetForColumn { column: column.clone() }.into())
            }
            (_, Some(fault)) => Err(fault.clone().into()),
            _ => Ok(()),
        }
    }
}
