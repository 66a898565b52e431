//! One decision tree, as a list of nodes with each parent before its children.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(from = "SavedNode", into = "SavedNode")]
pub enum Node {
    /// Values up to the threshold go to the next node, and greater ones to the node at `above`.
    Split { feature: usize, threshold: f32, above: usize },
    /// `weight` is that of the training rows that ended here.
    Leaf { class: usize, weight: f32 },
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Tree {
    pub nodes: Vec<Node>,
}

/// The weight of the leaves under a node.
#[derive(Clone, Copy, Default)]
struct Tally {
    of_class: f64,
    of_all: f64,
}

impl Tally {
    fn share(self) -> f64 {
        self.of_class / self.of_all
    }
}

impl Tree {
    pub fn vote(&self, values: &[f64]) -> usize {
        let mut place = 0;
        loop {
            match self.nodes[place] {
                Node::Leaf { class, .. } => return class,
                Node::Split { feature, threshold, above } => {
                    place = if values[feature] as f32 > threshold { above } else { place + 1 };
                }
            }
        }
    }

    pub fn add_path_contributions(&self, values: &[f64], class: usize, moved: &mut [f64]) {
        let tallies = self.tallies(class);
        let mut place = 0;
        while let Node::Split { feature, threshold, above } = self.nodes[place] {
            let next = if values[feature] as f32 > threshold { above } else { place + 1 };
            moved[feature] += tallies[next].share() - tallies[place].share();
            place = next;
        }
    }

    fn tallies(&self, wanted: usize) -> Vec<Tally> {
        let mut tallies = vec![Tally::default(); self.nodes.len()];
        for (place, node) in self.nodes.iter().enumerate().rev() {
            tallies[place] = match *node {
                Node::Leaf { class, weight } => {
                    Tally { of_class: if class == wanted { weight.into() } else { 0.0 }, of_all: weight.into() }
                }
                Node::Split { above, .. } => Tally {
                    of_class: tallies[place + 1].of_class + tallies[above].of_class,
                    of_all: tallies[place + 1].of_all + tallies[above].of_all,
                },
            };
        }
        tallies
    }

    pub fn is_consistent(&self, features: usize, classes: usize) -> bool {
        let nodes_fit = self.nodes.iter().enumerate().all(|(place, node)| match *node {
            Node::Leaf { class, weight } => class < classes && weight > 0.0,
            Node::Split { feature, above, .. } => feature < features && place + 1 < above && above < self.nodes.len(),
        });
        nodes_fit && !self.nodes.is_empty()
    }
}

/// Three numbers, since a model holds tens of thousands. A last number of zero marks a leaf.
#[derive(Serialize, Deserialize)]
struct SavedNode(usize, f32, usize);

impl From<Node> for SavedNode {
    fn from(node: Node) -> Self {
        match node {
            Node::Split { feature, threshold, above } => Self(feature, threshold, above),
            Node::Leaf { class, weight } => Self(class, weight, 0),
        }
    }
}

impl From<SavedNode> for Node {
    fn from(saved: SavedNode) -> Self {
        match saved {
            SavedNode(class, weight, 0) => Self::Leaf { class, weight },
            SavedNode(feature, threshold, above) => Self::Split { feature, threshold, above },
        }
    }
}
