//! The same numbers as another kind of measurement.

use super::{Axis, ColumnNames, Signal, TableRow, Trace};
use crate::math::stats;

impl Signal {
    /// Its values by rising m/z. `None` for a row whose columns are not all named by an m/z of their own.
    pub fn to_trace(&self) -> Option<Trace> {
        let row = match self {
            Self::Profile(trace) | Self::Peaks(trace) => return Some(trace.clone()),
            Self::TableRow(row) => row,
        };
        let masses: Vec<f64> = (0..row.values.len()).map(|column| row.columns.mz_at(column)).collect::<Option<_>>()?;
        let order = stats::ascending(&masses);
        let rising: Vec<f64> = order.iter().map(|&column| masses[column]).collect();
        let values: Vec<f32> = order.iter().map(|&column| row.values[column]).collect();
        (rising.len() >= 2 && rising.is_sorted_by(|a, b| a < b)).then(|| Trace::new(Axis::new(rising), values))
    }
}

impl Trace {
    pub fn to_row(&self) -> TableRow {
        let columns = ColumnNames::new(self.axis.mz().iter().map(f64::to_string).collect());
        TableRow { columns, values: self.values.clone() }
    }
}
