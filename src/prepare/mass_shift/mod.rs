//! How far one set of m/z values lies off another: a shift in ppm that changes evenly with m/z.

mod line;
mod search;

pub use line::{Line, Match};
pub use search::{find_shift, find_shift_among};

pub fn ppm(mz: f64, reference: f64) -> f64 {
    1e6 * (mz - reference) / reference.abs().max(1e-9)
}

/// The positions of the values of `rising` within `reach` ppm of `mz`.
pub fn within(rising: &[f64], mz: f64, reach: f64) -> std::ops::Range<usize> {
    let reach = 1e-6 * reach * mz.abs();
    rising.partition_point(|&other| other < mz - reach)..rising.partition_point(|&other| other <= mz + reach)
}
