//! The result in a few plain sentences.

use super::confirmation::{self, Confirmation};
use super::evaluation::Evaluation;
use crate::fingerprint::ListedMasses;
use crate::method::Method;
use crate::nearest_row::Identification;
use crate::samples::Nature;
use crate::trust::{FactorKind, FactorResult, Finding};
use crate::validate::Decided;
use crate::warning::{Trust, WarningCode};
use crate::wording::{counted, percent};

/// A shortfall in balanced accuracy that is beyond the noise of a typical study.
const NEAR: f64 = 0.04;

pub fn verdict(evaluation: &Evaluation) -> String {
    let mut sentences = vec![opening(evaluation), figure(evaluation)];
    sentences.extend(last_test(evaluation));
    sentences.extend(evaluation.decided.as_ref().map(Decided::in_words));
    sentences.extend(across(evaluation));
    sentences.extend(kept_together(evaluation));
    sentences.extend(among_alike(evaluation));
    sentences.extend(evaluation.identification.map(with_its_limit));
    sentences.extend(on_all_peaks(evaluation));
    sentences.extend(confirmed_markers(evaluation));
    sentences.extend(evaluation.confirmation.as_ref().and_then(Confirmation::alone_in_words));
    sentences.extend(evaluation.listed.as_ref().map(ListedMasses::in_brief));
    sentences.join(" ")
}

/// For the page, which shows the main figures beside it.
pub fn gist(evaluation: &Evaluation) -> String {
    let mut sentences = vec![opening(evaluation)];
    sentences.extend(last_test(evaluation).filter(|_| evaluation.test.is_none()));
    sentences.extend(evaluation.decided.as_ref().map(Decided::in_words));
    sentences.extend(among_alike(evaluation));
    let loses_to_all_peaks = evaluation.yardstick.is_some_and(|all| evaluation.balanced_accuracy < all.value - NEAR);
    sentences.extend(on_all_peaks(evaluation).filter(|_| loses_to_all_peaks));
    sentences.extend(confirmed_markers(evaluation));
    sentences.join(" ")
}

fn confirmed_markers(evaluation: &Evaluation) -> impl Iterator<Item = String> {
    evaluation.confirmation.iter().map(Confirmation::in_brief).chain(confirmation::caveat(evaluation))
}

fn kept_together(evaluation: &Evaluation) -> Option<String> {
    let together = evaluation.kept_together.as_ref()?;
    Some(format!("With {} kept in one fold, it reached {}.", together.what, together.balanced_accuracy.in_words()))
}

/// What is left beside the subjects' traits taken together, and which links proved harmless.
fn among_alike(evaluation: &Evaluation) -> Option<String> {
    if evaluation.has_warning(WarningCode::NotBetterThanChance) {
        return None;
    }
    let (pairs, single): (Vec<&FactorResult>, Vec<&FactorResult>) =
        evaluation.conditions.iter().partition(|one| one.kind == FactorKind::Combination);
    let holding: Vec<&FactorResult> = single.into_iter().filter(|one| one.finding == Some(Finding::Holds)).collect();
    let mut sentences = Vec::new();
    if let Some(first) = holding.iter().find(|one| one.nature == Some(Nature::Trait)).or(holding.first()) {
        let others = match holding.len() - 1 {
            0 => String::new(),
            count => format!(" and {}", counted(count, "other", "others")),
        };
        sentences.push(format!(
            "The classes also differ in the {}{others}, but the figure holds among alike subjects.",
            first.name
        ));
    }
    let of_traits = pairs.iter().find(|pair| pair.nature == Some(Nature::Trait));
    if let Some((name, figure)) = of_traits.and_then(|pair| Some((&pair.name, pair.among_alike?))) {
        sentences.push(format!("Among those alike in the {name}, it is {}.", figure.in_words()));
    }
    (!sentences.is_empty()).then(|| sentences.join(" "))
}

fn on_all_peaks(evaluation: &Evaluation) -> Option<String> {
    // How two models compare means little where neither can be believed.
    let is_flawed = evaluation.trust == Some(Trust::Unreliable) && !is_only_weak(evaluation);
    against_yardstick(evaluation).filter(|_| !is_flawed)
}

/// At chance, with no flaw in the study to blame.
fn is_only_weak(evaluation: &Evaluation) -> bool {
    evaluation.warnings.first().is_some_and(|warning| warning.code == WarningCode::NotBetterThanChance)
}

fn opening(evaluation: &Evaluation) -> String {
    let mut reasons: Vec<String> = evaluation.warnings.iter().filter_map(|one| reason(one.code, evaluation)).collect();
    reasons.dedup();
    let reasons = reasons[..reasons.len().min(2)].join(", and ");
    match evaluation.trust {
        Some(Trust::Sound) if evaluation.has_warning(WarningCode::DoesNotTransfer) => {
            "This result is sound for these batches, and its markers hold in each, but expect less on a new batch."
                .into()
        }
        Some(Trust::Sound) => "This result is sound as far as the files can tell, and is better than chance; it still \
                               needs confirming on an independent study."
            .into(),
        Some(Trust::Unreliable) => format!("Do not rely on this result: {reasons}."),
        _ if reasons.is_empty() => {
            "Treat this result with caution: how the samples were measured is not checked.".into()
        }
        _ => format!("Treat this result with caution: {reasons}."),
    }
}

