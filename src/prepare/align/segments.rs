//! PAFFT and RAFFT (Wong, Durante and Cartwright 2005): each segment moves by the lag of greatest cross-correlation.

use super::pair::{Knots, Pair};
use crate::math::{convolve, stats};
use crate::spectrum::PeakWidths;
use std::ops::Range;

/// A segment of noise has a best lag too, but is still unlike the target there.
const LEAST_CORRELATION: f64 = 0.6;

impl Pair<'_> {
    fn segment_length(&self) -> usize {
        self.grid.points(PeakWidths(25.0)).max(4 * self.reach(self.row.len() - 1))
    }

    /// Cuts where the target is lowest, so that no peak is torn.
    fn valley(&self, within: Range<usize>) -> usize {
        let start = within.start;
        within.fold(start, |best, i| if self.target[i] < self.target[best] { i } else { best })
    }

    /// To a fraction of a point, near `around`. `None` if the segment holds nothing that matches.
    fn lag(&self, segment: Range<usize>, around: f64) -> Option<f64> {
        let (reach, base) = (self.reach(segment.end - 1), around.round() as isize);
        let moved = |by: isize| -> Vec<f32> {
            segment.clone().map(|i| self.row[i.saturating_add_signed(by).min(self.row.len() - 1)]).collect()
        };
        let target = &self.target[segment.clone()];
        let by_lag = convolve::cross_correlation(&moved(base), target, reach);
        let best = stats::argmax(&by_lag);
        let (&left, &right) = (by_lag.get(best.checked_sub(1)?)?, by_lag.get(best + 1)?);
        let whole = base + best as isize - reach as isize;
        let fraction = 0.5 * (left - right) / (left - 2.0 * by_lag[best] + right).min(-1e-300);
        (whole.unsigned_abs() <= reach && stats::correlation(&moved(whole), target) > LEAST_CORRELATION)
            .then_some(whole as f64 + fraction)
    }
}

pub fn fixed(pair: &Pair) -> Knots {
    let (length, size) = (pair.row.len(), pair.segment_length());
    let (mut knots, mut start, mut lag) = (Vec::new(), 0, pair.lag(0..length, 0.0).unwrap_or(0.0));
    while start < length {
        let end =
            if start + 2 * size > length { length } else { pair.valley(start + size * 3 / 4..start + size * 5 / 4) };
        lag = pair.lag(start..end, lag).unwrap_or(lag);
        knots.extend([(start, lag), (end - 1, lag)]);
        start = end;
    }
    knots
}

pub fn recursive(pair: &Pair) -> Knots {
    fn split(pair: &Pair, segment: Range<usize>, inherited: f64, knots: &mut Knots) {
        let (lag, length) = (pair.lag(segment.clone(), inherited).unwrap_or(inherited), segment.len());
        if length < pair.segment_length() {
            return knots.extend([(segment.start, lag), (segment.end - 1, lag)]);
        }
        let cut = pair.valley(segment.start + length / 3..segment.end - length / 3);
        split(pair, segment.start..cut, lag, knots);
        split(pair, cut..segment.end, lag, knots);
    }
    let mut knots = Vec::new();
    split(pair, 0..pair.row.len(), 0.0, &mut knots);
    knots
}
