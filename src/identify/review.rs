//! Tries each reference against the others, and points out those that do not fit their class.

use super::library::Reference;
use super::matching::Pattern;
use crate::math::stats;
use serde::{Deserialize, Serialize};

/// A reference may be mislabelled if it is this many times as far from its class, in what its score lacks of 1, as
/// from another class and as is usual.
const FAR: f64 = 1.5;
/// With less than this share of the usual score, it has nothing to do with its class.
const UNLIKE: f64 = 0.35;
/// No two cultures are so alike.
const COPY: f64 = 0.999;

#[derive(Clone, Copy)]
pub struct Neighbour {
    /// A place among the references that were compared.
    pub place: usize,
    pub score: f64,
}

/// A reference's best matches.
#[derive(Clone, Copy, Default)]
pub struct Neighbours {
    pub in_its_class: Option<Neighbour>,
    pub in_another: Option<Neighbour>,
}

pub fn neighbours(references: &[&Reference]) -> Vec<Neighbours> {
    let patterns: Vec<Pattern> = references.iter().map(|reference| Pattern::of(&reference.list)).collect();
    let mut all = vec![Neighbours::default(); references.len()];
    for one in 0..references.len() {
        for other in 0..one {
            let score = patterns[one].likeness(&patterns[other]).score;
            let is_same_class = references[one].class == references[other].class;
            for (own, place) in [(one, other), (other, one)] {
                let best = if is_same_class { &mut all[own].in_its_class } else { &mut all[own].in_another };
                if best.is_none_or(|best| score > best.score) {
                    *best = Some(Neighbour { place, score });
                }
            }
        }
    }
    all
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Review {
    /// Their references are held back until they are renamed, removed or vouched for.
    pub questions: Vec<Question>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Question {
    pub id: usize,
    pub text: String,
}

impl Review {
    pub fn of(references: &[Reference]) -> Self {
        let references: Vec<&Reference> = references.iter().collect();
        let neighbours = neighbours(&references);
        let usual = stats::median(neighbours.iter().filter_map(|own| Some(own.in_its_class?.score)));
        let open = (0..references.len()).filter(|&place| !references[place].is_vouched_for);
        let questions = open.filter_map(|place| {
            Some(Question { id: references[place].id, text: doubt(place, &references, &neighbours, usual)? })
        });
        Self { questions: questions.collect() }
    }

    pub fn question_for(&self, id: usize) -> Option<&str> {
        self.questions.iter().find(|question| question.id == id).map(|question| question.text.as_str())
    }
}

/// `usual` is the median score of references within their classes.
fn doubt(place: usize, references: &[&Reference], neighbours: &[Neighbours], usual: f64) -> Option<String> {
    let Neighbours { in_its_class, in_another } = neighbours[place];
    if let Some(original) =
        in_its_class.into_iter().chain(in_another).find(|other| other.score >= COPY && other.place < place)
    {
        return Some(format!("It seems to be a copy of #{}.", references[original.place].id));
    }
    let own = in_its_class?.score;
    let is_far_from_its_class = 1.0 - own > FAR * (1.0 - usual) || own < UNLIKE * usual;
    match in_another.filter(|other| is_far_from_its_class && 1.0 - own > FAR * (1.0 - other.score)) {
        Some(other) => Some(format!(
            "It is nearer to {} ({:.2}) than to its own class ({own:.2}). Is it mislabelled?",
            references[other.place].class, other.score
        )),
        None if own < UNLIKE * usual => Some(format!(
            "It is unlike the rest of its class ({own:.2}, where {usual:.2} is usual). Is it a blank, or something else?"
        )),
        None => None,
    }
}
