//! A table with a row for each point of several spectra.

use super::Found;
use super::key::Key;
use super::load::{LabelColumn, Points};
use super::several::emit_samples;
use crate::error::{Result, fail, unreadable};
use crate::read::Emit;
use crate::read::table::features::is_counting;
use crate::read::table::heading::{Role, SAMPLE_LABELS, is_condition};
use crate::read::table::number::Notation;
use crate::read::table::reading::{Layout, Use};
use crate::read::table::samples::{Matrix, Sample, check_count};
use crate::wording::quoted;

/// A matrix with this many cells for each row of the file would be nearly empty.
const MOSTLY_MISSING: usize = 20;

impl Found<'_> {
    pub fn read_long(&self, points: &Points, key: &Key, emit: Emit) -> Result<()> {
        check_count(key.spectra.len())?;
        if points.features.as_ref().is_some_and(|features| {
            features.names.len().saturating_mul(key.spectra.len()) > MOSTLY_MISSING * points.mz.len()
        }) {
            fail!(
                "its samples have few features in common, and those have no m/z. Give each row an m/z in place of a name."
            );
        }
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
        let reading = self.columns.reading(Some(Layout::Long), &uses);
        match &points.features {
            Some(features) => by_named_features(samples.collect(), features, key).emit(reading, emit),
            None => emit_samples(samples.collect(), masses.collect(), reading, emit),
        }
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

/// A feature that a sample has no row for is a missing cell.
fn by_named_features(mut samples: Vec<Sample>, features: &LabelColumn, key: &Key) -> Matrix {
    for (sample, points) in samples.iter_mut().zip(&key.spectra) {
        let mut row = vec![f32::NAN; features.names.len()];
        let values = sample.values.as_deref().unwrap_or_default();
        let mut twice = None;
        for (&point, &value) in points.iter().zip(values) {
            let earlier = std::mem::replace(&mut row[features.codes[point] as usize], value);
            twice = twice.or((!earlier.is_nan()).then(|| features.name_at(point)));
        }
        sample.values = match twice {
            Some(name) => Err(unreadable!(
                "it has several values for {}. Add a column that tells its replicates apart.",
                quoted(name)
            )),
            None => Ok(row),
        };
    }
    Matrix { features: features.names.clone(), notation: Notation::Point, samples }
}
