//! Where on the plate the spectra lie. The regions are broad, since classes in alternate rows are a good layout.

use super::factor::{Factor, FactorKind, Identity};
use crate::dataset::Cohort;
use crate::math::grouping::set_of;
use crate::read::Well;

/// With the wells of fewer spectra than this, the test would be of whose position is known.
const LEAST_KNOWN: f64 = 0.9;

/// The rows and the columns that are in use, in rising order.
pub struct Regions {
    rows: Vec<u8>,
    columns: Vec<u8>,
}

/// `well` takes a position in the dataset.
pub fn factors(cohort: &Cohort, well: &dyn Fn(usize) -> Option<Well>) -> Vec<Factor> {
    let in_use = cohort.subjects.iter().flat_map(|subject| subject.measurements.iter().copied());
    let wells: Vec<Well> = in_use.clone().filter_map(well).collect();
    if (wells.len() as f64) < LEAST_KNOWN * in_use.count() as f64 {
        return Vec::new();
    }
    let regions = Regions::of(&wells);
    let by_region = |name: &str, region: fn(&Regions, Well) -> &'static str| {
        let identity = Identity::of_condition(FactorKind::Position, name);
        Factor::of_categories(identity, cohort, &|index| Some(region(&regions, well(index)?).into()))
    };
    let quarter = by_region("position on the plate", Regions::quarter);
    let edge = by_region("position at the plate's edge", Regions::ring);
    quarter.into_iter().chain(edge).collect()
}

impl Regions {
    pub fn of(wells: &[Well]) -> Self {
        Self {
            rows: Vec::from_iter(set_of(wells.iter().map(|well| well.row))),
            columns: Vec::from_iter(set_of(wells.iter().map(|well| well.column))),
        }
    }

    /// Of one of the wells.
    pub fn quarter(&self, well: Well) -> &'static str {
        let is_upper = well.row < self.rows[self.rows.len() / 2];
        let is_left = well.column < self.columns[self.columns.len() / 2];
        match (is_upper, is_left) {
            (true, true) => "upper left",
            (true, false) => "upper right",
            (false, true) => "lower left",
            (false, false) => "lower right",
        }
    }

    pub fn ring(&self, well: Well) -> &'static str {
        let is_outermost = |lines: &[u8], line: u8| lines.first() == Some(&line) || lines.last() == Some(&line);
        let is_edge = is_outermost(&self.rows, well.row) || is_outermost(&self.columns, well.column);
        if is_edge { "edge" } else { "inside" }
    }
}
