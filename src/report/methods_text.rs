//! The analysis in words for a paper, and the checklist items that software can answer.

use crate::analysis::{Analysis, Evaluation};
use crate::method::MethodChoice;
use crate::spectrum::MzRange;

fn description(choice: MethodChoice) -> &'static str {
    choice.fixed().map_or("the best of its methods by inner cross-validation", |method| method.description)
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

pub fn paragraph(analysis: &Analysis) -> String {
    let evaluation = &analysis.evaluation;
    let columns = &analysis.model.pipeline.columns;
    let validation = &evaluation.settings.validation;
    let sizes: Vec<String> =
        evaluation.classes.iter().zip(&evaluation.class_sizes).map(|(class, size)| format!("{size} {class}")).collect();
    let mut sentences = vec![format!(
        "We analysed {} spectra of {} subjects ({}) with Peakprint {}.",
        evaluation.spectra,
        evaluation.subjects,
        sizes.join(", "),
        evaluation.version
    )];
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
    sentences.push(format!(
        "Replicates were averaged by subject. Subjects were classified by {}. {}",
        description(evaluation.settings.method),
        tuning(evaluation)
    ));
    sentences.push(format!(
        "Performance was estimated by stratified {}-fold cross-validation over subjects, repeated {} times (seed {}), with standardisation, selection, \
         tuning and calibration confined to the training folds. Intervals are 95% score intervals over subjects, with \
         the upper limit raised by 1/k of its distance to 1, since the final model is trained on more subjects than each of k folds.",
        validation.folds.min(evaluation.subjects), validation.repeats, validation.seed
    ));
    if validation.permutations > 0 {
        let within = if evaluation.batches.is_empty() { "" } else { " within batches" };
        sentences.push(format!("Significance was assessed by running one repeat of the whole procedure on {} permutations of the labels{within}.", validation.permutations));
    }
    if let Some(wanted) = validation.sensitivity {
        sentences
            .push(format!("The decision threshold was set within each training set for a sensitivity of {wanted}."));
    }
    sentences.join(" ")
}

/// Items of DOME (Walsh et al. 2021) and TRIPOD+AI (Collins et al. 2024).
pub fn checklist(analysis: &Analysis) -> Vec<[String; 2]> {
    let evaluation = &analysis.evaluation;
    let items = [
        ("Independence of training and test data", "Split by subject; no subject is on both sides of a fold. Only the axis, the peak width and the alignment reference, which use no labels, are fitted on all spectra.".into()),
        ("Predictors", format!("{} points for each subject, of which the final model reads {} markers.", analysis.model.pipeline.columns.len(), evaluation.markers.len())),
        ("Missing data", "Never imputed: a spectrum with a missing value is refused, and listed.".into()),
        ("Class imbalance", "Classes are weighed equally in fitting, in calibration and in all figures. Nothing is resampled.".into()),
        ("Tuning", tuning(evaluation)),
        ("Output", format!("A class, and probabilities calibrated for equally common classes. {}", evaluation.threshold.map_or("The likeliest class is called.".into(), |p| format!("“{}” is called from a probability of {p:.2}.", evaluation.positive)))),
        ("Comparison", "Guessing, and ridge logistic regression on all peaks, on the same folds.".into()),
        ("Heterogeneity", if evaluation.batches.is_empty() { "No batches were left out." } else { "Each batch was left out in turn; see Validation." }.into()),
        ("Availability", "The model can be saved as JSON. Peakprint is open source under the MIT licence.".into()),
        ("For the authors to add", "Source and dates of the samples, eligibility, how the classes were established, blinding, sample size reasoning, subgroups and fairness, ethics, funding, registration and data availability.".into()),
    ];
    items.map(|(item, answer): (&str, String)| [item.into(), answer]).into()
}
