//! What was checked and what could not be, written from what ran.

use super::design::Findings;
use super::examination::FactorResult;
use super::factor::FactorKind;
use super::finding::Finding;
use super::neighbours::Neighbours;
use crate::dataset::Dataset;
use crate::read::table::Role;
use crate::samples::{ColumnSource, ColumnType, Nature};
use crate::spectrum::Format;
use crate::wording::{counted, joined, quoted};
use serde::{Deserialize, Serialize};

/// Each entry is a sentence.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Scope {
    pub checked: Vec<String>,
    pub not_checked: Vec<String>,
}

impl Scope {
    pub fn of(dataset: &Dataset, findings: &Findings) -> Self {
        let mut scope = Self::default();
        scope.note_factors(dataset, &findings.factors);
        scope.note_transfers(findings);
        scope.note_replicates(dataset, findings);
        if dataset.included().any(|one| one.origin().format == Format::Matrix) {
            scope.not_checked.push(
                "How the table was made. If its columns were picked by comparing the classes on all these samples, it \
                 cannot be validated, and every figure here is too high."
                    .into(),
            );
        }
        scope.not_checked.push("Whatever no file records, such as how the samples were collected and stored.".into());
        scope
    }

    fn note_factors(&mut self, dataset: &Dataset, results: &[FactorResult]) {
        let single = results.iter().filter(|result| result.kind != FactorKind::Combination);
        let names: Vec<String> = single.map(|result| format!("the {}", result.name)).collect();
        if !names.is_empty() {
            self.checked.push(format!("Tested against the class: {}.", joined(&names)));
        }
        for result in results.iter().filter(|result| result.is_answered) {
            let nature = result.nature.map_or("", Nature::in_words);
            self.checked.push(format!("The user said that the {} {nature}.", result.name));
        }
        for result in results {
            if result.finding == Some(Finding::OnlyNumbers) {
                self.not_checked.push(format!(
                    "Whether the {} is the order of measuring. It numbers the samples class by class, so say so if it is.",
                    result.name
                ));
            }
            if result.without_value > 0 && result.goes_with_class() && result.kind != FactorKind::Combination {
                let subjects = counted(result.without_value, "subject", "subjects");
                self.not_checked.push(format!("The {} of {subjects}, which have no value.", result.name));
            }
        }
        let usual = [(FactorKind::Batch, "batch"), (FactorKind::Date, "date"), (FactorKind::Position, "position")];
        let absent = usual.iter().filter(|(kind, _)| !results.iter().any(|result| result.kind == *kind));
        let absent: Vec<&str> = absent.map(|&(_, name)| name).collect();
        if !absent.is_empty() {
            self.not_checked.push(format!("The {}: not known, or the same for all.", joined(&absent)));
        }
        self.note_columns_passed_over(dataset, results);
    }

    fn note_columns_passed_over(&mut self, dataset: &Dataset, results: &[FactorResult]) {
        let columns = dataset.samples.columns.iter();
        let unused = columns.clone().filter(|column| dataset.labelling.is_unused(&column.heading));
        let unused: Vec<String> = unused.map(|column| quoted(&column.name)).collect();
        if !unused.is_empty() {
            self.not_checked.push(format!("Columns that were marked as not used: {}.", joined(&unused)));
        }
        let roles = &dataset.label_source.roles;
        let untested = columns.clone().enumerate().filter(|&(place, column)| {
            let has_role = [roles.class, roles.subject, roles.inclusion].contains(&Some(place));
            let is_spot_or_file =
                column.kind == ColumnType::Well || Role::Well.fits(&column.heading) || Role::File.fits(&column.heading);
            let is_tested = results.iter().any(|result| result.column.as_ref() == Some(&column.name));
            let is_expected = column.is_from_sheet_or_table() && !dataset.labelling.is_unused(&column.heading);
            is_expected && !has_role && !is_spot_or_file && !is_tested
        });
        let untested: Vec<String> = untested.map(|(_, column)| quoted(&column.name)).collect();
        if !untested.is_empty() {
            self.not_checked.push(format!(
                "Columns that hold one value, the classes again, or texts that neither repeat nor read as numbers or dates: {}.",
                joined(&untested)
            ));
        }
        if columns.clone().any(|column| column.sources[0] == ColumnSource::Path && column.kind != ColumnType::Number) {
            self.checked.push("Folders and parts of names were tested, but for any that restate the class.".into());
        }
        for column in columns.filter(|column| column.has_open_date_order && column.date_order.is_none()) {
            if results.iter().any(|result| result.column.as_ref() == Some(&column.name)) {
                let name = quoted(&column.name);
                self.not_checked.push(format!("The dates of {name} with the month first: they were read day first."));
            }
        }
    }

    fn note_transfers(&mut self, findings: &Findings) {
        for transfer in &findings.transfers {
            match transfer.balanced_accuracy {
                Some(_) => self.checked.push(format!("Whole {} were left out of training in turn.", transfer.across)),
                None => self.not_checked.push(format!("New {}: too few can be left out whole.", transfer.across)),
            }
        }
        if findings.transfers.is_empty() {
            self.not_checked.push("New batches: nothing that is known of the measuring could be left out.".into());
        }
    }

    fn note_replicates(&mut self, dataset: &Dataset, findings: &Findings) {
        if let Some(together) = &findings.kept_together {
            self.checked.push(format!("The validation was repeated with {} kept in one fold.", together.what));
        } else if Neighbours::can_be_sought(dataset) {
            self.checked.push("Neighbours in the order of rows, spots or time show no replicates.".into());
            self.not_checked.push("Replicates that share no name and do not stand together.".into());
        } else {
            let subjects = counted(dataset.cohort.distinct_subjects(), "subject", "subjects");
            self.checked.push(format!("The spectra of each of the {subjects} stayed in one fold."));
        }
    }
}
