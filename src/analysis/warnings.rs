//! Reasons not to believe a result. Messages hold no sample names, so that they can be shared.

use super::{Evaluation, Prepared, Settings, percent};
use crate::error::{counted, quoted};
use crate::math::random::Random;
use crate::method::Method;
use crate::prepare::Preset;
use crate::study::{Cohort, Study, Subject};
use crate::validate::folds::shuffle_within;
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Warning {
    pub code: String,
    pub message: String,
}

const FEWEST_SUBJECTS: usize = 10;
const GREATEST_RATIO: usize = 3;
/// Cramér's V from which an association counts, if it is also significant.
const ASSOCIATION: f64 = 0.35;

/// The gravest first.
pub fn check(study: &Study, prepared: &Prepared, evaluation: &Evaluation) -> Vec<Warning> {
    let found = [
        ("not-better-than-chance", at_chance(evaluation)),
        ("ungrouped-replicates", ungrouped_replicates(study)),
        ("confounded", confounded(&prepared.cohort, evaluation)),
        ("recipe-saw-labels", recipe_saw_labels(prepared)),
        ("too-few-subjects", too_few(evaluation)),
        ("imbalanced", imbalanced(evaluation)),
        ("not-aligned", not_aligned(prepared)),
    ];
    found.into_iter().filter_map(|(code, message)| Some(Warning { code: code.into(), message: message? })).collect()
}

fn at_chance(evaluation: &Evaluation) -> Option<String> {
    let chance = 1.0 / evaluation.classes.len() as f64;
    let reason = match evaluation.permutation_p.filter(|&p| p > 0.05 && evaluation.permuted.len() >= 19) {
        _ if evaluation.metrics.balanced_accuracy.low <= chance => {
            format!("its interval reaches down to the {} that guessing gives", percent(chance))
        }
        Some(p) => format!("shuffled labels did as well too often (p = {p:.2})"),
        None => return None,
    };
    Some(format!("The result cannot be told from chance: {reason}. The markers may be noise."))
}

fn too_few(evaluation: &Evaluation) -> Option<String> {
    let (class, size) = evaluation.classes.iter().zip(&evaluation.class_sizes).min_by_key(|class| class.1)?;
    let message = format!(
        "The class {} has only {size} subjects. With fewer than {FEWEST_SUBJECTS} in a class, both the accuracy and the markers depend much on luck. \
         Add subjects; more replicates do not help.",
        quoted(class)
    );
    (*size < FEWEST_SUBJECTS).then_some(message)
}

fn imbalanced(evaluation: &Evaluation) -> Option<String> {
    let (least, most) = (evaluation.class_sizes.iter().min()?, evaluation.class_sizes.iter().max()?);
    let message = format!(
        "The largest class has {most} subjects and the smallest {least}. All figures weigh the classes equally, so the small class decides how certain they are."
    );
    (*most >= GREATEST_RATIO * least).then_some(message)
}

fn ungrouped_replicates(study: &Study) -> Option<String> {
    // A spectrum with no subject is a subject of its own.
    let (mut by_spot, mut by_content) =
        (BTreeMap::<String, BTreeSet<String>>::new(), BTreeMap::<String, BTreeSet<String>>::new());
    for (entry, row) in study.entries.iter().zip(&study.roster.rows).filter(|(_, row)| row.can_include) {
        let subject = row.labels.subject.clone().unwrap_or_else(|| entry.key());
        if let Some(spot) = entry.origin.spot.clone().filter(|_| row.included) {
            by_spot.entry(spot).or_default().insert(subject.clone());
        }
        if entry.summary.can_be_told_apart() {
            by_content.entry(entry.summary.hash.to_string()).or_default().insert(subject);
        }
    }
    let cause = match [by_spot, by_content].map(|groups| groups.values().filter(|subjects| subjects.len() > 1).count())
    {
        [0, 0] => doubtful_subjects(study)?,
        [0, copies] => format!("{} under more than one subject", counted(copies, "spectrum appears", "spectra appear")),
        [spots, _] => {
            format!("Runs of the same target spot count as different subjects ({})", counted(spots, "spot", "spots"))
        }
    };
    Some(format!(
        "{cause}. If one sample is both trained on and tested, the accuracy comes out too high. Give replicates the same subject."
    ))
}

/// What merged cells and hand-typed names leave in a subject column.
fn doubtful_subjects(study: &Study) -> Option<String> {
    let subjects = || study.roster.rows.iter().filter(|row| row.included).map(|row| row.labels.subject.as_deref());
    let (named, blank) = (subjects().flatten().collect::<BTreeSet<_>>(), subjects().filter(Option::is_none).count());
    let folded: BTreeSet<String> = named.iter().map(|name| name.to_lowercase().replace(' ', "")).collect();
    if blank > 0 && !named.is_empty() {
        Some(format!(
            "{} no subject while others have one, and each counts as a subject",
            counted(blank, "spectrum has", "spectra have")
        ))
    } else {
        (folded.len() < named.len())
            .then(|| "Some subjects' names differ only in case or blanks, and count as different".into())
    }
}

