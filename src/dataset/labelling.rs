//! What the user has decided about labels and exclusions.

use super::kinds::MeasurementKind;
use super::rule::Rule;
use crate::spectrum::Origin;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(default)]
pub struct Labelling {
    /// The study's, for reports and saved files.
    pub name: Option<String>,
    /// The source of the sheet to use. An empty text means none.
    pub sheet: Option<String>,
    pub class_column: Option<String>,
    pub file_column: Option<String>,
    pub subject_column: Option<String>,
    pub batch_column: Option<String>,
    /// The one to analyse, where several were read.
    pub kind: Option<MeasurementKind>,
    pub class_rule: Option<Rule>,
    pub subject_rule: Option<Rule>,
    pub batch_rule: Option<Rule>,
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
