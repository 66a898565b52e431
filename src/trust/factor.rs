//! Something besides the class in which the subjects differ, such as the batch, the age or the ion count.

use super::order::Order;
use crate::dataset::{Classes, Cohort};
use crate::math::stats;
use crate::math::{
    Share,
    grouping::{groups_by, set_of},
};
use crate::samples::Nature;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

pub const NOT_RECORDED: &str = "(not recorded)";
const COMBINATION: &str = "combination of ";
/// More values than this, of anything but a condition of measuring, could tell who a subject is.
const MOST_VALUES_SHOWN: usize = 10;
/// Five slices take out nine tenths of what a number explains (Cochran 1968), and leave room for a second factor.
const SLICES_IN_A_PAIR: usize = 5;
/// Of the subjects. With fewer that share a level, there is too little to compare within levels.
const FEWEST_IN_COMPANY: Share = Share::of(1, 4);
/// A column that is emptier in some class holds remarks or stages, where a blank means "none".
const FILLED_IN_EACH_CLASS: Share = Share::of(1, 4);

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum FactorKind {
    Batch,
    Date,
    /// Any other column of a sheet or a table.
    Column,
    Instrument,
    /// Spectra with one calibration share an m/z axis.
    Run,
    Setting,
    /// Two factors at once.
    Combination,
    Position,
    /// A property of the spectra, such as their ion count.
    Measured,
    /// A folder, or a part of the names.
    Path,
}

/// What a factor is, whatever its values.
#[derive(Clone, Debug)]
pub struct Identity {
    pub kind: FactorKind,
    /// Completes "class goes with the …".
    pub name: String,
    /// In the table of samples.
    pub column: Option<String>,
    /// `None` until the user says.
    pub nature: Option<Nature>,
    pub is_answered: bool,
}

impl Identity {
    /// One that is worked out from the files, and is no column.
    pub fn of_condition(kind: FactorKind, name: &str) -> Self {
        Self { kind, name: name.into(), column: None, nature: Some(Nature::Condition), is_answered: false }
    }
}

#[derive(Clone, Debug)]
pub struct Factor {
    pub identity: Identity,
    /// Its values in order of appearance, or the slices of its order.
    pub levels: Vec<String>,
    /// For each subject, the level of each of its spectra.
    pub by_subject: Vec<Vec<usize>>,
    /// For each subject. Two of whom nothing is known are not alike for that.
    pub is_unknown: Vec<bool>,
    /// Of numbers and times.
    pub order: Option<Order>,
}

impl Factor {
    /// `value` takes a position in the dataset. `None` if all spectra are alike in it.
    pub fn of_categories(identity: Identity, cohort: &Cohort, value: &dyn Fn(usize) -> Option<String>) -> Option<Self> {
        let values = cohort.subjects.iter().map(|subject| {
            subject.measurements.iter().map(|&index| value(index).unwrap_or_else(|| NOT_RECORDED.into())).collect()
        });
        let mut factor = Self::of_texts(identity, values.collect());
        let is_blank =
            factor.by_subject.iter().map(|own| own.iter().all(|&level| factor.levels[level] == NOT_RECORDED));
        let is_blank: Vec<bool> = is_blank.collect();
        if factor.levels.len() > 2 && are_gaps(&is_blank, cohort) {
            factor.is_unknown = is_blank;
        }
        (factor.levels.len() > 1).then_some(factor)
    }

    fn of_texts(identity: Identity, texts_by_subject: Vec<Vec<String>>) -> Self {
        let mut levels = Vec::new();
        let mut positions = BTreeMap::new();
        let mut by_subject = Vec::new();
        for texts in texts_by_subject {
            let mut own_levels = Vec::new();
            for text in texts {
                let level = *positions.entry(text.clone()).or_insert(levels.len());
                if level == levels.len() {
                    levels.push(text);
                }
                own_levels.push(level);
            }
            by_subject.push(own_levels);
        }
        Self { identity, levels, is_unknown: vec![false; by_subject.len()], by_subject, order: None }
    }

    /// Subjects who are near in the order share a level.
    pub fn of_order(identity: Identity, order: Order) -> Self {
        let texts = order.slices(order.fine_slice()).into_iter().map(|slice| vec![slice]).collect();
        let is_unknown = order.values.iter().map(Option::is_none).collect();
        Self { order: Some(order), is_unknown, ..Self::of_texts(identity, texts) }
    }

