//! The question in words. They hold no sample's name, so a model or a report with codes can carry them.

use crate::dataset::Dataset;
use crate::math::grouping::set_of;
use crate::samples::{Column, Filter};
use crate::wording::{counted, quoted};
use serde::{Deserialize, Serialize};

/// More classes than this are counted and not named.
const MOST_NAMED: usize = 4;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Asked {
    /// The name of the column that the classes come from.
    pub outcome: String,
    /// Such as `HCC against other (cirrhosis or hepatitis)`.
    pub classes: String,
    /// Both complete "those whose …".
    pub among: Option<String>,
    pub tested_on: Option<String>,
}

impl Asked {
    pub fn of(dataset: &Dataset) -> Self {
        let question = &dataset.labelling.question;
        let filters: Vec<String> = question.filters_in_force().map(|filter| filter_in_words(filter, dataset)).collect();
        Self {
            outcome: dataset.outcome().map(|column| column.name.clone()).unwrap_or_default(),
            classes: classes_in_words(dataset),
            among: (!filters.is_empty()).then(|| filters.join(" and ")),
            tested_on: question.test_in_force().map(|filter| filter_in_words(filter, dataset)),
        }
    }

    pub fn in_words(&self) -> String {
        let mut words = format!("{}, by {}", self.classes, quoted(&self.outcome));
        words.extend(self.among.iter().map(|among| format!(", among those whose {among}")));
        words.extend(self.tested_on.iter().map(|tested| format!(", with those whose {tested} kept for a last test")));
        words
    }
}

fn classes_in_words(dataset: &Dataset) -> String {
    let cohort = &dataset.cohort;
    let merges = &dataset.labelling.question.classes.merges;
    let described = cohort.class_names.iter().map(|class| {
        let merged = merges.iter().filter(|merge| merge.class == *class).flat_map(|merge| &merge.values);
        match &merged.map(String::as_str).collect::<Vec<_>>()[..] {
            values if values.is_empty() || values.join(" + ") == *class => class.clone(),
            many if many.len() > MOST_NAMED => format!("{class} ({} values)", many.len()),
            values => format!("{class} ({})", values.join(" or ")),
        }
    });
    match &described.collect::<Vec<_>>()[..] {
        [first, second] if cohort.positive == 0 => format!("{first} against {second}"),
        [first, second] => format!("{second} against {first}"),
        many if many.len() > MOST_NAMED => format!("{} classes against one another", many.len()),
        few => few.join(" against "),
    }
}

fn filter_in_words(filter: &Filter, dataset: &Dataset) -> String {
    let column = dataset.samples.column(&filter.column).ok();
    if filter.relation.lists_values() && column.is_some_and(|column| names_samples(column, dataset)) {
        let chosen = counted(filter.values.len(), "chosen value", "chosen values");
        return format!("{} {} among {chosen}", quoted(&filter.column), filter.relation.in_words());
    }
    filter.in_words()
}

/// Most of its values belong to one subject each.
fn names_samples(column: &Column, dataset: &Dataset) -> bool {
    let rows = dataset.measurements.iter().zip(&column.level_of).filter(|(_, level)| level.is_some());
    2 * column.levels.len() > set_of(rows.map(|(one, _)| one.subject_key())).len()
}
