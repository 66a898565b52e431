//! A wanted sensitivity that the cases are too few to set a threshold for.

use super::evidence::Doubt;
use crate::inputs::Inputs;
use crate::warning::{Trust, WarningCode};
use crate::wording::quoted;

/// A threshold at the lowest of n cases catches a new case with chance n / (n + 1), and no threshold promises more.
pub fn check(inputs: &Inputs) -> Option<Doubt> {
    let validation = &inputs.settings.validation;
    let wanted = validation.sensitivity?;
    let cohort = &inputs.dataset.cohort;
    let cases = cohort.sizes()[cohort.positive];
    let in_training = cases - cases.div_ceil(validation.folds);
    let reachable = |cases: usize| cases as f64 / (cases + 1) as f64;
    if reachable(in_training) >= wanted - 1e-9 {
        return None;
    }
    let message = format!(
        "A sensitivity of {wanted} cannot be supported by {cases} subjects of {}. The threshold was put at the lowest \
         of them, which promises {:.3} in the folds and {:.3} in the saved model. Ask for less, or add cases.",
        quoted(&cohort.class_names[cohort.positive]),
        reachable(in_training),
        reachable(cases)
    );
    Some(Doubt::new(WarningCode::SensitivityOutOfReach, Trust::Caution, message))
}
