//! What the cells of one row or column are like, whatever stands above them.

use super::number::{Notation, is_missing};
use crate::math::stats;
use crate::math::{Share, grouping::set_of};

/// Classes, sexes and stages are numbered no higher than this.
pub const LARGEST_CODE: f64 = 20.0;
/// More groups than this are rather subjects, and groups this small rather replicates.
const MOST_GROUPS: usize = 6;
const MOST_REPLICATES: usize = 4;
/// Fewer values than this are often in order by chance.
pub const FEWEST_IN_ORDER: usize = 5;
/// More than this are next to never.
pub const FEWEST_IN_LONG_ORDER: usize = 7;
/// The usual intensities of two samples lie within this factor. Those of heights, widths and ratios seldom do.
pub const WIDEST_SPREAD_OF_SAMPLES: f64 = 10.0;
/// Of a large table only the first rows are seen without gaps.
const UNBROKEN_START: usize = 8;
/// A few names stand twice by a slip or a repeat.
const NEARLY_UNIQUE: Share = Share::of(9, 10);

pub struct Series<'a> {
    /// Without those that are missing.
    pub cells: Vec<&'a str>,
    /// Of the cells that are numbers.
    pub numbers: Vec<f64>,
}

impl<'a> Series<'a> {
    pub fn of(cells: impl IntoIterator<Item = &'a str>) -> Self {
        let cells: Vec<&str> = cells.into_iter().filter(|cell| !is_missing(cell) && *cell != "-").collect();
        let read_as = |notation: Notation| cells.iter().filter_map(|cell| notation.parse(cell)).collect::<Vec<f64>>();
        let mut numbers = read_as(Notation::Point);
        if cells.iter().any(|cell| cell.contains(',')) {
            let with_commas = read_as(Notation::Comma);
            if with_commas.len() >= numbers.len() {
                numbers = with_commas;
            }
        }
        Self { cells, numbers }
    }

    pub fn is_empty(&self) -> bool {
        self.cells.is_empty()
    }

    pub fn is_numeric(&self) -> bool {
        2 * self.numbers.len() > self.cells.len()
    }

    pub fn is_text(&self) -> bool {
        !self.is_empty() && !self.is_numeric()
    }

    pub fn has_fractions(&self) -> bool {
        self.is_numeric() && self.numbers.iter().any(|number| number.fract() != 0.0)
    }

    pub fn distinct(&self) -> usize {
        set_of(&self.cells).len()
    }

    pub fn is_nearly_unique(&self) -> bool {
        NEARLY_UNIQUE.is_reached(self.distinct(), self.cells.len())
    }

    /// Each value stands twice or more, on average.
    pub fn repeats(&self) -> bool {
        !self.is_empty() && 2 * self.distinct() <= self.cells.len()
    }

    /// A few values on many cells each, as classes are.
    pub fn is_grouping(&self) -> bool {
        let groups = self.distinct();
        let are_large = self.cells.len() > MOST_REPLICATES * groups || (groups == 2 && self.repeats());
        (2..=MOST_GROUPS).contains(&groups) && are_large && !self.has_fractions()
    }

    /// Small whole numbers that repeat, such as 0 and 1.
    pub fn holds_codes(&self) -> bool {
        let is_code = |number: &f64| number.fract() == 0.0 && number.abs() <= LARGEST_CODE;
        self.is_numeric() && self.numbers.iter().all(is_code) && self.distinct() > 1 && self.repeats()
    }

    /// 0, 1, 2, … or 1, 2, 3, …
    pub fn counts(&self) -> bool {
        self.is_serial() && (0.0..=1.0).contains(&self.numbers[0])
    }

    /// Whole numbers that go up by one, from any start.
    pub fn is_serial(&self) -> bool {
        let mut first_steps = self.numbers.windows(2).take(UNBROKEN_START - 1);
        self.numbers.len() >= 2
            && self.is_numeric()
            && !self.has_fractions()
            && first_steps.all(|pair| pair[1] == pair[0] + 1.0)
            && self.numbers.is_sorted_by(|a, b| a < b)
    }

    /// The share of steps from one number to the next that do not go down.
    pub fn share_rising(&self) -> f64 {
        self.share_of_steps(|before, after| after >= before)
    }

    pub fn share_falling(&self) -> f64 {
        self.share_of_steps(|before, after| after <= before)
    }

    fn share_of_steps(&self, fits: fn(f64, f64) -> bool) -> f64 {
        let steps = self.numbers.windows(2);
        let all = steps.len().max(1);
        steps.filter(|pair| fits(pair[0], pair[1])).count() as f64 / all as f64
    }

    pub fn median(&self) -> f64 {
        stats::median(self.numbers.iter().copied())
    }

    pub fn greatest(&self) -> f64 {
        self.numbers.iter().copied().fold(f64::NEG_INFINITY, f64::max)
    }

    pub fn least(&self) -> f64 {
        self.numbers.iter().copied().fold(f64::INFINITY, f64::min)
    }

    /// The most that a cell has.
    pub fn decimals(&self) -> usize {
        self.cells.iter().filter_map(|cell| Some(cell.rsplit_once(['.', ','])?.1.len())).max().unwrap_or(0)
    }

    /// By their size alone. Ages, weights and shares are smaller, and dates written as numbers are larger.
    pub fn could_be_masses(&self) -> bool {
        const LOWEST_MEDIAN: f64 = 50.0;
        const HIGHEST_MASS: f64 = 2e6;
        self.is_numeric() && self.median() >= LOWEST_MEDIAN && self.greatest() <= HIGHEST_MASS && !self.counts()
    }
}
