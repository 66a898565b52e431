//! How often calls of a given probability come true.

use super::metrics::Judged;
use crate::dataset::Classes;
use crate::math::stats;
use serde::{Deserialize, Serialize};

const MOST_BINS: usize = 5;
/// A share among two or three subjects says nothing.
const FEWEST_IN_BIN: usize = 10;

/// One bin of the calibration plot.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Reliability {
    pub predicted: f64,
    pub observed: f64,
    pub subjects: usize,
}

struct Forecast {
    probability: f64,
    came_true: bool,
    /// The classes are weighed equally.
    weight: f64,
}

/// Bins of equal size. With two classes they are about the positive one, and with more about the class called.
pub fn bins(judged: &[Judged], classes: &Classes) -> Vec<Reliability> {
    let confusion = Judged::confusion(judged, classes.count, 1);
    let forecasts: Vec<Forecast> = judged
        .iter()
        .map(|&Judged { truth, call }| {
            let about = if classes.count == 2 { classes.positive } else { call.class };
            Forecast {
                probability: call.probability(about),
                came_true: truth == about,
                weight: 1.0 / confusion.size(truth),
            }
        })
        .collect();
    let order = stats::ascending(&forecasts.iter().map(|forecast| forecast.probability).collect::<Vec<_>>());
    let count = (judged.len() / FEWEST_IN_BIN).clamp(1, MOST_BINS);
    let bins = (0..count).map(|bin| {
        let members = &order[bin * order.len() / count..(bin + 1) * order.len() / count];
        let members = members.iter().map(|&index| &forecasts[index]);
        let weight: f64 = members.clone().map(|one| one.weight).sum();
        Reliability {
            predicted: members.clone().map(|one| one.weight * one.probability).sum::<f64>() / weight,
            observed: members.clone().map(|one| one.weight * f64::from(one.came_true)).sum::<f64>() / weight,
            subjects: members.len(),
        }
    });
    bins.collect()
}
