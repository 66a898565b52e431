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
    /// The rows in order of class, which every node keeps, so that a cut is scored by counting along runs.
    by_class: Vec<usize>,
    /// Of one row of each class.
    class_weights: Vec<f64>,
    /// The fall in impurity so far, by feature.
    gains: Vec<f64>,
    /// All features. Those that are constant in the node at hand come first, and each node shuffles the rest further.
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
    /// How many features are known to be constant in it.
    constant: usize,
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
        let by_class = stats::sorted_positions(labels.len(), &|a, b| labels[a].cmp(&labels[b]));
        let features = (0..width).collect();
        Self { columns, labels, by_class, class_weights, gains: vec![0.0; width], features, values: Vec::new() }
    }

    pub fn importances(&self) -> Vec<f64> {
        let total = self.gains.iter().sum::<f64>().max(1e-300);
        self.gains.iter().map(|gain| gain / total).collect()
    }

    pub fn grow(&mut self, random: &mut Random) -> Tree {
        let mut order = self.sample(random);
        let fewest_to_split = (SMALLEST_SHARE * order.len() as f64) as usize;
        let mut nodes = Vec::new();
        let mut branches = vec![Branch { rows: 0..order.len(), above_of: None, constant: 0 }];
        let mut runs = Vec::new();
        let mut spare = Vec::new();
        while let Some(Branch { rows: range, above_of, mut constant }) = branches.pop() {
            let place = nodes.len();
            if let Some(Node::Split { above, .. }) = above_of.map(|parent| &mut nodes[parent]) {
                *above = place;
            }
            let rows = &mut order[range.clone()];
            self.find_runs(rows, &mut runs);
            let can_split = runs.len() > 1 && rows.len() >= fewest_to_split;
            let Some(cut) = can_split.then(|| self.best_cut(rows, &runs, &mut constant, random)).flatten() else {
                nodes.push(leaf(&runs));
                continue;
            };
            self.gains[cut.feature] += cut.purity - purity_of_whole(&runs);
            let middle = range.start + partition(rows, &self.columns[cut.feature], cut.threshold, &mut spare);
            nodes.push(Node::Split { feature: cut.feature, threshold: cut.threshold, above: 0 });
            branches.push(Branch { rows: middle..range.end, above_of: Some(place), constant });
            branches.push(Branch { rows: range.start..middle, above_of: None, constant });
        }
        Tree { nodes }
    }

    /// Each row is taken with the chance that leaves just enough, which keeps their order.
    fn sample(&self, random: &mut Random) -> Vec<usize> {
        let count = self.by_class.len();
        let mut rows = Vec::with_capacity(count.min(MOST_ROWS));
        for (seen, &row) in self.by_class.iter().enumerate() {
            if count <= MOST_ROWS || random.below(count - seen) < MOST_ROWS - rows.len() {
                rows.push(row);
            }
        }
        rows
    }

    fn find_runs(&self, rows: &[usize], runs: &mut Vec<Run>) {
        runs.clear();
        for run in rows.chunk_by(|&a, &b| self.labels[a] == self.labels[b]) {
            let class = self.labels[run[0]];
            runs.push(Run { class, length: run.len(), row_weight: self.class_weights[class] });
        }
    }

    /// Among √p features that vary in the node. `None` if none does.
    fn best_cut(&mut self, rows: &[usize], runs: &[Run], constant: &mut usize, random: &mut Random) -> Option<Cut> {
        let mut tries_left = self.features.len().isqrt();
        let mut best: Option<Cut> = None;
        for drawn in *constant..self.features.len() {
            let other = drawn + random.below(self.features.len() - drawn);
            self.features.swap(drawn, other);
            let feature = self.features[drawn];
            let column = &self.columns[feature];
            self.values.clear();
            self.values.extend(rows.iter().map(|&row| column[row]));
            if self.values.iter().all(|&value| value == self.values[0]) {
                self.features.swap(drawn, *constant);
                *constant += 1;
                continue;
            }
            let (low, high) = vector::bounds(&self.values);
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
    let heaviest = runs.iter().reduce(|best, run| if run.weight() > best.weight() { run } else { best });
    Node::Leaf { class: heaviest.map_or(0, |run| run.class), weight: runs.iter().map(Run::weight).sum::<f64>() as f32 }
}

/// Moves the rows up to the threshold to the front, keeps the order on each side, and counts them.
fn partition(rows: &mut [usize], column: &[f32], threshold: f32, spare: &mut Vec<usize>) -> usize {
    spare.resize(rows.len(), 0);
    let mut below = 0;
    let mut above = 0;
    // Writing each row to both sides spares a branch that could not be predicted.
    for place in 0..rows.len() {
        let row = rows[place];
        let is_above = column[row] > threshold;
        rows[below] = row;
        spare[above] = row;
        above += usize::from(is_above);
        below += usize::from(!is_above);
    }
    rows[below..].copy_from_slice(&spare[..above]);
    below
}
