//! The command `plan`.

use super::arguments::PlanFlags;
use super::commands::Context;
use super::terminal::{self, table};
use crate::disk;
use crate::error::{Error, Result};
use crate::plan::{Plan, Review, Subjects};
use crate::pool::{Upload, block_on};
use crate::project::Project;
use crate::report::Export;
use crate::wording::percent_in_full;
use std::path::{Path, PathBuf};
use std::sync::Arc;

pub fn run(context: &Context, flags: &PlanFlags) -> Result<()> {
    if let Some(wanted) = flags.wanted_test() {
        let size = wanted.size()?;
        let margin = percent_in_full(wanted.margin);
        let (positives, negatives) = (size.positives, size.negatives);
        let sentence =
            format!("For 95% intervals of ±{margin}, a test set needs {positives} cases and {negatives} controls.");
        return terminal::show(context.json, &size, || vec![sentence]);
    }
    let files = [(Export::Layout, &flags.out), (Export::BenchSheet, &flags.bench)];
    let files: Vec<_> = files.into_iter().filter_map(|(export, path)| Some((export, path.as_ref()?))).collect();
    files.iter().try_for_each(|(_, path)| check_target(path, &flags.sheets))?;
    let uploads: Vec<Upload> = flags.sheets.iter().map(|path| Upload::of(path)).collect();
    let subjects = (!uploads.is_empty()).then(|| block_on(Subjects::read(&context.pool, &uploads))).transpose()?;
    let plan = Arc::new(Plan::of(subjects.as_ref(), &flags.settings())?);
    let project = Project { plan: Some(plan.clone()), ..Project::default() };
    for (export, path) in files {
        context.write(&project, export, false, path)?;
    }
    if flags.out.is_none() && plan.layout.seed.is_some() {
        terminal::note("the layout is not saved. Give --out FILE.");
    }
    terminal::show(context.json, &plan.review, || paragraphs(&plan.review))
}

fn check_target(path: &Path, sheets: &[PathBuf]) -> Result<()> {
    let target = path.canonicalize().ok();
    if target.is_some() && sheets.iter().any(|sheet| sheet.canonicalize().ok() == target) {
        let message = "it is the sheet of subjects, which would be lost. Choose another name.";
        return Err(Error::Unwritable(message.into()).in_file(&path.display().to_string()));
    }
    disk::check_writable(path)
}

fn paragraphs(review: &Review) -> Vec<String> {
    let spread = review.spread.iter().map(|one| {
        let counts: Vec<String> = one.subjects.iter().map(|count| format!("{count:>3}")).collect();
        [one.column.clone(), one.value.clone(), counts.join(" ")]
    });
    let factors = review.layout_factors.iter().chain(&review.other_factors);
    let factors = factors.map(|one| [one.name.clone(), format!("{:.2}", one.guess), one.link.in_words().into()]);
    let mut paragraphs = vec![review.summary.clone()];
    if !review.spread.is_empty() {
        paragraphs.push(table(["column", "value", "subjects on each plate"], spread));
    }
    if review.link.is_some() {
        paragraphs.push(table(["tested", "class guessed from it", "finding"], factors));
    }
    paragraphs.push(review.verdict.clone());
    paragraphs.extend(review.notes.iter().cloned());
    paragraphs
}
