//! What a caption says of a figure's n and of its method.

use super::{Chart, ChartKind};
use crate::dataset::Dataset;
use crate::explore::Linkage;
use crate::project::Project;
use crate::wording::counted;

const MOST_CLASSES_LISTED: usize = 6;

/// Empty where the project does not tell.
pub fn basis(chart: &Chart, project: &Project) -> String {
    use ChartKind::*;
    let study = &project.inputs.dataset;
    let sentences = match chart.kind {
        Fingerprint | Marker | MarkerTraces | CloseUps | AverageOfPeaks | Rankings | Scales | Components
        | Recurrence => project.fingerprint().map(|found| {
            format!("{} Markers were fitted on all subjects by {}.", subjects(&found.dataset), found.method.description)
        }),
        Listed | ListedTraces | ListedCloseUps | ClassesByCondition | PlateLayout => {
            project.analysis.as_ref().map(|analysis| subjects(&analysis.inputs.dataset))
        }
        Confusion | Roc | PrecisionRecall | Accuracy | Calibration | Permutations | LearningCurve => {
            project.analysis.as_ref().map(|analysis| {
                let method = analysis.inputs.settings.method.description();
                format!(
                    "{} Classified by {method}, in {}.",
                    subjects(&analysis.inputs.dataset),
                    folds(&analysis.inputs)
                )
            })
        }
        ComparedRoc | ComparedAccuracy => project.comparison.as_ref().map(|compared| {
            format!("{} All methods were run in {}.", subjects(&compared.inputs.dataset), folds(&compared.inputs))
        }),
        Dendrogram | Volcano | LeadingPeaks => project.exploration.as_ref().map(|found| {
            let survey = &found.survey;
            let method = match (chart.kind, survey.linkage, survey.dataset.cohort.class_names.len()) {
                (Dendrogram, Linkage::Ward, _) => "Ward's linkage, on the correlations of peak heights.",
                (Dendrogram, Linkage::Average, _) => "Average linkage, on the correlations of peak heights.",
                (_, _, ..2) => "Heights are of prepared spectra.",
                _ => &format!(
                    "p is from a rank test. {} q is the Benjamini–Hochberg false discovery rate.",
                    survey.peaks.test
                ),
            };
            format!(
                "{} {} were found. {method}",
                subjects(&survey.dataset),
                counted(survey.peaks.rows.len(), "peak", "peaks")
            )
        }),
        Gel | Pca | PcaByClass | PcaByBatch => Some(format!(
            "{} Each is binned and scaled to unit length, a profile after its square root and without its background.",
            all_spectra(study)
        )),
        Spectrum | Stage | Choice | Shifts | Matches => project.prepared.as_ref().map(|prepared| {
            let steps = prepared.pipeline.describe();
            let steps = if steps.is_empty() { "none".into() } else { steps.join("; ") };
            let spectra = if matches!(chart.kind, Choice | Shifts) { study.included().count() } else { 1 };
            format!("n = {}. Preprocessing: {steps}.", counted(spectra, "spectrum", "spectra"))
        }),
        Spectra => Some(format!(
            "n = {} of {}.",
            chart.options.spectra.len(),
            counted(study.measurements.len(), "spectrum", "spectra")
        )),
        PlateMap => project
            .plates
            .get(chart.index)
            .map(|plate| format!("n = {}.", counted(plate.classification.predictions.len(), "spectrum", "spectra"))),
        Example | Recovery | Contributions | Mirror | Reference | PlannedPlate => None,
    };
    let simulated = if study.files.is_simulated() { " The data are simulated." } else { "" };
    sentences.map(|sentences| sentences + simulated).unwrap_or_default()
}

fn subjects(dataset: &Dataset) -> String {
    let cohort = &dataset.cohort;
    let classes = match cohort.class_names.len() {
        ..2 => String::new(),
        2..=MOST_CLASSES_LISTED => {
            let sizes = cohort.class_names.iter().zip(cohort.sizes()).map(|(class, size)| format!("{size} {class}"));
            format!(" ({})", sizes.collect::<Vec<_>>().join(", "))
        }
        many => format!(" of {many} classes"),
    };
    let subjects = counted(cohort.distinct_subjects(), "subject", "subjects");
    if cohort.distinct_subjects() < cohort.subjects.len() {
        return format!("n = {} samples{classes} from {subjects}, in a paired design.", cohort.subjects.len());
    }
    format!("n = {subjects}{classes}.")
}

fn all_spectra(dataset: &Dataset) -> String {
    let all = counted(dataset.measurements.len(), "spectrum", "spectra");
    match dataset.included().count() {
        in_use if in_use == 0 || in_use == dataset.measurements.len() => format!("n = {all}, as read."),
        in_use => format!("n = {all}, as read, of which an analysis uses {in_use}."),
    }
}

fn folds(inputs: &crate::inputs::Inputs) -> String {
    let validation = &inputs.settings.validation;
    let folds = validation.folds.min(inputs.dataset.cohort.distinct_subjects());
    format!(
        "{} of stratified {folds}-fold cross-validation by subject",
        counted(validation.repeats, "repeat", "repeats")
    )
}
