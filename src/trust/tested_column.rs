//! The factors of one column. It is taken by its type, and its heading only suggests its nature.

use super::factor::{Factor, FactorKind, Identity};
use super::order::Order;
use crate::dataset::Cohort;
use crate::math::stats;
use crate::read::table::Role;
use crate::samples::{Column, ColumnSource, ColumnType, Nature};
use crate::spectrum::INSTRUMENT;
use crate::wording::quoted;

/// Numbers that this many subjects share, on average, may be codes for groups.
const SUBJECTS_TO_A_CODE: usize = 5;
/// Dates that lie further apart than twenty years are those of births.
const LONGEST_STUDY_SECONDS: f64 = 20.0 * 365.0 * 86_400.0;
/// A folder or a part of the names that gives this share of the classes away is how they were filed.
const RESTATES_CLASS: f64 = 0.9;

pub struct TestedColumn<'a> {
    pub cohort: &'a Cohort,
    pub column: &'a Column,
    pub used_as: UsedAs,
    /// What the user has said that it is.
    pub answer: Option<Nature>,
    /// Its cells in the order of its sheet's rows.
    pub as_written: Vec<&'a str>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum UsedAs {
    Batch,
    Subject,
    /// Where the m/z axis starts.
    Calibration,
    Condition,
    Other,
}

