//! One column of the table of samples. Its type is found from its values, whatever it is called.

use super::date::{DateOrder, Dates};
use super::span::{self, Span};
use crate::math::grouping::{map_of, set_of};
use crate::math::stats;
use crate::read::{Well, path, spread_like_wells, table::Notation};
use serde::{Deserialize, Serialize};

/// A column is of a type if this share of its cells is. The rest are remarks, such as "haemolysed" among numbers.
const MOSTLY: f64 = 0.8;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum ColumnSource {
    /// By its path.
    Sheet(String),
    /// The labels that came in one file with the spectra.
    Table,
    /// A part of each spectrum's path or name.
    Path,
    /// What the files say of measuring.
    Recorded,
    /// A property of the spectra themselves, such as their ion count.
    Measured,
    /// Made by the user.
    Typed,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum ColumnType {
    Category,
    Number,
    Time,
    Well,
}

pub struct ColumnName {
    /// Unique in the table.
    pub name: String,
    /// As its sources have it.
    pub heading: String,
    /// Several, where sheets continue one another.
    pub sources: Vec<ColumnSource>,
}

#[derive(Clone)]
pub struct Column {
    pub name: String,
    pub heading: String,
    pub sources: Vec<ColumnSource>,
    pub kind: ColumnType,
    /// Its distinct cells, in the order of their values.
    pub levels: Vec<Level>,
    /// For each row. `None` is a missing value.
    pub level_of: Vec<Option<usize>>,
    /// Its dates do not show whether the day or the month comes first.
    pub has_open_date_order: bool,
    /// The order that its dates are read in, if they show it or the user has said.
    pub date_order: Option<DateOrder>,
}

#[derive(Clone)]
pub struct Level {
    /// As it was written.
    pub text: String,
    /// Of a number or a time.
    pub span: Option<Span>,
    /// A time as `2024-03-10` or `2024-03-10 14:05`.
    pub iso: Option<String>,
}

impl Level {
    /// Equal for all spellings of a time.
    pub fn shown(&self) -> &str {
        self.iso.as_deref().unwrap_or(&self.text)
    }

    /// Equal for all times of one day.
    pub fn day_or_text(&self) -> &str {
        self.iso.as_ref().and_then(|iso| iso.split(' ').next()).unwrap_or(&self.text)
    }
}

impl Column {
    /// `said_order` serves for dates that do not show their own.
    pub fn new(naming: ColumnName, cells: &[Option<String>], said_order: Option<DateOrder>) -> Self {
        let texts = Vec::from_iter(set_of(cells.iter().flatten().map(String::as_str)));
        let dates = Dates::read(&texts, said_order);
        let numbers = span::numbers(&texts);
        let share_where = |fits: &dyn Fn(usize) -> bool| {
            let filled = cells.iter().flatten().filter_map(|cell| texts.binary_search(&cell.as_str()).ok());
            filled.clone().filter(|&place| fits(place)).count() as f64 / filled.count().max(1) as f64
        };
        // Numbers of eight digits are dates only if all of them are.
        let is_time = share_where(&|place| dates.times[place].is_some()) >= MOSTLY
            && (0..texts.len()).all(|place| numbers[place].is_none() || dates.times[place].is_some());
        let kind = if is_time {
            ColumnType::Time
        } else if share_where(&|place| numbers[place].is_some()) >= MOSTLY {
            ColumnType::Number
        } else if are_wells(&texts) {
            ColumnType::Well
        } else {
            ColumnType::Category
        };

        let levels = texts.iter().enumerate().map(|(place, &text)| {
            let time = dates.times[place].filter(|_| is_time);
            let number = numbers[place].filter(|_| kind == ColumnType::Number);
            Level { text: text.into(), span: time.map(|time| time.span()).or(number), iso: time.map(|time| time.iso()) }
        });
        let mut levels: Vec<Level> = levels.collect();
        stats::sort_by(&mut levels, |a, b| match (a.span, b.span) {
            (Some(a), Some(b)) => a.compare(b),
            _ if kind == ColumnType::Well => Well::parse(&a.text).cmp(&Well::parse(&b.text)),
            _ => a.span.is_none().cmp(&b.span.is_none()).then_with(|| a.text.cmp(&b.text)),
        });
        let positions = map_of(levels.iter().map(|level| level.text.as_str()).zip(0..));
        let level_of = cells.iter().map(|cell| positions.get(cell.as_deref()?).copied()).collect();
        let ColumnName { name, heading, sources } = naming;
        let has_open_date_order = is_time && dates.is_order_open;
        Self { name, heading, sources, kind, levels, level_of, has_open_date_order, date_order: dates.order }
    }

    pub fn level(&self, row: usize) -> Option<&Level> {
        Some(&self.levels[self.level_of[row]?])
    }

    pub fn text(&self, row: usize) -> Option<&str> {
        Some(&self.level(row)?.text)
    }

    /// What puts rows into one batch: their text or, where that holds a time of day, their day.
    pub fn groups(&self) -> impl Iterator<Item = Option<&str>> {
        let has_times = self.levels.iter().flat_map(|level| &level.iso).any(|iso| iso.contains(' '));
        let levels = (0..self.level_of.len()).map(|row| self.level(row));
        levels.map(move |level| level.map(|level| if has_times { level.day_or_text() } else { &level.text }))
    }

    /// Where a value that the user typed lies among this column's.
    pub fn span_of(&self, text: &str) -> Option<Span> {
        match self.kind {
            ColumnType::Number => Span::parse(text, Notation::Point).or(Span::parse(text, Notation::Comma)),
            ColumnType::Time => {
                let read = Dates::read(&[text], self.date_order);
                let is_unsettled = read.is_order_open && read.order.is_none();
                Some(read.times[0].filter(|_| !is_unsettled)?.span())
            }
            ColumnType::Category | ColumnType::Well => None,
        }
    }

    pub fn source_in_words(&self) -> String {
        let sources = self.sources.iter().map(|source| match source {
            ColumnSource::Sheet(sheet) => path::file_name(sheet),
            ColumnSource::Table => "the spectra's own table",
            ColumnSource::Path => "the paths",
            ColumnSource::Recorded => "the spectra's files",
            ColumnSource::Measured => "measured here",
            ColumnSource::Typed => "typed in",
        });
        Vec::from_iter(set_of(sources)).join(", ")
    }

    pub fn is_from_sheet_or_table(&self) -> bool {
        self.sources.iter().any(|source| matches!(source, ColumnSource::Sheet(_) | ColumnSource::Table))
    }
}

fn are_wells(texts: &[&str]) -> bool {
    let wells: Option<Vec<Well>> = texts.iter().map(|text| Well::parse(text)).collect();
    wells.is_some_and(|wells| spread_like_wells(&wells))
}
