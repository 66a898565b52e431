//! What a library says of one signature.

use super::index::Index;
use super::library::{Classes, Library, Reference};
use super::limit::leads_clearly;
use super::signature::Signature;
use crate::classify::{Answer, MatchOutcome, NamedMatch};
use crate::error::{Refusal, Result, StudyError};
use crate::math::stats;
use crate::validate::{Call, Decision, MOST_CLASSES_IN_DETAIL};

const MOST_MATCHES: usize = 5;
/// A few peaks find partners in some reference of a large library. So a match must score this many times what the
/// sample reaches at wrong masses, unless it is as high as the second.
const CHANCE_MARGIN: f64 = 1.25;
const BEYOND_CHANCE: f64 = 0.85;
/// The score of a class that has no reference to try.
const NO_LIKENESS: f64 = -1.0;

/// A library, ready to answer.
pub struct Matcher<'a> {
    pub references: Vec<&'a Reference>,
    pub classes: Classes,
    pub index: Index,
    pub decision: Decision,
    /// By class.
    limits: Vec<f64>,
    wrong_lead: f64,
}

pub struct Finding {
    /// Of the best match, or why there is none.
    pub call: std::result::Result<Call, Refusal>,
    /// The best first, whatever their scores.
    matches: Vec<NamedMatch>,
    /// How many of them it may be.
    candidates: usize,
    /// What brings it onto its match, as a share of the m/z.
    pub shift: Option<f64>,
}

/// A class's best.
#[derive(Clone, Copy)]
pub struct ClassScore {
    pub score: f64,
    reference: usize,
}

impl<'a> Matcher<'a> {
    pub fn of(library: &'a Library) -> Result<Self> {
        let references: Vec<&Reference> = library.in_use().collect();
        let calibration = library.calibration.as_ref().filter(|_| !references.is_empty());
        let calibration = calibration.ok_or(StudyError::EmptyLibrary)?;
        let classes = Classes::of(library.in_use());
        let sizes = stats::counts(&classes.of, classes.names.len());
        let limits =
            sizes.iter().map(|&size| if size > 1 { calibration.rule.limit } else { calibration.limit_of_lone });
        Ok(Self {
            index: Index::of(references.iter().map(|reference| &reference.signature)),
            decision: Decision::plain(calibration.inverse_temperature, library.positive_among(&classes.names)),
            limits: limits.collect(),
            wrong_lead: calibration.wrong_lead,
            references,
            classes,
        })
    }

    /// `scores` are with each reference, and only those count whose ids pass.
    pub fn by_class(&self, scores: &[f64], counts: &dyn Fn(usize) -> bool) -> Vec<Option<ClassScore>> {
        let mut by_class: Vec<Option<ClassScore>> = vec![None; self.classes.names.len()];
        for ((reference, &class), &score) in self.references.iter().zip(&self.classes.of).zip(scores) {
            if by_class[class].is_none_or(|best| score > best.score) && counts(reference.id) {
                by_class[class] = Some(ClassScore { score, reference: reference.id });
            }
        }
        by_class
    }

    pub fn call(&self, by_class: &[Option<ClassScore>]) -> Call {
        self.decision.call(&scores_of(by_class))
    }

    pub fn find(&self, signature: &std::result::Result<Signature, Refusal>) -> Finding {
        let signature = match signature {
            Ok(signature) => signature,
            Err(cause) => return Finding { call: Err(cause.clone()), matches: Vec::new(), candidates: 0, shift: None },
        };
        let (scores, shift) = self.index.scores_and_shift(signature);
        let by_class = self.by_class(&scores, &|_| true);
        let scores = scores_of(&by_class);
        let best = stats::argmax(&scores);
        let could_be_chance = (self.limits[best]..BEYOND_CHANCE).contains(&scores[best]);
        let by_chance = if could_be_chance { CHANCE_MARGIN * self.index.best_by_chance(signature) } else { 0.0 };
        let needed = self.limits[best].max(by_chance.min(BEYOND_CHANCE));
        let is_candidate =
            |&&score: &&f64| scores[best] >= needed && !leads_clearly(scores[best], score, self.wrong_lead);
        let candidates = scores.iter().filter(is_candidate).count();
        let matches =
            stats::descending(&scores).into_iter().take(candidates.max(MOST_MATCHES)).map(|class| NamedMatch {
                class: self.classes.names[class].clone(),
                score: scores[class],
                reference: by_class[class].map(|best| best.reference),
            });
        let call = match candidates {
            0 => Err(Refusal::NoMatch { nearest: self.classes.names[best].clone(), similarity: scores[best], needed }),
            _ => Ok(Call { is_undecided: candidates > 1, ..self.call(&by_class) }),
        };
        Finding { call, matches: matches.collect(), candidates, shift: shift.filter(|_| candidates > 0) }
    }

    pub fn known_class(&self, class: Option<&String>) -> Option<usize> {
        self.classes.names.binary_search(class?).ok()
    }

    pub fn answer(&self, finding: &Finding, known_class: Option<usize>) -> Answer {
        let names = &self.classes.names;
        let call = finding.call.as_ref().ok();
        let listed = call.filter(|_| names.len() <= MOST_CLASSES_IN_DETAIL);
        let relatives = finding.matches.iter().take(finding.candidates).filter(|_| finding.candidates > 1);
        Answer {
            outcome: Some(finding.outcome()),
            relatives: relatives.map(|found| found.class.clone()).collect(),
            class: call.map(|call| names[call.class].clone()),
            probability: call.map(|call| call.probability(call.class)),
            refused: finding.call.as_ref().err().map(ToString::to_string),
            known_class: known_class.map(|class| names[class].clone()),
            probabilities: listed
                .iter()
                .flat_map(|call| (0..names.len()).map(|class| call.probability(class)))
                .collect(),
            contributions: Vec::new(),
            matches: finding.matches.clone(),
        }
    }
}

fn scores_of(by_class: &[Option<ClassScore>]) -> Vec<f64> {
    by_class.iter().map(|best| best.map_or(NO_LIKENESS, |best| best.score)).collect()
}

impl Finding {
    fn outcome(&self) -> MatchOutcome {
        match self.candidates {
            0 if self.matches.is_empty() => MatchOutcome::NoUsableSpectrum,
            0 => MatchOutcome::NoMatch,
            1 => MatchOutcome::Identified,
            _ => MatchOutcome::CloseRelatives,
        }
    }
}
