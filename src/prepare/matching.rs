//! Finds a model's columns in another table: by name, or by m/z where the peaks were binned anew.

use crate::error::Refusal;
use crate::math::{grouping::map_of, stats};
use crate::spectrum::{ColumnNames, NumberedName, TableRow};

/// A column that is further off is another peak, even on a linear instrument.
pub const MATCHING_PPM: f64 = 1000.0;

pub fn by_name_or_mass(wanted: &ColumnNames, row: &TableRow) -> Result<Vec<f32>, Refusal> {
    if row.columns == *wanted {
        return Ok(row.values.to_vec());
    }
    let present = map_of(row.columns.names().iter().zip(0..));
    let mut columns: Vec<Option<usize>> = wanted.names().iter().map(|name| present.get(name).copied()).collect();
    if columns.contains(&None) {
        let own = Masses::of(wanted);
        let others = Masses::of(&row.columns);
        for &(mz, column) in &own.0 {
            // Each must be the other's nearest, so that no column serves twice.
            let partner =
                others.nearest(mz).filter(|&(other, _)| own.nearest(other).is_some_and(|back| back.1 == column));
            columns[column] = columns[column].or(partner.map(|(_, other)| other));
        }
    }
    let missing = wanted.names().iter().zip(&columns).filter(|(_, found)| found.is_none());
    let missing: Vec<String> = missing.map(|(name, _)| name.clone()).collect();
    if !missing.is_empty() {
        return Err(Refusal::LacksColumns { missing });
    }
    Ok(columns.into_iter().flatten().map(|column| row.values[column]).collect())
}

/// Rising m/z values, each with its column.
struct Masses(Vec<(f64, usize)>);

impl Masses {
    fn of(columns: &ColumnNames) -> Self {
        let named = columns.names().iter().zip(0..);
        let mut masses: Vec<(f64, usize)> =
            named.filter_map(|(name, column)| Some((NumberedName::mass_in(name)?, column))).collect();
        stats::sort_by(&mut masses, |a, b| a.0.total_cmp(&b.0));
        Self(masses)
    }

    fn nearest(&self, mz: f64) -> Option<(f64, usize)> {
        let above = self.0.partition_point(|other| other.0 < mz);
        let neighbours = self.0[above.saturating_sub(1)..(above + 1).min(self.0.len())].iter().copied();
        neighbours
            .min_by(|a, b| (a.0 - mz).abs().total_cmp(&(b.0 - mz).abs()))
            .filter(|other| (other.0 - mz).abs() <= 1e-6 * MATCHING_PPM * mz)
    }
}
