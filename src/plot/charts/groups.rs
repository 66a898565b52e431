//! The study's spectra, grouped by what they are to be coloured by.

use super::options::Colouring;
use crate::dataset::{ConditionKind, Dataset, Measurement};
use crate::math::grouping::{map_of, set_of};
use crate::project::Project;

pub struct Groups {
    pub names: Vec<String>,
    /// By spectrum.
    pub of: Vec<Option<usize>>,
}

impl Groups {
    pub fn by(colouring: Colouring, project: &Project) -> Self {
        let dataset = &project.inputs.dataset;
        match colouring {
            Colouring::Class => Self::by_label(dataset, &dataset.cohort.class_names, |one| one.labels.class.as_ref()),
            Colouring::Batch => Self::by_label(dataset, &[], |one| one.labels.batch.as_ref()),
            Colouring::Run => Self::by_run(&dataset.for_exploring()),
            Colouring::Cluster => Self::by_cluster(project),
        }
    }

    /// The sorted `leading` names come first, so that a class keeps its colour everywhere.
    fn by_label(dataset: &Dataset, leading: &[String], label: fn(&Measurement) -> Option<&String>) -> Self {
        let all = set_of(dataset.measurements.iter().filter_map(label));
        let mut names = leading.to_vec();
        names.extend(all.into_iter().filter(|name| leading.binary_search(name).is_err()).cloned());
        let positions = map_of(names.iter().zip(0..));
        let of = dataset.measurements.iter().map(|one| positions.get(label(one)?).copied());
        Self { of: of.collect(), names }
    }

    /// Spectra that share a calibration or, failing that, a date.
    fn by_run(dataset: &Dataset) -> Self {
        let Some(runs) = dataset.conditions().into_iter().find(|condition| condition.kind == ConditionKind::Run) else {
            return Self::by_label(dataset, &[], |one| one.origin().date.as_ref());
        };
        let mut of = vec![None; dataset.measurements.len()];
        for (subject, levels) in dataset.cohort.subjects.iter().zip(&runs.by_subject) {
            for (&index, &level) in subject.measurements.iter().zip(levels) {
                of[index] = Some(level);
            }
        }
        Self { names: runs.levels, of }
    }

    fn by_cluster(project: &Project) -> Self {
        let mut groups = Self { names: Vec::new(), of: vec![None; project.inputs.dataset.measurements.len()] };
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
