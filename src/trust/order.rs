//! The subjects in the order of a column of numbers or times.

use super::factor::NOT_RECORDED;
use crate::dataset::{Classes, Cohort};
use crate::math::grouping::set_of;
use crate::math::ranks::{RankSums, ranks};
use crate::math::stats;
use crate::samples::{Column, ColumnType};
use crate::spectrum::NumberedName;

/// A smaller slice too seldom holds two classes.
const SMALLEST_SLICE: usize = 6;

#[derive(Clone, Debug)]
pub struct Order {
    /// For each subject, that of its middle spectrum.
    pub values: Vec<Option<Value>>,
    pub is_time: bool,
    /// It may do no more than number the samples. In a list that is sorted by class, that goes with the class too.
    pub may_only_number: bool,
}

#[derive(Clone, Debug)]
pub struct Value {
    /// A time is in seconds.
    pub number: f64,
    pub text: String,
}

impl Order {
    /// `None` unless the column has an order, and the subjects differ in it.
    pub fn of(column: &Column, cohort: &Cohort, may_only_number: bool) -> Option<Self> {
        let numbers = numbers_of_levels(column)?;
        let values = cohort.subjects.iter().map(|subject| {
            let known = subject.measurements.iter().filter_map(|&index| column.level_of[index]);
            let levels = Vec::from_iter(set_of(known.filter(|&level| numbers[level].is_some())));
            let middle = *levels.get(levels.len() / 2)?;
            Some(Value { number: numbers[middle]?, text: column.levels[middle].shown().into() })
        });
        let order = Self { values: values.collect(), is_time: column.kind == ColumnType::Time, may_only_number };
        (order.spread() > 0.0).then_some(order)
    }

    pub fn of_numbers(numbers: &[f64]) -> Self {
        let values = numbers.iter().map(|&number| Some(Value { number, text: number.to_string() }));
        Self { values: values.collect(), is_time: false, may_only_number: false }
    }

    pub fn number(&self, subject: usize) -> Option<f64> {
        Some(self.values[subject].as_ref()?.number)
    }

    /// The subjects that have a value, rising. Ties keep the order of their rows.
    pub fn rising(&self) -> Vec<usize> {
        let (subjects, numbers) = self.known();
        stats::ascending(&numbers).into_iter().map(|place| subjects[place]).collect()
    }

    fn known(&self) -> (Vec<usize>, Vec<f64>) {
        (0..self.values.len()).filter_map(|subject| Some((subject, self.number(subject)?))).unzip()
    }

    pub fn distinct_values(&self) -> usize {
        set_of(self.values.iter().flatten().map(|value| &value.text)).len()
    }

    pub fn is_of_whole_numbers(&self) -> bool {
        self.values.iter().flatten().all(|value| value.number.fract() == 0.0)
    }

    pub fn spread(&self) -> f64 {
        let numbers = self.known().1;
        stats::quantile(numbers.iter().copied(), 1.0) - stats::quantile(numbers, 0.0)
    }

    /// With √n slices of √n subjects, both the slices' widths and the noise within them shrink as a study grows.
    pub fn fine_slice(&self) -> usize {
        self.values.iter().flatten().count().isqrt().max(SMALLEST_SLICE)
    }

    /// For each subject, the name of its slice. Each holds at least `size`, and equal values stay together.
    pub fn slices(&self, size: usize) -> Vec<String> {
        let mut slices: Vec<Vec<usize>> = Vec::new();
        for equal in self.rising().chunk_by(|&a, &b| self.number(a) == self.number(b)) {
            match slices.last_mut().filter(|last| last.len() < size && equal.len() < size) {
                Some(last) => last.extend(equal),
                None => slices.push(equal.into()),
            }
        }
        let mut names = vec![NOT_RECORDED.to_string(); self.values.len()];
        for slice in slices {
            let [first, last] = [slice[0], slice[slice.len() - 1]].map(|subject| self.text(subject));
            let name = if first == last { first.into() } else { format!("{first} to {last}") };
            slice.iter().for_each(|&subject| names[subject].clone_from(&name));
        }
        names
    }

    pub fn text(&self, subject: usize) -> &str {
        self.values[subject].as_ref().map_or(NOT_RECORDED, |value| &value.text)
    }

    /// Of the rank test that no class lies higher than another. `None` unless two classes have values.
    pub fn p_value(&self, classes: &Classes) -> Option<f64> {
        let (subjects, numbers) = self.known();
        let present = Vec::from_iter(set_of(classes.of_rows(&subjects)));
        let groups: Vec<usize> =
            subjects.iter().map(|&row| present.partition_point(|&class| class < classes.of[row])).collect();
        (present.len() > 1).then(|| RankSums::of(&numbers, &groups, present.len()).p_value())
    }

    /// How surely the scores follow it within the classes, as they do under drift: Spearman's correlation, pooled over
    /// the classes, in standard errors. `own_scores` are for each subject's true class.
    pub fn trend_within_classes(&self, classes: &Classes, own_scores: &[f64]) -> f64 {
        let (subjects, numbers) = self.known();
        let middle = stats::median(numbers);
        let mut covariance = 0.0;
        let mut variance = 0.0;
        for class in 0..classes.count {
            let members = subjects.iter().copied().filter(|&row| classes.of[row] == class);
            let numbers: Vec<f64> = members.clone().filter_map(|row| self.number(row)).collect();
            let scores: Vec<f64> = members.map(|row| own_scores[row]).collect();
            // Drift makes a late class surer the later a subject is, and an early class the earlier.
            let direction = if stats::median(numbers.iter().copied()) > middle { 1.0 } else { -1.0 };
            let [by_number, by_score] =
                [numbers, scores].map(|values| ranks(&values).iter().map(|&r| r as f32).collect::<Vec<_>>());
            let freedom = by_number.len().saturating_sub(1) as f64;
            covariance += direction * freedom * stats::correlation(&by_number, &by_score);
            variance += freedom;
        }
        covariance / variance.sqrt().max(1.0)
    }
}

/// Texts have an order too if they are all times of day, or differ only in one number: `54 y`, or `run_007`.
fn numbers_of_levels(column: &Column) -> Option<Vec<Option<f64>>> {
    let texts = column.levels.iter().map(|level| level.text.as_str());
    if matches!(column.kind, ColumnType::Number | ColumnType::Time) {
        return Some(column.levels.iter().map(|level| Some(level.span?.anchor())).collect());
    }
    let numbers: Vec<f64> = texts.clone().map(hour_of_day).collect::<Option<_>>().or_else(|| {
        let split: Vec<NumberedName> = texts.map(NumberedName::of).collect::<Option<_>>()?;
        let is_one_pattern = set_of(split.iter().map(|name| (name.prefix, name.suffix.trim()))).len() == 1;
        split.iter().map(|name| name.number.replace(',', ".").parse().ok().filter(|_| is_one_pattern)).collect()
    })?;
    Some(numbers.into_iter().map(Some).collect())
}

fn hour_of_day(text: &str) -> Option<f64> {
    let parts: Vec<u8> = text.split(':').map(|part| part.parse().ok()).collect::<Option<_>>()?;
    let hours = parts.iter().zip([1.0, 60.0, 3600.0]).map(|(&part, to_an_hour)| f64::from(part) / to_an_hour);
    (2..=3).contains(&parts.len()).then(|| hours.sum())
}
