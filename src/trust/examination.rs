//! The one procedure for every factor: does it go with the class, and does that matter?

use super::alike::Alike;
use super::association::Association;
use super::factor::{Factor, FactorKind};
use super::finding::Finding;
use super::totals;
use crate::dataset::{Classes, Dataset};
use crate::labels::TOTALS;
use crate::math::estimate::Estimate;
use crate::math::stats;
use crate::samples::Nature;
use crate::validate::Call;
use crate::warning::Trust;
use serde::{Deserialize, Serialize};
use std::cmp::Ordering;
use std::collections::BTreeSet;

/// It is the same however many columns there are, or adding a harmless one could hide a culprit. Harmless columns
/// still do not add up, since a link alone costs no trust.
pub const SURE_LINK: f64 = 0.01;
/// A small study can owe its result to a link that is no surer than this. It counts only if the figure falls too.
pub const WEAK_LINK: f64 = 0.05;
/// In standard errors, for a one-sided 1%.
const SURE_TREND: f64 = 2.326;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct FactorResult {
    pub name: String,
    pub kind: FactorKind,
    /// Its distinct values.
    pub levels: usize,
    /// The balanced accuracy of guessing the class from this alone.
    pub guess: f64,
    /// It lowers the grade.
    pub is_confounded: bool,
    /// The classes that overlap with no other in it, if it goes with the class.
    pub classes_apart: Vec<String>,
    /// The clearest sign, if it goes with the class.
    pub example: Option<Unevenness>,
    /// `None` in a project from before version 3, which has none of what follows.
    #[serde(default)]
    pub finding: Option<Finding>,
    /// The most trust that a result can have beside it.
    #[serde(default)]
    pub leaves: Option<Trust>,
    /// The balanced accuracy among subjects who are alike in it, if it goes with the class.
    #[serde(default)]
    pub among_alike: Option<Estimate>,
    /// Two of many classes that only this tells apart.
    #[serde(default)]
    pub lost_pair: Option<[String; 2]>,
    /// The subjects that have no value, and so are not in that figure.
    #[serde(default)]
    pub without_value: usize,
    /// In the table of samples.
    #[serde(default)]
    pub column: Option<String>,
    #[serde(default)]
    pub nature: Option<Nature>,
    /// The nature is the user's word.
    #[serde(default)]
    pub is_answered: bool,
    /// It was tested by its order, and not as categories.
    #[serde(default)]
    pub is_ordered: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Unevenness {
    pub class: String,
    /// The balanced accuracy of telling that class from the rest by the factor alone.
    pub guess: f64,
    /// Empty where it could tell who a subject is.
    pub level: String,
    pub share_of_class: f64,
    pub share_of_others: f64,
}

impl FactorResult {
    pub fn goes_with_class(&self) -> bool {
        self.finding.map_or(self.is_confounded, |finding| finding >= Finding::Holds)
    }

    pub fn finding_in_words(&self) -> &'static str {
        match self.finding {
            Some(finding) => finding.in_words(),
            None if self.is_confounded => "goes with class",
            None => Finding::NoLink.in_words(),
        }
    }
}

pub struct Examination<'a> {
    pub dataset: &'a Dataset,
    pub classes: &'a Classes,
    /// Each subject's, while it was held out.
    pub calls: &'a [Vec<&'a Call>],
    pub headline: Estimate,
}

