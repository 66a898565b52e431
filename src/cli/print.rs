//! Each command's result, as JSON or as text.

use super::folding::{Remark, print_folded};
use super::print_trust;
use super::terminal::{show, table};
use crate::analysis::{Comparison, Evaluation, SampleSize};
use crate::dataset::{Dataset, Inspection};
use crate::error::Result;
use crate::experiments::preparation_trial::PreparationResult;
use crate::experiments::recovery::Recovery;
use crate::plot::number;
use crate::read::{Problem, Severity, table::TableReading};
use crate::recordings::FlagCode;
use crate::report::markers::{Shown, shown_markers, shown_masses};
use crate::validate::{Decided, Estimate, Metrics};
use crate::warning::Warning;
use crate::wording::{counted, listed, percent_in_full, spelt};
use serde_json::json;

fn figure(value: Option<f64>, digits: usize) -> String {
    value.map(|value| number(value, digits)).unwrap_or_default()
}

pub fn interval(estimate: Option<Estimate>) -> String {
    estimate.map(|Estimate { value, low, high }| format!("{value:.3} ({low:.3} to {high:.3})")).unwrap_or_default()
}

pub fn list<'a>(problems: impl IntoIterator<Item = &'a Problem>) {
    let remarks = problems.into_iter().map(|problem| Remark {
        label: spelt(&problem.severity),
        place: problem.source.clone(),
        message: problem.message.clone(),
    });
    print_folded(remarks.collect());
}

/// Everything that was not read or is not used.
pub fn problems(dataset: &Dataset) {
    list(dataset.problems());
    // With no class at all, the error that follows says so once.
    if dataset.measurements.iter().all(|measurement| measurement.has_flag(FlagCode::Unlabelled)) {
        return;
    }
    let mut remarks = Vec::new();
    // What the question sets aside was asked for, and the result counts it.
    for measurement in dataset.measurements.iter().filter(|one| !one.is_set_aside()) {
        let remark = |label: &str, message: &str| Remark {
            label: label.into(),
            place: measurement.place(),
            message: message.into(),
        };
        match measurement.exclusion() {
            Some(reason) => remarks.push(remark("left out", reason)),
            None => remarks.extend(measurement.flags.iter().map(|flag| remark("check", &flag.message))),
        }
    }
    print_folded(remarks);
}

pub fn inspection(dataset: &Dataset, json: bool) -> Result<()> {
    let mut inspection = Inspection::of(dataset);
    list(&inspection.problems);
    // A script that reads only `problems` should still learn of spectra that are doubtful or of no use.
    let has_sheet = dataset.label_source.sheet().is_some();
    for spectrum in &inspection.spectra {
        let flags = spectrum.flags.iter().filter(|flag| flag.code != FlagCode::Unlabelled || has_sheet);
        inspection.problems.extend(flags.map(|flag| Problem {
            sample: Some(spectrum.name.clone()),
            ..Problem::new(Severity::Note, &spectrum.source, &flag.message)
        }));
    }
    show(json, &inspection, || {
        let mut paragraphs: Vec<String> = inspection.tables.iter().map(reading).collect();
        paragraphs.extend(column_table(&inspection));
        paragraphs.push(spectrum_table(&inspection));
        paragraphs.push(flags_explained(&inspection));
        paragraphs
    })
}

fn reading(reading: &TableReading) -> String {
    let TableReading { source, samples, features, .. } = reading;
    let layout = reading.layout.map_or("unclear".into(), |layout| spelt(&layout));
    let lines = [("column", &reading.columns), ("row", &reading.heading_rows)].into_iter().flat_map(|(kind, lines)| {
        lines
            .iter()
            .map(move |line| [kind.into(), line.heading.clone(), spelt(&line.role), line.first_cells.join(", ")])
    });
    format!(
        "{source}: layout {layout}, {samples} samples of {features} values. {}\n{}",
        reading.loss.as_deref().unwrap_or_default(),
        table(["", "heading", "used as", "starts with"], lines)
    )
}

fn column_table(inspection: &Inspection) -> Option<String> {
    inspection.columns.first()?;
    let rows = inspection.columns.iter().map(|column| {
        let more = if column.values > column.first_values.len() { ", …" } else { "" };
        [
            column.name.clone(),
            column.source.clone(),
            spelt(&column.kind),
            column.missing.to_string(),
            format!("{}: {}{more}", column.values, column.first_values.join(", ")),
        ]
    });
    Some(table(["column", "from", "type", "missing", "values"], rows))
}

