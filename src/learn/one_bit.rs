//! 1-bit compressed sensing (Plan and Vershynin 2013): maximise ⟨c, ω⟩ with ‖ω‖₁ ≤ √λ and ‖ω‖₂ ≤ 1.
//!
//! The optimum is the soft threshold of c at the least τ ≥ 0 that meets the ℓ1 bound, scaled to unit length.

use crate::math::stats::descending;

/// Equation 10 of Conrad et al., exactly.
pub fn solve(correlations: &[f64], lambda: f64) -> Vec<f64> {
    let sizes: Vec<f64> = correlations.iter().map(|c| c.abs()).collect();
    let sorted: Vec<f64> = descending(&sizes).into_iter().map(|i| sizes[i]).collect();
    let top = sorted.first().copied().unwrap_or(0.0);
    let tied = sorted.iter().take_while(|&&size| size == top).count() as f64;
    if top > 0.0 && lambda <= tied {
        // The ℓ2 bound is slack, and the whole ℓ1 budget goes to the largest entries.
        let share = lambda.sqrt() / tied;
        return correlations.iter().map(|c| if c.abs() == top { share.copysign(*c) } else { 0.0 }).collect();
    }
    at_threshold(correlations, threshold(&sorted, lambda))
}

/// With k entries above τ, of mean m and variance v, ‖ω‖₁² = k (m − τ)² / (v + (m − τ)²). This is solved for τ.
fn threshold(sorted: &[f64], lambda: f64) -> f64 {
    let (mut mean, mut squares) = (0.0, 0.0);
    for (i, &size) in sorted.iter().enumerate() {
        let (count, from_old_mean) = ((i + 1) as f64, size - mean);
        mean += from_old_mean / count;
        squares += from_old_mean * (size - mean);
        if count > lambda {
            let tau = mean - (lambda * squares / count / (count - lambda)).sqrt();
            if tau >= sorted.get(i + 1).copied().unwrap_or(0.0) {
                return tau;
            }
        }
    }
    0.0
}

pub fn at_threshold(correlations: &[f64], tau: f64) -> Vec<f64> {
    let mut weights: Vec<f64> = correlations.iter().map(|c| (c.abs() - tau).max(0.0).copysign(*c)).collect();
    let length = crate::math::vector::dot(&weights, &weights).sqrt();
    if length > 0.0 {
        weights.iter_mut().for_each(|weight| *weight /= length);
    }
    weights
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::{stats::bisect, vector::dot};
    use crate::testing::{assert_close, seeded};
    use proptest::prelude::*;

    /// By duality the optimum is the least of τ√λ + ‖soft(c, τ)‖₂ over τ ≥ 0, found here by ternary search.
    fn dual_optimum(c: &[f64], lambda: f64) -> f64 {
        let excess = |tau: f64| c.iter().map(|c| (c.abs() - tau).max(0.0).powi(2)).sum::<f64>().sqrt();
        let bound = |tau: f64| tau * lambda.sqrt() + excess(tau);
        let (mut low, mut high) = (0.0, 20.0);
        for _ in 0..200 {
            let third = (high - low) / 3.0;
            if bound(low + third) < bound(high - third) { high -= third } else { low += third }
        }
        bound(low)
    }

    /// Gradient ascent, projecting onto the two balls by Dykstra's alternation.
    fn slow_solution(c: &[f64], lambda: f64) -> Vec<f64> {
        let mut point = vec![0.0; c.len()];
        for _ in 0..100 {
            point.iter_mut().zip(c).for_each(|(w, c)| *w += 0.3 * c);
            let mut memory = [vec![0.0; c.len()], vec![0.0; c.len()]];
            for round in 0..400 {
                let moved: Vec<f64> = point.iter().zip(&memory[round % 2]).map(|(a, b)| a + b).collect();
                let shrunk = |tau: f64| moved.iter().map(move |w| (w.abs() - tau).max(0.0).copysign(*w));
                point = if round % 2 == 0 {
                    shrunk(bisect(0.0, 50.0, |tau| lambda.sqrt() - shrunk(tau).map(f64::abs).sum::<f64>())).collect()
                } else {
                    moved.iter().map(|w| w / dot(&moved, &moved).sqrt().max(1.0)).collect()
                };
                memory[round % 2] = moved.iter().zip(&point).map(|(a, b)| a - b).collect();
            }
        }
        point
    }

    proptest! {
        #![proptest_config(seeded(300))]
        #[test]
        fn is_feasible_and_closes_the_duality_gap(
            steps in prop::collection::vec(-12i32..=12, 1..40),
            lambda in 0.1f64..30.0,
        ) {
            // Coarse steps make ties and zeros common.
            let c: Vec<f64> = steps.iter().map(|&step| f64::from(step) * 0.7).collect();
            let weights = solve(&c, lambda);
            prop_assert!(weights.iter().map(|w| w.abs()).sum::<f64>() <= lambda.sqrt() + 1e-9);
            prop_assert!(dot(&weights, &weights) <= 1.0 + 1e-9);
            assert_close(dot(&c, &weights), dual_optimum(&c, lambda), 1e-7);
        }
    }

    #[test]
    fn agrees_with_projected_gradient_ascent() {
        let c: Vec<f64> = crate::testing::noise(4, 15).into_iter().map(f64::from).collect();
        for lambda in [0.5, 2.0, 5.0, 40.0] {
            crate::testing::assert_all_close(&solve(&c, lambda), &slow_solution(&c, lambda), 1e-3);
        }
    }
}
