//! The analysis in words for a paper, and the checklist items that software can answer.

use crate::analysis::{Analysis, Evaluation};
use crate::method::Method;

fn method(method: Method) -> &'static str {
    match method {
        Method::Spa => "Sparse Proteomics Analysis (Conrad et al. 2017), followed by a linear support vector machine",
        Method::Refined => {
            "a greedy refinement of Sparse Proteomics Analysis (Conrad et al. 2017) on peak apexes, followed by ridge logistic regression"
        }
        Method::Lasso => "the Lasso on the standardised profile, followed by a linear support vector machine",
        Method::L1Svm => {
            "an ℓ1-regularised support vector machine on the standardised profile, followed by a linear support vector machine"
        }
        Method::CommonPeaks => "AdaBoost with decision stumps on common peaks (Fushiki et al. 2006)",
        Method::ScaleSpace => {
            "principal components of scale-space peaks and a support vector machine with a Gaussian kernel (Ceccarelli et al. 2009)"
        }
        Method::Dense => "ridge logistic regression on peak heights",
        Method::Auto => "the best of seven methods by inner cross-validation",
    }
}

fn tuning(evaluation: &Evaluation) -> String {
    let options = &evaluation.settings.options;
    match (options.method, options.lambda, options.markers) {
        (Method::Auto, ..) => format!("The method and its settings were chosen within each training set; on all subjects the choice was {}.", method(evaluation.method)),
        (Method::Dense, ..) => "The penalty was fixed at 1 on standardised peaks.".into(),
        (Method::CommonPeaks, ..) => format!("The rounds were chosen by 10-fold validation within each training set, with α = {}.", options.alpha),
        (Method::ScaleSpace, ..) => "Scale, window, energy and kernel width were chosen by 5-fold validation within each training set.".into(),
        (_, Some(lambda), _) => format!("λ was set to {lambda}."),
        (.., Some(count)) => format!("The number of markers was set to {count}."),
        _ => "The number of markers was the smallest within one standard error of the best, by 5-fold validation within each training set.".into(),
    }
}

pub fn paragraph(analysis: &Analysis) -> String {
    let (evaluation, recipe) = (&analysis.evaluation, &analysis.model.recipe);
    let (protocol, (low, high)) = (&evaluation.settings.protocol, recipe.grid.axis.range().unwrap_or_default());
    let sizes: Vec<String> =
        evaluation.classes.iter().zip(&evaluation.class_sizes).map(|(class, size)| format!("{size} {class}")).collect();
    let mut sentences = vec![format!(
        "We analysed {} spectra of {} subjects ({}) with Peakprint {}.",
        evaluation.spectra,
        evaluation.subjects,
        sizes.join(", "),
        evaluation.version
    )];
    if !recipe.grid.axis.is_table() {
        sentences.push(format!(
            "Spectra were brought onto a common axis of {} points from m/z {low:.0} to {high:.0}.",
            recipe.grid.axis.len()
        ));
    }
    if !evaluation.preparation.is_empty() {
        sentences.push(format!("Preprocessing was as follows: {}.", evaluation.preparation.join("; ")));
    }
    if analysis.asked.prepare.is_automatic(&recipe.grid) {
        sentences.push(
            "These steps were chosen automatically (Pelikan and Hauskrecht 2010), and anew in each training set."
                .into(),
        );
    }
    sentences.push(format!(
        "Replicates were averaged by subject. Subjects were classified by {}. {}",
        method(evaluation.settings.options.method),
        tuning(evaluation)
    ));
    sentences.push(format!(
        "Performance was estimated by stratified {}-fold cross-validation over subjects, repeated {} times (seed {}), with standardisation, selection, \
         tuning and calibration confined to the training folds. Intervals are 95% score intervals over subjects, with \
         the upper limit raised by 1/k of its distance to 1, since the final model is trained on more subjects than each of k folds.",
        protocol.folds.min(evaluation.subjects), protocol.repeats, protocol.seed
    ));
    if protocol.permutations > 0 {
        let within = if evaluation.batches.is_empty() { "" } else { " within batches" };
        sentences.push(format!("Significance was assessed by running one repeat of the whole procedure on {} permutations of the labels{within}.", protocol.permutations));
    }
    if let Some(wanted) = protocol.sensitivity {
        sentences
            .push(format!("The decision threshold was set within each training set for a sensitivity of {wanted}."));
    }
    sentences.join(" ")
}

/// Items of DOME (Walsh et al. 2021) and TRIPOD+AI (Collins et al. 2024).
pub fn checklist(analysis: &Analysis) -> Vec<[String; 2]> {
    let (evaluation, grid) = (&analysis.evaluation, &analysis.model.recipe.grid);
    let items = [
        ("Independence of training and test data", "Split by subject; no subject is on both sides of a fold. Only the axis, the peak width and the alignment reference, which use no labels, are fitted on all spectra.".into()),
        ("Predictors", format!("{} points for each subject, of which the final model reads {} markers.", grid.axis.len(), evaluation.markers.len())),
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
