//! A fitted method, as a saved model holds it.

use super::common_peaks::PeakRule;
use super::task::{column_statistics, reciprocals, standardise};
use crate::learn::{Plane, boost::Stump, svm};
use crate::math::vector;
use serde::{Deserialize, Serialize};

/// A position on the axis, and the points from `from` to `to` that give its value.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Marker {
    pub position: usize,
    pub from: usize,
    pub to: usize,
}

impl Marker {
    pub fn mean(&self, row: &[f32]) -> f64 {
        row[self.from..=self.to].iter().map(|&value| f64::from(value)).sum::<f64>() / (self.to + 1 - self.from) as f64
    }

    pub fn greatest(&self, row: &[f32]) -> f64 {
        vector::bounds(&row[self.from..=self.to]).1.into()
    }

    /// 1 if one of the rising `peaks` lies in the window, and 0 if none does.
    pub fn presence(&self, peaks: &[usize]) -> f64 {
        peaks.get(peaks.partition_point(|&peak| peak < self.from)).is_some_and(|&peak| peak <= self.to).into()
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Reading {
    Mean,
    Greatest,
    Presence(PeakRule),
}

/// One machine for each class against the rest, or a single one for two classes.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Machines {
    /// On standardised features.
    Linear(Vec<Plane>),
    /// On features as they are read.
    Stumps(Vec<Vec<Stump>>),
    /// On the kernel values between a sample's principal components and those of the training subjects.
    Kernel { components: Vec<Vec<f64>>, width: f64, subjects: Vec<Vec<f64>>, planes: Vec<Plane> },
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Classifier {
    pub markers: Vec<Marker>,
    pub reading: Reading,
    /// Each feature's training mean, and the factor that standardises it.
    pub centres: Vec<f64>,
    pub scales: Vec<f64>,
    pub machines: Machines,
}

/// The machines' outputs as one score for each class.
pub fn class_scores(outputs: Vec<f64>) -> Vec<f64> {
    if let [only] = outputs[..] { vec![-0.5 * only, 0.5 * only] } else { outputs }
}

impl Classifier {
    /// Standardises the window means of the training rows, and hands them to `learn`. With `floor`, that quantile
    /// of the deviations is added to each.
    pub fn linear(
        markers: Vec<Marker>,
        features: &[Vec<f64>],
        floor: Option<f64>,
        learn: &dyn Fn(&[Vec<f64>]) -> Vec<Plane>,
    ) -> Self {
        let (centres, deviations) = column_statistics(features);
        let floor = floor.map_or(0.0, |quantile| super::task::floor(&deviations, quantile));
        let scales =
            reciprocals(&deviations.iter().map(|&sd| if sd > 0.0 { sd + floor } else { 0.0 }).collect::<Vec<_>>());
        let planes = learn(&features.iter().map(|row| standardise(row, &centres, &scales)).collect::<Vec<_>>());
        Self { markers, reading: Reading::Mean, centres, scales, machines: Machines::Linear(planes) }
    }

    pub fn positions(&self) -> Vec<usize> {
        self.markers.iter().map(|marker| marker.position).collect()
    }

    /// A marker's intensity, even where the classifier reads only its presence.
    pub fn level(&self, marker: &Marker, row: &[f32]) -> f64 {
        if self.reading == Reading::Mean { marker.mean(row) } else { marker.greatest(row) }
    }

    pub fn features(&self, row: &[f32]) -> Vec<f64> {
        let Reading::Presence(rule) = &self.reading else {
            return self.markers.iter().map(|marker| self.level(marker, row)).collect();
        };
        let peaks = rule.peaks(row);
        self.markers.iter().map(|marker| marker.presence(&peaks)).collect()
    }

    pub fn scores(&self, features: &[f64]) -> Vec<f64> {
        let standardised = standardise(features, &self.centres, &self.scales);
        class_scores(match &self.machines {
            Machines::Linear(planes) => planes.iter().map(|plane| plane.score(&standardised)).collect(),
            Machines::Stumps(committees) => {
                committees.iter().map(|stumps| stumps.iter().map(|stump| stump.vote(features)).sum()).collect()
            }
            Machines::Kernel { components, width, subjects, planes } => {
                let point: Vec<f64> =
                    components.iter().map(|component| vector::dot(component, &standardised)).collect();
                let kernel: Vec<f64> = subjects
                    .iter()
                    .map(|subject| svm::radial(svm::squared_distance(subject, &point), *width))
                    .collect();
                planes.iter().map(|plane| plane.score(&kernel)).collect()
            }
        })
    }

    /// How much each marker, by differing from its training mean, adds to the lead of `class` over `rival`.
    /// A stump counts with its whole vote.
    pub fn contributions(&self, features: &[f64], class: usize, rival: usize) -> Vec<f64> {
        let lead = |scores: Vec<f64>| scores[class] - scores[rival];
        let standardised = standardise(features, &self.centres, &self.scales);
        let of_marker = |j: usize| match &self.machines {
            Machines::Linear(planes) => {
                lead(class_scores(planes.iter().map(|plane| plane.weights[j] * standardised[j]).collect()))
            }
            Machines::Stumps(committees) => {
                let votes = |stumps: &Vec<Stump>| {
                    stumps.iter().filter(|stump| stump.feature == j).map(|stump| stump.vote(features)).sum()
                };
                lead(class_scores(committees.iter().map(votes).collect()))
            }
            // To first order, along the gradient: setting each of thousands of features to its mean would be slow.
            Machines::Kernel { .. } => standardised[j],
        };
        let plain = (0..features.len()).map(of_marker);
        let Machines::Kernel { components, .. } = &self.machines else { return plain.collect() };
        let here = lead(self.scores(features));
        let slope = |component: &Vec<f64>| {
            const STEP: f64 = 1e-4;
            let moved = features
                .iter()
                .zip(component)
                .zip(&self.scales)
                .map(|((x, along), &scale)| if scale > 0.0 { x + STEP * along / scale } else { *x });
            (lead(self.scores(&moved.collect::<Vec<_>>())) - here) / STEP
        };
        let gradient = crate::learn::combine(&components.iter().map(slope).collect::<Vec<_>>(), components);
        plain.enumerate().map(|(j, distance)| distance * gradient.get(j).unwrap_or(&0.0)).collect()
    }

    /// Each marker's weight towards `class`. For stumps it is the paper's score, the sum of their weights, with the
    /// sign of their net vote. A kernel machine has no weights.
    pub fn weights(&self, class: usize) -> Option<Vec<f64>> {
        let pick = |by_machine: Vec<f64>| {
            if let [only] = by_machine[..] { only * crate::learn::sign(class == 1) } else { by_machine[class] }
        };
        let score = |stumps: &Vec<Stump>, j: usize| {
            let own = || stumps.iter().filter(|stump| stump.feature == j).map(|stump| stump.weight);
            own().map(f64::abs).sum::<f64>().copysign(own().sum())
        };
        let markers = 0..self.markers.len();
        match &self.machines {
            Machines::Linear(planes) => {
                Some(markers.map(|j| pick(planes.iter().map(|plane| plane.weights[j]).collect())).collect())
            }
            Machines::Stumps(committees) => {
                Some(markers.map(|j| pick(committees.iter().map(|stumps| score(stumps, j)).collect())).collect())
            }
            Machines::Kernel { .. } => None,
        }
    }

    pub fn holds_projections(&self) -> bool {
        matches!(self.machines, Machines::Kernel { .. })
    }

    /// False if a loaded classifier could not be applied safely.
    pub fn is_sound(&self, points: usize, classes: usize) -> bool {
        let count = self.markers.len();
        let all_of_width = |planes: &[Plane], width: usize| planes.iter().all(|plane| plane.weights.len() == width);
        let (machines, fit) = match &self.machines {
            Machines::Linear(planes) => (planes.len(), all_of_width(planes, count)),
            Machines::Stumps(committees) => {
                (committees.len(), committees.iter().flatten().all(|stump| stump.feature < count))
            }
            Machines::Kernel { components, width, subjects, planes } => (
                planes.len(),
                *width > 0.0
                    && all_of_width(planes, subjects.len())
                    && components.iter().all(|component| component.len() == count),
            ),
        };
        fit && machines == if classes == 2 { 1 } else { classes }
            && [self.centres.len(), self.scales.len()] == [count; 2]
            && self
                .markers
                .iter()
                .all(|marker| (marker.from..=marker.to).contains(&marker.position) && marker.to < points)
    }
}
