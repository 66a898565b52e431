//! A study is of one kind of measurement. Where several were read, one is analysed and the others are named.

use super::measurement::{Flag, FlagCode, Measurement};
use crate::read::bruker;
use crate::spectrum::{Format, Signal};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum MeasurementKind {
    /// Of linear mode, or of a file that does not tell.
    Profiles,
    ReflectorProfiles,
    PeakLists,
    TableRows,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct KindCount {
    pub kind: MeasurementKind,
    pub title: &'static str,
    pub count: usize,
    pub is_analysed: bool,
}

impl MeasurementKind {
    fn of(measurement: &Measurement) -> Self {
        let origin = measurement.origin();
        match measurement.signal() {
            Signal::Profile(_) if origin.format == Format::Bruker && bruker::is_reflector(&origin.source) => {
                Self::ReflectorProfiles
            }
            Signal::Profile(_) => Self::Profiles,
            Signal::Peaks(_) => Self::PeakLists,
            Signal::TableRow(_) => Self::TableRows,
        }
    }
}

/// Keeps among `usable` the kind that is wanted, or else the commonest, and flags the rest.
pub fn keep_one_kind(
    measurements: &mut [Measurement],
    usable: &mut Vec<usize>,
    wanted: Option<MeasurementKind>,
) -> Vec<KindCount> {
    let mut counts = BTreeMap::<MeasurementKind, usize>::new();
    for &index in usable.iter() {
        *counts.entry(MeasurementKind::of(&measurements[index])).or_default() += 1;
    }
    let commonest = counts.iter().rev().max_by_key(|&(_, count)| count).map(|(&kind, _)| kind);
    let Some(analysed) = wanted.filter(|kind| counts.contains_key(kind)).or(commonest) else { return Vec::new() };
    let title = |kind: MeasurementKind| match kind {
        MeasurementKind::Profiles if counts.contains_key(&MeasurementKind::ReflectorProfiles) => "linear profiles",
        MeasurementKind::Profiles => "profiles",
        MeasurementKind::ReflectorProfiles => "reflector profiles",
        MeasurementKind::PeakLists => "peak lists",
        MeasurementKind::TableRows => "rows of a feature table",
    };
    usable.retain(|&index| {
        let own = MeasurementKind::of(&measurements[index]);
        if own != analysed {
            let message = format!(
                "{} cannot be analysed together with {}. Choose the kind (--kind on the command line).",
                title(own),
                title(analysed)
            );
            measurements[index].flags.push(Flag::excluding(FlagCode::OtherKind, message));
        }
        own == analysed
    });
    counts
        .iter()
        .map(|(&kind, &count)| KindCount { kind, title: title(kind), count, is_analysed: kind == analysed })
        .collect()
}

pub fn describe_mix(kinds: &[KindCount]) -> Option<String> {
    let analysed = kinds.iter().find(|kind| kind.is_analysed).filter(|_| kinds.len() > 1)?;
    let all: Vec<String> = kinds.iter().map(|kind| format!("{} {}", kind.count, kind.title)).collect();
    Some(format!("The files hold {}. Only the {} are analysed.", all.join(" and "), analysed.title))
}
