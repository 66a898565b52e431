//! Soft-margin support vector machines, by sequential minimal optimisation with the second-order choice of pairs
//! (Fan, Chen and Lin 2005).

use super::{Plane, combine, sign};
use crate::math::vector::{add_scaled, dot};

const TOLERANCE: f64 = 1e-3;
/// Kernel values kept at most: 128 MB.
const CACHE: usize = 16 << 20;

/// A score is Σ coefficientᵢ · K(xᵢ, x) + intercept.
pub struct Dual {
    pub coefficients: Vec<f64>,
    pub intercept: f64,
}

/// `costs` bounds each sample's multiplier.
pub fn solve(kernel: &dyn Fn(usize, usize) -> f64, targets: &[bool], costs: &[f64]) -> Dual {
    let count = targets.len();
    let diagonal: Vec<f64> = (0..count).map(|i| kernel(i, i)).collect();
    let upper: Vec<f64> = (0..count).map(|i| if targets[i] { costs[i] } else { 0.0 }).collect();
    let lower: Vec<f64> = (0..count).map(|i| upper[i] - costs[i]).collect();
    let mut rows = Rows { kernel, cached: vec![Vec::new(); count], held: 0 };
    let mut coefficients = vec![0.0; count];
    // Target minus score, without the intercept.
    let mut residuals: Vec<f64> = targets.iter().map(|&target| sign(target)).collect();
    let (mut highest, mut lowest) = (0.0, 0.0);
    for _ in 0..2000 + 100 * count {
        let mut i = 0;
        (highest, lowest) = (f64::NEG_INFINITY, f64::INFINITY);
        for (k, &residual) in residuals.iter().enumerate() {
            if residual > highest && coefficients[k] < upper[k] {
                (i, highest) = (k, residual);
            }
            if residual < lowest && coefficients[k] > lower[k] {
                lowest = residual;
            }
        }
        if highest - lowest < TOLERANCE {
            break;
        }
        let row = rows.get(i);
        let (mut j, mut best, mut step) = (i, 0.0, 0.0);
        for k in 0..count {
            let (gap, curvature) = (highest - residuals[k], (diagonal[i] + diagonal[k] - 2.0 * row[k]).max(1e-12));
            if gap > 0.0 && gap * gap > best * curvature && coefficients[k] > lower[k] {
                step = gap / curvature;
                (j, best) = (k, gap * step);
            }
        }
        let (room_i, room_j) = (upper[i] - coefficients[i], coefficients[j] - lower[j]);
        step = step.min(room_i).min(room_j);
        coefficients[i] = if step == room_i { upper[i] } else { coefficients[i] + step };
        coefficients[j] = if step == room_j { lower[j] } else { coefficients[j] - step };
        add_scaled(&mut residuals, -step, row);
        add_scaled(&mut residuals, step, rows.get(j));
    }
    let middle = 0.5 * (highest + lowest);
    Dual { coefficients, intercept: if middle.is_finite() { middle } else { 0.0 } }
}

struct Rows<'a> {
    kernel: &'a dyn Fn(usize, usize) -> f64,
    cached: Vec<Vec<f64>>,
    held: usize,
}

impl Rows<'_> {
    fn get(&mut self, i: usize) -> &[f64] {
        if self.cached[i].is_empty() {
            if self.held > CACHE {
                self.cached.fill(Vec::new());
                self.held = 0;
            }
            self.cached[i] = (0..self.cached.len()).map(|j| (self.kernel)(i, j)).collect();
            self.held += self.cached.len();
        }
        &self.cached[i]
    }
}

pub fn linear(rows: &[Vec<f64>], targets: &[bool], costs: &[f64]) -> Plane {
    let dual = solve(&|i, j| dot(&rows[i], &rows[j]), targets, costs);
    Plane { weights: combine(&dual.coefficients, rows), intercept: dual.intercept }
}

pub fn squared_distance(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| (a - b) * (a - b)).sum()
}

/// The Gaussian kernel of the given width.
pub fn radial(squared_distance: f64, width: f64) -> f64 {
    libm::exp(-0.5 * squared_distance / (width * width))
}
