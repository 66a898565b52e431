//! The report: one HTML file with no script and no link. It holds no date, so the same analysis gives the same bytes.

use super::methods_text;
use super::names::{Names, Of};
use crate::analysis::{Analysis, Checksum, Evaluation, Session, percent, with_interval};
use crate::error::Result;
use crate::plot::{self, Chart, Figure, number};
use crate::validate::metrics::Metrics;
use quick_xml::escape::escape;

const MOST_MARKERS: usize = 50;

/// All text goes in through these methods, which escape it.
#[derive(Default)]
struct Page(String);

impl Page {
    fn element(&mut self, tag: &str, text: &str) {
        self.0 += &format!("<{tag}>{}</{}>\n", escape(text), tag.split(' ').next().unwrap_or(tag));
    }

    fn table(&mut self, headings: &[&str], rows: &mut dyn Iterator<Item = Vec<String>>) {
        let mut rows = rows.peekable();
        if rows.peek().is_none() {
            return;
        }
        self.0 += "<table><thead><tr>";
        headings.iter().for_each(|heading| self.element("th", heading));
        self.0 += "</tr></thead>";
        for row in rows {
            self.0 += "<tr>";
            row.iter().for_each(|cell| self.element("td", cell));
            self.0 += "</tr>";
        }
        self.0 += "</table>\n";
    }

    fn figures(&mut self, all: &[(String, Figure)], names: &[&str]) -> Result<()> {
        for (_, figure) in all.iter().filter(|(name, _)| names.iter().any(|start| name.starts_with(start))) {
            self.0 += &format!("<figure>{}<figcaption>", plot::svg(figure, None)?);
            self.element("b", &format!("{}.", figure.title));
            self.element("span", &figure.caption);
            self.0 += "</figcaption></figure>\n";
        }
        Ok(())
    }

    fn metrics(&mut self, metrics: &Metrics, classes: &[String], positive: &str) {
        let named = [
            ("Balanced accuracy".to_string(), Some(metrics.balanced_accuracy)),
            (format!("Sensitivity for {positive}"), metrics.sensitivity),
            ("Specificity".into(), metrics.specificity),
            ("AUC".into(), metrics.auc),
        ];
        let row = |(name, estimate): (String, Option<crate::validate::metrics::Estimate>)| {
            estimate.map(|estimate| {
                vec![name, format!("{:.3}", estimate.value), format!("{:.3} to {:.3}", estimate.low, estimate.high)]
            })
        };
        self.table(&["Measure", "Value", "95% interval"], &mut named.into_iter().filter_map(row));
        let headings: Vec<&str> =
            ["True class \\ called"].into_iter().chain(classes.iter().map(String::as_str)).collect();
        let counts = |(class, row): (&String, &Vec<f64>)| {
            [class.clone()].into_iter().chain(row.iter().map(|&count| number(count, 3))).collect()
        };
        self.table(&headings, &mut classes.iter().zip(&metrics.confusion.0).map(counts));
    }
}

pub fn report(session: &Session, analysis: &Analysis, checksums: &[Checksum], names: Names) -> Result<String> {
    let (evaluation, figures, mut page) = (&analysis.evaluation, Chart::all(session), Page::default());
    page.element("h1", "Peakprint report");
    page.element("p class=\"verdict\"", &evaluation.verdict);
    evaluation
        .warnings
        .iter()
        .for_each(|warning| page.element("p class=\"warning\"", &format!("{} ({})", warning.message, warning.code)));
    let simulated = if session.truth.is_some() { " The data are simulated." } else { "" };
    page.element("p", &format!("Peakprint is for research, and is not a diagnostic device.{simulated}"));

    data(&mut page, session, evaluation, names);
    page.figures(&figures, &["gel", "pca"])?;
    page.element("h2", "Preparation");
    page.element(
        "p",
        &if evaluation.preparation.is_empty() {
            "The values were used as they stand.".into()
        } else {
            format!("In order: {}.", evaluation.preparation.join("; "))
        },
    );
    page.figures(&figures, &["spectrum", "choice", "shifts"])?;
    markers(&mut page, evaluation);
    page.figures(&figures, &["fingerprint", "marker", "average", "rankings", "scales", "components", "recurrence"])?;
    validation(&mut page, evaluation);
    page.figures(&figures, &["roc", "accuracy", "calibration", "permutations"])?;
    if let Some(comparison) = &session.comparison {
        page.element("h2", "Methods compared");
        let mut rows = comparison.methods.iter().map(|one| {
            vec![one.method.title().into(), with_interval(&one.metrics.balanced_accuracy), one.markers.to_string()]
        });
        page.table(&["Method", "Balanced accuracy", "Markers"], &mut rows);
        page.figures(&figures, &["compared"])?;
    }
    let is_own_model = session.model.as_ref().is_some_and(|model| std::rc::Rc::ptr_eq(model, &analysis.model));
    if let Some(score) = session.classified.score.as_ref().filter(|_| is_own_model) {
        page.element("h2", "Score on other labelled spectra");
        page.element("p", &format!("{} subjects; {} refused spectra are not counted. This is an external test only if none of them was trained on.", score.subjects, score.refused));
        page.metrics(&score.metrics, &evaluation.classes, &evaluation.positive);
    }

    page.element("h2", "Methods paragraph");
    page.element("p", &methods_text::paragraph(analysis));
    page.element("h2", "DOME and TRIPOD+AI items");
    page.table(&["Item", "This analysis"], &mut methods_text::checklist(analysis).into_iter().map(Vec::from));
    page.element("h2", "Settings");
    page.element("p", &format!("Peakprint {}, seed {}.", evaluation.version, evaluation.settings.protocol.seed));
    page.table(
        &["Setting", "Value"],
        &mut settings("", &serde_json::to_value(&evaluation.settings).unwrap_or_default()).into_iter(),
    );
    if !checksums.is_empty() {
        page.element("h2 class=\"checksums\"", "Input checksums");
        let row = |(i, checksum): (usize, &Checksum)| {
            vec![
                names.show(Of::File, i, &checksum.file),
                checksum.sha256.clone().unwrap_or("could not be read again".into()),
            ]
        };
        page.table(&["File", "SHA-256"], &mut checksums.iter().enumerate().map(row));
    }
    Ok(format!(
        "<!doctype html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"><meta name=\"viewport\" content=\"width=device-width\">\
         <meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'; img-src data:\">\
         <title>Peakprint report</title><style>{}</style></head><body><main>\n{}</main></body></html>\n",
        include_str!("report.css"),
        page.0
    ))
}

