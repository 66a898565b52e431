//! Tests every condition of measuring against the classes.

use super::association::Association;
use crate::dataset::{Classes, Condition, ConditionKind};
use crate::math::stats;
use serde::{Deserialize, Serialize};

/// The chance that a study with its classes placed at random draws an alarm, shared among its conditions.
const FALSE_ALARMS: f64 = 0.03;
/// In a large study any unevenness is significant. It matters once it tells a class from the rest this well.
const LEAST_GUESS: f64 = 0.58;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ConditionResult {
    pub name: String,
    pub kind: ConditionKind,
    pub levels: usize,
    /// The balanced accuracy of guessing the class from this alone.
    pub guess: f64,
    pub is_confounded: bool,
    /// The classes that share no level with another, if it is confounded.
    pub classes_apart: Vec<String>,
    /// The clearest sign, if it is confounded.
    pub example: Option<Unevenness>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Unevenness {
    pub class: String,
    /// The balanced accuracy of telling that class from the rest by the condition alone.
    pub guess: f64,
    pub level: String,
    pub share_of_class: f64,
    pub share_of_others: f64,
}

impl ConditionResult {
    /// Whether it leaves some class with nothing to be compared with.
    pub fn is_complete(&self) -> bool {
        !self.classes_apart.is_empty()
    }
}

/// The likeliest culprit first.
pub fn check_conditions(conditions: &[Condition], classes: &Classes, class_names: &[String]) -> Vec<ConditionResult> {
    let is_first_of_its_kind =
        |place: usize| !conditions[..place].iter().any(|one| one.groups_alike(&conditions[place]));
    let distinct = (0..conditions.len()).filter(|&place| is_first_of_its_kind(place)).count();
    let level = FALSE_ALARMS / distinct.max(1) as f64;
    let mut results: Vec<_> =
        conditions.iter().map(|condition| check(condition, classes, class_names, level)).collect();
    stats::sort_by(&mut results, |a, b| gravity(b).total_cmp(&gravity(a)));
    results
}

/// A single condition is a better thing to name than a combination, and any of them than a position.
fn gravity(result: &ConditionResult) -> f64 {
    let discount = if matches!(result.kind, ConditionKind::Combination | ConditionKind::Position) { 0.1 } else { 0.0 };
    4.0 * f64::from(result.is_confounded) + 2.0 * f64::from(result.is_complete()) + result.guess - discount
}

fn check(condition: &Condition, classes: &Classes, class_names: &[String], level: f64) -> ConditionResult {
    let association = Association::of(condition, classes);
    let guess = association.guess_accuracy();
    let class = association.most_uneven_class();
    let apart = classes_apart(condition, classes, &association);
    // A study can be too small for significance, and still plainly have measured each class on its own.
    let is_plain = apart.len() == classes.count && guess > 1.0 - 1e-9;
    let guess_of_class = association.guess_accuracy_of(condition, class);
    let is_confounded = is_plain || (guess_of_class >= LEAST_GUESS && association.is_significant(level));
    let example = association.concentration(class).filter(|_| is_confounded).map(|found| Unevenness {
        class: class_names[class].clone(),
        guess: guess_of_class,
        level: condition.levels[found.level].clone(),
        share_of_class: found.share_of_class,
        share_of_others: found.share_of_others,
    });
    ConditionResult {
        name: condition.name.clone(),
        kind: condition.kind,
        levels: condition.levels.len(),
        guess,
        is_confounded,
        classes_apart: apart.into_iter().filter(|_| is_confounded).map(|class| class_names[class].clone()).collect(),
        example,
    }
}

/// A position never counts, since every spectrum has a spot of its own anyway.
fn classes_apart(condition: &Condition, classes: &Classes, association: &Association) -> Vec<usize> {
    if condition.kind == ConditionKind::Position {
        return Vec::new();
    }
    let mut is_mixed = vec![false; classes.count];
    for &class in condition.classes_by_level(classes).iter().filter(|present| present.len() > 1).flatten() {
        is_mixed[class] = true;
    }
    let has_shared_level =
        |class: usize| association.concentration(class).is_some_and(|found| found.share_of_class > 0.0);
    (0..classes.count).filter(|&class| !is_mixed[class] && has_shared_level(class)).collect()
}
