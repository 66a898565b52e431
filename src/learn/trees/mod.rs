//! Extremely randomised trees (Geurts, Ernst and Wehenkel 2006), for any number of classes, weighed equally.

mod grow;
mod tree;

use crate::math::random::Random;
use grow::Grower;
use serde::{Deserialize, Serialize};
use tree::Tree;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Forest {
    classes: usize,
    trees: Vec<Tree>,
    /// Each feature's share of the fall in Gini impurity.
    pub importances: Vec<f64>,
}

impl Forest {
    /// The same rows always give the same forest.
    pub fn fit(rows: &[Vec<f64>], labels: &[usize], classes: usize, size: usize) -> Self {
        let mut grower = Grower::new(rows, labels, classes);
        let trees = (0..size).map(|index| grower.grow(&mut Random::new(0, "tree", index as u64))).collect();
        Self { classes, trees, importances: grower.importances() }
    }

    /// The share of the trees that vote for each class.
    pub fn votes(&self, values: &[f64]) -> Vec<f64> {
        let mut votes = vec![0.0; self.classes];
        for tree in &self.trees {
            votes[tree.vote(values)] += 1.0 / self.trees.len() as f64;
        }
        votes
    }

    /// How far the splits on each feature moved the share of `class`, on the way from the roots to the leaves.
    pub fn path_contributions(&self, values: &[f64], class: usize) -> Vec<f64> {
        let mut moved = vec![0.0; values.len()];
        for tree in &self.trees {
            tree.add_path_contributions(values, class, &mut moved);
        }
        moved.iter().map(|total| total / self.trees.len() as f64).collect()
    }

    /// False if a loaded forest could not be applied safely.
    pub fn is_consistent(&self, features: usize, classes: usize) -> bool {
        self.classes == classes
            && self.importances.len() == features
            && !self.trees.is_empty()
            && self.trees.iter().all(|tree| tree.is_consistent(features, classes))
    }
}
