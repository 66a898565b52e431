//! Results on standard output, and problems on standard error.

use crate::analysis::preparation_trial::PreparationResult;
use crate::analysis::recovery::Recovery;
use crate::analysis::{Classified, Comparison, Evaluation, Session, percent};
use crate::error::{Result, error};
use crate::plot::number;
use crate::read::Problem;
use crate::validate::metrics::{Estimate, Metrics};
use serde::Serialize;
use std::io::Write;

/// File names can hold escape codes, which a terminal would obey.
fn harmless(text: &str) -> String {
    text.chars().map(|c| if c.is_control() && c != '\n' { ' ' } else { c }).collect()
}

pub fn aside(text: &str) {
    writeln!(std::io::stderr(), "{}", harmless(text)).ok();
}

fn show(json: bool, result: &impl Serialize, as_text: impl FnOnce() -> Vec<String>) -> Result<()> {
    let text = if json {
        serde_json::to_string_pretty(result).map_err(|cause| error!("{cause}"))?
    } else {
        harmless(&as_text().join("\n\n"))
    };
    match writeln!(std::io::stdout(), "{text}") {
        Err(cause) if cause.kind() != std::io::ErrorKind::BrokenPipe => {
            Err(error!("The result could not be written ({cause})."))
        }
        _ => Ok(()),
    }
}

fn table<const N: usize>(headings: [&str; N], rows: impl IntoIterator<Item = [String; N]>) -> String {
    let rows: Vec<[String; N]> = [headings.map(String::from)].into_iter().chain(rows).collect();
    let widths: [usize; N] =
        std::array::from_fn(|column| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0).min(80));
    let line = |row: &[String; N]| {
        row.iter()
            .zip(widths)
            .map(|(cell, width)| format!("{cell:width$}  "))
            .collect::<String>()
            .trim_end()
            .to_string()
    };
    rows.iter().map(line).collect::<Vec<_>>().join("\n")
}

fn figure(value: Option<f64>, digits: usize) -> String {
    value.map_or(String::new(), |value| number(value, digits))
}

fn interval(estimate: Option<Estimate>) -> String {
    estimate.map_or(String::new(), |Estimate { value, low, high }| format!("{value:.3} ({low:.3} to {high:.3})"))
}

fn spelt(value: &impl Serialize) -> String {
    serde_json::to_string(value).unwrap_or_default().replace('"', "")
}

fn list<'a>(problems: impl Iterator<Item = &'a Problem>) {
    problems
        .for_each(|problem| aside(&format!("{}: {}: {}", spelt(&problem.severity), problem.source, problem.message)));
}

/// Everything that was not read or is not used.
pub fn problems(session: &Session) {
    let study = &session.study;
    list(study.all_problems());
    for (entry, row) in study
        .entries
        .iter()
        .zip(&study.roster.rows)
        .filter(|_| study.roster.rows.iter().any(|row| row.labels.class.is_some()))
    {
        let place = if entry.origin.format == "matrix" {
            format!("{}, sample {}", entry.origin.source, entry.origin.name)
        } else {
            entry.origin.source.clone()
        };
        match row.exclusion() {
            Some(reason) => aside(&format!("left out: {place}: {reason}")),
            None => row.flags.iter().for_each(|flag| aside(&format!("check: {place}: {}", flag.message))),
        }
    }
}

pub fn inspection(session: &Session, json: bool) -> Result<()> {
    let mut inspection = session.inspect();
    list(inspection.problems.iter());
    // A script that reads only `problems` should still learn of spectra that are doubtful or of no use.
    for spectrum in &inspection.spectra {
        let has_labels = session.study.roster.sheet.is_some();
        let flags = spectrum.flags.iter().filter(|flag| flag.code != "unlabelled" || has_labels);
        inspection.problems.extend(flags.map(|flag| Problem {
            sample: Some(spectrum.name.clone()),
            ..Problem::new(crate::read::Severity::Note, &spectrum.source, &flag.message)
        }));
    }
    show(json, &inspection, || {
        let rows = inspection.spectra.iter().map(|spectrum| {
            let [class, subject, calibration] = [&spectrum.class, &spectrum.subject, &spectrum.calibration]
                .map(|text| text.clone().unwrap_or_default());
            let (range, flags) = (
                [spectrum.first_mz, spectrum.last_mz].map(|mz| figure(mz, 5)).join(" to "),
                spectrum.flags.iter().map(|flag| flag.code),
            );
            [
                spectrum.name.clone(),
                spelt(&spectrum.kind),
                spectrum.points.to_string(),
                range,
                calibration,
                class,
                subject,
                flags.collect::<Vec<_>>().join(", "),
            ]
        });
        let explained = inspection.spectra.iter().flat_map(|spectrum| {
            spectrum
                .flags
                .iter()
                .filter(|flag| flag.code != "unlabelled")
                .map(|flag| format!("{}: {}", spectrum.name, flag.message))
        });
        let summary = explained
            .chain([crate::error::counted(inspection.spectra.len(), "spectrum.", "spectra.")])
            .collect::<Vec<_>>()
            .join("\n");
        vec![table(["name", "kind", "points", "m/z", "calibration", "class", "subject", "flags"], rows), summary]
    })
}

fn metric_rows(metrics: &Metrics) -> Vec<[String; 2]> {
    let named = [
        ("balanced accuracy", Some(metrics.balanced_accuracy)),
        ("sensitivity", metrics.sensitivity),
        ("specificity", metrics.specificity),
        ("AUC", metrics.auc),
    ];
    named.into_iter().map(|(name, estimate)| [name.into(), interval(estimate)]).collect()
}

