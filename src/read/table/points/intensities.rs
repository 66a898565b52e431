//! Which column holds the intensities. The user's word counts first, then a heading, then the values.

use super::Pick;
use super::columns::Columns;
use crate::math::stats;
use crate::read::table::heading::{Role, describes_samples};
use crate::read::table::reading::Use;
use crate::read::table::series::Series;

/// Heights differ from peak to peak far more than resolutions do: by this factor in the spread of their logarithms.
const HEIGHTS_SPREAD_MORE: f64 = 2.0;
/// The usual signal to noise stays under this, and is this many times smaller than the usual height.
const HIGHEST_USUAL_RATIO: f64 = 100.0;
const RATIOS_ARE_SMALLER: f64 = 5.0;

impl Columns<'_> {
    pub fn named_intensity(&self, mz: usize) -> Option<Pick> {
        if let Some(column) = self.chosen_as(Use::Intensity) {
            return Some(Pick::named(column));
        }
        let is_free =
            |column: &usize| *column != mz && self.chosen_use(*column).is_none() && !self.series[*column].is_text();
        let mut hinted: Vec<usize> = Role::Intensity.candidates(&self.headings).into_iter().filter(is_free).collect();
        if hinted.len() > 1 {
            hinted.retain(|&column| !self.headings[column].contains(['%', '％']));
        }
        match hinted[..] {
            [only] => Some(Pick::named(only)),
            [] if self.value_columns(mz).is_empty() => {
                Role::StandInForIntensity.candidates(&self.headings).into_iter().find(is_free).map(Pick::named)
            }
            _ => None,
        }
    }

    /// Those that may hold intensities, from the m/z on and then round.
    pub fn value_columns(&self, mz: usize) -> Vec<usize> {
        let could_be_intensity = |column: &usize| {
            let series = &self.series[*column];
            let is_known = [Role::PeakProperty, Role::StandInForIntensity, Role::Mz]
                .iter()
                .any(|&role| self.is_headed(*column, role));
            series.is_numeric() && !series.counts() && !is_known && self.chosen_use(*column).is_none()
        };
        (mz + 1..self.series.len()).chain(0..mz).filter(could_be_intensity).collect()
    }

    /// The first that is left when those that look like something else are struck out.
    pub fn likely_intensity(&self, mz: usize) -> Option<Pick> {
        let mut left = self.value_columns(mz);
        let series = |column: usize| &self.series[column];
        strike_out(&mut left, &|column| series(column).distinct() < 2);
        strike_out(&mut left, &|column| series(column).holds_codes() || describes_samples(&self.headings[column]));
        // In a long table, a subject's age stands on all its rows.
        let is_long = series(mz).share_rising() < 1.0 || series(mz).repeats();
        let most_varied = left.iter().map(|&column| series(column).distinct()).max().unwrap_or(0);
        strike_out(&mut left, &|column| is_long && 2 * series(column).distinct() < most_varied);
        strike_out(&mut left, &|column| self.follows(mz, column));
        let size = |column: usize| series(column).median();
        let largest = left.iter().map(|&column| size(column)).fold(0.0, f64::max);
        strike_out(&mut left, &|column| {
            size(column) < HIGHEST_USUAL_RATIO && RATIOS_ARE_SMALLER * size(column) < largest && !self.is_even(mz)
        });
        let widest = left.iter().map(|&column| spread(series(column))).fold(0.0, f64::max);
        strike_out(&mut left, &|column| HEIGHTS_SPREAD_MORE * spread(series(column)) < widest && !self.is_even(mz));
        left.first().copied().map(Pick::guessed)
    }
}

/// Unless that would leave none.
fn strike_out(columns: &mut Vec<usize>, is_unlikely: &dyn Fn(usize) -> bool) {
    if !columns.iter().all(|&column| is_unlikely(column)) {
        columns.retain(|&column| !is_unlikely(column));
    }
}

/// The median distance of the logarithms from the middle one.
fn spread(series: &Series) -> f64 {
    let logs = || series.numbers.iter().map(|number| number.ln()).filter(|log| log.is_finite());
    let middle = stats::median(logs());
    stats::median(logs().map(|log| (log - middle).abs()))
}
