//! Picks rows by their value in one column.

use super::Samples;
use super::column::{Column, ColumnType, Level};
use super::span::Span;
use crate::error::StudyError;
use crate::wording::quoted;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Filter {
    pub column: String,
    pub relation: Relation,
    /// Those to choose from, or the one bound.
    pub values: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum Relation {
    OneOf,
    NoneOf,
    Below,
    AtMost,
    Above,
    AtLeast,
}

impl Relation {
    pub fn in_words(self) -> &'static str {
        match self {
            Self::OneOf => "is",
            Self::NoneOf => "is not",
            Self::Below => "is below",
            Self::AtMost => "is at most",
            Self::Above => "is above",
            Self::AtLeast => "is at least",
        }
    }

    pub fn lists_values(self) -> bool {
        matches!(self, Self::OneOf | Self::NoneOf)
    }

    /// Only if it holds wherever in its span the value lies. `>1` is not known to be above 2.
    pub(super) fn is_sure_of(self, value: Span, bound: Span) -> bool {
        match self {
            Self::OneOf => value.is_within(bound),
            Self::NoneOf => value.high < bound.low || value.low > bound.high,
            Self::Below => value.high < bound.low,
            Self::AtMost => value.high <= bound.high,
            Self::Above => value.low > bound.high,
            Self::AtLeast => value.low >= bound.low,
        }
    }
}

impl Filter {
    /// For each row, whether it passes. A missing value never does.
    pub fn rows(&self, samples: &Samples) -> Result<Vec<bool>, StudyError> {
        let column = samples.column(&self.column)?;
        let passes: Vec<bool> = if self.relation.lists_values() {
            let is_listed = column.levels_among(&self.values);
            is_listed.into_iter().map(|is_listed| is_listed == (self.relation == Relation::OneOf)).collect()
        } else {
            let bound = self.bound(column)?;
            let is_sure = |level: &Level| level.span.is_some_and(|span| self.relation.is_sure_of(span, bound));
            column.levels.iter().map(is_sure).collect()
        };
        Ok(column.level_of.iter().map(|level| level.is_some_and(|level| passes[level])).collect())
    }

    fn bound(&self, column: &Column) -> Result<Span, StudyError> {
        let value = self.values.first().cloned().unwrap_or_default();
        let name = column.name.clone();
        match column.kind {
            ColumnType::Category | ColumnType::Well => Err(StudyError::NotOrdered { column: name }),
            _ if column.has_open_date_order && column.date_order.is_none() => {
                Err(StudyError::DateOrderOpen { column: name })
            }
            _ => column.span_of(&value).ok_or(StudyError::NoBound { column: name, value }),
        }
    }

    /// Such as `“age” is above 50`.
    pub fn in_words(&self) -> String {
        let joint = if self.relation == Relation::NoneOf { " nor " } else { " or " };
        format!("{} {} {}", quoted(&self.column), self.relation.in_words(), self.values.join(joint))
    }
}

impl Column {
    /// For each level, whether one of the values means it.
    pub fn levels_among(&self, values: &[String]) -> Vec<bool> {
        let mut is_meant = vec![false; self.levels.len()];
        for level in values.iter().flat_map(|value| self.levels_meant_by(value)) {
            is_meant[level] = true;
        }
        is_meant
    }

    /// `2` means `2.0` too, and a date all times of its day. Case counts only where it tells two levels apart.
    pub fn levels_meant_by(&self, value: &str) -> Vec<usize> {
        let those_where = |fits: &dyn Fn(&Level) -> bool| -> Vec<usize> {
            (0..self.levels.len()).filter(|&level| fits(&self.levels[level])).collect()
        };
        let wanted = self.span_of(value);
        let has_the_value = |level: &Level| match (level.span, wanted) {
            (Some(own), Some(wanted)) if self.kind == ColumnType::Time => own.is_within(wanted),
            (Some(own), Some(wanted)) => own == wanted,
            _ => false,
        };
        let found = those_where(&|level| level.text == value || has_the_value(level));
        if found.is_empty() { those_where(&|level| level.text.to_lowercase() == value.to_lowercase()) } else { found }
    }
}
