//! A result that guessing could have given.

use crate::analysis::evaluation::Evaluation;
use crate::warning::{Warning, WarningCode};
use crate::wording::percent;

const SIGNIFICANCE: f64 = 0.05;
/// With fewer, p could never reach that level.
const FEWEST_PERMUTATIONS: usize = 19;

pub fn check(evaluation: &Evaluation) -> Option<Warning> {
    let reason = if evaluation.metrics.balanced_accuracy.low <= evaluation.chance() {
        format!("its interval reaches down to the {} that guessing gives", percent(evaluation.chance()))
    } else {
        let p = evaluation.permutation_p.filter(|_| evaluation.permuted.len() >= FEWEST_PERMUTATIONS)?;
        if p <= SIGNIFICANCE {
            return None;
        }
        format!("shuffled labels did as well too often (p = {p:.2})")
    };
    let message = format!("The result cannot be told from chance: {reason}. The markers may be noise.");
    Some(Warning { code: WarningCode::NotBetterThanChance, message })
}
