//! On simulated tables, whose true markers are known.

use super::related::Relations;
use super::{Assessment, FoldChange, Jury, chance_of_a_hit};
use crate::dataset::Classes;
use crate::features::{ColumnKind, Columns, Features};
use crate::math::random::Random;
use crate::method::{Hyperparameters, Method, MethodSettings, Task};
use crate::spectrum::{ColumnNames, Matrix, MzRange};
use crate::testing::assert_close;

const PEAKS: usize = 200;
const TRUE_MARKERS: [usize; 3] = [20, 90, 160];

#[derive(Clone, Copy, Debug, PartialEq)]
enum Shape {
    Plain,
    Unequal,
    ThreeClasses,
    /// Each peak shares half its variance with all others, and more with its neighbours.
    Correlated,
    /// Four batches with their own levels, and shares of cases from a fifth to four fifths.
    Batches,
    Pairs,
    Skewed,
    Sparse,
    ZeroOrOne,
}

struct Study {
    features: Features,
    classes: Classes,
    strata: Vec<usize>,
}

fn columns_at(masses: impl Iterator<Item = f64>) -> Columns {
    Columns::new(ColumnKind::Named(ColumnNames::new(masses.map(|mz| mz.to_string()).collect())), false)
}

fn normals(count: usize, random: &mut Random) -> Vec<f64> {
    (0..count).map(|_| random.normal()).collect()
}

impl Study {
    /// `edit` gets a subject's values and its class.
    fn new(shape: Shape, subjects: usize, seed: u64, edit: &dyn Fn(&mut [f64], usize)) -> Self {
        let random = &mut Random::new(seed, "study", shape as u64);
        let class_of = |row: usize| match shape {
            Shape::Unequal => usize::from(row.is_multiple_of(6)),
            Shape::ThreeClasses => row % 3,
            Shape::Batches => usize::from(row / 4 % 5 <= row % 4),
            _ => row % 2,
        };
        let stratum_of = |row: usize| match shape {
            Shape::Batches => row % 4,
            Shape::Pairs => row / 2,
            _ => 0,
        };
        let levels: Vec<Vec<f64>> = (0..subjects / 2).map(|_| normals(PEAKS, random)).collect();
        let rows = (0..subjects).map(|row| {
            let mut values = normals(PEAKS, random);
            if shape == Shape::Correlated {
                let shared = random.normal();
                (1..PEAKS).for_each(|peak| values[peak] = 0.6 * values[peak - 1] + 0.8 * values[peak]);
                values.iter_mut().for_each(|value| *value = (*value + shared) / 2.0f64.sqrt());
            }
            edit(&mut values, class_of(row));
            let observed = values.iter().zip(&levels[stratum_of(row)]).map(|(value, level)| match shape {
                Shape::Skewed => (1.5 * value).exp(),
                Shape::Sparse => (value - 1.0).max(0.0),
                Shape::ZeroOrOne => f64::from(*value > 0.7),
                _ => 20.0 + value + level,
            });
            observed.map(|value| value as f32).collect::<Vec<f32>>()
        });
        let values = Matrix::from_rows(PEAKS, rows.collect::<Vec<_>>());
        let count = if shape == Shape::ThreeClasses { 3 } else { 2 };
        Self {
            features: Features::new(columns_at((0..PEAKS).map(|peak| 2000.5 + 22.0 * peak as f64)), values),
            classes: Classes { of: (0..subjects).map(class_of).collect(), count, positive: 1, pairing: None },
            strata: (0..subjects).map(stratum_of).collect(),
        }
    }

    fn with_effect(shape: Shape, subjects: usize, seed: u64, effect: f64) -> Self {
        let plant = |values: &mut [f64], class: usize| {
            TRUE_MARKERS.iter().for_each(|&peak| values[peak] += effect * f64::from(class == 1));
        };
        Self::new(shape, subjects, seed, &plant)
    }

    fn with_jury<T>(&self, ask: impl FnOnce(Jury) -> T) -> T {
        let (settings, totals) = (&MethodSettings::default(), &Default::default());
        let task = Task { features: &self.features, classes: &self.classes, settings, totals };
        ask(Jury { task, strata: &self.strata, seed: 1 })
    }

