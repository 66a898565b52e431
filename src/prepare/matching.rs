//! Finds a model's columns in another table: by name, or by m/z where the peaks were binned anew.

use super::mass_shift::{Line, find_shift, ppm, within};
use crate::error::Refusal;
use crate::math::{grouping::map_of, random::Random, stats};
use crate::spectrum::{ColumnNames, NumberedName};

/// Once the tables' common shift is allowed for, a column that is further off is another peak, even on a linear instrument.
pub const MATCHING_PPM: f64 = 1000.0;
/// The common shift is judged on this many columns.
const SAMPLE: usize = 60;

pub struct TableMatch<'a> {
    wanted: &'a ColumnNames,
    /// For each wanted column, the table's.
    pub columns: Vec<Option<usize>>,
    /// For each that was found by its m/z, how far the table's lies above it.
    pub shifts_ppm: Vec<f64>,
}

impl<'a> TableMatch<'a> {
    pub fn of(wanted: &'a ColumnNames, given: &ColumnNames) -> Self {
        let present = map_of(given.names().iter().zip(0..));
        let columns = wanted.names().iter().map(|name| present.get(name).copied()).collect();
        let mut found = Self { wanted, columns, shifts_ppm: Vec::new() };
        if found.columns.contains(&None) {
            found.add_by_mass(given);
        }
        found
    }

    fn add_by_mass(&mut self, given: &ColumnNames) {
        let mut is_taken = vec![false; given.names().len()];
        for &column in self.columns.iter().flatten() {
            is_taken[column] = true;
        }
        let line = common_shift(&Masses::of(self.wanted, &|_| true), &Masses::of(given, &|_| true));
        let lacking = Masses::of(self.wanted, &|column| self.columns[column].is_none());
        let spare = Masses::of(given, &|column| !is_taken[column]);
        let moved: Vec<f64> = spare.mz.iter().map(|&mz| line.undo(mz)).collect();
        for (own, other) in pairs_in_order(&lacking.mz, &moved) {
            self.columns[lacking.columns[own]] = Some(spare.columns[other]);
            self.shifts_ppm.push(ppm(spare.mz[other], lacking.mz[own]));
        }
    }

    /// The wanted columns that the table lacks.
    pub fn missing(&self) -> Vec<usize> {
        (0..self.columns.len()).filter(|&column| self.columns[column].is_none()).collect()
    }

    pub fn refusal(&self, missing: &[usize]) -> Refusal {
        Refusal::LacksColumns { missing: missing.iter().map(|&column| self.wanted.names()[column].clone()).collect() }
    }

    pub fn whole_row(&self, values: &[f32]) -> Result<Vec<f32>, Refusal> {
        let row: Option<Vec<f32>> = self.columns.iter().map(|&column| Some(values[column?])).collect();
        row.ok_or_else(|| self.refusal(&self.missing()))
    }
}

/// Of columns whose names hold one.
struct Masses {
    /// Rising.
    mz: Vec<f64>,
    columns: Vec<usize>,
}

impl Masses {
    fn of(columns: &ColumnNames, is_wanted: &dyn Fn(usize) -> bool) -> Self {
        let named = columns.names().iter().zip(0..).filter(|&(_, column)| is_wanted(column));
        let mut masses: Vec<(f64, usize)> =
            named.filter_map(|(name, column)| Some((NumberedName::mass_in(name)?, column))).collect();
        stats::sort_by(&mut masses, |a, b| a.0.total_cmp(&b.0));
        let (mz, columns) = masses.into_iter().unzip();
        Self { mz, columns }
    }
}

fn common_shift(wanted: &Masses, given: &Masses) -> Line {
    let mut sample: Vec<f64> = stats::spread_over(given.mz.len(), SAMPLE).map(|place| given.mz[place]).collect();
    // The search draws its lines through the first of them, which should lie far apart.
    Random::new(0, "columns", 0).shuffle(&mut sample);
    find_shift(&sample, &wanted.mz).map_or(Line::level(0.0), |found| found.line)
}

/// The last pair of a chain of pairs.
struct Link {
    own: usize,
    other: usize,
    /// Of the whole chain.
    merit: f64,
    before: Option<usize>,
}

/// Pairs two rising lists without crossing, so that close neighbours each find their own partner. Each pair adds
/// 1 − (distance / limit)², and the greatest sum is found by dynamic programming.
fn pairs_in_order(own: &[f64], others: &[f64]) -> Vec<(usize, usize)> {
    let mut links: Vec<Link> = Vec::new();
    // For each count of `others` that has come up, the best chain that keeps to so many of them.
    let mut best_within: Vec<Option<usize>> = vec![None];
    for (index, &mz) in own.iter().enumerate() {
        let near = within(others, mz, MATCHING_PPM);
        best_within.resize(best_within.len().max(near.end + 1), best_within[best_within.len() - 1]);
        // From the top down, so that each builds on the chains without this column.
        for other in near.rev() {
            let before = best_within[other];
            let merit = merit_of(&links, before) + 1.0 - (ppm(others[other], mz) / MATCHING_PPM).powi(2);
            links.push(Link { own: index, other, merit, before });
            for best in best_within[other + 1..].iter_mut().filter(|best| merit > merit_of(&links, **best)) {
                *best = Some(links.len() - 1);
            }
        }
    }
    let chain = std::iter::successors(best_within[best_within.len() - 1], |&link| links[link].before);
    chain.map(|link| (links[link].own, links[link].other)).collect()
}

fn merit_of(links: &[Link], chain: Option<usize>) -> f64 {
    chain.map_or(0.0, |last| links[last].merit)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn named(masses: impl Iterator<Item = f64>) -> ColumnNames {
        ColumnNames::new(masses.map(|mz| format!("{mz:.4}")).collect())
    }

    #[test]
    fn close_neighbours_keep_their_own_columns_under_jitter_and_a_shift() {
        for shift in [0.0, 300.0, -1500.0] {
            let mut random = Random::new(1, "columns", 0);
            let centres: Vec<f64> =
                (0..80).map(|peak| 3000.0 + 90.0 * f64::from(peak) + random.between(0.0, 60.0)).collect();
            let masses: Vec<f64> = centres.iter().flat_map(|&mz| [mz, 1.000_25 * mz]).collect();
            let wanted = named(masses.iter().copied());
            let given = named(masses.iter().map(|mz| mz * (1.0 + 1e-6 * (shift + random.between(-120.0, 120.0)))));
            let found = TableMatch::of(&wanted, &given);
            assert_eq!(found.columns, (0..160).map(Some).collect::<Vec<_>>(), "{shift}");
            assert!((stats::median(found.shifts_ppm) - shift).abs() < 30.0);
        }
    }

    #[test]
    fn a_missing_column_does_not_take_its_neighbours_values() {
        let wanted = named([3000.0, 3001.0, 4000.0].into_iter());
        assert_eq!(TableMatch::of(&wanted, &named([4000.0, 3001.0].into_iter())).columns, [None, Some(1), Some(0)]);
    }
}
