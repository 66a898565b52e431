//! The protocol of Conrad et al.: select positions of the standardised profile, then train a linear SVM on them.

use super::task::reciprocals;
use super::{Classifier, Learner, Setting, Task};
use crate::learn::{balanced_weights, svm};
use crate::math::moments::Moments;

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
        let (means, deviations) = moments.means_and_deviations();
        Self { task, train, moments, means, scales: reciprocals(&deviations) }
    }
}

/// For one class against the rest, each setting's positions, strongest first.
type Select = fn(&Standardised, usize, &[Setting]) -> Vec<Vec<usize>>;

pub struct SelectThenSvm<'a> {
    pub task: Task<'a>,
    pub select: Select,
}

impl Learner for SelectThenSvm<'_> {
    fn task(&self) -> Task<'_> {
        self.task
    }

    fn fit(&self, train: &[usize], settings: &[Setting]) -> Vec<Classifier> {
        let (task, data) = (self.task, Standardised::new(self.task, train));
        let by_class: Vec<_> = task.classes.machines().map(|class| (self.select)(&data, class, settings)).collect();
        let targets = task.classes.all_targets(train);
        let fit = |(index, setting): (usize, &Setting)| {
            let lists: Vec<&[usize]> = by_class.iter().map(|lists| &lists[index][..]).collect();
            let markers: Vec<_> = share_out(task, &lists, setting.markers)
                .into_iter()
                .map(|position| task.window(position, 0.0))
                .collect();
            let features = task.window_means(train, &markers);
            Classifier::linear(markers, &features, None, &|rows| {
                targets.iter().map(|targets| svm::linear(rows, targets, &balanced_weights(targets))).collect()
            })
        };
        settings.iter().enumerate().map(fit).collect()
    }
}

/// The classes take turns. A peak that another class has taken is passed over, while others are left.
fn share_out(task: Task, lists: &[&[usize]], count: Option<usize>) -> Vec<usize> {
    let longest = lists.iter().map(|list| list.len()).max().unwrap_or(0);
    let in_turn = || {
        (0..longest)
            .flat_map(|rank| lists.iter().enumerate().filter_map(move |(class, list)| Some((class, *list.get(rank)?))))
    };
    let mut taken: Vec<(usize, usize)> = Vec::new();
    for apart in [0.5 * task.table.grid.peak_width, 0.0] {
        for (class, position) in in_turn() {
            let is_new = |&(owner, other): &(usize, usize)| {
                position != other && (owner == class || position.abs_diff(other) as f64 > apart)
            };
            if taken.len() < count.unwrap_or(usize::MAX) && taken.iter().all(is_new) {
                taken.push((class, position));
            }
        }
    }
    taken.into_iter().map(|(_, position)| position).collect()
}
