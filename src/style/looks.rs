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
    /// These classes come first, and the others follow as they are.
    pub order: Vec<String>,
}

impl Looks {
    /// The positions of the classes, from the one that is shown first.
    pub fn order_of(&self, classes: &[String]) -> Vec<usize> {
        let rank = |class: usize| self.order.iter().position(|name| *name == classes[class]).unwrap_or(usize::MAX);
        let ranks: Vec<usize> = (0..classes.len()).map(rank).collect();
        stats::sorted_positions(classes.len(), &|a, b| ranks[a].cmp(&ranks[b]))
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
