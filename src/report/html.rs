//! The report: one HTML file with no script and no link. It holds no date, so the same analysis gives the same bytes.

use super::blocks::{figures, metrics, table};
use super::names::{Names, Of};
use super::{methods_text, trust};
use crate::analysis::{Comparison, Evaluation};
use crate::dataset::{Checksum, Dataset};
use crate::error::Result;
use crate::plot::{Chart, ChartKind, number};
use crate::pool::Pool;
use crate::project::{Plate, Project};
use crate::read::{Severity, path};
use crate::wording::percent;
use maud::{DOCTYPE, Markup, PreEscaped, html};
use serde_json::Value;

const MOST_MARKERS: usize = 50;
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

/// It describes the analysis with the data and the settings that it had, whatever has changed since.
pub async fn report(pool: &Pool, project: &Project, names: Names) -> Result<String> {
    let project = project.as_analysed();
    let checksums = project.result()?.inputs.dataset.files.checksums(pool).await?;
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width";
                meta http-equiv="Content-Security-Policy" content=(POLICY);
                title { "Peakprint report" }
                style { (PreEscaped(include_str!("report.css"))) }
            }
            body { main { (findings(&project, names)?) (checksum_table(&checksums, names)) } }
        }
    };
    Ok(page.into_string() + "\n")
}

fn findings(project: &Project, names: Names) -> Result<Markup> {
    use ChartKind::*;
    let analysis = project.result()?;
    let evaluation = &names.in_evaluation(analysis);
    let dataset = &analysis.inputs.dataset;
    let charts = Chart::exported(project);
    Ok(html! {
        h1 { "Peakprint report" }
        (verdict(evaluation, dataset))
        (data(evaluation, dataset, names))
        (figures(&charts, &[Gel, PcaByClass, PcaByBatch])?)
        (preparation(evaluation))
        (figures(&charts, &[Spectrum, Choice, Shifts])?)
        (markers(evaluation))
        (figures(&charts, &[Fingerprint, Marker, AverageOfPeaks, Rankings, Scales, Components, Recurrence])?)
        (validation(evaluation))
        (figures(&charts, &[Roc, Accuracy, Calibration, Permutations])?)
        (trust::measuring(evaluation))
        (figures(&charts, &[ClassesByCondition, PlateLayout])?)
        @if let Some(compared) = &project.comparison {
            (comparison(&compared.comparison))
            (figures(&charts, &[ComparedRoc, ComparedAccuracy])?)
        }
        @for plate in &project.plates { (score(plate, evaluation)) }
        h2 { "Methods paragraph" }
        p { (methods_text::paragraph(analysis)) }
        h2 { "DOME and TRIPOD+AI items" }
        (table(&["Item", "This analysis"], &methods_text::checklist(analysis)))
        h2 { "Settings" }
        p { "Peakprint " (evaluation.version) ", seed " (evaluation.settings.validation.seed) "." }
        (table(&["Setting", "Value"], &setting_rows("", &serde_json::to_value(&evaluation.settings).unwrap_or_default())))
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

fn data(evaluation: &Evaluation, dataset: &Dataset, names: Names) -> Markup {
    let classes = evaluation.classes.iter().zip(&evaluation.class_sizes);
    let classes: Vec<_> = classes.map(|(class, size)| [class.clone(), size.to_string()]).collect();
    html! {
        h2 { "Data" }
        p { (evaluation.spectra) " spectra of " (evaluation.subjects) " subjects. " (evaluation.notes.join(" ")) }
        (table(&["Class", "Subjects"], &classes))
        (table(&["Spectrum", "Use", "Reason"], &flagged_rows(dataset, names)))
        (table(&["File", "Problem"], &problem_rows(dataset, names)))
    }
}

fn flagged_rows(dataset: &Dataset, names: Names) -> Vec<[String; 3]> {
    let rows = dataset.measurements.iter().enumerate().filter_map(|(index, measurement)| {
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

fn preparation(evaluation: &Evaluation) -> Markup {
    html! {
        h2 { "Preparation" }
        @if evaluation.preparation.is_empty() {
            p { "The values were used as they stand." }
        } @else {
            p { "In order: " (evaluation.preparation.join("; ")) "." }
        }
    }
}

fn markers(evaluation: &Evaluation) -> Markup {
    let count = evaluation.markers.len();
    let rows = evaluation.markers.iter().take(MOST_MARKERS).map(|marker| {
        [
            marker.name.clone(),
            marker.class.clone(),
            marker.weight.map(|weight| number(weight, 3)).unwrap_or_default(),
            marker.fold_change.map(|ratio| number(ratio, 3)).unwrap_or_default(),
            number(marker.auc, 3),
            marker.selected.map(percent).unwrap_or_default(),
            marker.related.clone().unwrap_or_default(),
        ]
    });
    html! {
        h2 { "Markers" }
        p {
            "Fitted on all subjects by the method “" (evaluation.method.title) "”. "
            "A marker's own AUC and fold change come from the subjects that chose it, and so are optimistic."
            @if count > MOST_MARKERS { " The strongest " (MOST_MARKERS) " of " (count) " are listed." }
        }
        (table(&["Marker", "Class", "Weight", "Fold change", "AUC", "Chosen in folds", "Note"], &rows.collect::<Vec<_>>()))
    }
}

fn validation(evaluation: &Evaluation) -> Markup {
    html! {
        h2 { "Validation" }
        p { "All figures count held-out subjects. The confusion matrix holds mean counts over the repeats." }
        (metrics(&evaluation.metrics, &evaluation.classes, &evaluation.positive))
        p { "Ridge logistic regression on all peaks reaches a balanced accuracy of " (evaluation.yardstick.in_words()) "." }
        @if let Some(p_value) = evaluation.permutation_p {
            p { "Permutation test: p = " (number(p_value, 2)) " from " (evaluation.permuted.len()) " shuffles." }
        }
        (trust::misclassified(evaluation))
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

fn score(plate: &Plate, evaluation: &Evaluation) -> Markup {
    html! {
        @if let Some(score) = &plate.classification.score {
            h2 { "Score on other labelled spectra" }
            p {
                (score.subjects) " subjects; " (score.refused) " refused spectra are not counted. "
                "This is an external test only if none of them was trained on."
            }
            (metrics(&score.metrics, &evaluation.classes, &evaluation.positive))
        }
    }
}

fn checksum_table(checksums: &[Checksum], names: Names) -> Markup {
    let rows = checksums.iter().enumerate().map(|(index, Checksum { file, sha256 })| {
        [names.show(Of::File, index, file), sha256.clone().unwrap_or("could not be read again".into())]
    });
    html! {
        @if !checksums.is_empty() {
            h2.checksums { "Input checksums" }
            (table(&["File", "SHA-256"], &rows.collect::<Vec<_>>()))
        }
    }
}

/// `name` is the path of keys down to `value`.
fn setting_rows(name: &str, value: &Value) -> Vec<[String; 2]> {
    let text = match (value, value.as_f64()) {
        (Value::Null, _) => return Vec::new(),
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
