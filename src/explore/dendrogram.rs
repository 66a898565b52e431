//! Hierarchical clustering, and the ways to cut its tree.

use super::similarity::Patterns;
use crate::math::{stats, vector};
use serde::{Deserialize, Serialize};

/// The number of clusters that the tree itself suggests is at most this.
const MOST_SUGGESTED: usize = 20;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum Linkage {
    /// On the Euclidean distance √(2 − 2r).
    #[default]
    Ward,
    /// UPGMA, on 1 − r.
    Average,
}

impl Linkage {
    pub fn distance(self, similarity: f32) -> f32 {
        match self {
            Self::Ward => (2.0 - 2.0 * similarity).sqrt(),
            Self::Average => 1.0 - similarity,
        }
    }
}

/// As in scipy, subjects are numbered from 0, and each merge takes the next number after them.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Merge {
    pub left: usize,
    pub right: usize,
    pub height: f32,
    /// The mean correlation between the two sides.
    pub similarity: f32,
}

pub struct Dendrogram {
    /// By rising height.
    pub merges: Vec<Merge>,
    /// The subjects from left to right.
    pub order: Vec<usize>,
}

impl Dendrogram {
    /// `distances` are those of the first subject to all later ones, then of the second, and so on.
    pub fn new(patterns: &Patterns, mut distances: Vec<f32>, linkage: Linkage) -> Self {
        let method = match linkage {
            Linkage::Ward => kodama::MethodChain::Ward,
            Linkage::Average => kodama::MethodChain::Average,
        };
        let subjects = patterns.count();
        let mut sums: Vec<Vec<f32>> = (0..subjects).map(|subject| patterns.row(subject).to_vec()).collect();
        let tree = kodama::nnchain(&mut distances, subjects, method);
        let mut merges = Vec::new();
        for step in tree.steps() {
            let mut sum = std::mem::take(&mut sums[step.cluster1]);
            let other = std::mem::take(&mut sums[step.cluster2]);
            let pairs = tree.cluster_size(step.cluster1) * tree.cluster_size(step.cluster2);
            let similarity = (vector::dot(&sum, &other) / pairs as f64) as f32;
            merges.push(Merge { left: step.cluster1, right: step.cluster2, height: step.dissimilarity, similarity });
            vector::add_scaled_single(&mut sum, 1.0, &other);
            sums.push(sum);
        }
        let mut dendrogram = Self { merges, order: Vec::new() };
        dendrogram.order = dendrogram.leaves_under(2 * subjects - 2);
        dendrogram
    }

    fn leaves_under(&self, node: usize) -> Vec<usize> {
        let subjects = self.merges.len() + 1;
        let mut leaves = Vec::new();
        let mut waiting = vec![node];
        while let Some(node) = waiting.pop() {
            match node.checked_sub(subjects) {
                Some(merge) => waiting.extend([self.merges[merge].right, self.merges[merge].left]),
                None => leaves.push(node),
            }
        }
        leaves
    }

    /// The members of each of `count` clusters, from left to right.
    pub fn cut(&self, count: usize) -> Vec<Vec<usize>> {
        let subjects = self.order.len();
        let first_undone = 2 * subjects - count.clamp(1, subjects);
        let mut clusters = Vec::new();
        let mut waiting = vec![2 * subjects - 2];
        while let Some(node) = waiting.pop() {
            if node >= first_undone {
                waiting.extend([self.merges[node - subjects].right, self.merges[node - subjects].left]);
            } else {
                clusters.push(self.leaves_under(node));
            }
        }
        clusters
    }

    /// Merging stops at the first two groups that are less alike than this.
    pub fn count_at_similarity(&self, least: f64) -> usize {
        self.order.len() - self.merges.iter().take_while(|merge| f64::from(merge.similarity) >= least).count()
    }

    /// Where the height of the merges leaps by the greatest factor.
    pub fn suggested_count(&self) -> usize {
        let most = MOST_SUGGESTED.min(self.order.len() / 2);
        let from_the_top: Vec<f32> = self.merges.iter().rev().take(most).map(|merge| merge.height).collect();
        let leaps: Vec<f32> = from_the_top.windows(2).map(|pair| pair[0] / pair[1].max(1e-6)).collect();
        (2 + stats::argmax(&leaps)).min(self.order.len())
    }
}
