//! What a result was checked against, as text.

use super::terminal::table;
use crate::analysis::Evaluation;
use crate::trust::Finding;
use crate::wording::{listed, percent};

pub fn paragraphs(evaluation: &Evaluation) -> Vec<String> {
    let mut paragraphs = Vec::from_iter(linked_columns(evaluation));
    paragraphs.extend(open_questions(evaluation));
    if let Some(scope) = &evaluation.scope {
        paragraphs.push(format!("Checked:\n- {}", scope.checked.join("\n- ")));
        paragraphs.push(format!("Not checked:\n- {}", scope.not_checked.join("\n- ")));
    }
    paragraphs
}

fn linked_columns(evaluation: &Evaluation) -> Option<String> {
    let linked = evaluation.conditions.iter().filter(|one| one.finding != Some(Finding::NoLink));
    let rows = linked.map(|one| {
        let among_alike = one.among_alike.map(|figure| figure.in_words()).unwrap_or_default();
        [one.name.clone(), percent(one.guess), among_alike, one.finding_in_words().into()]
    });
    let rows: Vec<[String; 4]> = rows.collect();
    (!rows.is_empty())
        .then(|| table(["besides the class", "guess from it alone", "among subjects alike in it", "finding"], rows))
}

fn open_questions(evaluation: &Evaluation) -> Option<String> {
    let open = evaluation.conditions.iter().filter(|one| one.is_confounded && one.nature.is_none());
    let columns: Vec<&String> = open.filter_map(|one| one.column.as_ref()).collect();
    (!columns.is_empty()).then(|| {
        format!(
            "For {}, say what the column is: --follows-class, --trait, --condition or --subject-column, with its name.",
            listed(&columns)
        )
    })
}
