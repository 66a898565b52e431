//! What was read, and what became of it.

use super::Session;
use crate::read::Problem;
use crate::spectrum::Kind;
use crate::study::{Entry, Flag, Row};
use serde::Serialize;

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct SpectrumRow {
    pub key: String,
    pub name: String,
    pub source: String,
    pub index: usize,
    pub format: String,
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

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Inspection {
    pub spectra: Vec<SpectrumRow>,
    pub problems: Vec<Problem>,
}

impl Session {
    pub fn inspect(&self) -> Inspection {
        let describe = |(entry, row): (&Entry, &Row)| {
            let (origin, labels, axis) = (entry.origin.clone(), row.labels.clone(), &entry.trace.axis);
            SpectrumRow {
                key: entry.key(),
                name: origin.name,
                source: origin.source,
                index: origin.index,
                format: origin.format,
                kind: origin.kind,
                calibration: origin.calibration,
                date: origin.date,
                points: entry.summary.points,
                first_mz: axis.mz_at(0),
                last_mz: axis.mz_at(axis.len().saturating_sub(1)),
                total_intensity: entry.summary.total,
                mz_at_max: entry.summary.mz_at_max,
                class: labels.class,
                subject: labels.subject,
                batch: labels.batch,
                included: row.included,
                can_include: row.can_include,
                flags: row.flags.clone(),
            }
        };
        let spectra = self.study.entries.iter().zip(&self.study.roster.rows).map(describe).collect();
        Inspection { spectra, problems: self.study.all_problems().cloned().collect() }
    }
}
