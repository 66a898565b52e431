//! DS1 and DS2 of Conrad et al.: 200 even peaks of random height, of which five decide the class.

use super::{Design, Simulated, Simulation, add_peak, spectrum};
use crate::math::{random::Random, stats::FWHM_PER_SIGMA};
use crate::spectrum::{Axis, Labels, Trace};

pub const PEAKS: usize = 200;
const TRUE_PEAKS: usize = 5;
const CORRELATION: f64 = 0.8;
/// The m/z of the first point. The others follow at 1 Da.
const START: f64 = 1000.0;

pub fn simulate(simulation: &Simulation) -> Simulated {
    let (points, seed) = (simulation.points, simulation.seed.into());
    let axis = Axis::new((0..points).map(|i| START + i as f64).collect());
    let centre = |peak: usize| ((peak as f64 + 0.5) * points as f64 / PEAKS as f64).floor();
    let mut roles: Vec<usize> = (0..PEAKS).collect();
    Random::new(seed, "true peaks", 0).shuffle(&mut roles);
    // Three pairs of idle peaks, and one idle peak with a true one.
    let pairs = if simulation.design == Design::Ds2 { &[(5, 6), (7, 8), (9, 10), (0, 11)][..] } else { &[] };

    let sample = |index: usize| {
        let mut random = Random::new(seed, "sample", index as u64);
        let mut heights: Vec<f64> = (0..PEAKS).map(|_| random.normal()).collect();
        for &(leader, follower) in pairs {
            heights[follower] =
                CORRELATION * heights[leader] + (1.0 - CORRELATION * CORRELATION).sqrt() * heights[follower];
        }
        let mut values: Vec<f64> = (0..points).map(|_| simulation.noise * random.normal()).collect();
        roles
            .iter()
            .zip(heights)
            .for_each(|(&peak, height)| add_peak(&mut values, centre(peak), 10.0 / FWHM_PER_SIGMA, height));
        let decision: f64 = roles[..TRUE_PEAKS].iter().map(|&peak| values[centre(peak) as usize]).sum();
        let labels =
            Labels { class: Some(if decision > 0.0 { "positive" } else { "negative" }.into()), ..Labels::default() };
        let rounded: Vec<f32> = values.iter().map(|value| ((value * 1e4).round() / 1e4) as f32).collect();
        spectrum("spectra", format!("s{:05}", index + 1), labels, Trace::new(axis.clone(), rounded))
    };
    Simulated {
        spectra: (0..simulation.subjects).map(sample).collect(),
        unlabelled: Vec::new(),
        markers: (0..PEAKS)
            .filter(|peak| roles[..TRUE_PEAKS].contains(peak))
            .map(|peak| START + centre(peak))
            .collect(),
    }
}