    /// One level for each combination of two factors' levels that occurs. They are of one nature.
    pub fn combined_with(&self, other: &Self) -> Self {
        let name = self.name_with(other);
        let identity =
            Identity { nature: self.identity.nature, ..Identity::of_condition(FactorKind::Combination, &name) };
        let texts = self.broad_texts().into_iter().zip(other.broad_texts()).map(|(own, others)| {
            // An order has one text for all of a subject's spectra.
            let spectra = 0..own.len().max(others.len());
            spectra.map(|place| format!("{}, {}", own[place % own.len()], others[place % others.len()])).collect()
        });
        let is_unknown = self.is_unknown.iter().zip(&other.is_unknown).map(|(own, others)| *own || *others).collect();
        Self { is_unknown, ..Self::of_texts(identity, texts.collect()) }
    }

    fn name_with(&self, other: &Self) -> String {
        format!("{COMBINATION}{} and {}", self.identity.name.trim_start_matches(COMBINATION), other.identity.name)
    }

    pub fn combination_called(name: &str, factors: &[Self]) -> Option<Self> {
        let mut pairs = factors.iter().flat_map(|first| factors.iter().map(move |second| (first, second)));
        pairs.find(|(first, second)| first.name_with(second) == name).map(|(first, second)| first.combined_with(second))
    }

    fn broad_texts(&self) -> Vec<Vec<String>> {
        if let Some(order) = &self.order {
            let slices = order.slices(self.by_subject.len().div_ceil(SLICES_IN_A_PAIR));
            return slices.into_iter().map(|slice| vec![slice]).collect();
        }
        let texts = |levels: &Vec<usize>| levels.iter().map(|&level| self.levels[level].clone()).collect();
        self.by_subject.iter().map(texts).collect()
    }

    /// For values that mean nothing to a reader: "run 1", "run 2" and so on.
    pub fn numbered(self, noun: &str) -> Self {
        Self { levels: (1..=self.levels.len()).map(|number| format!("{noun} {number}")).collect(), ..self }
    }

    /// A batch, a day, an instrument or the like, which new samples will not share with the training set.
    pub fn is_a_batch(&self) -> bool {
        use FactorKind::*;
        let is_grouping = self.order.is_none() && !matches!(self.identity.kind, Setting | Combination | Position);
        is_grouping && self.identity.nature == Some(Nature::Condition)
    }

    /// Whether its values can stand in a report that is to name nobody.
    pub fn can_show_values(&self) -> bool {
        self.identity.nature == Some(Nature::Condition)
            || (self.order.is_none() && self.levels.len() <= MOST_VALUES_SHOWN)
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

    /// False where nearly every subject has a level to itself, as when each spectrum is calibrated on its own.
    pub fn groups_subjects(&self) -> bool {
        let members = self.members();
        let in_company = set_of(members.iter().filter(|members| members.len() > 1).flatten());
        FEWEST_IN_COMPANY.is_reached(in_company.len(), self.by_subject.len())
    }

    /// Whether half of the subjects share a level with a subject of another class.
    pub fn mixes_classes(&self, classes: &Classes) -> bool {
        let is_mixed = |members: &Vec<usize>| {
            members.iter().any(|&row| {
                classes.of[row] != classes.of[members[0]] && classes.subject_of(row) != classes.subject_of(members[0])
            })
        };
        2 * set_of(self.members().into_iter().filter(is_mixed).flatten()).len() >= classes.of.len()
    }

    /// The subjects who are alike in it: their spectra lie in the same levels or, failing that, start in the same one.
    /// Those who share nothing with anyone make one more stratum: no model can learn a level that holds one subject.
    pub fn strata(&self) -> Vec<Vec<usize>> {
        let by_all_levels = groups_by(self.by_subject.iter().map(set_of).zip(0..));
        let (mut strata, alone) = in_company_and_alone(by_all_levels);
        let by_first_level = groups_by(alone.into_iter().map(|subject| (self.by_subject[subject][0], subject)));
        let (further, alone) = in_company_and_alone(by_first_level);
        strata.extend(further);
        strata.push(alone);
        strata
    }
}

/// Whether the blanks are missing values.
fn are_gaps(is_blank: &[bool], cohort: &Cohort) -> bool {
    let filled = cohort.subjects.iter().zip(is_blank).filter(|(_, is_blank)| !**is_blank);
    let filled: Vec<usize> = filled.map(|(subject, _)| subject.class).collect();
    let filled_by_class = stats::counts(&filled, cohort.class_names.len().max(1));
    filled_by_class.into_iter().zip(cohort.sizes()).all(|(filled, size)| FILLED_IN_EACH_CLASS.is_reached(filled, size))
}

fn in_company_and_alone(groups: Vec<Vec<usize>>) -> (Vec<Vec<usize>>, Vec<usize>) {
    let (several, single): (Vec<_>, Vec<_>) = groups.into_iter().partition(|group| group.len() > 1);
    (several, single.concat())
}
