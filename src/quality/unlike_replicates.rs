//! A spectrum that resembles none of its subject's others may have been mixed up.

use super::finding::{Finding, Member, OUTLYING};
use crate::math::stats;
use crate::recordings::{Files, Flag, FlagCode};
use std::collections::BTreeMap;

/// A correlation that is lower by less than this is harmless, however even the others are.
const LEAST_DROP: f64 = 0.15;
/// Keeps the work in proportion where a subject has hundreds of spectra.
const MOST_COMPARED: usize = 20;

pub fn check(files: &Files, members: &[Member]) -> Vec<Finding> {
    let mut by_subject = BTreeMap::<&str, Vec<&Member>>::new();
    for member in members {
        if let Some(subject) = &member.measurement.labels.subject {
            by_subject.entry(subject).or_default().push(member);
        }
    }
    by_subject.retain(|_, replicates| replicates.len() > 1);
    let correlations: Vec<f64> =
        by_subject.values().flat_map(|replicates| nearest_correlations(files, replicates)).collect();
    let (typical, spread) = stats::median_and_spread(&correlations);
    let least = typical - (OUTLYING * spread).max(LEAST_DROP);
    let mut findings = Vec::new();
    for (member, correlation) in by_subject.values().flatten().zip(correlations) {
        if correlation < least {
            let message = format!(
                "it is unlike its subject's other spectra (correlation {correlation:.2}, where {typical:.2} is \
                 typical). Check for a mix-up."
            );
            findings.push(member.flag(Flag::warning(FlagCode::UnlikeReplicates, message)));
        }
    }
    findings
}

/// Each replicate's correlation with the one that is most like it.
fn nearest_correlations(files: &Files, replicates: &[&Member]) -> Vec<f64> {
    let patterns: Vec<Vec<f32>> = replicates.iter().map(|member| files.sketches().pattern(member.index)).collect();
    let nearest = (0..patterns.len()).map(|own| {
        let others = (0..patterns.len()).filter(|&other| other != own).take(MOST_COMPARED);
        others.map(|other| stats::correlation(&patterns[own], &patterns[other])).fold(-1.0, f64::max)
    });
    nearest.collect()
}
