//! Spectra joined to classes, subjects and batches, with their quality checks.

mod choices;
mod cohort;
mod gaps;
mod lookup;
mod quality;
mod roster;
mod sheet;
pub mod sketch;
#[cfg(test)]
mod tests;

use crate::error::{Result, fail, quoted};
use crate::math::stats::sorted_positions;
use crate::read::{Input, Problem, Severity, Sheet, path};
use crate::spectrum::{Origin, Spectrum, Trace};
pub use choices::Choices;
#[cfg(test)]
pub use choices::{Edit, Rule, Source};
pub use cohort::{Cohort, Subject};
pub use quality::{Flag, Summary, defect};
pub use roster::{Roster, Row};
use std::collections::BTreeMap;

pub struct Entry {
    pub origin: Origin,
    /// As it is analysed. The summary describes it as it was read.
    pub trace: Trace,
    pub summary: Summary,
}

impl Entry {
    /// Identifies the spectrum within a study, whatever is added later.
    pub fn key(&self) -> String {
        key_of(&self.origin)
    }

    fn order(&self) -> (&str, &str, usize) {
        let row_name = if self.origin.format == "matrix" { self.origin.name.as_str() } else { "" };
        (&self.origin.source, row_name, self.origin.index)
    }
}

fn key_of(origin: &Origin) -> String {
    format!("{}#{}", origin.source, origin.index)
}

#[derive(Default)]
pub struct Study {
    /// In an order that does not depend on the order of the files.
    pub entries: Vec<Entry>,
    pub sheets: Vec<Sheet>,
    pub problems: Vec<Problem>,
    pub choices: Choices,
    pub sketches: sketch::Sketches,
    pub roster: Roster,
}

impl Study {
    pub fn add(&mut self, mut input: Input) {
        self.keep_apart(&mut input);
        let replaces = |new: &&Sheet| self.sheets.iter().any(|old| old.source == new.source && old != *new);
        let note =
            |sheet: &Sheet| Problem::new(Severity::Note, &sheet.source, "it replaces the earlier sheet of this name.");
        input.problems.extend(input.sheets.iter().filter(replaces).map(note));
        let is_read_again = |source: &str| {
            let spectra = input.spectra.iter().map(|spectrum| &spectrum.origin.source);
            let others = input
                .sheets
                .iter()
                .map(|sheet| &sheet.source)
                .chain(input.problems.iter().map(|problem| &problem.source));
            spectra.chain(others).any(|new| new == source)
        };
        self.problems.retain(|problem| !is_read_again(&problem.source));
        self.sheets.retain(|sheet| !is_read_again(&sheet.source));
        self.problems.extend(input.problems);
        self.sheets.extend(input.sheets);
        self.sheets.sort_by(|a, b| a.source.cmp(&b.source));
        self.add_spectra(input.spectra);
        self.sketches = sketch::Sketches::of(&self.entries);
        self.roster = Roster::of(self);
    }

    /// Names repeat from plate to plate. Files that clash with loaded ones get a folder, so that each keeps its sheet.
    fn keep_apart(&self, input: &mut Input) {
        let known: BTreeMap<String, &Entry> = self.entries.iter().map(|entry| (entry.key(), entry)).collect();
        let clashes = |Spectrum { origin, trace }: &&Spectrum| {
            known.get(&key_of(origin)).is_some_and(|entry| entry.summary.hash != Summary::of(trace).hash)
        };
        let Some(first) = input.spectra.iter().find(clashes) else { return };
        let is_free = |folder: &String| !self.entries.iter().any(|entry| path::is_within(&entry.origin.source, folder));
        let folder = (2..usize::MAX).map(|turn| format!("added {turn}")).find(is_free).unwrap_or_default();
        let message = format!(
            "other data of this name were loaded already. Both are kept, with the new files in the folder {}.",
            quoted(&folder)
        );
        input.problems.push(Problem::new(Severity::Note, &first.origin.source, message));
        let spectra = input.spectra.iter_mut().map(|spectrum| &mut spectrum.origin.source);
        let sheets = input.sheets.iter_mut().map(|sheet| &mut sheet.source);
        for source in spectra.chain(sheets).chain(input.problems.iter_mut().map(|problem| &mut problem.source)) {
            *source = format!("{folder}/{source}");
        }
    }

    /// A sheet or column that was asked for must be there, or something else than was meant would be analysed.
    pub fn check_choices(&self) -> Result<()> {
        let Choices { sheet, class_column, .. } = &self.choices;
        match (sheet.as_deref(), class_column.as_deref()) {
            _ if self.roster.sheet.is_some() => {}
            (Some(sheet), _) if !sheet.is_empty() => {
                let problem = self.problems.iter().find(|problem| problem.source == sheet);
                let cause = problem
                    .map_or("it is no sample sheet. Give a table with the columns file and class.", |found| {
                        &found.message
                    });
                fail!("{sheet}: {cause}")
            }
            (_, Some(column)) if self.sheets.is_empty() && !column.eq_ignore_ascii_case("class") => fail!(
                "There is no sample sheet to take the column {} from. In a matrix, head the wanted column “class”.",
                quoted(column)
            ),
            _ => {}
        }
        Ok(())
    }

    fn add_spectra(&mut self, spectra: Vec<Spectrum>) {
        let mut known: BTreeMap<String, u64> =
            self.entries.iter().map(|entry| (entry.key(), entry.summary.hash)).collect();
        for Spectrum { origin, trace } in spectra {
            let mut entry = Entry { summary: Summary::of(&trace), trace: gaps::filled(&origin, trace), origin };
            let source = entry.origin.source.clone();
            for copy in 2.. {
                if known.get(&entry.key()).is_none_or(|&hash| hash == entry.summary.hash) {
                    break;
                }
                entry.origin.source = format!("{source} ({copy})");
            }
            if known.insert(entry.key(), entry.summary.hash).is_none() {
                if entry.origin.source != source && entry.origin.index == 0 {
                    let message = "another file of this name is loaded already, and both are kept. Leave out the one you do not want.";
                    self.problems.push(Problem::new(Severity::Note, &entry.origin.source, message));
                }
                self.entries.push(entry);
            }
        }
        let order = sorted_positions(self.entries.len(), &|a, b| self.entries[a].order().cmp(&self.entries[b].order()));
        let mut unsorted: Vec<Option<Entry>> = self.entries.drain(..).map(Some).collect();
        self.entries = order.into_iter().filter_map(|i| unsorted[i].take()).collect();
    }

    pub fn choose(&mut self, choices: Choices) {
        self.choices = choices;
        self.roster = Roster::of(self);
    }

    /// The length of the folders that all spectra lie in. Exports leave them out.
    pub fn root(&self) -> usize {
        path::common_root(self.entries.iter().map(|entry| entry.origin.source.as_str()))
    }

    /// What went wrong in reading and in labelling.
    pub fn all_problems(&self) -> impl Iterator<Item = &Problem> {
        self.problems.iter().chain(&self.roster.problems)
    }

    pub fn bytes(&self) -> u64 {
        let axes: BTreeMap<u64, usize> =
            self.entries.iter().map(|entry| (entry.trace.axis.id(), entry.trace.axis.len())).collect();
        let intensities = self.entries.iter().map(|entry| 4 * entry.trace.values.len() as u64);
        intensities.chain(axes.values().map(|&points| 8 * points as u64)).sum()
    }
}
