//! The files of an exploration.

use super::markers::{CONTRAST_HEADINGS, contrast_cells};
use super::names::{Names, Of};
use super::tables::{Csv, optional};
use crate::error::Result;
use crate::explore::{Exploration, Survey};

/// Subjects by all peaks: a table that can be read back.
pub fn peak_heights(survey: &Survey, names: Names, mut csv: Csv) -> Result<()> {
    let dataset = &survey.dataset;
    // The prefix keeps the peaks from being read back as a profile spectrum.
    let prefix = if survey.prepared.features.columns.grid().is_some() { "mz_" } else { "" };
    csv.cells(["sample", "class", "batch"])?;
    csv.row(survey.peaks.rows.iter().map(|peak| format!("{prefix}{}", peak.name)))?;
    for (row, subject) in dataset.cohort.subjects.iter().enumerate() {
        let class = survey.labels[row].map_or("", |class| &dataset.cohort.class_names[class]);
        csv.cells([
            &names.show(Of::Subject, row, &subject.name),
            class,
            dataset.batch_of(subject).unwrap_or_default(),
        ])?;
        csv.row(survey.peaks.heights.row(row).iter().map(f32::to_string))?;
    }
    csv.finish()
}

pub fn peaks(survey: &Survey, mut csv: Csv) -> Result<()> {
    csv.cells(["peak", "mz", "frequency", "mean", "higher_in", "fold_change", "auc", "p", "q"])?;
    csv.cells(survey.dataset.cohort.class_names.iter().map(|class| format!("mean of {class}")))?;
    csv.row(CONTRAST_HEADINGS)?;
    for peak in &survey.peaks.rows {
        csv.cells([&peak.name])?;
        csv.cells([peak.mz, Some(peak.frequency), Some(peak.mean)].map(optional))?;
        csv.cells([peak.higher_in.as_deref().unwrap_or_default()])?;
        csv.cells([peak.fold_change, peak.auc, peak.p, peak.q].map(optional))?;
        csv.cells(peak.class_means.iter().map(f64::to_string))?;
        csv.row(contrast_cells(peak.contrast.as_ref()))?;
    }
    csv.finish()
}

pub fn clusters(exploration: &Exploration, names: Names, mut csv: Csv) -> Result<()> {
    csv.row(["subject", "class", "cluster", "nearest", "similarity"])?;
    for (row, subject) in exploration.findings().subjects.iter().enumerate() {
        let nearest = subject.neighbours.first();
        csv.row([
            names.show(Of::Subject, row, subject.subject),
            subject.class.unwrap_or_default().into(),
            subject.cluster.to_string(),
            nearest.map(|one| names.show(Of::Subject, one.index, one.subject)).unwrap_or_default(),
            nearest.map(|one| one.similarity.to_string()).unwrap_or_default(),
        ])?;
    }
    csv.finish()
}

/// A leaf lies as far below the root as the tree is high.
pub fn newick(survey: &Survey, names: Names) -> String {
    let leaves = survey.dataset.cohort.subjects.iter().enumerate().map(|(row, subject)| {
        let name = names.show(Of::Subject, row, &subject.name).replace(char::is_control, " ");
        (format!("'{}'", name.replace('\'', "''")), 0.0)
    });
    // The text of each subtree that has no parent yet, and its height.
    let mut subtrees: Vec<(String, f32)> = leaves.collect();
    for merge in &survey.tree.merges {
        let [left, right] = [merge.left, merge.right].map(|child| {
            let (text, height) = std::mem::take(&mut subtrees[child]);
            format!("{text}:{:.6}", (merge.height - height).max(0.0))
        });
        subtrees.push((format!("({left},{right})"), merge.height));
    }
    subtrees.pop().unwrap_or_default().0 + ";\n"
}
