//! Grows a tree: at each node, the best of a few random cuts on random features.

use super::tree::{Node, Tree};
use crate::math::{random::Random, stats, vector};

/// A tree is grown on at most this many rows, so that neither time nor the saved model grows with the study.
const MOST_ROWS: usize = 1500;
/// In a large study, a node with a smaller share of the rows is left whole.
const SMALLEST_SHARE: f64 = 0.005;

pub struct Grower<'a> {
    columns: Vec<Vec<f32>>,
    labels: &'a [usize],
    /// Of one row of each class.
    class_weights: Vec<f64>,
    /// The fall in impurity so far, by feature.
    gains: Vec<f64>,
    /// All features, in an order that each node shuffles further.
    features: Vec<usize>,
    /// One feature's values in the node at hand.
    values: Vec<f32>,
}

#[derive(Clone, Copy)]
struct Cut {
    feature: usize,
    threshold: f32,
    purity: f64,
}

/// A node that is still to be grown.
struct Branch {
    rows: std::ops::Range<usize>,
    /// The split whose upper side it is.
    above_of: Option<usize>,
}

impl<'a> Grower<'a> {
    pub fn new(rows: &[Vec<f64>], labels: &'a [usize], classes: usize) -> Self {
        let width = rows.first().map_or(0, Vec::len);
        let mut columns = vec![Vec::with_capacity(rows.len()); width];
        for row in rows {
            for (column, &value) in columns.iter_mut().zip(row) {
                column.push(value as f32);
            }
        }
        let class_weights = stats::counts(labels, classes).iter().map(|&size| 1.0 / size.max(1) as f64).collect();
        Self { columns, labels, class_weights, gains: vec![0.0; width], features: (0..width).collect(), values: vec![] }
    }

    pub fn importances(&self) -> Vec<f64> {
        let total = self.gains.iter().sum::<f64>().max(1e-300);
        self.gains.iter().map(|gain| gain / total).collect()
    }

    pub fn grow(&mut self, random: &mut Random) -> Tree {
        let mut order = self.sample(random);
        let fewest_to_split = (SMALLEST_SHARE * order.len() as f64) as usize;
        let mut nodes = Vec::new();
        let mut branches = vec![Branch { rows: 0..order.len(), above_of: None }];
        while let Some(Branch { rows: range, above_of }) = branches.pop() {
            let place = nodes.len();
            if let Some(Node::Split { above, .. }) = above_of.map(|parent| &mut nodes[parent]) {
                *above = place;
            }
            let rows = &mut order[range.clone()];
            let runs = self.class_runs(rows);
            let can_split = runs.len() > 1 && rows.len() >= fewest_to_split;
            let Some(cut) = can_split.then(|| self.best_cut(rows, &runs, random)).flatten() else {
                nodes.push(leaf(&runs));
                continue;
            };
            self.gains[cut.feature] += cut.purity - purity_of_whole(&runs);
            let middle = range.start + partition(rows, &self.columns[cut.feature], cut.threshold);
            nodes.push(Node::Split { feature: cut.feature, threshold: cut.threshold, above: 0 });
            branches.push(Branch { rows: middle..range.end, above_of: Some(place) });
            branches.push(Branch { rows: range.start..middle, above_of: None });
        }
        Tree { nodes }
    }

    /// In order of class, which every node keeps, so that a cut is scored by counting along runs.
    fn sample(&self, random: &mut Random) -> Vec<usize> {
        let mut rows: Vec<usize> = (0..self.labels.len()).collect();
        if rows.len() > MOST_ROWS {
            random.shuffle(&mut rows);
            rows.truncate(MOST_ROWS);
        }
        let order = stats::sorted_positions(rows.len(), &|a, b| self.labels[rows[a]].cmp(&self.labels[rows[b]]));
        order.into_iter().map(|place| rows[place]).collect()
    }

    fn class_runs(&self, rows: &[usize]) -> Vec<Run> {
        let runs = rows.chunk_by(|&a, &b| self.labels[a] == self.labels[b]).map(|run| {
            let class = self.labels[run[0]];
            Run { class, length: run.len(), row_weight: self.class_weights[class] }
        });
        runs.collect()
    }

    /// Among √p features that vary in the node. `None` if none does.
    fn best_cut(&mut self, rows: &[usize], runs: &[Run], random: &mut Random) -> Option<Cut> {
        let mut tries_left = self.features.len().isqrt();
        let mut best: Option<Cut> = None;
        for drawn in 0..self.features.len() {
            let other = drawn + random.below(self.features.len() - drawn);
            self.features.swap(drawn, other);
            let feature = self.features[drawn];
            let column = &self.columns[feature];
            self.values.clear();
            self.values.extend(rows.iter().map(|&row| column[row]));
            let (low, high) = vector::bounds(&self.values);
            if low >= high {
                continue;
            }
            let threshold = (random.between(low.into(), high.into()) as f32).min(high.next_down());
            let purity = purity_of_sides(&self.values, threshold, runs);
            if best.is_none_or(|best| purity > best.purity) {
                best = Some(Cut { feature, threshold, purity });
            }
            tries_left -= 1;
            if tries_left == 0 {
                break;
            }
        }
        best
    }
}

/// A node's rows of one class.
struct Run {
    class: usize,
    length: usize,
    row_weight: f64,
}

impl Run {
    fn weight(&self) -> f64 {
        self.length as f64 * self.row_weight
    }
}

/// Σ w² / Σ w over the classes' weights: a node's weight less its weighted Gini impurity.
#[derive(Default)]
struct Purity {
    squares: f64,
    total: f64,
}

impl Purity {
    fn add(&mut self, class_weight: f64) {
        self.squares += class_weight * class_weight;
        self.total += class_weight;
    }

    fn value(&self) -> f64 {
        self.squares / self.total
    }
}

fn purity_of_whole(runs: &[Run]) -> f64 {
    let mut purity = Purity::default();
    runs.iter().for_each(|run| purity.add(run.weight()));
    purity.value()
}

fn purity_of_sides(mut values: &[f32], threshold: f32, runs: &[Run]) -> f64 {
    let mut below = Purity::default();
    let mut above = Purity::default();
    for run in runs {
        let (own, rest) = values.split_at(run.length);
        let count: u32 = own.iter().map(|&value| u32::from(value > threshold)).sum();
        above.add(f64::from(count) * run.row_weight);
        below.add((run.length - count as usize) as f64 * run.row_weight);
        values = rest;
    }
    below.value() + above.value()
}

fn leaf(runs: &[Run]) -> Node {
    let weights: Vec<f64> = runs.iter().map(Run::weight).collect();
    let class = runs.get(stats::argmax(&weights)).map_or(0, |run| run.class);
    Node::Leaf { class, weight: weights.iter().sum::<f64>() as f32 }
}

/// Moves the rows up to the threshold to the front, keeps the order on each side, and counts them.
fn partition(rows: &mut [usize], column: &[f32], threshold: f32) -> usize {
    let mut above = Vec::with_capacity(rows.len());
    let mut below = 0;
    for place in 0..rows.len() {
        let row = rows[place];
        if column[row] > threshold {
            above.push(row);
        } else {
            rows[below] = row;
            below += 1;
        }
    }
    rows[below..].copy_from_slice(&above);
    below
}
