//! Dates as people write them, with or without a time of day.

use super::span::Span;
use crate::calendar::{day_number, days_in};
use crate::math::grouping::set_of;
use serde::{Deserialize, Serialize};

const SECONDS_IN_DAY: f64 = 86_400.0;
const YEARS: std::ops::RangeInclusive<u32> = 1900..=2099;
/// Spreadsheets take `30` for 1930, and `29` for 2029. Measurements will be later than that, and few patients older.
const LAST_SHORT_YEAR: u32 = 39;
const DATES_TO_A_SLIP: usize = 10;
/// How the months begin in English, German, French, Spanish, Italian, Portuguese and Dutch.
const MONTHS: [&[&str]; 12] = [
    &["jan", "jän", "ene", "gen"],
    &["feb", "fév", "fev"],
    &["mar", "mär", "mrz", "maa", "mrt"],
    &["apr", "avr", "abr"],
    &["may", "mai", "mag", "mei"],
    &["jun", "juin", "giu"],
    &["jul", "juil", "lug"],
    &["aug", "aoû", "aou", "ago"],
    &["sep", "set"],
    &["oct", "okt", "ott", "out"],
    &["nov"],
    &["dec", "dez", "déc", "dic"],
];

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum DateOrder {
    DayFirst,
    MonthFirst,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Time {
    day: Day,
    /// Since midnight. A spreadsheet cannot tell midnight from no time, so neither do we.
    seconds: u32,
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Day {
    year: u32,
    month: u32,
    day: u32,
}

/// The cells of a column, read alike.
pub struct Dates {
    pub times: Vec<Option<Time>>,
    /// As the cells show it, or else as the user said.
    pub order: Option<DateOrder>,
    /// Some cell has two meanings, and no other settles which is meant.
    pub is_order_open: bool,
}

/// What one cell would mean in either order.
#[derive(Clone, Copy, Default)]
struct Readings {
    day_first: Option<Time>,
    month_first: Option<Time>,
    /// Hardly anybody who writes full stops puts the month first, so that is not asked.
    has_full_stops: bool,
}

impl Dates {
    /// While the order is open, the day is taken to come first.
    pub fn read(texts: &[&str], said: Option<DateOrder>) -> Self {
        let century = if start_with_short_year(texts) { "20" } else { "" };
        let read = |text: &&str| Readings::of(&format!("{century}{text}")).unwrap_or_default();
        let all: Vec<Readings> = texts.iter().map(read).collect();
        // Over half of all dates show their order, so one in many is more likely a slip.
        let is_shown_by = |shows: fn(&Readings) -> bool| {
            let showing = all.iter().filter(|one| shows(one)).count();
            showing > 0
                && DATES_TO_A_SLIP * showing >= all.iter().filter(|one| one.day_first != one.month_first).count()
        };
        let shows_day_first = is_shown_by(|one| one.day_first.is_some() && one.month_first.is_none());
        let shows_month_first = is_shown_by(|one| one.month_first.is_some() && one.day_first.is_none());
        let shown = match (shows_day_first, shows_month_first) {
            (true, false) => Some(DateOrder::DayFirst),
            (false, true) => Some(DateOrder::MonthFirst),
            _ => None,
        };
        let has_two_meanings =
            |one: &Readings| !one.has_full_stops && one.day_first.zip(one.month_first).is_some_and(|(a, b)| a != b);
        let order = shown.or(said);
        let times = all.iter().map(|one| match order {
            Some(DateOrder::MonthFirst) => one.month_first.or(one.day_first),
            _ => one.day_first.or(one.month_first),
        });
        Self { times: times.collect(), order, is_order_open: shown.is_none() && all.iter().any(has_two_meanings) }
    }
}

/// As in `24-03-10`. A study's dates differ more in their days than in their years.
fn start_with_short_year(texts: &[&str]) -> bool {
    const MOST_YEARS: usize = 3;
    let ends = texts.iter().map(|text| match text.split(' ').next()?.split(['-', '/']).collect::<Vec<_>>()[..] {
        [first, _, last] if first.len() == 2 && last.len() == 2 => Some((first, last)),
        _ => None,
    });
    let Some(ends) = ends.collect::<Option<Vec<_>>>() else { return false };
    let years = set_of(ends.iter().map(|&(first, _)| first));
    // Under 13, the first number may be a day or a month, and then the user is asked.
    years.len() <= MOST_YEARS
        && years.first() > Some(&"12")
        && set_of(ends.iter().map(|&(_, last)| last)).len() > MOST_YEARS
}

impl Time {
    /// In seconds. A date alone spans its whole day.
    pub fn span(self) -> Span {
        let Day { year, month, day } = self.day;
        let start = SECONDS_IN_DAY * f64::from(day_number(year, month, day)) + f64::from(self.seconds);
        Span { low: start, high: if self.seconds == 0 { start + SECONDS_IN_DAY - 1.0 } else { start } }
    }

    pub fn iso(self) -> String {
        let Day { year, month, day } = self.day;
        let date = format!("{year}-{month:02}-{day:02}");
        match (self.seconds / 3600, self.seconds / 60 % 60, self.seconds % 60) {
            (0, 0, 0) => date,
            (hour, minute, 0) => format!("{date} {hour:02}:{minute:02}"),
            (hour, minute, second) => format!("{date} {hour:02}:{minute:02}:{second:02}"),
        }
    }
}

impl Readings {
    fn of(text: &str) -> Option<Self> {
        // Programs in C write the year last, after the time.
        let text = match text.rsplit_once(' ') {
            Some((rest, year)) if rest.contains(':') && year.len() == 4 && Day::of(year, 1, "1").is_some() => {
                format!("{year} {rest}")
            }
            _ => text.into(),
        };
        let text = text.to_lowercase();
        let (date, seconds) = without_time_of_day(&text)?;
        let numbers: Vec<&str> = runs(date, |letter| letter.is_ascii_digit());
        let words: Vec<&str> = runs(date, char::is_alphabetic);
        // A weekday, which would stand first, may begin like a month.
        let named_month = words.iter().rev().find_map(|word| month_called(word));
        let at = |day: Option<Day>| Some(Time { day: day?, seconds });
        let either_way =
            |day: Option<Day>| Some(Self { day_first: at(day), month_first: at(day), has_full_stops: false });
        let has_latin_words = words.iter().any(|word| word.is_ascii() && *word != "t");
        match (named_month, &numbers[..]) {
            (Some(month), &[year, day]) if year.len() == 4 => either_way(Day::of(year, month, day)),
            (Some(month), &[day, year]) => either_way(Day::of(year, month, day)),
            _ if has_latin_words => None,
            (None, &[all]) if all.len() == 8 && date.starts_with(all) => {
                let year_first = Day::of(&all[..4], all[4..6].parse().ok()?, &all[6..]);
                if year_first.is_some() {
                    either_way(year_first)
                } else {
                    Self::of(&format!("{}/{}/{}", &all[..2], &all[2..4], &all[4..]))
                }
            }
            (None, &[year, month, day]) if year.len() == 4 => either_way(Day::of(year, month.parse().ok()?, day)),
            (None, &[first, second, year]) => Some(Self {
                day_first: at(Day::of(year, second.parse().ok()?, first)),
                month_first: at(Day::of(year, first.parse().ok()?, second)),
                has_full_stops: date.contains('.'),
            }),
            _ => None,
        }
    }
}

impl Day {
    fn of(year: &str, month: u32, day: &str) -> Option<Self> {
        let year = match (year.len(), year.parse().ok()?) {
            (2, short) if short <= LAST_SHORT_YEAR => 2000 + short,
            (2, short) => 1900 + short,
            (_, whole) => whole,
        };
        let day = day.parse().ok()?;
        let exists = YEARS.contains(&year) && (1..=12).contains(&month) && (1..=days_in(year, month)).contains(&day);
        exists.then_some(Self { year, month, day })
    }
}

/// The date, and the seconds since midnight. A time zone is dropped: the day is that of the laboratory.
fn without_time_of_day(text: &str) -> Option<(&str, u32)> {
    let Some((before, after)) = text.split_once(':') else { return Some((text, 0)) };
    let date = before.trim_end_matches(|letter: char| letter.is_ascii_digit());
    let mut hour: u32 = before[date.len()..].parse().ok()?;
    let minute: u32 = after.get(..2)?.parse().ok()?;
    let second: u32 = after[2..].strip_prefix(':').map_or(Some(0), |rest| rest.get(..2)?.parse().ok())?;
    if after.contains("pm") || after.contains("p.m") {
        hour = hour % 12 + 12;
    } else if after.contains("am") || after.contains("a.m") {
        hour %= 12;
    }
    (hour < 24 && minute < 60 && second < 60).then(|| (date, 3600 * hour + 60 * minute + second))
}

fn runs(text: &str, belongs: fn(char) -> bool) -> Vec<&str> {
    text.split(|letter| !belongs(letter)).filter(|run| !run.is_empty()).collect()
}

fn month_called(word: &str) -> Option<u32> {
    let place = MONTHS.iter().position(|starts| starts.iter().any(|start| word.starts_with(start)))?;
    Some(place as u32 + 1)
}
