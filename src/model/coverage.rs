//! Whether a new spectrum covers enough of a model's m/z range.

use super::Model;
use crate::error::Refusal;
use crate::prepare::admit;
use crate::spectrum::{Axis, MzRange, PeakWidths, Signal, Trace};

/// The share of a model's points that a spectrum may lack at its ends, if they hold no marker.
const SLIVER: f64 = 0.05;
/// A model on all peaks has one at every end, so it can spare less.
const SLIVER_OF_ALL_PEAKS: f64 = 0.02;
/// A marker's baseline needs this much around it.
const MARGIN: PeakWidths = PeakWidths(2.0);

impl Model {
    /// The signal, continued level to the ends of the range if it only lacks a sliver. The preparation refuses the rest.
    pub fn completed(&self, signal: &Signal) -> Result<Signal, Refusal> {
        let columns = &self.pipeline.columns;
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
