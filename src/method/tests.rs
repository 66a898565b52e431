use super::{Hyperparameters, Method, MethodSettings, Task, common_peaks, forward_selection, spa};
use crate::dataset::Classes;
use crate::features::{ColumnKind, Columns, Features, Grid};
use crate::learn::one_bit;
use crate::math::stats;
use crate::spectrum::{Axis, Matrix};
use crate::testing::{assert_all_close, assert_close, bumps, noise, seeded};
use proptest::prelude::*;

const POINTS: usize = 600;

/// Peaks at 25, 75, …. Class k, if above 0, has a higher one at 75 + 200 k.
fn study(seed: u64, subjects: usize, count: usize, effect: f64) -> (Features, Classes) {
    let row = |i: usize| {
        let height = |(k, error): (usize, f32)| {
            let is_marker = !i.is_multiple_of(count) && k == 1 + 4 * (i % count);
            (25.0 + 50.0 * k as f64, 10.0 + f64::from(error) + if is_marker { effect } else { 0.0 })
        };
        let peaks: Vec<_> = noise(seed + i as u64, 12).into_iter().enumerate().map(height).collect();
        let errors = noise(seed + 1000 + i as u64, POINTS);
        bumps(POINTS, &peaks, 3.4).iter().zip(errors).map(|(value, error)| value + 0.2 * error).collect::<Vec<_>>()
    };
    let grid = Grid::on(Axis::new((0..POINTS).map(|i| 2000.0 + i as f64).collect()), 8.0);
    let classes = Classes { of: (0..subjects).map(|i| i % count).collect(), count, positive: 1, pairing: None };
    (
        Features::new(Columns::new(ColumnKind::Points(grid), false), Matrix::from_rows(POINTS, (0..subjects).map(row))),
        classes,
    )
}

fn with_masses() -> MethodSettings {
    let masses = [2275.0, 2476.0, 2050.0].map(|mz| crate::read::table::ListedMass { mz, name: None });
    MethodSettings { masses: masses.into(), ..MethodSettings::default() }
}

/// Steps 3 to 5 as the paper writes them.
fn naive_spa(table: &Features, classes: &Classes, train: &[usize], lambda: f64) -> (Vec<f64>, Vec<usize>) {
    let correlation = |j: usize| {
        let column: Vec<f64> = train.iter().map(|&i| table.row(i)[j].into()).collect();
        let (mean, deviation) = (stats::mean(&column), stats::deviation(&column));
        column.iter().zip(train).map(|(x, &i)| (2.0 * classes.of[i] as f64 - 1.0) * (x - mean) / deviation).sum()
    };
    let mut weights = one_bit::solve(&(0..POINTS).map(correlation).collect::<Vec<f64>>(), lambda);
    weights.iter_mut().filter(|weight| weight.abs() <= 1e-3).for_each(|weight| *weight = 0.0);
    let points: Vec<usize> = (0..POINTS).collect();
    let strongest = |run: &[usize]| run.iter().copied().max_by(|&a, &b| weights[a].abs().total_cmp(&weights[b].abs()));
    let markers = points.split(|&j| weights[j] == 0.0).filter_map(strongest).collect();
    (weights, markers)
}

proptest! {
    #![proptest_config(seeded(20))]

    #[test]
    fn spa_agrees_with_the_papers_steps_by_lambda_and_by_count(seed: u32, lambda in 1.5..60.0, count in 1..12usize) {
        let (table, classes) = study(seed.into(), 30, 2, 2.0);
        let task = Task { features: &table, classes: &classes, settings: &MethodSettings::default(), totals: &Default::default() };
        let train = &classes.rows()[5..];
        for setting in [Hyperparameters::NONE.with(&spa::LAMBDA, lambda), Hyperparameters::markers(count)] {
            let found = spa::weights(task, train, 1, setting);
            let (weights, markers) = naive_spa(&table, &classes, train, found.lambda);
            let mut positions = Method::SPA.fit(task, train, setting).positions();
            positions.sort_unstable();
            assert_all_close(&found.values, &weights, 1e-5);
            prop_assert_eq!(positions.len(), setting.markers.unwrap_or(markers.len()));
            prop_assert_eq!(positions, markers);
        }
    }
}