fn confusion(classes: &[String], metrics: &Metrics) -> String {
    let calls = |row: &Vec<f64>| {
        classes
            .iter()
            .zip(row)
            .map(|(class, &count)| format!("{class} {}", number(count, 3)))
            .collect::<Vec<_>>()
            .join(", ")
    };
    table(
        ["true class", "called"],
        classes.iter().zip(&metrics.confusion.0).map(|(class, row)| [class.clone(), calls(row)]),
    )
}

pub fn evaluation(session: &Session, json: bool) -> Result<()> {
    const MOST_MARKERS: usize = 30;
    let evaluation: &Evaluation = &session.analysis.as_ref().ok_or_else(|| error!("There is no result."))?.evaluation;
    show(json, evaluation, || {
        let mut figures = metric_rows(&evaluation.metrics);
        figures.push(["ridge on all peaks".into(), interval(Some(evaluation.yardstick))]);
        figures.push(["batches left out".into(), interval(evaluation.across_batches)]);
        figures.push(["permutation p".into(), figure(evaluation.permutation_p, 2)]);
        figures.retain(|row| !row[1].is_empty());
        let markers = evaluation.markers.iter().take(MOST_MARKERS).map(|marker| {
            let [weight, fold_change, auc] =
                [marker.weight, marker.fold_change, Some(marker.auc)].map(|value| figure(value, 3));
            [
                marker.name.clone(),
                marker.class.clone(),
                weight,
                fold_change,
                auc,
                marker.selected.map(percent).unwrap_or_default(),
                marker.related.clone().unwrap_or_default(),
            ]
        });
        let mut notes = vec![format!(
            "{}: {} spectra of {} subjects; the positive class is {}.",
            evaluation.method.title(),
            evaluation.spectra,
            evaluation.subjects,
            evaluation.positive
        )];
        notes.extend(evaluation.preparation.iter().chain(&evaluation.notes).cloned());
        let warnings =
            evaluation.warnings.iter().map(|warning| format!("Warning ({}): {}", warning.code, warning.message));
        let tables = [
            table(["held-out subjects", "value (95% interval)"], figures),
            confusion(&evaluation.classes, &evaluation.metrics),
            table(["marker", "class", "weight", "fold change", "AUC", "chosen", "note"], markers),
        ];
        [evaluation.verdict.clone()].into_iter().chain(warnings).chain(tables).chain([notes.join("\n")]).collect()
    })
}

pub fn predictions(classified: &Classified, json: bool) -> Result<()> {
    list(classified.problems.iter());
    show(json, classified, || {
        let rows = classified.predictions.iter().map(|call| {
            let strongest =
                call.contributions.iter().take(3).map(|part| format!("{} {:+.2}", part.name, part.contribution));
            let why = call.refused.clone().unwrap_or_else(|| strongest.collect::<Vec<_>>().join(", "));
            [call.name.clone(), call.class.clone().unwrap_or("(refused)".into()), figure(call.probability, 3), why]
        });
        let scored = classified.score.iter().flat_map(|score| {
            let heading = format!("{} labelled subjects ({} spectra refused)", score.subjects, score.refused);
            [
                table([&heading, "value (95% interval)"], metric_rows(&score.metrics)),
                confusion(&classified.classes, &score.metrics),
            ]
        });
        [table(["name", "class", "probability", "why"], rows)].into_iter().chain(scored).collect()
    })
}

pub fn comparison(comparison: &Comparison, json: bool) -> Result<()> {
    show(json, comparison, || {
        let rows = comparison.methods.iter().map(|one| {
            let [sensitivity, specificity, auc] = [one.metrics.sensitivity, one.metrics.specificity, one.metrics.auc]
                .map(|estimate| format!("{:.3}", estimate.unwrap_or_default().value));
            [
                spelt(&one.method),
                interval(Some(one.metrics.balanced_accuracy)),
                sensitivity,
                specificity,
                auc,
                one.markers.to_string(),
                format!("{:.1}", one.seconds),
            ]
        });
        let shared = comparison.agreement.iter().filter(|peak| peak.methods.len() > 1);
        let shared =
            shared.map(|peak| [peak.name.clone(), peak.methods.iter().map(spelt).collect::<Vec<_>>().join(", ")]);
        vec![
            table(["method", "balanced accuracy", "sensitivity", "specificity", "AUC", "markers", "seconds"], rows),
            table(["marker", "chosen by"], shared),
        ]
    })
}

pub fn recovery(rows: &[Recovery], json: bool) -> Result<()> {
    let row = |row: &Recovery| {
        let [sensitivity, specificity, balanced] =
            [row.sensitivity, row.specificity, row.balanced_accuracy].map(|share| format!("{share:.3}"));
        [
            spelt(&row.design),
            row.noise.to_string(),
            row.samples.to_string(),
            spelt(&row.method),
            sensitivity,
            specificity,
            balanced,
        ]
    };
    let headings = ["design", "noise", "samples", "method", "sensitivity", "specificity", "balanced accuracy"];
    show(json, &serde_json::json!({ "recovery": rows }), || vec![table(headings, rows.iter().map(row))])
}

pub fn preparations(rows: &[PreparationResult], json: bool) -> Result<()> {
    let row =
        |row: &PreparationResult| [spelt(&row.prepare), format!("{:.3}", row.auc), format!("{:.3}", row.deviation)];
    show(json, &serde_json::json!({ "preparations": rows }), || {
        vec![table(["preparation", "AUC", "deviation over splits"], rows.iter().map(row))]
    })
}
