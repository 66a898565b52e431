//! Sparse Proteomics Analysis (Conrad et al. 2017), steps 3 to 5. Steps 1 and 2 are in `prepare`, and 6 in `selection`.

use super::definition::{Definition, Tuning, describe_marker_count, marker_counts};
use super::hyperparameters::{Hyperparameter, Hyperparameters};
use super::selection::{SelectThenSvm, Standardised};
use super::settings::MethodSetting;
use super::task::Task;
use crate::learn::one_bit;
use crate::math::stats;

pub const METHOD: Definition = Definition {
    name: "spa",
    title: "SPA",
    help: "Sparse Proteomics Analysis, exactly as published.",
    description: "Sparse Proteomics Analysis (Conrad et al. 2017), followed by a linear support vector machine",
    peak_detection: "No peaks were detected beforehand: every point of the prepared profile was a candidate.",
    settings: &[MethodSetting::Markers, MethodSetting::Lambda],
    is_sparse: true,
    tuning: Tuning {
        hyperparameters: &[&LAMBDA],
        grid: |task| match task.settings.lambda {
            Some(lambda) => vec![Hyperparameters::NONE.with(&LAMBDA, lambda)],
            None => marker_counts(task),
        },
        describe: |settings| match settings.lambda {
            Some(lambda) => format!("λ was set to {lambda}."),
            None => describe_marker_count(settings),
        },
        ..Tuning::NUMBER_OF_MARKERS
    },
    estimator: |task, _| Box::new(SelectThenSvm { task, select }),
};

pub const LAMBDA: Hyperparameter = Hyperparameter { name: "lambda", title: "λ", is_whole: false };
/// The hard threshold ε, below which a weight counts as zero.
const EPSILON: f64 = 1e-3;

/// c = Σ yᵢxᵢ over the standardised training rows, from the class sums alone.
fn correlations(data: &Standardised, class: usize) -> Vec<f64> {
    let count = data.moments.counts[class] as f64;
    let columns = data.moments.sums[class].iter().zip(&data.means).zip(&data.scales);
    columns.map(|((sum, mean), scale)| 2.0 * (sum - count * mean) * scale).collect()
}

/// A run of neighbouring points of the support.
struct Component {
    first: usize,
    last: usize,
    strongest: usize,
}

/// The connected components of a support that grows from its strongest point down.
struct Components {
    /// The strongest first.
    open: Vec<Component>,
    has_neighbours: bool,
}

impl Components {
    fn new(task: Task) -> Self {
        Self { open: Vec::new(), has_neighbours: task.features.columns.grid().is_some() }
    }

    fn touches(&self, component: &Component, point: usize) -> bool {
        self.has_neighbours && (component.first == point + 1 || component.last + 1 == point)
    }

    fn add(&mut self, point: usize) {
        let mut added = Component { first: point, last: point, strongest: point };
        let Some(stronger) = self.open.iter().position(|open| self.touches(open, point)) else {
            self.open.push(added);
            return;
        };
        // A point between two components joins the weaker to the stronger.
        if let Some(weaker) = (stronger + 1..self.open.len()).find(|&index| self.touches(&self.open[index], point)) {
            added = self.open.remove(weaker);
        }
        let joined = &mut self.open[stronger];
        joined.first = joined.first.min(added.first);
        joined.last = joined.last.max(added.last);
    }

    fn markers(&self) -> Vec<usize> {
        self.open.iter().map(|component| component.strongest).collect()
    }
}

/// Nonzero positions by falling |c|: the order in which a falling τ admits them. Sorted only as far as it is read.
fn admission_order(c: &[f64]) -> impl Iterator<Item = usize> {
    let sample = c.iter().step_by(c.len() / 1024 + 1).map(|value| value.abs());
    let mut last_floor = f64::INFINITY;
    [0.99, 0.95, 0.75, 0.0].into_iter().flat_map(move |share| {
        let floor = if share > 0.0 { stats::quantile(sample.clone(), share) } else { 0.0 };
        let ceiling = std::mem::replace(&mut last_floor, floor);
        let band: Vec<usize> = (0..c.len()).filter(|&j| c[j].abs() > floor && c[j].abs() <= ceiling).collect();
        let sizes: Vec<f64> = band.iter().map(|&j| c[j].abs()).collect();
        stats::descending(&sizes).into_iter().map(move |rank| band[rank])
    })
}

/// For 0, 1, 2, … components, their markers over the longest stretch of τ that gives that many. Several λ give the same
/// number, and the first to do so often has two components on the flanks of one peak, which then join.
struct SteadiestMarkers {
    by_count: Vec<Stretch>,
    /// The most components that have been open at once.
    most_open: usize,
}

