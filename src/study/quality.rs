//! Checks that single out doubtful spectra.

use super::{Entry, Row, Study, gaps};
use crate::error::quoted;
use crate::math::{stats, vector};
use crate::spectrum::{Kind, Trace};
use serde::Serialize;
use std::collections::BTreeMap;
use xxhash_rust::xxh3::xxh3_64;

/// Robust deviations from the median at which a value counts as outlying.
const OUTLYING: f64 = 4.0;

#[derive(Clone, Debug)]
pub struct Summary {
    pub points: usize,
    pub total: f64,
    pub mz_at_max: Option<f64>,
    pub hash: u64,
    is_flat: bool,
    /// Points at the greatest intensity.
    at_ceiling: usize,
    noise: f64,
}

impl Summary {
    pub fn of(trace: &Trace) -> Self {
        let values = &trace.values[..];
        let (low, high) = vector::bounds(values);
        let tops = |block: &[f32]| block.iter().map(|&value| u32::from(value == high)).sum::<u32>() as usize;
        let by_block: Vec<usize> = values.chunks(256).map(tops).collect();
        let start = 256 * by_block.iter().position(|&count| count > 0).unwrap_or(0);
        Self {
            points: values.len(),
            total: vector::sum(values),
            mz_at_max: values[start..]
                .iter()
                .position(|&value| value == high)
                .and_then(|i| trace.axis.mz_at(start + i)),
            hash: xxh3_64(bytemuck::cast_slice(values)),
            is_flat: low >= high,
            at_ceiling: by_block.iter().sum(),
            noise: stats::noise_level(values, 1),
        }
    }

    /// Rows of a narrow table can be equal by chance.
    pub fn can_be_told_apart(&self) -> bool {
        self.points >= 20
    }
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Flag {
    pub code: &'static str,
    pub message: String,
    /// The spectrum is left out unless the user keeps it.
    pub excludes: bool,
}

impl Flag {
    pub fn excluding(code: &'static str, message: impl Into<String>) -> Self {
        Self { code, message: message.into(), excludes: true }
    }

