//! The subjects that an analysis runs on.

use super::Study;
use crate::error::{Result, fail, listed, quoted};
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Subject {
    pub name: String,
    pub class: usize,
    pub batch: Option<String>,
    pub date: Option<String>,
    /// Positions among the study's entries.
    pub spectra: Vec<usize>,
}

/// Subjects follow the order of their first spectra, so that their names have no effect on the folds.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Cohort {
    pub classes: Vec<String>,
    pub positive: usize,
    pub subjects: Vec<Subject>,
}

impl Cohort {
    pub fn of(study: &Study) -> Self {
        let included = || study.roster.rows.iter().enumerate().filter(|(_, row)| row.included);
        let names: BTreeSet<&String> = included().filter_map(|(_, row)| row.labels.class.as_ref()).collect();
        let classes: Vec<String> = names.into_iter().cloned().collect();
        let (mut subjects, mut known) = (Vec::<Subject>::new(), BTreeMap::new());
        for (i, super::Row { labels, .. }) in included() {
            let origin = &study.entries[i].origin;
            let position =
                labels.subject.as_ref().map_or(subjects.len(), |name| *known.entry(name).or_insert(subjects.len()));
            if position == subjects.len() {
                subjects.push(Subject {
                    name: labels.subject.clone().unwrap_or_else(|| origin.name.clone()),
                    class: classes.partition_point(|class| Some(class) < labels.class.as_ref()),
                    batch: labels.batch.clone(),
                    date: origin.date.clone(),
                    spectra: Vec::new(),
                });
            }
            subjects[position].spectra.push(i);
        }
        let chosen = classes.iter().position(|class| Some(class) == study.choices.positive.as_ref());
        let positive = chosen
            .or_else(|| classes.iter().rposition(|class| !is_control(class)))
            .unwrap_or(classes.len().saturating_sub(1));
        Self { classes, positive, subjects }
    }

    pub fn labels(&self) -> Vec<usize> {
        self.subjects.iter().map(|subject| subject.class).collect()
    }

    pub fn sizes(&self) -> Vec<usize> {
        (0..self.classes.len())
            .map(|class| self.subjects.iter().filter(|subject| subject.class == class).count())
            .collect()
    }

    pub fn spectra(&self) -> Vec<usize> {
        self.subjects.iter().flat_map(|subject| subject.spectra.clone()).collect()
    }

    /// Whether there is something to tell apart.
    pub fn check(&self) -> Result<()> {
        const MOST_CLASSES: usize = 100;
        match &self.classes[..] {
            [] => fail!(
                "No usable spectrum has a class. Add a sample sheet with the columns file and class, or put each class in its own folder."
            ),
            [only] => fail!("All usable spectra are of the class {}. At least two classes are needed.", quoted(only)),
            many if many.len() > MOST_CLASSES => fail!(
                "There are {} classes, and at most {MOST_CLASSES} are supported. Check the class column.",
                many.len()
            ),
            _ => {}
        }
        let lone: Vec<&String> =
            self.classes.iter().zip(self.sizes()).filter(|class| class.1 < 2).map(|class| class.0).collect();
        if !lone.is_empty() {
            fail!(
                "Each class needs at least two subjects, and {} has only one. Add subjects, or leave the class out.",
                listed(&lone)
            );
        }
        Ok(())
    }
}

fn is_control(class: &str) -> bool {
    let name = class.to_lowercase();
    ["control", "ctrl", "ctl", "cnt", "healthy", "normal", "benign", "neg", "non", "wild", "suscept"]
        .iter()
        .any(|word| name.starts_with(word))
        || ["0", "-1", "no", "false", "wt", "hc"].contains(&name.as_str())
}
