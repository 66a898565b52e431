//! The one seeded generator. Distributions are spelt out here so that a library update cannot change a fold.

use rand_core::Rng;
use rand_pcg::Pcg32;
use xxhash_rust::xxh3::xxh3_64_with_seed;

pub struct Random(Pcg32);

impl Random {
    /// An independent stream for each purpose and index, so that work can be split in any way.
    pub fn new(seed: u64, purpose: &str, index: u64) -> Self {
        let stream = xxh3_64_with_seed(purpose.as_bytes(), seed);
        Self(Pcg32::new(xxh3_64_with_seed(&index.to_le_bytes(), stream), stream))
    }

    /// In (0, 1).
    pub fn uniform(&mut self) -> f64 {
        ((self.0.next_u64() >> 12) as f64 + 0.5) / (1u64 << 52) as f64
    }

    pub fn between(&mut self, low: f64, high: f64) -> f64 {
        low + (high - low) * self.uniform()
    }

    pub fn below(&mut self, count: usize) -> usize {
        (self.uniform() * count as f64) as usize
    }

    /// Standard normal, by the Box–Muller transform.
    pub fn normal(&mut self) -> f64 {
        (-2.0 * libm::log(self.uniform())).sqrt() * libm::cos(std::f64::consts::TAU * self.uniform())
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
    }

    /// The items, shuffled among the places that have the same number in `groups`.
    pub fn shuffled_within(&mut self, items: &[usize], groups: &[usize]) -> Vec<usize> {
        let mut members = vec![Vec::new(); groups.iter().max().map_or(0, |last| last + 1)];
        for (place, &group) in groups.iter().enumerate() {
            members[group].push(place);
        }
        let mut shuffled = items.to_vec();
        for places in members {
            let mut donors = places.clone();
            self.shuffle(&mut donors);
            for (place, donor) in places.into_iter().zip(donors) {
                shuffled[place] = items[donor];
            }
        }
        shuffled
    }
}
