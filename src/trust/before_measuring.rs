//! The tests of a design that need no spectra: whether anything goes with the class.

use super::association::Association;
use super::examination::{SURE_LINK, WEAK_LINK, is_linked, pairs};
use super::factor::Factor;
use super::position;
use super::tested_column::TestedColumn;
use crate::dataset::{Classes, Cohort};
use crate::math::grouping::groups_by;
use crate::read::Well;
use crate::samples::Nature;
use serde::Serialize;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ForeseenFactor {
    pub name: String,
    /// In the sheet.
    pub column: Option<String>,
    /// The balanced accuracy of guessing the class from this alone.
    pub guess: f64,
    pub link: LinkStrength,
}

/// The gravest comes last.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum LinkStrength {
    None,
    /// It counts in a verdict only if the figure falls too.
    Weak,
    Sure,
}

/// One for each column and each kind of position. `well` takes a row.
pub fn foresee(cohort: &Cohort, sources: &[TestedColumn], well: &dyn Fn(usize) -> Option<Well>) -> Vec<ForeseenFactor> {
    if cohort.class_names.len() < 2 {
        return Vec::new();
    }
    let classes = cohort.classes();
    let mut factors: Vec<Factor> = sources.iter().flat_map(TestedColumn::factors).collect();
    factors.retain(|factor| !may_only_number(factor));
    factors.extend(position::factors(cohort, well));
    let mut found: Vec<ForeseenFactor> = factors.iter().map(|factor| ForeseenFactor::of(factor, &classes)).collect();

    let even = factors.iter().zip(&found).filter(|(factor, own)| factor.is_a_batch() && own.link != LinkStrength::Sure);
    let even: Vec<&Factor> = even.map(|(factor, _)| factor).collect();
    let of_pairs = pairs(&even).into_iter().map(|pair| ForeseenFactor::of(&pair, &classes));
    found.extend(of_pairs.filter(|pair| pair.link == LinkStrength::Sure));

    let by_name = groups_by(found.into_iter().map(|one| (one.name.clone(), one)));
    by_name.into_iter().filter_map(|alike| alike.into_iter().rev().max_by_key(|one| one.link)).collect()
}

/// Only the scores of measured spectra could show that it does more.
fn may_only_number(factor: &Factor) -> bool {
    let is_of_measuring = factor.identity.nature == Some(Nature::Condition);
    !is_of_measuring && factor.order.as_ref().is_some_and(|order| order.may_only_number)
}

impl ForeseenFactor {
    fn of(factor: &Factor, classes: &Classes) -> Self {
        let association = Association::of(factor, classes);
        let link = if !is_linked(factor, &association, classes, WEAK_LINK) {
            LinkStrength::None
        } else if is_linked(factor, &association, classes, SURE_LINK) {
            LinkStrength::Sure
        } else {
            LinkStrength::Weak
        };
        let identity = &factor.identity;
        Self { name: identity.name.clone(), column: identity.column.clone(), guess: association.guess_accuracy(), link }
    }
}

#[cfg(not(target_arch = "wasm32"))]
impl LinkStrength {
    pub fn in_words(self) -> &'static str {
        match self {
            Self::None => "no clear link",
            Self::Weak => "may go with class",
            Self::Sure => "goes with class",
        }
    }
}
