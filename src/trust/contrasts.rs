//! Each class against each other one, within strata.
//!
//! The *lead* of class c on class d is how much more often c is called for a subject of c than for one of d. It is taken
//! in each stratum and pooled as by Mantel and Haenszel, so calls that only follow the strata give none.

use super::order::Order;
use crate::dataset::Classes;
use crate::math::grouping::groups_by;
use crate::math::stats;
use crate::validate::Call;
use std::collections::BTreeMap;

/// Fewer subjects of two classes often stand one class after the other by chance.
const FEWEST_FOR_A_BORDER: usize = 4;

/// By the two classes, for those that meet in some stratum.
pub type Contrasts = BTreeMap<(usize, usize), Contrast>;

#[derive(Clone, Copy, Default)]
pub struct Contrast {
    pub lead: f64,
    /// The share of the comparison's weight that the strata keep.
    pub overlap: f64,
}

/// The subjects of one class in one stratum.
struct Cell {
    class: usize,
    size: usize,
    /// The share of their calls that went to each class.
    called: BTreeMap<usize, f64>,
    /// Their lowest and highest number, if the factor has an order.
    range: Option<(f64, f64)>,
}

/// `calls` holds each subject's held-out calls, and `order` is what the strata are slices of, if anything.
pub fn contrasts(strata: &[Vec<usize>], order: Option<&Order>, classes: &Classes, calls: &[Vec<&Call>]) -> Contrasts {
    let mut weights_and_sums = BTreeMap::<(usize, usize), (f64, f64)>::new();
    for stratum in strata {
        let by_class = groups_by(stratum.iter().map(|&subject| (classes.of[subject], subject)));
        let cells: Vec<Cell> = by_class.iter().map(|members| Cell::of(members, order, classes, calls)).collect();
        for cell in &cells {
            for other in cells.iter().filter(|other| other.class != cell.class && !cell.borders_on(other)) {
                let weight = cell.size as f64 * other.size as f64 / stratum.len() as f64;
                let (weights, sum) = weights_and_sums.entry((cell.class, other.class)).or_default();
                *weights += weight;
                *sum += weight * (cell.share_called(cell.class) - other.share_called(cell.class));
            }
        }
    }
    let all = strata.concat();
    let sizes = stats::counts(&classes.of_rows(&all), classes.count);
    let mut contrasts = Contrasts::new();
    for ((class, other), (weight, sum)) in weights_and_sums {
        let weight_without_strata = sizes[class] as f64 * sizes[other] as f64 / all.len() as f64;
        contrasts.insert(
            (class, other),
            Contrast { lead: sum / weight, overlap: (weight / weight_without_strata).min(1.0) },
        );
    }
    contrasts
}

impl Cell {
    fn of(members: &[usize], order: Option<&Order>, classes: &Classes, calls: &[Vec<&Call>]) -> Self {
        let mut called = BTreeMap::new();
        for &subject in members {
            for call in &calls[subject] {
                *called.entry(call.class).or_default() += 1.0 / (calls[subject].len() * members.len()) as f64;
            }
        }
        let numbers = members.iter().filter_map(|&subject| order?.number(subject));
        let range = numbers.clone().reduce(f64::min).zip(numbers.reduce(f64::max));
        Self { class: classes.of[members[0]], size: members.len(), called, range }
    }

    fn share_called(&self, class: usize) -> f64 {
        self.called.get(&class).copied().unwrap_or(0.0)
    }

    /// One class ends where the other begins. The last controls of one year are not like the first cases of the next.
    fn borders_on(&self, other: &Self) -> bool {
        let Some(((low, high), (other_low, other_high))) = self.range.zip(other.range) else { return false };
        self.size + other.size >= FEWEST_FOR_A_BORDER && (high < other_low || other_high < low)
    }
}