fn reason(code: WarningCode, evaluation: &Evaluation) -> Option<String> {
    let reason = match code {
        WarningCode::NotBetterThanChance => "it cannot be told from chance",
        WarningCode::UngroupedReplicates => "replicates seem to count as separate subjects",
        WarningCode::Confounded => return Some(format!("class goes with the {}", evaluation.conditions.first()?.name)),
        WarningCode::DoesNotTransfer => "it does not carry over from one batch to another",
        WarningCode::FailsLastTest => "the last test does not bear it out",
        WarningCode::RecipeSawLabels => "the preparation may have been chosen on these same subjects",
        WarningCode::TooFewSubjects => "there are too few subjects to be sure",
        WarningCode::SensitivityOutOfReach => "there are too few cases for the sensitivity that was asked for",
        WarningCode::Imbalanced | WarningCode::NotAligned | WarningCode::ErrorOutOfReach => return None,
    };
    Some(reason.into())
}

fn with_its_limit(figures: Identification) -> String {
    let unknown = format!("turns away {} of those whose class is left out", percent(figures.turned_away.value));
    match figures.named.zip(figures.lost) {
        Some((named, lost)) => format!(
            "With its limit, the library names {} of known samples rightly, finds no match for {}, and {unknown}.",
            percent(named.value),
            percent(lost.value)
        ),
        None => format!("Its limit is set so that, among the references, it {unknown}."),
    }
}

fn figure(evaluation: &Evaluation) -> String {
    let accuracy = format!(
        "a balanced accuracy of {}, where guessing gives {}",
        evaluation.metrics.balanced_accuracy.in_words(),
        percent(evaluation.chance())
    );
    if evaluation.has_warning(WarningCode::NotBetterThanChance) {
        return format!("On subjects it had not seen, this procedure reached {accuracy}.");
    }
    if let Some(Identification { references, .. }) = evaluation.identification {
        return format!("With {references} references, the best match of a subject that was left out had {accuracy}.");
    }
    let count = evaluation.markers.len();
    if evaluation.method == Method::MASSES {
        return format!(
            "On subjects it had not seen, a model on {} reached {accuracy}.",
            counted(count, "listed peak", "listed peaks")
        );
    }
    let model = if evaluation.method.is_sparse {
        format!("a fingerprint of {}", counted(count, "marker", "markers"))
    } else {
        format!("a model on {count} peaks")
    };
    format!("The procedure chose {model}, and on subjects it had not seen it reached {accuracy}.")
}

fn last_test(evaluation: &Evaluation) -> Option<String> {
    evaluation.question.as_ref()?.tested_on.as_ref()?;
    let Some(score) = &evaluation.test else {
        return Some("The last test gives no figure, since it needs calls on subjects of two of the classes.".into());
    };
    let refused = match score.refused_subjects {
        0 => String::new(),
        count => format!(", and refused {count} more"),
    };
    Some(format!(
        "On the {} kept for a last test, the final model reached {}{refused}.",
        counted(score.subjects, "subject", "subjects"),
        score.metrics.balanced_accuracy.in_words()
    ))
}

fn across(evaluation: &Evaluation) -> Option<String> {
    let Some((across, estimate)) = evaluation.weakest_transfer() else {
        let across = &evaluation.transfers.first()?.across;
        return Some(format!("It could not be tested across {across}, since too few can be left out whole."));
    };
    Some(format!("With whole {across} left out of training, it reached {}.", estimate.in_words()))
}

fn against_yardstick(evaluation: &Evaluation) -> Option<String> {
    let yardstick = evaluation.yardstick?;
    let near_enough = yardstick.value - NEAR;
    let short_lists = evaluation.curve.iter().filter(|point| point.hyperparameters.markers.is_some());
    let best_short_list = short_lists.map(|point| point.balanced_accuracy.value).max_by(f64::total_cmp);
    let is_spread = yardstick.low > evaluation.chance() && best_short_list.is_some_and(|best| best < near_enough);
    let ending = if is_spread {
        ", and no short fingerprint by this method comes near it: the signal may be spread over many peaks."
    } else if evaluation.method == Method::YARDSTICK || yardstick.low <= evaluation.chance() {
        return None;
    } else if evaluation.balanced_accuracy >= near_enough {
        ", so little or nothing is lost against it."
    } else if best_short_list.is_some_and(|best| best >= near_enough) {
        "; another number of markers may come closer."
    } else {
        ", so this method misses part of the signal."
    };
    Some(format!("A linear model on all peaks reaches {}{ending}", percent(yardstick.value)))
}
