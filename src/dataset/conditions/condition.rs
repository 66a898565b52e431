//! One fact about measuring, such as the batch or the date, with its value for every spectrum in use.

use crate::dataset::cohort::{Classes, Cohort};
use crate::math::grouping::set_of;
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet};

const NOT_RECORDED: &str = "(not recorded)";

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum ConditionKind {
    Batch,
    Date,
    /// A further column of the sheet, such as the operator.
    Column,
    Instrument,
    /// Spectra with one calibration share an m/z axis.
    Run,
    Setting,
    /// Several of the above at once.
    Combination,
    Position,
}

#[derive(Clone, Debug)]
pub struct Condition {
    pub kind: ConditionKind,
    /// Completes "class goes with the …".
    pub name: String,
    /// Its values, in order of appearance.
    pub levels: Vec<String>,
    /// For each subject, the level of each of its spectra.
    pub by_subject: Vec<Vec<usize>>,
}

impl Condition {
    /// `value` takes a position in the dataset. `None` if all spectra are alike in it.
    pub fn of(
        kind: ConditionKind,
        name: &str,
        cohort: &Cohort,
        value: &dyn Fn(usize) -> Option<String>,
    ) -> Option<Self> {
        let mut levels = Vec::new();
        let mut positions = BTreeMap::new();
        let mut by_subject = Vec::new();
        for subject in &cohort.subjects {
            let mut own_levels = Vec::new();
            for &index in &subject.measurements {
                let value = value(index).unwrap_or_else(|| NOT_RECORDED.into());
                let level = *positions.entry(value.clone()).or_insert(levels.len());
                if level == levels.len() {
                    levels.push(value);
                }
                own_levels.push(level);
            }
            by_subject.push(own_levels);
        }
        (levels.len() > 1).then(|| Self { kind, name: name.into(), levels, by_subject })
    }

    /// One level for each combination of the parts' levels that occurs.
    pub fn combined(parts: &[&Self]) -> Option<Self> {
        let mut positions = BTreeMap::new();
        let mut levels = Vec::new();
        let mut by_subject = parts.first()?.by_subject.clone();
        for (subject, own_levels) in by_subject.iter_mut().enumerate() {
            for (spectrum, level) in own_levels.iter_mut().enumerate() {
                let names: Vec<&str> =
                    parts.iter().map(|part| part.levels[part.by_subject[subject][spectrum]].as_str()).collect();
                *level = *positions.entry(names.clone()).or_insert(levels.len());
                if *level == levels.len() {
                    levels.push(names.join(", "));
                }
            }
        }
        let names: Vec<&str> = parts.iter().map(|part| part.name.as_str()).collect();
        let name = format!("combination of {}", names.join(" and "));
        Some(Self { kind: ConditionKind::Combination, name, levels, by_subject })
    }

    /// For values that mean nothing to a reader: "run 1", "run 2" and so on.
    pub fn numbered(self, noun: &str) -> Self {
        Self { levels: (1..=self.levels.len()).map(|number| format!("{noun} {number}")).collect(), ..self }
    }

    pub fn groups_alike(&self, other: &Self) -> bool {
        self.by_subject == other.by_subject
    }

    /// For each level, the subjects that have a spectrum in it.
    pub fn members(&self) -> Vec<Vec<usize>> {
        let mut members = vec![Vec::new(); self.levels.len()];
        for (subject, levels) in self.by_subject.iter().enumerate() {
            for &level in set_of(levels) {
                members[level].push(subject);
            }
        }
        members
    }

    /// For each level, the classes that occur in it.
    pub fn classes_by_level(&self, classes: &Classes) -> Vec<BTreeSet<usize>> {
        self.members().iter().map(|members| members.iter().map(|&subject| classes.of[subject]).collect()).collect()
    }

    /// False where nearly every subject has a level to itself, as when each spectrum is calibrated on its own.
    pub fn groups_subjects(&self) -> bool {
        let members = self.members();
        let in_company = set_of(members.iter().filter(|members| members.len() > 1).flatten());
        4 * in_company.len() >= self.by_subject.len()
    }

    /// A number for each subject, equal for those whose spectra lie in the same levels.
    pub fn strata(&self) -> Vec<usize> {
        let mut known = BTreeMap::new();
        let mut strata = Vec::new();
        for levels in &self.by_subject {
            let next = known.len();
            strata.push(*known.entry(set_of(levels)).or_insert(next));
        }
        strata
    }
}
