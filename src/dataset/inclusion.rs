//! Which spectra take part: those that are sound and labelled, unless the user says otherwise.

use super::purpose::Purpose;
use crate::labelling::{Labelling, overruling};
use crate::labels::{Assigned, Part};
use crate::math::Share;
use crate::quality;
use crate::recordings::{Files, Flag, FlagCode, KindCount, Measurement, keep_one_kind};
use crate::spectrum::Labels;
use crate::wording::{listed, quoted};
use std::collections::{BTreeMap, BTreeSet};

/// Where fewer subjects have two classes, a slip is likelier than a design.
const PAIRED_BY_DESIGN: Share = Share::of(1, 4);

pub fn decide(
    files: &Files,
    labelling: &Labelling,
    assigned: &Assigned,
    purpose: Purpose,
) -> (Vec<Measurement>, Vec<KindCount>) {
    let has_classes = assigned.labels.iter().any(|labels| labels.class.is_some());
    let mut measurements = Vec::new();
    let mut to_compare = Vec::new();
    for (index, (recording, signal)) in files.recordings.iter().zip(overruling::signals(files, labelling)).enumerate() {
        let labels = assigned.labels[index].clone();
        let defect = quality::defect(recording);
        // A sheet that labels others and omits this spectrum leaves it out of everything.
        let is_omitted = assigned.lacks_row[index] && has_classes;
        let needs_no_class = purpose == Purpose::Exploring && labels.class.is_none() && !is_omitted;
        let class_fault = class_fault(&labels, assigned.lacks_row[index], labelling).filter(|_| !needs_no_class);
        let set_aside = set_aside(&assigned.parts[index], purpose);
        // Before there are any classes, the checks still help to look at the data.
        if defect.is_none() && set_aside.is_none() && (class_fault.is_none() || !has_classes) {
            to_compare.push(index);
        }
        let flags: Vec<Flag> = set_aside.into_iter().chain(defect).chain(class_fault).collect();
        let can_include = flags.is_empty();
        measurements.push(Measurement {
            recording: recording.clone(),
            signal,
            labels,
            flags,
            included: false,
            can_include,
        });
    }
    let kinds = keep_one_kind(&mut measurements, &mut to_compare, labelling.kind);
    for finding in quality::compare(files, &measurements, &to_compare) {
        measurements[finding.measurement].flags.push(finding.flag);
    }
    for measurement in &mut measurements {
        let passes_checks = !measurement.flags.iter().any(|flag| flag.excludes);
        let wish = labelling.wish_for(measurement.origin()).or(measurement.labels.included);
        measurement.can_include &= !measurement.has_flag(FlagCode::OtherKind);
        measurement.included = measurement.can_include && wish.unwrap_or(passes_checks);
    }
    if purpose == Purpose::Learning {
        set_lone_subjects_aside(&mut measurements);
    }
    flag_stray_pairs(&mut measurements);
    (measurements, kinds)
}

fn set_aside(part: &Part, purpose: Purpose) -> Option<Flag> {
    match (part, purpose == Purpose::LastTest) {
        (Part::Training, false) | (Part::LastTest, true) => None,
        (Part::Training, true) => Some(Flag::excluding(FlagCode::FilteredOut, "it is not kept for the last test.")),
        (Part::LastTest, false) => Some(Flag::excluding(FlagCode::LastTest, "it is kept for the last test.")),
        (Part::OfTestedSubject, _) => {
            let message = "its subject is kept for the last test, and so cannot be trained on.";
            Some(Flag::excluding(FlagCode::SubjectInLastTest, message))
        }
        (Part::FilteredOut(reason), _) => Some(Flag::excluding(FlagCode::FilteredOut, reason)),
    }
}

fn class_fault(labels: &Labels, lacks_row: bool, labelling: &Labelling) -> Option<Flag> {
    match &labels.class {
        None if lacks_row => Some(Flag::excluding(
            FlagCode::Unlabelled,
            "it has no row in the sample sheet, or rows that differ. Give it one to use it.",
        )),
        None => {
            Some(Flag::excluding(FlagCode::Unlabelled, "it has no class. Give it one if it is a sample to analyse."))
        }
        Some(class) if labelling.left_out_classes.contains(class) => {
            Some(Flag::excluding(FlagCode::ClassLeftOut, "its class is left out."))
        }
        Some(_) => None,
    }
}

/// A class of one subject cannot be both learnt and tested. If too little would be left, the cohort's check says so.
fn set_lone_subjects_aside(measurements: &mut [Measurement]) {
    let mut subjects_by_class = BTreeMap::<Option<String>, BTreeSet<String>>::new();
    for measurement in measurements.iter().filter(|measurement| measurement.included) {
        subjects_by_class.entry(measurement.labels.class.clone()).or_default().insert(measurement.subject_key());
    }
    if subjects_by_class.values().filter(|subjects| subjects.len() > 1).count() < 2 {
        return;
    }
    for measurement in measurements.iter_mut().filter(|measurement| measurement.included) {
        if subjects_by_class[&measurement.labels.class].len() == 1 {
            let message = "its class has no other subject, so it cannot be both learnt and tested. Add one to use it.";
            measurement.flags.push(Flag::excluding(FlagCode::LoneSubject, message));
            measurement.included = false;
            measurement.can_include = false;
        }
    }
}

/// A subject with samples in two classes is a pair. Where few subjects are, it is more likely a slip in the labels.
fn flag_stray_pairs(measurements: &mut [Measurement]) {
    let mut classes_by_subject = BTreeMap::<String, BTreeSet<String>>::new();
    for Measurement { labels, .. } in measurements.iter().filter(|measurement| measurement.included) {
        if let Some(subject) = &labels.subject {
            classes_by_subject.entry(subject.clone()).or_default().extend(labels.class.clone());
        }
    }
    let pairs = classes_by_subject.values().filter(|classes| classes.len() > 1).count();
    if pairs > 1 && PAIRED_BY_DESIGN.is_reached(pairs, classes_by_subject.len()) {
        return;
    }
    for measurement in measurements.iter_mut().filter(|measurement| measurement.included) {
        let Some(subject) = &measurement.labels.subject else { continue };
        let classes = Vec::from_iter(&classes_by_subject[subject]);
        if classes.len() > 1 {
            let message = format!(
                "its subject {} has more than one class: {}. It counts as a paired subject. If that is not meant, \
                 correct the labels.",
                quoted(subject),
                listed(&classes)
            );
            measurement.flags.push(Flag::warning(FlagCode::TwoClasses, message));
        }
    }
}
