//! Doubts that come from the preparation.

use super::evidence::Doubt;
use crate::dataset::Dataset;
use crate::inputs::{Inputs, Prepared};
use crate::math::grouping::set_of;
use crate::warning::{Trust, WarningCode};
use crate::wording::counted;

pub fn check_recipe(inputs: &Inputs) -> Option<Doubt> {
    let message = "The loaded recipe was chosen with the help of class labels. If that was on these same subjects, the \
                   figures are optimistic: choose the automatic preparation instead, which is repeated in each fold.";
    inputs.recipe_in_use()?.saw_labels.then(|| Doubt::new(WarningCode::RecipeSawLabels, Trust::Caution, message.into()))
}

/// It can only lower the figure, so it costs no trust.
pub fn check_alignment(prepared: &Prepared, dataset: &Dataset) -> Option<Doubt> {
    let keys = set_of(prepared.not_aligned().map(|aligned| &aligned.spectrum));
    if keys.is_empty() {
        return None;
    }
    let spectra = dataset.included().filter(|one| keys.contains(&one.origin().key()));
    let message = format!(
        "{} could not be aligned, for lack of matching peaks, and went in unshifted. Look at them, and leave out any \
         that failed.",
        counted(keys.len(), "spectrum", "spectra")
    );
    Some(
        Doubt::new(WarningCode::NotAligned, Trust::Sound, message)
            .about(spectra.map(|one| one.name().into()).collect()),
    )
}
