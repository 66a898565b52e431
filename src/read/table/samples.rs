//! Turns the samples of a matrix into spectra, whichever way round it was.

use super::features::{Family, Positions, is_counting};
use super::number::{Notation, is_missing, label};
use super::reading::{Missing, TableReading, Use};
use super::totals;
use crate::error::{Result, fail, unreadable};
use crate::math::stats;
use crate::read::{Emit, Piece, Problem, Severity, limits, shape};
use crate::spectrum::{Format, Labels, Origin};
use crate::wording::{counted, quoted};
use std::collections::BTreeMap;

/// So many samples show whether a table holds profiles.
const SAMPLES_TRIED: usize = 30;

pub struct Sample {
    pub name: String,
    /// Its line or column in the file.
    pub place: usize,
    pub labels: Labels,
    /// NaN where a cell is missing.
    pub values: Result<Vec<f32>>,
}

pub struct Matrix {
    pub features: Vec<String>,
    pub notation: Notation,
    pub samples: Vec<Sample>,
}

impl Sample {
    pub fn new(name: String, place: usize) -> Self {
        Self { name, place, labels: Labels::default(), values: Ok(Vec::new()) }
    }

    /// The first value that cannot be read stands for them all.
    pub fn push(&mut self, value: Result<f32>) {
        match (&mut self.values, value) {
            (Ok(values), Ok(value)) => values.push(value),
            (Ok(_), Err(cause)) => self.values = Err(cause),
            (Err(_), _) => {}
        }
    }

    pub fn describe(&mut self, role: Use, heading: &str, cell: &str) {
        let Some(text) = label(cell) else { return };
        match role {
            Use::Sample => self.name = text,
            Use::Class => self.labels.class = Some(text),
            Use::Subject => self.labels.subject = Some(text),
            Use::Batch => self.labels.batch = Some(text),
            Use::Condition => drop(self.labels.conditions.insert(super::heading::condition_name(heading), text)),
            Use::NotUsed if !heading.is_empty() => drop(self.labels.further.insert(heading.into(), text)),
            Use::Mz | Use::Intensity | Use::NotUsed => {}
        }
    }
}

/// `what` names the value in an error.
pub fn intensity(notation: Notation, cell: Option<&&str>, line: usize, what: &dyn Fn() -> String) -> Result<f32> {
    match cell.and_then(|cell| notation.parse(cell)) {
        Some(value) => Ok(value as f32),
        None if cell.is_none_or(|cell| is_missing(cell) || *cell == "-") => Ok(f32::NAN),
        None => notation.required(cell, line, &what()).map(|value| value as f32),
    }
}

pub fn check_count(samples: usize) -> Result<()> {
    if samples > limits::SPECTRA {
        fail!("it has more than {} samples, which is the limit. Keep fewer.", limits::SPECTRA);
    }
    Ok(())
}

impl Matrix {
    pub fn emit(mut self, mut reading: TableReading, emit: Emit) {
        let source = reading.source.clone();
        for total in self.take_out_totals() {
            emit(Piece::Problem(totals::note(&source, &total)));
        }
        self.settle_missing(&mut reading);
        if is_counting(self.features.iter().map(String::as_str)) {
            let message = "its features are numbered 1, 2, 3, …, so the m/z of a marker is only its number.";
            emit(Piece::Problem(Problem::new(Severity::Note, &source, message)));
        }
        group_repeated_names(&mut self.samples);
        reading.features = self.features.len();
        // By name, so that the order of the samples does not matter.
        let mut readable: Vec<(&str, &[f32])> = self
            .samples
            .iter()
            .filter_map(|sample| Some((sample.name.as_str(), sample.values.as_deref().ok()?)))
            .collect();
        readable.retain(|(_, values)| values.len() == self.features.len());
        stats::sort_by(&mut readable, |a, b| a.0.cmp(b.0));
        let tried: Vec<&[f32]> =
            stats::spread_over(readable.len(), SAMPLES_TRIED).map(|sample| readable[sample].1).collect();
        let positions = Positions::of(self.features, self.notation, &tried);
        for (index, Sample { name, labels, values, .. }) in self.samples.into_iter().enumerate() {
            let origin = Origin { name: name.clone(), index, labels, ..shape::origin(&source, Format::Matrix) };
            match values.and_then(|values| positions.spectrum(origin, values)) {
                Ok(spectrum) => {
                    reading.samples += 1;
                    emit(Piece::Spectrum(spectrum.into()));
                }
                Err(cause) => emit(Piece::Problem(Problem::of_sample(&source, &name, cause))),
            }
        }
        emit(Piece::Reading(reading.into()));
    }

