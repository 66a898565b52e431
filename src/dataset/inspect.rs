//! What was read, and what became of it.

use super::Dataset;
use crate::read::Problem;
use crate::read::table::TableReading;
use crate::recordings::{Flag, Measurement};
use crate::samples::{Column, ColumnType};
use crate::spectrum::{Format, Kind, Signal};
use serde::Serialize;

const FIRST_VALUES: usize = 6;

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct SpectrumRow {
    pub key: String,
    pub name: String,
    pub source: String,
    pub index: usize,
    pub format: Format,
    pub kind: Kind,
    pub calibration: Option<String>,
    pub date: Option<String>,
    pub points: usize,
    pub first_mz: Option<f64>,
    pub last_mz: Option<f64>,
    pub total_intensity: f64,
    pub mz_at_max: Option<f64>,
    pub class: Option<String>,
    pub subject: Option<String>,
    pub batch: Option<String>,
    pub included: bool,
    pub can_include: bool,
    pub flags: Vec<Flag>,
}

/// As `inspect --json` prints it.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Inspection {
    pub spectra: Vec<SpectrumRow>,
    pub problems: Vec<Problem>,
    pub tables: Vec<TableReading>,
    pub columns: Vec<ColumnSummary>,
}

/// A column of the table of samples.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ColumnSummary {
    pub name: String,
    pub source: String,
    #[serde(rename = "type")]
    pub kind: ColumnType,
    /// The number of distinct values, and of spectra that have none.
    pub values: usize,
    pub missing: usize,
    /// In their order.
    pub first_values: Vec<String>,
}

impl ColumnSummary {
    fn of(column: &Column) -> Self {
        Self {
            name: column.name.clone(),
            source: column.source_in_words(),
            kind: column.kind,
            values: column.levels.len(),
            missing: column.level_of.iter().filter(|level| level.is_none()).count(),
            first_values: column.levels.iter().take(FIRST_VALUES).map(|level| level.shown().into()).collect(),
        }
    }
}

impl Inspection {
    pub fn of(dataset: &Dataset) -> Self {
        Self {
            spectra: dataset.measurements.iter().map(SpectrumRow::of).collect(),
            problems: dataset.problems().cloned().collect(),
            tables: dataset.files.readings.clone(),
            columns: dataset.samples.columns.iter().map(ColumnSummary::of).collect(),
        }
    }
}

#[cfg(any(test, target_arch = "wasm32"))]
impl Inspection {
    /// In the page, having no class is no fault.
    pub fn for_page(dataset: &std::sync::Arc<Dataset>) -> Self {
        let mut inspection = Self::of(dataset);
        // The question asks for those choices, with their controls.
        inspection.problems.retain(|problem| dataset.label_source.choices().all(|choice| choice != problem));
        let explored = dataset.for_exploring();
        for (row, measurement) in inspection.spectra.iter_mut().zip(&explored.measurements) {
            if row.class.is_none() {
                *row = SpectrumRow::of(measurement);
            }
        }
        inspection
    }
}

impl SpectrumRow {
    fn of(measurement: &Measurement) -> Self {
        let origin = measurement.origin().clone();
        let labels = measurement.labels.clone();
        let signal = measurement.signal();
        let summary = &measurement.recording.summary;
        Self {
            key: origin.key(),
            name: origin.name,
            source: origin.source,
            index: origin.index,
            format: origin.format,
            kind: analysed_as(origin.kind, signal),
            calibration: origin.calibration,
            date: origin.date,
            points: summary.points,
            first_mz: signal.mz_at(0),
            last_mz: signal.mz_at(signal.values().len().saturating_sub(1)),
            total_intensity: summary.total,
            mz_at_max: summary.mz_at_max,
            class: labels.class,
            subject: labels.subject,
            batch: labels.batch,
            included: measurement.included,
            can_include: measurement.can_include,
            flags: measurement.flags.clone(),
        }
    }
}

/// The kind that it was read as, unless that has been overruled.
fn analysed_as(read: Kind, signal: &Signal) -> Kind {
    let is_measurement = read.is_peak_list() || matches!(read, Kind::Profile | Kind::Features);
    match signal {
        _ if !is_measurement => read,
        Signal::Profile(_) => Kind::Profile,
        Signal::Peaks(_) if read.is_peak_list() => read,
        Signal::Peaks(_) => Kind::Centroid,
        Signal::TableRow(_) => Kind::Features,
    }
}
