//! Tells a spectrum that is clipped or has a blank stretch. Its pattern can look right while its markers are wrong.

use crate::error::{Result, fail};
use crate::math::{stats, vector};
use crate::prepare::Grid;
use crate::spectrum::Trace;
use serde::{Deserialize, Serialize};

/// Both are in peak widths, within the model's range.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Damage {
    /// The longest stretch in which the intensity does not change, or is not given.
    blank: f64,
    /// All that lies at the greatest intensity.
    clipped: f64,
}

impl Damage {
    /// What is accepted goes by the training spectra, since some instruments always clip or write runs of zeros.
    pub fn accepted(traces: &[&Trace], grid: &Grid) -> Self {
        let found: Vec<Self> = stats::spread_over(traces.len(), 60).map(|i| Self::of(traces[i], grid).0).collect();
        let usual = |measure: fn(&Self) -> f64| stats::quantile(found.iter().map(measure), 0.98);
        Self { blank: 2.0 * usual(|one| one.blank) + 8.0, clipped: 2.0 * usual(|one| one.clipped) + 2.0 }
    }

    /// With the m/z at which the blank stretch starts and ends.
    fn of(trace: &Trace, grid: &Grid) -> (Self, (f64, f64)) {
        let (low, high) = grid.axis.range().unwrap_or_default();
        let inside = trace.axis.between(low, high);
        if grid.axis.is_table() || inside.is_empty() {
            return Default::default();
        }
        let ceiling = vector::bounds(&trace.values[inside.clone()]).1;
        let (mz, wanted, values) = (trace.axis.mz(), grid.axis.mz(), &trace.values);
        // Places count the grid's points, so that the spectrum's own spacing does not matter.
        let (mut place, mut start, mut longest, mut clipped) = (0, (0, low), (0, (low, low)), 0);
        for i in inside.start.max(1)..(inside.end + 1).min(mz.len()) {
            let before = place;
            place += wanted[place..].iter().take_while(|&&at| at < mz[i]).count();
            if place - start.0 > longest.0 {
                longest = (place - start.0, (start.1, mz[i]));
            }
            if values[i] != values[i - 1] {
                start = (place, mz[i]);
            } else if values[i] == ceiling {
                clipped += place - before;
            }
        }
        (Self { blank: longest.0 as f64 / grid.peak_width, clipped: clipped as f64 / grid.peak_width }, longest.1)
    }

    pub fn check(&self, trace: &Trace, grid: &Grid) -> Result<()> {
        let (found, (from, to)) = Self::of(trace, grid);
        if found.clipped > self.clipped {
            fail!(
                "its peaks are cut off at the top, far more than in the training data. The detector may have been saturated; measure it again."
            );
        }
        if found.blank > self.blank {
            fail!(
                "it is constant or has no points from m/z {from:.0} to {to:.0}, unlike the training data. Measure and export the whole range."
            );
        }
        Ok(())
    }
}
