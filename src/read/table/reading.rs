//! How a table is read: what the user asked for, and what was done.

use super::found::{CELLS_SHOWN, heading_or_place};
use crate::read::Sheet;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum Layout {
    /// A row for each sample.
    Rows,
    /// A column for each sample.
    Columns,
    /// Columns of m/z and intensity in turn, a pair for each sample.
    Pairs,
    /// A row for each point, with a column that names its sample.
    Long,
    /// One spectrum or peak list.
    Spectrum,
    /// Labels for spectra that lie elsewhere.
    Sheet,
}

/// What a column, or a row of headings, is used for.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum Use {
    /// Or the names of the features.
    Mz,
    Intensity,
    Sample,
    Class,
    Subject,
    Batch,
    /// Another fact about measuring, which is tested against the classes.
    Condition,
    NotUsed,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum Missing {
    Zero,
    /// Leaves out each m/z or feature that some sample lacks.
    DropColumn,
    /// Leaves out each sample that lacks one.
    DropRow,
}

/// Whatever is not given here is found from the table.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct TableOptions {
    /// The one table that they are for, or else all.
    pub table: Option<String>,
    pub layout: Option<Layout>,
    pub missing: Option<Missing>,
    /// By heading, in any case.
    pub uses: BTreeMap<String, Use>,
    /// A file that was given as the sample sheet.
    pub sheet: Option<String>,
    /// Headings that a question refers to, and that are therefore no intensities.
    #[serde(default)]
    pub about_samples: Vec<String>,
    /// Further tables that they are for, which have the same columns as `table`.
    #[serde(default)]
    pub alike: Vec<String>,
}

impl TableOptions {
    pub(super) fn for_table(&self, source: &str) -> Self {
        let is_sheet = self.sheet.as_deref().is_some_and(|sheet| is_or_is_tab_of(source, sheet));
        match &self.table {
            _ if is_sheet => Self { layout: Some(Layout::Sheet), ..Self::default() },
            Some(_) if !self.tables().any(|table| table == source) => Self::default(),
            _ => Self {
                table: self.table.as_ref().map(|_| source.into()),
                uses: self.uses.clone(),
                sheet: self.sheet.clone(),
                about_samples: self.about_samples.clone(),
                alike: Vec::new(),
                ..*self
            },
        }
    }

    /// Those that they name.
    pub fn tables(&self) -> impl Iterator<Item = &str> {
        self.table.iter().chain(&self.alike).map(String::as_str)
    }

    /// A table has one column of classes, so a new one takes the place of any other.
    pub fn set_use(&mut self, heading: String, role: Use) {
        self.uses.retain(|_, known| !(role == Use::Class && *known == Use::Class));
        self.uses.insert(heading, role);
    }

    pub(super) fn is_about_samples(&self, heading: &str) -> bool {
        self.about_samples.iter().any(|known| known.eq_ignore_ascii_case(heading))
    }

    pub fn use_of(&self, heading: &str) -> Option<Use> {
        let loosely = || self.uses.iter().take(20).find(|(known, _)| known.eq_ignore_ascii_case(heading));
        self.uses.get(heading).or_else(|| Some(loosely()?.1)).copied()
    }
}

/// A workbook's tab goes by `<file> [<tab>]`.
pub fn is_or_is_tab_of(source: &str, file: &str) -> bool {
    source.strip_prefix(file).is_some_and(|rest| rest.is_empty() || (rest.starts_with(" [") && rest.ends_with(']')))
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct TableReading {
    pub source: String,
    pub options: TableOptions,
    /// `None` while the user has to say.
    pub layout: Option<Layout>,
    /// All that hold no intensities, and the first few that do.
    pub columns: Vec<Line>,
    /// With samples in columns, the rows that describe them.
    pub heading_rows: Vec<Line>,
    pub samples: usize,
    pub features: usize,
    pub missing_cells: usize,
    /// What the missing cells cost, as a sentence.
    pub loss: Option<String>,
}

impl TableReading {
    /// Of a file that looked like a sheet, so that the user can say what else it is.
    pub fn unanswered(sheet: &Sheet) -> Self {
        let line = |(column, heading): (usize, &String)| Line {
            heading: heading_or_place(heading, column),
            role: Use::NotUsed,
            first_cells: sheet
                .rows
                .iter()
                .take(CELLS_SHOWN)
                .map(|(_, cells)| cells.get(column).cloned().unwrap_or_default())
                .collect(),
        };
        Self {
            source: sheet.source.clone(),
            columns: sheet.headings.iter().enumerate().map(line).collect(),
            ..Self::default()
        }
    }

    /// Its columns and rows that describe the samples, or could.
    pub fn label_lines(&self) -> impl Iterator<Item = &Line> {
        self.columns.iter().chain(&self.heading_rows).filter(|line| !matches!(line.role, Use::Mz | Use::Intensity))
    }
}

/// A column or a row.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Line {
    pub heading: String,
    pub role: Use,
    pub first_cells: Vec<String>,
}