    /// Of the default method's twenty.
    fn confirmed(&self) -> Vec<usize> {
        let rows = self.classes.rows();
        self.with_jury(|jury| {
            jury.confirmed(&Method::default().fit(jury.task, &rows, Hyperparameters::markers(20)).positions(), &rows)
        })
    }

    fn assess(&self, positions: &[usize]) -> Vec<Assessment> {
        self.with_jury(|jury| jury.assess(positions))
    }
}

const SHAPES: [Shape; 9] = {
    use Shape::*;
    [Plain, Unequal, ThreeClasses, Correlated, Batches, Pairs, Skewed, Sparse, ZeroOrOne]
};

#[test]
fn at_most_a_tenth_of_studies_confirm_a_false_marker() {
    const STUDIES: u64 = 100;
    let mut in_all = 0;
    for shape in SHAPES {
        for effect in [0.0, 1.5] {
            let has_false = |&seed: &u64| {
                Study::with_effect(shape, 60, seed, effect)
                    .confirmed()
                    .iter()
                    .any(|peak| effect == 0.0 || !TRUE_MARKERS.contains(peak))
            };
            let wrong = (0..STUDIES).filter(has_false).count();
            // Three standard errors above a tenth.
            assert!(wrong <= 19, "{shape:?} with an effect of {effect}: {wrong}");
            in_all += wrong;
        }
    }
    assert!(in_all as u64 <= 2 * SHAPES.len() as u64 * STUDIES / 10, "{in_all}");
}

#[test]
fn nine_in_ten_markers_of_one_deviation_are_confirmed_on_200_subjects() {
    for shape in [Shape::Plain, Shape::Batches, Shape::Pairs, Shape::Skewed] {
        let samples = if shape == Shape::Pairs { 400 } else { 200 };
        let confirmed = (0..30).flat_map(|seed| Study::with_effect(shape, samples, seed, 1.0).confirmed());
        let found = confirmed.filter(|peak| TRUE_MARKERS.contains(peak)).count();
        assert!(found >= 81, "{shape:?}: {found} of 90");
    }
}

#[test]
fn nothing_is_confirmed_where_each_batch_holds_one_class() {
    let mut study = Study::with_effect(Shape::Plain, 60, 1, 3.0);
    assert!(study.confirmed().len() >= 2);
    study.strata = (0..60).map(|row| row % 4).collect();
    assert!(study.confirmed().is_empty() && study.assess(&TRUE_MARKERS).iter().all(|one| one.p == 1.0));
}

#[test]
fn one_molecule_is_confirmed_once_and_its_other_peaks_are_its_companions() {
    let with_adduct = |values: &mut [f64], class: usize| {
        values[20] += 1.5 * class as f64;
        values[21] = values[20] + 0.3 * values[21];
        values[90] += 1.5 * class as f64;
    };
    let [parent, adduct, other] = &Study::new(Shape::Plain, 120, 1, &with_adduct).assess(&[20, 21, 90])[..] else {
        panic!()
    };
    assert!(parent.is_confirmed() != adduct.is_confirmed() && other.is_confirmed());
    let [companion] = &parent.companions[..] else { panic!("{:?}", parent.companions) };
    assert_eq!((companion.position, companion.form.as_deref()), (21, Some("sodium adduct")));
    assert_eq!(adduct.related.as_deref(), Some("may be the sodium adduct of 2440.5"));
    assert!(other.companions.is_empty() && parent.related.is_none());
}

#[test]
fn peaks_that_only_share_the_class_or_the_strength_of_the_spectrum_are_no_forms_of_each_other() {
    let both_differ =
        |values: &mut [f64], class: usize| [20, 21].into_iter().for_each(|peak| values[peak] += 8.0 * class as f64);
    let found = Study::new(Shape::Plain, 120, 1, &both_differ).assess(&[20, 21]);
    assert!(found.iter().all(|one| one.related.is_none() && one.companions.iter().all(|other| other.form.is_none())));
    let of_any_strength = |values: &mut [f64], _: usize| {
        let strength = 4.0 * values[0];
        values.iter_mut().for_each(|value| *value += strength);
    };
    assert!(Study::new(Shape::Plain, 120, 1, &of_any_strength).assess(&[20])[0].companions.is_empty());
}

