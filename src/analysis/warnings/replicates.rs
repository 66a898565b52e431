//! Spectra of one sample that count as separate subjects. Only those in use are looked at.

use super::evidence::Doubt;
use crate::dataset::{Dataset, Measurement};
use crate::math::grouping::set_of;
use crate::warning::{Trust, WarningCode};
use crate::wording::counted;
use std::collections::BTreeMap;

const HARM: &str = "If one sample is both trained on and tested, the accuracy comes out too high.";

pub fn check(dataset: &Dataset) -> Option<Doubt> {
    undeclared_groups(dataset)
        .or_else(|| split_spots(dataset))
        .or_else(|| copies(dataset))
        .or_else(|| blank_subjects(dataset))
        .or_else(|| lookalike_subjects(dataset))
}

fn doubt(leaves: Trust, cause: &str, advice: &str, spectra: &[&Measurement]) -> Option<Doubt> {
    let names = spectra.iter().map(|measurement| measurement.name().into()).collect();
    let message = format!("{cause}. {HARM} {advice}");
    (!spectra.is_empty()).then(|| Doubt::new(WarningCode::UngroupedReplicates, leaves, message).about(names))
}

fn undeclared_groups(dataset: &Dataset) -> Option<Doubt> {
    let grouping = dataset.likely_replicates()?;
    let cause = format!(
        "By {}, the spectra fall into {} groups, and those of a group are alike: they seem to be replicates",
        grouping.basis, grouping.subjects
    );
    let advice =
        "Group them in the Data step (--subject-from auto on the command line), or give subjects in the sheet.";
    let grouped = grouping.groups.iter().filter(|group| group.len() > 1).flatten();
    doubt(Trust::Unreliable, &cause, advice, &grouped.map(|&index| &dataset.measurements[index]).collect::<Vec<_>>())
}

fn split_spots(dataset: &Dataset) -> Option<Doubt> {
    // Where the class differs, the plate was used again or the spot was not recorded truly.
    let spectra = split_groups(dataset, &|one| Some(format!("{} {:?}", one.origin().spot.as_ref()?, one.labels.class)));
    let cause = "Runs of the same target spot count as different subjects";
    doubt(Trust::Unreliable, cause, "Give the runs of a spot the same subject.", &spectra)
}

fn copies(dataset: &Dataset) -> Option<Doubt> {
    let spectra = split_groups(dataset, &|one| {
        let summary = &one.recording.summary;
        summary.can_be_told_apart().then(|| summary.hash.to_string())
    });
    doubt(Trust::Unreliable, "Exact copies count as different subjects", "Leave out all but one of each.", &spectra)
}

/// What merged cells leave in a subject column.
fn blank_subjects(dataset: &Dataset) -> Option<Doubt> {
    dataset.included().find(|one| one.labels.subject.is_some())?;
    let blank: Vec<&Measurement> = dataset.included().filter(|one| one.labels.subject.is_none()).collect();
    let cause = format!(
        "{} no subject while others have one, and each counts as a subject",
        counted(blank.len(), "spectrum has", "spectra have")
    );
    doubt(Trust::Caution, &cause, "Fill in their subjects.", &blank)
}

/// What hand-typed names leave there.
fn lookalike_subjects(dataset: &Dataset) -> Option<Doubt> {
    let spectra = split_groups(dataset, &|one| Some(one.labels.subject.as_ref()?.to_lowercase().replace(' ', "")));
    let cause = "Some subjects' names differ only in case or blanks, and count as different";
    doubt(Trust::Caution, cause, "Spell them alike if they are one.", &spectra)
}

/// The members of the groups that hold more than one subject.
fn split_groups<'a>(dataset: &'a Dataset, group_of: &dyn Fn(&Measurement) -> Option<String>) -> Vec<&'a Measurement> {
    let mut groups = BTreeMap::<String, Vec<&Measurement>>::new();
    for measurement in dataset.included() {
        if let Some(group) = group_of(measurement) {
            groups.entry(group).or_default().push(measurement);
        }
    }
    groups.retain(|_, members| set_of(members.iter().map(|member| member.subject_key())).len() > 1);
    groups.into_values().flatten().collect()
}
