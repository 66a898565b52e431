//! Where on the plate the spectra lie. The regions are broad, since classes in alternate rows are a good layout.

use super::factor::{Factor, FactorKind, Identity};
use crate::dataset::Dataset;
use crate::math::grouping::set_of;
use crate::read::Well;

/// The rows and the columns that are in use, in rising order.
struct Layout {
    rows: Vec<u8>,
    columns: Vec<u8>,
}

pub fn factors(Dataset { measurements, cohort, .. }: &Dataset) -> Vec<Factor> {
    let wells: Vec<Option<Well>> = measurements.iter().map(|one| one.well().filter(|_| one.included)).collect();
    let in_use = measurements.iter().filter(|one| one.included).count();
    // Otherwise the test would be of whose position is known.
    if 10 * wells.iter().flatten().count() < 9 * in_use {
        return Vec::new();
    }
    let layout = Layout {
        rows: Vec::from_iter(set_of(wells.iter().flatten().map(|well| well.row))),
        columns: Vec::from_iter(set_of(wells.iter().flatten().map(|well| well.column))),
    };
    let called = |name: &str| Identity::of_condition(FactorKind::Position, name);
    let quarter =
        Factor::of_categories(called("position on the plate"), cohort, &|index| Some(layout.quarter(wells[index]?)));
    let edge = Factor::of_categories(called("position at the plate's edge"), cohort, &|index| {
        Some(layout.ring(wells[index]?))
    });
    quarter.into_iter().chain(edge).collect()
}

impl Layout {
    fn quarter(&self, well: Well) -> String {
        let is_upper = well.row < self.rows[self.rows.len() / 2];
        let is_left = well.column < self.columns[self.columns.len() / 2];
        format!("{} {}", if is_upper { "upper" } else { "lower" }, if is_left { "left" } else { "right" })
    }

    fn ring(&self, well: Well) -> String {
        let is_outermost = |lines: &[u8], line: u8| lines.first() == Some(&line) || lines.last() == Some(&line);
        let is_edge = is_outermost(&self.rows, well.row) || is_outermost(&self.columns, well.column);
        if is_edge { "edge" } else { "inside" }.into()
    }
}
