//! Holds a classifier's markers against all that could have been chosen in their place.

use super::candidates::Candidates;
use super::companions::{Companion, Partner, Partners};
use super::confirmation::{Finding, MAX_ERROR, Noise, test};
use super::design::Design;
use super::related::Relations;
use crate::math::grouping::{groups_by, set_of};
use crate::math::random::Random;
use crate::method::Task;
use crate::wording::short_name;
use serde::{Deserialize, Serialize};

/// For the markers that are shown. A p near the limit is then known to 0.01.
const SHUFFLES: usize = 999;
/// For those of a fold. The error is bounded with any number.
const SHUFFLES_IN_A_FOLD: usize = 99;

#[derive(Clone, Serialize, Deserialize)]
pub struct Assessment {
    pub p: f64,
    pub p_alone: f64,
    /// The name of the marker that it only serves to correct.
    pub corrects: Option<String>,
    pub companions: Vec<Companion>,
    /// The form that it may be of one of its companions, in words.
    pub related: Option<String>,
}

impl Assessment {
    pub fn is_confirmed(&self) -> bool {
        self.p <= MAX_ERROR
    }
}

#[derive(Clone, Copy)]
pub struct Jury<'a> {
    pub task: Task<'a>,
    /// For each row of the task, a number that is equal within a pair or batch.
    pub strata: &'a [usize],
    pub seed: u32,
}

impl Jury<'_> {
    /// Those of the columns at `positions` that the rows `train` confirm.
    pub fn confirmed(&self, positions: &[usize], train: &[usize]) -> Vec<usize> {
        let Some(ranked) = self.ranked(&self.comparable(train)) else { return Vec::new() };
        let findings = positions.iter().zip(self.findings(&ranked, positions, SHUFFLES_IN_A_FOLD));
        findings.filter(|(_, finding)| finding.p <= MAX_ERROR).map(|(&position, _)| position).collect()
    }

    /// One for each of the columns at `positions`, from all rows.
    pub fn assess(&self, positions: &[usize]) -> Vec<Assessment> {
        let rows = self.task.classes.rows();
        let Some(all) = self.ranked(&rows) else { return Vec::new() };
        let findings = match self.comparable(&rows) {
            comparable if comparable == rows => Some(self.findings(&all, positions, SHUFFLES)),
            comparable => self.ranked(&comparable).map(|ranked| self.findings(&ranked, positions, SHUFFLES)),
        };
        let findings =
            findings.unwrap_or_else(|| vec![Finding { p: 1.0, p_alone: 1.0, corrects: None }; positions.len()]);
        let features = self.task.features;
        let partners = Partners::new(&all.candidates, &all.design);
        let relations = Relations::new(features, &all.candidates.peaks);
        let assessments = positions.iter().zip(findings).map(|(&position, finding)| {
            let place = all.candidates.place_of(position);
            let own = all.candidates.positions[place];
            let partners = partners.of(place);
            let form_of = |partner: &Partner, derived: usize, parent: usize| {
                relations.form_of(derived, parent).filter(|_| partner.goes_together_within_classes)
            };
            let related = partners.iter().find_map(|partner| {
                let parent = short_name(&features.columns.label_at(partner.position));
                Some(format!("may be the {} of {parent}", form_of(partner, own, partner.position)?))
            });
            let companions = partners.iter().map(|partner| Companion {
                mz: features.columns.mz_at(partner.position),
                name: features.columns.label_at(partner.position),
                position: partner.position,
                correlation: partner.correlation,
                form: form_of(partner, partner.position, own).map(String::from),
            });
            let corrects = finding.corrects.map(|other| features.columns.label_at(positions[other]));
            Assessment { p: finding.p, p_alone: finding.p_alone, corrects, companions: companions.collect(), related }
        });
        assessments.collect()
    }

    /// Those of `rows` whose pair or batch holds another class too. The others would only add noise to a test.
    pub fn comparable(&self, rows: &[usize]) -> Vec<usize> {
        let classes = &self.task.classes.of;
        let mut strata = groups_by(rows.iter().map(|&row| (self.strata[row], row)));
        strata.retain(|members| members.iter().any(|&row| classes[row] != classes[members[0]]));
        Vec::from_iter(set_of(strata.concat()))
    }

    /// `None` of no rows.
    fn ranked(&self, rows: &[usize]) -> Option<Ranked> {
        rows.first()?;
        let strata: Vec<usize> = rows.iter().map(|&row| self.strata[row]).collect();
        let design = Design::new(self.task.classes.of_rows(rows), self.task.classes.count, &strata);
        Some(Ranked { candidates: Candidates::new(self.task, rows, &design), design })
    }

    fn findings(&self, Ranked { candidates, design }: &Ranked, positions: &[usize], shuffles: usize) -> Vec<Finding> {
        let noise = Noise::draw(candidates, design, shuffles, Random::new(self.seed.into(), "confirmation", 0));
        let places: Vec<usize> = positions.iter().map(|&position| candidates.place_of(position)).collect();
        test(candidates, design, &places, &noise)
    }
}

struct Ranked {
    design: Design,
    candidates: Candidates,
}
