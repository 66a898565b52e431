//! A table with a row for each point of several spectra.

use super::Found;
use super::key::Key;
use super::load::{LabelColumn, Points};
use super::several::emit_samples;
use crate::error::Result;
use crate::read::Emit;
use crate::read::table::features::is_counting;
use crate::read::table::heading::{Role, SAMPLE_LABELS, is_condition};
use crate::read::table::reading::{Layout, Use};
use crate::read::table::samples::{Sample, check_count};

impl Found<'_> {
    pub fn read_long(&self, points: &Points, key: &Key, emit: Emit) -> Result<()> {
        check_count(key.spectra.len())?;
        let is_of_whole_spectra = |label: &&LabelColumn| {
            key.spectra
                .iter()
                .all(|spectrum| spectrum.iter().all(|&point| label.codes[point] == label.codes[spectrum[0]]))
        };
        let labels: Vec<&LabelColumn> = points.labels.iter().filter(is_of_whole_spectra).collect();
        let uses = self.uses_with(&labels);
        let samples = key.spectra.iter().enumerate().map(|(place, spectrum)| {
            let mut sample = Sample::new(format!("spectrum {}", place + 1), place);
            for label in &labels {
                sample.describe(uses[label.column], &self.columns.headings[label.column], label.name_at(spectrum[0]));
            }
            sample.values = Ok(spectrum.iter().map(|&point| points.values[point]).collect());
            sample
        });
        let masses = key.spectra.iter().map(|spectrum| spectrum.iter().map(|&point| points.mz[point]).collect());
        self.mention_guess(emit);
        self.mention_total(points, emit);
        emit_samples(samples.collect(), masses.collect(), self.columns.reading(Some(Layout::Long), &uses), emit);
        Ok(())
    }

    fn uses_with(&self, labels: &[&LabelColumn]) -> Vec<Use> {
        let headings = &self.columns.headings;
        let mut uses = self.uses();
        let mut free: Vec<&LabelColumn> = Vec::new();
        for &label in labels {
            match self.columns.chosen_use(label.column) {
                Some(role) => uses[label.column] = role,
                None => free.push(label),
            }
        }
        let only_counts = |label: &LabelColumn| is_counting(label.names.iter().map(String::as_str));
        // A column that numbers the spectra gives way to one that names them.
        let named: Vec<usize> =
            free.iter().filter(|label| !only_counts(label)).map(|label| label.names.len()).collect();
        let is_a_second_name = |label: &LabelColumn| {
            Role::File.fits(&headings[label.column]) && only_counts(label) && named.contains(&label.names.len())
        };
        free.retain(|label| !is_a_second_name(label));
        for (role, used_as) in SAMPLE_LABELS {
            let free_headings: Vec<&String> = free.iter().map(|label| &headings[label.column]).collect();
            if let Some(place) = role.find(&free_headings).filter(|_| !uses.contains(&used_as)) {
                uses[free.remove(place).column] = used_as;
            }
        }
        let most_telling = free.iter().rev().max_by_key(|label| (label.names.len(), !only_counts(label)));
        if let Some(label) = most_telling.filter(|_| !uses.contains(&Use::Sample)) {
            uses[label.column] = Use::Sample;
        }
        for label in free.iter().filter(|label| is_condition(&headings[label.column])) {
            if uses[label.column] == Use::NotUsed {
                uses[label.column] = Use::Condition;
            }
        }
        uses
    }
}
