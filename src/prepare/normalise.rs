//! Puts spectra on one scale. A spectrum with no scale, such as a flat one, stays as it is.

use super::reference::Reference;
use super::technique::Technique;
use crate::features::Columns;
use crate::math::{ranks::rising, stats, vector};

pub fn fit(technique: Technique, columns: &Columns, sample: &[&[f32]]) -> Reference {
    let points = columns.len();
    match technique {
        Technique::Quantile => {
            let sorted: Vec<Vec<f32>> =
                sample.iter().map(|row| rising(row).iter().map(|&i| row[i]).collect()).collect();
            Reference::Profile(vector::mean_of_rows(points, &sorted))
        }
        Technique::Quotient => {
            let areas: Vec<f64> = sample.iter().map(|row| area(columns, row).max(1e-30)).collect();
            let median =
                |j: usize| stats::median(sample.iter().zip(&areas).map(|(row, area)| f64::from(row[j]) / area));
            Reference::Profile((0..points).map(|j| median(j) as f32).collect())
        }
        _ => Reference::None,
    }
}

pub fn apply(technique: Technique, reference: &Reference, columns: &Columns, row: &mut [f32]) {
    let divisor = match (technique, reference) {
        (Technique::Quantile, Reference::Profile(sorted)) => return take_values_by_rank(row, sorted),
        (Technique::Quotient, Reference::Profile(typical)) => {
            let pairs = row.iter().zip(typical).filter(|pair| *pair.1 != 0.0);
            stats::median(pairs.map(|(&value, &typical)| f64::from(value) / f64::from(typical)))
        }
        (Technique::Median, _) => stats::median(row.iter().map(|&value| value.into())),
        (Technique::Range, _) => {
            let (low, high) = vector::bounds(row);
            row.iter_mut().for_each(|value| *value -= low);
            (high - low).into()
        }
        _ => 0.0,
    };
    // Where most of a spectrum is zero it has no median to divide by, and its area serves.
    let divisor = if divisor > vector::SMALLEST_DIVISOR { divisor } else { area(columns, row) };
    if divisor > vector::SMALLEST_DIVISOR {
        vector::scale(row, (1.0 / divisor) as f32);
    }
}

/// The total ion current as an area, so that it does not depend on the spacing of the points.
fn area(columns: &Columns, row: &[f32]) -> f64 {
    if vector::bounds(row).0 >= 0.0 {
        return vector::dot(row, columns.areas());
    }
    vector::dot(&row.iter().map(|value| value.abs()).collect::<Vec<_>>(), columns.areas())
}

/// Tied values share the mean of their ranks' values.
fn take_values_by_rank(row: &mut [f32], sorted: &[f32]) {
    let (before, mut rank) = (row.to_vec(), 0);
    for tied in rising(&before).chunk_by(|&a, &b| before[a] == before[b]) {
        let value = (vector::sum(&sorted[rank..rank + tied.len()]) / tied.len() as f64) as f32;
        tied.iter().for_each(|&i| row[i] = value);
        rank += tied.len();
    }
}
