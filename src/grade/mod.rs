//! The rules that raise warnings, one to a file, and the trust that is left after them.

mod chance;
mod class_sizes;
mod confounding;
mod evidence;
mod last_test;
mod preparation;
mod replicates;
mod sensitivity;
mod stated_error;
mod transfer;

use crate::warning::{Trust, Warning};
pub use evidence::Evidence;

pub struct Judgement {
    pub trust: Trust,
    /// The gravest first.
    pub warnings: Vec<Warning>,
}

pub fn judge(evidence: &Evidence) -> Judgement {
    // A cause comes before what it may have led to.
    let named_replicates = replicates::check_named(&evidence.inputs.dataset, evidence.kept_together);
    let are_replicates_known = named_replicates.as_ref().is_some_and(|doubt| doubt.leaves == Trust::Unreliable);
    let neighbours = replicates::check_unnamed(evidence).filter(|_| !are_replicates_known);
    // Neighbours that fall into no clear runs may be alike for any of the reasons that follow.
    let are_runs_clear = evidence.kept_together.is_some_and(|together| together.subjects.is_some());
    let (clear_runs, alike_neighbours) = if are_runs_clear { (neighbours, None) } else { (None, neighbours) };
    let found = [
        named_replicates,
        clear_runs,
        confounding::check(evidence),
        chance::check(evidence),
        last_test::check(evidence),
        transfer::check(evidence),
        alike_neighbours,
        preparation::check_recipe(evidence.inputs),
        class_sizes::check_smallest(evidence.cohort()),
        sensitivity::check(evidence.inputs),
        stated_error::check(evidence.inputs),
        class_sizes::check_balance(evidence.inputs),
        preparation::check_alignment(evidence.prepared, &evidence.inputs.dataset),
    ];
    gather(found.into_iter().flatten())
}

/// For a study that is not validated in folds: the trust that is left, and why.
#[cfg(not(target_arch = "wasm32"))]
pub fn ungrouped_replicates(dataset: &crate::dataset::Dataset) -> Option<(Trust, Warning)> {
    replicates::check_named(dataset, None).map(|doubt| (doubt.leaves, doubt.warning))
}

fn gather(doubts: impl Iterator<Item = evidence::Doubt>) -> Judgement {
    let mut judgement = Judgement { trust: Trust::Sound, warnings: Vec::new() };
    for doubt in doubts {
        judgement.trust = judgement.trust.min(doubt.leaves);
        judgement.warnings.push(doubt.warning);
    }
    judgement
}
