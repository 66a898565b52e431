//! Turns the samples of a matrix into spectra, whichever way round it was.

use super::features::Positions;
use super::heading::Role;
use super::number::{Notation, is_missing, label};
use super::opening::{Table, is_counting};
use super::reading::{Missing, TableReading, Use};
use crate::error::{Error, Result, fail, unreadable};
use crate::read::{Emit, Piece, Problem, Severity, limits, shape};
use crate::spectrum::{Format, Labels, Origin};
use crate::wording::{counted, listed, quoted};
use std::collections::BTreeMap;

pub struct Sample {
    pub name: String,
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
    pub fn named(name: String) -> Self {
        Self { name, labels: Labels::default(), values: Ok(Vec::new()) }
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

pub fn too_many_cells(line: usize) -> Error {
    unreadable!("line {line} has more cells than there are headings. Look for a stray separator or decimal comma.")
}

pub fn total_note(source: &str, name: &str) -> Problem {
    Problem::new(Severity::Note, source, format!("{} sums up the others, so it is not read.", quoted(name)))
}

pub fn check_count(samples: usize) -> Result<()> {
    if samples > limits::SPECTRA {
        fail!("it has more than {} samples, which is the limit. Keep fewer.", limits::SPECTRA);
    }
    Ok(())
}

pub fn note_unused(table: &Table, uses: &[Use], emit: Emit) {
    let unused = table.headings.iter().zip(uses).enumerate().filter(|&(column, (heading, &role))| {
        let is_row_number = heading.is_empty() && table.counts(column);
        role == Use::NotUsed && !is_row_number && table.options.use_of(heading).is_none()
    });
    let names: Vec<String> = unused
        .map(
            |(column, (heading, _))| {
                if heading.is_empty() { format!("column {}", column + 1) } else { heading.clone() }
            },
        )
        .collect();
    if !names.is_empty() {
        let message = format!(
            "these columns are not used as intensities: {}. They stay in the table of samples, and can be given a role (--class-column or --column on the command line).",
            listed(&names)
        );
        emit(Piece::Problem(Problem::new(Severity::Note, table.source, message)));
    }
}

impl Matrix {
    pub fn emit(mut self, mut reading: TableReading, emit: Emit) {
        let source = reading.source.clone();
        if let Some(total) = self.samples.pop_if(|last| Role::Total.fits(&last.name) && last.labels.class.is_none()) {
            emit(Piece::Problem(total_note(&source, &total.name)));
        }
        self.settle_missing(&mut reading);
        if is_counting(self.features.iter().map(String::as_str)) {
            let message = "its features are numbered 1, 2, 3, …, so the m/z of a marker is only its number.";
            emit(Piece::Problem(Problem::new(Severity::Note, &source, message)));
        }
        self.group_repeated_names();
        reading.features = self.features.len();
        let positions = Positions::of(self.features, self.notation);
        for (index, Sample { name, labels, values }) in self.samples.into_iter().enumerate() {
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

    /// A name that stands twice in one class is one subject, measured twice. In another class it is another sample.
    fn group_repeated_names(&mut self) {
        let mut counts = BTreeMap::<String, BTreeMap<Option<String>, usize>>::new();
        for Sample { name, labels, .. } in &self.samples {
            *counts.entry(name.clone()).or_default().entry(labels.class.clone()).or_default() += 1;
        }
        let has_repeats = counts.values().flat_map(BTreeMap::values).any(|&count| count > 1);
        let has_subjects = self.samples.iter().any(|sample| sample.labels.subject.is_some());
        for Sample { name, labels, .. } in self.samples.iter_mut().filter(|sample| sample.labels.subject.is_none()) {
            let by_class = &counts[name];
            if by_class[&labels.class] > 1 || (has_repeats && !has_subjects) {
                labels.subject = Some(match &labels.class {
                    Some(class) if by_class.len() > 1 => format!("{name} ({class})"),
                    _ => name.clone(),
                });
            }
        }
    }
}

fn without_gaps<T: Clone>(items: &[T], has_gap: &[bool]) -> Vec<T> {
    items.iter().zip(has_gap).filter(|&(_, &gap)| !gap).map(|(item, _)| item.clone()).collect()
}
