//! Which of a run's spectra belong together. The training's rule for names only proposes groups: the spectra must bear
//! them out, since `patient_101` to `patient_104` look just like four replicates of "patient".

use crate::dataset::{Dataset, FlagCode, Labelling};
use crate::math::grouping::{groups_by, set_of};
use crate::math::stats;
use crate::model::likeness::{self, Patterns, ReplicateLikeness};
use crate::model::{Model, SpectrumOutcome, SubjectOutcome};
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
        wish.unwrap_or(!one.has_flag(FlagCode::ClassLeftOut))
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
pub fn are_borne_out(model: &Model, outcomes: &[&SubjectOutcome]) -> Vec<bool> {
    let groups: Vec<Group> = outcomes.iter().copied().map(Group::of).collect();
    let Some(usual) = model.precedent.likeness.or_else(|| likeness_in_run(&groups)) else {
        return groups.iter().map(|group| group.size == 1).collect();
    };
    let is_habit = is_named_as_in_training(model, &groups, usual);
    let verdicts = groups.iter().map(|group| match group.spread {
        _ if group.size == 1 => true,
        Some(spread) if spread > usual.replicates => false,
        Some(spread) if spread < usual.strangers => true,
        // Likeness cannot tell. Then the names must, and joining must change no spectrum's class.
        _ => is_habit && group.classes.len() <= 1,
    });
    verdicts.collect()
}

struct Group<'a> {
    size: usize,
    /// These three are of its spectra that got a call.
    patterns: Vec<&'a [f32]>,
    spread: Option<f64>,
    classes: Vec<usize>,
}

impl<'a> Group<'a> {
    fn of(outcome: &'a SubjectOutcome) -> Self {
        let called: Vec<&SpectrumOutcome> = outcome.spectra.iter().filter(|one| one.outcome.call.is_ok()).collect();
        let patterns: Vec<&[f32]> = called.iter().filter_map(|one| Some(&one.traits.as_ref()?.pattern[..])).collect();
        let classes = set_of(called.iter().flat_map(|one| &one.outcome.call).map(|call| call.class));
        Self {
            size: outcome.spectra.len(),
            spread: likeness::spread(&patterns),
            patterns,
            classes: Vec::from_iter(classes),
        }
    }
}

/// For a model that does not know how alike its replicates were.
fn likeness_in_run(groups: &[Group]) -> Option<ReplicateLikeness> {
    let several: Vec<&Group> = groups.iter().filter(|group| group.spread.is_some()).collect();
    let sample = stats::spread_over(several.len(), likeness::ENOUGH_SUBJECTS).map(|place| several[place]);
    let subjects: Vec<Patterns> =
        sample.map(|one| Patterns { class: one.classes[0], spectra: one.patterns.clone() }).collect();
    let fitted = ReplicateLikeness::fit(&subjects)?;
    // Among a few groups, strangers may be the closest by luck. Half the distance is no luck.
    let strangers = 0.5 * fitted.strangers;
    Some(ReplicateLikeness { strangers, ..fitted })
}

/// Most groups have the usual number of replicates, and are alike enough. They must outnumber their classes, or they
/// may be `case_1` to `case_3` and `control_1` to `control_3`.
fn is_named_as_in_training(model: &Model, groups: &[Group], usual: ReplicateLikeness) -> bool {
    let several = groups.iter().filter(|group| group.size > 1);
    let fits = |group: &&Group| {
        let is_alike = group.spread.is_none_or(|spread| spread <= usual.replicates);
        group.size == model.precedent.replicates && is_alike && group.classes.len() <= 1
    };
    let fitting = several.clone().filter(fits).count();
    let classes = set_of(several.clone().flat_map(|group| &group.classes)).len();
    fitting >= FEWEST_FOR_HABIT && fitting > classes && 2 * fitting > several.count()
}
