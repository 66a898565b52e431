//! What the names of a table's features stand for: the m/z of a profile or of peaks, or nothing but names.

use super::number::{Notation, is_number};
use super::series::LARGEST_CODE;
use crate::error::Result;
use crate::math::{Share, stats};
use crate::read::look;
use crate::read::shape::{self, Ordered};
use crate::spectrum::{ColumnNames, Kind, NumberedName, Origin, Spectrum};
use std::collections::BTreeMap;

/// Smaller numbers in names are doses, versions and the like.
const SMALLEST_MASS: f64 = 10.0;

/// Names that differ only in their number, such as `X2006.01` and `X2010.3`, or `V1` and `V2`.
pub struct Family {
    /// Rising positions among the names.
    pub members: Vec<usize>,
    pub are_masses: bool,
    /// Their numbers are 1, 2, 3, … or 0, 1, 2, …
    pub counts: bool,
    /// They are numbers and nothing else.
    pub is_plain: bool,
}

impl Family {
    /// Of all names, for them to be a table's axis. Clinical columns may outnumber a short list of peaks.
    pub const SHARE_OF_MASSES: Share = Share::of(1, 4);

    pub fn largest<Name: AsRef<str>>(names: &[Name]) -> Option<Self> {
        Self::all(names).into_iter().max_by_key(|family| family.members.len())
    }

    pub fn all<Name: AsRef<str>>(names: &[Name]) -> Vec<Self> {
        let mut families = BTreeMap::<(&str, &str), Vec<usize>>::new();
        let split: Vec<Option<NumberedName>> = names.iter().map(|name| split(name.as_ref())).collect();
        for (position, name) in split.iter().enumerate() {
            if let Some(name) = name {
                families.entry((name.prefix, name.suffix)).or_default().push(position);
            }
        }
        families.into_values().map(|members| Self::of(members, &split)).collect()
    }

    fn of(members: Vec<usize>, split: &[Option<NumberedName>]) -> Self {
        let numbered: Vec<&NumberedName> = members.iter().filter_map(|&position| split[position].as_ref()).collect();
        let counts = is_counting(numbered.iter().map(|name| name.number));
        let is_plain = numbered[0].prefix.is_empty() && numbered[0].suffix.is_empty();
        let fractions = numbered.iter().filter(|name| name.number.contains(['.', ','])).count();
        let are_large = numbered.iter().all(|name| value(name.number) >= SMALLEST_MASS);
        let look_like_masses = (is_plain && numbered.iter().any(|name| value(name.number) > LARGEST_CODE))
            || (are_large && (numbered[0].says_mass() || 2 * fractions > numbered.len()));
        Self { are_masses: !counts && look_like_masses, counts, is_plain, members }
    }
}

/// 0, 1, 2, … or 1, 2, 3, …
pub fn is_counting<'a>(cells: impl Iterator<Item = &'a str>) -> bool {
    let numbers: Option<Vec<u32>> = cells.map(|cell| cell.parse().ok()).collect();
    numbers.is_some_and(|numbers| {
        numbers.len() >= 2 && numbers[0] <= 1 && numbers.windows(2).all(|pair| pair[0].checked_add(1) == Some(pair[1]))
    })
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
    /// An axis if the names are m/z values, in any order, and some `rows` of values run along them as profiles do.
    pub fn of(names: Vec<String>, of_values: Notation, rows: &[&[f32]]) -> Self {
        let Some(masses) = masses(&names, of_values) else { return Self::Named(ColumnNames::new(names)) };
        let order = stats::ascending(&masses);
        let rising: Vec<f64> = order.iter().map(|&feature| masses[feature]).collect();
        // Out of order and with repeats, they are several spectra side by side, or no m/z at all.
        let is_one_axis = masses.is_sorted() || masses.iter().rev().is_sorted() || rising.is_sorted_by(|a, b| a < b);
        let in_order: Vec<Vec<f32>> =
            rows.iter().map(|row| order.iter().map(|&feature| row[feature]).collect()).collect();
        let in_order: Vec<&[f32]> = in_order.iter().map(Vec::as_slice).collect();
        match Ordered::new(rising) {
            Ok(axis) if is_one_axis && look::are_profiles(axis.is_uneven(), &in_order) => Self::Profile { axis, order },
            _ => Self::Named(ColumnNames::new(masses.iter().map(f64::to_string).collect())),
        }
    }

    pub fn spectrum(&self, origin: Origin, values: Vec<f32>) -> Result<Spectrum> {
        match self {
            Self::Profile { axis, order } if values.len() == order.len() && !order.is_sorted() => {
                axis.spectrum(origin, Some(Kind::Profile), order.iter().map(|&feature| values[feature]).collect())
            }
            Self::Profile { axis, .. } => axis.spectrum(origin, Some(Kind::Profile), values),
            Self::Named(columns) => shape::table_row(origin, columns, values),
        }
    }
}

fn masses(names: &[String], of_values: Notation) -> Option<Vec<f64>> {
    let family = Family::largest(names).filter(|family| family.members.len() == names.len())?;
    if !family.are_masses && !family.is_plain {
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
