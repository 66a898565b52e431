//! Names a sample after the most similar row of prepared values. It serves libraries that were saved as models, and
//! comparisons on folds. New libraries are `identify`'s.

mod levels;
mod rule;
#[cfg(test)]
mod tests;

use crate::math::{extremes, stats};
pub use levels::Levels;
pub use rule::{Identification, MatchRule};
use serde::{Deserialize, Serialize};

/// What is wider than twice this many of a profile's windows is background.
const BACKGROUND_REACH: usize = 5;
/// The score of a class that has no reference.
const NO_LIKENESS: f64 = -1.0;

/// What is done to a sample's values before they are compared.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Shaping {
    /// Any two profiles share a floor of noise, which would make them look alike.
    WithoutBackground,
    /// So that the few highest peaks of a table do not decide alone.
    CubeRoot,
    None,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ReferenceRows {
    shaping: Shaping,
    classes: usize,
    /// By reference.
    class_of: Vec<usize>,
    references: Vec<Levels>,
    pub rule: MatchRule,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Match {
    pub class: usize,
    /// The correlation with the class's most similar reference.
    pub similarity: f64,
}

impl ReferenceRows {
    /// It accepts any match until its limit is set.
    pub fn new(shaping: Shaping) -> Self {
        Self { shaping, classes: 0, class_of: Vec::new(), references: Vec::new(), rule: MatchRule::ACCEPTS_ALL }
    }

    pub fn add(&mut self, values: &[f64], class: usize) {
        self.references.push(Levels::of(&self.pattern(values)));
        self.class_of.push(class);
        self.classes = self.classes.max(class + 1);
    }

    pub fn len(&self) -> usize {
        self.references.len()
    }

    pub fn pattern(&self, values: &[f64]) -> Vec<f32> {
        let mut pattern: Vec<f32> = values.iter().map(|&value| value as f32).collect();
        match self.shaping {
            Shaping::WithoutBackground => {
                extremes::remove_background(&mut pattern, BACKGROUND_REACH);
            }
            Shaping::CubeRoot => pattern.iter_mut().for_each(|value| *value = libm::cbrtf(*value)),
            Shaping::None => {}
        }
        pattern
    }

    /// For each class, the correlation with its most similar reference.
    pub fn similarities(&self, values: &[f64]) -> Vec<f64> {
        self.by_class(&Levels::of(&self.pattern(values)), None)
    }

    /// The same for one of the references, as if it were not there.
    pub fn similarities_to_others(&self, reference: usize) -> Vec<f64> {
        self.by_class(&self.references[reference], Some(reference))
    }

    fn by_class(&self, sample: &Levels, passed_over: Option<usize>) -> Vec<f64> {
        let mut best = vec![NO_LIKENESS; self.classes];
        for (index, (reference, &class)) in self.references.iter().zip(&self.class_of).enumerate() {
            if passed_over != Some(index) {
                best[class] = best[class].max(sample.correlation(reference));
            }
        }
        best
    }

    /// The pattern of the class's reference that is most like these values, from 0 to 255.
    pub fn nearest_reference(&self, values: &[f64], class: usize) -> Option<Vec<f32>> {
        let sample = Levels::of(&self.pattern(values));
        let own = self.references.iter().zip(&self.class_of).filter(|&(_, &own)| own == class);
        let candidates: Vec<&Levels> = own.map(|(reference, _)| reference).collect();
        let similarities: Vec<f64> = candidates.iter().map(|reference| sample.correlation(reference)).collect();
        candidates.get(stats::argmax(&similarities)).map(|nearest| nearest.to_pattern())
    }

    /// False if a loaded library could not be applied safely.
    pub fn is_consistent(&self, width: usize, classes: usize) -> bool {
        self.classes == classes
            && self.class_of.len() == self.references.len()
            && self.class_of.iter().all(|&class| class < classes)
            && self.references.iter().all(|reference| reference.len() == width)
    }
}

/// The best first.
pub fn best_matches(similarities: &[f64], count: usize) -> Vec<Match> {
    let mut best: Vec<Match> = Vec::new();
    for (class, &similarity) in similarities.iter().enumerate() {
        let place = best.partition_point(|known| known.similarity >= similarity);
        if place < count {
            best.insert(place, Match { class, similarity });
            best.truncate(count);
        }
    }
    best
}