fn data(page: &mut Page, session: &Session, evaluation: &Evaluation, names: Names) {
    page.element("h2", "Data");
    page.element(
        "p",
        &format!("{} spectra of {} subjects. {}", evaluation.spectra, evaluation.subjects, evaluation.notes.join(" ")),
    );
    page.table(
        &["Class", "Subjects"],
        &mut evaluation
            .classes
            .iter()
            .zip(&evaluation.class_sizes)
            .map(|(class, size)| vec![class.clone(), size.to_string()]),
    );
    let study = &session.study;
    let mut remarks = study.entries.iter().zip(&study.roster.rows).enumerate().filter_map(|(i, (entry, row))| {
        let reason = row.exclusion().or(row.flags.first().map(|flag| flag.message.as_str()))?;
        Some(vec![
            names.show(Of::Spectrum, i, &entry.origin.name),
            if row.included { "kept" } else { "left out" }.into(),
            names.reason(reason),
        ])
    });
    page.table(&["Spectrum", "Use", "Reason"], &mut remarks);
    let root = study.entries.first().map_or("", |first| &first.origin.source[..study.root()]);
    let problems = study.all_problems().filter(|problem| problem.severity != crate::read::Severity::Skipped);
    let mut problems = problems.map(|problem| {
        let file = problem.source.strip_prefix(root).unwrap_or(crate::read::path::file_name(&problem.source));
        vec![if names.with_codes { "(name withheld)" } else { file }.into(), names.reason(&problem.message)]
    });
    page.table(&["File", "Problem"], &mut problems);
}

fn markers(page: &mut Page, evaluation: &Evaluation) {
    page.element("h2", "Markers");
    let count = evaluation.markers.len();
    let shown = if count > MOST_MARKERS {
        format!(" The strongest {MOST_MARKERS} of {count} are listed.")
    } else {
        String::new()
    };
    page.element("p", &format!("Fitted on all subjects by the method “{}”. A marker's own AUC and fold change come from the subjects that chose it, and so are optimistic.{shown}", evaluation.method.title()));
    let figure = |value: Option<f64>| value.map_or(String::new(), |value| number(value, 3));
    let mut rows = evaluation.markers.iter().take(MOST_MARKERS).map(|marker| {
        let (selected, related) =
            (marker.selected.map(percent).unwrap_or_default(), marker.related.clone().unwrap_or_default());
        vec![
            marker.name.clone(),
            marker.class.clone(),
            figure(marker.weight),
            figure(marker.fold_change),
            figure(Some(marker.auc)),
            selected,
            related,
        ]
    });
    page.table(&["Marker", "Class", "Weight", "Fold change", "AUC", "Chosen in folds", "Note"], &mut rows);
}

fn validation(page: &mut Page, evaluation: &Evaluation) {
    page.element("h2", "Validation");
    page.element("p", "All figures count held-out subjects. The confusion matrix holds mean counts over the repeats.");
    page.metrics(&evaluation.metrics, &evaluation.classes, &evaluation.positive);
    page.element(
        "p",
        &format!(
            "Ridge logistic regression on all peaks reaches a balanced accuracy of {}.",
            with_interval(&evaluation.yardstick)
        ),
    );
    if let Some(p) = evaluation.permutation_p {
        page.element(
            "p",
            &format!("Permutation test: p = {} from {} shuffles.", number(p, 2), evaluation.permuted.len()),
        );
    }
    if let Some(estimate) = &evaluation.across_batches {
        page.element(
            "p",
            &format!("With each batch left out in turn, the balanced accuracy is {}.", with_interval(estimate)),
        );
    }
    let mut batches = evaluation.batches.iter().map(|batch| {
        vec![
            batch.batch.clone(),
            batch.subjects.to_string(),
            batch.correct.map_or("the other batches lack a class".into(), |count| count.to_string()),
        ]
    });
    page.table(&["Batch left out", "Subjects", "Called right"], &mut batches);
}

fn settings(path: &str, value: &serde_json::Value) -> Vec<Vec<String>> {
    match value {
        serde_json::Value::Object(fields) => {
            fields.iter().flat_map(|(key, value)| settings(format!("{path} {key}").trim(), value)).collect()
        }
        serde_json::Value::Null => Vec::new(),
        other => vec![vec![
            path.into(),
            other.as_f64().map_or_else(
                || other.to_string().replace('"', ""),
                |value| if value.fract() == 0.0 { value.to_string() } else { number(value, 7) },
            ),
        ]],
    }
}
