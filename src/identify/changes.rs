//! Adding, renaming, removing and keeping references. Each gives a new library, which is reviewed and calibrated anew.

use super::calibration::Calibration;
use super::library::{Library, Reference};
use super::neighbours::Comparing;
use super::review::review;
use super::sample::Sample;
use super::signature::Reduced;
use crate::calendar::date_at;
use crate::dataset::Dataset;
use crate::error::{Result, StudyError};
use crate::model::digests;
use crate::pool::Pool;
use crate::wording::{counted, quoted};
use serde::{Deserialize, Serialize};

/// Comparing all pairs of more would take minutes.
const MOST_REFERENCES: usize = 50_000;

/// Each holds the ids of the references.
#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "LibraryChange"))]
#[serde(rename_all = "kebab-case")]
pub enum Change {
    Rename {
        ids: Vec<usize>,
        class: String,
    },
    Remove(Vec<usize>),
    /// Uses them in spite of their questions.
    Keep(Vec<usize>),
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct NotAdded {
    pub sample: String,
    pub reason: String,
}

pub struct Changed {
    pub library: Library,
    /// The places of the samples that became its last references.
    #[cfg_attr(target_arch = "wasm32", expect(dead_code, reason = "the page makes no assessment"))]
    pub added: Vec<usize>,
    pub not_added: Vec<NotAdded>,
    /// What was done, and what that did to the limit.
    pub news: Vec<String>,
}

impl Library {
    /// With every labelled sample of the dataset. The first to come also names the library.
    pub async fn with_dataset(&self, pool: &Pool, dataset: &Dataset, samples: &[Sample]) -> Result<Changed> {
        if samples.iter().all(|sample| sample.class.is_none()) {
            dataset.check()?;
        }
        let mut changed = self.with_samples(pool, samples).await?;
        if self.references.is_empty() {
            let library = &mut changed.library;
            library.class_column = dataset.class_column().map(String::from);
            library.class_making = dataset.labelling.question.classes.clone();
            library.positive = dataset.cohort.positive_name().map(String::from);
            if library.about.name.is_empty() {
                library.about.name = dataset.name().trim_end_matches(".btmsp").into();
            }
        }
        Ok(changed)
    }

    pub async fn with_samples(&self, pool: &Pool, samples: &[Sample]) -> Result<Changed> {
        self.check_room_for(samples.len())?;
        let mut library = self.clone();
        let first = samples.iter().find(|sample| sample.class.is_some());
        if let Some(first) = first.filter(|_| self.references.is_empty()) {
            library.reducing = self.reducing.for_first(first.spectra[0].signal());
        }
        let mut added = Vec::new();
        let mut not_added = Vec::new();
        for (place, reduced) in library.reducing.reduce(pool, samples).await?.into_iter().enumerate() {
            match library.push(&samples[place], reduced) {
                Ok(()) => added.push(place),
                Err(reason) => not_added.push(NotAdded { sample: samples[place].name.clone(), reason }),
            }
        }
        Ok(Changed { added, ..self.succeeded_by_larger(pool, library, not_added).await? })
    }

    /// Or says why the sample is not taken.
    fn push(&mut self, sample: &Sample, reduced: Reduced) -> std::result::Result<(), String> {
        let class = sample.class.clone().ok_or("it has no class. Give it one to use it.")?;
        let signature = reduced.together.map_err(|cause| cause.to_string())?;
        self.take(Reference {
            id: 0,
            class,
            origin: sample.name.clone(),
            added: date_at(Pool::seconds()),
            replicates: reduced.alone.iter().flatten().count(),
            replicate_scores: reduced.replicate_scores,
            digests: sample.spectra.iter().flat_map(digests).collect(),
            signature,
            query: None,
            is_vouched_for: false,
        })
    }

    /// It gets an id here.
    fn take(&mut self, reference: Reference) -> std::result::Result<(), String> {
        if let Some(same) = self.references.iter().find(|known| known.signature == reference.signature) {
            return Err(format!("it is the same as #{}, of {}.", same.id, same.class));
        }
        self.last_id = self.last_id.saturating_add(1);
        self.references.push(Reference { id: self.last_id, ..reference });
        Ok(())
    }

