//! Refined SPA: the correlation step on peak apexes, one marker at a time, on what the markers so far leave unexplained.

use super::task::{Peaks, column_statistics, reciprocals, standardise};
use super::{Classifier, Learner, Setting, Task};
use crate::learn::{combine, logistic};
use crate::math::stats;
use crate::math::vector::add_scaled;

/// The floor s₀ under the deviations is this quantile of them.
const FLOOR: f64 = 0.9;
/// The penalty of the ridge fit that gives the residual, for each subject.
const RIDGE: f64 = 0.05;
const PENALTY: f64 = 1.0;

pub struct Refined<'a>(pub Peaks<'a>);

impl Learner for Refined<'_> {
    fn task(&self) -> Task<'_> {
        self.0.task
    }

    fn fit(&self, train: &[usize], settings: &[Setting]) -> Vec<Classifier> {
        let (heights, targets) = (self.0.heights(train), self.0.task.classes.all_targets(train));
        let order =
            select(&heights, &targets, settings.iter().filter_map(|setting| setting.markers).max().unwrap_or(0));
        let fit = |setting: &Setting| {
            let chosen = &order[..setting.markers.unwrap_or(0).min(order.len())];
            let (markers, features) = self.0.subset(&heights, chosen);
            Classifier::linear(markers, &features, None, &|rows| logistic::fit(rows, &targets, PENALTY))
        };
        settings.iter().map(fit).collect()
    }
}

/// Orthogonal least squares: each step takes the peak whose new part explains most of all classes' residuals.
/// Its merit is scaled by σ / (σ + s₀), so that faint peaks need stronger evidence.
pub(super) fn select(heights: &[Vec<f64>], targets: &[Vec<bool>], count: usize) -> Vec<usize> {
    let (means, deviations) = column_statistics(heights);
    let (scales, floor) = (reciprocals(&deviations), super::task::floor(&deviations, FLOOR));
    let rows: Vec<Vec<f64>> = heights.iter().map(|row| standardise(row, &means, &scales)).collect();
    let mut trust: Vec<f64> = deviations
        .iter()
        .map(|&deviation| if deviation > 0.0 { deviation / (deviation + floor) } else { 0.0 })
        .collect();
    let correlate = |targets: &Vec<bool>| {
        let labels: Vec<f64> = targets.iter().map(|&target| target.into()).collect();
        let scale = 1.0 / stats::deviation(&labels).max(1e-9);
        combine(&labels.iter().map(|label| label * scale).collect::<Vec<_>>(), &rows)
    };
    // Each peak's inner product with each residual, and the squared length of its part that is still new.
    let mut correlations: Vec<Vec<f64>> = targets.iter().map(correlate).collect();
    let mut lengths = vec![(1.0 + RIDGE) * rows.len() as f64; means.len()];
    let (mut chosen, mut directions) = (Vec::new(), Vec::<Vec<f64>>::new());
    while chosen.len() < count {
        let merit = |j: usize| {
            trust[j] * trust[j] * correlations.iter().map(|c| c[j] * c[j]).sum::<f64>() / lengths[j].max(1e-9)
        };
        let merits: Vec<f64> = (0..means.len()).map(merit).collect();
        let best = stats::argmax(&merits);
        if merits[best] <= 0.0 {
            break;
        }
        // One more column of the Cholesky factor of the peaks' inner products.
        let mut direction = combine(&rows.iter().map(|row| row[best]).collect::<Vec<_>>(), &rows);
        directions.iter().for_each(|earlier| add_scaled(&mut direction, -earlier[best], earlier));
        let length = lengths[best].sqrt();
        direction.iter_mut().for_each(|product| *product /= length);
        for correlation in &mut correlations {
            let explained = correlation[best] / length;
            add_scaled(correlation, -explained, &direction);
        }
        lengths.iter_mut().zip(&direction).for_each(|(length, part)| *length -= part * part);
        trust[best] = 0.0;
        chosen.push(best);
        directions.push(direction);
    }
    chosen
}
