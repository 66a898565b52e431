//! The references, and the file that keeps them.

use super::calibration::Calibration;
use super::review::{Query, Suspicion};
use super::signature::{Reducing, Signature};
use crate::classify::Taught;
use crate::error::Result;
use crate::inputs::{HasKey, Key};
use crate::math::grouping::set_of;
use crate::model::{About, digests, document::SavedFormat};
use crate::recordings::Measurement;
use crate::samples::ClassMaking;
use crate::wording::counted;
use serde::{Deserialize, Serialize};

const LIBRARY: SavedFormat = SavedFormat { name: "peakprint-library", noun: "library", version: 1 };

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Reference {
    /// It stays while others come and go.
    pub id: usize,
    pub class: String,
    /// The name of its sample or entry. No path is kept.
    pub origin: String,
    /// The day on which it was added, in UTC.
    pub added: String,
    pub replicates: usize,
    /// Of some replicates, each against the others.
    pub replicate_scores: Vec<f64>,
    /// They recognise its spectra if those come again.
    pub digests: Vec<u32>,
    pub signature: Signature,
    pub query: Option<Query>,
    /// The user has looked at the question that it drew, and wants it used.
    pub is_vouched_for: bool,
}

/// A reference in a list of them.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ReferenceRow<'a> {
    pub id: usize,
    pub class: &'a str,
    pub origin: &'a str,
    pub added: &'a str,
    pub spectra: usize,
    pub peaks: Option<usize>,
    pub question: Option<&'a str>,
    pub in_use: bool,
}

impl Reference {
    pub fn is_in_use(&self) -> bool {
        self.query.as_ref().is_none_or(|query| !query.holds_it_back)
    }

    pub(super) fn is_mislabelled_or_copy(&self) -> bool {
        self.query.as_ref().is_some_and(|query| matches!(query.suspicion, Suspicion::Mislabelled | Suspicion::Copy))
    }

    pub fn peak_count(&self) -> Option<usize> {
        Some(self.signature.peaks()?.peaks.len())
    }

    pub fn row(&self) -> ReferenceRow<'_> {
        ReferenceRow {
            id: self.id,
            class: &self.class,
            origin: &self.origin,
            added: &self.added,
            spectra: self.replicates,
            peaks: self.peak_count(),
            question: self.query.as_ref().map(|query| query.text.as_str()),
            in_use: self.is_in_use(),
        }
    }
}

/// Of some references.
pub struct Classes {
    /// In alphabetical order.
    pub names: Vec<String>,
    /// For each reference, the place of its class among them.
    pub of: Vec<usize>,
}

impl Classes {
    pub fn of<'a>(references: impl Iterator<Item = &'a Reference> + Clone) -> Self {
        let names = Vec::from_iter(set_of(references.clone().map(|reference| reference.class.clone())));
        let of = references.map(|reference| names.partition_point(|name| *name < reference.class)).collect();
        Self { names, of }
    }
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Library {
    pub about: About,
    pub reducing: Reducing,
    /// Where the classes of its first references stood, and how they were made. A run is scored by the same.
    pub(super) class_column: Option<String>,
    pub(super) class_making: ClassMaking,
    /// The class that a sensitivity refers to, if one was chosen.
    pub(super) positive: Option<String>,
    /// It follows from the references, as their questions do. Both are saved, so that a library keeps its answers in
    /// later releases. `None` while it is empty.
    pub calibration: Option<Calibration>,
    pub(super) last_id: usize,
    pub references: Vec<Reference>,
}

/// Its name and note are left out, so that describing a library does not make it another.
impl HasKey for Library {
    fn key(&self) -> Key {
        Key::of(&(&self.calibration, &self.references))
    }
}

impl Library {
    /// Completes "It holds …".
    pub const HOLDS: &str = "each reference's own peaks, and the name of its sample";

    pub fn open(bytes: &[u8]) -> Result<Self> {
        LIBRARY.read(bytes, Self::is_consistent)
    }

    pub fn save(&self) -> Result<Vec<u8>> {
        LIBRARY.write(self)
    }

    pub fn is_consistent(&self) -> bool {
        self.calibration.is_some() != self.references.is_empty()
            && self.references.iter().all(|reference| self.reducing.could_give(&reference.signature))
    }

    pub fn in_use(&self) -> impl Iterator<Item = &Reference> + Clone {
        self.references.iter().filter(|reference| reference.is_in_use())
    }

    /// Those that it can name.
    pub fn classes(&self) -> Vec<String> {
        Classes::of(self.in_use()).names
    }

    /// Its place among `classes`.
    pub(super) fn positive_among(&self, classes: &[String]) -> usize {
        classes.iter().position(|class| Some(class) == self.positive.as_ref()).unwrap_or(0)
    }

    pub fn positive(&self) -> String {
        let classes = self.classes();
        classes.get(self.positive_among(&classes)).cloned().unwrap_or_default()
    }

    pub fn reference(&self, id: usize) -> Option<&Reference> {
        self.references.iter().find(|reference| reference.id == id)
    }

    /// Tells whether a spectrum went into one of the references.
    pub fn recogniser(&self) -> impl Fn(&Measurement) -> bool {
        let known = set_of(self.references.iter().flat_map(|reference| &reference.digests));
        move |spectrum| digests(spectrum).any(|digest| known.contains(&digest))
    }

    pub(super) fn taught<'a>(&'a self, classes: &'a [String]) -> Taught<'a> {
        Taught { classes, class_column: self.class_column.as_ref(), class_making: &self.class_making, is_library: true }
    }

    /// For reading a table of new samples.
    pub fn table_options(&self) -> crate::read::table::TableOptions {
        let columns = match &self.reducing {
            Reducing::ToPeaks(_) => None,
            Reducing::ToRows { columns, .. } => Some(columns),
        };
        crate::model::table_options(self.class_column.as_ref(), columns)
    }

    /// Such as "12 references of 4 classes".
    pub fn size_in_words(&self) -> String {
        let classes = set_of(self.references.iter().map(|reference| &reference.class)).len();
        let references = counted(self.references.len(), "reference", "references");
        format!("{references} of {}", counted(classes, "class", "classes"))
    }

    /// What it holds, and how far it can be trusted.
    pub fn in_words(&self) -> Vec<String> {
        let mut sentences = vec![format!("The library has {}.", self.size_in_words())];
        sentences.extend(self.calibration.iter().flat_map(Calibration::in_words));
        let questioned = self.references.iter().filter(|reference| reference.query.is_some()).count();
        if questioned > 0 {
            let held_back = self.references.len() - self.in_use().count();
            sentences.push(format!(
                "{} a question, and {} not used until renamed, removed or kept.",
                counted(questioned, "reference draws", "references draw"),
                counted(held_back, "is", "are")
            ));
        }
        sentences
    }
}
