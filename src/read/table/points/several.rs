//! Samples that come each with m/z values of its own, from a long table or from pairs of columns.

use super::order::ordered;
use crate::error::Result;
use crate::math::stats;
use crate::read::table::number::Notation;
use crate::read::table::reading::TableReading;
use crate::read::table::samples::{Matrix, Sample, group_repeated_names};
use crate::read::table::totals;
use crate::read::{Emit, Piece, Problem, shape};
use crate::spectrum::{Format, Origin, Spectrum};

/// `masses` has those of each sample's values. If all have the same, they are a matrix like any other.
pub fn emit_samples(mut samples: Vec<Sample>, mut masses: Vec<Vec<f64>>, mut reading: TableReading, emit: Emit) {
    if let Some(total) = totals::take_last_list(&mut samples) {
        emit(Piece::Problem(totals::note(&reading.source, &total.name)));
        masses.pop();
    }
    if let Some(features) = shared_features(&masses) {
        for (sample, mz) in samples.iter_mut().zip(&masses) {
            if let Ok(values) = &mut sample.values {
                *values = stats::ascending(mz).into_iter().map(|point| values[point]).collect();
            }
        }
        return Matrix { features, notation: Notation::Point, samples }.emit(reading, emit);
    }
    group_repeated_names(&mut samples);
    for (index, (Sample { name, labels, values, .. }, mz)) in samples.into_iter().zip(masses).enumerate() {
        let origin = Origin { name: name.clone(), index, labels, ..shape::origin(&reading.source, Format::Matrix) };
        reading.features = reading.features.max(mz.len());
        match values.and_then(|values| spectrum(origin, mz, values)) {
            Ok(spectrum) => {
                reading.samples += 1;
                emit(Piece::Spectrum(spectrum.into()));
            }
            Err(cause) => emit(Piece::Problem(Problem::of_sample(&reading.source, &name, cause))),
        }
    }
    emit(Piece::Reading(reading.into()));
}

fn spectrum(origin: Origin, mz: Vec<f64>, values: Vec<f32>) -> Result<Spectrum> {
    let (axis, values) = ordered(mz, values, true)?;
    axis.spectrum(origin, None, values)
}

fn shared_features(masses: &[Vec<f64>]) -> Option<Vec<String>> {
    let rising = |mz: &[f64]| stats::ascending(mz).into_iter().map(|point| mz[point]).collect::<Vec<f64>>();
    let [first, _, ..] = masses else { return None };
    let shared = rising(first);
    let is_shared = masses.iter().all(|own| own == first || (own.len() == shared.len() && rising(own) == shared));
    (is_shared && shared.is_sorted_by(|a, b| a < b)).then(|| shared.iter().map(f64::to_string).collect())
}
