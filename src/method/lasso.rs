//! SPA's rivals, the Lasso and the ℓ1-SVM: the penalty falls until the wanted number of markers is in use.

use super::Setting;
use super::selection::Standardised;
use crate::learn::sparse::{Design, Loss, Path};
use crate::math::stats::descending;

const STEP: f64 = 0.85;
const MOST_STEPS: usize = 28;

pub(super) fn by_lasso(data: &Standardised, class: usize, settings: &[Setting]) -> Vec<Vec<usize>> {
    select(data, class, settings, Loss::Squared)
}

pub(super) fn by_l1_svm(data: &Standardised, class: usize, settings: &[Setting]) -> Vec<Vec<usize>> {
    select(data, class, settings, Loss::SquaredHinge)
}

fn select(data: &Standardised, class: usize, settings: &[Setting], loss: Loss) -> Vec<Vec<usize>> {
    let table = data.task.table;
    let design = Design {
        rows: data.train.iter().map(|&row| table.x.row(row)).collect(),
        means: &data.means,
        scales: &data.scales,
    };
    let mut path = Path::new(&design, &data.task.classes.targets(data.train, class), loss);
    let mut found = vec![Vec::new(); settings.len()];
    for _ in 0..MOST_STEPS {
        let is_short = |(found, setting): &(&mut Vec<usize>, &Setting)| Some(found.len()) < setting.markers;
        let short: Vec<_> = found.iter_mut().zip(settings).filter(is_short).collect();
        if short.is_empty() || path.penalty == 0.0 {
            break;
        }
        path.lower_to(STEP * path.penalty, 0.01);
        let markers = one_for_each_peak(&path, 0.5 * table.grid.peak_width);
        for (found, setting) in short.into_iter().filter(|short| short.0.len() <= markers.len()) {
            *found = markers.iter().copied().take(setting.markers.unwrap_or(0)).collect();
        }
    }
    found
}

/// Points of one peak share its weight, and count as one marker.
fn one_for_each_peak(path: &Path, apart: f64) -> Vec<usize> {
    let (columns, sizes): (Vec<usize>, Vec<f64>) =
        path.weights().map(|(column, weight)| (column, weight.abs())).unzip();
    let (mut markers, mut totals) = (Vec::<usize>::new(), Vec::new());
    for i in descending(&sizes) {
        match markers.iter().position(|marker| marker.abs_diff(columns[i]) as f64 <= apart) {
            Some(known) => totals[known] += sizes[i],
            None => {
                markers.push(columns[i]);
                totals.push(sizes[i]);
            }
        }
    }
    descending(&totals).into_iter().map(|i| markers[i]).collect()
}
