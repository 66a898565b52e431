//! The charts that a project can show.

mod basis;
mod clusters;
mod confusion;
mod data;
mod design;
mod fingerprint;
mod groups;
mod heat_map;
mod layers;
mod marker;
mod methods;
mod options;
mod peaks;
mod planned;
mod preparation;
mod references;
mod run;
mod validation;
mod viewer;

use super::figure::Figure;
use crate::method::{common_peaks, scale_space};
use crate::project::Project;
use crate::style::{Names, Print};
use crate::wording::spelt;
use groups::Groups;
use marker::Peak;
pub use options::ChartOptions;
use options::Colouring;
pub use run::plate_map;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum ChartKind {
    Fingerprint,
    Marker,
    MarkerTraces,
    CloseUps,
    /// These three are of the masses that the user listed.
    Listed,
    ListedTraces,
    ListedCloseUps,
    Confusion,
    AverageOfPeaks,
    Rankings,
    Scales,
    Components,
    Recurrence,
    Roc,
    PrecisionRecall,
    Accuracy,
    Calibration,
    Permutations,
    LearningCurve,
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
    /// Coloured as the options say.
    Pca,
    Spectra,
    Dendrogram,
    Volcano,
    LeadingPeaks,
    Example,
    Recovery,
    Contributions,
    PlateMap,
    Mirror,
    /// Of a library, by its id.
    Reference,
    PlannedPlate,
}

/// What goes into a report or a folder, with the most charts of each kind.
const EXPORTED: [(ChartKind, usize); 30] = [
    (ChartKind::Fingerprint, 1),
    (ChartKind::CloseUps, 1),
    (ChartKind::ListedCloseUps, 1),
    (ChartKind::Marker, 3),
    (ChartKind::Confusion, 1),
    (ChartKind::AverageOfPeaks, 1),
    (ChartKind::Rankings, 1),
    (ChartKind::Scales, 1),
    (ChartKind::Components, 1),
    (ChartKind::Recurrence, 1),
    (ChartKind::Roc, 1),
    (ChartKind::PrecisionRecall, 1),
    (ChartKind::Accuracy, 1),
    (ChartKind::Calibration, 1),
    (ChartKind::Permutations, 1),
    (ChartKind::LearningCurve, 1),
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
    (ChartKind::Dendrogram, 1),
    (ChartKind::Volcano, 1),
    (ChartKind::LeadingPeaks, 1),
    (ChartKind::Recovery, 4),
];

#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Chart {
    pub kind: ChartKind,
    /// The spectrum shown or singled out, as a position in the study or on a plate.
    pub entry: Option<usize>,
    /// Which stage, marker, simulation or plate.
    pub index: usize,
    #[cfg_attr(test, ts(type = "Partial<ChartOptions>"))]
    pub options: ChartOptions,
}

pub struct ExportedFigure {
    pub kind: ChartKind,
    /// For its file, without an ending.
    pub name: String,
    pub figure: Figure,
}

impl Chart {
    /// `None` if the project has nothing to show for it.
    pub fn figure(&self, project: &Project) -> Option<Figure> {
        Some(Figure { basis: basis::basis(self, project), ..self.bare_figure(project)? })
    }

