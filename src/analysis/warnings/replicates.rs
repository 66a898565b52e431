//! Spectra of one sample that count as separate subjects.

use crate::dataset::{Dataset, Measurement};
use crate::warning::{Warning, WarningCode};
use crate::wording::counted;
use std::collections::{BTreeMap, BTreeSet};

pub fn check(dataset: &Dataset) -> Option<Warning> {
    let spots = split_groups(dataset, |one| one.origin().spot.clone().filter(|_| one.included));
    let copies = split_groups(dataset, |one| {
        let summary = &one.recording.summary;
        summary.can_be_told_apart().then(|| summary.hash.to_string())
    });
    let cause = if spots > 0 {
        format!("Runs of the same target spot count as different subjects ({})", counted(spots, "spot", "spots"))
    } else if copies > 0 {
        format!("{} under more than one subject", counted(copies, "spectrum appears", "spectra appear"))
    } else {
        doubtful_names(dataset)?
    };
    let message = format!(
        "{cause}. If one sample is both trained on and tested, the accuracy comes out too high. \
         Give replicates the same subject."
    );
    Some(Warning { code: WarningCode::UngroupedReplicates, message })
}

/// How many groups hold more than one subject.
fn split_groups(dataset: &Dataset, group_of: fn(&Measurement) -> Option<String>) -> usize {
    let mut subjects_by_group = BTreeMap::<String, BTreeSet<String>>::new();
    for measurement in dataset.measurements.iter().filter(|measurement| measurement.can_include) {
        if let Some(group) = group_of(measurement) {
            subjects_by_group.entry(group).or_default().insert(measurement.subject_key());
        }
    }
    subjects_by_group.values().filter(|subjects| subjects.len() > 1).count()
}

/// What merged cells and hand-typed names leave in a subject column.
fn doubtful_names(dataset: &Dataset) -> Option<String> {
    let named: BTreeSet<&String> = dataset.included().filter_map(|one| one.labels.subject.as_ref()).collect();
    let blank = dataset.included().filter(|one| one.labels.subject.is_none()).count();
    if blank > 0 && !named.is_empty() {
        let spectra = counted(blank, "spectrum has", "spectra have");
        return Some(format!("{spectra} no subject while others have one, and each counts as a subject"));
    }
    let folded: BTreeSet<String> = named.iter().map(|name| name.to_lowercase().replace(' ', "")).collect();
    (folded.len() < named.len())
        .then(|| "Some subjects' names differ only in case or blanks, and count as different".into())
}
