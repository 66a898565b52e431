//! A fitted method, as a saved model holds it.

use super::marker::{Marker, Reading};
use super::standardise::{ColumnStatistics, standardise, standardise_all};
use super::transform::Transform;
use crate::learn::{Plane, boost::Stump, combine, sign, svm, trees::Forest};
use crate::math::vector;
use crate::nearest_row::ReferenceRows;
use serde::{Deserialize, Serialize};

/// A class's share v of a forest's votes adds VOTE_WEIGHT · ln(v + VOTE_FLOOR) to its score. Saved models rely on both.
const VOTE_WEIGHT: f64 = 3.0;
const VOTE_FLOOR: f64 = 0.05;
/// Dividing by less would only magnify rounding.
const NO_CHANGE_IN_VOTES: f64 = 1e-9;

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
    /// A class's score is the similarity of its nearest reference.
    References(ReferenceRows),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Classifier {
    pub markers: Vec<Marker>,
    pub reading: Reading,
    /// Applied to the values as they are read, before all else.
    #[serde(default)]
    pub transform: Transform,
    /// Each marker's training mean, and the factor that standardises it.
    pub centres: Vec<f64>,
    pub scales: Vec<f64>,
    /// `None` where the forest decides alone.
    #[serde(rename = "machines", with = "or_absent")]
    pub models: Option<OneVsRest>,
    #[serde(default)]
    pub forest: Option<Forest>,
}

/// The outputs of the one-against-rest models as one score for each class.
pub fn class_scores(outputs: Vec<f64>) -> Vec<f64> {
    if let [only] = outputs[..] { vec![-0.5 * only, 0.5 * only] } else { outputs }
}

impl Classifier {
    /// Standardises the window means of the training rows, and hands them to `learn`.
    pub fn linear(markers: Vec<Marker>, values: &[Vec<f64>], learn: &dyn Fn(&[Vec<f64>]) -> Vec<Plane>) -> Self {
        let statistics = ColumnStatistics::of(values);
        let scales = statistics.scales();
        let planes = learn(&standardise_all(values, &statistics.means, &scales));
        Self {
            markers,
            reading: Reading::Mean,
            transform: Transform::None,
            centres: statistics.means,
            scales,
            models: Some(OneVsRest::Linear(planes)),
            forest: None,
        }
    }

    pub fn unscaled(markers: Vec<Marker>, models: Option<OneVsRest>) -> Self {
        Self {
            reading: Reading::Mean,
            transform: Transform::None,
            centres: vec![0.0; markers.len()],
            scales: vec![1.0; markers.len()],
            models,
            forest: None,
            markers,
        }
    }

    pub fn positions(&self) -> Vec<usize> {
        self.markers.iter().map(|marker| marker.position).collect()
    }

    /// The markers' values in a prepared row.
    pub fn read(&self, row: &[f32]) -> Vec<f64> {
        self.reading.read(&self.markers, row)
    }

    pub fn scores(&self, values: &[f64]) -> Vec<f64> {
        let values = self.transform.apply_to_all(values);
        let mut scores = self.one_vs_rest_scores(&values);
        if let Some(forest) = &self.forest {
            let votes = forest.votes(&values);
            scores.resize(votes.len(), 0.0);
            for (score, share) in scores.iter_mut().zip(votes) {
                *score += score_of_votes(share);
            }
        }
        scores
    }

    /// Here and in the other private functions, the values are transformed already.
    fn one_vs_rest_scores(&self, values: &[f64]) -> Vec<f64> {
        let Some(models) = &self.models else { return Vec::new() };
        class_scores(match models {
            OneVsRest::References(library) => library.similarities(values),
            OneVsRest::Linear(planes) => {
                let standardised = standardise(values, &self.centres, &self.scales);
                planes.iter().map(|plane| plane.score(&standardised)).collect()
            }
            OneVsRest::Stumps(committees) => {
                committees.iter().map(|stumps| stumps.iter().map(|stump| stump.vote(values)).sum()).collect()
            }
            OneVsRest::Kernel { width, subjects, planes, .. } => {
                let kernel = kernel_values(&self.projected(values), subjects, *width);
                planes.iter().map(|plane| plane.score(&kernel)).collect()
            }
        })
    }

    /// Empty unless it is a kernel classifier.
    pub fn principal_components(&self, values: &[f64]) -> Vec<f64> {
        self.projected(&self.transform.apply_to_all(values))
    }

    fn projected(&self, values: &[f64]) -> Vec<f64> {
        let Some(OneVsRest::Kernel { components, .. }) = &self.models else { return Vec::new() };
        let standardised = standardise(values, &self.centres, &self.scales);
        components.iter().map(|component| vector::dot(component, &standardised)).collect()
    }

    /// How much each marker, by differing from its training mean, adds to the lead of `class` over `rival`.
    /// A stump counts with its whole vote, and a tree's split with the change that it makes.
    pub fn contributions(&self, values: &[f64], class: usize, rival: usize) -> Vec<f64> {
        let values = self.transform.apply_to_all(values);
        let mut added = self.one_vs_rest_contributions(&values, class, rival);
        if let Some(forest) = &self.forest {
            vector::add_scaled(&mut added, 1.0, &forest_contributions(forest, &values, class));
            vector::add_scaled(&mut added, -1.0, &forest_contributions(forest, &values, rival));
        }
        added
    }