    pub async fn merged_with(&self, pool: &Pool, other: &Self) -> Result<Changed> {
        self.check_room_for(other.references.len())?;
        if !self.reducing.can_merge_with(&other.reducing) {
            return Err(StudyError::UnlikeLibraries.into());
        }
        let mut library = self.clone();
        let mut not_added = Vec::new();
        for reference in &other.references {
            let refusal = library.take(reference.clone()).err();
            not_added.extend(refusal.map(|reason| NotAdded { sample: reference.origin.clone(), reason }));
        }
        self.succeeded_by_larger(pool, library, not_added).await
    }

    fn check_room_for(&self, more: usize) -> Result<()> {
        let count = self.references.len() + more;
        if count > MOST_REFERENCES {
            Err(StudyError::TooManyReferences { count, most: MOST_REFERENCES }.into())
        } else {
            Ok(())
        }
    }

    async fn succeeded_by_larger(&self, pool: &Pool, library: Self, not_added: Vec<NotAdded>) -> Result<Changed> {
        let added = library.references.len() - self.references.len();
        if added == 0 {
            let first = not_added.first().map(|one| format!(" For {}, {}", quoted(&one.sample), one.reason));
            return Err(StudyError::NoUsableReference { example: first.unwrap_or_default() }.into());
        }
        let done = format!("Added {}.", counted(added, "reference", "references"));
        Ok(Changed { not_added, ..self.succeeded_by(pool, library, done).await? })
    }

    pub async fn changed(&self, pool: &Pool, change: &Change) -> Result<Changed> {
        let (Change::Rename { ids, .. } | Change::Remove(ids) | Change::Keep(ids)) = change;
        let mut library = self.clone();
        let chosen: Vec<&mut Reference> = library.references.iter_mut().filter(|one| ids.contains(&one.id)).collect();
        let those = counted(chosen.len(), "reference", "references");
        let done = match change {
            Change::Rename { class, .. } if class.trim().is_empty() => return Err(StudyError::NamelessClass.into()),
            Change::Rename { class, .. } => {
                for reference in chosen {
                    reference.class = class.trim().into();
                    reference.is_vouched_for = false;
                }
                format!("Renamed {those} to {}.", quoted(class.trim()))
            }
            Change::Keep(_) => {
                chosen.into_iter().for_each(|reference| reference.is_vouched_for = true);
                format!("Kept {those}.")
            }
            Change::Remove(_) => {
                library.references.retain(|reference| !ids.contains(&reference.id));
                format!("Removed {those}.")
            }
        };
        self.succeeded_by(pool, library, done).await
    }

    async fn succeeded_by(&self, pool: &Pool, mut library: Self, done: String) -> Result<Changed> {
        library.settle(pool).await?;
        let [before, after] = [self, &library].map(|one| one.calibration.as_ref().map(Calibration::limits_in_words));
        let moved = before.zip(after).filter(|(before, after)| before != after);
        let mut news = vec![done];
        news.extend(moved.map(|(before, after)| format!("The limit for a match was {before}, and is now {after}.")));
        Ok(Changed { library, added: Vec::new(), not_added: Vec::new(), news })
    }

    async fn settle(&mut self, pool: &Pool) -> Result<()> {
        let comparing = Comparing::of(&self.references);
        let among_all = comparing.all(pool).await?;
        let queries = review(&self.references, &among_all);
        for (reference, query) in self.references.iter_mut().zip(queries) {
            reference.query = query;
        }
        let is_in_use = self.references.iter().map(Reference::is_in_use).collect();
        let neighbours = comparing.among(pool, is_in_use, among_all).await?;
        self.calibration = (!self.references.is_empty()).then(|| Calibration::of(&self.references, &neighbours));
        self.about.date = date_at(Pool::seconds());
        Ok(())
    }
}
