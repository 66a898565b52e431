//! Values that are known to lie within bounds: a number, a censored number such as `<=0.5`, or a day.

use crate::read::table::Notation;
use std::cmp::Ordering;

/// Both ends belong to it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Span {
    pub low: f64,
    pub high: f64,
}

impl Span {
    pub fn exactly(value: f64) -> Self {
        Self { low: value, high: value }
    }

    pub fn parse(text: &str, notation: Notation) -> Option<Self> {
        let digits = text.trim_start_matches(['<', '>', '=', '≤', '≥', ' ']);
        let value = notation.parse(digits.trim_end())?;
        match text[..text.len() - digits.len()].replace(' ', "").as_str() {
            "" | "=" => Some(Self::exactly(value)),
            "<" => Some(Self { low: f64::NEG_INFINITY, high: value.next_down() }),
            "<=" | "=<" | "≤" => Some(Self { low: f64::NEG_INFINITY, high: value }),
            ">" => Some(Self { low: value.next_up(), high: f64::INFINITY }),
            ">=" | "=>" | "≥" => Some(Self { low: value, high: f64::INFINITY }),
            _ => None,
        }
    }

    /// Its one value, or its finite end.
    pub fn anchor(self) -> f64 {
        if self.low.is_finite() { self.low } else { self.high }
    }

    /// `<2` comes before `<=2`, and that before `2`.
    pub fn compare(self, other: Self) -> Ordering {
        let by_anchor = self.anchor().total_cmp(&other.anchor());
        by_anchor.then(self.low.total_cmp(&other.low)).then(self.high.total_cmp(&other.high))
    }

    pub fn is_within(self, other: Self) -> bool {
        other.low <= self.low && self.high <= other.high
    }
}

/// A column has one decimal mark: the one that makes numbers of more of its cells.
pub fn numbers(texts: &[&str]) -> Vec<Option<Span>> {
    let read = |notation| texts.iter().map(|text| Span::parse(text, notation)).collect::<Vec<_>>();
    let with_points = read(Notation::Point);
    let with_commas = read(Notation::Comma);
    if with_commas.iter().flatten().count() > with_points.iter().flatten().count() { with_commas } else { with_points }
}
