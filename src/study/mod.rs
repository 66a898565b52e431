//! Spectra joined to classes, subjects and batches, with their quality checks.

mod choices;
mod cohort;
mod gaps;
mod quality;
mod roster;
mod sheet;
pub mod sketch;
#[cfg(test)]
mod tests;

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
        format!("{}#{}", self.origin.source, self.origin.index)
    }

    fn order(&self) -> (&str, &str, usize) {
        let row_name = if self.origin.format == "matrix" { self.origin.name.as_str() } else { "" };
        (&self.origin.source, row_name, self.origin.index)
    }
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
    pub fn add(&mut self, input: Input) {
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
