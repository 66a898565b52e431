//! The protocol of Conrad et al.: select positions of the standardised profile, then train a linear SVM on them.

use super::classifier::Classifier;
use super::definition::Estimator;
use super::hyperparameters::Hyperparameters;
use super::marker::Marker;
use super::standardise::ColumnStatistics;
use super::task::Task;
use crate::features::Moments;
use crate::learn::{balanced_weights, svm};

/// The SVM's time grows with the square of the subjects, and this many settle a plane on a few markers.
const MOST_FOR_SVM: usize = 1500;

/// The training rows, with what standardises them.
pub struct Standardised<'a> {
    pub task: Task<'a>,
    pub train: &'a [usize],
    pub moments: Moments,
    pub means: Vec<f64>,
    pub scales: Vec<f64>,
}

impl<'a> Standardised<'a> {
    pub fn new(task: Task<'a>, train: &'a [usize]) -> Self {
        let moments = task.moments(train);
        let statistics = ColumnStatistics::of_moments(&moments);
        Self { task, train, moments, scales: statistics.scales(), means: statistics.means }
    }
}

/// For one class against the rest, the positions at each point of the grid, strongest first.
type Select = fn(&Standardised, usize, &[Hyperparameters]) -> Vec<Vec<usize>>;

pub struct SelectThenSvm<'a> {
    pub task: Task<'a>,
    pub select: Select,
}

impl Estimator for SelectThenSvm<'_> {
    fn task(&self) -> Task<'_> {
        self.task
    }

    fn fit(&self, train: &[usize], grid: &[Hyperparameters]) -> Vec<Classifier> {
        let task = self.task;
        let data = Standardised::new(task, train);
        let by_class: Vec<_> = task.classes.one_vs_rest().map(|class| (self.select)(&data, class, grid)).collect();
        let for_svm = task.classes.thinned(train, MOST_FOR_SVM);
        let targets = task.classes.one_vs_rest_targets(&for_svm);
        let classifiers = grid.iter().enumerate().map(|(index, point)| {
            let lists: Vec<&[usize]> = by_class.iter().map(|lists| &lists[index][..]).collect();
            let markers = share_out(&lists, point.markers, task.features.columns.peak_width());
            let values = task.window_means(&for_svm, &markers);
            Classifier::linear(markers, &values, &|rows| {
                targets.iter().map(|targets| svm::linear(rows, targets, &balanced_weights(targets))).collect()
            })
        });
        classifiers.collect()
    }
}

#[derive(Clone, Copy)]
struct Pick {
    class: usize,
    position: usize,
}

/// The classes take turns. A peak that another class has taken is passed over, while others are left.
fn share_out(lists: &[&[usize]], count: Option<usize>, peak_width: f64) -> Vec<Marker> {
    let mut in_turn = Vec::new();
    for rank in 0..lists.iter().map(|list| list.len()).max().unwrap_or(0) {
        for (class, list) in lists.iter().enumerate() {
            in_turn.extend(list.get(rank).map(|&position| Pick { class, position }));
        }
    }
    let mut taken: Vec<Pick> = Vec::new();
    for reach in [0.5 * peak_width, 0.0] {
        for &pick in &in_turn {
            if taken.len() < count.unwrap_or(usize::MAX) && !taken.iter().any(|&other| repeats(pick, other, reach)) {
                taken.push(pick);
            }
        }
    }
    taken.into_iter().map(|pick| Marker::at(pick.position)).collect()
}

fn repeats(pick: Pick, earlier: Pick, reach: f64) -> bool {
    let distance = pick.position.abs_diff(earlier.position);
    distance == 0 || (pick.class != earlier.class && distance as f64 <= reach)
}
