use super::task::Task;
use super::transform::Transform;
use crate::spectrum::PeakWidths;
use serde::{Deserialize, Serialize};

/// One point of a method's tuning grid. Each method uses some of the fields.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(default)]
pub struct Hyperparameters {
    pub markers: Option<usize>,
    pub lambda: Option<f64>,
    pub rounds: Option<usize>,
    /// The σ at which the mean spectrum is smoothed.
    pub scale: Option<PeakWidths>,
    /// Zero is one point.
    pub window: Option<PeakWidths>,
    pub energy: Option<f64>,
    /// The kernel's width, in median distances between subjects.
    pub gamma: Option<f64>,
    /// The share of the peaks that the dense model uses, highest first.
    pub share: Option<f64>,
    pub transform: Transform,
}

impl Hyperparameters {
    pub const NONE: Self = Self {
        markers: None,
        lambda: None,
        rounds: None,
        scale: None,
        window: None,
        energy: None,
        gamma: None,
        share: None,
        transform: Transform::None,
    };

    pub fn markers(count: usize) -> Self {
        Self { markers: Some(count), ..Self::NONE }
    }

    /// All of `points` under the first transform that suits the features, then all under the next.
    pub fn under_each_transform(task: Task, points: &[Self]) -> Vec<Self> {
        let transforms = Transform::choices(task.features).iter();
        transforms.flat_map(|&transform| points.iter().map(move |&point| Self { transform, ..point })).collect()
    }

    pub fn most_markers(grid: &[Self]) -> usize {
        grid.iter().filter_map(|point| point.markers).max().unwrap_or(0)
    }
}
