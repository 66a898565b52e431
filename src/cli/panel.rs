//! `evaluate --outcomes`: one analysis for each of several columns, and one table of them.

use super::terminal::{self, show, table};
use crate::analysis::{self, Analysis, Detail};
use crate::error::{Error, Result};
use crate::inputs::{Inputs, Prepared};
use crate::pool::{Pool, block_on};
use crate::project::{Analyses, AnalysisRow, best_is_flattered};
use crate::wording::quoted;
use serde::Serialize;
use std::sync::Arc;

#[derive(Serialize)]
pub struct Panel {
    outcomes: Vec<OutcomeRow>,
    note: Option<String>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum OutcomeRow {
    Analysed(Box<AnalysisRow>),
    /// It has the keys of the others, so that a script finds them in every row.
    Failed {
        column: String,
        balanced_accuracy: Option<f64>,
        trust: Option<String>,
        problem: String,
    },
}

impl Panel {
    /// An outcome that cannot be analysed is a row that says why, unless none can. `finish` sees each analysis once.
    pub fn run(
        pool: &Pool,
        inputs: &Inputs,
        columns: &[String],
        detail: Detail,
        analyses: &mut Analyses,
        finish: &mut dyn FnMut(Arc<Analysis>, usize) -> Result<()>,
    ) -> Result<Self> {
        let all: Vec<Inputs> = columns.iter().map(|column| inputs.for_outcome(column)).collect();
        let mut at_hand: Vec<Arc<Prepared>> = Vec::new();
        let mut outcomes = Vec::new();
        let mut failures: Vec<Error> = Vec::new();
        for (place, (column, inputs)) in columns.iter().zip(&all).enumerate() {
            let earlier = at_hand.iter().find(|prepared| prepared.features_key == inputs.features_key()).cloned();
            match block_on(analysis::evaluate_in(detail, pool, inputs, earlier.into())) {
                Ok(analysis) => {
                    at_hand.push(analysis.fingerprint.prepared.clone());
                    analyses.keep(&analysis);
                    let kept = analyses.list.iter().filter(|kept| kept.key == analysis.key);
                    outcomes.extend(kept.map(|kept| OutcomeRow::Analysed(AnalysisRow::of(kept).into())));
                    finish(Arc::new(analysis), place)?;
                }
                Err(cause) => {
                    let problem = cause.to_string();
                    terminal::note(&format!("{} is not analysed. {problem}", quoted(column)));
                    outcomes.push(OutcomeRow::Failed {
                        column: column.clone(),
                        balanced_accuracy: None,
                        trust: None,
                        problem,
                    });
                    failures.push(cause);
                }
            }
            at_hand
                .retain(|prepared| all[place + 1..].iter().any(|later| later.features_key() == prepared.features_key));
        }
        match failures.pop() {
            Some(cause) if failures.len() + 1 == columns.len() => Err(cause),
            _ => {
                let analysed = outcomes.iter().filter(|outcome| matches!(outcome, OutcomeRow::Analysed(_))).count();
                Ok(Self { outcomes, note: best_is_flattered(analysed) })
            }
        }
    }

    pub fn print(&self, json: bool) -> Result<()> {
        let headings = ["outcome", "subjects", "balanced accuracy", "last test", "markers", "trust", "warnings"];
        show(json, self, || {
            let rows = self.outcomes.iter().map(|outcome| match outcome {
                OutcomeRow::Analysed(row) => cells(row),
                OutcomeRow::Failed { column, .. } => {
                    let mut cells: [String; 7] = Default::default();
                    cells[0] = column.clone();
                    cells[2] = "not analysed".into();
                    cells
                }
            });
            [table(headings, rows)].into_iter().chain(self.note.clone()).collect()
        })
    }
}

fn cells(row: &AnalysisRow) -> [String; 7] {
    let sizes: Vec<String> =
        row.classes.iter().zip(&row.class_sizes).map(|(class, size)| format!("{size} {class}")).collect();
    [
        row.column.clone(),
        sizes.join(", "),
        format!("{:.3} ({:.3} to {:.3})", row.balanced_accuracy, row.low, row.high),
        super::print::interval(row.last_test),
        row.markers.to_string(),
        row.trust.map(|trust| trust.to_string()).unwrap_or_default(),
        row.warnings.iter().map(ToString::to_string).collect::<Vec<_>>().join(", "),
    ]
}
