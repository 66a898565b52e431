//! A result that does not carry over to a batch that it was not trained on.

use super::evidence::{Doubt, Evidence};
use crate::trust::Transfer;
use crate::validate::Estimate;
use crate::warning::{Trust, WarningCode};
use crate::wording::percent;

/// Leaving a batch out also leaves fewer subjects to train on, which can cost this much by itself.
const CLEAR_FALL: f64 = 0.1;
/// The share of its lead on chance that the AUC must keep within a batch that was left out.
const RANKING_KEPT: f64 = 0.8;

pub fn check(evidence: &Evidence) -> Option<Doubt> {
    let doubts = evidence.transfers.iter().filter_map(|transfer| check_one(transfer, evidence));
    doubts.min_by_key(|doubt| doubt.leaves)
}

fn check_one(transfer: &Transfer, evidence: &Evidence) -> Option<Doubt> {
    let across = transfer.balanced_accuracy?;
    let within = on_the_same_classes(transfer, evidence);
    let chance = evidence.chance();
    let has_lost_most = across.value - chance < 0.5 * (within.value - chance);
    let expected = if halves_the_training(transfer) { within.low } else { within.value };
    let falls_to_chance = across.low <= chance && has_lost_most && across.high < expected;
    let falls_clearly = within.value - across.value >= CLEAR_FALL && across.high < within.low;
    if within.low <= chance || !(falls_to_chance || falls_clearly) {
        return None;
    }
    let across_in_words = across.in_words();
    let ranking = transfer.auc_within.filter(|&auc| keeps_its_ranking(auc, evidence));
    let meaning = match ranking {
        Some(auc) => format!(
            "Within each, the subjects are still ranked well (AUC {auc:.2}): the markers hold, but the batch shifts \
             the line between the classes. Measure known samples beside new ones, and train with them."
        ),
        None => "Look for markers that point the same way in each, and train on more of them.".into(),
    };
    let message = format!(
        "With whole {across} left out of training, the balanced accuracy falls from {} to {}{}. Expect that on new \
         {across}, and not the headline. {meaning}",
        percent(within.value),
        across_in_words,
        if falls_to_chance { ", which cannot be told from chance" } else { "" },
        across = transfer.across
    );
    let leaves = match ranking {
        Some(_) if falls_to_chance => Trust::Caution,
        // The difference between the classes is real in every batch, so the headline is no artefact.
        Some(_) => Trust::Sound,
        None if has_lost_most => Trust::Unreliable,
        None => Trust::Caution,
    };
    Some(Doubt::new(WarningCode::DoesNotTransfer, leaves, message))
}

/// With two batches, each fit has half of the subjects to learn from, and a weak signal fades for that reason alone.
fn halves_the_training(transfer: &Transfer) -> bool {
    transfer.batches.len() == 2
}

fn keeps_its_ranking(auc_within: f64, evidence: &Evidence) -> bool {
    evidence.metrics.auc.is_some_and(|overall| auc_within - 0.5 >= RANKING_KEPT * (overall.value - 0.5))
}

/// The headline, without the classes that the transfer could not test.
fn on_the_same_classes(transfer: &Transfer, evidence: &Evidence) -> Estimate {
    let mut confusion = evidence.metrics.confusion.clone();
    for (counts, name) in confusion.counts.iter_mut().zip(&evidence.cohort().class_names) {
        if transfer.untested_classes.contains(name) {
            counts.fill(0.0);
        }
    }
    confusion.estimate()
}
