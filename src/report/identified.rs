//! The part of a run's report that gives a library's answers.

use super::blocks::table;
use super::names::{Names, Of};
use crate::classify::Classification;
use crate::math::grouping::set_of;
use maud::{Markup, html};

pub fn counts(calls: &Classification) -> Markup {
    let outcomes = || calls.subjects.iter().filter_map(|subject| subject.answer.outcome);
    let rows = set_of(outcomes())
        .into_iter()
        .map(|outcome| [outcome.title().into(), outcomes().filter(|&own| own == outcome).count().to_string()]);
    table(&["Outcome", "Samples"], &rows.collect::<Vec<_>>())
}

pub fn answers(calls: &Classification, names: Names) -> Markup {
    let rows = calls.subjects.iter().enumerate().map(|(place, subject)| {
        let [best, runner_up] = [0, 1].map(|rank| subject.answer.match_in_words(rank));
        let remarks: Vec<String> = subject.remarks_on_identity().map(|remark| names.reason(remark)).collect();
        [
            names.show(Of::NewSubject, place, &subject.subject),
            calls.spots_of(subject),
            subject.answer.identity().unwrap_or_default(),
            best,
            runner_up,
            remarks.join("; "),
        ]
    });
    html! {
        (table(&["Sample", "Spots", "Answer", "Best score", "Runner-up", "Remarks"], &rows.collect::<Vec<_>>()))
        p { "Each answer is for a sample's spectra together. A score of 1 is a perfect match." }
    }
}
