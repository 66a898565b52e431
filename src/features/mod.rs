//! Features: a matrix with one row for each subject, and for each column what it stands for.
//!
//! Methods, markers, tables and plots work on these, whatever kind of file they came from.

mod bins;
mod columns;
mod grid;
mod moments;
mod window_means;

use crate::spectrum::Matrix;
pub use bins::Bins;
pub use columns::{ColumnKind, Columns};
pub use grid::Grid;
pub use moments::Moments;
use serde::{Deserialize, Serialize};
pub use window_means::Window;
use window_means::WindowMeans;

/// Serialised without its values, which a worker gets apart.
#[derive(Serialize, Deserialize)]
pub struct Features {
    pub columns: Columns,
    #[serde(skip)]
    pub values: Matrix,
    #[serde(skip)]
    window_means: WindowMeans,
}

impl Features {
    pub fn new(columns: Columns, values: Matrix) -> Self {
        Self { columns, values, window_means: WindowMeans::default() }
    }

    /// Of each of `rows` in each window of columns.
    pub fn heights(&self, rows: &[usize], windows: &[Window]) -> Matrix {
        self.window_means.of(&self.values, rows, windows)
    }

    pub fn row(&self, subject: usize) -> &[f32] {
        self.values.row(subject)
    }
}