/// A range of τ over which the number of components stays the same.
struct Stretch {
    length: f64,
    markers: Vec<usize>,
}

impl SteadiestMarkers {
    /// The search for a number ends when this many more components have been open.
    const OVERSHOOT: usize = 3;

    fn find(task: Task, c: &[f64], most: usize) -> Self {
        let mut found = Self { by_count: vec![Stretch { length: f64::INFINITY, markers: Vec::new() }], most_open: 0 };
        let mut components = Components::new(task);
        let mut markers = Vec::new();
        let mut start_tau = 0.0;
        for point in admission_order(c) {
            components.add(point);
            if components.open.len() == markers.len() {
                continue;
            }
            let tau = c[point].abs();
            found.consider(Stretch { length: start_tau - tau, markers });
            markers = components.markers();
            start_tau = tau;
            found.most_open = found.most_open.max(markers.len());
            if found.most_open >= most + Self::OVERSHOOT {
                return found;
            }
        }
        // The last stretch runs down to τ = 0.
        found.consider(Stretch { length: start_tau, markers });
        found
    }

    fn consider(&mut self, stretch: Stretch) {
        let count = stretch.markers.len();
        if count == self.by_count.len() {
            self.by_count.push(stretch);
        } else if self.most_open < count + Self::OVERSHOOT && stretch.length > self.by_count[count].length {
            self.by_count[count] = stretch;
        }
    }

    /// Fewer, if there are never that many components.
    fn markers(&self, count: usize) -> Vec<usize> {
        self.by_count[count.min(self.by_count.len() - 1)].markers.clone()
    }
}

fn markers_at_lambda(task: Task, c: &[f64], lambda: f64) -> Vec<usize> {
    let weights = one_bit::solve(c, lambda);
    let mut components = Components::new(task);
    for point in admission_order(c).take_while(|&point| weights[point].abs() > EPSILON) {
        components.add(point);
    }
    components.markers()
}

fn select(data: &Standardised, class: usize, grid: &[Hyperparameters]) -> Vec<Vec<usize>> {
    let c = correlations(data, class);
    let steadiest = SteadiestMarkers::find(data.task, &c, Hyperparameters::most_markers(grid));
    let markers = grid.iter().map(|point| match point.get(&LAMBDA) {
        Some(lambda) => markers_at_lambda(data.task, &c, lambda),
        None => steadiest.markers(point.markers.unwrap_or(0)),
    });
    markers.collect()
}

/// The sparse weights of one class against the rest, before the components step.
pub struct SparseWeights {
    pub class: usize,
    pub lambda: f64,
    pub values: Vec<f64>,
}

/// For a number of markers, λ is the largest that gives those markers.
pub fn weights(task: Task, train: &[usize], class: usize, hyperparameters: Hyperparameters) -> SparseWeights {
    let data = Standardised::new(task, train);
    let c = correlations(&data, class);
    let mut values = match hyperparameters.get(&LAMBDA) {
        Some(lambda) => one_bit::solve(&c, lambda),
        None => {
            let markers = select(&data, class, &[hyperparameters]).concat();
            one_bit::at_threshold(&c, tau_for_support(&c, weakest_admitted(task, &c, &markers)))
        }
    };
    let l1_norm: f64 = values.iter().map(|weight| weight.abs()).sum();
    for weight in values.iter_mut().filter(|weight| weight.abs() <= EPSILON) {
        *weight = 0.0;
    }
    SparseWeights { class, lambda: hyperparameters.get(&LAMBDA).unwrap_or(l1_norm.powi(2)), values }
}

/// The |c| of the last point that can join the support while it has these markers.
fn weakest_admitted(task: Task, c: &[f64], markers: &[usize]) -> f64 {
    let mut components = Components::new(task);
    let mut weakest = None;
    for point in admission_order(c) {
        components.add(point);
        if components.markers() == markers {
            weakest = Some(c[point].abs());
        } else if weakest.is_some() {
            break;
        }
    }
    weakest.unwrap_or(0.0)
}

/// The τ at which the hard threshold falls midway between the `weakest` |c| in the support and the next.
fn tau_for_support(c: &[f64], weakest: f64) -> f64 {
    let sizes = c.iter().map(|value| value.abs());
    let edge = 0.5 * (weakest + sizes.clone().filter(|&size| size < weakest).fold(0.0, f64::max));
    let large: Vec<f64> = sizes.filter(|&size| size > 0.5 * edge).collect();
    stats::bisect(0.5 * edge, edge, |tau| {
        let length = large.iter().map(|size| (size - tau).max(0.0).powi(2)).sum::<f64>().sqrt();
        EPSILON * length - (edge - tau)
    })
}
