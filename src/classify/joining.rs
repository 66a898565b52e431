//! Which of a run's spectra belong together. The training's rule for names only proposes groups: the spectra must bear
//! them out, since `patient_101` to `patient_104` look just like four replicates of "patient".

use super::run::Called;
use crate::dataset::Dataset;
use crate::labelling::Labelling;
use crate::math::grouping::{groups_by, set_of};
use crate::math::stats;
use crate::model::likeness::{self, Patterns, ReplicateLikeness};
use crate::model::{Model, SpectrumOutcome};
use crate::read::bruker;
use crate::recordings::FlagCode;
use crate::spectrum::{Format, Origin};
use serde::{Deserialize, Serialize};

/// A group of more than this many times the most replicates in training is a plate or a cohort.
const LARGEST_GROUP: usize = 2;
/// Fewer groups can have the usual size by accident.
const FEWEST_FOR_HABIT: usize = 3;

/// Groups that the rule proposed and the spectra did not bear out.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct LeftApart {
    pub groups: usize,
    /// The names of the spectra in the first.
    pub example: Vec<String>,
}

/// The positions of each subject's spectra, without those that the user has left out.
pub fn groups(dataset: &Dataset) -> Vec<Vec<usize>> {
    let wanted = dataset.measurements.iter().enumerate().filter(|(_, one)| {
        let wish = dataset.labelling.wish_for(one.origin()).or(one.labels.included);
        !one.is_set_aside() && wish.unwrap_or(!one.has_flag(FlagCode::ClassLeftOut))
    });
    groups_by(wanted.map(|(index, one)| ((&one.labels.class, one.subject_key()), index)))
}

/// The run's labelling with every group joined that the model's rule proposes. `None` if the run has subjects of its
/// own, or the rule joins nothing.
pub fn joined_by_rule(model: &Model, dataset: &Dataset) -> Option<Labelling> {
    let rule = model.precedent.subject_rule.as_ref()?;
    let measurements = &dataset.measurements;
    if dataset.labelling.subject_rule.is_some() || measurements.iter().any(|one| one.labels.subject.is_some()) {
        return None;
    }
    let root = dataset.files.root().len();
    let origins = measurements.iter().map(|one| one.origin());
    let named = origins.filter_map(|origin| Some((rule.label(&origin.source[root..], &origin.name)?, origin.key())));
    let mut proposed = groups_by(named.map(|(subject, key)| (subject.clone(), (subject, key))));
    proposed.retain(|group| group.len() <= LARGEST_GROUP * model.precedent.most_replicates);
    proposed.iter().find(|group| group.len() > 1)?;
    let mut labelling = dataset.labelling.clone();
    for (subject, key) in proposed.into_iter().flatten() {
        labelling.edits.entry(key).or_default().subject = Some(subject);
    }
    Some(labelling)
}

/// For each of the proposed groups, whether it may be called as one subject.
pub fn are_borne_out(model: &Model, dataset: &Dataset, proposed: &[Called]) -> Vec<bool> {
    let groups: Vec<Group> = proposed.iter().map(|called| Group::of(called, dataset)).collect();
    let of_training = model.precedent.likeness;
    let Some(likeness) = of_training.or_else(|| likeness_in_run(&groups)) else {
        return groups.iter().map(|group| group.size == 1).collect();
    };
    let is_habit = is_named_as_in_training(model, &groups, likeness);
    // A run cannot vouch for itself with one or two groups.
    let can_judge = of_training.is_some() || is_habit;
    let verdicts = groups.iter().map(|group| {
        if group.size == 1 {
            return true;
        }
        if !can_judge || !group.is_within(likeness) {
            return false;
        }
        if likeness.tells_subjects_apart && group.spread.is_some() {
            return true;
        }
        // Different subjects may be as alike. Then the names must speak, and joining must change no spectrum's class.
        let is_named_so = is_habit || (group.is_marked_as_replicates && group.spread.is_some());
        is_named_so && group.classes.len() <= 1
    });
    verdicts.collect()
}

struct Group<'a> {
    size: usize,
    is_marked_as_replicates: bool,
    /// These three are of its spectra that got a call.
    patterns: Vec<&'a [f32]>,
    spread: Option<f64>,
    classes: Vec<usize>,
}

impl<'a> Group<'a> {
    fn of(proposed: &'a Called, dataset: &Dataset) -> Self {
        let spectra = &proposed.outcome.spectra;
        let called: Vec<&SpectrumOutcome> = spectra.iter().filter(|one| one.outcome.call.is_ok()).collect();
        let patterns: Vec<&[f32]> = called.iter().filter_map(|one| Some(&one.traits.as_ref()?.pattern[..])).collect();
        let classes = set_of(called.iter().flat_map(|one| &one.outcome.call).map(|call| call.class));
        let origins: Vec<&Origin> =
            proposed.spectra.iter().map(|&index| dataset.measurements[index].origin()).collect();
        Self {
            size: spectra.len(),
            is_marked_as_replicates: are_one_bruker_sample(&origins) || are_counted_from_one(&origins),
            spread: likeness::spread(&patterns),
            patterns,
            classes: Vec::from_iter(classes),
        }
    }

    fn is_within(&self, likeness: ReplicateLikeness) -> bool {
        self.spread.is_none_or(|spread| spread <= likeness.greatest_spread)
    }
}

fn are_one_bruker_sample(origins: &[&Origin]) -> bool {
    let samples = set_of(origins.iter().map(|origin| bruker::sample_folder(&origin.source)));
    origins.iter().all(|origin| origin.format == Format::Bruker) && samples.len() == 1
}

/// Their names end in 1, 2, 3, … or a, b, c, …, as replicates' do. Patients' numbers seldom start anew.
fn are_counted_from_one(origins: &[&Origin]) -> bool {
    let counts = set_of(origins.iter().filter_map(|origin| count_at_end(&origin.name)));
    counts.into_iter().eq(1..=origins.len())
}

fn count_at_end(name: &str) -> Option<usize> {
    let name = name.trim_end_matches(')');
    let digits = &name[name.trim_end_matches(|letter: char| letter.is_ascii_digit()).len()..];
    let letter = name.bytes().last().filter(u8::is_ascii_alphabetic);
    digits.parse().ok().or(letter.map(|letter| usize::from(letter.to_ascii_lowercase() - b'a') + 1))
}

/// For a model that does not know how alike its replicates were.
fn likeness_in_run(groups: &[Group]) -> Option<ReplicateLikeness> {
    let several: Vec<&Group> = groups.iter().filter(|group| group.spread.is_some()).collect();
    let sample = stats::spread_over(several.len(), likeness::ENOUGH_SUBJECTS).map(|place| several[place]);
    let subjects = sample.map(|group| Patterns { class: group.classes[0], spectra: group.patterns.clone() });
    ReplicateLikeness::fit(&subjects.collect::<Vec<_>>())
}

/// Most groups have the usual number of replicates, and are alike enough. They must outnumber their classes, or they
/// may be `case_1` to `case_3` and `control_1` to `control_3`.
fn is_named_as_in_training(model: &Model, groups: &[Group], likeness: ReplicateLikeness) -> bool {
    let usual_size = model.precedent.replicates;
    let several = groups.iter().filter(|group| group.size > 1);
    let fits = |group: &&Group| group.size == usual_size && group.is_within(likeness) && group.classes.len() <= 1;
    let fitting = several.clone().filter(fits).count();
    let classes = set_of(several.clone().flat_map(|group| &group.classes)).len();
    fitting >= FEWEST_FOR_HABIT && fitting > classes && 2 * fitting > several.count()
}
