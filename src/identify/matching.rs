//! The score of two peak lists: the cosine of their weights, with partners found in ppm after a search for the shift.

use super::peak_list::{PeakList, SAME_PEAK};

/// As shares of the m/z: two instruments are calibrated alike to within the first, and shifts are tried at the second.
const LARGEST_SHIFT: f32 = 1e-3;
const SHIFT_STEP: f32 = 2.5e-4;
const SHIFTS: usize = 1 + (2.0 * LARGEST_SHIFT / SHIFT_STEP + 0.5) as usize;
/// However little the ranges overlap, this share of each list counts, or a few peaks could match any stretch.
const LEAST_COUNTED: f32 = 0.5;

/// A list, ready to be matched.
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

impl Pattern {
    pub fn of(list: &PeakList) -> Self {
        let weights: Vec<f32> = list.peaks.iter().map(|peak| peak.weight() as f32).collect();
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

    /// Every peak in the range that both cover counts, with or without a partner.
    pub fn likeness(&self, other: &Self) -> Likeness {
        let products = self.products(other);
        let best = crate::math::stats::argmax(&products);
        let lengths = (self.squares_within(other.range) * other.squares_within(self.range)).sqrt();
        Likeness { score: f64::from(products[best] / lengths).min(1.0), shift: shift_at(best).into() }
    }

    /// For each shift, the sum over pairs of peaks. A pair counts less the further apart it lies, and not beyond `SAME_PEAK`.
    fn products(&self, other: &Self) -> [f32; SHIFTS] {
        let reach = SAME_PEAK as f32 + LARGEST_SHIFT;
        let mut products = [0.0; SHIFTS];
        let mut first = 0;
        for (place, weight) in self.places.iter().zip(&self.weights) {
            first += other.places[first..].iter().take_while(|&&partner| partner < place - reach).count();
            let partners = other.places[first..].iter().zip(&other.weights[first..]);
            for (partner, partner_weight) in partners.take_while(|(partner, _)| **partner <= place + reach) {
                for (step, product) in products.iter_mut().enumerate() {
                    let distance = (partner - place - shift_at(step)) / SAME_PEAK as f32;
                    *product += weight * partner_weight * (1.0 - distance * distance).max(0.0).powi(2);
                }
            }
        }
        products
    }

    fn squares_within(&self, [low, high]: [f32; 2]) -> f32 {
        let before = |place: f32| self.squares[self.places.partition_point(|&own| own < place)];
        (before(high) - before(low)).max(LEAST_COUNTED * before(f32::INFINITY))
    }
}

fn shift_at(step: usize) -> f32 {
    step as f32 * SHIFT_STEP - LARGEST_SHIFT
}

/// Their consensus, once each is shifted to where they lie on average.
pub fn merged(replicates: &[PeakList]) -> PeakList {
    let first = Pattern::of(&replicates[0]);
    let shifts: Vec<f64> = replicates.iter().map(|list| Pattern::of(list).likeness(&first).shift).collect();
    let usual = crate::math::stats::mean(&shifts);
    let aligned = replicates.iter().zip(&shifts).map(|(list, shift)| list.shifted(shift - usual));
    PeakList::consensus(&aligned.collect::<Vec<_>>())
}
