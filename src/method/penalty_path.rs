//! Selection by an ℓ1 penalty, which falls until the wanted number of markers is in use.

use super::hyperparameters::Hyperparameters;
use super::selection::Standardised;
use crate::learn::sparse::{Design, Loss, Path};
use crate::math::stats::descending;

/// Each step multiplies the penalty by this.
const STEP: f64 = 0.85;
const MOST_STEPS: usize = 28;
const TOLERANCE: f64 = 0.01;

pub fn select(data: &Standardised, class: usize, grid: &[Hyperparameters], loss: Loss) -> Vec<Vec<usize>> {
    let features = data.task.features;
    let rows = data.train.iter().map(|&row| features.row(row)).collect();
    let design = Design { rows, means: &data.means, scales: &data.scales };
    let mut path = Path::new(&design, &data.task.classes.targets(data.train, class), loss);
    let wanted: Vec<usize> = grid.iter().map(|point| point.markers.unwrap_or(0)).collect();
    let mut found = vec![Vec::new(); grid.len()];
    for _ in 0..MOST_STEPS {
        let short: Vec<usize> = (0..grid.len()).filter(|&index| found[index].len() < wanted[index]).collect();
        if short.is_empty() || path.penalty == 0.0 {
            break;
        }
        path.lower_to(STEP * path.penalty, TOLERANCE);
        let markers = one_for_each_peak(&path, 0.5 * features.columns.peak_width());
        for index in short {
            if found[index].len() <= markers.len() {
                found[index] = markers.iter().copied().take(wanted[index]).collect();
            }
        }
    }
    found
}

/// Points of one peak share its weight, and count as one marker. The strongest comes first.
fn one_for_each_peak(path: &Path, reach: f64) -> Vec<usize> {
    let (columns, sizes): (Vec<usize>, Vec<f64>) =
        path.weights().map(|(column, weight)| (column, weight.abs())).unzip();
    let mut markers: Vec<usize> = Vec::new();
    let mut totals = Vec::new();
    for index in descending(&sizes) {
        match markers.iter().position(|marker| marker.abs_diff(columns[index]) as f64 <= reach) {
            Some(known) => totals[known] += sizes[index],
            None => {
                markers.push(columns[index]);
                totals.push(sizes[index]);
            }
        }
    }
    descending(&totals).into_iter().map(|index| markers[index]).collect()
}