    fn one_vs_rest_contributions(&self, values: &[f64], class: usize, rival: usize) -> Vec<f64> {
        let standardised = standardise(values, &self.centres, &self.scales);
        let markers = 0..values.len();
        let Some(models) = &self.models else { return vec![0.0; values.len()] };
        let outputs_by_marker: Vec<Vec<f64>> = match models {
            OneVsRest::References(_) => return vec![0.0; values.len()],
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
        let here = lead(&self.one_vs_rest_scores(values), class, rival);
        let mut slopes = Vec::new();
        for component in components {
            let mut moved = values.to_vec();
            for ((value, along), &scale) in moved.iter_mut().zip(component).zip(&self.scales) {
                if scale > 0.0 {
                    *value += STEP * along / scale;
                }
            }
            slopes.push((lead(&self.one_vs_rest_scores(&moved), class, rival) - here) / STEP);
        }
        combine(&slopes, components)
    }

    /// Each marker's weight towards `class`. Only planes and stumps have any.
    pub fn weights(&self, class: usize) -> Option<Vec<f64>> {
        let by_model: Vec<Vec<f64>> = match self.models.as_ref()? {
            OneVsRest::Linear(planes) => planes.iter().map(|plane| plane.weights.clone()).collect(),
            OneVsRest::Stumps(committees) => committees
                .iter()
                .map(|stumps| (0..self.markers.len()).map(|marker| stump_score(stumps, marker)).collect())
                .collect(),
            OneVsRest::Kernel { .. } | OneVsRest::References(_) => return None,
        };
        match &by_model[..] {
            [only] => Some(only.iter().map(|weight| weight * sign(class == 1)).collect()),
            several => several.get(class).cloned(),
        }
    }

    /// How much each marker matters: its greatest weight, or else its importance to the trees, or else 1.
    pub fn strengths(&self, classes: usize) -> Vec<f64> {
        let by_class: Vec<Vec<f64>> = (0..classes).filter_map(|class| self.weights(class)).collect();
        let strengths = (0..self.markers.len()).map(|marker| {
            let greatest = by_class.iter().map(|weights| weights[marker].abs()).reduce(f64::max);
            greatest.or(self.forest.as_ref().map(|forest| forest.importances[marker])).unwrap_or(1.0)
        });
        strengths.collect()
    }

    pub fn library(&self) -> Option<&ReferenceRows> {
        if let Some(OneVsRest::References(library)) = &self.models { Some(library) } else { None }
    }

    pub fn library_mut(&mut self) -> Option<&mut ReferenceRows> {
        if let Some(OneVsRest::References(library)) = &mut self.models { Some(library) } else { None }
    }

    /// What makes the saved model patient data, if anything does.
    pub fn holds_of_subjects(&self) -> Option<&'static str> {
        match self.models.as_ref()? {
            OneVsRest::Kernel { .. } => Some("projections of the training subjects"),
            OneVsRest::References(_) => Some("each reference's own peaks"),
            OneVsRest::Linear(_) | OneVsRest::Stumps(_) => None,
        }
    }

    /// False if a loaded classifier could not be applied safely.
    pub fn is_consistent(&self, columns: usize, classes: usize) -> bool {
        let count = self.markers.len();
        let models_fit =
            self.models.as_ref().map_or(self.forest.is_some(), |models| models.is_consistent(count, classes));
        let markers_fit = self
            .markers
            .iter()
            .all(|marker| (marker.from..=marker.to).contains(&marker.position) && marker.to < columns);
        let forest_fits = self.forest.as_ref().is_none_or(|forest| forest.is_consistent(count, classes));
        models_fit && forest_fits && markers_fit && self.centres.len() == count && self.scales.len() == count
    }
}

impl OneVsRest {
    /// For `count` markers.
    fn is_consistent(&self, count: usize, classes: usize) -> bool {
        let needed = if classes == 2 { 1 } else { classes };
        match self {
            OneVsRest::References(library) => library.is_consistent(count, classes),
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
        }
    }
}

/// Saved models have the word "absent" for none.
mod or_absent {
    use super::OneVsRest;
    use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error};
    use serde_json::Value;

    const ABSENT: &str = "absent";

    pub fn serialize<S: Serializer>(models: &Option<OneVsRest>, serializer: S) -> Result<S::Ok, S::Error> {
        match models {
            None if serializer.is_human_readable() => ABSENT.serialize(serializer),
            _ => models.serialize(serializer),
        }
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<OneVsRest>, D::Error> {
        if !deserializer.is_human_readable() {
            return Option::deserialize(deserializer);
        }
        let saved = Some(Value::deserialize(deserializer)?).filter(|saved| saved != ABSENT);
        saved.map(|saved| OneVsRest::deserialize(&saved).map_err(D::Error::custom)).transpose()
    }
}

pub fn kernel_values(point: &[f64], others: &[Vec<f64>], width: f64) -> Vec<f64> {
    others.iter().map(|other| svm::radial(svm::squared_distance(other, point), width)).collect()
}

fn score_of_votes(share: f64) -> f64 {
    VOTE_WEIGHT * libm::log(share.max(0.0) + VOTE_FLOOR)
}

/// The change in a class's score from the roots to the leaves, shared among the markers as the change in votes is.
fn forest_contributions(forest: &Forest, values: &[f64], class: usize) -> Vec<f64> {
    let moved = forest.path_contributions(values, class);
    let at_leaves = forest.votes(values)[class];
    let change: f64 = moved.iter().sum();
    let slope = match change.abs() > NO_CHANGE_IN_VOTES {
        true => (score_of_votes(at_leaves) - score_of_votes(at_leaves - change)) / change,
        false => VOTE_WEIGHT / (at_leaves + VOTE_FLOOR),
    };
    moved.iter().map(|share| slope * share).collect()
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
