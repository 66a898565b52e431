//! A column that names the batches, whatever its heading.

use super::Dataset;
use crate::read::path;
use crate::samples::{Column, ColumnSource};
use std::collections::BTreeMap;

/// A file or folder with fewer spectra than this is one subject's.
const SMALLEST_BATCH: usize = 12;

impl Dataset {
    /// While no batch is known: the user's own column that has one value for each file or top folder of many spectra.
    pub fn likely_batch(&self) -> Option<&Column> {
        let roles = &self.label_source.roles;
        let is_said = self.labelling.batch_column.is_some() || self.labelling.batch_rule.is_some();
        if roles.batch.is_some() || is_said {
            return None;
        }
        let root = self.files.root().len();
        let mut rows_by_top = BTreeMap::<&str, Vec<usize>>::new();
        for (row, recording) in self.files.recordings.iter().enumerate() {
            rows_by_top.entry(path::parts(&recording.origin.source[root..]).next()?).or_default().push(row);
        }
        let are_large = rows_by_top.len() > 1 && SMALLEST_BATCH * rows_by_top.len() <= self.files.recordings.len();
        let follows_tops = |column: &Column| {
            let is_constant =
                |rows: &Vec<usize>| rows.iter().all(|&row| column.level_of[row] == column.level_of[rows[0]]);
            column.levels.len() == rows_by_top.len() && rows_by_top.values().all(is_constant)
        };
        let free = self
            .samples
            .columns
            .iter()
            .zip(0..)
            .filter(|(_, place)| ![roles.class, roles.subject].contains(&Some(*place)));
        let mut own = free
            .map(|(column, _)| column)
            .filter(|column| matches!(column.sources[0], ColumnSource::Sheet(_) | ColumnSource::Table));
        own.find(|column| are_large && follows_tops(column))
    }
}
