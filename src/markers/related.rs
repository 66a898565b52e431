//! Peaks that may be one molecule: another charge, an adduct, an isotope or a dimer.

use super::luck::chance_of_a_hit;
use crate::features::Features;
use crate::spectrum::{MzRange, PeakWidths};

const PROTON: f64 = 1.007_28;
/// Neighbours in a spectrum share their calibration, so their distance is known to this share of the usual tolerance.
const SHARE_FOR_ADDUCTS: f64 = 0.4;
const SHARE_FOR_CHARGES: f64 = 0.6;
/// A mass and its double fit both ways. The heavier is taken for a dimer if it has less than this share of the height.
const HIGHEST_DIMER: f64 = 1.0 / 3.0;
/// In Da. Any wider, and the adducts could not be told apart.
const WIDEST_FOR_ADDUCTS: f64 = 3.0;
/// A distance at which some peak lies more often than this says nothing.
const MOST_LUCK: f64 = 0.2;

/// A marker that is no peak itself lies on the flank of one that is this near.
const FLANK: PeakWidths = PeakWidths(1.5);
/// What that peak is of the marker.
pub const TOP: &str = "top";

/// Its m/z is `factor` times the mass of the molecule, plus a proton, plus `added`.
struct Form {
    name: &'static str,
    factor: f64,
    added: f64,
}

const FORMS: [Form; 11] = [
    Form { name: "doubly charged ion", factor: 1.0 / 2.0, added: 0.0 },
    Form { name: "triply charged ion", factor: 1.0 / 3.0, added: 0.0 },
    Form { name: "dimer", factor: 2.0, added: 0.0 },
    Form { name: "first isotope", factor: 1.0, added: 1.003 },
    Form { name: "second isotope", factor: 1.0, added: 2.006 },
    Form { name: "oxidised form", factor: 1.0, added: 15.995 },
    Form { name: "sodium adduct", factor: 1.0, added: 21.982 },
    Form { name: "potassium adduct", factor: 1.0, added: 37.956 },
    Form { name: "CHCA matrix adduct", factor: 1.0, added: 189.043 },
    Form { name: "sinapinic acid adduct (less water)", factor: 1.0, added: 206.058 },
    Form { name: "sinapinic acid adduct", factor: 1.0, added: 224.068 },
];

pub struct Relations<'a> {
    features: &'a Features,
    /// The m/z of all peaks of the study.
    peaks: Vec<f64>,
    range: MzRange,
}

impl<'a> Relations<'a> {
    pub fn new(features: &'a Features, peaks: &[usize]) -> Self {
        let columns = &features.columns;
        let peaks = peaks.iter().filter_map(|&peak| columns.mz_at(peak)).collect();
        Self { features, peaks, range: columns.mz_range().unwrap_or_default() }
    }

    /// What the peak in the column `derived` may be of the singly charged ion in the column `parent`.
    pub fn form_of(&self, derived: usize, parent: usize) -> Option<&'static str> {
        let mz = self.features.columns.mz_at(derived)?;
        let parent_mz = self.features.columns.mz_at(parent)?;
        if self.features.columns.grid().is_some_and(|grid| derived.abs_diff(parent) <= grid.points(FLANK)) {
            if self.is_top_of(mz, parent_mz) {
                return Some(TOP);
            }
            if self.is_top_of(parent_mz, mz) {
                return Some("flank");
            }
        }
        let mass = parent_mz - PROTON;
        let miss = |form: &Form| (mz - (form.factor * mass + PROTON + form.added)).abs();
        let fits = |form: &&Form| {
            let tolerance = self.tolerance(form, mz);
            let is_resolved = form.added == 0.0 || form.added > 2.0 * tolerance;
            miss(form) <= tolerance
                && is_resolved
                && self.has_its_height(form, derived, parent)
                && self.luck(mz, tolerance) <= MOST_LUCK
        };
        FORMS.iter().filter(fits).min_by(|a, b| miss(a).total_cmp(&miss(b))).map(|form| form.name)
    }

    /// Whether `top` is the nearest peak to another m/z.
    fn is_top_of(&self, top: f64, mz: f64) -> bool {
        self.peaks.iter().min_by(|a, b| (*a - mz).abs().total_cmp(&(*b - mz).abs())) == Some(&top)
    }

    fn has_its_height(&self, form: &Form, derived: usize, parent: usize) -> bool {
        let height = |column: usize| self.features.values.rows().map(|row| f64::from(row[column])).sum::<f64>();
        match form.factor {
            2.0 => height(derived) < HIGHEST_DIMER * height(parent),
            0.5 => height(parent) >= HIGHEST_DIMER * height(derived),
            _ => true,
        }
    }

    fn tolerance(&self, form: &Form, mz: f64) -> f64 {
        let usual = self.features.columns.tolerance_at(mz);
        if form.added == 0.0 { SHARE_FOR_CHARGES * usual } else { (SHARE_FOR_ADDUCTS * usual).min(WIDEST_FOR_ADDUCTS) }
    }

    fn luck(&self, mz: f64, tolerance: f64) -> f64 {
        let targets: Vec<MzRange> =
            self.peaks.iter().map(|peak| MzRange { low: peak - tolerance, high: peak + tolerance }).collect();
        chance_of_a_hit(mz, &targets, self.range)
    }
}
