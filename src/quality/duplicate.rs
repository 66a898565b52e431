//! A second copy of a spectrum would be both trained on and tested. The first is kept.

use super::finding::{Finding, Member};
use crate::recordings::{Flag, FlagCode};
use crate::wording::quoted;
use std::collections::BTreeMap;

pub fn check(members: &[Member]) -> Vec<Finding> {
    let mut first_by_hash = BTreeMap::new();
    let mut findings = Vec::new();
    for member in members.iter().filter(|member| member.summary().can_be_told_apart()) {
        let first = first_by_hash.entry(member.summary().hash).or_insert(member);
        if first.index != member.index {
            let message = format!("it is an exact copy of {}.", quoted(first.measurement.name()));
            findings.push(member.flag(Flag::excluding(FlagCode::Duplicate, message)));
        }
    }
    findings
}
