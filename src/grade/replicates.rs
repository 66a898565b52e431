//! Spectra of one sample that count as separate subjects. Only those in use are looked at.

use super::evidence::{Doubt, Evidence};
use crate::dataset::Dataset;
use crate::math::grouping::{groups_by, set_of};
use crate::recordings::Measurement;
use crate::trust::KeptTogether;
use crate::warning::{Trust, WarningCode};
use crate::wording::counted;

const HARM: &str = "If one sample is both trained on and tested, the accuracy comes out too high.";
const GROUP_THEM: &str = "Group them (--subject-from auto on the command line), or give subjects in the sheet.";
/// Where neighbours fall into clear runs. Other folds alone move a figure by less.
const FALL_WITH_RUNS: f64 = 0.02;
/// Where they do not. Real studies without replicates lose up to this much when blocks of rows are left out.
const FALL_WITHOUT_RUNS: f64 = 0.04;

/// Those that names, spots or copies show.
pub fn check_named(dataset: &Dataset, kept_together: Option<&KeptTogether>) -> Option<Doubt> {
    undeclared_groups(dataset, kept_together)
        .or_else(|| split_spots(dataset))
        .or_else(|| copies(dataset))
        .or_else(|| blank_subjects(dataset))
        .or_else(|| lookalike_subjects(dataset))
}

/// Those that only stand together.
pub fn check_unnamed(evidence: &Evidence) -> Option<Doubt> {
    let together = evidence.kept_together?;
    let headline = evidence.metrics.balanced_accuracy;
    let least_fall = if together.subjects.is_some() { FALL_WITH_RUNS } else { FALL_WITHOUT_RUNS };
    if headline.value - together.by_spectrum < least_fall {
        return None;
    }
    let (meaning, advice) = match together.subjects {
        Some(count) => (format!("they seem to be replicates of {count} subjects"), GROUP_THEM),
        None => {
            ("they may be replicates, or measured together".into(), "Give the subjects and the batches in the sheet.")
        }
    };
    let message = format!(
        "The {} are far more alike than others of their class: {meaning}. {HARM} {} {advice}",
        together.what,
        lower_figure(together)
    );
    let is_lost = together.balanced_accuracy.has_lost_lead_of(headline, evidence.chance());
    Some(Doubt::new(
        WarningCode::UngroupedReplicates,
        if is_lost { Trust::Unreliable } else { Trust::Caution },
        message,
    ))
}

fn lower_figure(together: &KeptTogether) -> String {
    format!("With them kept in one fold, it is {}.", together.balanced_accuracy.in_words())
}

fn doubt(leaves: Trust, cause: &str, advice: &str, spectra: &[&Measurement]) -> Option<Doubt> {
    let names = spectra.iter().map(|measurement| measurement.name().into()).collect();
    let message = format!("{cause}. {HARM} {advice}");
    (!spectra.is_empty()).then(|| Doubt::new(WarningCode::UngroupedReplicates, leaves, message).about(names))
}

fn undeclared_groups(dataset: &Dataset, kept_together: Option<&KeptTogether>) -> Option<Doubt> {
    let grouping = dataset.likely_replicates()?;
    let cause = format!(
        "By {}, the spectra fall into {} groups, and those of a group are alike: they seem to be replicates",
        grouping.basis, grouping.subjects
    );
    let advice: Vec<String> = kept_together.map(lower_figure).into_iter().chain([GROUP_THEM.into()]).collect();
    let grouped = grouping.groups.iter().filter(|group| group.len() > 1).flatten();
    let spectra: Vec<&Measurement> = grouped.map(|&index| &dataset.measurements[index]).collect();
    doubt(Trust::Unreliable, &cause, &advice.join(" "), &spectra)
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
    let mut groups = groups_by(dataset.included().filter_map(|one| Some((group_of(one)?, one))));
    groups.retain(|members| set_of(members.iter().map(|member| member.subject_key())).len() > 1);
    groups.concat()
}
