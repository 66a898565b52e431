//! Features: a matrix with one row for each subject, and for each column what it stands for.
//!
//! Methods, markers, tables and plots work on these, whatever kind of file they came from.

mod bins;
mod columns;
mod grid;

use crate::spectrum::Matrix;
pub use bins::Bins;
pub use columns::{ColumnKind, Columns};
pub use grid::Grid;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
pub struct Features {
    pub columns: Columns,
    pub values: Matrix,
}

impl Features {
    pub fn row(&self, subject: usize) -> &[f32] {
        self.values.row(subject)
    }
}
