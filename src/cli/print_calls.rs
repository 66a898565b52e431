//! What `classify` prints.

use super::print::{confusion, list, metric_rows};
use super::terminal::{self, show, table};
use crate::analysis::{Classification, SubjectCall};
use crate::error::Result;
use crate::plot::number;

const MOST_REASONS: usize = 3;

pub fn calls(classification: &Classification, json: bool) -> Result<()> {
    list(&classification.problems);
    if classification.is_grouped_by_model {
        terminal::note("replicates are grouped by their names or folders, as in training. A sheet can say otherwise.");
    }
    show(json, classification, || {
        let warnings = classification.warnings.iter();
        let mut paragraphs: Vec<String> = warnings.map(|warning| format!("Warning: {}", warning.message)).collect();
        let rows = classification.subjects.iter().map(row);
        paragraphs.push(table(["subject", "class", "probability", "agreeing", "why"], rows));
        if let Some(score) = &classification.score {
            let heading = format!("{} labelled subjects ({} spectra refused)", score.subjects, score.refused);
            paragraphs.push(table([&heading, "value (95% interval)"], metric_rows(&score.metrics)));
            paragraphs.extend(confusion(&classification.classes, &score.metrics));
        }
        paragraphs
    })
}

fn row(subject: &SubjectCall) -> [String; 5] {
    let answer = &subject.answer;
    let markers = answer.contributions.iter().map(|part| format!("{} {:+.2}", part.name, part.contribution));
    let matches = answer.matches.iter().map(|found| format!("{} {:.2}", found.class, found.score));
    let reasons = markers.chain(matches).take(MOST_REASONS).collect::<Vec<_>>().join(", ");
    let mut why = vec![answer.refused.clone().unwrap_or(reasons)];
    why.extend(subject.doubts.iter().chain(&subject.notes).cloned());
    let mark = if subject.doubts.is_empty() { "" } else { " (doubtful)" };
    [
        subject.subject.clone(),
        answer.class.as_ref().map_or("(refused)".into(), |class| format!("{class}{mark}")),
        answer.probability.map(|probability| number(probability, 3)).unwrap_or_default(),
        format!("{} of {}", subject.agreeing, subject.spectra),
        why.join("; "),
    ]
}
