//! A result that the last test does not bear out.

use super::evidence::{Doubt, Evidence};
use crate::warning::{Trust, WarningCode};
use crate::wording::percent;

/// With many subjects on both sides, a smaller fall can be certain and still not matter.
const CLEAR_FALL: f64 = 0.05;

pub fn check(evidence: &Evidence) -> Option<Doubt> {
    if evidence.last_test.is_wholly_refused {
        let message = "The model refuses every subject of the last test, as unlike its training spectra. Look for what \
                       sets them apart.";
        return Some(Doubt::new(WarningCode::FailsLastTest, Trust::Unreliable, message.into()));
    }
    let score = evidence.last_test.score.as_ref()?;
    // A model that turns the new subjects away has not passed either.
    let tested = score.refusals_as_wrong.unwrap_or(score.metrics.balanced_accuracy);
    // The test's figure is a mean over the classes that it has, so the validated one must be too.
    let names = &evidence.cohort().class_names;
    let expected = evidence.metrics.among(&|class| score.by_class.iter().any(|one| one.class == names[class]));
    // The two are independent, so the margins of their intervals add as squares.
    let margin = (expected.value - expected.low).hypot(tested.high - tested.value);
    let falls_clearly = expected.value - tested.value >= margin.max(CLEAR_FALL);
    // Two wide intervals can overlap although the test has shown nothing at all.
    let is_no_better_than_guessing = tested.value <= evidence.chance() && expected.low > evidence.chance();
    if !falls_clearly && !is_no_better_than_guessing {
        return None;
    }
    let is_ranked = score.metrics.auc.is_some_and(|auc| auc.low > 0.5);
    let is_lost = falls_clearly && tested.low <= evidence.chance() && !is_ranked;
    let message = format!(
        "On the last test, the balanced accuracy{} is {}, where validation gave {}. Expect the lower figure on such \
         subjects, and look for what sets them apart. To tune the analysis until it passes would spoil the test.",
        if score.refused_subjects > 0 { ", with refused subjects counted as wrong," } else { "" },
        tested.in_words(),
        percent(expected.value)
    );
    Some(Doubt::new(WarningCode::FailsLastTest, if is_lost { Trust::Unreliable } else { Trust::Caution }, message))
}
