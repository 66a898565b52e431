//! Finds replicates that nobody declared. Names and folders propose the groups, and the spectra must bear them out.

mod likeness;

use crate::labelling::{Rule, Source};
use crate::math::{
    Share,
    grouping::{groups_by, set_of},
};
use crate::read::path;
use crate::recordings::{Files, Measurement};
use crate::spectrum::Format;
use serde::Serialize;
use std::collections::BTreeMap;

/// Groups up to this size may be replicates however few they are. Larger ones must outnumber their members, or they
/// are more likely plates or days.
const SMALL_GROUP: usize = 4;
/// A reference for Biotyper is measured 24 times.
const LARGEST_BRUKER_SAMPLE: usize = 30;
/// A fifth of running numbers do, and hardly any replicate's number.
const ENDING_IN_0_OR_9: Share = Share::of(1, 10);

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Grouping {
    pub rule: Rule,
    /// Completes "grouped by …".
    pub basis: &'static str,
    pub subjects: usize,
    /// The names of the spectra in the first group of several.
    pub example: Vec<String>,
    /// Positions in the dataset.
    #[serde(skip)]
    pub groups: Vec<Vec<usize>>,
}

/// Of two that group alike the first is taken, so those that keep different folders apart lead.
fn proposals() -> Vec<(Rule, &'static str)> {
    let mut all =
        vec![(Rule::new(Source::File, 1), "their files"), (Rule::new(Source::SampleFolder, 1), "their folders")];
    all.extend((1..=4).map(|depth| (Rule::new(Source::Path, -depth), "their folders")));
    all.extend((1..=4).map(|cuts| (Rule::new(Source::FolderAndStem, cuts), "their names")));
    all.extend((0..=4).map(|cuts| (Rule::new(Source::Stem, cuts), "their names")));
    all.extend([1, 2, 3, -1, -2].map(|part| (Rule::new(Source::NamePart, part), "a part of their names")));
    all.push((Rule::new(Source::AllButLastCharacter, 1), "their names"));
    all
}

/// The grouping with the strongest evidence, if any has enough.
pub fn find(files: &Files, measurements: &[Measurement]) -> Option<Grouping> {
    // A column in which no value repeats names the samples, and does not show that there are no replicates.
    let subjects = measurements.iter().filter(|one| one.included).filter_map(|one| one.labels.subject.as_ref());
    if set_of(subjects.clone()).len() < subjects.count() {
        return None;
    }
    let mut tried: Vec<Vec<Vec<usize>>> = Vec::new();
    let mut best = None;
    let mut best_evidence = 0.0;
    for (rule, basis) in proposals() {
        let Some(groups) = groups_under(&rule, files.root(), measurements) else { continue };
        if tried.contains(&groups) || !could_be_replicates(&groups, &rule, measurements) {
            continue;
        }
        tried.push(groups.clone());
        let evidence = likeness::evidence(files.sketches(), measurements, &groups);
        let is_subject = || {
            !likeness::spans_classes(
                files.sketches(),
                measurements,
                &namesakes(&groups, &rule, files.root(), measurements),
            )
        };
        if let Some(evidence) = evidence.filter(|&evidence| evidence > best_evidence && is_subject()) {
            let first = groups.iter().find(|group| group.len() > 1)?;
            let example = first.iter().map(|&index| measurements[index].name().into()).collect();
            best = Some(Grouping { rule, basis, subjects: groups.len(), example, groups });
            best_evidence = evidence;
        }
    }
    best
}

/// In order of their first spectra, and never across classes. `None` if the rule misses a spectrum.
fn groups_under(rule: &Rule, root: &str, measurements: &[Measurement]) -> Option<Vec<Vec<usize>>> {
    let in_use = measurements.iter().enumerate().filter(|(_, one)| one.included);
    let keyed = in_use.map(|(index, one)| Some(((label(rule, root, one)?, &one.labels.class), index)));
    keyed.collect::<Option<Vec<_>>>().map(groups_by)
}

/// The groups that go by one name, in whichever folders they lie.
fn namesakes(groups: &[Vec<usize>], rule: &Rule, root: &str, measurements: &[Measurement]) -> Vec<Vec<Vec<usize>>> {
    let name = |group: &[usize]| Some(path::file_name(&label(rule, root, &measurements[group[0]])?).to_string());
    groups_by(groups.iter().map(|group| (name(group), group.clone())))
}

fn label(rule: &Rule, root: &str, measurement: &Measurement) -> Option<String> {
    rule.label(&measurement.origin().source[root.len()..], measurement.name())
}

/// A rule that puts together just the replicates that the labels do, without knowing the classes.
pub fn rule_behind(root: &str, measurements: &[Measurement]) -> Option<Rule> {
    let in_use = measurements.iter().enumerate().filter(|(_, one)| one.included);
    let given = groups_by(in_use.clone().map(|(index, one)| ((&one.labels.class, one.subject_key()), index)));
    given.iter().find(|group| group.len() > 1)?;
    let mut rules = proposals().into_iter().map(|(rule, _)| rule);
    rules.find(|rule| groups_by(in_use.clone().map(|(index, one)| (label(rule, root, one), index))) == given)
}

/// `case_7` without its number names a class, `plate1_07` a batch, and `72` ten samples in a row.
fn could_be_replicates(groups: &[Vec<usize>], rule: &Rule, measurements: &[Measurement]) -> bool {
    let cuts_running_numbers = rule.source == Source::AllButLastCharacter && has_running_numbers(measurements);
    !cuts_running_numbers
        && are_smaller_than_batches(groups, rule, measurements)
        && divides_most_classes(groups, measurements)
}

/// False too if no group has two spectra.
fn are_smaller_than_batches(groups: &[Vec<usize>], rule: &Rule, measurements: &[Measurement]) -> bool {
    let sizes: Vec<usize> = groups.iter().map(Vec::len).filter(|&size| size > 1).collect();
    let Some(first) = groups.first().filter(|_| !sizes.is_empty()) else { return false };
    let are_bruker_samples =
        measurements[first[0]].origin().format == Format::Bruker && rule.source == Source::SampleFolder;
    let surely_small = if are_bruker_samples { LARGEST_BRUKER_SAMPLE } else { SMALL_GROUP };
    typical_size(&sizes) <= surely_small.max(sizes.len()) as f64
}

/// Of the group that a spectrum finds itself in.
fn typical_size(sizes: &[usize]) -> f64 {
    sizes.iter().map(|&size| (size as f64).powi(2)).sum::<f64>() / sizes.iter().sum::<usize>() as f64
}

fn divides_most_classes(groups: &[Vec<usize>], measurements: &[Measurement]) -> bool {
    let mut groups_by_class = BTreeMap::<_, usize>::new();
    for group in groups {
        *groups_by_class.entry(&measurements[group[0]].labels.class).or_default() += 1;
    }
    2 * groups_by_class.values().filter(|&&count| count > 1).count() > groups_by_class.len()
}

/// Samples 70 to 79 can be alike for having been measured in a row.
fn has_running_numbers(measurements: &[Measurement]) -> bool {
    let names: Vec<&str> = measurements.iter().filter(|one| one.included).map(Measurement::name).collect();
    let ending_so = names.iter().filter(|name| name.ends_with(['0', '9'])).count();
    ENDING_IN_0_OR_9.is_exceeded(ending_so, names.len())
}
