//! Files that are added to a study do not take its classes away.

use super::Dataset;
use crate::labelling::{ColumnKey, Labelling, Rule, Source};
use crate::read::path;
use crate::samples::{Column, ColumnSource};

impl Dataset {
    /// With the classes from where they came `before` files were added, unless a new sheet plainly gives others.
    pub fn with_classes_of(self, before: &Self) -> Self {
        match self.against_rival_sheet(before).or_else(|| self.with_the_same_folders(before)) {
            Some(labelling) => self.relabelled(labelling),
            None => self,
        }
    }

    /// The outcome in use stays, until the user chooses the other.
    fn against_rival_sheet(&self, before: &Self) -> Option<Labelling> {
        let is_open = self.label_source.open_choice.is_some() && self.labelling.class_column.is_none();
        let outcome = before.outcome().filter(|outcome| is_open && outcome.is_from_sheet_or_table())?;
        let is_the_same =
            |column: &&Column| column.heading == outcome.heading && column.sources[0] == outcome.sources[0];
        Some(self.labelling.with_outcome(&self.samples.columns.iter().find(is_the_same)?.name))
    }

    /// A file from outside the study's folder makes another folder the top one.
    fn with_the_same_folders(&self, before: &Self) -> Option<Labelling> {
        let is_from_sheet = self.outcome().is_some_and(|column| matches!(column.sources[0], ColumnSource::Sheet(_)));
        let depth = |dataset: &Self| path::parts(dataset.files.root()).count() as i32;
        let rule = Rule::new(Source::Folder, 1 + depth(before) - depth(self));
        let has_lost_them = !self.label_source.classes_are_folders || rule != Rule::top_folder();
        if !before.label_source.classes_are_folders || is_from_sheet || !has_lost_them {
            return None;
        }
        let mut labelling = self.labelling.with_outcome(&rule.heading());
        let top_folder = ColumnKey { source: ColumnSource::Path, heading: Rule::top_folder().heading() };
        for edits in labelling.typed.iter_mut().filter(|edits| edits.column == top_folder) {
            edits.column.heading = rule.heading();
        }
        Some(labelling)
    }
}