fn spectrum_table(inspection: &Inspection) -> String {
    let rows = inspection.spectra.iter().map(|spectrum| {
        let flags: Vec<String> = spectrum.flags.iter().map(|flag| spelt(&flag.code)).collect();
        [
            spectrum.name.clone(),
            spelt(&spectrum.kind),
            spectrum.points.to_string(),
            format!("{} to {}", figure(spectrum.first_mz, 5), figure(spectrum.last_mz, 5)),
            spectrum.calibration.clone().unwrap_or_default(),
            spectrum.class.clone().unwrap_or_default(),
            spectrum.subject.clone().unwrap_or_default(),
            flags.join(", "),
        ]
    });
    table(["name", "kind", "points", "m/z", "calibration", "class", "subject", "flags"], rows)
}

fn flags_explained(inspection: &Inspection) -> String {
    let mut lines = Vec::new();
    for spectrum in &inspection.spectra {
        let flags = spectrum.flags.iter().filter(|flag| flag.code != FlagCode::Unlabelled);
        lines.extend(flags.map(|flag| format!("{}: {}", spectrum.name, flag.message)));
    }
    lines.push(counted(inspection.spectra.len(), "spectrum.", "spectra."));
    lines.join("\n")
}

pub fn metric_rows(metrics: &Metrics) -> Vec<[String; 2]> {
    vec![
        ["balanced accuracy".into(), interval(metrics.balanced_accuracy.if_tested())],
        ["sensitivity".into(), interval(metrics.sensitivity)],
        ["specificity".into(), interval(metrics.specificity)],
        ["AUC".into(), interval(metrics.auc)],
        ["area under precision–recall".into(), interval(metrics.precision_recall.as_ref().map(|curve| curve.area))],
    ]
}

pub fn decided_table(classes: &[String], decided: &Decided) -> String {
    let rows = classes.iter().zip(&decided.by_class).filter_map(|(class, own)| {
        let own = own.as_ref()?;
        Some([class.clone(), interval(Some(own.decided)), interval(Some(own.wrong))])
    });
    let heading = format!("at an error of {}", percent_in_full(decided.max_error));
    table([&heading, "share decided", "share decided wrongly"], rows)
}

pub fn confusion(classes: &[String], metrics: &Metrics) -> Option<String> {
    let confusion = metrics.confusion.as_ref()?;
    let rows = classes.iter().enumerate().map(|(class, name)| {
        let counts = classes.iter().zip(&confusion.counts[class]).filter(|&(_, &count)| count > 0.0);
        let calls: Vec<String> = counts.map(|(called, &count)| format!("{called} {}", number(count, 3))).collect();
        [name.clone(), interval(metrics.by_class.get(class).and_then(|own| own.sensitivity)), calls.join(", ")]
    });
    Some(table(["true class", "share right", "called"], rows))
}

pub fn evaluation(evaluation: &Evaluation, json: bool) -> Result<()> {
    show(json, evaluation, || {
        let mut paragraphs = vec![evaluation.verdict.clone()];
        paragraphs.extend(evaluation.warnings.iter().map(warning));
        paragraphs.push(figure_table(evaluation));
        paragraphs.extend(print_trust::paragraphs(evaluation));
        paragraphs.extend(confusion(&evaluation.classes, &evaluation.metrics));
        paragraphs.extend(evaluation.decided.as_ref().map(|decided| decided_table(&evaluation.classes, decided)));
        paragraphs.extend(evaluation.predictive_values.map(|values| values.in_words(&evaluation.positive)));
        paragraphs.extend(misclassified(evaluation));
        paragraphs.extend(evaluation.confirmation.iter().map(|confirmation| confirmation.summary.clone()));
        paragraphs.extend((!evaluation.markers.is_empty()).then(|| as_text(shown_markers(evaluation))));
        if let Some(listed) = &evaluation.listed {
            paragraphs.extend([listed.summary.clone(), as_text(shown_masses(evaluation, listed))]);
        }
        paragraphs.extend(evaluation.sample_size.iter().flat_map(|size| sample_size(size, evaluation)));
        paragraphs.push(procedure(evaluation));
        paragraphs
    })
}

fn warning(warning: &Warning) -> String {
    format!("Warning ({}): {}", warning.code, warning.message)
}

fn sample_size(SampleSize { summary, test_sets, caveat, .. }: &SampleSize, evaluation: &Evaluation) -> Vec<String> {
    let points = evaluation.learning_curve.iter().flatten();
    let points = points.map(|point| [point.subjects.to_string(), interval(Some(point.balanced_accuracy))]);
    let tests = test_sets.iter().map(|test| {
        let [positives, negatives] = [test.positives, test.negatives].map(|needed| needed.in_words());
        [format!("±{}", percent_in_full(test.margin)), positives, negatives]
    });
    let mut paragraphs = vec![
        table(["training subjects", "balanced accuracy (95% interval)"], points),
        summary.clone(),
        "A test set needs these subjects for a 95% interval, if the figures come out as measured here (or at the worst of their intervals).".into(),
        table(["interval", &evaluation.positive, "others"], tests),
    ];
    paragraphs.extend(caveat.clone());
    paragraphs
}

