//! A library's limit, and how it does with it on its own references.

use super::library::{Classes, Reference};
use super::limit::{TrialScores, leads_clearly};
use super::neighbours::{Neighbour, Neighbours};
use super::review::Suspicion;
use crate::math::grouping::set_of;
use crate::math::{estimate::Estimate, stats};
use crate::nearest_row::MatchRule;
use crate::validate::probability;
use crate::wording::{counted, listed, percent};
use serde::{Deserialize, Serialize};

/// At this, a lead of 0.05 gives odds of about 7 to 1. The references can only lower it.
const HIGHEST_INVERSE_TEMPERATURE: f64 = 40.0;

/// The names of its first seven fields are released JSON keys.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "LibraryFigures"))]
pub struct Calibration {
    pub references: usize,
    pub rule: MatchRule,
    /// Those whose class has another reference. Without any, the figures of known samples are `None`.
    pub known: usize,
    /// The mean share, over classes, whose best match is right, whatever its score.
    pub balanced_accuracy: Option<Estimate>,
    /// The share whose best match is right and reaches the limit.
    pub named: Option<Estimate>,
    /// The share that gets no match.
    pub lost: Option<Estimate>,
    /// The share that gets no match when its whole class is left out. Each class counts once for the interval.
    pub turned_away: Option<Estimate>,
    /// The limit for the classes that have one reference, and how many they are. Known samples of them are in no figure.
    pub limit_of_lone: f64,
    pub lone_classes: usize,
    /// The share that is named rightly, with no close relative beside it.
    pub identified: Option<Estimate>,
    /// The share of replicates that reach the limit against the others of their sample.
    pub replicates_named: Option<Estimate>,
    /// Pairs of classes that cannot be told apart.
    pub alike: Vec<[String; 2]>,
    /// A wrong class seldom leads by more. Within it, classes are named together.
    pub wrong_lead: f64,
    /// Turns scores into the probabilities that programs expect of any model.
    pub inverse_temperature: f64,
}

/// A reference that is left out, while its class stays.
struct KnownTrial {
    class: usize,
    own: f64,
    rival: f64,
    /// It reaches the limit of its best match.
    has_match: bool,
}

impl Calibration {
    /// References that draw a question do not set the limit. They are tried all the same, copies aside, since the
    /// figures would be flattered without the hard cases.
    pub fn of(references: &[Reference], neighbours: &[Neighbours]) -> Self {
        let trials = trials(references, neighbours);
        let limit = trials.limit();
        let limit_of_lone = trials.limit_of_lone();
        let is_lone = |place: usize| neighbours[place].in_its_class.is_none();
        let reaches_limit = |found: Neighbour| found.score >= if is_lone(found.place) { limit_of_lone } else { limit };
        let wrong_lead = trials.wrong_lead();
        let classes = Classes::of(references.iter());
        let is_copy =
            |place: usize| references[place].query.as_ref().is_some_and(|one| one.suspicion == Suspicion::Copy);
        let tried: Vec<usize> = (0..references.len()).filter(|&place| !is_copy(place)).collect();
        let known = tried.iter().filter_map(|&place| {
            let Neighbours { in_its_class, in_another } = neighbours[place];
            let rival = in_another.map_or(0.0, |other| other.score);
            let own = in_its_class?.score;
            let has_match = if own > rival { own >= limit } else { in_another.is_some_and(reaches_limit) };
            Some(KnownTrial { class: classes.of[place], own, rival, has_match })
        });
        let known: Vec<KnownTrial> = known.collect();
        let share_of_known = |holds: &dyn Fn(&KnownTrial) -> bool| share(known.iter().map(holds));
        let known_classes = set_of(known.iter().map(|one| one.class)).len();
        let successes = |share: f64| of_successes(share, known.len(), known_classes);
        let (truth, are_right): (Vec<usize>, Vec<bool>) =
            known.iter().map(|one| (one.class, one.own > one.rival)).unzip();
        // The class of one that is held back may be wrong, and its true class then stays in.
        let as_unknown = references.iter().zip(neighbours).filter(|(reference, _)| !reference.is_mislabelled_or_copy());
        let unknown = as_unknown.filter_map(|(_, own)| own.in_another);
        let is_identified = |one: &KnownTrial| one.has_match && leads_clearly(one.own, one.rival, wrong_lead);
        let replicates = references.iter().flat_map(|reference| &reference.replicate_scores);
        Self {
            references: references.len(),
            rule: MatchRule { rival_weight: 0.0, limit },
            limit_of_lone,
            lone_classes: (0..references.len())
                .filter(|&place| is_lone(place) && references[place].is_in_use())
                .count(),
            known: known.len(),
            balanced_accuracy: Estimate::of_balanced_accuracy(&truth, &are_right).filter(|_| classes.names.len() > 1),
            named: share_of_known(&|one| one.has_match && one.own > one.rival).map(successes),
            lost: share_of_known(&|one| !one.has_match).map(|lost| successes(1.0 - lost)).map(opposite),
            turned_away: share(unknown.map(|found| !reaches_limit(found)))
                .map(|away| of_unknowns(away, classes.names.len())),
            identified: share_of_known(&is_identified).map(successes),
            replicates_named: share(replicates.map(|&score| score >= limit_of_lone))
                .map(|named| Estimate::of_share(named, references.len() as f64)),
            alike: alike(references, neighbours, &reaches_limit, wrong_lead),
            wrong_lead,
            inverse_temperature: inverse_temperature(&trials.leads),
        }
    }

