//! What the names of a table's features stand for: the m/z of a profile or of peaks, or nothing but names.

use super::number::{Notation, is_number};
use super::opening::is_counting;
use crate::error::Result;
use crate::math::stats;
use crate::read::shape::{self, Ordered};
use crate::spectrum::{ColumnNames, NumberedName, Origin, Spectrum};
use std::collections::BTreeMap;

/// The most names that differ only in their number, such as `X2006.01` and `X2010.3`, or `V1` and `V2`.
pub struct Family {
    /// Rising positions among the names.
    pub members: Vec<usize>,
    pub are_masses: bool,
    /// They are plain numbers that count 1, 2, 3, …
    pub are_counted: bool,
}

impl Family {
    pub fn largest<Name: AsRef<str>>(names: &[Name]) -> Option<Self> {
        let mut families = BTreeMap::<(&str, &str), Vec<usize>>::new();
        let split: Vec<Option<NumberedName>> = names.iter().map(|name| split(name.as_ref())).collect();
        for (position, name) in split.iter().enumerate() {
            if let Some(name) = name {
                families.entry((name.prefix, name.suffix)).or_default().push(position);
            }
        }
        let members = families.into_values().max_by_key(Vec::len)?;
        let numbered: Vec<&NumberedName> = members.iter().filter_map(|&position| split[position].as_ref()).collect();
        let counts = is_counting(numbered.iter().map(|name| name.number));
        let is_plain = numbered[0].prefix.is_empty() && numbered[0].suffix.is_empty();
        let fractions = numbered.iter().filter(|name| name.number.contains(['.', ','])).count();
        let are_large = numbered.iter().all(|name| value(name.number) >= 10.0);
        let look_like_masses = is_plain || (are_large && (numbered[0].says_mass() || 2 * fractions > numbered.len()));
        Some(Self { are_masses: !counts && look_like_masses, are_counted: counts && is_plain, members })
    }
}

fn split(name: &str) -> Option<NumberedName<'_>> {
    if is_number(name) { Some(NumberedName { prefix: "", number: name, suffix: "" }) } else { NumberedName::of(name) }
}

fn value(number: &str) -> f64 {
    Notation::Point.parse(number).or(Notation::Comma.parse(number)).unwrap_or(0.0)
}

pub enum Positions {
    Profile {
        axis: Ordered,
        /// The features by rising m/z.
        order: Vec<usize>,
    },
    Named(ColumnNames),
}

impl Positions {
    /// An axis if the names are the m/z values of a profile, in any order. Picked peaks and other features have no neighbours.
    pub fn of(names: Vec<String>, of_values: Notation) -> Self {
        let Some(masses) = masses(&names, of_values) else { return Self::Named(ColumnNames::new(names)) };
        let order = stats::ascending(&masses);
        let rising: Vec<f64> = order.iter().map(|&feature| masses[feature]).collect();
        // Out of order and with repeats, they are several spectra side by side, or no m/z at all.
        let is_one_axis = masses.is_sorted() || masses.iter().rev().is_sorted() || rising.is_sorted_by(|a, b| a < b);
        let is_panel = is_panel(&rising);
        match Ordered::new(rising) {
            Ok(axis) if is_one_axis && !axis.is_uneven() && !is_panel => Self::Profile { axis, order },
            _ => Self::Named(ColumnNames::new(masses.iter().map(f64::to_string).collect())),
        }
    }

    pub fn spectrum(&self, origin: Origin, values: Vec<f32>) -> Result<Spectrum> {
        match self {
            Self::Profile { axis, order } if values.len() == order.len() && !order.is_sorted() => {
                axis.spectrum(origin, None, order.iter().map(|&feature| values[feature]).collect())
            }
            Self::Profile { axis, .. } => axis.spectrum(origin, None, values),
            Self::Named(columns) => shape::table_row(origin, columns, values),
        }
    }
}

/// Too few to be a profile, however evenly they lie.
fn is_panel(masses: &[f64]) -> bool {
    let span = (masses[masses.len() - 1] - masses[0]).abs();
    masses.len() < 8 || (masses.len() < 25 && span / masses.len() as f64 > 20.0)
}

fn masses(names: &[String], of_values: Notation) -> Option<Vec<f64>> {
    let family = Family::largest(names).filter(|family| family.members.len() == names.len())?;
    if !family.are_masses && !family.are_counted {
        return None;
    }
    let numbers: Vec<&str> = names.iter().filter_map(|name| Some(split(name)?.number)).collect();
    // Headings are text to a spreadsheet, so they may keep their points while the values get commas.
    let has = |mark: char| numbers.iter().any(|number| number.contains(mark));
    let notations = match (has(','), has('.')) {
        (true, true) => [of_values, Notation::Comma],
        (true, false) => [Notation::Comma, Notation::Point],
        _ => [Notation::Point; 2],
    };
    notations.iter().find_map(|notation| numbers.iter().map(|number| notation.parse(number)).collect())
}
