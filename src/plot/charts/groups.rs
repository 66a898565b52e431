//! The study's spectra, grouped by what they are to be coloured by.

use super::options::{ChartOptions, Colouring};
use crate::dataset::Dataset;
use crate::math::grouping::{map_of, set_of};
use crate::math::stats;
use crate::plot::figure::tidy;
use crate::project::Project;
use crate::recordings::Measurement;
use crate::samples::{Column, ColumnType};
use crate::trust;
use crate::wording::spelt;

/// Numbers or times with more values than this are put into `RANGES` of about as many spectra.
const MOST_SHOWN_APART: usize = 8;
const RANGES: usize = 4;

#[derive(Default)]
pub struct Groups {
    /// Completes "by …".
    pub basis: String,
    pub names: Vec<String>,
    /// By spectrum.
    pub of: Vec<Option<usize>>,
}

impl Groups {
    pub fn by(colouring: Colouring, project: &Project) -> Self {
        let dataset = &project.inputs.dataset;
        let groups = match colouring {
            Colouring::Class => Self::by_label(dataset, &dataset.cohort.class_names, |one| one.labels.class.as_ref()),
            Colouring::Batch => Self::by_label(dataset, &[], |one| one.labels.batch.as_ref()),
            Colouring::Run => Self::by_run(&dataset.for_exploring()),
            Colouring::Cluster => Self::by_cluster(project),
        };
        Self { basis: spelt(&colouring), ..groups }
    }

    pub fn as_asked(options: &ChartOptions, project: &Project) -> Self {
        Self::by_asked_column(options, &project.inputs.dataset).unwrap_or_else(|| Self::by(options.colouring, project))
    }

    /// `None` unless a column is asked for, and is there.
    pub fn by_asked_column(options: &ChartOptions, dataset: &Dataset) -> Option<Self> {
        let column = dataset.samples.column(options.column.as_ref()?).ok()?;
        let group_of_level = group_of_each_level(column);
        let mut names: Vec<String> = Vec::new();
        let levels: Vec<_> = column.levels.iter().zip(&group_of_level).collect();
        for group in levels.chunk_by(|a, b| a.1 == b.1) {
            let first = tidy(group[0].0.shown());
            let last = tidy(group[group.len() - 1].0.shown());
            names.push(if first == last { first } else { format!("{first} to {last}") });
        }
        let of = column.level_of.iter().map(|level| level.map(|level| group_of_level[level])).collect();
        Some(Self { basis: column.name.clone(), names, of })
    }

    /// For a legend.
    pub fn name_of(&self, group: Option<usize>) -> String {
        group.map_or_else(|| format!("no {}", self.basis), |group| self.names[group].clone())
    }

    /// The sorted `leading` names come first, so that a class keeps its colour everywhere.
    fn by_label(dataset: &Dataset, leading: &[String], label: fn(&Measurement) -> Option<&String>) -> Self {
        let all = set_of(dataset.measurements.iter().filter_map(label));
        let mut names = leading.to_vec();
        names.extend(all.into_iter().filter(|name| leading.binary_search(name).is_err()).cloned());
        let positions = map_of(names.iter().zip(0..));
        let of = dataset.measurements.iter().map(|one| positions.get(label(one)?).copied());
        Self { of: of.collect(), names, ..Self::default() }
    }

    /// Spectra that share a calibration or, failing that, a date.
    fn by_run(dataset: &Dataset) -> Self {
        let Some(runs) = trust::calibration_runs(dataset) else {
            return Self::by_label(dataset, &[], |one| one.origin().date.as_ref());
        };
        let mut of = vec![None; dataset.measurements.len()];
        for (subject, levels) in dataset.cohort.subjects.iter().zip(&runs.by_subject) {
            for (&index, &level) in subject.measurements.iter().zip(levels) {
                of[index] = Some(level);
            }
        }
        Self { names: runs.levels, of, ..Self::default() }
    }

    fn by_cluster(project: &Project) -> Self {
        let mut groups = Self { of: vec![None; project.inputs.dataset.measurements.len()], ..Self::default() };
        let Some(exploration) = &project.exploration else { return groups };
        for (subject, &cluster) in exploration.survey.dataset.cohort.subjects.iter().zip(&exploration.cluster_of) {
            for &index in &subject.measurements {
                groups.of[index] = Some(cluster);
            }
        }
        groups.names = (1..=exploration.clusters.len()).map(|cluster| format!("cluster {cluster}")).collect();
        groups
    }
}

/// Rising from 0, without gaps. A remark among numbers keeps a group of its own.
fn group_of_each_level(column: &Column) -> Vec<usize> {
    let levels = column.levels.len();
    if !matches!(column.kind, ColumnType::Number | ColumnType::Time) || levels <= MOST_SHOWN_APART {
        return (0..levels).collect();
    }
    let sizes = stats::counts(&column.level_of.iter().flatten().copied().collect::<Vec<_>>(), levels);
    let range_size = sizes.iter().sum::<usize>().div_ceil(RANGES);
    let mut groups = Vec::new();
    let mut group = 0;
    let mut filled = 0;
    for (level, size) in column.levels.iter().zip(sizes) {
        if filled >= range_size || (level.span.is_none() && filled > 0) {
            group += 1;
            filled = 0;
        }
        groups.push(group);
        filled += size;
    }
    groups
}
