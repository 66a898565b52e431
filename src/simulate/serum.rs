//! Serum as a linear MALDI-TOF instrument sees it: a falling baseline, matrix noise, counting noise and mass drift.

use super::{Design, Simulated, Simulation, add_peak, spectrum};
use crate::math::{random::Random, stats::FWHM_PER_SIGMA};
use crate::spectrum::{Axis, Labels, Spectrum, Trace};

const RANGE: (f64, f64) = (700.0, 12_000.0);
const PEAKS: usize = 90;
/// m/z over the peak width.
const RESOLUTION: f64 = 450.0;
const LARGEST_DRIFT: f64 = 600e-6;
/// Of the logarithm of a peak's height, between subjects.
const VARIATION: f64 = 0.3;
const MARKERS: usize = 6;
const REPLICATES: usize = 2;
const UNLABELLED: usize = 6;

struct Peak {
    mz: f64,
    height: f64,
    /// Added to the logarithm of the height, for each class.
    by_class: Vec<f64>,
    in_second_batch: f64,
}

struct Serum<'a> {
    simulation: &'a Simulation,
    axis: Axis,
    peaks: Vec<Peak>,
}

pub fn simulate(simulation: &Simulation) -> Simulated {
    let classes: &[&str] = if simulation.design == Design::SerumClasses {
        &["control", "disease A", "disease B"]
    } else {
        &["control", "disease"]
    };
    let is_confounded = simulation.design == Design::SerumConfounded;
    let serum = Serum::new(simulation, classes.len(), is_confounded);
    let mut spectra = Vec::new();
    for subject in 0..simulation.subjects {
        let (class, turn) = (subject % classes.len(), subject / classes.len());
        let batch = if is_confounded { class ^ usize::from(turn % 10 == 9) } else { turn % 2 };
        let name = format!("p{:0width$}", subject + 1, width = simulation.subjects.to_string().len());
        let labels = Labels {
            class: Some(classes[class].into()),
            subject: Some(name.clone()),
            batch: Some(format!("plate {}", batch + 1)),
            ..Labels::default()
        };
        let replicates = serum.measure(subject, class, batch).take(REPLICATES).zip(1..);
        spectra
            .extend(replicates.map(|(trace, run)| spectrum("spectra", format!("{name}_{run}"), labels.clone(), trace)));
    }
    let unknown = |index: usize| -> Option<(Spectrum, String)> {
        let class = index % classes.len();
        let trace = serum.measure(1_000_000 + index, class, 0).next()?;
        Some((spectrum("unlabelled", format!("new{}", index + 1), Labels::default(), trace), classes[class].into()))
    };
    let markers =
        serum.peaks.iter().filter(|peak| peak.by_class.iter().any(|&shift| shift != 0.0)).map(|peak| peak.mz).collect();
    Simulated { spectra, unlabelled: (0..UNLABELLED).filter_map(unknown).collect(), markers }
}

impl<'a> Serum<'a> {
    fn new(simulation: &'a Simulation, classes: usize, is_confounded: bool) -> Self {
        let mut random = Random::new(simulation.seed.into(), "serum", 0);
        let peak = |index: usize| {
            let place = (index as f64 + random.between(0.2, 0.8)) / PEAKS as f64;
            let mut by_class = vec![0.0; classes];
            if index % (PEAKS / MARKERS) == 7 && !is_confounded {
                let marker = index / (PEAKS / MARKERS);
                let size = simulation.effect * VARIATION * random.between(1.3, 1.9) * (classes as f64 / 2.0);
                by_class[1 + marker % (classes - 1)] = if marker % 3 == 2 { -size } else { size };
            }
            let in_second_batch = random.normal() * if is_confounded { 0.25 } else { 0.03 };
            Peak {
                mz: 1100.0 * libm::exp(2.3 * place),
                height: 900.0 * libm::exp(0.8 * random.normal() - place),
                by_class,
                in_second_batch,
            }
        };
        // Even steps in the time of flight, which goes with the square root of the mass.
        let root =
            |i: usize| RANGE.0.sqrt() + (RANGE.1.sqrt() - RANGE.0.sqrt()) * i as f64 / (simulation.points - 1) as f64;
        let axis = Axis::new((0..simulation.points).map(|i| (root(i) * root(i) * 1e4).round() / 1e4).collect());
        Self { simulation, axis, peaks: (0..PEAKS).map(peak).collect() }
    }

    /// Any number of replicates of one subject.
    fn measure(&self, subject: usize, class: usize, batch: usize) -> impl Iterator<Item = Trace> {
        let mut random = Random::new(self.simulation.seed.into(), "subject", subject as u64);
        let level = |peak: &Peak| {
            peak.height
                * libm::exp(VARIATION * random.normal() + peak.by_class[class] + batch as f64 * peak.in_second_batch)
        };
        let levels: Vec<f64> = self.peaks.iter().map(level).collect();
        std::iter::repeat_with(move || self.shoot(&levels, &mut random))
    }

    fn shoot(&self, levels: &[f64], random: &mut Random) -> Trace {
        let (background, gain, drift) = (
            random.between(600.0, 1400.0),
            libm::exp(0.25 * random.normal()),
            random.between(-LARGEST_DRIFT, LARGEST_DRIFT),
        );
        let mut values: Vec<f64> =
            self.axis.mz().iter().map(|mz| 40.0 + background * libm::exp(-(mz - RANGE.0) / 1800.0)).collect();
        let per_root = (self.axis.len() - 1) as f64 / (RANGE.1.sqrt() - RANGE.0.sqrt());
        let mut add = |mz: f64, height: f64| {
            let sigma = 0.5 * mz.sqrt() / RESOLUTION * per_root / FWHM_PER_SIGMA;
            add_peak(&mut values, ((mz * (1.0 + drift)).sqrt() - RANGE.0.sqrt()) * per_root, sigma.max(0.8), height);
        };
        self.peaks.iter().zip(levels).for_each(|(peak, level)| add(peak.mz, level * libm::exp(0.08 * random.normal())));
        (0..25).for_each(|_| add(random.between(RANGE.0, 980.0), random.between(0.0, 2500.0)));
        let count = |value: &f64| {
            (gain * value + 10.0 * self.simulation.noise * (gain * value).sqrt() * random.normal()).round().max(0.0)
                as f32
        };
        Trace::new(self.axis.clone(), values.iter().map(count).collect::<Vec<_>>())
    }
}