    fn warning(code: &'static str, message: String) -> Self {
        Self { code, message, excludes: false }
    }
}

/// Why a spectrum cannot be analysed at all, if so.
pub fn defect(entry: &Entry, assume_profile: bool) -> Option<Flag> {
    let (code, message) = match entry.origin.kind {
        Kind::Empty => ("empty", "it holds no points. Export it again."),
        Kind::Tandem => ("tandem", "it is an MS/MS spectrum. Export the MS1 profile spectra."),
        Kind::Centroid => {
            ("centroid", "it is a list of picked peaks. Export the profile spectrum, without peak picking.")
        }
        Kind::LikelyCentroid if !assume_profile => (
            "likely-centroid",
            "its uneven spacing looks like a list of picked peaks. Export the profile spectrum, or say that it is one (--assume-profile on the command line).",
        ),
        Kind::Features if entry.summary.points < 5 => return None,
        _ if entry.summary.is_flat => {
            ("flat", "all its intensities are equal, so nothing was measured. Measure the sample again.")
        }
        _ => return None,
    };
    Some(Flag::excluding(code, message))
}

/// Compares the spectra `among` with one another.
pub fn compare(study: &Study, among: &[usize], rows: &mut [Row]) {
    let entries = &study.entries;
    let mut flag = |i: usize, flag: Flag| rows[i].flags.push(flag);
    let is_table = |i: &usize| entries[*i].trace.axis.is_table();
    let mostly_tables = 2 * among.iter().filter(|i| is_table(i)).count() > among.len();
    let (alike, others): (Vec<usize>, Vec<usize>) = among.iter().partition(|i| is_table(i) == mostly_tables);
    for i in others {
        flag(
            i,
            Flag::excluding(
                "other-kind",
                "spectra and rows of a feature table cannot be analysed together. Load one kind at a time.",
            ),
        );
    }
    duplicates(entries, &alike, &mut flag);
    if !mostly_tables {
        saturation(entries, &alike, &mut flag);
        holes(entries, &alike, &mut flag);
        ranges(entries, &alike, &mut flag);
        outliers(&alike, &|i| entries[i].summary.total, ("ion-count", "total ion count"), &mut flag);
        let relative_noise =
            |i: usize| entries[i].summary.noise * entries[i].summary.points as f64 / entries[i].summary.total;
        outliers(&alike, &relative_noise, ("noise", "noise, relative to its signal,"), &mut flag);
    }
    siblings(study, &alike, rows);
}

type Report<'a> = &'a mut dyn FnMut(usize, Flag);

fn duplicates(entries: &[Entry], among: &[usize], flag: Report) {
    let mut seen = BTreeMap::new();
    for &i in among.iter().filter(|&&i| entries[i].summary.can_be_told_apart()) {
        let first = *seen.entry(entries[i].summary.hash).or_insert(i);
        if first != i {
            flag(
                i,
                Flag::excluding(
                    "duplicate",
                    format!("it is an exact copy of {}.", quoted(&entries[first].origin.name)),
                ),
            );
        }
    }
}

fn saturation(entries: &[Entry], among: &[usize], flag: Report) {
    for &i in among.iter().filter(|&&i| entries[i].summary.at_ceiling >= 5) {
        let count = entries[i].summary.at_ceiling;
        flag(
            i,
            Flag::warning(
                "saturated",
                format!("{count} points share its greatest intensity, so the detector may have been saturated."),
            ),
        );
    }
}

fn holes(entries: &[Entry], among: &[usize], flag: Report) {
    for (i, (from, to)) in among.iter().filter_map(|&i| Some((i, gaps::hole(&entries[i].trace)?))) {
        let message = format!(
            "it has no points from m/z {from:.0} to {to:.0}, so a straight line stands in for them. Export it again, or leave it out."
        );
        flag(i, Flag::warning("gap", message));
    }
}

/// The study is cut to the range that all spectra cover, so a few short ones are left out instead.
fn ranges(entries: &[Entry], among: &[usize], flag: Report) {
    let range = |i: usize| entries[i].trace.axis.range().unwrap_or_default();
    let (low, high) = (
        stats::quantile(among.iter().map(|&i| range(i).0), 0.25),
        stats::quantile(among.iter().map(|&i| range(i).1), 0.75),
    );
    let is_short = |&&i: &&usize| {
        (range(i).0 - low).max(0.0) > 0.03 * high.min(10.0 * low.max(1000.0)) || high - range(i).1 > 0.03 * (high - low)
    };
    let short: Vec<usize> = among.iter().filter(is_short).copied().collect();
    for &i in &short {
        let (first, last) = range(i);
        let message = format!(
            "it covers only m/z {first:.0} to {last:.0}, where others cover {low:.0} to {high:.0}. Using it cuts the whole study to that range."
        );
        flag(i, Flag { code: "mass-range", message, excludes: short.len() <= (among.len() / 5).max(1) });
    }
}

fn outliers(among: &[usize], value: &dyn Fn(usize) -> f64, (code, what): (&'static str, &str), flag: Report) {
    if among.len() < 8 || !among.iter().all(|&i| value(i) > 0.0) {
        return;
    }
    let logs: Vec<f64> = among.iter().map(|&i| libm::log(value(i))).collect();
    let (centre, spread) = stats::median_and_spread(&logs);
    for (&i, log) in
        among.iter().zip(logs).filter(|(_, log)| (log - centre).abs() > (OUTLYING * spread).max(libm::log(2.5)))
    {
        let direction = if log > centre { "higher" } else { "lower" };
        flag(
            i,
            Flag::warning(
                code,
                format!("its {what} is {:.1} times {direction} than is typical here.", libm::exp((log - centre).abs())),
            ),
        );
    }
}

fn siblings(study: &Study, among: &[usize], rows: &mut [Row]) {
    let mut by_subject = BTreeMap::<&str, Vec<usize>>::new();
    for &i in among {
        if let Some(subject) = &rows[i].labels.subject {
            by_subject.entry(subject).or_default().push(i);
        }
    }
    let nearest = |group: &Vec<usize>| {
        let patterns: Vec<Vec<f32>> = group.iter().map(|&i| study.sketches.pattern(i)).collect();
        let closest = |own: usize| {
            let others = (0..group.len()).filter(|&other| other != own).take(20);
            Some((
                group[own],
                others.map(|other| stats::correlation(&patterns[own], &patterns[other])).max_by(f64::total_cmp)?,
            ))
        };
        (0..group.len()).filter_map(closest).collect::<Vec<_>>()
    };
    let likeness: Vec<(usize, f64)> = by_subject.values().filter(|group| group.len() > 1).flat_map(nearest).collect();
    let (typical, spread) = stats::median_and_spread(&likeness.iter().map(|found| found.1).collect::<Vec<_>>());
    for (i, r) in likeness.into_iter().filter(|found| found.1 < typical - (OUTLYING * spread).max(0.15)) {
        let message = format!(
            "it is unlike its subject's other spectra (correlation {r:.2}, where {typical:.2} is typical). Check for a mix-up."
        );
        rows[i].flags.push(Flag::warning("unlike-replicates", message));
    }
}
