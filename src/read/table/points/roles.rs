//! Which column holds the m/z, and which the intensity. The user's word counts first, then a heading, then the values.

use super::columns::Columns;
use crate::read::look;
use crate::read::table::features::Family;
use crate::read::table::heading::{Role, describes_samples};
use crate::read::table::reading::Use;
use crate::read::table::series::{FEWEST_IN_ORDER, Series};

/// Every spectrum reaches this m/z, and ages, scores and percentages do not.
const LOWEST_TOP_MASS: f64 = 200.0;
/// Of the steps down a column of m/z, this share rises even where a new spectrum starts every few rows.
const MOSTLY: f64 = 0.8;
/// The survey has these first rows without gaps, so they show the order.
const UNBROKEN_ROWS: usize = 200;
/// More values than this are next to never in order by chance.
const FEWEST_IN_LONG_ORDER: usize = 7;
/// In nanoseconds.
const LOWEST_FLIGHT_TIME: f64 = 5000.0;
/// Of values that are spread at random, one gap in twenty is under this share of the mean gap.
const NARROW_GAP: f64 = 0.05;

#[derive(Clone, Copy)]
pub struct Pick {
    pub column: usize,
    /// Neither the user nor a heading named it.
    pub is_guessed: bool,
}

impl Pick {
    pub fn named(column: usize) -> Self {
        Self { column, is_guessed: false }
    }

    pub fn guessed(column: usize) -> Self {
        Self { column, is_guessed: true }
    }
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
        self.likely_masses(&(0..self.width()).filter(is_free).collect::<Vec<_>>()).map(Pick::guessed)
    }

    /// The best sign is fine values in order, and the next whole ones. In no order, the finest values are the masses.
    fn likely_masses(&self, free: &[usize]) -> Option<usize> {
        let candidates: Vec<usize> = free.iter().copied().filter(|&column| self.could_be_masses(column)).collect();
        let orderly = || candidates.iter().copied().filter(|&column| self.is_orderly(column));
        let is_fine = |column: &usize| self.series[*column].has_fractions() || self.names_masses(*column);
        let runs_long =
            |column: &usize| self.series[*column].distinct() > FEWEST_IN_LONG_ORDER && self.is_orderly(*column);
        let has_words = self.series.iter().any(Series::is_text);
        let in_other_units = || {
            free.iter().copied().find(|column| {
                !has_words && is_fine(column) && runs_long(column) && self.series[*column].share_rising() == 1.0
            })
        };
        let finest =
            || candidates.iter().copied().filter(is_fine).rev().max_by_key(|&column| self.series[column].decimals());
        let best = orderly()
            .find(is_fine)
            .or_else(|| orderly().find(runs_long))
            .or_else(in_other_units)
            .or_else(finest)
            .or(orderly().next())?;
        // A flight time rises with the m/z, but only as its square root.
        let reach = |column: usize| self.series[column].greatest() / self.series[column].least();
        let steeper = candidates
            .iter()
            .copied()
            .find(|&column| self.follows(best, column) && reach(column) > reach(best).powf(1.5));
        Some(steeper.filter(|_| runs_long(&best) && self.series[best].least() > LOWEST_FLIGHT_TIME).unwrap_or(best))
    }

    /// Such as `X2006.01`, which melting a wide table leaves.
    pub fn names_masses(&self, column: usize) -> bool {
        let Series { cells, .. } = &self.series[column];
        let is_whole_family = |family: Family| family.are_masses && family.members.len() == cells.len();
        self.series[column].is_text()
            && self.series[column].repeats()
            && Family::largest(cells).is_some_and(is_whole_family)
    }

    fn could_be_masses(&self, column: usize) -> bool {
        let series = &self.series[column];
        let is_named_otherwise = describes_samples(&self.headings[column])
            || [Role::Intensity, Role::PeakProperty, Role::Covariate].iter().any(|&role| self.is_headed(column, role));
        let has_their_size = series.could_be_masses() && series.greatest() >= LOWEST_TOP_MASS && series.distinct() > 1;
        self.names_masses(column) || (has_their_size && !is_named_otherwise)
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
        let is_varied = opening.distinct() > 2;
        let mostly_rises = is_varied && opening.cells.len() > 2 * FEWEST_IN_ORDER && opening.share_rising() >= MOSTLY;
        self.names_masses(column) || is_sorted || mostly_rises || (series.has_fractions() && comes_round(series))
    }

    /// As where lists are sorted by height.
    pub fn has_falling_column(&self) -> bool {
        let falls = |column: usize| {
            let opening = self.opening(column);
            opening.numbers.len() > 2 * FEWEST_IN_ORDER && !opening.repeats() && opening.share_falling() >= MOSTLY
        };
        (0..self.width()).any(falls)
    }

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
                let stand_ins = Role::StandInForIntensity.candidates(&self.headings);
                stand_ins.into_iter().find(is_free).map(Pick::named)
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
        (mz + 1..self.width()).chain(0..mz).filter(could_be_intensity).collect()
    }

    /// The first that varies as intensities do, rather than naming a spectrum or following the m/z as a flight time does.
    pub fn likely_intensity(&self, mz: usize) -> Option<Pick> {
        let values = self.value_columns(mz);
        let varied =
            || values.iter().filter(|&&column| self.series[column].distinct() > 1 && !self.follows(mz, column));
        let is_measured =
            |column: &&usize| !self.series[**column].holds_codes() && !describes_samples(&self.headings[**column]);
        varied()
            .find(is_measured)
            .or(values.iter().find(|column| is_measured(column) && self.series[**column].distinct() > 1))
            .or(varied().next())
            .or(values.first())
            .copied()
            .map(Pick::guessed)
    }

    /// Whether a column rises and falls with the m/z.
    pub fn follows(&self, mz: usize, column: usize) -> bool {
        let (masses, values) = (&self.series[mz].numbers, &self.series[column].numbers);
        let go_together = |(masses, values): (&[f64], &[f64])| (masses[1] - masses[0]) * (values[1] - values[0]) > 0.0;
        masses.len() == values.len()
            && masses.len() > FEWEST_IN_ORDER
            && masses.windows(2).zip(values.windows(2)).all(go_together)
    }
}

/// Exactly, or as the same peaks do in several lists.
fn comes_round(series: &Series) -> bool {
    let mut logs: Vec<f64> = series.numbers.iter().map(|number| number.ln()).filter(|log| log.is_finite()).collect();
    logs.sort_by(f64::total_cmp);
    let [first, .., last] = logs[..] else { return false };
    let narrow = NARROW_GAP * (last - first) / logs.len() as f64;
    let crowded = logs.windows(2).filter(|pair| pair[1] - pair[0] < narrow).count();
    series.repeats() || (logs.len() > 4 * FEWEST_IN_ORDER && 2 * crowded > logs.len())
}
