//! One point of a method's tuning grid.

use super::task::Task;
use super::transform::Transform;

/// That one method has of its own.
const MOST_OWN: usize = 4;

/// Something that a method tunes. The method declares it, and lists it in its `Tuning`.
#[derive(Debug, PartialEq)]
pub struct Hyperparameter {
    /// In JSON. It never changes, and no other has it.
    pub name: &'static str,
    /// In plots.
    pub title: &'static str,
    pub is_whole: bool,
}

/// Every method may tune the number of markers and the transform. The rest is its own.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Hyperparameters {
    pub markers: Option<usize>,
    pub transform: Transform,
    /// By name, after the empty places.
    #[cfg_attr(test, ts(skip))]
    own: [Option<(&'static str, f64)>; MOST_OWN],
}

impl Hyperparameters {
    pub const NONE: Self = Self { markers: None, transform: Transform::None, own: [None; MOST_OWN] };

    pub fn markers(count: usize) -> Self {
        Self { markers: Some(count), ..Self::NONE }
    }

    pub fn under(self, transform: Transform) -> Self {
        Self { transform, ..self }
    }

    pub fn get(&self, wanted: &Hyperparameter) -> Option<f64> {
        self.own.iter().flatten().find(|(name, _)| *name == wanted.name).map(|&(_, value)| value)
    }

    /// `None` takes it out.
    pub fn with(mut self, parameter: &Hyperparameter, value: impl Into<Option<f64>>) -> Self {
        let known = self.own.iter().position(|own| own.is_some_and(|(name, _)| name == parameter.name));
        if let Some(place) = known.or(self.own.iter().position(Option::is_none)) {
            self.own[place] = value.into().map(|value| (parameter.name, value));
        }
        self.own.sort_unstable_by_key(|own| own.map(|(name, _)| name));
        self
    }

    /// All of `points` under the first transform that suits the features, then all under the next.
    pub fn under_each_transform(task: Task, points: &[Self]) -> Vec<Self> {
        let transforms = Transform::choices(task.features).iter();
        transforms.flat_map(|&transform| points.iter().map(move |point| point.under(transform))).collect()
    }

    pub fn most_markers(grid: &[Self]) -> usize {
        grid.iter().filter_map(|point| point.markers).max().unwrap_or(0)
    }
}
