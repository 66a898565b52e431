//! The heights of peaks. Every fold finds nearly the same peaks, so each one's heights are worked out once.

use crate::math::vector;
use crate::spectrum::Matrix;
use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

/// A narrower window is as quick to sum as to look up, and its heights would take nearly as much room as the matrix.
const NARROWEST_KEPT: usize = 8;

/// Columns, with both ends.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Window {
    pub from: usize,
    pub to: usize,
}

impl Window {
    pub fn mean(self, row: &[f32]) -> f64 {
        let values = &row[self.from..=self.to];
        vector::sum(values) / values.len() as f64
    }
}

/// For each window that was asked for, the means of all rows.
#[derive(Default)]
pub struct WindowMeans(Mutex<BTreeMap<Window, Arc<[f32]>>>);

impl WindowMeans {
    /// `values` must always be the same.
    pub fn of(&self, values: &Matrix, rows: &[usize], windows: &[Window]) -> Matrix {
        let mut means = Matrix::zeros(rows.len(), windows.len());
        let is_worth_keeping = windows.iter().any(|window| window.to - window.from + 1 >= NARROWEST_KEPT);
        let kept = is_worth_keeping.then(|| self.of_all_rows(values, windows));
        for (place, &row) in rows.iter().enumerate() {
            let targets = means.row_mut(place).iter_mut();
            match &kept {
                Some(kept) => targets.zip(kept).for_each(|(mean, of_all)| *mean = of_all[row]),
                None => targets.zip(windows).for_each(|(mean, window)| *mean = window.mean(values.row(row)) as f32),
            }
        }
        means
    }

    fn of_all_rows(&self, values: &Matrix, windows: &[Window]) -> Vec<Arc<[f32]>> {
        let mut known = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let new: Vec<Window> = windows.iter().copied().filter(|window| !known.contains_key(window)).collect();
        let mut by_window = vec![Vec::with_capacity(values.rows().len()); new.len()];
        for row in values.rows() {
            by_window.iter_mut().zip(&new).for_each(|(means, window)| means.push(window.mean(row) as f32));
        }
        known.extend(new.into_iter().zip(by_window.into_iter().map(Arc::from)));
        windows.iter().map(|window| known[window].clone()).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_close, noise};

    #[test]
    fn kept_means_are_those_of_the_rows_whatever_was_asked_before() {
        let values = Matrix::from_rows(60, (0..9).map(|row| noise(row, 60)));
        let means = WindowMeans::default();
        for (rows, starts, width) in
            [([0, 4, 8], [3, 20, 3], 10), ([7, 4, 1], [20, 41, 5], 10), ([2, 3, 5], [3, 9, 58], 2)]
        {
            let found = means.of(&values, &rows, &starts.map(|from| Window { from, to: from + width - 1 }));
            for (row, found) in rows.into_iter().zip(found.rows()) {
                for (from, &found) in starts.into_iter().zip(found) {
                    let sum: f32 = values.row(row)[from..from + width].iter().sum();
                    assert_close(found.into(), f64::from(sum) / width as f64, 1e-5);
                }
            }
        }
    }
}
