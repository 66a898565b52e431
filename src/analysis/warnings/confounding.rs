//! Classes that go with how they were measured.

use super::evidence::{Doubt, Evidence};
use crate::dataset::ConditionKind;
use crate::validate::ConditionResult;
use crate::warning::{Trust, WarningCode};
use crate::wording::{listed, percent, quoted};

/// A guess that comes this near the headline explains all of it.
const NEAR: f64 = 0.05;
const MOST_OTHERS: usize = 3;

pub fn check(evidence: &Evidence) -> Option<Doubt> {
    let confounded: Vec<&ConditionResult> = evidence.conditions.iter().filter(|one| one.is_confounded).collect();
    let (culprit, others) = confounded.split_first()?;
    let mut sentences = vec![format!("Class goes with the {}: that alone {}.", culprit.name, guess(culprit, evidence))];
    sentences.push(consequence(culprit, evidence));
    sentences.extend(further_culprits(others));
    sentences.push(advice(culprit).into());
    Some(Doubt::new(WarningCode::Confounded, trust(culprit, evidence), sentences.join(" ")))
}

/// One class that stands out among many hardly moves the overall figure.
fn guess(culprit: &ConditionResult, evidence: &Evidence) -> String {
    match &culprit.example {
        Some(example) if culprit.guess < evidence.chance() + 2.0 * NEAR && evidence.chance() < 0.5 => {
            format!(
                "tells {} from the rest with a balanced accuracy of {}",
                quoted(&example.class),
                percent(example.guess)
            )
        }
        _ => format!(
            "gives a balanced accuracy of {}, where chance is {}",
            percent(culprit.guess),
            percent(evidence.chance())
        ),
    }
}

fn consequence(culprit: &ConditionResult, evidence: &Evidence) -> String {
    if culprit.classes_apart.len() == evidence.cohort().class_names.len() {
        return "Each class was measured apart from the others, so no test can separate the two: whatever differs \
                between the classes may come from the measuring."
            .into();
    }
    if culprit.is_complete() {
        return format!(
            "No other class was measured together with {}, so there no test can separate the class from the measuring.",
            listed(&culprit.classes_apart)
        );
    }
    let example = culprit.example.as_ref().map(|example| {
        format!(
            "{} holds {} of {} and {} of the others. ",
            quoted(&example.level),
            percent(example.share_of_class),
            quoted(&example.class),
            percent(example.share_of_others)
        )
    });
    example.unwrap_or_default() + "The markers may reflect how the samples were measured, and not the samples."
}

fn further_culprits(others: &[&ConditionResult]) -> Option<String> {
    let single = others.iter().filter(|other| other.kind != ConditionKind::Combination);
    let names: Vec<&str> = single.take(MOST_OTHERS).map(|other| other.name.as_str()).collect();
    (!names.is_empty()).then(|| format!("It also goes with the {}.", names.join(", the ")))
}

fn advice(culprit: &ConditionResult) -> &'static str {
    match culprit.kind {
        ConditionKind::Position => "Spot the classes in random order over the plate.",
        ConditionKind::Run => "Measure the classes mixed together, under the same calibration.",
        ConditionKind::Instrument | ConditionKind::Setting => {
            "Measure all classes with the same instrument and settings."
        }
        _ => "Measure the classes mixed together, in the same shares on every plate and day.",
    }
}

/// Unreliable if the measuring could explain the whole result, and nothing shows that it does not.
fn trust(culprit: &ConditionResult, evidence: &Evidence) -> Trust {
    let explains_all = culprit.guess >= evidence.metrics.balanced_accuracy.value - NEAR;
    let across = evidence.transfers.first().and_then(|transfer| transfer.balanced_accuracy);
    let holds_across = across.is_some_and(|across| across.low > evidence.chance());
    let is_unreliable =
        evidence.is_wholly_confounded() || (explains_all && !holds_across && culprit.kind != ConditionKind::Position);
    if is_unreliable { Trust::Unreliable } else { Trust::Caution }
}
