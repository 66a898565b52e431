//! The score of two peak lists: the cosine of their weights, with partners found in ppm after a search for the shift.

use super::peak_list::{PeakList, SAME_PEAK};
use crate::math::stats;
use serde::{Deserialize, Serialize};

/// As shares of the m/z: two instruments are calibrated alike to within the first, and shifts are tried at the second.
const LARGEST_SHIFT: f32 = 1e-3;
const SHIFT_STEP: f32 = 2.5e-4;
const SHIFTS: usize = 1 + (2.0 * LARGEST_SHIFT / SHIFT_STEP + 0.5) as usize;
/// However little the ranges overlap, this share of each list counts, or a few peaks could match any stretch.
const LEAST_COUNTED: f32 = 0.5;

/// Peaks that are further apart are partners at no shift.
pub const REACH: f32 = SAME_PEAK as f32 + LARGEST_SHIFT;

/// For each shift, the sum over the pairs of peaks of two lists.
#[derive(Clone, Copy, Default)]
pub struct Products([f32; SHIFTS]);

impl Products {
    /// The highest, and its shift. Between two steps, they come from the parabola through the three best.
    fn best(&self) -> (f32, f32) {
        let step = stats::argmax(&self.0);
        let Some(&[below, top, above]) = self.0.get(step.wrapping_sub(1)..step + 2) else {
            return (self.0[step], shift_at(step));
        };
        let offset = 0.5 * (above - below) / (2.0 * top - below - above).max(f32::MIN_POSITIVE);
        (top + 0.25 * (above - below) * offset, shift_at(step) + offset * SHIFT_STEP)
    }

    /// A pair counts less the further apart it lies, and not at all beyond `SAME_PEAK`.
    pub fn add_pair(&mut self, distance: f32, product_of_weights: f32) {
        for (step, sum) in self.0.iter_mut().enumerate() {
            let apart = (distance - shift_at(step)) * (1.0 / SAME_PEAK as f32);
            let nearness = 1.0 - apart * apart;
            let nearness = if nearness > 0.0 { nearness } else { 0.0 };
            *sum += product_of_weights * nearness * nearness;
        }
    }
}

/// A list, ready to be matched.
#[derive(Serialize, Deserialize)]
pub struct Pattern {
    /// Logarithms of m/z, so that a distance is a share of it.
    places: Vec<f32>,
    weights: Vec<f32>,
    /// The sum of the squared weights before each peak, and after the last.
    squares: Vec<f32>,
    range: [f32; 2],
}

#[derive(Clone, Copy)]
pub struct Likeness {
    /// From 0 to 1.
    pub score: f64,
    /// What brings the first list onto the second, as a share of the m/z.
    pub shift: f64,
}

impl Likeness {
    /// The search ended there, and a greater shift may match better.
    pub fn is_at_largest_shift(&self) -> bool {
        self.shift.abs() > f64::from(LARGEST_SHIFT - 0.5 * SHIFT_STEP)
    }
}

impl Pattern {
    pub fn of(list: &PeakList) -> Self {
        let weights: Vec<f32> = list.weights().into_iter().map(|weight| weight as f32).collect();
        let mut squares = vec![0.0];
        for (peak, weight) in weights.iter().enumerate() {
            squares.push(squares[peak] + weight * weight);
        }
        let place = |mz: f64| libm::log(mz) as f32;
        Self {
            places: list.peaks.iter().map(|peak| place(peak.mz)).collect(),
            weights,
            squares,
            range: list.range.map(place),
        }
    }

    /// The place and the weight of each.
    pub fn peaks(&self) -> impl Iterator<Item = (f32, f32)> {
        self.places.iter().copied().zip(self.weights.iter().copied())
    }

    pub fn likeness(&self, other: &Self) -> Likeness {
        let mut products = Products::default();
        for (place, weight) in self.peaks() {
            for (partner, partner_weight) in other.peaks().filter(|(partner, _)| (partner - place).abs() <= REACH) {
                products.add_pair(partner - place, weight * partner_weight);
            }
        }
        self.likeness_from(&products, other)
    }

    /// Every peak in the range that both cover counts, with or without a partner.
    pub fn likeness_from(&self, products: &Products, other: &Self) -> Likeness {
        let (product, shift) = products.best();
        let lengths = (self.squares_within(other.range) * other.squares_within(self.range)).sqrt();
        Likeness { score: f64::from(product / lengths).min(1.0), shift: shift.into() }
    }

    fn squares_within(&self, [low, high]: [f32; 2]) -> f32 {
        // Ranges differ at their ends, so few peaks are passed.
        let below = self.places.iter().take_while(|&&place| place < low).count();
        let above = self.places.iter().rev().take_while(|&&place| place > high).count();
        let count = self.places.len();
        (self.squares[count - above] - self.squares[below]).max(LEAST_COUNTED * self.squares[count])
    }
}

fn shift_at(step: usize) -> f32 {
    step as f32 * SHIFT_STEP - LARGEST_SHIFT
}

/// Their consensus, once each is shifted to where they lie on average.
pub fn merged(replicates: &[PeakList]) -> PeakList {
    let first = Pattern::of(&replicates[0]);
    let shifts: Vec<f64> = replicates.iter().map(|list| Pattern::of(list).likeness(&first).shift).collect();
    let usual = stats::mean(&shifts);
    let aligned = replicates.iter().zip(&shifts).map(|(list, shift)| list.shifted(shift - usual));
    PeakList::consensus(&aligned.collect::<Vec<_>>())
}
