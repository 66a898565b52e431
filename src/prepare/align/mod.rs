//! Moves each spectrum's peaks onto those of a reference.

mod dynamic;
mod matching;
mod segments;

use super::{Grid, Plan, Step, Technique, recipe::Reference};
use crate::math::{stats, vector};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Alignment {
    /// How far above the reference the spectrum lay. `None` if it could not be aligned and was left as it is.
    pub shift_ppm: Option<f64>,
    /// Each matched peak's reference m/z and shift in ppm.
    pub matches: Vec<(f64, f64)>,
}

/// Rising points of the result, each with the offset in points at which it reads the spectrum.
type Knots = Vec<(usize, f64)>;

pub fn fit(technique: Technique, plan: &Plan, grid: &Grid, sample: &[&[f32]]) -> Reference {
    match technique {
        Technique::None => Reference::None,
        Technique::Calibrate => {
            let order = stats::ascending(&plan.reference_masses);
            Reference::Masses(order.into_iter().map(|i| plan.reference_masses[i]).collect())
        }
        Technique::Warp => Reference::Masses(matching::peak_masses(grid, &consensus(plan, grid, sample), 150)),
        _ => Reference::Profile(consensus(plan, grid, sample)),
    }
}

/// The mean of spectra aligned to the most typical one, moved to their median calibration.
fn consensus(plan: &Plan, grid: &Grid, sample: &[&[f32]]) -> Vec<f32> {
    let blurred = vector::mean_of_rows(grid.axis.len(), sample);
    let typical = stats::argmax(&sample.iter().map(|row| stats::correlation(row, &blurred)).collect::<Vec<_>>());
    let anchors = matching::peak_masses(grid, sample[typical], matching::PEAKS);
    let fit = |row: &&[f32]| matching::Drift::find(grid, row, &anchors, plan.max_shift_ppm, matching::Need::Many);
    let drifts: Vec<_> = sample.iter().map(fit).collect();
    let centre = stats::median(drifts.iter().flatten().map(matching::Drift::typical));
    let align = |(row, drift): (&&[f32], &Option<matching::Drift>)| {
        drift.as_ref().map_or_else(|| row.to_vec(), |drift| warp(row, &drift.knots(grid, centre)))
    };
    vector::mean_of_rows(grid.axis.len(), sample.iter().zip(&drifts).map(align))
}

pub fn apply(step: &Step, grid: &Grid, row: &mut Vec<f32>) -> Alignment {
    let found = match (&step.reference, step.technique) {
        (Reference::Masses(masses), technique) => {
            let need = if technique == Technique::Calibrate { matching::Need::Half } else { matching::Need::Some };
            matching::Drift::find(grid, row, masses, step.width, need).map(|drift| {
                let matches = drift.matches.iter().map(|&(mz, shift)| (mz, 1e6 * shift)).collect();
                (drift.knots(grid, 0.0), Alignment { shift_ppm: Some(1e6 * drift.typical()), matches })
            })
        }
        (Reference::Profile(target), technique) => {
            let pair = Pair { grid, row, target, max_shift: 1e-6 * step.width };
            let knots = match technique {
                Technique::Pafft => segments::fixed(&pair),
                Technique::Rafft => segments::recursive(&pair),
                _ => dynamic::knots(&pair),
            };
            pair.judge(knots)
        }
        _ => None,
    };
    let Some((knots, alignment)) = found else { return Alignment::default() };
    *row = warp(row, &knots);
    alignment
}

/// A spectrum and the profile that it is to resemble.
struct Pair<'a> {
    grid: &'a Grid,
    row: &'a [f32],
    target: &'a [f32],
    max_shift: f64,
}

impl Pair<'_> {
    /// The largest shift at a point, in points.
    fn reach(&self, point: usize) -> usize {
        let mz = self.grid.axis.mz()[point];
        self.grid.axis.between(mz * (1.0 - self.max_shift), mz * (1.0 + self.max_shift)).len() / 2 + 1
    }

    /// These techniques always find some shift, so it counts only if the spectrum then resembles the target.
    fn judge(&self, mut knots: Knots) -> Option<(Knots, Alignment)> {
        for (point, offset) in &mut knots {
            let reach = self.reach(*point) as f64;
            *offset = offset.clamp(-reach, reach);
        }
        let (axis, (points, offsets)): (_, (Vec<f64>, Vec<f64>)) =
            (&self.grid.axis, knots.iter().map(|&(point, offset)| (point as f64, offset)).unzip());
        let shift_at = |apex: usize| {
            let source = apex as f64 + stats::interpolate(&points, &offsets, apex as f64);
            (axis.mz()[apex], 1e6 * (axis.interpolate(source) / axis.mz()[apex] - 1.0))
        };
        let apexes = crate::math::peaks::strongest(self.target, self.grid.points(1.0), 20, 0.0);
        let matches: Vec<_> = apexes.into_iter().map(shift_at).filter(|found| found.1.is_finite()).collect();
        let shift_ppm = Some(stats::median(matches.iter().map(|found| found.1)));
        (stats::correlation(&warp(self.row, &knots), self.target) > 0.2)
            .then_some((knots, Alignment { shift_ppm, matches }))
    }
}

/// `knots` start at the first point and end at the last.
fn warp(row: &[f32], knots: &[(usize, f64)]) -> Vec<f32> {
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
