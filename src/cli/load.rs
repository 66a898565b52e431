//! From the paths and the flags about labels to a dataset.

use super::arguments::{InputFlags, SubjectSource};
use super::question_checks::{check_answers, check_filters, check_merges, outcome_columns};
use super::terminal;
use crate::dataset::Dataset;
use crate::disk;
use crate::error::{Result, StudyError};
use crate::labelling::Labelling;
use crate::math::grouping::set_of;
use crate::pool::{Pool, Upload, block_on};
use crate::project::{Project, Saved, open_project};
use crate::read::table::TableOptions;
use crate::trust::with_neighbours_grouped;
use std::sync::Arc;

/// The spectra to analyse, added to a saved project if that is the first input.
pub fn study(pool: &Pool, flags: &InputFlags) -> Result<Project> {
    study_for_outcomes(pool, flags, &[])
}

/// The same, with the first of a panel's outcomes for its classes.
pub fn study_for_outcomes(pool: &Pool, flags: &InputFlags, outcomes: &[String]) -> Result<Project> {
    let mut uploads = uploads(flags);
    let mut project = Project::default();
    if uploads.first().and_then(Saved::recognise) == Some(Saved::Project) {
        project = block_on(open_project(pool, &uploads.remove(0), Pool::MEMORY))?;
    }
    let tables = TableOptions { about_samples: outcomes.to_vec(), ..TableOptions::default() };
    let dataset = labelled(pool, &project.inputs.dataset, uploads, flags, tables, outcomes)?;
    check_filters(&dataset, flags)?;
    check_answers(&dataset, flags)?;
    check_merges(&dataset, flags, outcomes)?;
    let is_unknown = |class: &String| outcomes.is_empty() && !dataset.cohort.class_names.contains(class);
    if let Some(class) = flags.positive.clone().filter(is_unknown) {
        return Err(StudyError::UnknownPositive { class }.into());
    }
    for measurement in &dataset.measurements {
        let is_wanted = dataset.labelling.wish_for(measurement.origin()) == Some(true);
        if let Some(reason) = measurement.exclusion().filter(|_| is_wanted && !flags.keep.is_empty()) {
            terminal::note(&format!("--keep has no effect on {}: {reason}", measurement.place()));
        }
    }
    project.inputs.dataset = Arc::new(dataset);
    Ok(project)
}

pub fn new_spectra(pool: &Pool, flags: &InputFlags, tables: TableOptions) -> Result<Arc<Dataset>> {
    let dataset = labelled(pool, &Dataset::default(), uploads(flags), flags, tables, &[])?;
    check_filters(&dataset, flags)?;
    let mut labelling = dataset.labelling.clone();
    // Nothing is fitted here, so there is nothing to keep rows out of.
    let has_test = labelling.question.test.take().is_some();
    Ok(Arc::new(if has_test { dataset.relabelled(labelling) } else { dataset }))
}

fn uploads(flags: &InputFlags) -> Vec<Upload> {
    let mut found = disk::find_files(flags.sheet_file().iter().chain(&flags.paths));
    // The sheet went first to keep its spelling, but a project must lead.
    let sheets = usize::from(flags.sheet.is_some()).min(found.len());
    found.rotate_left(sheets);
    found
}

fn labelled(
    pool: &Pool,
    earlier: &Dataset,
    uploads: Vec<Upload>,
    flags: &InputFlags,
    tables: TableOptions,
    outcomes: &[String],
) -> Result<Dataset> {
    let files = block_on(earlier.files.with_uploads(pool, uploads, &flags.table_options(tables), Pool::MEMORY))?;
    let replaces_example = earlier.files.is_simulated() && !files.is_simulated();
    let labelling = flags.labelling(if replaces_example { Labelling::default() } else { earlier.labelling.clone() });
    let labelling = outcomes.first().map_or(labelling.clone(), |first| labelling.with_outcome(first));
    let mut dataset = Dataset::new(Arc::new(files), labelling);
    for outcome in outcomes {
        dataset.samples.column(outcome)?;
    }
    dataset.check_labelling()?;
    if !flags.keep.is_empty() || !flags.leave_out.is_empty() {
        dataset = dataset.relabelled(with_exclusions(&dataset, flags, outcomes)?);
    }
    Ok(if flags.subject_from == Some(SubjectSource::Auto) { with_replicates_grouped(dataset) } else { dataset })
}

pub fn with_replicates_grouped(dataset: Dataset) -> Dataset {
    if let Some(grouping) = dataset.likely_replicates() {
        terminal::note(&format!("the spectra are grouped into {} subjects by {}.", grouping.subjects, grouping.basis));
        return dataset
            .relabelled(Labelling { subject_rule: Some(grouping.rule.clone()), ..dataset.labelling.clone() });
    }
    if let Some(grouped) = with_neighbours_grouped(&dataset) {
        let subjects = grouped.cohort.subjects.len();
        terminal::note(&format!(
            "the spectra are grouped into {subjects} subjects, as runs of neighbours that are alike."
        ));
        return grouped;
    }
    terminal::note(
        "--subject-from auto has no effect: subjects are given, or no replicates were found among the labelled spectra.",
    );
    dataset
}

/// A name that fits nothing is an error, since ignoring it would analyse something else than was asked.
fn with_exclusions(dataset: &Dataset, flags: &InputFlags, outcomes: &[String]) -> Result<Labelling> {
    let mut labelling = dataset.labelling.clone();
    let making = &dataset.labelling.question.classes;
    let classes = set_of(outcome_columns(dataset, outcomes).into_iter().flat_map(|one| making.classes(one)).flatten());
    let kept = flags.keep.iter().map(|name| (name, true));
    let left_out = flags.leave_out.iter().map(|name| (name, false));
    for (name, included) in kept.chain(left_out) {
        let mut is_known = false;
        for origin in dataset.measurements.iter().map(|measurement| measurement.origin()) {
            if origin.name == *name || origin.source == *name {
                labelling.edits.entry(origin.key()).or_default().included = Some(included);
                is_known = true;
            }
        }
        // A dash may have been taken as no class already.
        if !included && (name == "-" || classes.contains(name)) {
            labelling.left_out_classes.push(name.clone());
        } else if !is_known {
            return Err(StudyError::UnknownName { name: name.clone() }.into());
        }
    }
    Ok(labelling)
}
