//! The numbers of one measurement.

use super::axis::Axis;
use super::names::ColumnNames;
use super::wire;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// Intensities on an m/z axis. Cheap to clone.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Trace {
    pub axis: Axis,
    #[serde(with = "wire::bulk")]
    pub values: Arc<[f32]>,
}

impl Trace {
    pub fn new(axis: Axis, values: impl Into<Arc<[f32]>>) -> Self {
        Self { axis, values: values.into() }
    }
}

/// One sample's values in a feature table. Its columns have names, and no neighbours.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct TableRow {
    pub columns: ColumnNames,
    #[serde(with = "wire::bulk")]
    pub values: Arc<[f32]>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Signal {
    Profile(Trace),
    TableRow(TableRow),
    /// Picked peaks, with nothing between them.
    Peaks(Trace),
}

impl Signal {
    pub fn values(&self) -> &[f32] {
        match self {
            Self::Profile(trace) | Self::Peaks(trace) => &trace.values,
            Self::TableRow(row) => &row.values,
        }
    }

    pub fn profile(&self) -> Option<&Trace> {
        match self {
            Self::Profile(trace) => Some(trace),
            Self::TableRow(_) | Self::Peaks(_) => None,
        }
    }

    pub fn peaks(&self) -> Option<&Trace> {
        match self {
            Self::Peaks(list) => Some(list),
            Self::Profile(_) | Self::TableRow(_) => None,
        }
    }

    pub fn is_along_mz(&self) -> bool {
        !matches!(self, Self::TableRow(row) if !row.columns.is_along_mz())
    }

    pub fn drawn_at(&self) -> &Axis {
        if let Self::TableRow(row) = self { row.columns.drawn_at() } else { self.places() }
    }

    /// Rising: the m/z, or the numbers of a table's columns.
    pub fn places(&self) -> &Axis {
        match self {
            Self::Profile(trace) | Self::Peaks(trace) => &trace.axis,
            Self::TableRow(row) => row.columns.places(),
        }
    }

    pub fn mz_at(&self, position: usize) -> Option<f64> {
        match self {
            Self::Profile(trace) | Self::Peaks(trace) => trace.axis.mz().get(position).copied(),
            Self::TableRow(row) => row.columns.mz_at(position),
        }
    }

    /// Equal for signals on the same axis, or with the same columns.
    pub fn axis_id(&self) -> u64 {
        match self {
            Self::Profile(trace) | Self::Peaks(trace) => trace.axis.id(),
            Self::TableRow(row) => row.columns.id(),
        }
    }
}