impl TestedColumn<'_> {
    /// Days and numbered plates give two: a day can have an effect of its own, and so can the passing of time.
    pub fn factors(&self) -> Vec<Factor> {
        let order = Order::of(self.column, self.cohort, self.may_only_number());
        let identity = self.identity(order.as_ref());
        let categories = self.categories(&identity);
        let is_of_texts = matches!(self.column.kind, ColumnType::Category | ColumnType::Well);
        let adds_to_categories = |order: &Order| categories.is_none() || (!is_of_texts && order.distinct_values() > 2);
        let ordered = order.filter(adds_to_categories).map(|order| Factor::of_order(identity, order));
        categories.into_iter().chain(ordered).collect()
    }

    fn is_batch(&self) -> bool {
        self.used_as == UsedAs::Batch
    }

    /// Such as a laboratory's number for each sample.
    fn is_batch_of_one(&self) -> bool {
        let is_headed_so = self.is_batch() || Role::Batch.fits(&self.column.heading);
        is_headed_so && self.column.levels.len() >= self.cohort.subjects.len()
    }

    fn is_subject(&self) -> bool {
        self.used_as == UsedAs::Subject
    }

    fn identity(&self, order: Option<&Order>) -> Identity {
        let Column { name, kind, sources, .. } = self.column;
        let is_time = *kind == ColumnType::Time;
        let (kind, called) = match sources[0] {
            _ if self.is_batch() => (FactorKind::Batch, "batch".into()),
            ColumnSource::Recorded if is_time => (FactorKind::Date, "date of measurement".into()),
            ColumnSource::Recorded if self.column.heading == INSTRUMENT => (FactorKind::Instrument, name.clone()),
            ColumnSource::Recorded => (FactorKind::Setting, name.clone()),
            ColumnSource::Measured if self.used_as == UsedAs::Calibration => {
                (FactorKind::Setting, "calibration (where the m/z axis starts)".into())
            }
            ColumnSource::Measured => (FactorKind::Measured, self.column.heading.clone()),
            _ if is_time => (FactorKind::Date, format!("column {}", quoted(name))),
            ColumnSource::Path => (FactorKind::Path, format!("column {}", quoted(name))),
            _ => (FactorKind::Column, format!("column {}", quoted(name))),
        };
        let nature = self.answer.or_else(|| self.suggested_nature(kind, order));
        Identity { kind, name: called, column: Some(name.clone()), nature, is_answered: self.answer.is_some() }
    }

    fn suggested_nature(&self, kind: FactorKind, order: Option<&Order>) -> Option<Nature> {
        let is_numbered = order.is_some_and(|order| !order.is_time);
        match kind {
            FactorKind::Batch | FactorKind::Column if is_numbered && self.is_batch_of_one() => None,
            FactorKind::Column if is_numbered && Role::Order.fits(&self.column.heading) => Some(Nature::Condition),
            FactorKind::Date if order.is_some_and(|order| order.spread() > LONGEST_STUDY_SECONDS) => {
                Some(Nature::Trait)
            }
            _ if self.used_as == UsedAs::Condition => Some(Nature::Condition),
            FactorKind::Column => Role::Trait.fits(&self.column.heading).then_some(Nature::Trait),
            FactorKind::Measured | FactorKind::Path => None,
            _ => Some(Nature::Condition),
        }
    }

    fn categories(&self, identity: &Identity) -> Option<Factor> {
        // Spots are tested by their region of the plate.
        if self.is_subject() || Role::Well.fits(&self.column.heading) {
            return None;
        }
        let batches: Vec<Option<&str>> = self.column.groups().collect();
        let value = |index: usize| match self.is_batch() {
            true => batches[index].map(String::from),
            false => Some(self.column.level(index)?.day_or_text().into()),
        };
        let factor = Factor::of_categories(identity.clone(), self.cohort, &value)?;
        let is_of_measuring = identity.nature == Some(Nature::Condition) && identity.kind != FactorKind::Setting;
        let has_few_values = factor.levels.len() * SUBJECTS_TO_A_CODE <= factor.by_subject.len();
        let could_be_groups = self.column.kind != ColumnType::Number || is_of_measuring || has_few_values;
        let is_filing = identity.kind == FactorKind::Path && !identity.is_answered && self.restates_class(&factor);
        let is_of_use = could_be_groups && factor.groups_subjects() && !is_filing;
        (is_of_use || self.is_batch()).then_some(factor)
    }

    fn restates_class(&self, factor: &Factor) -> bool {
        let classes = self.cohort.classes();
        let mut with_their_class = vec![0.0; classes.count];
        for members in factor.members() {
            let counts = stats::counts(&classes.of_rows(&members), classes.count);
            let commonest = stats::argmax(&counts);
            with_their_class[commonest] += counts[commonest] as f64;
        }
        let sizes = self.cohort.sizes();
        with_their_class.iter().zip(sizes).all(|(count, size)| *count >= RESTATES_CLASS * size as f64)
    }

    /// A number in the names, a code such as `S007`, a number for each sample, or one that rises from row to row of its sheet.
    fn may_only_number(&self) -> bool {
        let Column { kind, levels, heading, sources, .. } = self.column;
        let is_code =
            *kind != ColumnType::Number && levels.iter().all(|level| level.text.starts_with(char::is_alphabetic));
        let is_identifier = is_code
            || self.is_subject()
            || self.is_batch()
            || self.is_batch_of_one()
            || Role::Sample.fits(heading)
            || Role::File.fits(heading);
        let is_of_names = sources[0] == ColumnSource::Path;
        let is_running_number = counts_upwards(&self.as_written) || self.numbers_each_subject();
        *kind != ColumnType::Time && (is_of_names || is_identifier || is_running_number)
    }

    /// A running number stays one when its rows are shuffled, as those of a layout are.
    fn numbers_each_subject(&self) -> bool {
        let rising: Vec<&str> = self.column.levels.iter().map(|level| level.text.as_str()).collect();
        rising.len() >= self.cohort.distinct_subjects() && counts_upwards(&rising)
    }
}

/// Most steps are 1. A list may have lost some rows, or start again for each class.
fn counts_upwards(cells: &[&str]) -> bool {
    let numbers: Vec<Option<u64>> = cells.iter().map(|cell| cell.parse().ok()).collect();
    let steps_of_one = numbers.windows(2).filter(|pair| pair[1].is_some_and(|next| next.checked_sub(1) == pair[0]));
    2 * steps_of_one.count() > cells.len()
}
