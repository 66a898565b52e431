//! The parts of the report that say how far the result can be believed.

use super::blocks::table;
use crate::analysis::Evaluation;
use crate::plot::number;
use crate::samples::Nature;
use crate::trust::{FactorResult, Scope, Transfer};
use crate::warning::Trust;
use crate::wording::{listed, percent};
use maud::{Markup, html};

/// A table of markers by more batches than this would not fit a page.
const MOST_COLUMNS: usize = 8;

pub fn verdict(evaluation: &Evaluation) -> Markup {
    let sign = match evaluation.trust {
        Some(Trust::Sound) => "✓ Sound. ",
        Some(Trust::Caution) => "! Caution. ",
        Some(Trust::Unreliable) => "✕ Unreliable. ",
        None => "",
    };
    html! {
        p.verdict data-trust=[evaluation.trust] { b { (sign) } (evaluation.verdict) }
        @for warning in &evaluation.warnings {
            p.warning { (warning.message) " (" (warning.code) ")" }
        }
    }
}

pub fn misclassified(evaluation: &Evaluation) -> Markup {
    let rows = evaluation.held_out.iter().filter_map(|one| {
        Some([one.subject.clone(), one.class.clone(), one.mistaken_for.clone()?, percent(one.share_right)])
    });
    table(&["Subject misclassified", "Class", "Mostly called", "Repeats called right"], &rows.collect::<Vec<_>>())
}

pub fn measuring(evaluation: &Evaluation) -> Markup {
    let factors: Vec<[String; 5]> = evaluation.conditions.iter().map(factor_row).collect();
    let headings = ["Column", "Taken to be", "Class guessed from it alone", "Among subjects alike in it", "Finding"];
    html! {
        h2 { "Could it be something other than the class?" }
        (table(&headings, &factors))
        @for transfer in &evaluation.transfers { (each_batch(transfer)) }
        @if let Some(Scope { checked, not_checked }) = &evaluation.scope {
            p { b { "What was checked." } }
            ul { @for entry in checked { li { (entry) } } }
            p { b { "What could not be." } }
            ul { @for entry in not_checked { li { (entry) } } }
        }
    }
}

fn factor_row(result: &FactorResult) -> [String; 5] {
    let nature = result.nature.map_or("", |nature| match nature {
        Nature::Condition => "a condition of measuring",
        Nature::Trait => "a trait of the subjects",
        Nature::FollowsClass => "a consequence of the class",
    });
    [
        result.name.clone(),
        format!("{nature}{}", if result.is_answered { ", by the user's word" } else { "" }),
        percent(result.guess),
        result.among_alike.map(|figure| figure.in_words()).unwrap_or_default(),
        result.finding_in_words().into(),
    ]
}

fn each_batch(transfer: &Transfer) -> Markup {
    let rows = transfer.batches.iter().map(|batch| {
        let tested = batch.tested.unwrap_or(batch.subjects);
        let correct = batch.correct.map_or("could not be left out".into(), |count| format!("{count} of {tested}"));
        [
            batch.batch.clone(),
            batch.subjects.to_string(),
            correct,
            batch.balanced_accuracy.map(percent).unwrap_or_default(),
        ]
    });
    html! {
        @if let Some(estimate) = &transfer.balanced_accuracy {
            p {
                "With whole " (transfer.across) " left out in turn, the balanced accuracy is " (estimate.in_words()) "."
                @if !transfer.untested_classes.is_empty() { " That does not cover " (listed(&transfer.untested_classes)) "." }
            }
        }
        (table(&["Left out", "Subjects", "Called right", "Balanced accuracy"], &rows.collect::<Vec<_>>()))
    }
}

pub fn marker_directions(evaluation: &Evaluation) -> Markup {
    let shown = evaluation.batches.iter().take(MOST_COLUMNS).map(|batch| batch.batch.as_str());
    let headings: Vec<&str> = ["Marker", "AUC, all", "Reversed in"].into_iter().chain(shown).collect();
    let rows = evaluation.marker_directions.iter().map(|marker| {
        let compared = marker.auc_by_batch.iter().flatten().count();
        let mut cells =
            vec![marker.name.clone(), number(marker.auc, 2), format!("{} of {compared}", marker.reversed_in)];
        let by_batch = marker.auc_by_batch.iter().take(MOST_COLUMNS);
        cells.extend(by_batch.map(|auc| auc.map_or("–".into(), |auc| number(auc, 2))));
        cells
    });
    table(&headings, &rows.collect::<Vec<_>>())
}
