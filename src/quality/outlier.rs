//! A spectrum far stronger, weaker or noisier than the rest, on a logarithmic scale.

use super::finding::{Finding, Member, OUTLYING};
use crate::math::stats;
use crate::recordings::{Flag, FlagCode, Summary};

/// Fewer spectra give no spread to judge by.
const FEWEST_SPECTRA: usize = 8;
/// A smaller ratio is harmless, however even the others are.
const LEAST_RATIO: f64 = 2.5;

pub fn check_ion_count(members: &[Member]) -> Vec<Finding> {
    check(members, |summary| summary.total, FlagCode::IonCount, "total ion count")
}

pub fn check_noise(members: &[Member]) -> Vec<Finding> {
    check(members, Summary::relative_noise, FlagCode::Noise, "noise, relative to its signal,")
}

fn check(members: &[Member], measure: fn(&Summary) -> f64, code: FlagCode, what: &str) -> Vec<Finding> {
    let values: Vec<f64> = members.iter().map(|member| measure(member.summary())).collect();
    if values.len() < FEWEST_SPECTRA || !values.iter().all(|&value| value > 0.0) {
        return Vec::new();
    }
    let logs: Vec<f64> = values.into_iter().map(libm::log).collect();
    let (centre, spread) = stats::median_and_spread(&logs);
    let limit = (OUTLYING * spread).max(libm::log(LEAST_RATIO));
    let mut findings = Vec::new();
    for (member, log) in members.iter().zip(logs) {
        let distance = (log - centre).abs();
        if distance > limit {
            let direction = if log > centre { "higher" } else { "lower" };
            let message = format!("its {what} is {:.1} times {direction} than is typical here.", libm::exp(distance));
            findings.push(member.flag(Flag::warning(code, message)));
        }
    }
    findings
}
