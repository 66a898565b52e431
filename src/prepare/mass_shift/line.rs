//! The shift as a line over m/z.

use crate::math::stats;
use crate::spectrum::MzRange;

/// Fewer matches give no shift, and fewer than twice as many no slope.
const FEWEST_MATCHES: usize = 3;

/// A peak beside the landmark that it is taken for.
#[derive(Clone, Copy)]
pub struct Match {
    pub landmark: f64,
    pub offset_ppm: f64,
}

#[derive(Clone, Copy)]
pub struct Line {
    intercept: f64,
    slope: f64,
    /// Beyond this the line would be a guess, so it levels off.
    range: MzRange,
}

impl Line {
    pub fn level(offset_ppm: f64) -> Self {
        Self { intercept: offset_ppm, slope: 0.0, range: MzRange::default() }
    }

    /// `low` lies at the lower m/z.
    pub fn between(low: Match, high: Match) -> Self {
        let slope = slope(low, high);
        let range = MzRange { low: low.landmark, high: high.landmark };
        Self { intercept: low.offset_ppm - slope * low.landmark, slope, range }
    }

    /// Theil's line through matches of rising m/z, which a few wrong ones do not move.
    pub fn through(matches: &[Match]) -> Option<Self> {
        if matches.len() < FEWEST_MATCHES {
            return None;
        }
        let (lower, upper) = matches.split_at(matches.len() / 2);
        let slopes = lower.iter().zip(upper).map(|(&low, &high)| slope(low, high));
        let slope = if lower.len() >= FEWEST_MATCHES { stats::median(slopes) } else { 0.0 };
        let intercept = stats::median(matches.iter().map(|one| one.offset_ppm - slope * one.landmark));
        let range = MzRange { low: matches[0].landmark, high: matches[matches.len() - 1].landmark };
        Some(Self { intercept, slope, range })
    }

    /// Going on for as far again at each end before it levels off.
    pub fn extended(self) -> Self {
        let MzRange { low, high } = self.range;
        let span = high - low;
        Self { range: MzRange { low: low - span, high: high + span }, ..self }
    }

    pub fn offset_at(&self, mz: f64) -> f64 {
        self.intercept + self.slope * mz.max(self.range.low).min(self.range.high)
    }

    /// Where `mz` would lie without the shift.
    pub fn undo(&self, mz: f64) -> f64 {
        mz * (1.0 - 1e-6 * self.offset_at(mz))
    }
}

fn slope(low: Match, high: Match) -> f64 {
    (high.offset_ppm - low.offset_ppm) / (high.landmark - low.landmark).max(1e-9)
}
