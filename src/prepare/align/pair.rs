//! What the techniques of alignment share.

use crate::features::Grid;
use crate::math::vector;

/// Rising points of the result, each with the offset in points at which it reads the spectrum.
pub type Knots = Vec<(usize, f64)>;

/// A spectrum and the profile that it is to resemble.
pub struct Pair<'a> {
    pub grid: &'a Grid,
    pub row: &'a [f32],
    pub target: &'a [f32],
    /// As a share of the m/z.
    pub max_shift: f64,
}

impl Pair<'_> {
    /// The largest shift at a point, in points.
    pub fn reach(&self, point: usize) -> usize {
        let mz = self.grid.axis.mz()[point];
        self.grid.axis.between(mz * (1.0 - self.max_shift), mz * (1.0 + self.max_shift)).len() / 2 + 1
    }
}

/// `knots` start at the first point and end at the last.
pub fn warp(row: &[f32], knots: &[(usize, f64)]) -> Vec<f32> {
    let last = row.len() - 1;
    let mut warped = vec![0.0; row.len()];
    for pair in knots.windows(2).filter(|pair| pair[1].0 > pair[0].0) {
        let ((start, first_offset), (end, last_offset)) = (pair[0], pair[1]);
        let drift = (last_offset - first_offset) / (end - start) as f64;
        let mut point = start;
        while point <= end {
            let source = (point as f64 + first_offset + drift * (point - start) as f64).clamp(0.0, last as f64);
            let (whole, fraction) = (source as usize, source.fract());
            if whole == last || source == 0.0 {
                warped[point] = row[whole];
                point += 1;
                continue;
            }
            // The points that follow read the next pairs of neighbours, until the fraction leaves 0..1.
            let room = if drift < 0.0 { fraction } else { 1.0 - fraction } / drift.abs().max(1e-9);
            let run = (room as usize + 1).min(end + 1 - point).min(last - whole);
            vector::blend_neighbours(&mut warped[point..point + run], &row[whole..], fraction as f32, drift as f32);
            point += run;
        }
    }
    warped
}
