//! The references, and the file that keeps them.

use super::calibration::Calibration;
use super::matching::{Pattern, merged};
use super::peak_list::PeakList;
use super::picking::{Unusable, peaks_of};
use super::review::Review;
use crate::dataset::Measurement;
use crate::error::{Result, StudyError};
use crate::math::stats;
use crate::model::document::SavedFormat;
use serde::{Deserialize, Serialize};

const LIBRARY: SavedFormat = SavedFormat { name: "peakprint-library", noun: "library", version: 1 };
/// So many of a sample's replicates are each tried against the others.
const REPLICATES_TRIED: usize = 5;

/// The spectra of one culture or specimen, as peak lists.
pub struct Sample {
    pub name: String,
    pub class: Option<String>,
    pub lists: Vec<PeakList>,
    /// Why its other spectra cannot be used.
    pub unusable: Vec<Unusable>,
}

impl Sample {
    /// There is at least one replicate.
    pub fn of(replicates: &[&Measurement]) -> Self {
        let labels = &replicates[0].labels;
        let name = labels.subject.clone().unwrap_or_else(|| replicates[0].name().into());
        let mut sample = Self { name, class: labels.class.clone(), lists: Vec::new(), unusable: Vec::new() };
        for replicate in replicates {
            match peaks_of(replicate.signal(), replicate.origin().kind.is_peak_list()) {
                Ok(list) => sample.lists.push(list),
                Err(cause) => sample.unusable.push(cause),
            }
        }
        sample
    }

    pub(super) fn consensus(&self) -> Option<PeakList> {
        (!self.lists.is_empty()).then(|| merged(&self.lists))
    }

    fn replicate_scores(&self) -> Vec<f64> {
        let tried = if self.lists.len() > 1 { REPLICATES_TRIED } else { 0 };
        let scores = stats::spread_over(self.lists.len(), tried).map(|left_out| {
            let others = [&self.lists[..left_out], &self.lists[left_out + 1..]].concat();
            Pattern::of(&self.lists[left_out]).likeness(&Pattern::of(&merged(&others))).score
        });
        scores.collect()
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Reference {
    /// It stays while others come and go.
    pub id: usize,
    pub class: String,
    /// The name of its sample or entry. No path is kept.
    pub origin: String,
    pub replicates: usize,
    /// Of some replicates, each against the others.
    pub replicate_scores: Vec<f64>,
    pub list: PeakList,
    /// The user has looked at the question that it drew, and wants it used.
    pub is_vouched_for: bool,
}

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Library {
    pub references: Vec<Reference>,
    last_id: usize,
    /// Both follow from the references. They are saved, so that a library keeps its answers in later releases.
    pub review: Review,
    pub calibration: Option<Calibration>,
}

impl Library {
    pub fn open(bytes: &[u8]) -> Result<Self> {
        LIBRARY.read(bytes, |library: &Self| library.references.iter().all(|reference| reference.list.is_sound()))
    }

    pub fn save(&self) -> Result<Vec<u8>> {
        LIBRARY.write(self)
    }

    /// Gives each sample that was not taken, with the reason.
    pub fn add(&mut self, samples: &[Sample]) -> Vec<(String, String)> {
        let mut passed_over = Vec::new();
        for sample in samples {
            match self.reference_of(sample) {
                Ok(reference) => {
                    self.last_id = reference.id;
                    self.references.push(reference);
                }
                Err(reason) => passed_over.push((sample.name.clone(), reason)),
            }
        }
        self.settle();
        passed_over
    }

    fn reference_of(&self, sample: &Sample) -> std::result::Result<Reference, String> {
        let class = sample.class.clone().ok_or("it has no class")?;
        let list = sample.consensus().ok_or_else(|| sample.unusable[0].to_string())?;
        if let Some(same) = self.references.iter().find(|known| known.list == list) {
            return Err(format!("it is the same as #{}, of {}", same.id, same.class));
        }
        Ok(Reference {
            id: self.last_id.saturating_add(1),
            class,
            origin: sample.name.clone(),
            replicates: sample.lists.len(),
            replicate_scores: sample.replicate_scores(),
            list,
            is_vouched_for: false,
        })
    }

    /// The ids that a name stands for: an id such as #3, a class, or an origin.
    pub fn named(&self, name: &str) -> Result<Vec<usize>> {
        let having = |fits: &dyn Fn(&Reference) -> bool| {
            Some(self.references.iter().filter(|one| fits(one)).map(|one| one.id).collect::<Vec<_>>())
                .filter(|ids| !ids.is_empty())
        };
        let ids = having(&|one| format!("#{}", one.id) == name).or_else(|| having(&|one| one.class == name));
        ids.or_else(|| having(&|one| one.origin == name))
            .ok_or(StudyError::UnknownReference { name: name.into() }.into())
    }

    pub fn remove(&mut self, ids: &[usize]) {
        self.references.retain(|reference| !ids.contains(&reference.id));
        self.settle();
    }

    pub fn change(&mut self, ids: &[usize], change: impl Fn(&mut Reference)) {
        self.references.iter_mut().filter(|reference| ids.contains(&reference.id)).for_each(change);
        self.settle();
    }

    /// All but those that wait for the user's word.
    pub(super) fn in_use(&self) -> Vec<&Reference> {
        self.references.iter().filter(|reference| self.review.question_for(reference.id).is_none()).collect()
    }

    fn settle(&mut self) {
        self.review = Review::of(&self.references);
        self.calibration = Calibration::of(&self.in_use());
    }
}