fn misclassified(evaluation: &Evaluation) -> Option<String> {
    let wrong = evaluation.held_out.iter().filter(|one| one.mistaken_for.is_some());
    let names: Vec<&String> = wrong.map(|one| &one.subject).collect();
    (!names.is_empty()).then(|| format!("Misclassified in half of the repeats or more: {}.", listed(&names)))
}

fn figure_table(evaluation: &Evaluation) -> String {
    let mut rows = metric_rows(&evaluation.metrics);
    rows.push(["linear model on all peaks".into(), interval(evaluation.yardstick)]);
    let alone = evaluation.confirmation.as_ref().and_then(|confirmation| confirmation.alone);
    rows.push(["confirmed markers alone".into(), interval(alone.map(|rival| rival.balanced_accuracy))]);
    rows.push([
        "listed masses alone".into(),
        interval(evaluation.listed.as_ref().and_then(|listed| listed.balanced_accuracy)),
    ]);
    for transfer in &evaluation.transfers {
        rows.push([format!("{} left out", transfer.across), interval(transfer.balanced_accuracy)]);
    }
    rows.push([
        "replicates kept together".into(),
        interval(evaluation.kept_together.as_ref().map(|kept| kept.balanced_accuracy)),
    ]);
    rows.push(["last test".into(), interval(evaluation.test.as_ref().map(|test| test.metrics.balanced_accuracy))]);
    rows.push(["trust".into(), evaluation.trust.map(|trust| trust.to_string()).unwrap_or_default()]);
    rows.push(["permutation p".into(), figure(evaluation.permutation_p, 2)]);
    rows.retain(|[_, value]| !value.is_empty());
    table(["held-out subjects", "value (95% interval)"], rows)
}

fn as_text<const COLUMNS: usize>(shown: Shown<COLUMNS>) -> String {
    table(shown.headings.each_ref().map(String::as_str), shown.rows)
}

fn procedure(evaluation: &Evaluation) -> String {
    let Evaluation { method, spectra, subjects, positive, .. } = evaluation;
    let mut lines =
        vec![format!("{}: {spectra} spectra of {subjects} subjects; the positive class is {positive}.", method.title)];
    lines.extend(evaluation.question.iter().map(|asked| format!("The question: {}.", asked.in_words())));
    lines.extend(evaluation.preparation.iter().chain(&evaluation.notes).cloned());
    lines.join("\n")
}

pub fn comparison(comparison: &Comparison, json: bool) -> Result<()> {
    let methods = comparison.methods.iter().map(|one| {
        [
            one.method.name().into(),
            interval(Some(one.metrics.balanced_accuracy)),
            format!("{:.3}", one.metrics.sensitivity.unwrap_or_default().value),
            format!("{:.3}", one.metrics.specificity.unwrap_or_default().value),
            format!("{:.3}", one.metrics.auc.unwrap_or_default().value),
            one.markers.to_string(),
            format!("{:.1}", one.seconds),
        ]
    });
    let shared = comparison.agreement.iter().filter(|peak| peak.methods.len() > 1).map(|peak| {
        let names: Vec<&str> = peak.methods.iter().map(|method| method.name()).collect();
        [peak.name.clone(), names.join(", ")]
    });
    let headings = ["method", "balanced accuracy", "sensitivity", "specificity", "AUC", "markers", "seconds"];
    show(json, comparison, || {
        let mut paragraphs: Vec<String> = comparison.warnings.iter().map(warning).collect();
        paragraphs.push(table(headings, methods));
        paragraphs.push(table(["marker", "chosen by"], shared));
        paragraphs
    })
}

pub fn recovery(results: &[Recovery], json: bool) -> Result<()> {
    let rows = results.iter().map(|result| {
        [
            spelt(&result.design),
            result.noise.to_string(),
            result.samples.to_string(),
            result.method.name.into(),
            format!("{:.3}", result.sensitivity),
            format!("{:.3}", result.specificity),
            format!("{:.3}", result.balanced_accuracy),
        ]
    });
    let headings = ["design", "noise", "samples", "method", "sensitivity", "specificity", "balanced accuracy"];
    show(json, &json!({ "recovery": results }), || vec![table(headings, rows)])
}

pub fn preparations(results: &[PreparationResult], json: bool) -> Result<()> {
    let rows =
        results.iter().map(|one| [spelt(&one.prepare), format!("{:.3}", one.auc), format!("{:.3}", one.deviation)]);
    show(json, &json!({ "preparations": results }), || {
        vec![table(["preparation", "AUC", "deviation over splits"], rows)]
    })
}
