//! The analysis in words for a paper, and the checklist items that software can answer.

use crate::analysis::{Analysis, Evaluation};
use crate::dataset::Dataset;
use crate::inputs::Asked;
use crate::method::{Method, MethodChoice};
use crate::plot::number;
use crate::samples::ClassMaking;
use crate::spectrum::{MzRange, Points};
use crate::trust::FactorKind;
use crate::warning::WarningCode;
use crate::wording::{counted, joined, quoted};

const MOST_CLASSES_LISTED: usize = 25;

/// For a paper.
#[derive(serde::Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct MethodsText {
    pub paragraph: String,
    /// Of all that it cites, in alphabetical order.
    pub references: Vec<&'static str>,
}

impl MethodsText {
    pub fn of(analysis: &Analysis) -> Self {
        let paragraph = paragraph(analysis);
        Self { references: super::citations::cited_in(&paragraph), paragraph }
    }
}

fn peak_detection(analysis: &Analysis) -> String {
    let columns = &analysis.model.pipeline.columns;
    let method = analysis.evaluation.method;
    let Some(grid) = columns.grid() else {
        let taken =
            if columns.bins().is_some() { "each bin of the supplied peak lists" } else { "each column of the table" };
        return format!("No peaks were detected here: {taken} was a feature.");
    };
    let width = format!("The peak width was estimated at {} Da.", number(grid.to_da(Points(grid.peak_width)), 2));
    format!("{width} {}", method.peak_detection)
}

fn tuning(evaluation: &Evaluation) -> String {
    match evaluation.settings.method {
        MethodChoice::Fixed(method) => (method.tuning.describe)(&evaluation.settings.method_settings),
        MethodChoice::Auto => format!(
            "The method and its settings were chosen within each training set; on all subjects the choice was {}.",
            evaluation.method.description
        ),
    }
}

fn replicates(analysis: &Analysis) -> String {
    let dataset = &analysis.inputs.dataset;
    if dataset.included().all(|measurement| measurement.labels.subject.is_none()) {
        return "No subjects were given, so each spectrum counted as one, and any replicates may lie on both sides of a fold."
            .into();
    }
    let is_averaged = dataset.cohort.subjects.iter().any(|subject| subject.measurements.len() > 1);
    let averaging = if is_averaged { "Replicates were averaged by subject. " } else { "" };
    let splitting = if analysis.evaluation.has_warning(WarningCode::UngroupedReplicates) {
        "Folds were split by the subjects as given, which seem to leave some replicates apart."
    } else if dataset.cohort.is_paired() {
        "The design was paired, and all samples of a subject stayed in one fold."
    } else {
        "No subject was on both sides of a fold."
    };
    format!("{averaging}{splitting}")
}

/// Only what goes beyond taking each value of a column for a class.
fn question(asked: &Asked, analysis: &Analysis) -> Vec<String> {
    let mut sentences = Vec::new();
    if analysis.inputs.dataset.labelling.question.classes != ClassMaking::default() {
        sentences.push(format!("The classes were made from {}: {}.", quoted(&asked.outcome), asked.classes));
    }
    sentences.extend(asked.among.iter().map(|among| format!("Only samples whose {among} took part.")));
    if let Some(tested) = &asked.tested_on {
        let scoring = if analysis.evaluation.test.is_some() { ", and the final model was scored on them" } else { "" };
        sentences.push(format!("Those whose {tested} were kept out of every step{scoring}."));
    }
    sentences
}

fn checks(evaluation: &Evaluation) -> Vec<String> {
    let mut sentences = Vec::new();
    let single =
        evaluation.conditions.iter().filter(|one| one.finding.is_some() && one.kind != FactorKind::Combination);
    let names: Vec<String> = single.map(|one| format!("the {}", one.name)).collect();
    if !names.is_empty() {
        sentences.push(format!("Class was tested for association with {}.", joined(&names)));
    }
    if evaluation.conditions.iter().any(|one| one.among_alike.is_some()) {
        sentences.push(
            "Where it was associated, the balanced accuracy was also computed within strata of that variable, from \
             the held-out calls, with the weights of Mantel and Haenszel (1959)."
                .into(),
        );
    }
    let together = evaluation.kept_together.iter();
    sentences.extend(together.map(|kept| format!("The validation was repeated with {} kept in one fold.", kept.what)));
    sentences
}

