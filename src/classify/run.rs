//! Sends a run's spectra through a model, subject by subject.

use super::joining::{self, LeftApart};
use super::known_classes::Taught;
use crate::dataset::Dataset;
use crate::error::{Error, Result, StudyError};
use crate::labelling::Labelling;
use crate::math::stats;
use crate::model::{Model, Replicate, SubjectOutcome};
use crate::pool::Pool;
use crate::quality;
use crate::recordings::{FlagCode, Measurement};

/// The spectra of one subject, and what became of them.
pub struct Called {
    pub subject: String,
    /// Positions in the dataset.
    pub(super) spectra: Vec<usize>,
    pub known_class: Option<usize>,
    pub outcome: SubjectOutcome,
}

pub struct Run {
    /// In the order of their first spectra.
    pub subjects: Vec<Called>,
    pub(super) is_grouped_by_model: bool,
    pub(super) left_apart: Option<LeftApart>,
}

/// Whether its files and labels are what was meant.
pub fn check_run(dataset: &Dataset) -> Result<()> {
    dataset.check_labelling()?;
    let files = &dataset.files;
    match files.sheets.first().filter(|_| files.recordings.is_empty() && files.problems.is_empty()) {
        Some(sheet) => Err(Error::from(StudyError::SheetWithoutSpectra).in_file(&sheet.source)),
        None => Ok(()),
    }
}

/// Every spectrum that the user has not left out.
pub async fn call_subjects(pool: &Pool, model: &Model, dataset: &Dataset) -> Result<Run> {
    check_run(dataset)?;
    let Some(labelling) = joining::joined_by_rule(model, dataset) else {
        let subjects = call_groups(pool, model, dataset, joining::groups(dataset)).await?;
        return Ok(Run { subjects, is_grouped_by_model: false, left_apart: None });
    };
    let joined = dataset.relabelled(labelling);
    let proposed = call_groups(pool, model, &joined, joining::groups(&joined)).await?;
    let verdicts = joining::are_borne_out(model, dataset, &proposed);
    let mut subjects = Vec::new();
    let mut doubted = Vec::new();
    for (called, is_borne_out) in proposed.into_iter().zip(verdicts) {
        if is_borne_out { subjects.push(called) } else { doubted.push(called.spectra) }
    }
    let is_grouped_by_model = subjects.iter().any(|called| called.spectra.len() > 1);
    if !is_grouped_by_model {
        // With no replicates to show for the rule, `patient_7` keeps its number.
        for called in &mut subjects {
            called.subject = dataset.measurements[called.spectra[0]].name().into();
        }
    }
    let left_apart = doubted.first().map(|first| LeftApart {
        groups: doubted.len(),
        example: first.iter().map(|&index| dataset.measurements[index].name().into()).collect(),
    });
    let singles = doubted.into_iter().flatten().map(|index| vec![index]).collect();
    subjects.extend(call_groups(pool, model, dataset, singles).await?);
    stats::sort_by(&mut subjects, |a, b| a.spectra[0].cmp(&b.spectra[0]));
    Ok(Run { subjects, is_grouped_by_model, left_apart })
}

/// On the user's word, with every group joined that the model's rule proposes. `None` if it proposes none.
pub fn with_replicates_joined(model: &Model, dataset: &Dataset) -> Option<Dataset> {
    let relabelled = Taught::of(model).as_in_training(dataset);
    let joined = joining::joined_by_rule(model, relabelled.as_ref().unwrap_or(dataset))?;
    Some(dataset.relabelled(Labelling { edits: joined.edits, ..dataset.labelling.clone() }))
}

async fn call_groups(pool: &Pool, model: &Model, dataset: &Dataset, groups: Vec<Vec<usize>>) -> Result<Vec<Called>> {
    if groups.is_empty() {
        return Ok(Vec::new());
    }
    let measurements = &dataset.measurements;
    let items = groups.iter().map(|group| group.iter().map(|&index| replicate(&measurements[index])).collect());
    let outcomes = pool.collect("Classifying", model, items.collect()).await?;
    let subjects = groups.into_iter().zip(outcomes).map(|(spectra, outcome)| {
        let first = &measurements[spectra[0]];
        Called {
            subject: first.labels.subject.as_deref().unwrap_or(first.name()).into(),
            known_class: model.classes.iter().position(|class| Some(class) == first.labels.class.as_ref()),
            spectra,
            outcome,
        }
    });
    Ok(subjects.collect())
}

fn replicate(measurement: &Measurement) -> Replicate {
    Replicate {
        signal: measurement.signal().clone(),
        defect: quality::defect(&measurement.recording).map(|flag| flag.message),
        is_unlike_the_others: measurement.has_flag(FlagCode::UnlikeReplicates),
    }
}
