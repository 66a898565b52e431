//! The row or column at the edge of a table that only sums up the others.

use super::heading::Role;
use super::samples::Sample;
use crate::read::{Problem, Severity};
use crate::wording::quoted;

/// A total differs from the sum of rounded values by no more than this share of it.
const ROUNDING: f64 = 2e-3;
/// With fewer lines or values than this, one is the sum of the others by chance.
const FEWEST: usize = 3;
/// Well beyond what a total may be off by.
const CLEAR_DIFFERENCE: f64 = 10.0 * ROUNDING;

pub fn note(source: &str, name: &str) -> Problem {
    Problem::new(Severity::Note, source, format!("{} sums up the others, so it is not read.", quoted(name)))
}

/// Of samples with m/z values of their own: the last, if it is called a total or is one value that sums all others.
pub fn take_last_list(samples: &mut Vec<Sample>) -> Option<Sample> {
    let (last, others) = samples.split_last()?;
    let values = others.iter().flat_map(|sample| sample.values.as_deref().unwrap_or_default());
    let sum: f64 = values.map(|&value| f64::from(value)).sum();
    let is_sum = matches!(last.values.as_deref(), Ok(&[only]) if (f64::from(only) - sum).abs() <= ROUNDING * sum);
    samples.pop_if(|last| is_sum || is_called_total(last))
}

fn is_called_total(sample: &Sample) -> bool {
    Role::Total.fits(&sample.name) && sample.labels.class.is_none()
}

/// Whether the sample at `place` is the sum or the mean of the others.
pub fn is_total_sample(samples: &[Sample], place: usize) -> bool {
    let Some(sample) = samples.get(place) else { return false };
    let by_values = || {
        let rows: Vec<&[f32]> = samples.iter().map(|sample| sample.values.as_deref().ok()).collect::<Option<_>>()?;
        let is_whole = rows.iter().all(|row| row.len() == rows[0].len());
        Some(is_whole && is_total(rows.len(), rows[0].len(), place, &|line, at| rows[line][at]))
    };
    // Where the first column gives the classes, it says "Total" there.
    let is_in_a_class = sample.labels.class.is_some()
        && samples.iter().filter(|other| other.labels.class == sample.labels.class).count() > 1;
    is_called_total(sample) || (!is_in_a_class && by_values() == Some(true))
}

pub fn is_total_feature(samples: &[Sample], features: usize, place: usize) -> bool {
    let rows: Vec<&[f32]> = samples.iter().filter_map(|sample| sample.values.as_deref().ok()).collect();
    rows.iter().all(|row| row.len() == features) && is_total(features, rows.len(), place, &|line, at| rows[at][line])
}

/// `value` takes one of the `lines` and a place along it.
fn is_total(lines: usize, length: usize, total: usize, value: &dyn Fn(usize, usize) -> f32) -> bool {
    let others = |at: usize| (0..lines).filter(|&line| line != total).map(move |line| f64::from(value(line, at)));
    let fits = |at: usize, divisor: f64| {
        let expected = others(at).filter(|value| !value.is_nan()).sum::<f64>() / divisor;
        (f64::from(value(total, at)) - expected).abs() <= ROUNDING * expected.abs()
    };
    // Among equal lines, each is the mean of the others.
    let differ = || {
        (0..length).any(|at| {
            others(at).any(|other| (other - f64::from(value(total, at))).abs() > CLEAR_DIFFERENCE * other.abs())
        })
    };
    let is_sum_or_mean = || [1.0, (lines - 1) as f64].iter().any(|&divisor| (0..length).all(|at| fits(at, divisor)));
    lines >= FEWEST && length >= FEWEST && is_sum_or_mean() && differ()
}
