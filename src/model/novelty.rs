//! Tells a spectrum that resembles no training class: a blank, or another kind of sample.

use crate::dataset::Classes;
use crate::error::Refusal;
use crate::features::Features;
use crate::math::{extremes, stats, vector};
use crate::recordings::sketch::coarsen;
use serde::{Deserialize, Serialize};

/// The limit goes by the distance that nearly all training subjects stay within.
const FAR_QUANTILE: f64 = 0.98;
/// Single spectra lie further out than the training subjects' averages, so the limit is this many times that distance.
const MARGIN_OF_PATTERNS: f64 = 2.0;
const MARGIN_OF_ROWS: f64 = 2.5;
/// What a new day and preparation can take off a correlation, however alike the training spectra were.
const ANOTHER_DAY: f64 = 0.15;
/// The limit goes at most this share of the way from the training subjects to no correlation, or a blank would pass.
const GREATEST_SHARE_OF_WAY: f64 = 0.4;
/// What is wider than twice this many bins is background.
const BACKGROUND_REACH: usize = 8;

/// The default knows no class, and refuses nothing.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Novelty {
    /// Peak patterns are compared by correlation. Tables and zero-centred data have none, and go by distance.
    by_pattern: bool,
    bins: usize,
    /// A coarse mean of each class.
    classes: Vec<Vec<f32>>,
    /// The greatest distance to the nearest class that is accepted.
    limit: f64,
}

pub struct Nearest {
    pub class: usize,
    pub distance: f64,
}

impl Novelty {
    pub fn fit(features: &Features, classes: &Classes) -> Self {
        let columns = &features.columns;
        let bins = columns.coarse_bins();
        let by_pattern = columns.grid().is_some() && !columns.zero_centred;
        let mut novelty = Self { by_pattern, bins, classes: Vec::new(), limit: 0.0 };
        let mut distances = Vec::new();
        for class in 0..classes.count {
            let members = classes.members(class);
            let sketches: Vec<Vec<f32>> = members.iter().map(|&row| novelty.sketch(features.row(row))).collect();
            let mean = vector::mean_of_rows(sketches[0].len(), &sketches);
            // A new spectrum is no part of the mean, so neither is the subject that stands in for one.
            for own in &sketches {
                distances.push(novelty.distance(own, &mean_without(&mean, sketches.len(), own)));
            }
            novelty.classes.push(mean);
        }
        let far = stats::quantile(distances, FAR_QUANTILE);
        novelty.limit = if by_pattern { limit_on_correlation_distance(far) } else { MARGIN_OF_ROWS * far };
        novelty
    }

    pub fn sketch(&self, row: &[f32]) -> Vec<f32> {
        let mut sketch = coarsen(row, self.bins);
        if self.by_pattern {
            // Any two spectra share a falling background, which the pipeline may have left in.
            extremes::remove_background(&mut sketch, BACKGROUND_REACH);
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

    pub fn pattern_of(&self, class: usize) -> Option<&[f32]> {
        self.classes.get(class).map(Vec::as_slice)
    }

    /// Empty if it knows no class.
    pub fn mean_of_classes(&self) -> Vec<f32> {
        vector::mean_of_rows(self.classes.first().map_or(0, Vec::len), &self.classes)
    }

    pub fn nearest(&self, row: &[f32]) -> Option<Nearest> {
        self.classes.first()?;
        let sketch = self.sketch(row);
        let distances: Vec<f64> = self.classes.iter().map(|class| self.distance(&sketch, class)).collect();
        let class = stats::ascending(&distances)[0];
        Some(Nearest { class, distance: distances[class] })
    }

    /// From the nearest class, as it would be without the `subject` that the spectrum is from.
    pub fn distance_as_if_new(&self, spectrum: &[f32], class: usize, subject: &[f32], size: usize) -> Option<f64> {
        let own_class = mean_without(self.pattern_of(class)?, size, &self.sketch(subject));
        let sketch = self.sketch(spectrum);
        let patterns =
            self.classes.iter().enumerate().map(|(other, mean)| if other == class { &own_class } else { mean });
        patterns.map(|pattern| self.distance(&sketch, pattern)).reduce(f64::min)
    }

    pub fn check(&self, nearest: f64) -> Result<(), Refusal> {
        if nearest <= self.limit {
            Ok(())
        } else if self.by_pattern {
            Err(Refusal::UnlikePattern { correlation: 1.0 - nearest, needed: 1.0 - self.limit })
        } else {
            Err(Refusal::TooFar { times: nearest / self.limit.max(vector::SMALLEST_DIVISOR) })
        }
    }

    pub fn is_consistent(&self, columns: usize, classes: usize) -> bool {
        let sketch_length = columns.div_ceil(columns.div_ceil(self.bins.max(1)).max(1));
        let patterns_fit = self.classes.iter().all(|class| class.len() == sketch_length);
        self.classes.is_empty() || (self.bins > 0 && self.classes.len() == classes && patterns_fit)
    }
}

fn mean_without(mean: &[f32], count: usize, member: &[f32]) -> Vec<f32> {
    let count = count as f32;
    mean.iter().zip(member).map(|(mean, own)| (count * mean - own) / (count - 1.0)).collect()
}

fn limit_on_correlation_distance(far: f64) -> f64 {
    let generous = MARGIN_OF_PATTERNS * far + ANOTHER_DAY;
    generous.min(GREATEST_SHARE_OF_WAY + (1.0 - GREATEST_SHARE_OF_WAY) * far)
}