    /// At either end of the samples, and of the features. Gives their names.
    fn take_out_totals(&mut self) -> Vec<String> {
        let mut names = Vec::new();
        for place in [self.samples.len().saturating_sub(1), 0] {
            if totals::is_total_sample(&self.samples, place) {
                let Sample { name, labels, .. } = self.samples.remove(place);
                names.push(labels.class.unwrap_or(name));
            }
        }
        for place in [self.features.len().saturating_sub(1), 0] {
            let is_mass = |features: &[String]| {
                Family::largest(features).is_some_and(|family| family.are_masses && family.members.contains(&place))
            };
            if totals::is_total_feature(&self.samples, self.features.len(), place) && !is_mass(&self.features) {
                names.push(self.features.remove(place));
                self.samples
                    .iter_mut()
                    .filter_map(|sample| sample.values.as_mut().ok())
                    .for_each(|values| _ = values.remove(place));
            }
        }
        names
    }

    fn settle_missing(&mut self, reading: &mut TableReading) {
        let mut has_gap = vec![false; self.features.len()];
        let mut samples_with_gaps = 0;
        for values in self.samples.iter().filter_map(|sample| sample.values.as_ref().ok()) {
            let before = reading.missing_cells;
            for (gap, _) in has_gap.iter_mut().zip(values).filter(|(_, value)| value.is_nan()) {
                *gap = true;
                reading.missing_cells += 1;
            }
            samples_with_gaps += usize::from(reading.missing_cells > before);
        }
        if reading.missing_cells == 0 {
            return;
        }
        let cells = counted(reading.missing_cells, "cell was", "cells were");
        let features_with_gaps = has_gap.iter().filter(|&&gap| gap).count();
        let missing = reading.options.missing.unwrap_or(Missing::DropRow);
        reading.loss = Some(match missing {
            Missing::Zero => format!("{cells} missing, and taken as zero."),
            Missing::DropColumn => {
                format!("{cells} missing, which cost {features_with_gaps} of {} features.", has_gap.len())
            }
            Missing::DropRow => {
                format!("{cells} missing, which cost {samples_with_gaps} of {} samples.", self.samples.len())
            }
        });
        for sample in &mut self.samples {
            let Ok(values) = &mut sample.values else { continue };
            match missing {
                Missing::Zero => values.iter_mut().filter(|value| value.is_nan()).for_each(|value| *value = 0.0),
                Missing::DropColumn => *values = without_gaps(values, &has_gap),
                Missing::DropRow => {
                    if let Some(gap) = values.iter().position(|value| value.is_nan()) {
                        sample.values = Err(unreadable!(
                            "its value for {} is missing, so it is left out. Or take missing cells as zero, or drop \
                             their features (--missing zero or --missing drop-column on the command line).",
                            quoted(&self.features[gap])
                        ));
                    }
                }
            }
        }
        if missing == Missing::DropColumn {
            self.features = without_gaps(&self.features, &has_gap);
        }
    }
}

/// A name that stands twice in one class is one subject, measured twice. In another class it is another sample.
pub fn group_repeated_names(samples: &mut [Sample]) {
    let mut counts = BTreeMap::<String, BTreeMap<Option<String>, usize>>::new();
    for Sample { name, labels, .. } in samples.iter() {
        *counts.entry(name.clone()).or_default().entry(labels.class.clone()).or_default() += 1;
    }
    let has_repeats = counts.values().flat_map(BTreeMap::values).any(|&count| count > 1);
    let has_subjects = samples.iter().any(|sample| sample.labels.subject.is_some());
    for Sample { name, labels, .. } in samples.iter_mut().filter(|sample| sample.labels.subject.is_none()) {
        let by_class = &counts[name];
        if by_class[&labels.class] > 1 || (has_repeats && !has_subjects) {
            labels.subject = Some(match &labels.class {
                Some(class) if by_class.len() > 1 => format!("{name} ({class})"),
                _ => name.clone(),
            });
        }
    }
}

fn without_gaps<T: Clone>(items: &[T], has_gap: &[bool]) -> Vec<T> {
    items.iter().zip(has_gap).filter(|&(_, &gap)| !gap).map(|(item, _)| item.clone()).collect()
}