#[test]
fn every_method_finds_the_planted_peaks_of_two_and_of_three_classes() {
    for (count, method) in [2, 3].into_iter().flat_map(|count| Method::all().map(move |method| (count, method))) {
        let (table, classes) = study(1, 90, count, 6.0);
        let options = MethodSettings { markers: Some(4), ..with_masses() };
        let task = Task { features: &table, classes: &classes, settings: &options, totals: &Default::default() };
        let (rows, settings) = (classes.rows(), [*method.grid(task).last().unwrap()]);
        let (train, test) = rows.split_at(60);
        let learner = method.bind(task, train);
        let (trial, classifier) =
            (learner.trial(train, test, &settings).remove(0), learner.fit(train, &settings).remove(0));
        let right = test.iter().zip(&trial.scores).filter(|(row, scores)| stats::argmax(scores) == classes.of[**row]);
        assert!(right.count() >= 26, "{method:?}");
        assert!(
            (1..count).all(|class| trial.markers.iter().any(|at| at.abs_diff(75 + 200 * class) <= 4)),
            "{method:?}"
        );
        for (&row, scores) in test.iter().zip(&trial.scores) {
            assert_all_close(&classifier.scores(&classifier.read(table.row(row))), scores, 1e-6);
        }
    }
}

#[test]
fn no_method_is_swayed_by_the_held_out_subjects() {
    let (table, classes) = study(1, 40, 2, 2.0);
    let other = study(500, 40, 2, 30.0).0;
    let x = Matrix::from_rows(POINTS, (0..40).map(|i| if i < 30 { &table } else { &other }.row(i)));
    let changed = Features::new(table.columns.clone(), x);
    let relabelled = Classes { of: (0..40).map(|i| if i < 30 { i % 2 } else { 0 }).collect(), ..classes.clone() };
    for method in Method::all() {
        let [before, after] = [(&table, &classes), (&changed, &relabelled)].map(|(table, classes)| {
            let task = Task { features: table, classes, settings: &with_masses(), totals: &Default::default() };
            let (train, settings) = (&classes.rows()[..30], method.grid(task));
            let classifier = method.bind(task, train).fit(train, &settings[settings.len() / 2..][..1]).remove(0);
            classifier.scores(&classifier.read(other.row(0)))
        });
        assert_all_close(&before, &after, 1e-6);
    }
}

#[test]
fn refined_passes_over_a_copy_and_takes_the_peak_that_adds_something() {
    let [first, second, error] = [1, 2, 3].map(|seed| noise(seed, 200).into_iter().map(f64::from).collect::<Vec<_>>());
    let heights: Vec<_> = (0..200).map(|i| vec![first[i], first[i] + 0.05 * error[i], second[i]]).collect();
    let labels: Vec<usize> = (0..200).map(|i| usize::from(first[i] + 0.5 * second[i] > 0.0)).collect();
    assert!(matches!(forward_selection::select(&heights, &labels, 2, 2)[..], [0 | 1, 2]));
}

#[test]
fn the_average_of_peaks_follows_its_formula() {
    let (mut table, classes) = study(1, 2, 2, 0.0);
    table.values = Matrix::from_rows(POINTS, [100.0, 102.0].map(|at| bumps(POINTS, &[(at, 5.0)], 3.0)));
    let task =
        Task { features: &table, classes: &classes, settings: &MethodSettings::default(), totals: &Default::default() };
    let expected = 0.5 * (1.0 + (-(2.0f64 / 2.102).powi(2)).exp());
    assert_close(
        common_peaks::average_of_peaks(task, table.columns.grid().unwrap(), &[0, 1])[100].into(),
        expected,
        1e-6,
    );
}

#[test]
fn each_methods_hyperparameters_read_back_from_json_and_from_a_worker() {
    let all = Method::all().flat_map(|method| method.tuning.hyperparameters.iter().map(|parameter| parameter.name));
    let names: Vec<&str> = all.collect();
    assert_eq!(crate::math::grouping::set_of(&names).len(), names.len());
    for method in Method::all() {
        let own = method.tuning.hyperparameters.iter().zip(2..);
        let point =
            own.clone().fold(Hyperparameters::markers(3), |point, (one, value)| point.with(one, f64::from(value)));
        assert!(own.clone().all(|(one, value)| point.get(one) == Some(value.into())), "{method:?}");
        assert_eq!(serde_json::from_value::<Hyperparameters>(serde_json::to_value(point).unwrap()).unwrap(), point);
        assert_eq!(
            crate::spectrum::wire::decode::<Hyperparameters>(&crate::spectrum::wire::encode(&point).unwrap()).unwrap(),
            point
        );
    }
}
