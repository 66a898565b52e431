//! Tries each reference against the others.

use super::index::Index;
use super::library::{Classes, Reference};
use crate::error::Result;
use crate::pool::{Pool, Work};
use serde::{Deserialize, Serialize};

const REFERENCES_IN_ONE_GO: usize = 50;

#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Neighbour {
    /// Among the references.
    pub place: usize,
    pub score: f64,
}

/// A reference's best matches.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub struct Neighbours {
    pub in_its_class: Option<Neighbour>,
    pub in_another: Option<Neighbour>,
}

impl Neighbours {
    pub fn both(&self) -> impl Iterator<Item = Neighbour> + use<> {
        self.in_its_class.into_iter().chain(self.in_another)
    }

    pub fn best_score(&self) -> Option<f64> {
        self.both().map(|neighbour| neighbour.score).reduce(f64::max)
    }
}

#[derive(Serialize, Deserialize)]
pub struct Comparing {
    index: Index,
    class_of: Vec<usize>,
    /// Only those can be neighbours.
    is_in_use: Vec<bool>,
}

impl Work for Comparing {
    const NAME: &str = "compare references";
    type Item = Vec<usize>;
    type Output = Vec<Neighbours>;

    fn run(&self, places: Vec<usize>) -> Vec<Neighbours> {
        places.into_iter().map(|place| self.neighbours_of(place)).collect()
    }
}

impl Comparing {
    pub fn of(references: &[Reference]) -> Self {
        Self {
            index: Index::of(references.iter().map(|reference| &reference.signature)),
            class_of: Classes::of(references.iter()).of,
            is_in_use: vec![true; references.len()],
        }
    }

    pub async fn all(&self, pool: &Pool) -> Result<Vec<Neighbours>> {
        self.at(pool, &Vec::from_iter(0..self.class_of.len())).await
    }

    /// What becomes of the neighbours in `all` once only some references are in use.
    pub async fn among(self, pool: &Pool, is_in_use: Vec<bool>, mut all: Vec<Neighbours>) -> Result<Vec<Neighbours>> {
        let has_lost_one = |&place: &usize| all[place].both().any(|neighbour| !is_in_use[neighbour.place]);
        let places: Vec<usize> = (0..all.len()).filter(has_lost_one).collect();
        let found = Self { is_in_use, ..self }.at(pool, &places).await?;
        for (place, neighbours) in places.into_iter().zip(found) {
            all[place] = neighbours;
        }
        Ok(all)
    }

    async fn at(&self, pool: &Pool, places: &[usize]) -> Result<Vec<Neighbours>> {
        if places.is_empty() {
            return Ok(Vec::new());
        }
        let items = places.chunks(REFERENCES_IN_ONE_GO).map(Vec::from).collect();
        Ok(pool.collect("Comparing the references", self, items).await?.concat())
    }

    fn neighbours_of(&self, own: usize) -> Neighbours {
        let mut found = Neighbours::default();
        for (place, score) in self.index.scores_of_member(own).into_iter().enumerate() {
            let is_same_class = self.class_of[place] == self.class_of[own];
            let best = if is_same_class { &mut found.in_its_class } else { &mut found.in_another };
            if place != own && self.is_in_use[place] && best.is_none_or(|best| score > best.score) {
                *best = Some(Neighbour { place, score });
            }
        }
        found
    }
}
