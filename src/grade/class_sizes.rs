//! Classes that are small, or small beside the others.

use super::evidence::Doubt;
use crate::dataset::Cohort;
use crate::inputs::Inputs;
use crate::method::Method;
use crate::warning::{Trust, WarningCode};
use crate::wording::{counted, quoted};

/// Below this, one subject moves a class's share of right calls by more than ten points.
const FEWEST_SUBJECTS: usize = 10;
/// From here on, the smallest class accounts for most of the interval's width.
const GREATEST_RATIO: usize = 3;

pub fn check_smallest(cohort: &Cohort) -> Option<Doubt> {
    let (class, size) = cohort.class_names.iter().zip(cohort.sizes()).min_by_key(|&(_, size)| size)?;
    let message = format!(
        "The class {} has only {}. With fewer than {FEWEST_SUBJECTS} in a class, both the accuracy and \
         the markers depend much on luck. Add subjects; more replicates do not help.",
        quoted(class),
        counted(size, "subject", "subjects")
    );
    (size < FEWEST_SUBJECTS).then(|| Doubt::new(WarningCode::TooFewSubjects, Trust::Caution, message))
}

/// The figures and their intervals already allow for it, so it costs no trust.
pub fn check_balance(inputs: &Inputs) -> Option<Doubt> {
    let cohort = &inputs.dataset.cohort;
    let least = cohort.sizes().into_iter().min()?;
    let most = cohort.sizes().into_iter().max()?;
    let of_library = match inputs.settings.method.fixed() == Some(Method::LIBRARY) {
        true => {
            " A library names a sample after its nearest reference, so where classes overlap it favours the large one. \
                 The other methods do not."
        }
        false => "",
    };
    let message = format!(
        "The largest class has {most} subjects and the smallest {least}. All figures weigh the classes equally, \
         so the small class decides how certain they are.{of_library}"
    );
    (most >= GREATEST_RATIO * least).then(|| Doubt::new(WarningCode::Imbalanced, Trust::Sound, message))
}
