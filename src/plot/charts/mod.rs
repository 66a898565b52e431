//! The charts that a project can show.

mod data;
mod design;
mod fingerprint;
mod layers;
mod methods;
mod preparation;
mod validation;

use super::figure::Figure;
use crate::method::{common_peaks, scale_space};
use crate::project::Project;
use crate::wording::spelt;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum ChartKind {
    Fingerprint,
    Marker,
    AverageOfPeaks,
    Rankings,
    Scales,
    Components,
    Recurrence,
    Roc,
    Accuracy,
    Calibration,
    Permutations,
    ClassesByCondition,
    PlateLayout,
    ComparedRoc,
    ComparedAccuracy,
    Spectrum,
    Stage,
    Choice,
    Shifts,
    Matches,
    Gel,
    PcaByClass,
    PcaByBatch,
    Recovery,
    Contributions,
}

/// What goes into a report or a folder, with the most charts of each kind.
const EXPORTED: [(ChartKind, usize); 22] = [
    (ChartKind::Fingerprint, 1),
    (ChartKind::Marker, 3),
    (ChartKind::AverageOfPeaks, 1),
    (ChartKind::Rankings, 1),
    (ChartKind::Scales, 1),
    (ChartKind::Components, 1),
    (ChartKind::Recurrence, 1),
    (ChartKind::Roc, 1),
    (ChartKind::Accuracy, 1),
    (ChartKind::Calibration, 1),
    (ChartKind::Permutations, 1),
    (ChartKind::ClassesByCondition, 1),
    (ChartKind::PlateLayout, 1),
    (ChartKind::ComparedRoc, 1),
    (ChartKind::ComparedAccuracy, 1),
    (ChartKind::Spectrum, 1),
    (ChartKind::Choice, 5),
    (ChartKind::Shifts, 1),
    (ChartKind::Gel, 1),
    (ChartKind::PcaByClass, 1),
    (ChartKind::PcaByBatch, 1),
    (ChartKind::Recovery, 4),
];

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Chart {
    pub kind: ChartKind,
    /// The spectrum shown or singled out, as a position in the study or on a plate.
    pub entry: Option<usize>,
    /// Which stage, marker, simulation or plate.
    pub index: usize,
}

pub struct ExportedFigure {
    pub kind: ChartKind,
    /// For its file, without an ending.
    #[cfg_attr(target_arch = "wasm32", expect(dead_code, reason = "the page saves one figure at a time"))]
    pub name: String,
    pub figure: Figure,
}

impl Chart {
    /// `None` if the project has nothing to show for it.
    pub fn figure(&self, project: &Project) -> Option<Figure> {
        use ChartKind::*;
        let dataset = &project.inputs.dataset;
        let measurement = self.entry.and_then(|entry| dataset.measurements.get(entry));
        let prepared = project.prepared.as_deref();
        let found = project.fingerprint();
        let by_common_peaks = found.filter(|found| found.method.is(&common_peaks::METHOD));
        let by_scale_space = found.filter(|found| found.method.is(&scale_space::METHOD));
        let evaluation = project.analysis.as_ref().map(|analysis| &analysis.evaluation);
        let comparison = project.comparison.as_ref().map(|compared| &compared.comparison);
        match self.kind {
            Gel => data::gel(dataset),
            PcaByClass => data::pca(dataset, data::Colouring::Class, self.entry),
            PcaByBatch => data::pca(dataset, data::Colouring::Batch, self.entry),
            Spectrum => preparation::overview(measurement?, &prepared?.pipeline),
            Stage => preparation::stage(measurement?, &prepared?.pipeline, self.index),
            Choice => {
                prepared?.scores.iter().find(|scores| scores.stage as usize == self.index).map(preparation::choice)
            }
            Shifts => preparation::shifts(dataset, prepared?),
            Matches => preparation::matches(measurement?, prepared?),
            Fingerprint => Some(fingerprint::overview(found?)),
            Marker => fingerprint::marker(found?, self.index),
            AverageOfPeaks => methods::average_of_peaks(by_common_peaks?),
            Rankings => methods::rankings(by_common_peaks?),
            Scales => methods::scales(by_scale_space?),
            Components => Some(methods::components(by_scale_space?)),
            Recurrence => Some(methods::recurrence(by_scale_space?)),
            Roc => Some(validation::roc(evaluation?)),
            Accuracy => validation::accuracy(evaluation?),
            Calibration => Some(validation::calibration(evaluation?)),
            Permutations => validation::permutations(evaluation?),
            ClassesByCondition => design::classes_by_condition(project.analysis.as_ref()?),
            PlateLayout => design::plate_layout(&project.analysis.as_ref()?.inputs.dataset),
            ComparedRoc => Some(validation::compared_roc(comparison?)),
            ComparedAccuracy => validation::compared_accuracy(comparison?),
            Recovery => validation::recovery(&project.recovery, self.index),
            Contributions => {
                fingerprint::contributions(project.plates.get(self.index)?.classification.predictions.get(self.entry?)?)
            }
        }
    }

    pub fn exported(project: &Project) -> Vec<ExportedFigure> {
        let first_in_use = project.inputs.dataset.cohort.subjects.first().map(|subject| subject.measurements[0]);
        let mut figures = Vec::new();
        for (kind, count) in EXPORTED {
            let entry = first_in_use.filter(|_| kind == ChartKind::Spectrum);
            for index in 0..count {
                let name = if count > 1 { format!("{}-{}", spelt(&kind), index + 1) } else { spelt(&kind) };
                let figure = Self { kind, entry, index }.figure(project);
                figures.extend(figure.map(|figure| ExportedFigure { kind, name, figure }));
            }
        }
        figures
    }
}
