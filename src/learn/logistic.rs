//! Ridge logistic regression, by Newton's method with conjugate gradients. The intercept has no penalty.

use super::{Plane, balanced_weights, combine, sign};
use crate::math::linear;
use crate::math::vector::{add_scaled, dot};

/// One plane for each list of targets, minimising the class-balanced log loss + ½ · penalty · ‖w‖².
pub fn fit(rows: &[Vec<f64>], targets: &[Vec<bool>], penalty: f64) -> Vec<Plane> {
    let is_wide = rows.len() <= 300 && rows[0].len() > 3 * rows.len();
    let reduced = is_wide.then(|| fit_in_span(rows, targets, penalty)).flatten();
    reduced.unwrap_or_else(|| targets.iter().map(|targets| newton(rows, targets, penalty)).collect())
}

/// The weights lie in the span of the rows, so any rows with the same inner products pose the same problem.
fn fit_in_span(rows: &[Vec<f64>], targets: &[Vec<bool>], penalty: f64) -> Option<Vec<Plane>> {
    let mut gram = linear::gram(&rows.iter().map(Vec::as_slice).collect::<Vec<_>>());
    let jitter = 1e-9 * rows[0].len() as f64;
    gram.iter_mut().enumerate().for_each(|(i, row)| row[i] += jitter);
    let short = linear::cholesky(&gram)?;
    let lift = |targets: &Vec<bool>| {
        let plane = newton(&short, targets, penalty);
        let scores: Vec<f64> = short.iter().map(|row| dot(row, &plane.weights)).collect();
        Some(Plane { weights: combine(&linear::solve(&gram, &scores)?, rows), ..plane })
    };
    targets.iter().map(lift).collect()
}

fn newton(rows: &[Vec<f64>], targets: &[bool], penalty: f64) -> Plane {
    let (width, weights) = (rows[0].len(), balanced_weights(targets));
    // The intercept is the last parameter.
    let scores = |point: &[f64]| rows.iter().map(|row| dot(row, point) + point[width]).collect::<Vec<f64>>();
    let back = |per_row: &[f64], point: &[f64]| {
        let mut total = combine(per_row, rows);
        add_scaled(&mut total, penalty, &point[..width]);
        total.push(per_row.iter().sum());
        total
    };
    let objective = |point: &[f64], scores: &[f64]| {
        let loss = |i: usize| weights[i] * softplus(-sign(targets[i]) * scores[i]);
        (0..rows.len()).map(loss).sum::<f64>() + 0.5 * penalty * dot(&point[..width], point)
    };
    let mut point = vec![0.0; width + 1];
    let mut current = vec![0.0; rows.len()];
    for _ in 0..60 {
        let chances: Vec<f64> = current.iter().map(|score| 1.0 / (1.0 + libm::exp(-score))).collect();
        let per_row = |of: &dyn Fn(usize) -> f64| (0..rows.len()).map(|i| weights[i] * of(i)).collect::<Vec<f64>>();
        let gradient = back(&per_row(&|i| chances[i] - f64::from(targets[i])), &point);
        let curvature = per_row(&|i| (chances[i] * (1.0 - chances[i])).max(1e-12));
        let step = conjugate_gradients(&gradient, |direction| {
            back(&scores(direction).iter().zip(&curvature).map(|(a, b)| a * b).collect::<Vec<_>>(), direction)
        });
        let (before, gain, change) = (objective(&point, &current), dot(&gradient, &step), scores(&step));
        let mut length = 1.0;
        (point, current) = loop {
            let (mut next, mut next_scores) = (point.clone(), current.clone());
            add_scaled(&mut next, -length, &step);
            add_scaled(&mut next_scores, -length, &change);
            if length < 1e-6 || objective(&next, &next_scores) <= before - 0.01 * length * gain {
                break (next, next_scores);
            }
            length *= 0.5;
        };
        if gain < 1e-5 * before {
            break;
        }
    }
    Plane { intercept: point[width], weights: point[..width].to_vec() }
}

fn softplus(x: f64) -> f64 {
    x.max(0.0) + libm::log1p(libm::exp(-x.abs()))
}

/// Solves H · x = `right` roughly, which is all that a Newton step needs.
fn conjugate_gradients(right: &[f64], times_hessian: impl Fn(&[f64]) -> Vec<f64>) -> Vec<f64> {
    let (mut solution, mut residual, mut direction) = (vec![0.0; right.len()], right.to_vec(), right.to_vec());
    let mut size = dot(right, right);
    let enough = 4e-3 * size;
    for _ in 0..100 {
        if size <= enough {
            break;
        }
        let product = times_hessian(&direction);
        let length = size / dot(&direction, &product);
        add_scaled(&mut solution, length, &direction);
        add_scaled(&mut residual, -length, &product);
        let previous = std::mem::replace(&mut size, dot(&residual, &residual));
        direction.iter_mut().zip(&residual).for_each(|(along, left)| *along = left + size / previous * *along);
    }
    solution
}
