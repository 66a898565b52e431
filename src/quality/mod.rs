//! Checks that single out doubtful spectra. Each rule is one file, with its limits and their reasons.

pub mod defect;
mod duplicate;
mod even_peaks;
mod finding;
mod gap;
mod mass_range;
mod outlier;
mod saturation;
mod unlike_replicates;

use crate::recordings::{Files, Measurement};
pub use defect::defect;
use finding::{Finding, Member};

/// Compares the measurements at the positions `among`, which are of one kind, with one another.
pub fn compare(files: &Files, measurements: &[Measurement], among: &[usize]) -> Vec<Finding> {
    let members: Vec<Member> = among.iter().map(|&index| Member { index, measurement: &measurements[index] }).collect();
    let mut findings = duplicate::check(&members);
    if members.iter().any(|member| member.profile().is_some()) {
        findings.extend(members.iter().filter_map(saturation::check));
        findings.extend(members.iter().filter_map(gap::check));
        findings.extend(mass_range::check(&members));
        findings.extend(outlier::check_ion_count(&members));
        findings.extend(outlier::check_noise(&members));
    }
    findings.extend(members.iter().filter_map(even_peaks::check));
    findings.extend(unlike_replicates::check(files, &members));
    findings
}
