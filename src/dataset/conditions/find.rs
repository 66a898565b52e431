//! Gathers every condition that varies within a study. Each is found on its own, so none can hide another.

use super::condition::{Condition, ConditionKind};
use super::position;
use crate::dataset::cohort::Cohort;
use crate::dataset::measurement::Measurement;
use crate::math::grouping::set_of;
use crate::math::stats;
use crate::spectrum::{INSTRUMENT, WELL};
use crate::wording::quoted;

struct Finder<'a> {
    measurements: &'a [Measurement],
    cohort: &'a Cohort,
}

/// The most telling names come first.
pub fn find_conditions(measurements: &[Measurement], cohort: &Cohort) -> Vec<Condition> {
    let finder = Finder { measurements, cohort };
    let mut found = Vec::new();
    found.extend(finder.condition(ConditionKind::Batch, "batch", &|one| one.labels.batch.clone()));
    found.extend(finder.condition(ConditionKind::Date, "date of measurement", &|one| one.origin().date.clone()));
    found.extend(finder.sheet_columns());
    found.extend(finder.runs());
    found.extend(finder.instrument_and_settings());
    found.retain(|condition| condition.kind == ConditionKind::Batch || condition.groups_subjects());
    found.extend(combination(&found));
    found.extend(position::conditions(measurements, cohort));
    found
}

impl Finder<'_> {
    fn condition(
        &self,
        kind: ConditionKind,
        name: &str,
        value: &dyn Fn(&Measurement) -> Option<String>,
    ) -> Option<Condition> {
        Condition::of(kind, name, self.cohort, &|index| value(&self.measurements[index]))
    }

    fn included(&self) -> impl Iterator<Item = &Measurement> {
        self.measurements.iter().filter(|measurement| measurement.included)
    }

    fn sheet_columns(&self) -> Vec<Condition> {
        let headings = set_of(self.included().flat_map(|one| one.labels.conditions.keys()));
        let conditions = headings.into_iter().filter(|heading| *heading != WELL).filter_map(|heading| {
            let name = format!("column {}", quoted(heading));
            self.condition(ConditionKind::Column, &name, &|one| one.labels.conditions.get(heading).cloned())
        });
        conditions.collect()
    }

    fn instrument_and_settings(&self) -> Vec<Condition> {
        let names = set_of(self.included().flat_map(|one| one.origin().conditions.keys()));
        let conditions = names.into_iter().filter(|name| *name != WELL).filter_map(|name| {
            let kind = if name == INSTRUMENT { ConditionKind::Instrument } else { ConditionKind::Setting };
            self.condition(kind, name, &|one| one.origin().conditions.get(name).cloned())
        });
        conditions.collect()
    }

    fn runs(&self) -> Option<Condition> {
        let axis = |one: &Measurement| Some(one.signal().profile()?.axis.id().to_string());
        let runs = self.condition(ConditionKind::Run, "run (one calibration of the m/z axis)", &axis)?;
        if runs.groups_subjects() { Some(runs.numbered("run")) } else { self.axis_starts() }
    }

    /// Where each spectrum has its own calibration, those of one run still start at nearly the same m/z.
    fn axis_starts(&self) -> Option<Condition> {
        let starts: Vec<f64> = self.included().filter_map(axis_start).collect();
        let quartiles = [0.25, 0.5, 0.75].map(|share| stats::quantile(starts.iter().copied(), share));
        self.condition(ConditionKind::Setting, "calibration (where the m/z axis starts)", &|one| {
            let start = axis_start(one)?;
            let quarter = quartiles.partition_point(|&limit| limit < start);
            Some(["lowest quarter", "second quarter", "third quarter", "highest quarter"][quarter].into())
        })
    }
}

fn axis_start(measurement: &Measurement) -> Option<f64> {
    Some(measurement.signal().profile()?.axis.range().low)
}

/// Classes can be even over the plates and over the days, and still never share a plate on one day.
fn combination(found: &[Condition]) -> Option<Condition> {
    let parts: Vec<&Condition> = found.iter().filter(|condition| condition.kind != ConditionKind::Setting).collect();
    let together = Condition::combined(&parts)?;
    let is_new = !parts.iter().any(|part| part.groups_alike(&together));
    (is_new && together.groups_subjects()).then_some(together)
}
