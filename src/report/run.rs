//! The report and the table of a run of new spectra.

use super::blocks::{PAGE_WIDTH, decided, document, drawn, metrics, table};
use super::names::{Names, Of};
use super::tables::{Csv, optional};
use super::{identified, library};
use crate::calendar::date_at;
use crate::classify::{Classification, SubjectCall};
use crate::error::{Result, StudyError};
use crate::math::grouping::groups_by;
use crate::model::Model;
use crate::plot::plate_map;
use crate::pool::Pool;
use crate::project::{Plate, Project};
use crate::wording::{percent, spelt};
use maud::{Markup, html};

/// Of the project's last run.
pub fn report(project: &Project, names: Names) -> Result<String> {
    let plate = project.plates.last().ok_or(StudyError::NoRun)?;
    let calls = &*plate.classification;
    let map = plate_map(calls, &project.looks, &|place, subject| names.show(Of::NewSubject, place, &subject.subject));
    let map = map.map(|map| drawn(&map, PAGE_WIDTH)).transpose()?.unwrap_or_default();
    let rows = calls.subjects.iter().enumerate().map(|(place, subject)| call_row(calls, place, subject, names));
    let headings = ["Subject", "Spots", "Call", "Probability", "Spectra agreeing", "Remarks"];
    let content = html! {
        p.lead { "Peakprint " (env!("CARGO_PKG_VERSION")) " run report, made on " (date_at(Pool::seconds())) ". "
            "For research only; Peakprint is not a diagnostic device." }
        @if !project.is_by_current_model(plate) {
            p.warning { "These calls come from an earlier model or library, which is no longer open." }
        } @else if let Some(library) = &project.library {
            (library::about(library, names))
        } @else if let Some(model) = project.model() {
            (about(model, names))
        }
        @for warning in &calls.warnings { p.warning { (warning.message) } }
        @if calls.left_apart.is_some() {
            p { "Some spectra are named as replicates were in training, but were not shown to be as alike. Each of those is called alone." }
        }
        h2 { "Calls" }
        @if calls.is_identification() {
            (identified::counts(calls))
            (map)
            (identified::answers(calls, names))
        } @else {
            (table(&["Call", "Subjects", "Of them doubtful"], &counts(calls)))
            (map)
            (table(&headings, &rows.collect::<Vec<_>>()))
            p { "Each call is for the mean of a subject's spectra. Probabilities assume that the classes are equally common." }
        }
        @if let Some(values) = calls.predictive_values {
            p { (values.in_words(&plate.positive)) " These come from the model's validation." }
        }
        (score(plate, names))
    };
    Ok(document(if names.with_codes { "Run" } else { &plate.name }, content))
}

fn about(model: &Model, names: Names) -> Markup {
    let training = &model.training;
    let warnings: Vec<String> = training.warnings.iter().map(|code| code.to_string().replace('-', " ")).collect();
    html! {
        p.verdict data-trust=[training.trust] {
            "Model “" (names.of_study(&model.about.name)) "” (" (model.method.title) "), trained on " (training.subjects) " subjects"
            @if !model.about.date.is_empty() { " on " (model.about.date) } ". "
            @if training.is_tested() { "Its balanced accuracy is " (training.balanced_accuracy.in_words()) ". " }
            @if let Some(across) = training.across_batches { "On unseen " (training.across.as_deref().unwrap_or("batches, dates or runs")) " it is " (across.in_words()) ". " }
            @if let Some(figures) = &training.decided { (figures.in_words()) " " }
            @if let Some(trust) = training.trust { "Its grade is “" (trust) "”. " }
            @if !warnings.is_empty() { "Its warnings: " (warnings.join(", ")) ". " }
            @if !names.with_codes { (model.about.note) }
        }
    }
}

fn counts(calls: &Classification) -> Vec<[String; 3]> {
    let by_call = groups_by(calls.subjects.iter().map(|subject| (plain_call(subject), subject)));
    let rows = by_call.into_iter().map(|subjects| {
        let doubtful = subjects.iter().filter(|subject| !subject.doubts.is_empty()).count();
        [plain_call(subjects[0]).into(), subjects.len().to_string(), doubtful.to_string()]
    });
    rows.collect()
}