#[test]
fn a_peak_that_takes_out_anothers_noise_is_marked_and_not_confirmed() {
    let shares_noise =
        |values: &mut [f64], class: usize| values[20] = 0.5 * values[20] + values[50] + 1.5 * class as f64;
    let [marker, corrector, noise] = &Study::new(Shape::Plain, 200, 1, &shares_noise).assess(&[20, 50, 7])[..] else {
        panic!()
    };
    assert!(marker.is_confirmed() && !corrector.is_confirmed());
    assert_eq!(
        [&marker.corrects, &corrector.corrects, &noise.corrects].map(Option::as_deref),
        [None, Some("2440.5"), None]
    );
}

#[test]
fn a_distance_counts_only_where_peaks_are_too_few_to_fit_it_by_luck() {
    let form = |spacing: usize, derived: (f64, f32), parent: (f64, f32)| {
        let others = (200..9000).step_by(spacing).map(|mz| (mz as f64 + 0.3, 1.0));
        let (masses, heights): (Vec<f64>, Vec<f32>) = [derived, parent].into_iter().chain(others).unzip();
        let features = Features::new(columns_at(masses.into_iter()), Matrix::from_rows(heights.len(), [&heights]));
        Relations::new(&features, &Vec::from_iter(0..heights.len())).form_of(0, 1)
    };
    assert_eq!(form(100, (3883.4, 1.0), (7765.2, 1.0)), Some("doubly charged ion"));
    assert_eq!(form(100, (7765.2, 1.0), (3883.4, 1.0)), None);
    assert_eq!(form(100, (7765.2, 0.1), (3883.4, 1.0)), Some("dimer"));
    assert_eq!(form(100, (1493.0, 1.0), (1466.0, 1.0)), None);
    assert_eq!(form(50, (601.1, 1.0), (600.1, 1.0)), Some("first isotope"));
    assert_eq!(form(8, (416.1, 1.0), (400.1, 1.0)), Some("oxidised form"));
    assert_eq!(form(1, (416.1, 1.0), (400.1, 1.0)), None);
}

#[test]
fn the_chance_of_a_hit_is_the_share_of_shifted_masses_that_hit() {
    let random = &mut Random::new(1, "masses", 0);
    let targets =
        (0..1500).map(|_| random.between(2000.0, 12_000.0)).map(|mz| MzRange { low: mz - 2.0, high: mz + 2.0 });
    let targets: Vec<MzRange> = targets.collect();
    let shifted = (0..10_000).map(|step| 4500.0 + 0.1 * step as f64);
    let hits = shifted.filter(|mz| targets.iter().any(|target| (target.low..target.high).contains(mz))).count();
    assert_close(chance_of_a_hit(5000.0, &targets, MzRange { low: 2000.0, high: 12_000.0 }), hits as f64 / 1e4, 0.005);
}

#[test]
fn the_interval_of_a_fold_change_holds_the_true_one_and_pairs_narrow_it() {
    let in_class: Vec<bool> = (0..40).map(|row| row % 2 == 1).collect();
    let random = &mut Random::new(1, "fold change", 0);
    let mut widths = Vec::new();
    for rows_each in [1, 2] {
        let subjects: Vec<usize> = (0..40).map(|row| row / rows_each).collect();
        let intervals = (0..1000).map(|_| {
            let own = normals(40, random);
            let level = |row: usize| {
                (0.4 * own[subjects[row]] + 0.1 * random.normal()).exp() * if in_class[row] { 4.0 } else { 1.0 }
            };
            FoldChange::of(&(0..40).map(level).collect::<Vec<_>>(), &in_class, &subjects).unwrap().interval.unwrap()
        });
        let intervals: Vec<[f64; 2]> = intervals.collect();
        let held = intervals.iter().filter(|[low, high]| (*low..*high).contains(&4.0)).count();
        assert!((925..=975).contains(&held), "{held}");
        widths.push(intervals[0][1] - intervals[0][0]);
    }
    assert!(widths[1] < 0.5 * widths[0]);
}
