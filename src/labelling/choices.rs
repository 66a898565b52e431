//! What the user has decided about labels and exclusions.

use super::rule::Rule;
use crate::recordings::MeasurementKind;
use crate::samples::{Answer, ColumnSource, DateOrder, Question};
use crate::spectrum::Origin;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

const GROUPS_HEADING: &str = "run of replicates";

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(default)]
pub struct Labelling {
    /// The study's, for reports and saved files.
    pub name: Option<String>,
    /// The source of the sheet whose word counts most. An empty text means that no sheet is used.
    pub sheet: Option<String>,
    /// These four go by a column's name. An empty text means that none has the role.
    pub class_column: Option<String>,
    pub file_column: Option<String>,
    pub subject_column: Option<String>,
    pub batch_column: Option<String>,
    /// The one to analyse, where several were read.
    pub kind: Option<MeasurementKind>,
    pub class_rule: Option<Rule>,
    pub subject_rule: Option<Rule>,
    pub batch_rule: Option<Rule>,
    /// Headings that suggest no role, and are not tested.
    pub unused_columns: Vec<String>,
    /// For dates that do not show it.
    pub date_order: Option<DateOrder>,
    pub question: Question,
    /// Of two about one column, the later counts.
    pub answers: Vec<Answer>,
    pub typed: Vec<TypedCells>,
    /// By the spectrum's key.
    pub edits: BTreeMap<String, Edit>,
    pub left_out_classes: Vec<String>,
    pub positive: Option<String>,
    /// Overrides the guess, or the file's word, that a spectrum holds picked peaks.
    pub assume_profile: bool,
}

impl Labelling {
    /// Whether the user has said to use the spectrum, or to leave it out.
    pub fn wish_for(&self, origin: &Origin) -> Option<bool> {
        self.edits.get(&origin.key())?.included
    }

    pub fn is_unused(&self, heading: &str) -> bool {
        self.unused_columns.iter().any(|unused| unused.to_lowercase() == heading.to_lowercase())
    }

    /// With another outcome. The merges and the cut stay, as a panel needs them.
    pub fn with_outcome(&self, column: &str) -> Self {
        Self { class_column: Some(column.into()), class_rule: None, ..self.clone() }
    }

    /// With a new column for the subjects, in which each group of spectra, given by their keys, has a name.
    pub fn with_subjects(&self, groups: Vec<Vec<String>>) -> Self {
        let column = ColumnKey { source: ColumnSource::Typed, heading: GROUPS_HEADING.into() };
        let mut cells = BTreeMap::new();
        for (keys, number) in groups.into_iter().zip(1..) {
            cells.extend(keys.into_iter().map(|key| (key, format!("run {number}"))));
        }
        let mut typed = self.typed.clone();
        typed.retain(|edits| edits.column != column);
        typed.push(TypedCells { column, cells });
        Self { typed, subject_column: Some(GROUPS_HEADING.into()), subject_rule: None, ..self.clone() }
    }

    /// Moves edits of the class, the subject and the batch to these columns, or to new ones. False if there are none.
    pub fn tie_edits_to_columns(&mut self, columns: [Option<ColumnKey>; 3]) -> bool {
        let mut by_role: [BTreeMap<String, String>; 3] = Default::default();
        for (key, edit) in &mut self.edits {
            for (cells, text) in by_role.iter_mut().zip([edit.class.take(), edit.subject.take(), edit.batch.take()]) {
                cells.extend(text.map(|text| (key.clone(), text)));
            }
        }
        self.edits.retain(|_, edit| edit.included.is_some());
        let before = self.typed.len();
        for ((cells, column), heading) in by_role.into_iter().zip(columns).zip(["class", "subject", "batch"]) {
            if !cells.is_empty() {
                let column = column.unwrap_or(ColumnKey { source: ColumnSource::Typed, heading: heading.into() });
                self.typed.push(TypedCells { column, cells });
            }
        }
        self.typed.len() > before
    }
}

/// Tells a column from all others, even from one with its heading in another sheet.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ColumnKey {
    pub source: ColumnSource,
    pub heading: String,
}

/// What the user has typed into one column. It stays there, whatever role the column has.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct TypedCells {
    pub column: ColumnKey,
    /// By the spectrum's key. An empty text clears a cell.
    pub cells: BTreeMap<String, String>,
}

/// A label is an edit of whichever column has that role, as projects before version 3 hold them. A dataset moves it
/// into [`Labelling::typed`].
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields = nullable))]
#[serde(default)]
pub struct Edit {
    pub class: Option<String>,
    pub subject: Option<String>,
    pub batch: Option<String>,
    pub included: Option<bool>,
}
