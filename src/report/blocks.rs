//! The tables and figures of a report. The templates escape all text that goes into them.

use crate::error::Result;
use crate::plot::{self, ChartKind, ExportedFigure, Figure, number};
use crate::style::Print;
use crate::validate::{Confusion, Decided, Metrics};
use crate::wording::percent_in_full;
use maud::{DOCTYPE, Markup, PreEscaped, html};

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

/// With more classes, the confusion matrix is a heat map.
pub const MOST_CLASSES_IN_TABLE: usize = 6;
/// Between the margins of a sheet of A4, in mm.
pub const PAGE_WIDTH: f64 = 180.0;

pub fn on_page(width_mm: f64) -> Print {
    Print { width_mm, font_pt: 7.0, dpi: 200.0, ..Print::default() }
}

/// Each across the whole page.
pub fn figures(all: &[ExportedFigure], kinds: &[ChartKind]) -> Result<Markup> {
    Ok(html! {
        @for ExportedFigure { figure, .. } in all.iter().filter(|exported| kinds.contains(&exported.kind)) {
            (drawn(figure, PAGE_WIDTH)?)
        }
    })
}

/// Two abreast.
pub fn small_figures(all: &[ExportedFigure], kinds: &[ChartKind]) -> Result<Markup> {
    Ok(html! {
        div.abreast {
            @for ExportedFigure { figure, .. } in all.iter().filter(|exported| kinds.contains(&exported.kind)) {
                (drawn(figure, 0.5 * PAGE_WIDTH)?)
            }
        }
    })
}

pub fn drawn(figure: &Figure, width: f64) -> Result<Markup> {
    let print = on_page(width);
    Ok(html! {
        figure {
            // plotters has escaped the text in it.
            (PreEscaped(plot::svg(figure, &print.view_of(figure), &print)?))
            figcaption { b { (figure.title) "." } " " (figure.caption) " " (figure.basis) }
        }
    })
}

/// It is not printed unless the reader opens it.
pub fn folded(title: &str, content: Markup) -> Markup {
    html! {
        @if !content.0.is_empty() { details { summary { (title) } (content) } }
    }
}

/// A page that runs no script and asks for nothing.
pub fn document(title: &str, content: Markup) -> String {
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width";
                meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:";
                title { (title) }
                style { (PreEscaped(include_str!("report.css"))) }
            }
            body { main { h1 { (title) } (content) } }
        }
    };
    page.into_string() + "\n"
}

pub fn metrics(metrics: &Metrics, classes: &[String], positive: &str) -> Markup {
    let named = [
        ("Balanced accuracy".to_string(), metrics.balanced_accuracy.if_tested()),
        (format!("Sensitivity for {positive}"), metrics.sensitivity),
        ("Specificity".into(), metrics.specificity),
        ("AUC".into(), metrics.auc),
        ("Area under the precision–recall curve".into(), metrics.precision_recall.as_ref().map(|curve| curve.area)),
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
        @if let Some(counts) = metrics.confusion.as_ref().filter(|_| classes.len() <= MOST_CLASSES_IN_TABLE) { (confusion(counts, classes)) }
    }
}

pub fn decided(decided: &Decided, classes: &[String]) -> Markup {
    let rows = classes.iter().zip(&decided.by_class).filter_map(|(class, own)| {
        let own = own.as_ref()?;
        Some([class.clone(), own.decided.in_words(), own.wrong.in_words()])
    });
    html! {
        p {
            "At a stated error of " (percent_in_full(decided.max_error)) ", " (decided.share.in_words())
            " of the calls were decided. The figures above count the likeliest class of all calls."
        }
        (table(&["Class", "Decided", "Decided wrongly"], &rows.collect::<Vec<_>>()))
    }
}

fn confusion(confusion: &Confusion, classes: &[String]) -> Markup {
    html! {
        table {
            thead { tr { th { "True class \\ called" } @for class in classes { th { (class) } } } }
            @for (class, counts) in classes.iter().zip(&confusion.counts) {
                tr { td { (class) } @for &count in counts { td { (number(count, 3)) } } }
            }
        }
    }
}
