//! Moves each spectrum's peaks onto those of a reference.

mod dynamic;
mod matching;
mod pair;
mod segments;

use super::reference::Reference;
use super::settings::PreparationSettings;
use super::technique::Technique;
use crate::features::Grid;
use crate::math::{peaks, stats, vector};
use crate::spectrum::{PeakWidths, Ppm};
use pair::{Knots, Pair, warp};
use serde::{Deserialize, Serialize};

/// More than one spectrum offers, so that the peaks of every class find partners.
const REFERENCE_PEAKS: usize = 150;
/// A blank or a foreign spectrum correlates no better than this with the target.
const LEAST_RESEMBLANCE: f64 = 0.2;
/// Enough to show how the shift runs along the axis.
const PEAKS_SHOWN: usize = 20;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Alignment {
    /// How far above the reference the spectrum lay. `None` if it could not be aligned and was left as it is.
    pub shift_ppm: Option<f64>,
    /// Each matched peak's reference m/z and shift in ppm.
    pub matches: Vec<(f64, f64)>,
}

pub fn fit(technique: Technique, settings: &PreparationSettings, grid: &Grid, sample: &[&[f32]]) -> Reference {
    match technique {
        Technique::None => Reference::None,
        Technique::Calibrate => {
            let order = stats::ascending(&settings.reference_masses);
            Reference::Masses(order.into_iter().map(|i| settings.reference_masses[i]).collect())
        }
        Technique::Warp => Reference::Masses(matching::peak_masses(
            grid,
            &consensus(settings.max_shift, grid, sample),
            REFERENCE_PEAKS,
        )),
        _ => Reference::Profile(consensus(settings.max_shift, grid, sample)),
    }
}

/// The mean of spectra aligned to the most typical one, moved to their median calibration.
fn consensus(Ppm(max_shift_ppm): Ppm, grid: &Grid, sample: &[&[f32]]) -> Vec<f32> {
    let blurred = vector::mean_of_rows(grid.axis.len(), sample);
    let typical = stats::argmax(&sample.iter().map(|row| stats::correlation(row, &blurred)).collect::<Vec<_>>());
    let anchors = matching::peak_masses(grid, sample[typical], matching::PEAKS);
    let fit = |row: &&[f32]| matching::Drift::find(grid, row, &anchors, max_shift_ppm, matching::Need::Many);
    let drifts: Vec<_> = sample.iter().map(fit).collect();
    let centre = stats::median(drifts.iter().flatten().map(matching::Drift::typical));
    let align = |(row, drift): (&&[f32], &Option<matching::Drift>)| {
        drift.as_ref().map_or_else(|| row.to_vec(), |drift| warp(row, &drift.knots(grid, centre)))
    };
    vector::mean_of_rows(grid.axis.len(), sample.iter().zip(&drifts).map(align))
}

pub fn apply(
    technique: Technique,
    reference: &Reference,
    Ppm(max_shift_ppm): Ppm,
    grid: &Grid,
    row: &mut Vec<f32>,
) -> Alignment {
    let found = match reference {
        Reference::Masses(masses) => {
            let need = if technique == Technique::Calibrate { matching::Need::Half } else { matching::Need::Some };
            matching::Drift::find(grid, row, masses, max_shift_ppm, need).map(|drift| {
                let matches = drift.matches.iter().map(|&(mz, shift)| (mz, 1e6 * shift)).collect();
                (drift.knots(grid, 0.0), Alignment { shift_ppm: Some(1e6 * drift.typical()), matches })
            })
        }
        Reference::Profile(target) => {
            let pair = Pair { grid, row, target, max_shift: 1e-6 * max_shift_ppm };
            let knots = match technique {
                Technique::Pafft => segments::fixed(&pair),
                Technique::Rafft => segments::recursive(&pair),
                _ => dynamic::knots(&pair),
            };
            judge(&pair, knots)
        }
        _ => None,
    };
    let Some((knots, alignment)) = found else { return Alignment::default() };
    *row = warp(row, &knots);
    alignment
}

/// The techniques that compare profiles always find some shift, so it counts only if the spectrum then resembles the target.
fn judge(pair: &Pair, mut knots: Knots) -> Option<(Knots, Alignment)> {
    for (point, offset) in &mut knots {
        let reach = pair.reach(*point) as f64;
        *offset = offset.clamp(-reach, reach);
    }
    let resembles_target = stats::correlation(&warp(pair.row, &knots), pair.target) > LEAST_RESEMBLANCE;
    let matches = shifts_at_peaks(pair, &knots);
    let shift_ppm = Some(stats::median(matches.iter().map(|&(_, shift)| shift)));
    resembles_target.then_some((knots, Alignment { shift_ppm, matches }))
}

/// The m/z of each of the target's strongest peaks, with the shift there in ppm.
fn shifts_at_peaks(pair: &Pair, knots: &Knots) -> Vec<(f64, f64)> {
    let axis = &pair.grid.axis;
    let (points, offsets): (Vec<f64>, Vec<f64>) = knots.iter().map(|&(point, offset)| (point as f64, offset)).unzip();
    let apexes = peaks::strongest(pair.target, pair.grid.points(PeakWidths(1.0)), PEAKS_SHOWN, 0.0);
    let shifts = apexes.into_iter().map(|apex| {
        let source = apex as f64 + stats::interpolate(&points, &offsets, apex as f64);
        (axis.mz()[apex], 1e6 * (axis.interpolate(source) / axis.mz()[apex] - 1.0))
    });
    shifts.filter(|(_, shift)| shift.is_finite()).collect()
}
