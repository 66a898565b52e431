//! The rules that raise warnings, one to a file. Messages hold no sample names, so that they can be shared.

mod chance;
mod class_sizes;
mod confounding;
mod preparation;
mod replicates;

use super::evaluation::Evaluation;
use super::inputs::Inputs;
use super::preparation::Prepared;
use crate::warning::Warning;

/// The gravest first.
pub fn check(inputs: &Inputs, prepared: &Prepared, evaluation: &Evaluation) -> Vec<Warning> {
    let found = [
        chance::check(evaluation),
        replicates::check(&inputs.dataset),
        confounding::check(&inputs.dataset, evaluation),
        preparation::check_recipe(inputs),
        class_sizes::check_smallest(evaluation),
        class_sizes::check_balance(evaluation),
        preparation::check_alignment(prepared),
    ];
    found.into_iter().flatten().collect()
}