fn confirmation(evaluation: &Evaluation) -> Vec<String> {
    let mut sentences = Vec::new();
    if let Some(confirmation) = evaluation.confirmation.as_ref().filter(|one| one.obstacle.is_none()) {
        let within = confirmation.within.as_ref().map(|within| format!(" within {within}")).unwrap_or_default();
        sentences.push(format!(
            "A marker was called confirmed if its normal scores differed between the classes, both alone and given the stronger \
             markers, more than those of the best of all candidate peaks under permutations of the labels{within} \
             (Westfall and Young 1993), at a family-wise error of {}. It also had to hold, by the test of van Elteren (1960) at 0.01, within strata of any \
             recorded variable that was associated with the class.",
            confirmation.max_error
        ));
    }
    if evaluation.settings.method_settings.only_confirmed {
        sentences.push(
            "Only the confirmed markers were kept, anew in each training set, and combined by ridge logistic regression \
             and extremely randomised trees."
                .into(),
        );
    }
    let is_beside = evaluation.method != Method::MASSES;
    if let Some(listed) = evaluation.listed.as_ref().filter(|listed| is_beside && listed.balanced_accuracy.is_some()) {
        sentences.push(format!(
            "The peaks at a given list of {} masses were validated as a fixed panel on the same folds.",
            listed.masses.len()
        ));
    }
    sentences
}

fn missing_data(dataset: &Dataset) -> String {
    let losses: Vec<&str> = dataset.files.readings.iter().filter_map(|reading| reading.loss.as_deref()).collect();
    match losses[..] {
        [] => "No value was imputed. A spectrum with a missing value would have been refused, and listed.".into(),
        _ => losses.join(" "),
    }
}

fn paragraph(analysis: &Analysis) -> String {
    let evaluation = &analysis.evaluation;
    let columns = &analysis.model.pipeline.columns;
    let validation = &evaluation.settings.validation;
    let sizes: Vec<String> =
        evaluation.classes.iter().zip(&evaluation.class_sizes).map(|(class, size)| format!("{size} {class}")).collect();
    let mut sentences = vec![format!(
        "We analysed {} spectra of {} subjects ({}) with Peakprint {}.",
        evaluation.spectra,
        evaluation.subjects,
        if sizes.len() > MOST_CLASSES_LISTED { format!("{} classes", sizes.len()) } else { sizes.join(", ") },
        evaluation.version
    )];
    let dataset = &analysis.inputs.dataset;
    let unused = dataset.measurements.len() - dataset.included().count();
    if unused > 0 {
        sentences.push(format!(
            "A further {} took no part in fitting or cross-validation.",
            counted(unused, "spectrum", "spectra")
        ));
    }
    sentences.extend(evaluation.question.iter().flat_map(|asked| question(asked, analysis)));
    if let Some(grid) = columns.grid() {
        let MzRange { low, high } = grid.axis.range();
        sentences.push(format!(
            "Spectra were brought onto a common axis of {} points from m/z {low:.0} to {high:.0}.",
            columns.len()
        ));
    }
    if !evaluation.preparation.is_empty() {
        sentences.push(format!("Preprocessing was as follows: {}.", evaluation.preparation.join("; ")));
    }
    if analysis.inputs.settings.preparation.is_automatic(columns) {
        sentences.push(
            "These steps were chosen automatically (Pelikan and Hauskrecht 2010), and anew in each training set."
                .into(),
        );
    }
    sentences.push(peak_detection(analysis));
    sentences.push(format!(
        "{} Subjects were classified by {}. {}",
        replicates(analysis),
        evaluation.settings.method.description(),
        tuning(evaluation)
    ));
    if evaluation.metrics.confusion.is_none() {
        return sentences.join(" ");
    }
    sentences.push(format!(
        "Performance was estimated by stratified {}-fold cross-validation, in {} (seed {}), with \
         standardisation, selection, tuning and calibration confined to the training folds. Intervals are 95% score \
         intervals (Wilson 1927) over subjects, for the procedure at the training size of the folds.",
        validation.folds.min(evaluation.subjects),
        counted(validation.repeats, "repeat", "repeats"),
        validation.seed
    ));
    for transfer in evaluation.transfers.iter().filter(|transfer| transfer.balanced_accuracy.is_some()) {
        sentences.push(format!("Whole {} were also left out of training in turn.", transfer.across));
    }
    sentences.extend(checks(evaluation));
    sentences.extend(confirmation(evaluation));
    if validation.permutations > 0 {
        let within = match (&evaluation.permuted_within, evaluation.transfers.first()) {
            (Some(strata), _) => format!(" within {strata}"),
            // What a result from before version 3 used.
            _ if analysis.inputs.dataset.cohort.is_paired() => " within paired subjects".into(),
            (None, Some(transfer)) => format!(" within {}", transfer.across),
            (None, None) => String::new(),
        };
        sentences.push(format!("Significance was assessed by running one repeat of the whole procedure on {} permutations of the labels{within}.", validation.permutations));
    }
    if let Some(wanted) = validation.sensitivity {
        let caveat = match evaluation.has_warning(WarningCode::SensitivityOutOfReach) {
            true => ", which the number of cases was too small to support",
            false => "",
        };
        sentences.push(format!(
            "The decision threshold was set within each training set for a sensitivity of {wanted}{caveat}."
        ));
    }
    if let Some(error) = validation.max_error {
        sentences.push(format!(
            "Calls were left undecided unless all other classes were ruled out by class-conditional conformal limits \
             for an error of {error}, set within each training set."
        ));
    }
    sentences.join(" ")
}

