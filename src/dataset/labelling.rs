//! What the user has decided about labels and exclusions.

use crate::read::path;
use crate::spectrum::Origin;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(default)]
pub struct Labelling {
    /// The source of the sheet to use. An empty text means none.
    pub sheet: Option<String>,
    pub class_column: Option<String>,
    pub class_rule: Option<Rule>,
    pub subject_rule: Option<Rule>,
    pub batch_rule: Option<Rule>,
    /// By the spectrum's key.
    pub edits: BTreeMap<String, Edit>,
    pub left_out_classes: Vec<String>,
    pub positive: Option<String>,
    /// Overrides the guess that a spectrum holds picked peaks.
    pub assume_profile: bool,
}

impl Labelling {
    /// Whether the user has said to use the spectrum, or to leave it out.
    pub fn wish_for(&self, origin: &Origin) -> Option<bool> {
        self.edits.get(&origin.key())?.included
    }
}

/// `None` leaves a value as it is; an empty text clears it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields = nullable))]
#[serde(default)]
pub struct Edit {
    pub class: Option<String>,
    pub subject: Option<String>,
    pub batch: Option<String>,
    pub included: Option<bool>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum Source {
    Folder,
    /// All folders down to the position.
    Path,
    NamePart,
    /// All parts of the name up to the position.
    NameStart,
}

/// Takes a label from where a spectrum lies or what it is called.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Rule {
    pub source: Source,
    /// Counts from 1, or backwards from −1.
    pub position: i32,
    /// Each of these characters separates parts of a name.
    pub separators: String,
}

impl Rule {
    pub fn top_folder() -> Self {
        Self { source: Source::Folder, position: 1, separators: String::new() }
    }

    /// `relative` is the spectrum's path within the study.
    pub fn label(&self, relative: &str, name: &str) -> Option<String> {
        let (parts, joint): (Vec<&str>, _) = match self.source {
            Source::Folder | Source::Path => {
                (path::parts(path::folder(relative)).map(path::without_archive_ending).collect(), "/")
            }
            _ => (name.split(|c| self.separators.contains(c)).filter(|part| !part.is_empty()).collect(), "_"),
        };
        let distance = self.position.unsigned_abs() as usize;
        let index = if self.position < 0 { parts.len().checked_sub(distance)? } else { distance.checked_sub(1)? };
        let first = if matches!(self.source, Source::Path | Source::NameStart) { 0 } else { index };
        Some(parts.get(first..=index)?.join(joint))
    }
}
