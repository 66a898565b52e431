//! Small dense linear algebra, on nalgebra.

use super::stats;
use super::vector::{add_scaled, dot};
use nalgebra::{DMatrix, DVector};

/// A vector of which no more is left lies in the span of those before.
const ROUNDING: f64 = 1e-9;

/// All inner products between `rows`.
pub fn gram<T: Copy + Into<f64>>(rows: &[&[T]]) -> Vec<Vec<f64>> {
    let mut products = vec![vec![0.0; rows.len()]; rows.len()];
    for i in 0..rows.len() {
        for j in 0..=i {
            products[i][j] = dot(rows[i], rows[j]);
            products[j][i] = products[i][j];
        }
    }
    products
}

fn square(rows: &[Vec<f64>]) -> DMatrix<f64> {
    DMatrix::from_fn(rows.len(), rows.len(), |i, j| rows[i][j])
}

/// Solves a positive definite system, or gives `None` if it is not one.
pub fn solve(system: &[Vec<f64>], right: &[f64]) -> Option<Vec<f64>> {
    Some(square(system).cholesky()?.solve(&DVector::from_column_slice(right)).as_slice().to_vec())
}

/// The rows of the lower triangular L with L·Lᵀ = `system`, each up to the diagonal.
pub fn cholesky(system: &[Vec<f64>]) -> Option<Vec<Vec<f64>>> {
    let factor = square(system).cholesky()?.unpack_dirty();
    Some(factor.row_iter().enumerate().map(|(index, row)| row.iter().take(index + 1).copied().collect()).collect())
}

/// Solves L · x = `right` for such an L.
pub fn forward_substitute(factor: &[Vec<f64>], right: &[f64]) -> Vec<f64> {
    let mut solved: Vec<f64> = Vec::with_capacity(right.len());
    for (row, value) in factor.iter().zip(right) {
        solved.push((value - dot(row, &solved)) / row[solved.len()]);
    }
    solved
}

/// Solves Lᵀ · x = `right`.
pub fn back_substitute(factor: &[Vec<f64>], mut right: Vec<f64>) -> Vec<f64> {
    for (index, row) in factor.iter().enumerate().rev() {
        right[index] /= row[index];
        let solved = right[index];
        add_scaled(&mut right[..index], -solved, row);
    }
    right
}

/// Vectors of unit length and at right angles that span what `vectors` do, by Gram and Schmidt.
pub fn orthonormal(vectors: &[Vec<f64>]) -> Vec<Vec<f64>> {
    let mut basis: Vec<Vec<f64>> = Vec::new();
    for vector in vectors {
        let mut rest = vector.clone();
        for earlier in &basis {
            add_scaled(&mut rest, -dot(vector, earlier), earlier);
        }
        let length = dot(&rest, &rest).sqrt();
        if length > ROUNDING {
            basis.push(rest.iter().map(|value| value / length).collect());
        }
    }
    basis
}

/// Eigenvalues of a symmetric matrix, largest first, each with its vector.
pub fn eigen(system: &[Vec<f64>]) -> Vec<(f64, Vec<f64>)> {
    let usable = !system.is_empty() && system.iter().flatten().all(|value| value.is_finite());
    let Some(found) = usable.then(|| square(system).try_symmetric_eigen(1e-13, 100 * system.len())).flatten() else {
        return Vec::new();
    };
    let pair = |i: usize| (found.eigenvalues[i], found.eigenvectors.column(i).iter().copied().collect());
    stats::descending(found.eigenvalues.as_slice()).into_iter().map(pair).collect()
}

/// Least squares coefficients, lowest power first. Keep x near ±1.
pub fn fit_polynomial(points: &[(f64, f64)], degree: usize) -> Option<Vec<f64>> {
    let powers: Vec<Vec<f64>> =
        (0..=degree).map(|power| points.iter().map(|point| (0..power).map(|_| point.0).product()).collect()).collect();
    let ys: Vec<f64> = points.iter().map(|point| point.1).collect();
    let right: Vec<f64> = powers.iter().map(|column| dot(column, &ys)).collect();
    solve(&gram(&powers.iter().map(Vec::as_slice).collect::<Vec<_>>()), &right)
}

pub fn polynomial(coefficients: &[f64], x: f64) -> f64 {
    coefficients.iter().rev().fold(0.0, |value, coefficient| value * x + coefficient)
}