fn confounded(cohort: &Cohort, evaluation: &Evaluation) -> Option<String> {
    let has_batches = cohort.subjects.iter().any(|subject| subject.batch.is_some());
    let (what, group): (_, fn(&Subject) -> &Option<String>) =
        if has_batches { ("batch", |s| &s.batch) } else { ("day of measurement", |s| &s.date) };
    let names: BTreeSet<_> = cohort.subjects.iter().map(group).collect();
    let groups: Vec<usize> =
        cohort.subjects.iter().map(|subject| names.range::<&Option<String>, _>(..group(subject)).count()).collect();
    let across = evaluation.across_batches.map_or(String::new(), |estimate| {
        format!(" With whole batches left out, the balanced accuracy is {}.", percent(estimate.value))
    });
    let message = format!(
        "Class goes with the {what}, so the markers may reflect when or how samples were measured, and not the samples themselves.{across} \
         Measure the classes mixed together to be sure."
    );
    is_associated(&cohort.labels(), &groups).then_some(message)
}

/// Cramér's V beyond what shuffling gives, and significant by the same shuffles.
fn is_associated(labels: &[usize], groups: &[usize]) -> bool {
    const SHUFFLES: usize = 499;
    let count = |of: &[usize]| of.iter().max().map_or(0, |last| last + 1);
    let (rows, columns) = (count(labels), count(groups));
    let phi_squared = |labels: &[usize]| {
        let (mut cells, mut by_class, mut by_group) = (vec![0.0; rows * columns], vec![0.0; rows], vec![0.0; columns]);
        for (&class, &group) in labels.iter().zip(groups) {
            cells[class * columns + group] += 1.0;
            by_class[class] += 1.0;
            by_group[group] += 1.0;
        }
        cells
            .iter()
            .enumerate()
            .map(|(i, cell)| cell * cell / (by_class[i / columns] * by_group[i % columns]))
            .sum::<f64>()
            - 1.0
    };
    let (observed, mut random, together) =
        (phi_squared(labels), Random::new(0, "confounding", 0), vec![0; labels.len()]);
    let shuffled: Vec<f64> =
        (0..SHUFFLES).map(|_| phi_squared(&shuffle_within(labels, &together, &mut random))).collect();
    let (expected, most) = (crate::math::stats::mean(&shuffled), (rows.min(columns) - 1) as f64);
    let as_strong = shuffled.iter().filter(|&&value| value >= observed - 1e-9).count();
    20 * (as_strong + 1) <= SHUFFLES + 1 && observed - expected > ASSOCIATION * ASSOCIATION * (most - expected)
}

fn recipe_saw_labels(prepared: &Prepared) -> Option<String> {
    let message = "The loaded recipe was chosen with the help of class labels. If that was on these same subjects, the figures are optimistic: \
                   choose the automatic preparation instead, which is repeated in each fold.";
    (prepared.plan.preset == Preset::Recipe && prepared.recipe.saw_labels).then(|| message.into())
}

fn not_aligned(prepared: &Prepared) -> Option<String> {
    let count = prepared.alignments.iter().filter(|(_, alignment)| alignment.shift_ppm.is_none()).count();
    (count > 0).then(|| {
        format!(
            "{} could not be aligned, for lack of matching peaks, and went in unshifted.",
            counted(count, "spectrum", "spectra")
        )
    })
}

/// What was done that the user did not ask for in so many words.
pub fn notes(study: &Study, prepared: &Prepared, settings: &Settings) -> Vec<String> {
    let (grid, options) = (&prepared.recipe.grid, &settings.options);
    let left_out = study.roster.rows.iter().filter(|row| !row.included).count();
    let (low, high) = grid.axis.range().unwrap_or_default();
    let starts_lower = prepared.cohort.spectra().iter().all(|&i| study.entries[i].trace.axis.mz()[0] < low - 1.0);
    let reason =
        if starts_lower && prepared.plan.min_mz.is_none() { " Lower m/z is left out as matrix noise." } else { "" };
    let notes = [
        (left_out > 0, format!("{} left out.", counted(left_out, "spectrum is", "spectra are"))),
        (
            study.roster.classes_are_folders && study.choices.class_rule.is_none(),
            "The classes are the names of the top folders.".into(),
        ),
        (
            prepared.cohort.subjects.iter().all(|subject| subject.spectra.len() == 1),
            "Each spectrum counts as a subject of its own. If some are replicates, the figures are optimistic.".into(),
        ),
        (!grid.axis.is_table(), format!("The analysis covers m/z {low:.0} to {high:.0}.{reason}")),
        (
            grid.axis.is_table(),
            "The table has no m/z axis, so baseline, smoothing, alignment and the components step are skipped.".into(),
        ),
        (
            grid.zero_centred && !grid.axis.is_table(),
            "The data are centred on zero, so the root, baseline, normalising and alignment are skipped by default."
                .into(),
        ),
        (
            options.markers.is_some() && matches!(options.method, Method::ScaleSpace | Method::Dense),
            "This method uses all peaks, so the number of markers has no effect.".into(),
        ),
    ];
    notes.into_iter().filter(|note| note.0).map(|note| note.1).collect()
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
