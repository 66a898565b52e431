//! Which test compares the classes at each peak, as the study's design has it.

use crate::math::matched_ranks::{Tested, signed_ranks, stratified};
use crate::math::ranks::RankSums;
use crate::math::stats;
use crate::math::{Share, grouping::groups_by};

/// The test within strata takes time by the cube of the classes.
const MOST_CLASSES_IN_STRATA: usize = 50;
/// Signed ranks leave out all samples that are in no pair.
const MOST_SAMPLES: Share = Share::of(1, 2);

/// Its positions are among the subjects that have a class.
pub enum RankTest {
    /// `has_strata` says that there are batches or pairs which it cannot use.
    OverAll {
        has_strata: bool,
    },
    WithinStrata(Vec<Vec<usize>>),
    /// Each subject's sample of the first class, and of the second.
    SignedRanks(Vec<[usize; 2]>),
}

impl RankTest {
    /// `strata` has a number for each subject, equal within a batch or, if `is_paired`, within a pair.
    pub fn for_design(classes: &[usize], count: usize, strata: &[usize], is_paired: bool) -> Self {
        let strata = groups_by(strata.iter().zip(0..));
        let is_mixed = |members: &&Vec<usize>| members.iter().any(|&one| classes[one] != classes[members[0]]);
        let mixed: Vec<&Vec<usize>> = strata.iter().filter(is_mixed).collect();
        if strata.len() < 2 || mixed.is_empty() || count > MOST_CLASSES_IN_STRATA {
            return Self::OverAll { has_strata: strata.len() > 1 };
        }
        let pairs = mixed.iter().filter_map(|members| match members[..] {
            [one, other] if classes[one] == 0 => Some([one, other]),
            [one, other] => Some([other, one]),
            _ => None,
        });
        let pairs: Vec<[usize; 2]> = pairs.collect();
        let are_most_paired = is_paired && count == 2 && MOST_SAMPLES.is_exceeded(2 * pairs.len(), classes.len());
        if are_most_paired { Self::SignedRanks(pairs) } else { Self::WithinStrata(strata) }
    }

    pub fn of(&self, values: &[f64], classes: &[usize], count: usize, over_all: &RankSums) -> Tested {
        match self {
            Self::OverAll { .. } => {
                let areas: Vec<f64> = (0..count).map(|class| over_all.auc(class)).collect();
                Tested { p_value: over_all.p_value(), highest: stats::argmax(&areas) }
            }
            Self::WithinStrata(strata) => stratified(values, classes, count, strata),
            Self::SignedRanks(pairs) => {
                signed_ranks(&pairs.iter().map(|&[first, second]| values[second] - values[first]).collect::<Vec<_>>())
            }
        }
    }

    /// `strata` completes "within …".
    pub fn in_words(&self, strata: &str) -> String {
        const OVER_ALL: &str = "The means, fold changes and AUC are over all samples.";
        match self {
            Self::OverAll { has_strata: false } => "The tests are on ranks, over all subjects.".into(),
            Self::OverAll { has_strata: true } => {
                format!("The classes cannot be compared within {strata}, so a small p may come from that.")
            }
            Self::WithinStrata(_) => format!("The tests compare the classes only within {strata}. {OVER_ALL}"),
            Self::SignedRanks(_) => format!(
                "The tests are on the signed ranks of differences within subjects, and leave out unpaired samples. {OVER_ALL}"
            ),
        }
    }
}
