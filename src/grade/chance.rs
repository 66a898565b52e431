//! A result that guessing could have given.

use super::evidence::{Doubt, Evidence};
use crate::warning::{Trust, WarningCode};
use crate::wording::percent;

const SIGNIFICANCE: f64 = 0.05;
/// With fewer, p could never reach that level.
const FEWEST_PERMUTATIONS: usize = 19;

pub fn check(evidence: &Evidence) -> Option<Doubt> {
    let is_wholly_confounded = evidence.is_wholly_confounded();
    let reason = if evidence.metrics.balanced_accuracy.low <= evidence.chance() {
        format!("its interval reaches down to the {} that guessing gives", percent(evidence.chance()))
    } else {
        // Shuffling within batches of one class each changes nothing, and so tests nothing.
        let is_a_test =
            evidence.inputs.settings.validation.permutations >= FEWEST_PERMUTATIONS && !is_wholly_confounded;
        let p = evidence.permutation_p.filter(|&p| is_a_test && p > SIGNIFICANCE)?;
        format!("shuffled labels did as well too often (p = {p:.2})")
    };
    let meaning = if is_wholly_confounded { "" } else { " The markers may be noise." };
    let message = format!("The result cannot be told from chance: {reason}.{meaning}");
    Some(Doubt::new(WarningCode::NotBetterThanChance, Trust::Unreliable, message))
}
