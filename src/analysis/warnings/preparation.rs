//! Doubts that come from the preparation.

use crate::analysis::inputs::Inputs;
use crate::analysis::preparation::Prepared;
use crate::warning::{Warning, WarningCode};
use crate::wording::counted;

pub fn check_recipe(inputs: &Inputs) -> Option<Warning> {
    let message = "The loaded recipe was chosen with the help of class labels. If that was on these same subjects, the \
                   figures are optimistic: choose the automatic preparation instead, which is repeated in each fold.";
    inputs.recipe_in_use()?.saw_labels.then(|| Warning { code: WarningCode::RecipeSawLabels, message: message.into() })
}

pub fn check_alignment(prepared: &Prepared) -> Option<Warning> {
    let count = prepared.not_aligned().count();
    let message = format!(
        "{} could not be aligned, for lack of matching peaks, and went in unshifted.",
        counted(count, "spectrum", "spectra")
    );
    (count > 0).then_some(Warning { code: WarningCode::NotAligned, message })
}