impl Examination<'_> {
    /// One result for each column, and the likeliest culprit first.
    pub fn of_all(&self, factors: &[Factor]) -> Vec<FactorResult> {
        let mut results: Vec<FactorResult> = factors.iter().map(|factor| self.of(factor)).collect();
        results.extend(self.of_pairs(factors, &results));
        // Names hold many numbers and pieces, which are worth a row only if they matter.
        results.retain(|result| result.kind != FactorKind::Path || result.is_confounded || result.is_answered);
        stats::sort_by(&mut results, |a, b| {
            let by_gravity = a.leaves.cmp(&b.leaves).then(b.goes_with_class().cmp(&a.goes_with_class()));
            let by_directness = is_indirect(a).cmp(&is_indirect(b));
            // Of two in which the classes stand apart, each tells all, and the earlier column is the likelier cause.
            let by_guess =
                if a.finding == Some(Finding::Apart) { Ordering::Equal } else { b.guess.total_cmp(&a.guess) };
            by_gravity.then(by_directness).then(b.finding.cmp(&a.finding)).then(by_guess)
        });
        let mut named = BTreeSet::new();
        results.retain(|result| named.insert(result.name.clone()));
        results
    }

    /// Classes can be even over the plates and over the days, and still never share a plate on one day. Two traits that
    /// each go with the class can explain more together than either does.
    fn of_pairs(&self, factors: &[Factor], results: &[FactorResult]) -> Vec<FactorResult> {
        let where_so = |is_wanted: &dyn Fn(&Factor, &FactorResult) -> bool| {
            let mut wanted: Vec<&Factor> = Vec::new();
            for (factor, _) in factors.iter().zip(results).filter(|(factor, result)| is_wanted(factor, result)) {
                let name = &factor.identity.name;
                if !wanted.iter().any(|known| known.identity.name == *name || known.groups_alike(factor)) {
                    wanted.push(factor);
                }
            }
            wanted
        };
        let batches = where_so(&|factor, result| factor.is_a_batch() && !result.is_confounded);
        let traits = where_so(&|_, result| result.nature == Some(Nature::Trait) && result.goes_with_class());
        let of_batches = pairs(&batches).into_iter().map(|pair| self.of(&pair)).filter(|pair| pair.is_confounded);
        of_batches.chain(pairs(&traits).iter().map(|pair| self.of(pair))).collect()
    }

    fn of(&self, factor: &Factor) -> FactorResult {
        let identity = &factor.identity;
        let association = Association::of(factor, self.classes);
        let guess = association.guess_accuracy();
        let (finding, alike) = match self.finding(factor, &association) {
            (found, _) if found > Finding::Holds && self.is_made_by_peaks(factor) => (Finding::MadeByPeaks, None),
            other => other,
        };
        let class_name = |class: usize| self.dataset.cohort.class_names[class].clone();
        let leaves = finding.leaves(identity);
        let classes_apart = alike.iter().flat_map(|alike| &alike.classes_apart);
        FactorResult {
            name: identity.name.clone(),
            kind: identity.kind,
            levels: factor.order.as_ref().map_or(factor.levels.len(), |order| order.distinct_values()),
            guess,
            is_confounded: leaves < Trust::Sound,
            classes_apart: classes_apart.map(|&class| class_name(class)).collect(),
            example: alike.as_ref().and_then(|_| self.example(factor, &association)),
            finding: Some(finding),
            leaves: Some(leaves),
            lost_pair: alike.as_ref().and_then(|alike| Some(alike.lost_pair?.map(class_name))),
            without_value: factor.is_unknown.iter().filter(|&&is_unknown| is_unknown).count(),
            among_alike: alike.and_then(|alike| alike.figure),
            column: identity.column.clone(),
            nature: identity.nature,
            is_answered: identity.is_answered,
            is_ordered: factor.order.is_some(),
        }
    }

    fn finding(&self, factor: &Factor, association: &Association) -> (Finding, Option<Alike>) {
        if !is_linked(factor, association, self.classes, WEAK_LINK) {
            return (Finding::NoLink, None);
        }
        let is_sure = is_linked(factor, association, self.classes, SURE_LINK);
        if self.only_numbers(factor) {
            return (if is_sure { Finding::OnlyNumbers } else { Finding::NoLink }, None);
        }
        let alike = Alike::of(factor, self.classes, self.calls, self.headline, association.most_uneven_class());
        // Pairs are too many for a weak link to count.
        let is_single = factor.identity.kind != FactorKind::Combination;
        let counts = is_sure || (is_single && matches!(alike.finding, Finding::Falls | Finding::Lost));
        if counts { (alike.finding, Some(alike)) } else { (Finding::NoLink, None) }
    }

    fn is_made_by_peaks(&self, factor: &Factor) -> bool {
        let is_total = factor.identity.kind == FactorKind::Measured && TOTALS.contains(&factor.identity.name.as_str());
        let rest = is_total.then(|| totals::without_strongest_peaks(factor, self.dataset, self.classes)).flatten();
        rest.is_some_and(|rest| self.finding(&rest, &Association::of(&rest, self.classes)).0 <= Finding::Holds)
    }

    fn only_numbers(&self, factor: &Factor) -> bool {
        let Some(order) = &factor.order else { return false };
        if !order.may_only_number || factor.identity.nature.is_some() {
            return false;
        }
        let own_scores = self
            .calls
            .iter()
            .zip(&self.classes.of)
            .map(|(calls, &class)| stats::mean(&calls.iter().map(|call| call.log_odds[class]).collect::<Vec<_>>()));
        order.trend_within_classes(self.classes, &own_scores.collect::<Vec<_>>()) < SURE_TREND
    }

    fn example(&self, factor: &Factor, association: &Association) -> Option<Unevenness> {
        let class = association.most_uneven_class();
        let found = association.concentration(class)?;
        Some(Unevenness {
            class: self.dataset.cohort.class_names[class].clone(),
            guess: association.guess_accuracy_of(factor, class),
            level: if factor.can_show_values() { factor.levels[found.level].clone() } else { String::new() },
            share_of_class: found.share_of_class,
            share_of_others: found.share_of_others,
        })
    }
}

/// An order is tested by its ranks, and by its slices too, since one class may lie between the halves of another.
pub fn is_linked(factor: &Factor, association: &Association, classes: &Classes, level: f64) -> bool {
    if let Some(order) = &factor.order {
        // With values for one class only, there is nothing to compare.
        let Some(p_value) = order.p_value(classes) else { return false };
        if p_value <= level {
            return true;
        }
    }
    // A study can be too small for significance, and still plainly have measured each class on its own.
    let is_plain = factor.identity.nature == Some(Nature::Condition) && association.guess_accuracy() > 1.0 - 1e-9;
    is_plain || association.is_significant(level)
}

/// A column is a better thing to name than what may only follow from it.
fn is_indirect(result: &FactorResult) -> bool {
    matches!(result.kind, FactorKind::Combination | FactorKind::Position | FactorKind::Measured | FactorKind::Path)
}

pub fn pairs(factors: &[&Factor]) -> Vec<Factor> {
    let mut pairs = Vec::new();
    for (place, first) in factors.iter().enumerate() {
        pairs.extend(factors[place + 1..].iter().map(|second| first.combined_with(second)));
    }
    pairs.retain(Factor::groups_subjects);
    pairs
}
