//! All that is known of the samples, as one table with a row for each measurement, and the questions to ask of it.

mod answer;
mod class_making;
mod column;
mod date;
mod filter;
mod span;
#[cfg(test)]
mod tests;

use crate::error::StudyError;
pub use answer::{Answer, Nature};
pub use class_making::ClassMaking;
#[cfg(not(target_arch = "wasm32"))]
pub use class_making::MergedClass;
pub use column::{Column, ColumnName, ColumnSource, ColumnType};
pub use date::DateOrder;
pub use filter::Filter;
#[cfg(not(target_arch = "wasm32"))]
pub use filter::Relation;
use serde::{Deserialize, Serialize};

#[derive(Clone, Default)]
pub struct Samples {
    pub columns: Vec<Column>,
}

/// What is asked of the column of outcomes, and of which rows.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(default)]
pub struct Question {
    pub classes: ClassMaking,
    /// A row takes part if it passes them all.
    pub filters: Vec<Filter>,
    /// The rows that pass it are kept for a last test.
    pub test: Option<Filter>,
}

/// A filter that has no value yet, as while the user is building it, has no effect.
impl Question {
    pub fn filters_in_force(&self) -> impl Iterator<Item = &Filter> {
        self.filters.iter().filter(|filter| !filter.values.is_empty())
    }

    pub fn test_in_force(&self) -> Option<&Filter> {
        self.test.as_ref().filter(|filter| !filter.values.is_empty())
    }
}

impl Samples {
    /// By its name, in any case.
    pub fn position(&self, name: &str) -> Option<usize> {
        let name = name.trim().to_lowercase();
        self.columns.iter().position(|column| column.name.to_lowercase() == name)
    }

    pub fn column(&self, name: &str) -> Result<&Column, StudyError> {
        let position = self.position(name).ok_or_else(|| StudyError::UnknownColumn {
            column: name.into(),
            known: self.columns.iter().map(|column| column.name.clone()).collect(),
        })?;
        Ok(&self.columns[position])
    }
}