fn heterogeneity(evaluation: &Evaluation) -> String {
    let tested = evaluation.transfers.iter().filter(|transfer| transfer.balanced_accuracy.is_some());
    match tested.map(|transfer| &transfer.across).collect::<Vec<_>>()[..] {
        [] => "No batches were left out.".into(),
        ref groupings => format!("Whole {} were left out in turn.", joined(groupings)),
    }
}

/// Items of DOME (Walsh et al. 2021) and TRIPOD+AI (Collins et al. 2024).
pub fn checklist(analysis: &Analysis) -> Vec<[String; 2]> {
    let evaluation = &analysis.evaluation;
    let items = [
        ("Independence of training and test data", replicates(analysis) + " Only the axis, the peak width and the alignment reference, which use no labels, are fitted on all spectra but those of a last test."),
        ("Predictors", format!("{} points for each subject, of which the final model reads {} markers.", analysis.model.pipeline.columns.len(), evaluation.markers.len())),
        ("Missing data", missing_data(&analysis.inputs.dataset)),
        ("Class imbalance", "Classes are weighed equally in fitting, in calibration and in all figures but precision. Where their sizes differ, calibration has a term for each class. Nothing is resampled.".into()),
        ("Tuning", tuning(evaluation)),
        ("Output", format!("A class, and probabilities calibrated for equally common classes. {}", evaluation.threshold.map_or("The likeliest class is called.".into(), |p| format!("“{}” is called from a probability of {p:.2}.", evaluation.positive)))),
        ("Comparison", if evaluation.yardstick.is_none() { "Guessing." } else { "Guessing, and ridge logistic regression on all peaks, on the same folds." }.into()),
        ("Heterogeneity", heterogeneity(evaluation)),
        ("Availability", "The model can be saved as JSON. Peakprint is open source under the MIT licence.".into()),
        ("For the authors to add", "Source and dates of the samples, eligibility, how the classes were established, blinding, sample size reasoning, subgroups and fairness, ethics, funding, registration and data availability.".into()),
    ];
    items.map(|(item, answer): (&str, String)| [item.into(), answer]).into()
}
