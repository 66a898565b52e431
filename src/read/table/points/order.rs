//! Puts the points of one spectrum in order, unless their order shows that they are not one spectrum.

use crate::error::{Result, fail};
use crate::math::stats;
use crate::read::look;
use crate::read::shape::Ordered;

/// Where this share of the points repeats an m/z, it is no matter of rounding or of a doubled row.
const MOST_REPEATS: f64 = 0.2;
/// A list in no order has runs of two or three rising peaks. Runs of this length on average are lists of their own.
const SHORTEST_LIST: usize = 5;
/// A run that starts again below this share of the range that has been covered is another spectrum, and no swap.
const RESTART: f64 = 0.25;
/// In daltons. Points that lie further apart are peaks, however evenly.
const WIDEST_STEP_OF_A_PROFILE: f64 = 20.0;
const WAY_OUT: &str = "Keep one spectrum to a file, or add a column that names the spectrum of each row.";

/// `may_be_shuffled` allows even a profile to come in any order.
pub fn ordered(mz: Vec<f64>, values: Vec<f32>, may_be_shuffled: bool) -> Result<(Ordered, Vec<f32>)> {
    if mz.is_sorted() || mz.iter().rev().is_sorted() {
        refuse_repeats(&mz, &values)?;
        return Ok((Ordered::new(mz)?, values));
    }
    let (rising, sorted_values): (Vec<f64>, Vec<f32>) =
        stats::ascending(&mz).into_iter().map(|point| (mz[point], values[point])).unzip();
    refuse_restarts(&mz)?;
    refuse_repeats(&rising, &[])?;
    let axis = Ordered::new(rising)?;
    let usual_step = (axis.axis.range().high - axis.axis.range().low) / values.len() as f64;
    if may_be_shuffled
        || usual_step > WIDEST_STEP_OF_A_PROFILE
        || look::is_peak_list(axis.axis.mz(), axis.is_uneven(), &sorted_values)
    {
        Ok((axis, sorted_values))
    } else {
        // A profile is never written so. This names the point at which it is spoilt.
        Ok((Ordered::new(mz)?, values))
    }
}

pub fn has_many_repeats(sorted: &[f64]) -> bool {
    let repeats = sorted.windows(2).filter(|pair| pair[0] == pair[1]).count();
    repeats >= 2 && repeats as f64 > MOST_REPEATS * sorted.len() as f64
}

/// A profile's m/z may have been rounded, and then its `values` still run smoothly.
fn refuse_repeats(sorted: &[f64], values: &[f32]) -> Result<()> {
    let is_rounded = || !look::is_uneven(&without_repeats(sorted)) && look::are_profiles(false, &[values]);
    if has_many_repeats(sorted) && !is_rounded() {
        let repeated = sorted.windows(2).find(|pair| pair[0] == pair[1]).map_or(0.0, |pair| pair[0]);
        fail!("it holds the same m/z several times, such as {repeated}, so it is not one spectrum. {WAY_OUT}");
    }
    Ok(())
}

fn without_repeats(sorted: &[f64]) -> Vec<f64> {
    let mut distinct = sorted.to_vec();
    distinct.dedup();
    distinct
}

fn refuse_restarts(mz: &[f64]) -> Result<()> {
    let runs: Vec<&[f64]> = mz.chunk_by(|before, after| after >= before).collect();
    let starts_again = |pair: &[&[f64]]| {
        let (first, last) = (pair[0][0], pair[0][pair[0].len() - 1]);
        let are_lists = pair.iter().all(|run| run.len() >= SHORTEST_LIST);
        are_lists && pair[1][0] < first + RESTART * (last - first) && pair[1][1] < last - RESTART * (last - first)
    };
    if let Some(run) = runs.windows(2).position(starts_again).filter(|_| mz.len() >= SHORTEST_LIST * runs.len()) {
        let point = 1 + runs[..=run].iter().map(|run| run.len()).sum::<usize>();
        fail!(
            "its m/z values are out of order, and start again at point {point}, as those of several spectra do. {WAY_OUT}"
        );
    }
    Ok(())
}
