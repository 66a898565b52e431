//! Ridge logistic regression, by Newton's method with conjugate gradients. The intercept has no penalty.

use super::{Plane, balanced_weights, combine, sign};
use crate::math::linear;
use crate::math::vector::{add_scaled, add_scaled_single, dot, dot_single};

const MOST_STEPS: usize = 60;
/// Rows with a smaller share of the greatest curvature hardly bend the loss, and are left out of its Hessian.
const LEAST_CURVATURE: f64 = 1e-3;
/// Factorising the rows takes their cube in time, and more planes share that cost.
const MOST_ROWS_IN_SPAN: usize = 300;
const MORE_ROWS_FOR_EACH_PLANE: usize = 20;
/// As a share of the objective. A Newton step that gains less changes no call.
const LEAST_GAIN: f64 = 1e-5;
/// Below this share of a full step, rounding hides any gain.
const SHORTEST_STEP: f64 = 1e-6;

/// One plane for each list of targets, minimising the class-balanced log loss + ½ · penalty · ‖w‖².
pub fn fit(rows: &[Vec<f64>], targets: &[Vec<bool>], penalty: f64) -> Vec<Plane> {
    let is_wide =
        rows[0].len() > rows.len() && rows.len() <= MOST_ROWS_IN_SPAN + MORE_ROWS_FOR_EACH_PLANE * targets.len();
    let reduced = is_wide.then(|| fit_in_span(rows, targets, penalty)).flatten();
    reduced.unwrap_or_else(|| {
        let design = Design::new(rows);
        targets.iter().map(|targets| Problem::new(&design, targets, penalty).solve()).collect()
    })
}

/// The weights lie in the span of the rows, so any rows with the same inner products pose the same problem. Those of
/// the Cholesky factor are the shortest.
fn fit_in_span(rows: &[Vec<f64>], targets: &[Vec<bool>], penalty: f64) -> Option<Vec<Plane>> {
    let mut gram = linear::gram(&rows.iter().map(Vec::as_slice).collect::<Vec<_>>());
    let jitter = 1e-9 * rows[0].len() as f64;
    for (index, row) in gram.iter_mut().enumerate() {
        row[index] += jitter;
    }
    let factor = linear::cholesky(&gram)?;
    let design = Design::new(&factor);
    let planes = targets.iter().map(|targets| {
        let plane = Problem::new(&design, targets, penalty).solve();
        Plane { weights: combine(&linear::back_substitute(&factor, plane.weights), rows), ..plane }
    });
    Some(planes.collect())
}

/// A row may stop short, and is zero from there on.
struct Design<'a> {
    rows: &'a [Vec<f64>],
    /// For the Hessian, which need only be rough.
    in_single_precision: Vec<Vec<f32>>,
    width: usize,
}

impl<'a> Design<'a> {
    fn new(rows: &'a [Vec<f64>]) -> Self {
        let in_single_precision = rows.iter().map(|row| single(row)).collect();
        Self { rows, in_single_precision, width: rows.iter().map(Vec::len).max().unwrap_or(0) }
    }

    /// The intercept is the last parameter of a point.
    fn scores(&self, point: &[f64]) -> Vec<f64> {
        self.rows.iter().map(|row| dot(row, point) + point[self.width]).collect()
    }
}

struct Problem<'a> {
    design: &'a Design<'a>,
    targets: &'a [bool],
    weights: Vec<f64>,
    penalty: f64,
}

#[derive(Clone)]
struct Iterate {
    point: Vec<f64>,
    scores: Vec<f64>,
    objective: f64,
}

impl<'a> Problem<'a> {
    fn new(design: &'a Design, targets: &'a [bool], penalty: f64) -> Self {
        Self { design, targets, weights: balanced_weights(targets), penalty }
    }

    fn solve(&self) -> Plane {
        let width = self.design.width;
        let mut now = self.iterate(vec![0.0; width + 1], vec![0.0; self.targets.len()]);
        for _ in 0..MOST_STEPS {
            let chances: Vec<f64> = now.scores.iter().map(|score| 1.0 / (1.0 + libm::exp(-score))).collect();
            let gradient = self.gradient(&now.point, &chances);
            let curvatures = self.curvatures(&chances);
            let step = conjugate_gradients(&gradient, &|direction| self.times_hessian(&curvatures, direction));
            let gain = dot(&gradient, &step);
            let has_converged = gain < LEAST_GAIN * now.objective;
            now = self.line_search(&now, &step, gain);
            if has_converged {
                break;
            }
        }
        Plane { intercept: now.point[width], weights: now.point[..width].to_vec() }
    }

