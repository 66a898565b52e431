//! Turns the table of samples into factors. Each column is taken by its type, and its heading only suggests its nature.

use super::factor::{Factor, FactorKind, Identity};
use super::order::Order;
use super::position;
use crate::dataset::Dataset;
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

/// All in which the subjects differ, the batch first. Without classes there is nothing to hold them against.
pub fn factors(dataset: &Dataset) -> Vec<Factor> {
    if dataset.cohort.class_names.len() < 2 {
        return Vec::new();
    }
    let roles = &dataset.label_source.roles;
    let mut found: Vec<Factor> = Vec::new();
    for (place, column) in dataset.samples.columns.iter().enumerate() {
        let is_part_of_question =
            [roles.class, roles.inclusion].contains(&Some(place)) || copies_outcome(dataset, column);
        if !is_part_of_question && !dataset.labelling.is_unused(&column.heading) {
            found.extend(Source { dataset, place, column }.factors());
        }
    }
    found.extend(calibration_runs(dataset));
    found.extend(position::factors(dataset));
    stats::sort_by(&mut found, |a, b| precedence(a).cmp(&precedence(b)));

    let mut distinct: Vec<Factor> = Vec::new();
    for factor in found {
        let only_repeats = is_of_path(dataset, &factor) && distinct.iter().any(|known| known.groups_alike(&factor));
        if !only_repeats {
            distinct.push(factor);
        }
    }
    distinct
}

/// As a second sheet of the same classes does.
fn copies_outcome(dataset: &Dataset, column: &Column) -> bool {
    let Some(outcome) = dataset.outcome() else { return false };
    let mut rows = dataset.cohort.subjects.iter().flat_map(|subject| &subject.measurements);
    rows.all(|&row| {
        column.text(row).is_none_or(|text| outcome.text(row).is_some_and(|own| own.eq_ignore_ascii_case(text)))
    })
}

fn precedence(factor: &Factor) -> u8 {
    match factor.identity.kind {
        FactorKind::Batch => 0,
        FactorKind::Date => 1,
        FactorKind::Column => 2,
        FactorKind::Run => 3,
        FactorKind::Path => 5,
        _ => 4,
    }
}

fn is_of_path(dataset: &Dataset, factor: &Factor) -> bool {
    let column = factor.identity.column.as_ref().and_then(|name| dataset.samples.column(name).ok());
    column.is_some_and(|column| column.sources[0] == ColumnSource::Path)
}

/// The spectra that share an m/z axis, and so a calibration.
pub fn calibration_runs(dataset: &Dataset) -> Option<Factor> {
    let identity = Identity::of_condition(FactorKind::Run, "run (one calibration of the m/z axis)");
    let axis = |index: usize| Some(dataset.measurements[index].signal().profile()?.axis.id().to_string());
    let runs = Factor::of_categories(identity, &dataset.cohort, &axis).filter(Factor::groups_subjects)?;
    Some(runs.numbered("run"))
}

struct Source<'a> {
    dataset: &'a Dataset,
    /// In the table of samples.
    place: usize,
    column: &'a Column,
}

