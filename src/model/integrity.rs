//! Tells a spectrum that is clipped or has a blank stretch. Its pattern can look right while its markers are wrong.

use crate::error::Refusal;
use crate::features::Grid;
use crate::math::{stats, vector};
use crate::spectrum::{MzRange, Trace};
use serde::{Deserialize, Serialize};

/// The limits are set on this many training spectra, since some instruments always clip or write runs of zeros.
const SAMPLE: usize = 60;
/// What nearly all of them show, which a new spectrum may exceed by the factor and the allowances.
const USUAL_QUANTILE: f64 = 0.98;
const FACTOR: f64 = 2.0;
const BLANK_ALLOWANCE: f64 = 8.0;
const CLIPPED_ALLOWANCE: f64 = 2.0;

/// The most that a spectrum may show, in peak widths within the model's range.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct IntegrityLimits {
    blank: f64,
    clipped: f64,
}

/// In peak widths.
#[derive(Default)]
struct Flaws {
    /// The longest stretch in which the intensity does not change, or is not given.
    blank: f64,
    blank_range: MzRange,
    /// All that lies at the greatest intensity.
    clipped: f64,
}

impl IntegrityLimits {
    pub fn fit(traces: &[&Trace], grid: Option<&Grid>) -> Self {
        let sample = stats::spread_over(traces.len(), SAMPLE);
        let flaws: Vec<Flaws> = sample.filter_map(|index| Some(Flaws::of(traces[index], grid?))).collect();
        Self {
            blank: FACTOR * stats::quantile(flaws.iter().map(|one| one.blank), USUAL_QUANTILE) + BLANK_ALLOWANCE,
            clipped: FACTOR * stats::quantile(flaws.iter().map(|one| one.clipped), USUAL_QUANTILE) + CLIPPED_ALLOWANCE,
        }
    }

    pub fn check(&self, trace: &Trace, grid: &Grid) -> Result<(), Refusal> {
        let flaws = Flaws::of(trace, grid);
        if flaws.clipped > self.clipped {
            return Err(Refusal::Clipped);
        }
        if flaws.blank > self.blank {
            return Err(Refusal::BlankStretch { from: flaws.blank_range.low, to: flaws.blank_range.high });
        }
        Ok(())
    }
}

impl Flaws {
    /// Lengths count the grid's points, so that the spectrum's own spacing does not matter.
    fn of(Trace { axis, values }: &Trace, grid: &Grid) -> Self {
        let range = grid.axis.range();
        let inside = axis.between(range.low, range.high);
        if inside.is_empty() {
            return Self::default();
        }
        let (_, ceiling) = vector::bounds(&values[inside.clone()]);
        // What lies before the spectrum's first point is a matter of its range.
        let mut grid_point = grid.axis.between(range.low, axis.range().low).end.saturating_sub(1);
        let mut level_since_point = grid_point;
        let mut level_since_mz = range.low;
        let mut longest_blank = 0;
        let mut blank_range = MzRange { low: range.low, high: range.low };
        let mut clipped = 0;
        for point in inside.start.max(1)..(inside.end + 1).min(axis.len()) {
            let mz = axis.mz()[point];
            let passed = grid.axis.mz()[grid_point..].iter().take_while(|&&grid_mz| grid_mz < mz).count();
            grid_point += passed;
            if grid_point - level_since_point > longest_blank {
                longest_blank = grid_point - level_since_point;
                blank_range = MzRange { low: level_since_mz, high: mz };
            }
            if values[point] != values[point - 1] {
                level_since_point = grid_point;
                level_since_mz = mz;
            } else if values[point] == ceiling {
                clipped += passed;
            }
        }
        Self { blank: longest_blank as f64 / grid.peak_width, blank_range, clipped: clipped as f64 / grid.peak_width }
    }
}
