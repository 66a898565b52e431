//! How much a row or column of names looks like m/z values.

use super::view::Strip;
use crate::read::table::features::Family;
use crate::read::table::number::is_number;
use crate::read::table::series::{FEWEST_IN_ORDER, Series};

/// Samples are numbered too, but seldom so many in a row.
const FEWEST_WHOLE_MASSES: usize = 100;
/// Names whose median is this many times that of the values beside them are no values themselves.
const APART: f64 = 5.0;
const MOST_TRIED: usize = 2000;
/// Masses that were listed in a few runs rise at this share of their steps. Intensities rise at half of theirs.
const MOSTLY_RISING: f64 = 0.8;

/// Its number is its weight in deciding which way round a table is.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Strength {
    None = 0,
    Faint = 1,
    Likely = 2,
    Plain = 4,
}

/// `samples` are the strips beside the names.
pub fn strength(names: &[String], samples: &[Strip]) -> Strength {
    let names = &names[..names.len().min(MOST_TRIED)];
    let Some(family) = Family::largest(names).filter(|family| family.are_masses) else { return Strength::None };
    let masses = Series::of(family.members.iter().map(|&variable| names[variable].as_str()));
    let beside = |sample: &'_ Strip| -> Vec<f64> {
        Series::of(family.members.iter().map(|&variable| sample.cell(variable))).numbers
    };
    let values: Vec<Vec<f64>> = samples.iter().rev().take(FEWEST_IN_ORDER).map(beside).collect();
    let count = family.members.len();
    let has_values = values.iter().any(|values| 2 * values.len() > count);
    if count < 2 || !Family::SHARE_OF_MASSES.is_reached(count, names.len()) || !masses.is_nearly_unique() || !has_values
    {
        return Strength::None;
    }
    if !is_number(masses.cells[0]) {
        return Strength::Plain;
    }
    if !masses.could_be_masses() {
        return Strength::None;
    }
    let is_sorted = masses.share_rising() == 1.0 || masses.share_falling() == 1.0;
    let has_corner = family.members[0] > 0;
    let values = Series { cells: Vec::new(), numbers: values.concat() };
    let are_values_whole = values.numbers.iter().all(|value| value.fract() == 0.0);
    let stands_apart =
        are_values_whole || masses.median() > APART * values.median() || values.median() > APART * masses.median();
    match (masses.has_fractions(), is_sorted) {
        (true, true) if count >= FEWEST_IN_ORDER || has_corner => Strength::Plain,
        (true, true) => Strength::Likely,
        (true, false) if stands_apart || (count > FEWEST_IN_ORDER && masses.share_rising() > MOSTLY_RISING) => {
            Strength::Likely
        }
        (false, true) if count >= FEWEST_WHOLE_MASSES || (count > FEWEST_IN_ORDER && !masses.is_serial()) => {
            Strength::Likely
        }
        (true, false) | (false, true) => Strength::Faint,
        (false, false) => Strength::None,
    }
}
