//! The lines of numbers at either end of a matrix that describe its features, such as their means or p-values.

use crate::math::stats;
use crate::read::table::features::Family;
use crate::read::table::heading::Role;
use crate::read::table::reading::TableOptions;
use crate::read::table::samples::Sample;
use crate::read::table::series::{FEWEST_IN_ORDER, LARGEST_CODE, WIDEST_SPREAD_OF_SAMPLES};

/// With fewer samples than this, nothing shows what a sample is like.
const FEWEST_SAMPLES: usize = 3;
/// Rounding moves a statistic by no more than this share of the feature's mean.
const ROUNDING: f64 = 0.01;
const FEATURES_TRIED: usize = 200;

/// Takes them out, and gives their names.
pub fn take_out(samples: &mut Vec<Sample>, options: &TableOptions) -> Vec<String> {
    let plain = plain_samples(samples);
    let plain_rows: Vec<&[f32]> = plain.iter().filter_map(|&place| samples[place].values.as_deref().ok()).collect();
    let usual_size = stats::median(plain_rows.iter().map(|row| size(row)));
    let is_annotation = |place: &usize| {
        let sample = &samples[*place];
        let values = sample.values.as_deref().unwrap_or_default();
        let is_known = [Role::PeakProperty, Role::Feature, Role::Mz].iter().any(|role| role.fits(&sample.name));
        let is_outsider = plain_rows.len() >= FEWEST_SAMPLES && plain.binary_search(place).is_err();
        let is_unlike = || is_of_another_size(values, usual_size) || sums_up(values, &plain_rows);
        sample.labels.class.is_none()
            && options.use_of(&sample.name).is_none()
            && (is_known || (is_outsider && is_unlike()))
    };
    let end = samples.len() - (0..samples.len()).rev().take_while(is_annotation).count();
    let start = (0..end).take_while(is_annotation).count();
    let trailing = samples.split_off(end);
    samples.drain(..start).chain(trailing).map(|sample| sample.name).collect()
}

/// The places of those that are samples beyond doubt: they have a class, or else are numbered alike.
fn plain_samples(samples: &[Sample]) -> Vec<usize> {
    let labelled: Vec<usize> = (0..samples.len()).filter(|&place| samples[place].labels.class.is_some()).collect();
    if !labelled.is_empty() {
        return labelled;
    }
    let names: Vec<&String> = samples.iter().map(|sample| &sample.name).collect();
    let families = Family::all(&names).into_iter().map(|family| family.members);
    // Each sample may have a column of intensities and one of their signal to noise.
    let merit =
        |members: &Vec<usize>| (members.len(), samples[members[0]].values.as_deref().map_or(0.0, size).to_bits());
    families.max_by_key(merit).unwrap_or_default()
}

/// The median of the values that are not zero.
fn size(values: &[f32]) -> f64 {
    let tried = stats::spread_over(values.len(), FEATURES_TRIED).map(|feature| f64::from(values[feature].abs()));
    stats::median(tried.filter(|&value| value > 0.0))
}

fn is_of_another_size(values: &[f32], usual: f64) -> bool {
    let own = size(values);
    let are_counts = values.iter().all(|value| value.fract() == 0.0) && own <= LARGEST_CODE && usual > LARGEST_CODE;
    let is_far = own.max(usual) > WIDEST_SPREAD_OF_SAMPLES * own.min(usual) && own > 0.0 && usual > 0.0;
    values.len() > FEWEST_IN_ORDER && (are_counts || is_far)
}

/// Whether the values are one statistic of the `rows`, feature by feature.
fn sums_up(values: &[f32], rows: &[&[f32]]) -> bool {
    let count = rows.len() as f64;
    let mean = |column: &[f64]| column.iter().sum::<f64>() / count;
    let squares = |column: &[f64]| {
        let mean = mean(column);
        column.iter().map(|value| (value - mean).powi(2)).sum::<f64>()
    };
    type Statistic<'a> = &'a dyn Fn(&[f64]) -> f64;
    let statistics: [Statistic; 7] = [
        &mean,
        &|column| count * mean(column),
        &|column| (squares(column) / (count - 1.0)).sqrt(),
        &|column| (squares(column) / count).sqrt(),
        &|column| stats::median(column.iter().copied()),
        &|column| column.iter().copied().fold(f64::INFINITY, f64::min),
        &|column| column.iter().copied().fold(f64::NEG_INFINITY, f64::max),
    ];
    let fits = |statistic: Statistic, feature: usize| {
        let column: Vec<f64> =
            rows.iter().map(|row| row.get(feature).map_or(f64::NAN, |&value| value.into())).collect();
        (statistic(&column) - f64::from(values[feature])).abs() <= ROUNDING * mean(&column).abs()
    };
    let fits_all = |statistic: &Statistic| {
        stats::spread_over(values.len(), FEATURES_TRIED).all(|feature| fits(*statistic, feature))
    };
    values.len() > FEWEST_IN_ORDER && statistics.iter().any(fits_all)
}
