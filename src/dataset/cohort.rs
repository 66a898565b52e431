//! The subjects that an analysis runs on.

use super::positive::default_positive;
use super::purpose::Purpose;
use crate::error::StudyError;
use crate::math::grouping::set_of;
use crate::math::stats;
use crate::recordings::Measurement;
use crate::spectrum::Labels;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

const MOST_CLASSES: usize = 1000;
const MOST_CLASSES_IN_LIBRARY: usize = 20_000;

/// One with samples in several classes stands once for each class.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Subject {
    pub name: String,
    pub class: usize,
    /// Positions in the dataset.
    #[serde(rename = "spectra")]
    pub measurements: Vec<usize>,
    /// The position of this subject's first sample, if that is of another class.
    #[serde(default)]
    pub paired_with: Option<usize>,
}

/// A spectrum that takes part, or a spot that is planned.
pub struct Member<'a> {
    pub index: usize,
    pub name: &'a str,
    pub labels: &'a Labels,
}

/// Subjects follow the order of their first spectra, so that their names have no effect on the folds.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Cohort {
    #[serde(rename = "classes")]
    pub class_names: Vec<String>,
    pub positive: usize,
    pub subjects: Vec<Subject>,
}

impl Cohort {
    pub fn of(measurements: &[Measurement], positive: Option<&str>) -> Self {
        let included = measurements.iter().enumerate().filter(|(_, measurement)| measurement.included);
        let members = included.map(|(index, one)| Member { index, name: one.name(), labels: &one.labels });
        Self::of_members(&members.collect::<Vec<_>>(), positive)
    }

    pub fn of_members(members: &[Member], positive: Option<&str>) -> Self {
        let distinct = set_of(members.iter().filter_map(|member| member.labels.class.as_ref()));
        let class_names: Vec<String> = distinct.into_iter().cloned().collect();
        let mut subjects: Vec<Subject> = Vec::new();
        let mut positions = BTreeMap::new();
        let mut first_samples = BTreeMap::new();
        for &Member { index, name, labels } in members {
            let position = match &labels.subject {
                Some(name) => *positions.entry((name, &labels.class)).or_insert(subjects.len()),
                None => subjects.len(),
            };
            if position == subjects.len() {
                let first = labels.subject.as_ref().map(|name| *first_samples.entry(name).or_insert(position));
                subjects.push(Subject {
                    name: labels.subject.clone().unwrap_or_else(|| name.into()),
                    class: class_names.partition_point(|class| Some(class) < labels.class.as_ref()),
                    measurements: Vec::new(),
                    paired_with: first.filter(|&first| first != position),
                });
            }
            subjects[position].measurements.push(index);
        }
        let chosen = class_names.iter().position(|class| Some(class.as_str()) == positive);
        Self { positive: chosen.unwrap_or_else(|| default_positive(&class_names)), class_names, subjects }
    }

    pub fn classes(&self) -> Classes {
        let of = self.subjects.iter().map(|subject| subject.class).collect();
        let firsts = self.subjects.iter().enumerate().map(|(row, subject)| subject.paired_with.unwrap_or(row));
        let pairing = self.is_paired().then(|| firsts.collect());
        Classes { of, count: self.class_names.len(), positive: self.positive, pairing }
    }

    pub fn is_paired(&self) -> bool {
        self.subjects.iter().any(|subject| subject.paired_with.is_some())
    }

    /// A paired subject counts once.
    pub fn distinct_subjects(&self) -> usize {
        self.subjects.iter().filter(|subject| subject.paired_with.is_none()).count()
    }

    pub fn positive_name(&self) -> Option<&str> {
        self.class_names.get(self.positive).map(String::as_str)
    }

    /// The subjects in each class.
    pub fn sizes(&self) -> Vec<usize> {
        let mut sizes = vec![0; self.class_names.len()];
        for subject in &self.subjects {
            sizes[subject.class] += 1;
        }
        sizes
    }

    /// Whether there is something to tell apart.
    pub fn check(&self, purpose: Purpose) -> Result<(), StudyError> {
        let most = if purpose == Purpose::Library { MOST_CLASSES_IN_LIBRARY } else { MOST_CLASSES };
        match &self.class_names[..] {
            [] => return Err(StudyError::NoClasses),
            [only] => return Err(StudyError::OneClass { class: only.clone() }),
            many if many.len() > most => {
                return Err(StudyError::TooManyClasses { count: many.len(), most });
            }
            _ if purpose == Purpose::Library => return Ok(()),
            _ => {}
        }
        let lone = self.class_names.iter().zip(self.sizes()).filter(|&(_, size)| size < 2);
        let classes: Vec<String> = lone.map(|(class, _)| class.clone()).collect();
        if classes.is_empty() { Ok(()) } else { Err(StudyError::LoneSubjects { classes }) }
    }

    /// False if a loaded cohort does not fit a dataset of this many measurements.
    pub fn is_consistent(&self, measurements: usize) -> bool {
        let classes = self.class_names.len();
        let subjects_fit = self.subjects.iter().all(|subject| {
            subject.class < classes
                && subject.paired_with.is_none_or(|first| first < self.subjects.len())
                && !subject.measurements.is_empty()
                && subject.measurements.iter().all(|&index| index < measurements)
        });
        subjects_fit && self.positive < classes && self.check(Purpose::Library).is_ok()
    }
}

/// The subjects' classes as numbers, which is all that a method sees of the labels.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Classes {
    /// Each row's class.
    pub of: Vec<usize>,
    pub count: usize,
    pub positive: usize,
    /// In a paired design, the first row of each row's subject.
    pub pairing: Option<Vec<usize>>,
}

impl Classes {
    /// Equal for the rows of one subject.
    pub fn subject_of(&self, row: usize) -> usize {
        self.pairing.as_ref().map_or(row, |firsts| firsts[row])
    }

    /// The classes that get a model against the rest. Of two classes, the second serves for both.
    pub fn one_vs_rest(&self) -> std::ops::Range<usize> {
        usize::from(self.count == 2)..self.count
    }

    /// Whether each of `rows` is of the class.
    pub fn targets(&self, rows: &[usize], class: usize) -> Vec<bool> {
        rows.iter().map(|&row| self.of[row] == class).collect()
    }

    pub fn one_vs_rest_targets(&self, rows: &[usize]) -> Vec<Vec<bool>> {
        self.one_vs_rest().map(|class| self.targets(rows, class)).collect()
    }

    pub fn of_rows(&self, rows: &[usize]) -> Vec<usize> {
        rows.iter().map(|&row| self.of[row]).collect()
    }

    pub fn rows(&self) -> Vec<usize> {
        (0..self.of.len()).collect()
    }

    /// About `most` of the rising `rows`, with an equal share for each class as far as it has that many.
    pub fn thinned(&self, rows: &[usize], most: usize) -> Vec<usize> {
        if rows.len() <= most {
            return rows.to_vec();
        }
        let mut kept = Vec::new();
        let sizes = stats::counts(&self.of_rows(rows), self.count);
        let smallest_first = stats::sorted_positions(self.count, &|a, b| sizes[a].cmp(&sizes[b]));
        for (done, class) in smallest_first.into_iter().enumerate() {
            let members: Vec<usize> = rows.iter().copied().filter(|&row| self.of[row] == class).collect();
            let share = (most.saturating_sub(kept.len()) / (self.count - done)).max(2);
            kept.extend(stats::spread_over(members.len(), share).map(|place| members[place]));
        }
        kept.sort_unstable();
        kept
    }

    pub fn members(&self, class: usize) -> Vec<usize> {
        (0..self.of.len()).filter(|&row| self.of[row] == class).collect()
    }
}
