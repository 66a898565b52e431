//! Classes that go with something else, which may be what the markers show.

use super::evidence::{Doubt, Evidence};
use crate::samples::Nature;
use crate::trust::{FactorKind, FactorResult, Finding};
use crate::warning::WarningCode;
use crate::wording::{listed, percent, quoted};

/// A guess that leads chance by less says nothing to a reader.
const TELLING_LEAD: f64 = 0.1;
const MOST_OTHERS: usize = 3;

pub fn check(evidence: &Evidence) -> Option<Doubt> {
    let confounded: Vec<&FactorResult> = evidence.factors.iter().filter(|one| one.is_confounded).collect();
    let (culprit, others) = confounded.split_first()?;
    let mut sentences =
        vec![format!("Class goes with the {}: that alone {}.", name(culprit), guess(culprit, evidence))];
    sentences.extend(example(culprit));
    sentences.push(consequence(culprit));
    sentences.extend(further_culprits(others));
    sentences.push(advice(culprit).into());
    Some(Doubt::new(WarningCode::Confounded, culprit.leaves?, sentences.join(" ")))
}

/// The batch may stand under any heading.
fn name(result: &FactorResult) -> String {
    match &result.column {
        Some(column) if result.kind == FactorKind::Batch && *column != result.name => {
            format!("{} ({})", result.name, quoted(column))
        }
        _ => result.name.clone(),
    }
}

/// One class that stands out among many hardly moves the overall figure.
fn guess(culprit: &FactorResult, evidence: &Evidence) -> String {
    match &culprit.example {
        Some(example) if culprit.guess < evidence.chance() + TELLING_LEAD && evidence.chance() < 0.5 => {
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

/// A slice of an order holds too few to make the point, and classes that stand apart need no example.
fn example(culprit: &FactorResult) -> Option<String> {
    let example = culprit.example.as_ref().filter(|_| !culprit.is_ordered && culprit.classes_apart.is_empty());
    let example = example.filter(|example| !example.level.is_empty())?;
    Some(format!(
        "{} holds {} of {} and {} of the others.",
        quoted(&example.level),
        percent(example.share_of_class),
        quoted(&example.class),
        percent(example.share_of_others)
    ))
}

fn consequence(culprit: &FactorResult) -> String {
    let Some(figure) = culprit.among_alike else {
        return "The classes hardly overlap in it, so no test can separate the two: the markers may reflect it, and \
                not the class."
            .into();
    };
    let among_alike = "Among subjects who are alike in it, the balanced accuracy";
    let mut text = match (culprit.finding, &culprit.lost_pair) {
        (Some(Finding::Falls), Some([class, other])) => format!(
            "{among_alike} is {}, and {} can no longer be told from {}.",
            figure.in_words(),
            quoted(class),
            quoted(other)
        ),
        (Some(Finding::Lost), _) => {
            format!("{among_alike} falls to {}, which cannot be told from chance.", figure.in_words())
        }
        (Some(Finding::Falls), None) => format!("{among_alike} falls to {}.", figure.in_words()),
        _ => format!("{among_alike} holds, at {}.", figure.in_words()),
    };
    if !culprit.classes_apart.is_empty() {
        text += &format!(
            " No other class overlaps with {} in it, so there no test can separate the two.",
            listed(&culprit.classes_apart)
        );
    } else if culprit.finding == Some(Finding::SomeApart) {
        text += " But the classes fall into sets that do not overlap in it, and between those no test can separate the two.";
    }
    text
}

fn further_culprits(others: &[&FactorResult]) -> Option<String> {
    let single = others.iter().filter(|other| other.kind != FactorKind::Combination);
    let names: Vec<String> = single.take(MOST_OTHERS).map(|other| name(other)).collect();
    (!names.is_empty()).then(|| format!("It also goes with the {}.", names.join(", the ")))
}

fn advice(culprit: &FactorResult) -> &'static str {
    match (culprit.nature, culprit.kind) {
        (_, FactorKind::Position) => "Spot the classes in random order over the plate.",
        (_, FactorKind::Run) => "Measure the classes mixed together, under the same calibration.",
        (_, FactorKind::Instrument | FactorKind::Setting) => {
            "Measure all classes with the same instrument and settings."
        }
        (Some(Nature::Condition), _) => {
            "Measure the classes mixed together, in the same shares on every plate and day."
        }
        (Some(_), _) => "Match the classes in it, or ask the question among subjects who are alike in it.",
        (None, FactorKind::Measured) => {
            "Biology can cause that, and so can preparing, measuring or exporting the classes differently."
        }
        (None, _) => "That is no flaw if it follows from the class, as a stage does. Only you can say what it is.",
    }
}
