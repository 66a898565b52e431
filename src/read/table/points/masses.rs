//! Which column holds the m/z. The user's word counts first, then a heading, then the values.

use super::Pick;
use super::columns::Columns;
use crate::read::look;
use crate::read::table::features::Family;
use crate::read::table::heading::{Role, describes_samples};
use crate::read::table::reading::Use;
use crate::read::table::series::{FEWEST_IN_LONG_ORDER, FEWEST_IN_ORDER, Series};

/// Every spectrum reaches this m/z, and ages, scores and percentages do not.
const LOWEST_TOP_MASS: f64 = 200.0;
/// Of the steps down a column of m/z, this share rises even where a new spectrum starts every few rows.
const MOSTLY: f64 = 0.8;
/// The survey has these first rows without gaps, so they show the order.
const UNBROKEN_ROWS: usize = 200;
/// In nanoseconds.
const LOWEST_FLIGHT_TIME: f64 = 5000.0;
/// Of values that are spread at random, one gap in twenty is under this share of the mean gap.
const NARROW_GAP: f64 = 0.05;
/// Among fewer values, half of the gaps can be narrow by chance.
const FEWEST_TO_CROWD: usize = 4 * FEWEST_IN_ORDER;

/// Why a column may hold the m/z, from the best reason down.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Sign {
    FineAndOrderly,
    WholeAndLongInOrder,
    /// Such as kDa, beside nothing but numbers.
    SmallAndLongInOrder,
    Fine,
    /// Lists are often sorted by falling height, and seldom by falling m/z.
    FineButFalling,
    WholeAndOrderly,
}

