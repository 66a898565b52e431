//! How many calls met the stated error, and how many of them were wrong.

use super::metrics::Judged;
use crate::math::{estimate::Estimate, stats};
use crate::wording::{fine_percent, percent, percent_in_full};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Decided {
    pub max_error: f64,
    /// Of all subjects.
    pub share: Estimate,
    /// In the order of the classes. `None` for one with no subjects.
    pub by_class: Vec<Option<ClassDecided>>,
}

/// Both are shares of all subjects of the class.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ClassDecided {
    pub decided: Estimate,
    /// Decided for another class. This is what the stated error bounds.
    pub wrong: Estimate,
}

impl Decided {
    /// `judged` holds each subject `repeats` times. `None` of no subjects.
    pub fn of(max_error: f64, judged: &[Judged], classes: usize, repeats: usize) -> Option<Self> {
        let count_by_class = |counts: &dyn Fn(&Judged) -> bool| {
            stats::counts(&judged.iter().filter(|one| counts(one)).map(|one| one.truth).collect::<Vec<_>>(), classes)
        };
        let all = count_by_class(&|_| true);
        let decided = count_by_class(&|one| !one.call.is_undecided);
        let wrong = count_by_class(&|one| !one.call.is_undecided && !one.is_right());
        let share = |calls: usize, of: usize| {
            (of > 0).then(|| Estimate::of_share(calls as f64 / of as f64, of as f64 / repeats as f64))
        };
        let by_class = (0..classes).map(|class| {
            Some(ClassDecided { decided: share(decided[class], all[class])?, wrong: share(wrong[class], all[class])? })
        });
        Some(Self { max_error, share: share(decided.iter().sum(), judged.len())?, by_class: by_class.collect() })
    }

    pub fn in_words(&self) -> String {
        let worst = self.by_class.iter().flatten().map(|class| class.wrong.value).fold(0.0, f64::max);
        format!(
            "At a stated error of {}, it decided {} of the calls; in the class that fared worst, {} were decided wrongly.",
            percent_in_full(self.max_error),
            percent(self.share.value),
            fine_percent(worst)
        )
    }
}