    fn iterate(&self, point: Vec<f64>, scores: Vec<f64>) -> Iterate {
        let rows = scores.iter().zip(self.targets).zip(&self.weights);
        let loss: f64 = rows.map(|((score, &target), weight)| weight * softplus(-sign(target) * score)).sum();
        let objective = loss + 0.5 * self.penalty * dot(&point[..self.design.width], &point);
        Iterate { point, scores, objective }
    }

    fn gradient(&self, point: &[f64], chances: &[f64]) -> Vec<f64> {
        let width = self.design.width;
        let mut gradient = vec![0.0; width + 1];
        add_scaled(&mut gradient, self.penalty, &point[..width]);
        for (index, row) in self.design.rows.iter().enumerate() {
            let error = self.weights[index] * (chances[index] - f64::from(self.targets[index]));
            add_scaled(&mut gradient, error, row);
            gradient[width] += error;
        }
        gradient
    }

    fn curvatures(&self, chances: &[f64]) -> Vec<f32> {
        let by_row = chances.iter().zip(&self.weights).map(|(chance, weight)| weight * chance * (1.0 - chance));
        let least = LEAST_CURVATURE * by_row.clone().fold(0.0, f64::max);
        by_row.map(|curvature| if curvature < least { 0.0 } else { curvature.max(1e-12) as f32 }).collect()
    }

    fn times_hessian(&self, curvatures: &[f32], direction: &[f64]) -> Vec<f64> {
        let width = self.design.width;
        let rough = single(direction);
        let mut product = vec![0.0; width + 1];
        for (row, &curvature) in self.design.in_single_precision.iter().zip(curvatures) {
            if curvature > 0.0 {
                let factor = curvature * (dot_single(row, &rough) + rough[width]);
                add_scaled_single(&mut product, factor, row);
                product[width] += factor;
            }
        }
        let mut product: Vec<f64> = product.into_iter().map(f64::from).collect();
        add_scaled(&mut product, self.penalty, &direction[..width]);
        product
    }

    /// Halves the step until it gains a fair part of what it promised.
    fn line_search(&self, from: &Iterate, step: &[f64], gain: f64) -> Iterate {
        let change = self.design.scores(step);
        let mut length = 1.0;
        while length > SHORTEST_STEP {
            let Iterate { mut point, mut scores, .. } = from.clone();
            add_scaled(&mut point, -length, step);
            add_scaled(&mut scores, -length, &change);
            let next = self.iterate(point, scores);
            if next.objective <= from.objective - 0.01 * length * gain {
                return next;
            }
            length *= 0.5;
        }
        from.clone()
    }
}

fn single(values: &[f64]) -> Vec<f32> {
    values.iter().map(|&value| value as f32).collect()
}

fn softplus(x: f64) -> f64 {
    x.max(0.0) + libm::log1p(libm::exp(-x.abs()))
}

/// Solves H · x = `right` roughly, which is all that a Newton step needs.
fn conjugate_gradients(right: &[f64], times_hessian: &dyn Fn(&[f64]) -> Vec<f64>) -> Vec<f64> {
    let mut solution = vec![0.0; right.len()];
    let mut residual = right.to_vec();
    let mut direction = right.to_vec();
    let mut size = dot(right, right);
    let enough = 4e-3 * size;
    for _ in 0..100 {
        let product = times_hessian(&direction);
        let length = size / dot(&direction, &product);
        if !length.is_finite() {
            break;
        }
        add_scaled(&mut solution, length, &direction);
        add_scaled(&mut residual, -length, &product);
        let previous = std::mem::replace(&mut size, dot(&residual, &residual));
        if size <= enough {
            break;
        }
        for (along, left) in direction.iter_mut().zip(&residual) {
            *along = left + size / previous * *along;
        }
    }
    solution
}
