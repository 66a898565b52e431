//! A result that does not carry over to a batch that it was not trained on.

use super::evidence::{Doubt, Evidence};
use crate::trust::Transfer;
use crate::validate::Estimate;
use crate::warning::{Trust, WarningCode};
use crate::wording::percent;

/// Leaving a batch out also leaves fewer subjects to train on, which can cost this much by itself.
const CLEAR_FALL: f64 = 0.1;
/// With less than this share of the lead on chance left, most of the headline came from the batches.
const HALF_OF_LEAD: f64 = 0.5;
/// The share of its lead on chance that the AUC must keep within a batch that was left out.
const RANKING_KEPT: f64 = 0.8;

/// How far the balanced accuracy falls with batches left out.
#[derive(Clone, Copy, PartialEq)]
enum Fall {
    Clear,
    /// Over half of its lead on chance is lost.
    Deep,
    ToChance,
}

pub fn check(evidence: &Evidence) -> Option<Doubt> {
    let doubts = evidence.transfers.iter().filter_map(|transfer| check_one(transfer, evidence));
    doubts.min_by_key(|doubt| doubt.leaves)
}

fn check_one(transfer: &Transfer, evidence: &Evidence) -> Option<Doubt> {
    let across = transfer.balanced_accuracy?;
    let names = &evidence.cohort().class_names;
    let within = evidence.metrics.among(&|class| !transfer.untested_classes.contains(&names[class]));
    let fall = Fall::of(transfer, within, evidence.chance())?;
    let ranking = transfer.auc_within.filter(|&auc| keeps_its_ranking(auc, evidence));
    let message = format!(
        "With whole {batches} left out of training, the balanced accuracy falls from {} to {}{}. Expect that on new \
         {batches}, and not the headline. {}",
        percent(within.value),
        across.in_words(),
        if fall == Fall::ToChance { ", which cannot be told from chance" } else { "" },
        advice(ranking),
        batches = transfer.across
    );
    Some(Doubt::new(WarningCode::DoesNotTransfer, fall.leaves(ranking.is_some()), message))
}

impl Fall {
    /// `None` if there is none, or nothing to lose.
    fn of(transfer: &Transfer, within: Estimate, chance: f64) -> Option<Self> {
        let across = transfer.balanced_accuracy.filter(|_| within.low > chance)?;
        let is_deep = across.value - chance < HALF_OF_LEAD * (within.value - chance);
        if is_deep && across.low <= chance && across.high < least_expected(transfer, within) {
            return Some(Self::ToChance);
        }
        let is_clear = within.value - across.value >= CLEAR_FALL && across.high < within.low;
        is_clear.then_some(if is_deep { Self::Deep } else { Self::Clear })
    }

    /// Where each batch is still ranked well, the difference between the classes is real, and no artefact.
    fn leaves(self, is_still_ranked: bool) -> Trust {
        match (self, is_still_ranked) {
            (Self::Clear | Self::Deep, true) => Trust::Sound,
            (Self::ToChance, true) | (Self::Clear, false) => Trust::Caution,
            (Self::Deep | Self::ToChance, false) => Trust::Unreliable,
        }
    }
}

/// With two batches, each fit has half of the subjects to learn from, and a weak signal fades for that reason alone.
fn least_expected(transfer: &Transfer, within: Estimate) -> f64 {
    if transfer.batches.len() == 2 { within.low } else { within.value }
}

fn keeps_its_ranking(auc_within: f64, evidence: &Evidence) -> bool {
    evidence.metrics.auc.is_some_and(|overall| auc_within - 0.5 >= RANKING_KEPT * (overall.value - 0.5))
}

fn advice(kept_ranking: Option<f64>) -> String {
    match kept_ranking {
        Some(auc) => format!(
            "Within each, the subjects are still ranked well (AUC {auc:.2}): the markers hold, but the batch shifts \
             the line between the classes. Measure known samples beside new ones, and train with them."
        ),
        None => "Look for markers that point the same way in each, and train on more of them.".into(),
    }
}
