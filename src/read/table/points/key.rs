//! Which columns of a long table tell its spectra apart. They do so together, as a sample and its plate do.

use super::columns::Columns;
use super::load::{LabelColumn, Points};
use crate::math::stats;
use crate::read::table::heading::Role;
use crate::read::table::reading::Use;
use std::collections::HashMap;

/// Two lists give one peak within this share of its m/z.
const SAME_PEAK: f64 = 1e-3;
/// A column tells spectra apart if it parts this share of all points from their twins.
const FEWEST_TWINS_PARTED: f64 = 0.1;
/// Spectra cover much of the table's range. The groups of a column about peaks, such as their number, do not.
const NARROWEST_SPAN: f64 = 0.4;
/// Together, the ranges of several spectra cover the table's this many times. Stretches of one list cover it once.
const LEAST_OVERLAP: f64 = 1.25;
/// Against the usual one.
const LONGEST_LIST: f64 = 2.0;
/// Blocks of fewer rows than this arise by chance.
const SMALLEST_BLOCK: usize = 3;

pub struct Key {
    /// Places among the label columns.
    pub labels: Vec<usize>,
    /// The points of each spectrum, in the order of the file.
    pub spectra: Vec<Vec<usize>>,
}

impl Key {
    pub fn find(columns: &Columns, points: &Points) -> Self {
        let mut key = Self { labels: Vec::new(), spectra: vec![(0..points.mz.len()).collect()] };
        let mut open: Vec<usize> = (0..points.labels.len()).collect();
        open.retain(|&label| columns.chosen_use(points.labels[label].column) != Some(Use::NotUsed));
        while let Some((_, label, spectra)) = key.best_split(columns, points, &open) {
            open.retain(|&other| other != label);
            key.labels.push(label);
            key.spectra = spectra;
        }
        key
    }

    fn best_split(
        &self,
        columns: &Columns,
        points: &Points,
        open: &[usize],
    ) -> Option<(Claim, usize, Vec<Vec<usize>>)> {
        let splits = open.iter().filter_map(|&place| {
            let label = &points.labels[place];
            let spectra = self.split_by(label)?;
            Some((self.claim(columns, points, label, &spectra)?, place, spectra))
        });
        splits.min_by_key(|(claim, _, spectra)| (*claim, spectra.len()))
    }

    /// `None` if it leaves most points alone.
    fn split_by(&self, label: &LabelColumn) -> Option<Vec<Vec<usize>>> {
        if label.names.len() > 1 && 2 * label.names.len() > label.codes.len() {
            return None;
        }
        let mut parts: Vec<Vec<usize>> = Vec::new();
        for spectrum in &self.spectra {
            let mut places = HashMap::new();
            for &point in spectrum {
                let place = *places.entry(label.codes[point]).or_insert(parts.len());
                if place == parts.len() {
                    parts.push(Vec::new());
                }
                parts[place].push(point);
            }
        }
        (2 * parts.iter().filter(|part| part.len() == 1).count() < parts.len()).then_some(parts)
    }

    fn claim(&self, columns: &Columns, points: &Points, label: &LabelColumn, parts: &[Vec<usize>]) -> Option<Claim> {
        let heading = &columns.headings[label.column];
        let has_blanks = label.has_blanks();
        let is_headed = (Role::Sample.is_documented(heading) || Role::File.fits(heading)) && !has_blanks;
        if columns.chosen_use(label.column).is_some() || (is_headed && parts.len() == 1) {
            return Some(Claim::Named);
        }
        let (own_span, whole_span) = (span(&points.mz, parts), span(&points.mz, &self.spectra));
        let overlap = own_span * parts.len() as f64 >= LEAST_OVERLAP * whole_span * self.spectra.len() as f64;
        if !overlap || own_span < NARROWEST_SPAN * whole_span || Role::OfPickedPeak.fits(heading) {
            return None;
        }
        if is_headed {
            return Some(Claim::Named);
        }
        // Whole numbers may be a rounded ratio, which parts neighbours by chance. Its groups are of very unequal size.
        let usual_size = stats::median(parts.iter().map(|part| part.len() as f64));
        let are_like_lists = parts.iter().all(|part| part.len() as f64 <= LONGEST_LIST * usual_size)
            && !columns.is_even(points.mz_column);
        let tolerance = if columns.series[label.column].is_text() || are_like_lists { SAME_PEAK } else { 0.0 };
        let twins_in = |spectra: &[Vec<usize>]| {
            spectra.iter().map(|spectrum| twins(&points.mz, spectrum, tolerance)).sum::<usize>()
        };
        let twins_left = twins_in(parts);
        let twins_parted = twins_in(&self.spectra).saturating_sub(twins_left);
        let is_block = |part: &Vec<usize>| part[part.len() - 1] - part[0] + 1 == part.len();
        let are_blocks = parts.iter().all(is_block) && SMALLEST_BLOCK * parts.len() <= points.mz.len();
        if are_blocks && !has_blanks {
            Some(Claim::Blocks)
        } else {
            (twins_parted as f64 >= FEWEST_TWINS_PARTED * points.mz.len() as f64)
                .then_some(Claim::PartsTwins { twins_left })
        }
    }
}

/// Why a column tells spectra apart, from the best reason down.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Claim {
    Named,
    /// Its values stand in unbroken runs of rows.
    Blocks,
    PartsTwins {
        twins_left: usize,
    },
}

/// The usual range of m/z of these spectra, without the tenth at either end, where a total may stand.
fn span(mz: &[f64], spectra: &[Vec<usize>]) -> f64 {
    stats::median(spectra.iter().map(|spectrum| {
        let masses = rising(mz, spectrum);
        let margin = masses.len() / 10;
        masses.get(margin).map_or(0.0, |low| masses[masses.len() - 1 - margin] - low)
    }))
}

fn rising(mz: &[f64], spectrum: &[usize]) -> Vec<f64> {
    let mut masses: Vec<f64> = spectrum.iter().map(|&point| mz[point]).collect();
    masses.sort_by(f64::total_cmp);
    masses
}

/// How many points lie at the m/z of the one below them.
fn twins(mz: &[f64], spectrum: &[usize], tolerance: f64) -> usize {
    rising(mz, spectrum).windows(2).filter(|pair| pair[1] - pair[0] <= tolerance * pair[1].abs()).count()
}
