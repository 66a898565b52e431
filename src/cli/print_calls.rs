//! What `classify` prints.

use super::print::{confusion, decided_table, list, metric_rows};
use super::terminal::{self, show, table};
use crate::classify::{Classification, Score, SubjectCall};
use crate::error::Result;
use crate::plot::number;
use crate::wording::{counted, listed, quoted};

const MOST_REASONS: usize = 3;

pub fn calls(classification: &Classification, positive: &str, json: bool) -> Result<()> {
    list(&classification.problems);
    notes(classification).iter().for_each(|note| terminal::note(note));
    show(json, classification, || {
        let warnings = classification.warnings.iter();
        let mut paragraphs: Vec<String> = warnings.map(|warning| format!("Warning: {}", warning.message)).collect();
        let subjects = classification.subjects.iter();
        paragraphs.push(match classification.is_identification() {
            true => table(["sample", "answer", "best score", "runner-up", "remarks"], subjects.map(identity_row)),
            false => table(["subject", "class", "probability", "agreeing", "why"], subjects.map(row)),
        });
        let validated = classification.predictive_values.map(|values| values.in_words(positive));
        paragraphs.extend(validated.map(|words| format!("{words} These come from the model's validation.")));
        if let Some(found) = &classification.score {
            paragraphs.extend(score(found, classification, positive));
        }
        paragraphs
    })
}

fn notes(classification: &Classification) -> Vec<String> {
    let mut notes = Vec::new();
    if classification.is_grouped_by_model {
        notes.push(
            "replicates are grouped by their names or folders, as in training. A sheet can say otherwise.".into(),
        );
    }
    if let Some(apart) = &classification.left_apart {
        notes.push(format!(
            "{} named as replicates were in training, such as {}, but not shown to be as alike. Each spectrum there is \
             called alone. If they are replicates, add --join-replicates.",
            counted(apart.groups, "group of spectra is", "groups of spectra are"),
            listed(&apart.example)
        ));
    }
    if let Some(reason) = &classification.no_score {
        let can_choose =
            classification.label_columns.iter().any(|one| Some(one) != classification.class_column.as_ref());
        notes.push(format!("there is no score. {reason}{}", if can_choose { " Use --class-column." } else { "" }));
    }
    notes
}

fn score(score: &Score, classification: &Classification, positive: &str) -> Vec<String> {
    let mut paragraphs = Vec::from_iter(score.refusals_in_words());
    if score.refused_subjects > 0 {
        let rows =
            score.by_class.iter().map(|one| [one.class.clone(), one.labelled.to_string(), one.refused.to_string()]);
        paragraphs.push(table(["true class", "subjects", "refused"], rows));
    }
    let column = classification.class_column.as_ref().map(|column| format!(", by {}", quoted(column)));
    let heading = format!(
        "{} called{}",
        counted(score.subjects, "labelled subject", "labelled subjects"),
        column.unwrap_or_default()
    );
    paragraphs.push(table([&heading, "value (95% interval)"], metric_rows(&score.metrics)));
    paragraphs.extend(confusion(&classification.classes, &score.metrics));
    paragraphs.extend(score.decided.as_ref().map(|decided| decided_table(&classification.classes, decided)));
    paragraphs.extend(
        score.predictive_values.map(|values| format!("{} These come from this run.", values.in_words(positive))),
    );
    paragraphs
}

fn row(subject: &SubjectCall) -> [String; 5] {
    let answer = &subject.answer;
    let markers = answer.contributions.iter().map(|part| format!("{} {:+.2}", part.name, part.contribution));
    let matches = answer.matches.iter().map(|found| format!("{} {:.2}", found.class, found.score));
    let reasons = markers.chain(matches).take(MOST_REASONS).collect::<Vec<_>>().join(", ");
    let mut why = vec![answer.refused.clone().unwrap_or(reasons)];
    why.extend(subject.doubts.iter().chain(&subject.notes).cloned());
    [
        subject.subject.clone(),
        subject.in_words().unwrap_or("(refused)".into()),
        answer.probability.map(|probability| number(probability, 3)).unwrap_or_default(),
        format!("{} of {}", subject.agreeing, subject.spectra),
        why.join("; "),
    ]
}

fn identity_row(subject: &SubjectCall) -> [String; 5] {
    let [best, runner_up] = [0, 1].map(|rank| subject.answer.match_in_words(rank));
    let remarks: Vec<&str> = subject.remarks_on_identity().map(String::as_str).collect();
    [subject.subject.clone(), subject.answer.identity().unwrap_or_default(), best, runner_up, remarks.join("; ")]
}
