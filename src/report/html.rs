//! The report: one HTML file with no script and no link.

use super::blocks::{
    MOST_CLASSES_IN_TABLE, PAGE_WIDTH, decided, document, figures, folded, metrics, on_page, small_figures, table,
};
use super::methods_text::MethodsText;
use super::names::{Names, Of};
use super::{markers, methods_text, run, trust};
use crate::analysis::{Comparison, Evaluation};
use crate::dataset::Dataset;
use crate::error::Result;
use crate::plot::{Chart, ChartKind, number};
use crate::pool::Pool;
use crate::project::Project;
use crate::read::{Severity, path};
use crate::recordings::{Checksum, FlagCode};
use crate::wording::percent_in_full;
use maud::{Markup, html};
use serde_json::Value;

/// It describes the analysis with the data and the settings that it had, whatever has changed since.
pub async fn report(pool: &Pool, project: &Project, names: Names) -> Result<String> {
    let project = project.as_analysed();
    let checksums = project.result()?.inputs.dataset.files.checksums(pool).await?;
    let title = names.of_study(&project.inputs.dataset.name()).to_string();
    Ok(document(&title, html! { (findings(&project, names)?) (appendix(&project, &checksums, names)?) }))
}

fn findings(project: &Project, names: Names) -> Result<Markup> {
    use ChartKind::*;
    let analysis = project.result()?;
    let evaluation = &names.in_evaluation(analysis);
    let dataset = &analysis.inputs.dataset;
    let charts = Chart::exported(project, &on_page(PAGE_WIDTH));
    let methods = MethodsText::of(analysis);
    let date = &analysis.model.about.date;
    Ok(html! {
        p.lead { "Peakprint " (evaluation.version) " report" @if !date.is_empty() { ", analysed on " (date) } "." }
        @if let Some(asked) = &evaluation.question { p { b { "The question. " } (asked.in_words()) "." } }
        (verdict(evaluation, dataset))
        (figures(&charts, &[Fingerprint])?)
        @if !evaluation.markers.is_empty() { (markers::section(evaluation)) }
        (figures(&charts, &[CloseUps])?)
        (markers::listed_section(evaluation))
        (figures(&charts, &[ListedCloseUps])?)
        (validation(evaluation))
        (last_test(evaluation, project.analyses.reuse_of_test(&analysis.inputs)))
        @if evaluation.classes.len() > MOST_CLASSES_IN_TABLE { (figures(&charts, &[Confusion])?) }
        (small_figures(&charts, &[Roc, PrecisionRecall, Accuracy, Calibration, Permutations, LearningCurve])?)
        (test_sets(evaluation))
        @if evaluation.metrics.confusion.is_some() { (trust::measuring(evaluation)) }
        (small_figures(&charts, &[ClassesByCondition, PlateLayout])?)
        @if let Some(compared) = &project.comparison {
            (comparison(&compared.comparison))
            (small_figures(&charts, &[ComparedRoc, ComparedAccuracy])?)
        }
        @for plate in &project.plates { (run::score(plate, names)) }
        h2 { "Data and methods" }
        p { (methods.paragraph) }
        p { (evaluation.notes.join(" ")) }
        (small_figures(&charts, &[PcaByClass, PcaByBatch])?)
        h2 { "References" }
        ul { @for reference in &methods.references { li { (reference) } } }
        p.lead.on-paper { "This report's file also holds the preparation, flagged spectra, checklists, settings and checksums." }
        h2.on-screen { "Details" }
        p.lead.on-screen { "A part that you open is printed too." }
        (folded("The spectra and their preparation", figures(&charts, &[Gel, Spectrum, Choice, Shifts])?))
        (folded("More on the markers", html! {
            (trust::marker_directions(evaluation))
            (figures(&charts, &[Marker, AverageOfPeaks, Rankings, Scales, Components, Recurrence])?)
        }))
    })
}

fn appendix(project: &Project, checksums: &[Checksum], names: Names) -> Result<Markup> {
    let analysis = project.result()?;
    let dataset = &analysis.inputs.dataset;
    let settings = serde_json::to_value(&analysis.evaluation.settings).unwrap_or_default();
    Ok(html! {
        (folded("Misclassified subjects", trust::misclassified(&names.in_evaluation(analysis))))
        (folded("Spectra that were flagged or left out", table(&["Spectrum", "Use", "Reason"], &flagged_rows(dataset, names))))
        (folded("Problems with files", table(&["File", "Problem"], &problem_rows(dataset, names))))
        (folded("DOME and TRIPOD+AI items", table(&["Item", "This analysis"], &methods_text::checklist(analysis))))
        (folded("Settings", table(&["Setting", "Value"], &setting_rows("", &settings))))
        (folded("Input checksums", checksum_table(checksums, names)))
    })
}

fn verdict(evaluation: &Evaluation, dataset: &Dataset) -> Markup {
    html! {
        (trust::verdict(evaluation))
        p {
            "Peakprint is for research, and is not a diagnostic device."
            @if dataset.files.is_simulated() { " The data are simulated." }
        }
    }
}

