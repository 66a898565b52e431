//! When the best match is close enough to name a sample. The limit is set by trying each reference as a new sample.

use super::{Match, ReferenceRows, best_matches};
use crate::math::estimate::Estimate;
use crate::math::stats;
use serde::{Deserialize, Serialize};

/// The share of known samples that the limit may turn away, and of unknown ones that it should not let pass.
const TOLERATED: f64 = 0.05;
/// Where classes differ in how tight they are, a lead over the runner-up tells more than likeness alone. Where some
/// classes are near twins, it tells less. The references decide.
const RIVAL_WEIGHTS: [f64; 2] = [0.0, 0.5];
/// A limit may lie this many times as far from a perfect match as the known samples do.
const FURTHER_THAN_KNOWN: f64 = 1.5;
/// With n known samples, that factor grows by this over n: a few tell little of how far a new one may lie.
const DOUBT_OF_FEW: f64 = 10.0;
/// So that a score which only equals an unknown's does not pass.
const JUST_ABOVE: f64 = 1e-9;
/// Of a larger library, this many references are tried.
const MOST_TRIED: usize = 1000;

/// A match counts if its similarity, less `rival_weight` times the runner-up's, reaches `limit`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct MatchRule {
    pub rival_weight: f64,
    pub limit: f64,
}

impl MatchRule {
    pub const ACCEPTS_ALL: Self = Self { rival_weight: 0.0, limit: -1.0 };

    /// The similarity that the first of these matches needs.
    pub fn needed(&self, matches: &[Match]) -> f64 {
        self.limit + self.rival_weight * matches.get(1).map_or(0.0, |rival| rival.similarity)
    }

    pub fn accepts(&self, matches: &[Match]) -> bool {
        matches.first().is_some_and(|best| best.similarity >= self.needed(matches) - 1e-12)
    }
}

/// How a library does on its own references, each left out in turn.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Identification {
    pub references: usize,
    pub rule: MatchRule,
    /// Those tried whose class has another reference. Without any, the next three are `None`.
    pub known: usize,
    /// The mean share, over classes, whose best match is right.
    pub balanced_accuracy: Option<Estimate>,
    /// The share that is named rightly, and the share that gets no match.
    pub named: Option<Estimate>,
    pub lost: Option<Estimate>,
    /// The share that gets no match when its whole class is left out.
    pub turned_away: Estimate,
}

struct LeftOut {
    class: usize,
    /// `None` if its class has no other reference.
    as_known: Option<Vec<Match>>,
    as_unknown: Vec<Match>,
}

impl ReferenceRows {
    pub fn set_limit(&mut self) -> Identification {
        let sizes = stats::counts(&self.class_of, self.classes);
        let trials: Vec<LeftOut> =
            stats::spread_over(self.len(), MOST_TRIED).map(|one| self.trial(one, &sizes)).collect();
        // With two classes, a sample of one that is left out has no runner-up.
        let weights = &RIVAL_WEIGHTS[..if self.classes > 2 { 2 } else { 1 }];
        let rules: Vec<MatchRule> = weights.iter().map(|&weight| rule_with(weight, &trials)).collect();
        let shares: Vec<f64> = rules.iter().map(|rule| turned_away(rule, &trials)).collect();
        let has_known = trials.iter().any(|trial| trial.as_known.is_some());
        self.rule = rules[if has_known { stats::argmax(&shares) } else { 0 }];
        self.figures(&trials)
    }

    fn trial(&self, reference: usize, class_sizes: &[usize]) -> LeftOut {
        let class = self.class_of[reference];
        let mut as_unknown = best_matches(&self.similarities_to_others(reference), 3);
        let as_known = (class_sizes[class] > 1).then(|| as_unknown.clone());
        as_unknown.retain(|found| found.class != class);
        LeftOut { class, as_known, as_unknown }
    }

    fn figures(&self, trials: &[LeftOut]) -> Identification {
        let mut truth = Vec::new();
        let mut are_right = Vec::new();
        let mut named = 0.0;
        let mut lost = 0.0;
        for (class, matches) in trials.iter().filter_map(|trial| Some((trial.class, trial.as_known.as_ref()?))) {
            let is_right = matches[0].class == class;
            named += f64::from(is_right && self.rule.accepts(matches));
            lost += f64::from(!self.rule.accepts(matches));
            truth.push(class);
            are_right.push(is_right);
        }
        let known = truth.len() as f64;
        let [named, lost] = [named, lost].map(|count| (known > 0.0).then(|| Estimate::of_share(count / known, known)));
        Identification {
            references: self.len(),
            rule: self.rule,
            known: truth.len(),
            balanced_accuracy: Estimate::of_balanced_accuracy(&truth, &are_right),
            named,
            lost,
            turned_away: Estimate::of_share(turned_away(&self.rule, trials), trials.len() as f64),
        }
    }
}

/// The strictest limit that loses no more known samples than is tolerated, or a lower one if there is a gap.
/// With no known samples, it is the mildest that lets no more unknown ones pass.
fn rule_with(rival_weight: f64, trials: &[LeftOut]) -> MatchRule {
    let unlimited = MatchRule { rival_weight, limit: 0.0 };
    let unknown: Vec<f64> = trials.iter().map(|trial| margin(&unlimited, &trial.as_unknown)).collect();
    let known = trials.iter().filter_map(|trial| trial.as_known.as_ref());
    let known: Vec<f64> = known.map(|matches| margin(&unlimited, matches)).collect();
    let limit = if known.is_empty() {
        JUST_ABOVE - seldom_undercut(&unknown.iter().map(|margin| -margin).collect::<Vec<_>>())
    } else {
        let lowest_known = seldom_undercut(&known);
        let highest_unknown = stats::quantile(unknown, 1.0 - TOLERATED) + JUST_ABOVE;
        lowest_known.min(within_gap(lowest_known, highest_unknown, known.len()))
    };
    MatchRule { rival_weight, limit }
}

/// Of too few values to promise the tolerated share, it is the lowest.
fn seldom_undercut(values: &[f64]) -> f64 {
    stats::limit_for_new_value(values, TOLERATED).unwrap_or_else(|| stats::quantile(values.iter().copied(), 0.0))
}

/// Its middle, unless that is much further from a perfect match than the known samples are: the library may lack the
/// near relatives of its classes.
fn within_gap(lowest_known: f64, highest_unknown: f64, known: usize) -> f64 {
    let allowed_distance = (FURTHER_THAN_KNOWN + DOUBT_OF_FEW / known as f64) * (1.0 - lowest_known);
    (0.5 * (lowest_known + highest_unknown)).max(1.0 - allowed_distance)
}

fn margin(rule: &MatchRule, matches: &[Match]) -> f64 {
    matches.first().map_or(-1.0, |best| best.similarity - rule.needed(matches))
}

fn turned_away(rule: &MatchRule, trials: &[LeftOut]) -> f64 {
    trials.iter().filter(|trial| !rule.accepts(&trial.as_unknown)).count() as f64 / trials.len() as f64
}
