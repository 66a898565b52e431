//! The balanced accuracy among subjects who are alike in a factor, from their held-out calls.
//!
//! With K classes, the balanced accuracy is 1/K + (1 − 1/K) times the mean lead over all pairs of classes. Here the leads
//! are those within the factor's strata, and each pair counts as far as it overlaps.

use super::contrasts::{Contrasts, contrasts};
use super::factor::Factor;
use super::finding::Finding;
use crate::dataset::Classes;
use crate::math::estimate::Estimate;
use crate::math::stats;
use crate::validate::Call;

/// Two normal classes overlap less once their means lie three deviations apart.
const LEAST_OVERLAP: f64 = 0.2;
/// A smaller fall can be certain in a large study, and still not matter.
const CLEAR_FALL: f64 = 0.05;
/// In standard errors, for a one-sided 5%.
const SURE_FALL: f64 = 1.645;
/// The same for 0.5%, since one class is held against each of the others.
const SURE_FALL_OF_A_PAIR: f64 = 2.576;

pub struct Alike {
    pub finding: Finding,
    /// `None` if no class overlaps with another.
    pub figure: Option<Estimate>,
    /// Those that overlap with no other.
    pub classes_apart: Vec<usize>,
    /// Two of many classes that only the factor tells apart. The figure for all of them may hardly show it.
    pub lost_pair: Option<[usize; 2]>,
}

/// A balanced accuracy, and how many subjects in equal classes it is worth.
struct Figure {
    accuracy: Estimate,
    subjects: f64,
}

impl Alike {
    /// `calls` holds each subject's held-out calls, and `suspect` is the class that differs most in the factor.
    pub fn of(factor: &Factor, classes: &Classes, calls: &[Vec<&Call>], headline: Estimate, suspect: usize) -> Self {
        let mut strata = factor.strata();
        for stratum in &mut strata {
            stratum.retain(|&subject| !factor.is_unknown[subject] && !calls[subject].is_empty());
        }
        let within = contrasts(&strata, factor.order.as_ref(), classes, calls);
        let sizes = stats::counts(&classes.of_rows(&strata.concat()), classes.count);
        let present: Vec<usize> = (0..classes.count).filter(|&class| sizes[class] > 0).collect();
        let overlaps: Vec<f64> = present.iter().map(|&class| best_overlap(&within, class)).collect();
        let apart = present.iter().zip(&overlaps).filter(|(_, overlap)| **overlap < LEAST_OVERLAP);
        let classes_apart: Vec<usize> = apart.map(|(&class, _)| class).collect();
        if classes_apart.len() == present.len() {
            return Self { finding: Finding::Apart, figure: None, classes_apart, lost_pair: None };
        }

        let chance = 1.0 / classes.count as f64;
        let figure = Figure::of_lead(mean_lead(&within), chance, stats::balanced_size(&sizes) * stats::mean(&overlaps));
        let all_subjects = stats::balanced_size(&stats::counts(&classes.of, classes.count));
        let headline = Figure { accuracy: headline, subjects: all_subjects };
        let lost_pair = (classes.count > 2).then(|| {
            let over_all = contrasts(&[strata.concat()], None, classes, calls);
            let mut pairs = present.iter().map(|&other| [suspect, other]);
            pairs.find(|&pair| is_lost(pair, &within, &over_all, &sizes))
        });
        let lost_pair = lost_pair.flatten();
        let finding = if figure.accuracy.has_lost_lead_of(headline.accuracy, chance) {
            Finding::Lost
        } else if figure.falls_from(&headline, SURE_FALL) || lost_pair.is_some() {
            Finding::Falls
        } else if are_connected(&within, &present) {
            Finding::Holds
        } else {
            Finding::SomeApart
        };
        Self { finding, figure: Some(figure.accuracy), classes_apart, lost_pair }
    }
}

impl Figure {
    fn of_lead(lead: f64, chance: f64, subjects: f64) -> Self {
        let accuracy = (chance + (1.0 - chance) * lead).clamp(0.0, 1.0);
        Self { accuracy: Estimate::of_share(accuracy, subjects), subjects }
    }

    /// It is of a part of the other's subjects, so only the rest can make the two differ by chance.
    fn falls_from(&self, whole: &Self, standard_errors: f64) -> bool {
        let before = whole.accuracy.value;
        let variance = before * (1.0 - before) * (1.0 / self.subjects - 1.0 / whole.subjects);
        before - self.accuracy.value >= CLEAR_FALL.max(standard_errors * variance.max(0.0).sqrt())
    }
}

fn best_overlap(contrasts: &Contrasts, class: usize) -> f64 {
    contrasts.range((class, 0)..(class + 1, 0)).map(|(_, contrast)| contrast.overlap).fold(0.0, f64::max)
}

fn mean_lead(contrasts: &Contrasts) -> f64 {
    let weighted: f64 = contrasts.values().map(|contrast| contrast.overlap * contrast.lead).sum();
    weighted / contrasts.values().map(|contrast| contrast.overlap).sum::<f64>()
}

fn is_lost([class, other]: [usize; 2], within: &Contrasts, over_all: &Contrasts, sizes: &[usize]) -> bool {
    let figure = |contrasts: &Contrasts| {
        let there = contrasts.get(&(class, other)).filter(|contrast| contrast.overlap >= LEAST_OVERLAP)?;
        let back = contrasts.get(&(other, class))?;
        let subjects = there.overlap * stats::balanced_size(&[sizes[class], sizes[other]]);
        Some(Figure::of_lead(0.5 * (there.lead + back.lead), 0.5, subjects))
    };
    figure(within).zip(figure(over_all)).is_some_and(|(alike, whole)| {
        alike.accuracy.has_lost_lead_of(whole.accuracy, 0.5) && alike.falls_from(&whole, SURE_FALL_OF_A_PAIR)
    })
}

/// Whether each of the classes leads to every other by way of classes that overlap.
fn are_connected(contrasts: &Contrasts, classes: &[usize]) -> bool {
    let mut reached = vec![classes[0]];
    let mut visited = 0;
    while let Some(&class) = reached.get(visited) {
        for (&(_, other), contrast) in contrasts.range((class, 0)..(class + 1, 0)) {
            if contrast.overlap >= LEAST_OVERLAP && !reached.contains(&other) {
                reached.push(other);
            }
        }
        visited += 1;
    }
    reached.len() == classes.len()
}
