//! A fixed panel: the peaks at the masses that the user has listed, and no others.

use super::definition::{Definition, Tuning};
use super::hyperparameters::Hyperparameters;
use super::panel::Panel;
use super::peak_table::clear_peaks_of;
use super::settings::MethodSettings;
use super::task::Task;
use crate::features::Columns;
use crate::math::{grouping::set_of, stats};

pub const METHOD: Definition = Definition {
    name: "masses",
    title: "Your own masses",
    help: "Only the peaks at the masses that you have listed.",
    description: "ridge logistic regression and extremely randomised trees (Geurts et al. 2006) on the peaks at a \
                  given list of masses",
    peak_detection: "Each listed mass was given the nearest clear maximum within its tolerance, found without the classes.",
    settings: &[],
    is_sparse: true,
    tuning: Tuning {
        grid: |task| Hyperparameters::under_each_transform(task, &[Hyperparameters::NONE]),
        describe: |settings| {
            format!("The list held {} masses, and nothing was selected from it.", settings.masses.len())
        },
        ..Tuning::NONE
    },
    estimator: |task, train| {
        let positions = set_of(peaks_at_masses(task, train).into_iter().flatten());
        Box::new(Panel::at(task, &Vec::from_iter(positions)))
    },
};

/// A mass that is given as a whole number may have been rounded by this much.
const ROUNDING: f64 = 0.5;

/// How far a peak may lie from the listed mass `mz`, in Da.
pub fn tolerance(columns: &Columns, settings: &MethodSettings, mz: f64) -> f64 {
    let rounding = if mz.fract() == 0.0 { ROUNDING } else { 0.0 };
    settings.mass_tolerance_ppm.map_or_else(|| columns.tolerance_at(mz) + rounding, |ppm| 1e-6 * ppm * mz)
}

/// For each listed mass, the column of the nearest peak of `rows`, if one is near enough.
pub fn peaks_at_masses(task: Task, rows: &[usize]) -> Vec<Option<usize>> {
    let columns = &task.features.columns;
    let with_masses = clear_peaks_of(task, rows).into_iter();
    let mut peaks: Vec<(f64, usize)> =
        with_masses.filter_map(|column| Some((columns.mz_at(column)?, column))).collect();
    stats::sort_by(&mut peaks, |a, b| a.0.total_cmp(&b.0));
    let (masses, peaks): (Vec<f64>, Vec<usize>) = peaks.into_iter().unzip();
    let nearest = task.settings.masses.iter().map(|mass| {
        let place = stats::nearest(&masses, mass.mz)?;
        ((masses[place] - mass.mz).abs() <= tolerance(columns, task.settings, mass.mz)).then_some(peaks[place])
    });
    nearest.collect()
}
