//! What each subject was called while it was held out.

use super::decision::Call;
use crate::dataset::Cohort;
use crate::math::stats::argmax;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct HeldOutSubject {
    pub subject: String,
    pub class: String,
    /// In the first repeat, which is the one that is calibrated.
    pub called: String,
    /// Of the class that was called.
    pub probability: f64,
    /// Over all repeats.
    pub share_right: f64,
    /// The commonest wrong call, if at least half of the calls were wrong.
    pub mistaken_for: Option<String>,
}

/// `calls` holds each subject's calls, repeat by repeat.
pub fn held_out_subjects(cohort: &Cohort, calls: &[Vec<&Call>]) -> Vec<HeldOutSubject> {
    let names = &cohort.class_names;
    let subjects = cohort.subjects.iter().zip(calls).filter_map(|(subject, calls)| {
        let first = calls.first()?;
        let mut votes = vec![0_usize; names.len()];
        for call in calls {
            votes[call.class] += 1;
        }
        let right = std::mem::take(&mut votes[subject.class]);
        Some(HeldOutSubject {
            subject: subject.name.clone(),
            class: names[subject.class].clone(),
            called: names[first.class].clone(),
            probability: first.probability(first.class),
            share_right: right as f64 / calls.len() as f64,
            mistaken_for: (2 * right <= calls.len()).then(|| names[argmax(&votes)].clone()),
        })
    });
    subjects.collect()
}
