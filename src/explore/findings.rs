//! An exploration by names, as `explore --json` prints it.

use super::exploration::{Exploration, Survey};
use super::{Linkage, Merge, PeakRow};
use serde::Serialize;

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Findings<'a> {
    pub classes: &'a [String],
    pub subjects: Vec<ExploredSubject<'a>>,
    pub clusters: Vec<Cluster<'a>>,
    pub linkage: Linkage,
    pub merges: &'a [Merge],
    pub peaks: &'a [PeakRow],
    /// Where each peak is drawn: at its m/z, or at its column's number.
    pub places: &'a [f64],
    pub left_out: Vec<LeftOut<'a>>,
    pub notes: Vec<&'a str>,
    pub preparation: Vec<String>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ExploredSubject<'a> {
    pub subject: &'a str,
    pub class: Option<&'a str>,
    /// From 1, and from left to right in the tree.
    pub cluster: usize,
    /// Positions in the list of `inspect`.
    pub spectra: &'a [usize],
    /// The nearest first.
    pub neighbours: Vec<NamedNeighbour<'a>>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct NamedNeighbour<'a> {
    pub subject: &'a str,
    /// Its position among the subjects.
    pub index: usize,
    pub similarity: f32,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Cluster<'a> {
    pub cluster: usize,
    pub subjects: usize,
    /// The member that is most like the others, and its position among the subjects.
    pub typical: &'a str,
    pub typical_index: usize,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct LeftOut<'a> {
    pub name: &'a str,
    /// Its position in the list of `inspect`.
    pub index: usize,
    pub reason: &'a str,
}

impl Exploration {
    pub fn findings(&self) -> Findings<'_> {
        let Survey { dataset, prepared, peaks, patterns, linkage, tree, .. } = &*self.survey;
        let subjects = &dataset.cohort.subjects;
        let clusters = self.clusters.iter().enumerate().map(|(index, members)| {
            let typical_index = patterns.most_typical(members);
            let typical = &subjects[typical_index].name;
            Cluster { cluster: index + 1, subjects: members.len(), typical, typical_index }
        });
        let left_out = dataset.measurements.iter().enumerate().filter_map(|(index, measurement)| {
            Some(LeftOut { name: measurement.name(), index, reason: measurement.exclusion()? })
        });
        Findings {
            classes: &dataset.cohort.class_names,
            subjects: (0..subjects.len()).map(|index| self.subject(index)).collect(),
            clusters: clusters.collect(),
            linkage: *linkage,
            merges: &tree.merges,
            peaks: &peaks.rows,
            places: &peaks.places,
            left_out: left_out.collect(),
            notes: self.notes(),
            preparation: prepared.pipeline.describe(),
        }
    }

    fn subject(&self, index: usize) -> ExploredSubject<'_> {
        let survey = &self.survey;
        let cohort = &survey.dataset.cohort;
        let neighbours = survey.nearest[index].iter().map(|neighbour| NamedNeighbour {
            subject: &cohort.subjects[neighbour.subject].name,
            index: neighbour.subject,
            similarity: neighbour.similarity,
        });
        ExploredSubject {
            subject: &cohort.subjects[index].name,
            class: survey.labels[index].map(|class| cohort.class_names[class].as_str()),
            cluster: self.cluster_of[index] + 1,
            spectra: &cohort.subjects[index].measurements,
            neighbours: neighbours.collect(),
        }
    }

    fn notes(&self) -> Vec<&str> {
        let dataset = &self.survey.dataset;
        let mut notes = Vec::new();
        if dataset.cohort.class_names.len() < 2 {
            return notes;
        }
        notes.push(self.survey.peaks.test.as_str());
        notes.push("Classes that were made from clusters will always differ.");
        if dataset.included().all(|measurement| measurement.labels.subject.is_none()) {
            notes.push("Each spectrum counts as a subject. If some are replicates, p and q are too small.");
        }
        notes
    }
}
