//! Checks that single out doubtful spectra. Each rule is one file, with its limits and their reasons.

mod defect;
mod duplicate;
mod finding;
mod gap;
mod mass_range;
mod outlier;
mod saturation;
mod unlike_replicates;

use super::files::Files;
use super::measurement::{Flag, FlagCode, Measurement};
pub use defect::defect;
use finding::{Finding, Member};

/// Compares the measurements at the positions `among` with one another.
pub fn compare(files: &Files, measurements: &[Measurement], among: &[usize]) -> Vec<Finding> {
    let members = among.iter().map(|&index| Member { index, measurement: &measurements[index] });
    let (profiles, rows): (Vec<Member>, Vec<Member>) = members.partition(|member| member.profile().is_some());
    let are_profiles = profiles.len() >= rows.len();
    let (majority, minority) = if are_profiles { (profiles, rows) } else { (rows, profiles) };

    let mixed = "spectra and rows of a feature table cannot be analysed together. Load one kind at a time.";
    let mut findings: Vec<Finding> =
        minority.iter().map(|member| member.flag(Flag::excluding(FlagCode::OtherKind, mixed))).collect();
    findings.extend(duplicate::check(&majority));
    if are_profiles {
        findings.extend(majority.iter().filter_map(saturation::check));
        findings.extend(majority.iter().filter_map(gap::check));
        findings.extend(mass_range::check(&majority));
        findings.extend(outlier::check_ion_count(&majority));
        findings.extend(outlier::check_noise(&majority));
    }
    findings.extend(unlike_replicates::check(files, &majority));
    findings
}
