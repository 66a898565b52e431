//! A total can go with the class only because the markers are a part of it. A change of scale moves the other peaks too.

use super::factor::Factor;
use super::order::Order;
use crate::dataset::{Classes, Dataset};
use crate::math::grouping::groups_by;
use crate::math::{stats, vector};
use crate::recordings::sketch::coarsen;

const MOST_BINS: usize = 1000;
/// This share of the bins, those in which the classes differ most, is left out.
const LEFT_OUT: f64 = 0.2;

/// The factor again, with each subject's total over the rest of its first spectrum. `None` for peak lists, whose places
/// do not correspond.
pub fn without_strongest_peaks(total: &Factor, dataset: &Dataset, classes: &Classes) -> Option<Factor> {
    let signals = dataset.cohort.subjects.iter().map(|subject| dataset.measurements[subject.measurements[0]].signal());
    let rows = signals.map(|signal| signal.peaks().is_none().then(|| coarsen(signal.values(), MOST_BINS)));
    let mut rows: Vec<Vec<f32>> = rows.collect::<Option<_>>()?;
    let width = rows.iter().map(Vec::len).min()?;
    rows.iter_mut().for_each(|row| row.truncate(width));

    let overall = vector::mean_of_rows(width, &rows);
    let mut between_classes = vec![0.0; width];
    for members in groups_by(classes.of.iter().zip(&rows)) {
        let mean = vector::mean_of_rows(width, &members);
        for (bin, squares) in between_classes.iter_mut().enumerate() {
            *squares += members.len() as f64 * f64::from(mean[bin] - overall[bin]).powi(2);
        }
    }
    let rest = stats::descending(&between_classes).split_off((LEFT_OUT * width as f64).ceil() as usize);
    let totals: Vec<f64> = rows.iter().map(|row| rest.iter().map(|&bin| f64::from(row[bin])).sum()).collect();
    Some(Factor::of_order(total.identity.clone(), Order::of_numbers(&totals)))
}
