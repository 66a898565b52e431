//! Whether a new spectrum covers enough of a model's m/z range, or a table's row enough of its columns.

use super::Model;
use crate::error::Refusal;
use crate::features::ColumnKind;
use crate::math::{grouping::set_of, stats};
use crate::prepare::{TableMatch, admit};
use crate::read::look;
use crate::spectrum::{Axis, ColumnNames, MzRange, PeakWidths, Signal, TableRow, Trace};

/// The share of a model's points that a spectrum may lack at its ends, if they hold no marker.
const SLIVER: f64 = 0.05;
/// A model on all peaks has one at every end, so it can spare less.
const SLIVER_OF_ALL_PEAKS: f64 = 0.02;
/// A marker's baseline needs this much around it.
const MARGIN: PeakWidths = PeakWidths(2.0);
/// Of a model on all peaks, these strongest ones are needed as markers are.
const LEADING_PEAKS: usize = 10;
/// Fewer do not show whether they lie evenly.
const FEWEST_POINTS: usize = 8;

impl Model {
    /// The signal, filled in where it only lacks what the model can spare. The preparation refuses the rest.
    pub fn completed(&self, signal: &Signal) -> Result<Signal, Refusal> {
        let columns = &self.pipeline.columns;
        if let Some((wanted, row)) = self.as_table_row(signal) {
            return self.completed_row(wanted, &row).map(Signal::TableRow);
        }
        if let Some(recast) = self.as_its_own_kind(signal) {
            return self.completed(&recast);
        }
        let Some((trace, grid)) = signal.profile().zip(columns.grid()) else { return Ok(signal.clone()) };
        let covered = trace.axis.range();
        let Err(refusal) = admit(columns, signal) else {
            return self.check_markers(covered, 0).map(|()| signal.clone());
        };
        let missing = 1.0 - grid.axis.between(covered.low, covered.high).len() as f64 / grid.axis.len() as f64;
        if missing > if self.method.is_sparse { SLIVER } else { SLIVER_OF_ALL_PEAKS } {
            return Err(refusal);
        }
        self.check_markers(covered, grid.points(MARGIN))?;
        Ok(Signal::Profile(continued(trace, grid.axis.range())))
    }

    /// A table's values may be judged otherwise than those of training were. Points that lie evenly can be a profile.
    fn as_its_own_kind(&self, signal: &Signal) -> Option<Signal> {
        let lies_evenly = |trace: &Trace| trace.axis.len() >= FEWEST_POINTS && !look::is_uneven(trace.axis.mz());
        match (&self.pipeline.columns.kind, signal) {
            (ColumnKind::Points(_), Signal::TableRow(_) | Signal::Peaks(_)) => {
                signal.to_trace().filter(lies_evenly).map(Signal::Profile)
            }
            (ColumnKind::Bins(_), Signal::TableRow(_)) => signal.to_trace().map(Signal::Peaks),
            _ => None,
        }
    }

    /// The model's columns beside the signal as a row of a table, if the model is of a table and the signal can be.
    pub fn as_table_row(&self, signal: &Signal) -> Option<(&ColumnNames, TableRow)> {
        let ColumnKind::Named(wanted) = &self.pipeline.columns.kind else { return None };
        match signal {
            Signal::TableRow(row) => Some((wanted, row.clone())),
            // The model's own columns may have been read as a profile, or as a list.
            Signal::Profile(trace) | Signal::Peaks(trace) if trace.axis.len() <= wanted.names().len() => {
                let row = trace.to_row();
                let are_its_own = set_of(row.columns.names()).is_subset(&set_of(wanted.names()));
                are_its_own.then_some((wanted, row))
            }
            _ => None,
        }
    }

    /// A column that can be spared gets its mean in training, which speaks for no class.
    fn completed_row(&self, wanted: &ColumnNames, row: &TableRow) -> Result<TableRow, Refusal> {
        if row.columns == *wanted {
            return Ok(row.clone());
        }
        let found = TableMatch::of(wanted, &row.columns);
        let missing = found.missing();
        let typical = self.typical_row();
        let needed = if typical.is_empty() { missing } else { self.needed_among(&missing, &typical) };
        if !needed.is_empty() {
            return Err(found.refusal(&needed));
        }
        let values = found.columns.iter().enumerate().map(|(own, given)| match given {
            Some(column) => row.values[*column],
            None => typical[own],
        });
        Ok(TableRow { columns: wanted.clone(), values: values.collect() })
    }

    /// As it is read. Empty if the model does not know it.
    fn typical_row(&self) -> Vec<f32> {
        if self.precedent.typical_row.is_empty() && self.pipeline.does_nothing() {
            return self.novelty.mean_of_classes();
        }
        self.precedent.typical_row.clone()
    }

    /// Those of the rising `missing` columns that the model cannot do without.
    fn needed_among(&self, missing: &[usize], typical: &[f32]) -> Vec<usize> {
        let is_missing = |column: &usize| missing.binary_search(column).is_ok();
        let positions = self.classifier.positions();
        let strengths = self.classifier.strengths(self.classes.len());
        let lost_strength =
            share_lost(positions.iter().zip(&strengths).map(|(column, &one)| (one, is_missing(column))));
        let needs_all = self.method.is_sparse || lost_strength > SLIVER_OF_ALL_PEAKS;
        let leading =
            stats::descending(&strengths).into_iter().take(if needs_all { usize::MAX } else { LEADING_PEAKS });
        let needed: Vec<usize> = leading.map(|marker| positions[marker]).filter(is_missing).collect();

        // Normalising goes by the whole row.
        let lost_total =
            share_lost(typical.iter().zip(0..).map(|(value, column)| (value.abs().into(), is_missing(&column))));
        let spoils_preparation = self.pipeline.normalises() && lost_total > SLIVER;
        if needed.is_empty() && spoils_preparation { missing.to_vec() } else { needed }
    }

    fn check_markers(&self, covered: MzRange, margin: usize) -> Result<(), Refusal> {
        let mz = self.pipeline.columns.places().mz();
        let missed = self.classifier.markers.iter().filter(|_| self.method.is_sparse).find(|marker| {
            let ends = [marker.position.saturating_sub(margin), (marker.position + margin).min(mz.len() - 1)];
            !ends.iter().all(|&end| covered.contains(mz[end]))
        });
        match missed {
            Some(marker) => {
                Err(Refusal::MissesMarker { first: covered.low, last: covered.high, marker: mz[marker.position] })
            }
            None => Ok(()),
        }
    }
}

/// Of amounts, each with whether it is lost.
fn share_lost(amounts: impl Iterator<Item = (f64, bool)>) -> f64 {
    let mut lost = 0.0;
    let mut total = 0.0;
    for (amount, is_lost) in amounts {
        total += amount;
        lost += if is_lost { amount } else { 0.0 };
    }
    if total > 0.0 { lost / total } else { 0.0 }
}

fn continued(trace: &Trace, wanted: MzRange) -> Trace {
    let mut mz = trace.axis.mz().to_vec();
    let mut values = trace.values.to_vec();
    if wanted.low < mz[0] {
        mz.insert(0, wanted.low);
        values.insert(0, values[0]);
    }
    if wanted.high > mz[mz.len() - 1] {
        mz.push(wanted.high);
        values.push(values[values.len() - 1]);
    }
    Trace::new(Axis::new(mz), values)
}