impl Source<'_> {
    /// Days and numbered plates give two: a day can have an effect of its own, and so can the passing of time.
    fn factors(&self) -> Vec<Factor> {
        let order = Order::of(self.column, &self.dataset.cohort, self.may_only_number());
        let identity = self.identity(order.as_ref());
        let categories = self.categories(&identity);
        let is_of_texts = matches!(self.column.kind, ColumnType::Category | ColumnType::Well);
        let adds_to_categories = |order: &Order| categories.is_none() || (!is_of_texts && order.distinct_values() > 2);
        let ordered = order.filter(adds_to_categories).map(|order| Factor::of_order(identity, order));
        categories.into_iter().chain(ordered).collect()
    }

    fn is_batch(&self) -> bool {
        self.dataset.label_source.roles.batch == Some(self.place)
    }

    fn is_subject(&self) -> bool {
        self.dataset.label_source.roles.subject == Some(self.place)
    }

    fn identity(&self, order: Option<&Order>) -> Identity {
        let Column { name, kind, sources, .. } = self.column;
        let is_time = *kind == ColumnType::Time;
        let (kind, called) = match sources[0] {
            _ if self.is_batch() => (FactorKind::Batch, "batch".into()),
            ColumnSource::Recorded if is_time => (FactorKind::Date, "date of measurement".into()),
            ColumnSource::Recorded if self.column.heading == INSTRUMENT => (FactorKind::Instrument, name.clone()),
            ColumnSource::Recorded => (FactorKind::Setting, name.clone()),
            ColumnSource::Measured if self.dataset.label_source.roles.calibration == Some(self.place) => {
                (FactorKind::Setting, "calibration (where the m/z axis starts)".into())
            }
            ColumnSource::Measured => (FactorKind::Measured, self.column.heading.clone()),
            _ if is_time => (FactorKind::Date, format!("column {}", quoted(name))),
            ColumnSource::Path => (FactorKind::Path, format!("column {}", quoted(name))),
            _ => (FactorKind::Column, format!("column {}", quoted(name))),
        };
        let answer = self.dataset.answer_for(self.column);
        let nature = answer.or_else(|| self.suggested_nature(kind, order));
        Identity { kind, name: called, column: Some(name.clone()), nature, is_answered: answer.is_some() }
    }

    fn suggested_nature(&self, kind: FactorKind, order: Option<&Order>) -> Option<Nature> {
        let is_numbered = order.is_some_and(|order| !order.is_time);
        match kind {
            // Such as a laboratory's number for each sample.
            FactorKind::Batch if is_numbered && self.column.levels.len() >= self.dataset.cohort.subjects.len() => None,
            FactorKind::Column if is_numbered && Role::Order.fits(&self.column.heading) => Some(Nature::Condition),
            FactorKind::Date if order.is_some_and(|order| order.spread() > LONGEST_STUDY_SECONDS) => {
                Some(Nature::Trait)
            }
            _ if self.dataset.label_source.roles.conditions.contains(&self.place) => Some(Nature::Condition),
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
        let value = |index: usize| match self.is_batch() {
            true => self.dataset.measurements[index].labels.batch.clone(),
            false => Some(self.column.level(index)?.day_or_text().into()),
        };
        let factor = Factor::of_categories(identity.clone(), &self.dataset.cohort, &value)?;
        let is_of_measuring = identity.nature == Some(Nature::Condition) && identity.kind != FactorKind::Setting;
        let has_few_values = factor.levels.len() * SUBJECTS_TO_A_CODE <= factor.by_subject.len();
        let could_be_groups = self.column.kind != ColumnType::Number || is_of_measuring || has_few_values;
        let is_filing = identity.kind == FactorKind::Path && !identity.is_answered && self.restates_class(&factor);
        let is_of_use = could_be_groups && factor.groups_subjects() && !is_filing;
        (is_of_use || self.is_batch()).then_some(factor)
    }

    fn restates_class(&self, factor: &Factor) -> bool {
        let classes = self.dataset.cohort.classes();
        let mut with_their_class = vec![0.0; classes.count];
        for members in factor.members() {
            let counts = stats::counts(&classes.of_rows(&members), classes.count);
            let commonest = stats::argmax(&counts);
            with_their_class[commonest] += counts[commonest] as f64;
        }
        let sizes = self.dataset.cohort.sizes();
        with_their_class.iter().zip(sizes).all(|(count, size)| *count >= RESTATES_CLASS * size as f64)
    }

    /// A number in the names, a code such as `S007`, a number for each sample, or one that rises from row to row of its sheet.
    fn may_only_number(&self) -> bool {
        let Column { kind, levels, heading, sources, .. } = self.column;
        let is_code =
            *kind != ColumnType::Number && levels.iter().all(|level| level.text.starts_with(char::is_alphabetic));
        let is_identifier =
            is_code || self.is_subject() || self.is_batch() || Role::Sample.fits(heading) || Role::File.fits(heading);
        let is_of_names = sources[0] == ColumnSource::Path;
        *kind != ColumnType::Time
            && (is_of_names || is_identifier || counts_upwards(&self.dataset.cells_as_written(self.column)))
    }
}

/// Most steps are 1. A list may have lost some rows, or start again for each class.
fn counts_upwards(cells: &[&str]) -> bool {
    let numbers: Vec<Option<u64>> = cells.iter().map(|cell| cell.parse().ok()).collect();
    let steps_of_one = numbers.windows(2).filter(|pair| pair[1].is_some_and(|next| next.checked_sub(1) == pair[0]));
    2 * steps_of_one.count() > cells.len()
}
