//! A fitted method, as a saved model holds it.

use super::marker::{Marker, Reading};
use super::standardise::{ColumnStatistics, standardise, standardise_all};
use crate::learn::{Plane, boost::Stump, combine, sign, svm};
use crate::math::vector;
use serde::{Deserialize, Serialize};

/// One model for each class against the rest, or a single one for two classes.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum OneVsRest {
    /// On standardised values.
    Linear(Vec<Plane>),
    /// On values as they are read.
    Stumps(Vec<Vec<Stump>>),
    /// On the kernel values between a sample's principal components and those of the training subjects.
    Kernel { components: Vec<Vec<f64>>, width: f64, subjects: Vec<Vec<f64>>, planes: Vec<Plane> },
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Classifier {
    pub markers: Vec<Marker>,
    pub reading: Reading,
    /// Each marker's training mean, and the factor that standardises it.
    pub centres: Vec<f64>,
    pub scales: Vec<f64>,
    #[serde(rename = "machines")]
    pub models: OneVsRest,
}

/// The outputs of the one-against-rest models as one score for each class.
pub fn class_scores(outputs: Vec<f64>) -> Vec<f64> {
    if let [only] = outputs[..] { vec![-0.5 * only, 0.5 * only] } else { outputs }
}

impl Classifier {
    /// Standardises the window means of the training rows, and hands them to `learn`. With `floor_quantile`, that
    /// quantile of the deviations is added to each.
    pub fn linear(
        markers: Vec<Marker>,
        values: &[Vec<f64>],
        floor_quantile: Option<f64>,
        learn: &dyn Fn(&[Vec<f64>]) -> Vec<Plane>,
    ) -> Self {
        let statistics = ColumnStatistics::of(values);
        let scales = statistics.scales(floor_quantile.map_or(0.0, |share| statistics.deviation_quantile(share)));
        let planes = learn(&standardise_all(values, &statistics.means, &scales));
        Self { markers, reading: Reading::Mean, centres: statistics.means, scales, models: OneVsRest::Linear(planes) }
    }

    pub fn positions(&self) -> Vec<usize> {
        self.markers.iter().map(|marker| marker.position).collect()
    }

    /// The markers' values in a prepared row.
    pub fn read(&self, row: &[f32]) -> Vec<f64> {
        self.reading.read(&self.markers, row)
    }

    pub fn scores(&self, values: &[f64]) -> Vec<f64> {
        class_scores(match &self.models {
            OneVsRest::Linear(planes) => {
                let standardised = standardise(values, &self.centres, &self.scales);
                planes.iter().map(|plane| plane.score(&standardised)).collect()
            }
            OneVsRest::Stumps(committees) => {
                committees.iter().map(|stumps| stumps.iter().map(|stump| stump.vote(values)).sum()).collect()
            }
            OneVsRest::Kernel { width, subjects, planes, .. } => {
                let kernel = kernel_values(&self.principal_components(values), subjects, *width);
                planes.iter().map(|plane| plane.score(&kernel)).collect()
            }
        })
    }

    /// Empty unless it is a kernel classifier.
    pub fn principal_components(&self, values: &[f64]) -> Vec<f64> {
        let OneVsRest::Kernel { components, .. } = &self.models else { return Vec::new() };
        let standardised = standardise(values, &self.centres, &self.scales);
        components.iter().map(|component| vector::dot(component, &standardised)).collect()
    }

    /// How much each marker, by differing from its training mean, adds to the lead of `class` over `rival`.
    /// A stump counts with its whole vote.
    pub fn contributions(&self, values: &[f64], class: usize, rival: usize) -> Vec<f64> {
        let standardised = standardise(values, &self.centres, &self.scales);
        let markers = 0..values.len();
        let outputs_by_marker: Vec<Vec<f64>> = match &self.models {
            OneVsRest::Linear(planes) => markers
                .map(|marker| planes.iter().map(|plane| plane.weights[marker] * standardised[marker]).collect())
                .collect(),
            OneVsRest::Stumps(committees) => markers
                .map(|marker| committees.iter().map(|stumps| votes_on(stumps, marker, values)).collect())
                .collect(),
            // To first order, along the gradient: setting each of thousands of features to its mean would be slow.
            OneVsRest::Kernel { components, .. } => {
                let gradient = self.gradient_of_lead(components, values, class, rival);
                return markers.map(|marker| standardised[marker] * gradient.get(marker).unwrap_or(&0.0)).collect();
            }
        };
        outputs_by_marker.into_iter().map(|outputs| lead(&class_scores(outputs), class, rival)).collect()
    }