    fn bare_figure(&self, project: &Project) -> Option<Figure> {
        use ChartKind::*;
        let dataset = &project.inputs.dataset;
        let measurement = self.entry.and_then(|entry| dataset.measurements.get(entry));
        let prepared = project.prepared.as_deref();
        let found = project.fingerprint();
        let by_common_peaks = found.filter(|found| found.method.is(&common_peaks::METHOD));
        let by_scale_space = found.filter(|found| found.method.is(&scale_space::METHOD));
        let evaluation = project.analysis.as_ref().map(|analysis| &analysis.evaluation);
        let evaluation = evaluation.filter(|evaluation| evaluation.metrics.confusion.is_some());
        let plate = project.plates.get(self.index);
        let comparison = project.comparison.as_ref().map(|compared| &compared.comparison);
        let exploration = project.exploration.as_deref();
        let validated = project.analysis.as_ref().map(|analysis| &analysis.fingerprint);
        let listed = evaluation.and_then(|evaluation| evaluation.listed.as_ref());
        let options = &self.options;
        let looks = &project.looks;
        let width = options.width.unwrap_or(Print::default().width());
        let colouring = || Groups::by_asked_column(options, dataset);
        let of_classes =
            |figure: Figure| figure.of_classes(found.map_or(&[], |one| &one.dataset.cohort.class_names), looks);
        match self.kind {
            Gel => data::gel(dataset, &Groups::as_asked(options, project), looks),
            Pca | PcaByClass => data::pca(dataset, &Groups::as_asked(options, project), &options.spectra, looks),
            PcaByBatch => {
                let batches = Some(Groups::by(Colouring::Batch, project)).filter(|groups| !groups.names.is_empty())?;
                data::pca(dataset, &batches, &[], looks)
            }
            Spectra => viewer::spectra(project, &self.options),
            Dendrogram => {
                clusters::dendrogram(exploration?, &Groups::as_asked(options, project), looks, options.names())
            }
            Volcano => peaks::volcano(&exploration?.survey, looks),
            LeadingPeaks => peaks::leading_peaks(&exploration?.survey, looks, options.names()),
            Example => {
                let figure = fingerprint::overview(&crate::fingerprint::Fingerprint::of_example()?, looks)?;
                Some(Figure { title: "A result, on simulated serum".into(), ..figure })
            }
            Spectrum => preparation::overview(measurement?, &prepared?.pipeline),
            Stage => preparation::stage(measurement?, &prepared?.pipeline, self.index),
            Choice => {
                prepared?.scores.iter().find(|scores| scores.stage as usize == self.index).map(preparation::choice)
            }
            Shifts => preparation::shifts(dataset, prepared?),
            Matches => preparation::matches(measurement?, prepared?),
            Fingerprint => fingerprint::overview(found?, looks),
            Marker => Some(marker::values(found?, &Peak::of_marker(found?, self.index)?, dataset, colouring(), looks)),
            MarkerTraces => marker::traces(found?, &Peak::of_marker(found?, self.index)?, dataset, colouring(), looks),
            Listed => {
                Some(marker::values(validated?, &Peak::of_mass(listed?, self.index)?, dataset, colouring(), looks))
            }
            ListedTraces => {
                marker::traces(validated?, &Peak::of_mass(listed?, self.index)?, dataset, colouring(), looks)
            }
            ListedCloseUps => marker::listed_close_ups(validated?, listed?, width, looks),
            CloseUps => marker::close_ups(found?, width, looks),
            Confusion => Some(confusion::matrix(&evaluation?.classes, evaluation?.metrics.confusion.as_ref()?, looks)),
            AverageOfPeaks => methods::average_of_peaks(by_common_peaks?).map(of_classes),
            Rankings => methods::rankings(by_common_peaks?),
            Scales => methods::scales(by_scale_space?),
            Components => Some(of_classes(methods::components(by_scale_space?))),
            Recurrence => Some(methods::recurrence(by_scale_space?)),
            Roc => Some(validation::roc(&evaluation?.classes, &evaluation?.metrics, &evaluation?.positive, looks)),
            PrecisionRecall => validation::precision_recall(evaluation?, looks),
            Accuracy => validation::accuracy(evaluation?),
            Calibration => Some(validation::calibration(evaluation?)),
            Permutations => validation::permutations(evaluation?),
            LearningCurve => validation::learning_curve(evaluation?),
            ClassesByCondition => design::classes_by_factor(project.analysis.as_ref()?, self.index, looks),
            PlateLayout => {
                let analysed = &project.analysis.as_ref()?.inputs.dataset;
                design::plate_layout(analysed, Groups::by_asked_column(options, analysed), looks)
            }
            ComparedRoc => Some(validation::compared_roc(comparison?)),
            ComparedAccuracy => validation::compared_accuracy(comparison?),
            Recovery => validation::recovery(&project.recovery, self.index),
            Contributions => {
                let subject = plate?.classification.subjects.get(self.entry?)?;
                fingerprint::contributions(subject, if options.with_codes { "the subject" } else { &subject.subject })
            }
            PlateMap => plate_map(&plate?.classification, looks, &|_, subject| subject.subject.clone()),
            Mirror => {
                let mut prediction = plate?.classification.predictions.get(self.entry?)?.clone();
                if options.with_codes {
                    prediction.name = "new spectrum".into();
                }
                run::mirror(project, plate?, &prediction, options.against.as_deref())
            }
            PlannedPlate => {
                planned::plate(&project.plan.as_ref()?.layout, self.index, options.column.as_deref(), looks)
            }
            Reference => project.library.as_ref()?.reference(self.index).map(references::reference),
        }
    }

    pub fn exported(project: &Project, print: &Print) -> Vec<ExportedFigure> {
        Self::exported_with(project, print, Names { with_codes: false })
    }

    pub fn exported_with(project: &Project, print: &Print, Names { with_codes }: Names) -> Vec<ExportedFigure> {
        let options = ChartOptions { width: Some(print.width()), with_codes, ..ChartOptions::default() };
        let first_in_use = project.inputs.dataset.cohort.subjects.first().map(|subject| subject.measurements[0]);
        let mut figures = Vec::new();
        for (kind, count) in EXPORTED {
            let entry = first_in_use.filter(|_| kind == ChartKind::Spectrum);
            for index in 0..count {
                let name = if count > 1 { format!("{}-{}", spelt(&kind), index + 1) } else { spelt(&kind) };
                let figure = Self { kind, entry, index, options: options.clone() }.figure(project);
                figures.extend(figure.map(|figure| ExportedFigure { kind, name, figure }));
            }
        }
        figures
    }
}

/// For a library, of its references while they are left out.
#[cfg(not(target_arch = "wasm32"))]
pub fn of_left_out(
    library: &crate::identify::Library,
    metrics: &crate::validate::Metrics,
    project: &Project,
) -> Vec<ExportedFigure> {
    let Some(counts) = &metrics.confusion else { return Vec::new() };
    let classes = library.classes();
    let basis = format!("n = {}, each matched with the others in turn.", library.size_in_words());
    let figures = [
        (ChartKind::Confusion, confusion::matrix(&classes, counts, &project.looks)),
        (ChartKind::Roc, validation::roc(&classes, metrics, &library.positive(), &project.looks)),
    ];
    figures
        .map(|(kind, figure)| ExportedFigure {
            kind,
            name: spelt(&kind),
            figure: Figure { basis: basis.clone(), ..figure },
        })
        .into()
}