    /// Such as "0.95, or 0.35 in the 100 classes that have one reference".
    pub fn limits_in_words(&self) -> String {
        let [usual, of_lone] = [self.rule.limit, self.limit_of_lone].map(|limit| format!("{limit:.2}"));
        let those = counted(self.lone_classes, "class that has", "classes that have");
        match self.lone_classes {
            _ if self.known == 0 => of_lone,
            1.. if usual != of_lone => format!("{usual}, or {of_lone} in the {those} one reference"),
            _ => usual,
        }
    }

    pub fn in_words(&self) -> Vec<String> {
        let mut sentences = vec![format!("A match needs a score of {}.", self.limits_in_words())];
        sentences.push(match (self.named.zip(self.identified), self.replicates_named) {
            (Some((named, identified)), _) => format!(
                "Of references that are left out, it names {} rightly, and {} with no close relative beside them.",
                named.in_words(),
                percent(identified.value)
            ),
            (None, Some(replicates)) => format!(
                "No class has a second reference, so how often known samples are named is not known; {} of single \
                 spectra reach the limit against their own replicates.",
                percent(replicates.value)
            ),
            (None, None) => {
                "No class has a second reference, so how often known samples are named is not known.".into()
            }
        });
        if self.known > 0 && self.lone_classes > 0 {
            let those = counted(self.lone_classes, "class", "classes");
            sentences.push(format!("That says nothing of the {those} with one reference."));
        }
        sentences.push(match self.turned_away {
            Some(share) => format!("With their whole class left out, it turns away {}.", share.in_words()),
            None => "It has one class, so how often unknowns are turned away is not known.".into(),
        });
        sentences.push(
            "Replicates of one extract flatter these figures, and an unknown may be nearer than any two classes here are."
                .into(),
        );
        if !self.alike.is_empty() {
            let pairs: Vec<String> = self.alike.iter().map(|pair| pair.join(" / ")).collect();
            sentences.push(format!("These cannot always be told apart: {}.", listed(&pairs)));
        }
        sentences
    }
}

fn trials(references: &[Reference], neighbours: &[Neighbours]) -> TrialScores {
    let is_plain = |one: &Reference| one.query.as_ref().is_none_or(|query| query.suspicion == Suspicion::Twin);
    let plain = || references.iter().zip(neighbours).filter(|(reference, _)| is_plain(reference));
    TrialScores {
        known: plain().filter_map(|(_, own)| own.in_its_class.and(own.best_score())).collect(),
        leads: plain().filter_map(|(_, own)| Some(own.in_its_class?.score - own.in_another?.score)).collect(),
        unknown: plain().filter_map(|(_, own)| Some(own.in_another?.score)).collect(),
        unknown_of_lone: plain()
            .filter(|(_, own)| own.in_its_class.is_none())
            .filter_map(|(_, own)| own.best_score())
            .collect(),
        replicates: plain().flat_map(|(reference, _)| reference.replicate_scores.iter().copied()).collect(),
    }
}

fn share(outcomes: impl Iterator<Item = bool>) -> Option<f64> {
    let outcomes: Vec<f64> = outcomes.map(f64::from).collect();
    (!outcomes.is_empty()).then(|| stats::mean(&outcomes))
}

/// Two references are often each other's best match, so that two trials share one score.
fn of_paired_trials(share: f64, trials: usize) -> Estimate {
    Estimate::of_share(share, 0.5 * trials as f64)
}

/// A new sample has one reference more of its class than a trial had. At best, that is a further chance like each of theirs.
fn of_successes(share: f64, trials: usize, classes: usize) -> Estimate {
    let others = (trials as f64 / classes as f64 - 1.0).max(1.0);
    let at_best = 1.0 - libm::pow(1.0 - share, (others + 1.0) / others);
    Estimate { high: of_paired_trials(at_best, trials).high, ..of_paired_trials(share, trials) }
}

/// A real unknown faces one class more than a trial did. At worst, that is as near to it as the nearest of the others.
fn of_unknowns(share: f64, classes: usize) -> Estimate {
    Estimate { low: of_paired_trials(share * share, classes).low, ..of_paired_trials(share, classes) }
}

fn opposite(Estimate { value, low, high }: Estimate) -> Estimate {
    Estimate { value: 1.0 - value, low: 1.0 - high, high: 1.0 - low }
}

/// The likeliest, given by how much each known sample's class led or trailed.
fn inverse_temperature(leads: &[f64]) -> f64 {
    let slope_of_loss =
        |sharpness: f64| -> f64 { leads.iter().map(|lead| -lead * probability(-sharpness * lead)).sum() };
    match slope_of_loss(HIGHEST_INVERSE_TEMPERATURE) <= 0.0 {
        true => HIGHEST_INVERSE_TEMPERATURE,
        false => stats::bisect(1.0, HIGHEST_INVERSE_TEMPERATURE, slope_of_loss),
    }
}

fn alike(
    references: &[Reference],
    neighbours: &[Neighbours],
    reaches_limit: &dyn Fn(Neighbour) -> bool,
    wrong_lead: f64,
) -> Vec<[String; 2]> {
    let in_use = references.iter().zip(neighbours).filter(|(reference, _)| reference.is_in_use());
    let pairs = in_use.filter_map(|(reference, own)| {
        let is_close = |&other: &Neighbour| {
            reaches_limit(other)
                && own.in_its_class.is_none_or(|own| !leads_clearly(own.score, other.score, wrong_lead))
        };
        let other = &references[own.in_another.filter(is_close)?.place];
        let mut pair = [reference.class.clone(), other.class.clone()];
        pair.sort();
        Some(pair)
    });
    Vec::from_iter(set_of(pairs))
}