fn plain_call(subject: &SubjectCall) -> &str {
    if subject.undecided { "undecided" } else { subject.answer.class.as_deref().unwrap_or("no call") }
}

fn joined<'a>(remarks: impl IntoIterator<Item = &'a String>, names: Names) -> String {
    remarks.into_iter().map(|remark| names.reason(remark)).collect::<Vec<_>>().join("; ")
}

fn call_row(calls: &Classification, place: usize, subject: &SubjectCall, names: Names) -> [String; 6] {
    let answer = &subject.answer;
    [
        names.show(Of::NewSubject, place, &subject.subject),
        calls.spots_of(subject),
        subject.in_words().unwrap_or("no call".into()),
        answer
            .probability
            .map(|share| if share > 0.99 { "over 99%".into() } else { percent(share) })
            .unwrap_or_default(),
        format!("{} of {}", subject.agreeing, subject.spectra),
        joined(answer.refused.iter().chain(&subject.doubts).chain(&subject.notes), names),
    ]
}

pub fn score(plate: &Plate, names: Names) -> Markup {
    let calls = &plate.classification;
    let Some(score) = &calls.score else {
        // The reason may name a file.
        let reason = calls.no_score.as_ref().filter(|_| !names.with_codes);
        return html! { @if let Some(reason) = reason { p { "There is no score. " (reason) } } };
    };
    let counts =
        score.by_class.iter().map(|one| [one.class.clone(), one.labelled.to_string(), one.refused.to_string()]);
    html! {
        h2 { "Score on labelled spectra" }
        @if let Some(refusals) = score.refusals_in_words() {
            p.warning { (refusals) }
            (table(&["True class", "Subjects", "Refused"], &counts.collect::<Vec<_>>()))
        }
        p {
            "These figures are of the " (score.subjects) " subjects that were called"
            @if let Some(column) = &calls.class_column { ", by the column “" (column) "”" }
            "; " (score.refused) " spectra were refused. This is an external test only if none of them was trained on."
        }
        (metrics(&score.metrics, &calls.classes, &plate.positive))
        @if let Some(figures) = &score.decided { (decided(figures, &calls.classes)) }
        @if let Some(values) = score.predictive_values { p { (values.in_words(&plate.positive)) " These come from this run." } }
    }
}

/// One row for each subject of the project's last run.
pub fn calls(project: &Project, names: Names, mut csv: Csv) -> Result<()> {
    let calls = &*project.plates.last().ok_or(StudyError::NoRun)?.classification;
    csv.cells(["subject", "spots", "class", "probability", "doubtful", "spectra", "used", "agreeing", "known_class"])?;
    csv.cells(["best_match", "match_score", "refused", "remarks", "undecided"])?;
    csv.row(["outcome", "runner_up", "runner_up_score"].iter().filter(|_| calls.is_identification()))?;
    for (place, subject) in calls.subjects.iter().enumerate() {
        let answer = &subject.answer;
        let best = answer.matches.first();
        csv.cells([names.show(Of::NewSubject, place, &subject.subject), calls.spots_of(subject)])?;
        csv.cells([answer.class.clone().unwrap_or_default(), optional(answer.probability)])?;
        csv.cells([yes_or_no(!subject.doubts.is_empty())])?;
        csv.cells([subject.spectra, subject.used, subject.agreeing].map(|count| count.to_string()))?;
        csv.cells([answer.known_class.as_deref().unwrap_or_default(), best.map_or("", |best| &best.class)])?;
        csv.cells([optional(best.map(|best| best.score)), joined(&answer.refused, names)])?;
        csv.cells([&joined(subject.doubts.iter().chain(&subject.notes), names), yes_or_no(subject.undecided)])?;
        let second = answer.matches.get(1);
        let of_library = answer.outcome.map(|outcome| {
            [
                spelt(&outcome),
                second.map(|one| one.class.clone()).unwrap_or_default(),
                optional(second.map(|one| one.score)),
            ]
        });
        csv.row(of_library.into_iter().flatten())?;
    }
    csv.finish()
}

fn yes_or_no(is_so: bool) -> &'static str {
    if is_so { "yes" } else { "no" }
}
