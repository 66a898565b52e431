//! A column of the table of samples while its sources are gathered, with what its heading suggests.

use super::choices::{ColumnKey, Labelling};
use crate::recordings::Recording;
use crate::samples::ColumnSource;
use std::sync::Arc;

/// What a column is for, unless the user says otherwise.
#[derive(Clone, Copy, PartialEq)]
pub enum Meaning {
    Class,
    Subject,
    Batch,
    /// Another fact about measuring.
    Condition,
    /// Where the m/z axis starts.
    Calibration,
    /// Whether to use the spectrum.
    Inclusion,
}

/// Whose word counts, the weightiest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Standing {
    ChosenSheet,
    /// One that is called `samples`.
    UsualSheet,
    OtherSheet,
    Table,
    Typed,
    Derived,
}

pub struct Draft {
    pub heading: String,
    pub sources: Vec<ColumnSource>,
    pub standing: Standing,
    pub meaning: Option<Meaning>,
    /// These two have an entry for each spectrum.
    pub cells: Vec<Option<String>>,
    pub has_row: Vec<bool>,
    /// The column through which its sheet found the spectra, if it does not name them itself.
    pub joined_through: Option<ColumnKey>,
}

impl Draft {
    /// Of a source that knows every spectrum.
    pub fn new(source: ColumnSource, heading: &str, cells: Vec<Option<String>>) -> Self {
        let standing = match source {
            ColumnSource::Sheet(_) => Standing::OtherSheet,
            ColumnSource::Table => Standing::Table,
            ColumnSource::Typed => Standing::Typed,
            ColumnSource::Path | ColumnSource::Recorded | ColumnSource::Measured => Standing::Derived,
        };
        let has_row = vec![true; cells.len()];
        let sources = vec![source];
        Self { heading: heading.into(), sources, standing, meaning: None, cells, has_row, joined_through: None }
    }

    pub fn key(&self) -> ColumnKey {
        ColumnKey { source: self.sources[0].clone(), heading: self.heading.clone() }
    }

    pub fn goes_by(&self, key: &ColumnKey) -> bool {
        self.sources.contains(&key.source) && self.heading.to_lowercase() == key.heading.to_lowercase()
    }

    pub fn is_empty(&self) -> bool {
        self.cells.iter().all(Option::is_none)
    }

    /// Its cells with what the user has typed into them.
    pub fn edited_cells(&self, recordings: &[Arc<Recording>], labelling: &Labelling) -> Vec<Option<String>> {
        let mut cells = self.cells.clone();
        for edits in labelling.typed.iter().filter(|edits| self.goes_by(&edits.column)) {
            for (cell, recording) in cells.iter_mut().zip(recordings) {
                if let Some(typed) = edits.cells.get(&recording.origin.key()) {
                    *cell = Some(typed.trim().to_string()).filter(|text| !text.is_empty());
                }
            }
        }
        cells
    }

    /// Joins a column that it repeats or continues, or else stands beside the others.
    pub fn add_to(self, drafts: &mut Vec<Self>) {
        match drafts.iter_mut().find(|known| known.is_one_with(&self)) {
            Some(known) => known.absorb(self),
            None => drafts.push(self),
        }
    }

    fn is_one_with(&self, other: &Self) -> bool {
        let (leading, following) = if self.standing <= other.standing { (self, other) } else { (other, self) };
        let is_label = matches!(self.meaning, Some(Meaning::Class | Meaning::Subject | Meaning::Batch));
        let share_no_row = || self.has_row.iter().zip(&other.has_row).all(|(&a, &b)| !(a && b));
        let is_same_thing = self.heading.to_lowercase() == other.heading.to_lowercase()
            || (is_label && self.meaning == other.meaning && share_no_row());
        if !is_same_thing || self.sources.contains(&other.sources[0]) || following.standing > Standing::Table {
            return false;
        }
        // A chosen sheet is all that was asked for, and any sheet overrules a table: others may only repeat those.
        let may_continue = leading.standing != Standing::ChosenSheet && following.standing != Standing::Table;
        // So may a lesser sheet of classes, or one that lies beside `samples` would add subjects to the study unasked.
        let may_continue = may_continue && (leading.meaning != Some(Meaning::Class) || self.standing == other.standing);
        leading.cells.iter().zip(&following.cells).all(|pair| match pair {
            (Some(led), Some(followed)) => led == followed,
            (None, Some(_)) => may_continue,
            (_, None) => true,
        })
    }

    fn absorb(&mut self, mut other: Self) {
        if other.standing < self.standing {
            std::mem::swap(self, &mut other);
        }
        for (row, cell) in other.cells.into_iter().enumerate() {
            self.has_row[row] |= other.has_row[row] && other.standing != Standing::Table;
            self.cells[row] = self.cells[row].take().or(cell);
        }
        self.sources.extend(other.sources);
        self.meaning = self.meaning.or(other.meaning);
    }
}