impl Columns<'_> {
    pub fn mass_column(&self) -> Option<Pick> {
        if let Some(column) = self.chosen_as(Use::Mz) {
            return Some(Pick::named(column));
        }
        let is_free = |column: &usize| self.chosen_use(*column).is_none();
        let mut hinted = Role::Mz.candidates(&self.headings);
        hinted.retain(|column| is_free(column) && (!self.series[*column].is_text() || self.names_masses(*column)));
        if let Some(&column) = hinted.first() {
            return Some(Pick { column, is_guessed: hinted.len() > 1 });
        }
        if self.width() == 2 && self.is_headed(0, Role::BinNumber) {
            return Some(Pick::named(0));
        }
        let signs: Vec<(Sign, usize)> =
            (0..self.width()).filter(is_free).filter_map(|column| Some((self.sign(column)?, column))).collect();
        self.feature_names().or_else(|| self.best_of(&signs)).map(Pick::guessed)
    }

    fn sign(&self, column: usize) -> Option<Sign> {
        let series = &self.series[column];
        let is_named_otherwise = describes_samples(&self.headings[column])
            || [Role::Intensity, Role::PeakProperty, Role::Covariate].iter().any(|&role| self.is_headed(column, role));
        let has_their_size = series.could_be_masses() && series.greatest() >= LOWEST_TOP_MASS && series.distinct() > 1;
        let is_orderly = self.is_orderly(column);
        let is_long_in_order = is_orderly && series.distinct() > FEWEST_IN_LONG_ORDER;
        if self.names_masses(column) {
            return Some(Sign::FineAndOrderly);
        }
        match (has_their_size, series.has_fractions()) {
            _ if is_named_otherwise => None,
            (true, true) if is_orderly => Some(Sign::FineAndOrderly),
            (true, true) if column > 0 && series.share_falling() == 1.0 => Some(Sign::FineButFalling),
            (true, true) => Some(Sign::Fine),
            (true, false) if is_long_in_order && !numbers_samples(series) => Some(Sign::WholeAndLongInOrder),
            (true, false) => is_orderly.then_some(Sign::WholeAndOrderly),
            (false, true) if is_long_in_order && series.share_rising() == 1.0 => {
                (!self.series.iter().any(Series::is_text)).then_some(Sign::SmallAndLongInOrder)
            }
            (false, _) => None,
        }
    }

    fn best_of(&self, signs: &[(Sign, usize)]) -> Option<usize> {
        let &(sign, best) = signs.iter().min()?;
        let is_finer = |column: usize| self.series[column].decimals() > self.series[best].decimals();
        // A list may be sorted by rising height too. Its m/z then stands first, and has more decimals.
        let may_be_heights = |column: usize| sign == Sign::Fine || (column < best && !self.is_even(best));
        let finer =
            signs.iter().find(|&&(own, column)| own == Sign::Fine && may_be_heights(column) && is_finer(column));
        let steeper = signs.iter().find(|&&(_, column)| self.is_flight_time_of(best, column));
        Some(steeper.or(finer).map_or(best, |&(_, column)| column))
    }

    /// A flight time rises with the m/z, but only as its square root.
    fn is_flight_time_of(&self, time: usize, mz: usize) -> bool {
        let reach = |column: usize| self.series[column].greatest() / self.series[column].least();
        self.series[time].least() > LOWEST_FLIGHT_TIME && self.follows(time, mz) && reach(mz) > reach(time).powf(1.5)
    }

    /// Such as `X2006.01`, which melting a wide table leaves.
    pub fn names_masses(&self, column: usize) -> bool {
        let series = &self.series[column];
        let is_whole_family = |family: Family| family.are_masses && family.members.len() == series.cells.len();
        series.is_text() && series.repeats() && Family::largest(&series.cells).is_some_and(is_whole_family)
    }

    /// In a melted table whose features have no m/z: the words that come round again, right before the values.
    fn feature_names(&self) -> Option<usize> {
        let [_, .., names, values] = &self.series[..] else { return None };
        let column = self.width() - 2;
        let come_round =
            names.is_text() && names.repeats() && names.distinct() > 2 && !describes_samples(&self.headings[column]);
        let has_other_masses = self.series[..column]
            .iter()
            .any(|series| series.has_fractions() || series.could_be_masses() && !numbers_samples(series));
        (come_round && values.is_numeric() && !values.holds_codes() && !has_other_masses).then_some(column)
    }

    fn opening(&self, column: usize) -> Series<'_> {
        Series::of(self.rows.iter().take(UNBROKEN_ROWS).map(|row| row.cell(column)))
    }

    pub fn is_even(&self, column: usize) -> bool {
        let mut numbers = self.opening(column).numbers;
        numbers.sort_by(f64::total_cmp);
        numbers.len() >= FEWEST_IN_ORDER && !look::is_uneven(&numbers)
    }

    /// It rises, or falls as a profile may, or it comes round again and again with the same fine values.
    pub fn is_orderly(&self, column: usize) -> bool {
        let (opening, series) = (self.opening(column), &self.series[column]);
        let is_sorted = series.share_rising() == 1.0 || (series.share_falling() == 1.0 && self.is_even(column));
        let mostly_rises =
            opening.distinct() > 2 && opening.cells.len() > 2 * FEWEST_IN_ORDER && opening.share_rising() >= MOSTLY;
        series.is_text() || is_sorted || mostly_rises || (series.has_fractions() && comes_round(series))
    }

    /// As where lists are sorted by height.
    pub fn has_falling_column(&self) -> bool {
        let falls = |column: usize| {
            let opening = self.opening(column);
            opening.numbers.len() > 2 * FEWEST_IN_ORDER && !opening.repeats() && opening.share_falling() >= MOSTLY
        };
        (0..self.width()).any(falls)
    }

    /// Whether a column rises and falls with another.
    pub fn follows(&self, leader: usize, column: usize) -> bool {
        let (leading, own) = (&self.series[leader].numbers, &self.series[column].numbers);
        let go_together = |(one, other): (&[f64], &[f64])| (one[1] - one[0]) * (other[1] - other[0]) > 0.0;
        leading.len() == own.len()
            && own.len() > FEWEST_IN_ORDER
            && leading.windows(2).zip(own.windows(2)).all(go_together)
    }
}

/// 1001, 1002, …, each on many rows.
fn numbers_samples(series: &Series) -> bool {
    series.repeats() && series.greatest() - series.least() < 2.0 * series.distinct() as f64
}

/// Exactly, or as the same peaks do in several lists.
fn comes_round(series: &Series) -> bool {
    let mut logs: Vec<f64> = series.numbers.iter().map(|number| number.ln()).filter(|log| log.is_finite()).collect();
    logs.sort_by(f64::total_cmp);
    let [first, .., last] = logs[..] else { return false };
    let narrow = NARROW_GAP * (last - first) / logs.len() as f64;
    let crowded = logs.windows(2).filter(|pair| pair[1] - pair[0] < narrow).count();
    series.repeats() || (logs.len() > FEWEST_TO_CROWD && 2 * crowded > logs.len())
}
