//! Sparse Proteomics Analysis (Conrad et al. 2017), steps 3 to 5. Steps 1 and 2 are in `prepare`, and 6 in `selection`.

use super::selection::Standardised;
use super::{Setting, Task};
use crate::learn::one_bit;
use crate::math::stats;

/// The hard threshold ε, below which a weight counts as zero.
const EPSILON: f64 = 1e-3;

/// c = Σ yᵢxᵢ over the standardised training rows, from the class sums alone.
fn correlations(data: &Standardised, class: usize) -> Vec<f64> {
    let count = data.moments.counts[class] as f64;
    let columns = data.moments.sums[class].iter().zip(&data.means).zip(&data.scales);
    columns.map(|((sum, mean), scale)| 2.0 * (sum - count * mean) * scale).collect()
}

/// The connected components of a support that grows from its strongest point down.
struct Components {
    /// First point, last point and strongest point, strongest component first.
    open: Vec<(usize, usize, usize)>,
    has_neighbours: bool,
}

impl Components {
    fn new(task: Task) -> Self {
        Self { open: Vec::new(), has_neighbours: !task.table.grid.axis.is_table() }
    }

    fn add(&mut self, point: usize) {
        let touches = |&(first, last, _): &(usize, usize, usize)| {
            self.has_neighbours && (first == point + 1 || last + 1 == point)
        };
        let (Some(stronger), Some(weaker)) = (self.open.iter().position(touches), self.open.iter().rposition(touches))
        else {
            return self.open.push((point, point, point));
        };
        let (first, last, _) = if weaker == stronger { (point, point, point) } else { self.open.remove(weaker) };
        let joined = &mut self.open[stronger];
        (joined.0, joined.1) = (joined.0.min(first), joined.1.max(last));
    }

    fn markers(&self) -> Vec<usize> {
        self.open.iter().map(|component| component.2).collect()
    }
}

/// Nonzero positions by falling |c|: the order in which a falling τ admits them. Sorted only as far as it is read.
fn admission_order(c: &[f64]) -> impl Iterator<Item = usize> {
    let sample = || c.iter().step_by(c.len() / 1024 + 1).map(|value| value.abs());
    let mut ceiling = f64::INFINITY;
    [0.99, 0.95, 0.75, 0.0].into_iter().flat_map(move |share| {
        let floor = if share > 0.0 { stats::quantile(sample(), share) } else { 0.0 };
        let above = std::mem::replace(&mut ceiling, floor);
        let band: Vec<usize> = (0..c.len()).filter(|&j| c[j].abs() > floor && c[j].abs() <= above).collect();
        stats::descending(&band.iter().map(|&j| c[j].abs()).collect::<Vec<_>>()).into_iter().map(move |rank| band[rank])
    })
}

/// For 0, 1, 2, … components, their markers over the longest stretch of τ that gives that many. Several λ give the same
/// number, and the first to do so often has two components on the flanks of one peak, which then join.
fn steadiest(task: Task, c: &[f64], most: usize) -> Vec<Vec<usize>> {
    /// The search for a number ends when this many more components have been open.
    const OVERSHOOT: usize = 3;
    let (mut best, mut components) = (vec![(f64::INFINITY, Vec::new())], Components::new(task));
    let (mut markers, mut since, mut highest) = (Vec::new(), 0.0, 0);
    for point in admission_order(c).map(Some).chain([None]) {
        let tau = point.map_or(0.0, |point| c[point].abs());
        point.into_iter().for_each(|point| components.add(point));
        if point.is_some() && components.open.len() == markers.len() {
            continue;
        }
        let (count, stretch) = (markers.len(), (since - tau, std::mem::replace(&mut markers, components.markers())));
        if count == best.len() {
            best.push(stretch);
        } else if highest < count + OVERSHOOT && stretch.0 > best[count].0 {
            best[count] = stretch;
        }
        (since, highest) = (tau, highest.max(markers.len()));
        if highest >= most + OVERSHOOT {
            break;
        }
    }
    best.into_iter().map(|stretch| stretch.1).collect()
}

pub(super) fn select(data: &Standardised, class: usize, settings: &[Setting]) -> Vec<Vec<usize>> {
    let c = correlations(data, class);
    let most = settings.iter().filter_map(|setting| setting.markers).max().unwrap_or(0);
    let by_count = steadiest(data.task, &c, most);
    let markers = |setting: &Setting| match setting.lambda {
        Some(lambda) => {
            let (weights, mut components) = (one_bit::solve(&c, lambda), Components::new(data.task));
            admission_order(&c)
                .take_while(|&point| weights[point].abs() > EPSILON)
                .for_each(|point| components.add(point));
            components.markers()
        }
        None => by_count[setting.markers.unwrap_or(0).min(by_count.len() - 1)].clone(),
    };
    settings.iter().map(markers).collect()
}

/// The sparse weights before the components step.
pub struct Weights {
    pub lambda: f64,
    pub values: Vec<f64>,
}

/// For a number of markers, λ is the largest that gives those markers.
pub fn weights(task: Task, train: &[usize], class: usize, setting: &Setting) -> Weights {
    let data = Standardised::new(task, train);
    let c = correlations(&data, class);
    let mut values = match setting.lambda {
        Some(lambda) => one_bit::solve(&c, lambda),
        None => {
            let (markers, mut components) = (select(&data, class, &[*setting]).concat(), Components::new(task));
            let mut gives_markers = admission_order(&c).map(|point| {
                components.add(point);
                (point, components.markers() == markers)
            });
            let last_in = gives_markers.by_ref().skip_while(|step| !step.1).take_while(|step| step.1).last();
            let least = last_in.map_or(0.0, |step| c[step.0].abs());
            let edge = 0.5 * (least + c.iter().map(|c| c.abs()).filter(|&size| size < least).fold(0.0, f64::max));
            // The τ at which the hard threshold falls at that edge.
            let sizes: Vec<f64> = c.iter().map(|c| c.abs()).filter(|&size| size > 0.5 * edge).collect();
            let length = |tau: f64| sizes.iter().map(|size| (size - tau).max(0.0).powi(2)).sum::<f64>().sqrt();
            one_bit::at_threshold(&c, stats::bisect(0.5 * edge, edge, |tau| EPSILON * length(tau) - (edge - tau)))
        }
    };
    let lambda = setting.lambda.unwrap_or_else(|| values.iter().map(|weight| weight.abs()).sum::<f64>().powi(2));
    values.iter_mut().filter(|weight| weight.abs() <= EPSILON).for_each(|weight| *weight = 0.0);
    Weights { lambda, values }
}