fn flagged_rows(dataset: &Dataset, names: Names) -> Vec<[String; 3]> {
    let rows = dataset.measurements.iter().enumerate().filter(|(_, one)| !one.has_flag(FlagCode::LastTest));
    let rows = rows.filter_map(|(index, measurement)| {
        let first_flag = measurement.flags.first().map(|flag| flag.message.as_str());
        let reason = measurement.exclusion().or(first_flag)?;
        let outcome = if measurement.included { "kept" } else { "left out" };
        Some([names.show(Of::Spectrum, index, measurement.name()), outcome.into(), names.reason(reason)])
    });
    rows.collect()
}

fn problem_rows(dataset: &Dataset, names: Names) -> Vec<[String; 2]> {
    let root = dataset.files.root();
    let rows = dataset.problems().filter(|problem| problem.severity != Severity::Skipped).map(|problem| {
        let file = problem.source.strip_prefix(root).unwrap_or(path::file_name(&problem.source));
        [if names.with_codes { "(name withheld)" } else { file }.into(), names.reason(&problem.message)]
    });
    rows.collect()
}

fn validation(evaluation: &Evaluation) -> Markup {
    html! {
        h2 { "Validation" }
        p { "All figures count held-out subjects. The confusion matrix holds mean counts over the repeats." }
        (metrics(&evaluation.metrics, &evaluation.classes, &evaluation.positive))
        @if let Some(figures) = &evaluation.decided { (decided(figures, &evaluation.classes)) }
        @if let Some(values) = evaluation.predictive_values { p { (values.in_words(&evaluation.positive)) } }
        @if let Some(yardstick) = evaluation.yardstick {
            p { "A linear model on all peaks reaches a balanced accuracy of " (yardstick.in_words()) "." }
        }
        @if let Some(p_value) = evaluation.permutation_p {
            p { "Permutation test: p = " (number(p_value, 2)) " from " (evaluation.permuted.len()) " shuffles." }
        }
    }
}

fn last_test(evaluation: &Evaluation, reuse: Option<String>) -> Markup {
    let Some(score) = &evaluation.test else { return html! {} };
    html! {
        h2 { "The last test" }
        p { "These figures are of the final model, on the " (score.subjects) " subjects that were kept out and called." }
        @for doubt in reuse.into_iter().chain(score.refusals_in_words()) { p.warning { (doubt) } }
        (metrics(&score.metrics, &evaluation.classes, &evaluation.positive))
        @if let Some(figures) = &score.decided { (decided(figures, &evaluation.classes)) }
    }
}

fn comparison(comparison: &Comparison) -> Markup {
    let rows = comparison
        .methods
        .iter()
        .map(|one| [one.method.title().into(), one.metrics.balanced_accuracy.in_words(), one.markers.to_string()]);
    html! {
        h2 { "Methods compared" }
        (table(&["Method", "Balanced accuracy", "Markers"], &rows.collect::<Vec<_>>()))
    }
}

fn checksum_table(checksums: &[Checksum], names: Names) -> Markup {
    let rows = checksums.iter().enumerate().map(|(index, Checksum { file, sha256 })| {
        [names.show(Of::File, index, file), sha256.clone().unwrap_or("could not be read again".into())]
    });
    html! {
        @if !checksums.is_empty() { div.checksums { (table(&["File", "SHA-256"], &rows.collect::<Vec<_>>())) } }
    }
}

/// `name` is the path of keys down to `value`.
fn setting_rows(name: &str, value: &Value) -> Vec<[String; 2]> {
    let text = match (value, value.as_f64()) {
        (Value::Null, _) => return Vec::new(),
        // They have a section of their own.
        _ if name == "masses" => return Vec::new(),
        (Value::Object(fields), _) => {
            return fields
                .iter()
                .flat_map(|(key, value)| setting_rows(format!("{name} {key}").trim(), value))
                .collect();
        }
        (_, Some(whole)) if whole.fract() == 0.0 => whole.to_string(),
        (_, Some(fraction)) => number(fraction, 7),
        (other, None) => other.to_string().replace('"', ""),
    };
    vec![[name.into(), text]]
}

fn test_sets(evaluation: &Evaluation) -> Markup {
    let Some(size) = &evaluation.sample_size else { return Markup::default() };
    let rows = size.test_sets.iter().map(|test| {
        let [positives, negatives] = [test.positives, test.negatives].map(|needed| needed.in_words());
        [format!("±{}", percent_in_full(test.margin)), positives, negatives]
    });
    html! {
        p {
            "A test set needs these subjects, by Wilson's interval, if the figures come out as measured here. The numbers "
            "in brackets are enough wherever in their intervals they come out. " (size.caveat.as_deref().unwrap_or_default())
        }
        (table(&["95% interval", &evaluation.positive, "Others"], &rows.collect::<Vec<_>>()))
    }
}