    /// With respect to the standardised values, by a small step along each component.
    fn gradient_of_lead(&self, components: &[Vec<f64>], values: &[f64], class: usize, rival: usize) -> Vec<f64> {
        const STEP: f64 = 1e-4;
        let here = lead(&self.scores(values), class, rival);
        let mut slopes = Vec::new();
        for component in components {
            let mut moved = values.to_vec();
            for ((value, along), &scale) in moved.iter_mut().zip(component).zip(&self.scales) {
                if scale > 0.0 {
                    *value += STEP * along / scale;
                }
            }
            slopes.push((lead(&self.scores(&moved), class, rival) - here) / STEP);
        }
        combine(&slopes, components)
    }

    /// Each marker's weight towards `class`. A kernel classifier has none.
    pub fn weights(&self, class: usize) -> Option<Vec<f64>> {
        let by_model: Vec<Vec<f64>> = match &self.models {
            OneVsRest::Linear(planes) => planes.iter().map(|plane| plane.weights.clone()).collect(),
            OneVsRest::Stumps(committees) => committees
                .iter()
                .map(|stumps| (0..self.markers.len()).map(|marker| stump_score(stumps, marker)).collect())
                .collect(),
            OneVsRest::Kernel { .. } => return None,
        };
        match &by_model[..] {
            [only] => Some(only.iter().map(|weight| weight * sign(class == 1)).collect()),
            several => several.get(class).cloned(),
        }
    }

    pub fn holds_projections(&self) -> bool {
        matches!(self.models, OneVsRest::Kernel { .. })
    }

    /// False if a loaded classifier could not be applied safely.
    pub fn is_sound(&self, columns: usize, classes: usize) -> bool {
        let count = self.markers.len();
        let needed = if classes == 2 { 1 } else { classes };
        let models_fit = match &self.models {
            OneVsRest::Linear(planes) => planes.len() == needed && have_width(planes, count),
            OneVsRest::Stumps(committees) => {
                committees.len() == needed && committees.iter().flatten().all(|stump| stump.feature < count)
            }
            OneVsRest::Kernel { components, width, subjects, planes } => {
                planes.len() == needed
                    && *width > 0.0
                    && have_width(planes, subjects.len())
                    && components.iter().all(|component| component.len() == count)
            }
        };
        let markers_fit = self
            .markers
            .iter()
            .all(|marker| (marker.from..=marker.to).contains(&marker.position) && marker.to < columns);
        models_fit && markers_fit && self.centres.len() == count && self.scales.len() == count
    }
}

pub fn kernel_values(point: &[f64], others: &[Vec<f64>], width: f64) -> Vec<f64> {
    others.iter().map(|other| svm::radial(svm::squared_distance(other, point), width)).collect()
}

fn lead(scores: &[f64], class: usize, rival: usize) -> f64 {
    scores[class] - scores[rival]
}

fn votes_on(stumps: &[Stump], marker: usize, values: &[f64]) -> f64 {
    stumps.iter().filter(|stump| stump.feature == marker).map(|stump| stump.vote(values)).sum()
}

/// The score of Fushiki et al.: the sum of a marker's stumps' weights, here with the sign of their net vote.
fn stump_score(stumps: &[Stump], marker: usize) -> f64 {
    let weights = stumps.iter().filter(|stump| stump.feature == marker).map(|stump| stump.weight);
    weights.clone().map(f64::abs).sum::<f64>().copysign(weights.sum())
}

fn have_width(planes: &[Plane], width: usize) -> bool {
    planes.iter().all(|plane| plane.weights.len() == width)
}
