//! The tables and figures of a report. The templates escape all text that goes into them.

use crate::error::Result;
use crate::plot::{self, ChartKind, ExportedFigure, number};
use crate::validate::Metrics;
use maud::{Markup, PreEscaped, html};

/// Nothing if there are no rows.
pub fn table<Row: AsRef<[String]>>(headings: &[&str], rows: &[Row]) -> Markup {
    html! {
        @if !rows.is_empty() {
            table {
                thead { tr { @for heading in headings { th { (heading) } } } }
                @for row in rows {
                    tr { @for cell in row.as_ref() { td { (cell) } } }
                }
            }
        }
    }
}

pub fn figures(all: &[ExportedFigure], kinds: &[ChartKind]) -> Result<Markup> {
    Ok(html! {
        @for ExportedFigure { figure, .. } in all.iter().filter(|exported| kinds.contains(&exported.kind)) {
            figure {
                // plotters has escaped the text in it.
                (PreEscaped(plot::svg(figure, None)?))
                figcaption { b { (figure.title) "." } " " (figure.caption) }
            }
        }
    })
}

pub fn metrics(metrics: &Metrics, classes: &[String], positive: &str) -> Markup {
    let named = [
        ("Balanced accuracy".to_string(), Some(metrics.balanced_accuracy)),
        (format!("Sensitivity for {positive}"), metrics.sensitivity),
        ("Specificity".into(), metrics.specificity),
        ("AUC".into(), metrics.auc),
    ];
    let rows = named.into_iter().filter_map(|(name, estimate)| {
        let estimate = estimate?;
        Some([name, format!("{:.3}", estimate.value), format!("{:.3} to {:.3}", estimate.low, estimate.high)])
    });
    let by_class = classes.iter().zip(&metrics.by_class).map(|(class, own)| {
        let [sensitivity, specificity] =
            [own.sensitivity, own.specificity].map(|share| share.map(|share| share.in_words()));
        let auc = own.auc.map(|auc| format!("{:.3}", auc.value));
        [class.clone(), sensitivity.unwrap_or_default(), specificity.unwrap_or_default(), auc.unwrap_or_default()]
    });
    html! {
        (table(&["Measure", "Value", "95% interval"], &rows.collect::<Vec<_>>()))
        (table(&["Class", "Sensitivity", "Specificity", "AUC"], &by_class.collect::<Vec<_>>()))
        table {
            thead { tr { th { "True class \\ called" } @for class in classes { th { (class) } } } }
            @for (class, counts) in classes.iter().zip(&metrics.confusion.counts) {
                tr { td { (class) } @for &count in counts { td { (number(count, 3)) } } }
            }
        }
    }
}
