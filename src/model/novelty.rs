//! Tells a spectrum that resembles no training class: a blank, or another kind of sample.

use crate::error::{Result, fail};
use crate::math::{extremes, stats, vector};
use crate::method::{Classes, Table};
use crate::study::sketch::coarsen;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Novelty {
    /// Peak patterns are compared by correlation. Tables and zero-centred data have none, and go by distance.
    by_pattern: bool,
    bins: usize,
    /// A coarse mean of each class.
    classes: Vec<Vec<f32>>,
    /// The greatest distance to the nearest class that is accepted.
    limit: f64,
}

impl Novelty {
    pub fn fit(table: &Table, classes: &Classes) -> Self {
        let (grid, points) = (&table.grid, table.x.columns());
        let bins = if grid.axis.is_table() { points } else { (points / grid.points(1.0)).clamp(8, 1500) };
        let mut novelty =
            Self { by_pattern: !grid.axis.is_table() && !grid.zero_centred, bins, classes: Vec::new(), limit: 0.0 };
        let mut distances = Vec::new();
        for class in 0..classes.count {
            let members = table.x.rows().zip(&classes.of).filter(|member| *member.1 == class);
            let sketches: Vec<Vec<f32>> = members.map(|(row, _)| novelty.sketch(row)).collect();
            let (mean, count) = (vector::mean_of_rows(sketches[0].len(), &sketches), sketches.len() as f32);
            // A new spectrum is no part of the mean, so neither is the subject that stands in for one.
            let without = |own: &[f32]| {
                mean.iter().zip(own).map(|(mean, own)| (count * mean - own) / (count - 1.0)).collect::<Vec<_>>()
            };
            distances.extend(sketches.iter().map(|own| novelty.distance(own, &without(own))));
            novelty.classes.push(mean);
        }
        // Single spectra from another day lie further out than the training subjects' averages.
        let far = stats::quantile(distances, 0.98);
        novelty.limit = if novelty.by_pattern { (2.0 * far + 0.15).min(0.4 + 0.6 * far) } else { 2.5 * far };
        novelty
    }

    fn sketch(&self, row: &[f32]) -> Vec<f32> {
        let mut sketch = coarsen(row, self.bins);
        if self.by_pattern {
            // Any two spectra share a falling background, which the recipe may have left in.
            let background = extremes::dilate(&extremes::erode(&sketch, 8), 8);
            vector::subtract(&mut sketch, &background);
        }
        sketch
    }

    fn distance(&self, a: &[f32], b: &[f32]) -> f64 {
        if self.by_pattern {
            1.0 - stats::correlation(a, b)
        } else {
            a.iter().zip(b).map(|(a, b)| f64::from(a - b).powi(2)).sum::<f64>().sqrt()
        }
    }

    pub fn check(&self, row: &[f32]) -> Result<()> {
        let sketch = self.sketch(row);
        let nearest = self.classes.iter().map(|class| self.distance(&sketch, class)).fold(f64::INFINITY, f64::min);
        if nearest <= self.limit {
            return Ok(());
        }
        let measure = if self.by_pattern {
            format!("its best correlation with a class is {:.2}, and {:.2} is needed", 1.0 - nearest, 1.0 - self.limit)
        } else {
            format!("it lies {:.1} times as far from every class as is accepted", nearest / self.limit.max(1e-30))
        };
        fail!(
            "it is unlike the training data ({measure}). It may be a blank or another kind of sample; check it and its measurement."
        )
    }

    pub fn is_sound(&self, points: usize) -> bool {
        self.bins > 0
            && self.classes.iter().all(|class| class.len() == points.div_ceil(points.div_ceil(self.bins).max(1)))
    }
}
