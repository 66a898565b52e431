//! How the values of the outcome become classes.

use super::column::{Column, ColumnType};
use super::filter::Relation;
use super::span::Span;
use crate::error::StudyError;
use serde::{Deserialize, Serialize};

/// With neither, each value is a class.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(default)]
pub struct ClassMaking {
    /// Numbers up to it are one class, and those above it another.
    pub cut: Option<f64>,
    /// They go before the cut, so they can place a value such as "not detected". They may also name its two classes.
    pub merges: Vec<MergedClass>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct MergedClass {
    pub class: String,
    pub values: Vec<String>,
}

impl ClassMaking {
    /// The classes up to the cut, and above it.
    pub fn sides(&self) -> Option<[String; 2]> {
        self.cut.map(|cut| [format!("<={cut}"), format!(">{cut}")])
    }

    pub fn check(&self, outcome: &Column) -> Result<(), StudyError> {
        if self.cut.is_some() && outcome.kind != ColumnType::Number {
            return Err(StudyError::NothingToCut { column: outcome.name.clone() });
        }
        Ok(())
    }

    /// For each level of the column. `None` for one that is not known to lie on either side of the cut.
    pub fn classes(&self, outcome: &Column) -> Vec<Option<String>> {
        let unmerged = outcome.levels.iter().map(|level| match self.cut {
            Some(_) => level.span.and_then(|span| self.side_of(span)),
            None => Some(level.text.clone()),
        });
        let mut classes: Vec<Option<String>> = unmerged.collect();
        for merge in &self.merges {
            for (class, is_meant) in classes.iter_mut().zip(outcome.levels_among(&merge.values)) {
                if is_meant {
                    *class = Some(merge.class.clone());
                }
            }
        }
        classes
    }

    /// Of the lower side and the upper, as the user may have named them.
    pub fn names_of_sides(&self) -> Option<[String; 2]> {
        Some(self.sides()?.map(|side| {
            let merge = self.merges.iter().rfind(|merge| merge.values.contains(&side));
            merge.map_or(side, |merge| merge.class.clone())
        }))
    }

    fn side_of(&self, value: Span) -> Option<String> {
        let cut = Span::exactly(self.cut?);
        let [lower, upper] = self.names_of_sides()?;
        if Relation::AtMost.is_sure_of(value, cut) {
            Some(lower)
        } else {
            Relation::Above.is_sure_of(value, cut).then_some(upper)
        }
    }
}
