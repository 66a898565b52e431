//! The colours and the order that the user has given the classes, for all plots.

use crate::math::stats;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(default)]
pub struct Looks {
    /// By class, as 0xRRGGBB.
    pub colours: BTreeMap<String, u32>,
    /// These classes come first, and the others follow.
    pub order: Vec<String>,
}

impl Looks {
    /// The positions of the classes, from the one that is shown first.
    pub fn order_of(&self, classes: &[String]) -> Vec<usize> {
        let rank = |class: usize| self.order.iter().position(|name| *name == classes[class]).unwrap_or(usize::MAX);
        let ranks: Vec<usize> = (0..classes.len()).map(rank).collect();
        // An order other than that of the alphabet has a meaning, and is kept.
        let is_by_alphabet = classes.is_sorted();
        let key = |class: usize| (ranks[class], is_by_alphabet.then(|| with_even_numbers(&classes[class])));
        let keys: Vec<_> = (0..classes.len()).map(key).collect();
        stats::sorted_positions(classes.len(), &|a, b| keys[a].cmp(&keys[b]))
    }

    /// For each class, its place in that order.
    pub fn places_of(&self, classes: &[String]) -> Vec<usize> {
        let mut places = vec![0; classes.len()];
        for (place, class) in self.order_of(classes).into_iter().enumerate() {
            places[class] = place;
        }
        places
    }

    pub fn in_order(&self, classes: &[String]) -> Vec<String> {
        self.order_of(classes).into_iter().map(|class| classes[class].clone()).collect()
    }
}

/// With zeros before whole numbers, so that “day 2” sorts before “day 10”. Decimals sort rightly as they are.
fn with_even_numbers(name: &str) -> String {
    let letters: Vec<char> = name.chars().collect();
    let mut key = String::new();
    for run in letters.chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()) {
        let is_whole_number = run[0].is_ascii_digit() && !key.ends_with('.');
        let run = String::from_iter(run);
        key += &if is_whole_number { format!("{run:0>12}") } else { run };
    }
    key
}
