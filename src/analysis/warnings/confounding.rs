//! Classes that go with the batch or, where there are no batches, with the day of measurement.

use crate::analysis::evaluation::Evaluation;
use crate::dataset::Dataset;
use crate::math::{random::Random, stats};
use crate::validate::folds::shuffle_within;
use crate::warning::{Warning, WarningCode};
use crate::wording::percent;
use std::collections::BTreeSet;

/// Cramér's V from which an association counts, if it is also significant.
const ASSOCIATION: f64 = 0.35;
const SHUFFLES: usize = 499;

pub fn check(dataset: &Dataset, evaluation: &Evaluation) -> Option<Warning> {
    let firsts = dataset.cohort.subjects.iter().filter_map(|subject| dataset.replicates(subject).next());
    let has_batches = firsts.clone().any(|first| first.labels.batch.is_some());
    let values: Vec<&Option<String>> =
        firsts.map(|first| if has_batches { &first.labels.batch } else { &first.origin().date }).collect();
    let distinct = Vec::from_iter(BTreeSet::from_iter(&values));
    let groups: Vec<usize> = values.iter().map(|value| distinct.partition_point(|&other| other < value)).collect();
    if !is_associated(&dataset.cohort.classes().of, &groups) {
        return None;
    }
    let what = if has_batches { "batch" } else { "day of measurement" };
    let across = evaluation.across_batches.map_or(String::new(), |estimate| {
        format!(" With whole batches left out, the balanced accuracy is {}.", percent(estimate.value))
    });
    let message = format!(
        "Class goes with the {what}, so the markers may reflect when or how samples were measured, and not the \
         samples themselves.{across} Measure the classes mixed together to be sure."
    );
    Some(Warning { code: WarningCode::Confounded, message })
}

/// Cramér's V beyond what shuffling gives, and significant by the same shuffles.
fn is_associated(labels: &[usize], groups: &[usize]) -> bool {
    let observed = phi_squared(labels, groups);
    let mut random = Random::new(0, "confounding", 0);
    let together = vec![0; labels.len()];
    let shuffled: Vec<f64> =
        (0..SHUFFLES).map(|_| phi_squared(&shuffle_within(labels, &together, &mut random), groups)).collect();
    let expected = stats::mean(&shuffled);
    let most = (levels(labels).min(levels(groups)) - 1) as f64;
    let as_strong = shuffled.iter().filter(|&&value| value >= observed - 1e-9).count();
    20 * (as_strong + 1) <= SHUFFLES + 1 && observed - expected > ASSOCIATION * ASSOCIATION * (most - expected)
}

fn levels(values: &[usize]) -> usize {
    values.iter().max().map_or(0, |last| last + 1)
}

/// χ² / n of the table of classes by groups.
fn phi_squared(labels: &[usize], groups: &[usize]) -> f64 {
    let mut by_class = vec![0.0; levels(labels)];
    let mut by_group = vec![0.0; levels(groups)];
    let mut cells = vec![vec![0.0; by_group.len()]; by_class.len()];
    for (&class, &group) in labels.iter().zip(groups) {
        cells[class][group] += 1.0;
        by_class[class] += 1.0;
        by_group[group] += 1.0;
    }
    let mut sum = 0.0;
    for (row, class_size) in cells.iter().zip(by_class) {
        for (cell, group_size) in row.iter().zip(&by_group) {
            sum += cell * cell / (class_size * group_size);
        }
    }
    sum - 1.0
}

#[cfg(test)]
mod tests {
    use super::is_associated;

    #[test]
    fn association_needs_both_strength_and_evidence() {
        let labels: Vec<usize> = (0..40).map(|i| i % 2).collect();
        assert!(is_associated(&labels, &labels));
        assert!(!is_associated(&labels, &(0..40).map(|i| i / 20).collect::<Vec<_>>()));
        assert!(!is_associated(&labels, &(0..40).collect::<Vec<_>>()));
        assert!(!is_associated(&labels, &[0; 40]));
    }
}
