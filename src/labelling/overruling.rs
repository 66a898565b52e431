//! The kind that each spectrum is analysed as, where that is not the kind it was read as.

use super::choices::Labelling;
use crate::math::grouping::set_of;
use crate::recordings::{Files, MeasurementKind};
use crate::spectrum::{Format, Signal, TableRow, Trace};
use std::collections::BTreeMap;

/// One for each recording.
pub fn signals(files: &Files, labelling: &Labelling) -> Vec<Signal> {
    let mut signals: Vec<Signal> = files.recordings.iter().map(|one| one.signal_as(labelling.assume_profile)).collect();
    match overruling_kind(files, labelling) {
        Some(kind) => recast(signals.iter_mut().collect(), kind),
        None => unite_tables(files, &mut signals),
    }
    signals
}

/// The kind that the user asks for, if nothing was read as that. Otherwise it only picks from a mix.
pub fn overruling_kind(files: &Files, labelling: &Labelling) -> Option<MeasurementKind> {
    let wanted = labelling.kind.filter(|&kind| kind != MeasurementKind::ReflectorProfiles)?;
    let mut read = files.recordings.iter().map(|one| kind_of(&one.signal_as(labelling.assume_profile)));
    let is_possible = wanted != MeasurementKind::TableRows || share_an_axis(files);
    (read.all(|kind| kind != wanted) && is_possible).then_some(wanted)
}

/// What the user could ask for instead. A file that says that it holds profiles leaves no doubt.
#[cfg(any(test, target_arch = "wasm32"))]
pub fn possible_kinds(files: &Files) -> Vec<MeasurementKind> {
    let is_judged = |one: &std::sync::Arc<crate::recordings::Recording>| {
        matches!(one.origin.format, Format::Text | Format::Xlsx | Format::Matrix) || one.origin.kind.is_peak_list()
    };
    let has_masses = files.recordings.first().is_some_and(|first| first.signal.to_trace().is_some());
    if files.is_simulated() || !has_masses || !files.recordings.iter().all(is_judged) {
        return Vec::new();
    }
    let has_rows = files.recordings.iter().any(|one| kind_of(&one.signal) == MeasurementKind::TableRows);
    let rows = (has_rows || share_an_axis(files)).then_some(MeasurementKind::TableRows);
    [MeasurementKind::Profiles, MeasurementKind::PeakLists].into_iter().chain(rows).collect()
}

fn share_an_axis(files: &Files) -> bool {
    set_of(files.recordings.iter().map(|one| one.signal.axis_id())).len() == 1
}

fn kind_of(signal: &Signal) -> MeasurementKind {
    match signal {
        Signal::Profile(_) => MeasurementKind::Profiles,
        Signal::Peaks(_) => MeasurementKind::PeakLists,
        Signal::TableRow(_) => MeasurementKind::TableRows,
    }
}

/// Each table is judged alone, and one of a few samples may be misjudged. On one axis, most of them are right.
fn unite_tables(files: &Files, signals: &mut [Signal]) {
    let mut axes = BTreeMap::<u64, Option<u64>>::new();
    let mut by_axis = BTreeMap::<u64, Vec<&mut Signal>>::new();
    let of_tables = signals.iter_mut().zip(&files.recordings).filter(|(_, one)| one.origin.format == Format::Matrix);
    for (signal, _) in of_tables {
        let axis = axes.entry(signal.axis_id()).or_insert_with(|| Some(signal.to_trace()?.axis.id()));
        if let Some(axis) = *axis {
            by_axis.entry(axis).or_default().push(signal);
        }
    }
    for signals in by_axis.into_values() {
        let profiles = signals.iter().filter(|signal| signal.profile().is_some()).count();
        let rows = signals.iter().filter(|signal| kind_of(signal) == MeasurementKind::TableRows).count();
        if profiles > 0 && rows > 0 {
            recast(signals, if profiles >= rows { MeasurementKind::Profiles } else { MeasurementKind::TableRows });
        }
    }
}

/// Those that shared an axis or their columns still do, so that it takes little memory.
fn recast(signals: Vec<&mut Signal>, kind: MeasurementKind) {
    let mut last_trace: Option<Trace> = None;
    let mut last_row: Option<(u64, TableRow)> = None;
    for signal in signals.into_iter().filter(|signal| kind_of(signal) != kind) {
        let Some(mut trace) = signal.to_trace() else { continue };
        if let Some(last) = last_trace.as_ref().filter(|last| last.axis == trace.axis) {
            trace.axis = last.axis.clone();
        }
        last_trace = Some(trace.clone());
        *signal = match kind {
            MeasurementKind::Profiles | MeasurementKind::ReflectorProfiles => Signal::Profile(trace),
            MeasurementKind::PeakLists => Signal::Peaks(trace),
            MeasurementKind::TableRows => {
                last_row.take_if(|(axis, _)| *axis != trace.axis.id());
                let (_, row) = last_row.get_or_insert_with(|| (trace.axis.id(), trace.to_row()));
                Signal::TableRow(TableRow { columns: row.columns.clone(), values: trace.values })
            }
        };
    }
}
