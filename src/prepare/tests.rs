use super::reference::Reference;
use super::scores::{self, PointStatistics};
use super::step::{Extent, Step};
use super::{Fitting, Pipeline, PreparationSettings, Preset, Stage, Technique, Technique::*};
use super::{baseline, choice, fit_columns, resample, smooth};
use crate::error::Refusal;
use crate::features::{ColumnKind, Columns, Grid};
use crate::math::{peaks, stats};
use crate::spectrum::{Axis, Matrix, Ppm, Signal, Trace};
use crate::testing::{assert_all_close, assert_close, bumps, noise, seeded};
use proptest::prelude::*;

fn on(mz: Vec<f64>, peak_width: f64) -> Columns {
    Columns::new(ColumnKind::Points(Grid::on(Axis::new(mz), peak_width)), false)
}

fn even(points: usize) -> Columns {
    on((0..points).map(|i| 2000.0 + i as f64).collect(), 8.0)
}

fn positive(seed: u64, points: usize) -> Vec<f32> {
    noise(seed, points).iter().map(|value| 10.0 + value).collect()
}

/// Fits the technique on the rows, and applies it to each.
fn applied(
    stage: Stage,
    technique: Technique,
    settings: &PreparationSettings,
    grid: &Columns,
    rows: &[Vec<f32>],
) -> Vec<Vec<f32>> {
    let step = Step::fit(stage, technique, settings, grid, &rows.iter().map(Vec::as_slice).collect::<Vec<_>>());
    let mut rows = rows.to_vec();
    rows.iter_mut().for_each(|row| drop(step.apply(grid, row)));
    rows
}

fn window(row: &[f32], i: usize, half: usize) -> impl Iterator<Item = f64> {
    row[i.saturating_sub(half)..(i + half + 1).min(row.len())].iter().map(|&value| f64::from(value))
}

fn distance(a: &[f32], b: &[f32]) -> f64 {
    a.iter().zip(b).map(|(a, b)| f64::from(a - b).powi(2)).sum::<f64>().sqrt()
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn baselines_agree_with_their_definitions(seed: u64, points in 60..200usize, half in 1..12usize) {
        let (row, grid) = (positive(seed, points), even(points));
        let estimate = |technique| baseline::estimate(technique, 2.0 * half as f64, grid.places().mz(), &row);
        let eroded: Vec<f32> = (0..points).map(|i| window(&row, i, half).fold(f64::MAX, f64::min) as f32).collect();
        let opened: Vec<f32> = (0..points).map(|i| window(&eroded, i, half).fold(0.0, f64::max) as f32).collect();
        prop_assert_eq!(estimate(TopHat), opened);

        let lowest_so_far: Vec<f32> = (0..points).map(|i| row[..=i].iter().copied().fold(f32::MAX, f32::min)).collect();
        prop_assert_eq!(estimate(Monotone), lowest_so_far);

        let weight = |i: usize, j: usize| (-2.0 * (i.abs_diff(j) as f64 / half as f64).powi(2)).exp();
        let mean = |i| (0..points).map(|j| weight(i, j) * f64::from(eroded[j])).sum::<f64>() / (0..points).map(|j| weight(i, j)).sum::<f64>();
        assert_all_close(&estimate(Kernel), &(0..points).map(|i| mean(i) as f32).collect::<Vec<_>>(), 1e-3);

        for (part, line) in row.chunks(2 * half).zip(estimate(LocalMinimum).chunks(2 * half)) {
            let lowest = stats::argmax(&part.iter().map(|value| -value).collect::<Vec<_>>());
            assert_close(line[lowest].into(), part[lowest].into(), 1e-4);
        }
        let hull = estimate(ConvexHull);
        prop_assert!(hull.iter().zip(&row).all(|(hull, value)| *hull <= value + 1e-4));
        prop_assert!(hull.windows(3).all(|three| three[0] + three[2] >= 2.0 * three[1] - 1e-4));
    }

    #[test]
    fn moving_filters_agree_with_their_definitions(seed: u64, points in 60..200usize, half in 1..12usize) {
        let row = positive(seed, points);
        let [mean, median, geometric] = [MovingMean, MovingMedian, GeometricMean].map(|one| smooth::apply(one, 2.0 * half as f64, &row));
        for i in 0..points {
            let values = || window(&row, i.clamp(half, points - 1 - half), half);
            let count = (2 * half + 1) as f64;
            assert_close(mean[i].into(), values().sum::<f64>() / count, 1e-4);
            assert_close(median[i].into(), stats::median(values()), 1e-6);
            assert_close(geometric[i].into(), values().product::<f64>().powf(1.0 / count), 1e-4);
        }
    }

    #[test]
    fn normalised_spectra_have_what_their_technique_promises(seed: u32, gain in 0.1..50f32) {
        let rows: Vec<_> = (0..3).map(|i| positive(u64::from(seed) + i, 101)).collect();
        let rows = [rows.clone(), vec![rows[0].iter().map(|value| gain * value).collect()]].concat();
        let by = |technique| applied(Stage::Normalise, technique, &PreparationSettings::default(), &even(101), &rows);
        for &technique in &Stage::Normalise.techniques()[1..] {
            assert_all_close(&by(technique)[0], &by(technique)[3], 1e-4);
        }
        prop_assert!((crate::math::vector::bounds(&by(Range)[1]).1 - 1.0).abs() < 1e-6 && by(Range)[1].contains(&0.0));
        assert_close(stats::median(window(&by(Median)[1], 0, 101)), 1.0, 1e-6);
        assert_close(by(Tic)[1].windows(2).map(|pair| 0.5 * f64::from(pair[0] + pair[1])).sum(), 1.0, 1e-5);
        let quartile = |row: &[f32]| stats::quantile(window(row, 0, 101), 0.25);
        assert_close(quartile(&by(Quantile)[1]), rows.iter().map(|row| quartile(row)).sum::<f64>() / 4.0, 1e-3);
    }

    #[test]
    fn on_odd_spectra_every_technique_gives_finite_values_the_same_each_time_or_a_refusal(seed: u64, points in 8..60usize, scale in prop::sample::select(vec![0.0, 1e-20, 1.0, -1e17f32])) {
        let rows: Vec<Vec<f32>> = (0..3).map(|i| noise(seed ^ i, points).iter().map(|value| scale * value.round()).collect()).collect();
        let settings = PreparationSettings { reference_masses: vec![2003.0], ..PreparationSettings::default() };
        for (stage, &technique) in Stage::ALL.into_iter().flat_map(|stage| stage.techniques().iter().map(move |one| (stage, one))) {
            let columns = even(points);
            let sample: Vec<&[f32]> = rows.iter().map(Vec::as_slice).collect();
            let steps = vec![Step::fit(stage, technique, &settings, &columns, &sample)];
            let signal = Signal::Profile(Trace::new(columns.places().clone(), rows[0].clone()));
            let pipeline = Pipeline { columns, steps, saw_labels: false };
            match pipeline.apply(&signal) {
                Ok(prepared) => {
                    prop_assert!(prepared.row.len() == points && prepared.row.iter().all(|value| value.is_finite()));
                    prop_assert_eq!(&prepared.row, &pipeline.apply(&signal).unwrap().row);
                    // A blank spectrum must not gain a pattern.
                    prop_assert!(scale != 0.0 || prepared.row.iter().all(|&value| value == prepared.row[0]), "{technique:?}");
                }
                Err(refusal) => prop_assert!(refusal == Refusal::Overflows && scale.abs() > 1e10, "{technique:?}"),
            }
        }
    }
}

#[test]
fn fixed_transforms_give_their_formulas() {
    for (technique, expected) in [(SquareRoot, 64.0), (CubeRoot, 16.0), (FourthRoot, 8.0), (Log, 4097f32.ln())] {
        let rows =
            applied(Stage::Variance, technique, &PreparationSettings::default(), &even(2), &[vec![4096.0, -1.0]]);
        assert_all_close(&rows[0], &[expected, 0.0], 1e-5);
    }
}

#[test]
fn fitted_transforms_keep_order_and_even_out_the_noise() {
    let level = |i: usize| 20.0 * 1.01f32.powi(i as i32);
    let draw = |seed| noise(seed, 500).iter().enumerate().map(|(i, error)| level(i) * (1.0 + 0.1 * error)).collect();
    let rows: Vec<Vec<f32>> = (0..30).map(draw).collect();
    let unevenness = |rows: &[Vec<f32>]| {
        let spread = |j: usize| stats::deviation(&rows.iter().map(|row| row[j].into()).collect::<Vec<_>>());
        stats::median((420..470).map(spread)) / stats::median((30..80).map(spread))
    };
    assert!(unevenness(&rows) > 40.0);
    for (technique, most) in [(GeneralisedLog, 1.5), (Avas, 1.5), (Ace, unevenness(&rows))] {
        let after = applied(Stage::Variance, technique, &PreparationSettings::default(), &even(500), &rows);
        assert!(unevenness(&after) < most, "{technique:?}: {}", unevenness(&after));
        let order = stats::ascending(&window(&rows[0], 0, 500).collect::<Vec<_>>());
        assert!(order.iter().map(|&i| after[0][i]).is_sorted());
    }
}

#[test]
fn the_gamma_fit_finds_a_gamma_shaped_baseline() {
    let truth: Vec<f32> =
        (0..4000).map(|i| 0.02 + i as f32 / 4000.0).map(|t| 5.0 + 900.0 * t * (-9.0 * t).exp()).collect();
    let peaks = bumps(4000, &[(700.0, 50.0), (2100.0, 80.0)], 4.0);
    let row: Vec<f32> = truth.iter().zip(peaks).map(|(ground, peak)| ground + peak).collect();
    assert_all_close(&baseline::estimate(Gamma, 40.0, even(4000).places().mz(), &row), &truth, 1.0);
}

#[test]
fn every_smoother_comes_closer_to_the_truth_and_savitzky_golay_keeps_cubics() {
    let truth = bumps(1000, &[(300.0, 20.0), (700.0, 10.0)], 12.0);
    let noisy: Vec<f32> = truth.iter().zip(noise(1, 1000)).map(|(value, error)| 10.0 + value + error).collect();
    for &technique in &Stage::Smooth.techniques()[1..] {
        let smoothed: Vec<f32> = smooth::apply(technique, 10.0, &noisy).iter().map(|value| value - 10.0).collect();
        assert!(distance(&smoothed[30..970], &truth[30..970]) < 0.45 * 940f64.sqrt(), "{technique:?}");
    }
    let cubic: Vec<f32> = (0..50).map(|i| i as f32 / 25.0).map(|x| x * x * x - 2.0 * x).collect();
    assert_all_close(&smooth::apply(SavitzkyGolay, 6.0, &cubic), &cubic, 1e-4);
}

#[test]
fn kernel_resampling_follows_a_smooth_curve_onto_an_even_axis() {
    let curve = |mz: &f64| (mz / 90.0).sin() as f32 + 2.0;
    let mz: Vec<f64> = (0..4000).map(|i| (40.0 + 0.002 * f64::from(i)).powi(2)).collect();
    let trace = Signal::Profile(Trace::new(Axis::new(mz.clone()), mz.iter().map(curve).collect::<Vec<_>>()));
    let grid =
        fit_columns(&[&trace], &PreparationSettings { step_da: Some(2.0), ..PreparationSettings::default() }).unwrap();
    assert!(grid.places().mz().windows(2).all(|pair| (pair[1] - pair[0] - 2.0).abs() < 1e-9));
    assert_all_close(
        &resample(&grid, &trace).unwrap(),
        &grid.places().mz().iter().map(curve).collect::<Vec<_>>(),
        0.01,
    );
}

/// A mass resolution of about 500, and a drift that grows along the axis up to the given size.
#[test]
fn drifts_of_2000_ppm_are_corrected_to_a_tenth_of_a_peak_width() {
    const WIDTH: f64 = 10.0;
    let grid = on((0..9000).map(|i| 2000.0 * (2e-4 * f64::from(i)).exp()).collect(), WIDTH);
    let places: Vec<f64> =
        noise(7, 40).iter().zip(0..).map(|(off, i)| 300.0 + 210.0 * f64::from(i) + 30.0 * f64::from(*off)).collect();
    let spectrum = |(seed, ppm): (u64, f64)| {
        let heights = noise(seed + 100, places.len()).into_iter().map(|error| 30.0 * (0.2 * f64::from(error)).exp());
        let moved = places.iter().map(|at| at + (0.85 + 0.15 * at / 9000.0) * ppm * 1e-6 / 2e-4);
        let clean = bumps(9000, &moved.zip(heights).collect::<Vec<_>>(), WIDTH / stats::FWHM_PER_SIGMA);
        clean.iter().zip(noise(seed, 9000)).map(|(value, error)| value + 0.1 * error).collect::<Vec<f32>>()
    };
    let rows: Vec<_> = (0..).zip([-2000.0, -1300.0, -400.0, 0.0, 700.0, 1500.0, 2000.0]).map(spectrum).collect();
    let settings = PreparationSettings {
        reference_masses: places.iter().step_by(3).map(|&at| grid.places().interpolate(at)).collect(),
        ..PreparationSettings::default()
    };
    for &technique in &Stage::Align.techniques()[1..] {
        for row in applied(Stage::Align, technique, &settings, &grid, &rows) {
            for &at in &places {
                let start = at as usize - 15;
                let found = peaks::centre(&row, start + stats::argmax(&row[start..start + 30]), 30);
                assert!((found - at).abs() < 0.1 * WIDTH, "{technique:?}: {found} for {at}");
            }
        }
    }
    let step = Step {
        stage: Stage::Align,
        technique: Warp,
        extent: Extent::LargestShift(Ppm(5000.0)),
        reference: Reference::Masses(settings.reference_masses),
    };
    let mut blank = noise(1, 9000);
    assert_eq!(step.apply(&grid, &mut blank).unwrap().shift_ppm, Option::None);
    assert_eq!(blank, noise(1, 9000));
}

#[test]
fn the_scores_match_cases_worked_by_hand() {
    let classes = [
        PointStatistics { means: vec![1.0, 5.0], deviations: vec![1.0, 1.0] },
        PointStatistics { means: vec![3.0, 4.0], deviations: vec![2.0, 2.0] },
    ];
    assert_close(scores::discrimination(&classes), 3.0 / 6.0, 1e-12);
    // Variances 1, 4, 1 at means 0, 1, 2: a level line at 2, with residuals −1, 2, −1.
    assert_close(
        scores::heteroscedasticity(&PointStatistics { means: vec![0.0, 1.0, 2.0], deviations: vec![1.0, 2.0, 1.0] }),
        4.0,
        1e-9,
    );
}

#[test]
fn the_choice_follows_omega_and_the_peak_rule() {
    let candidate = |technique, global, local, peaks_kept| choice::Candidate { technique, global, local, peaks_kept };
    let field =
        [candidate(None, 1.0, 5.0, 1.0), candidate(Gaussian, 2.0, 1.0, 0.8), candidate(Wavelet, 9.0, 9.0, 0.79)];
    assert_eq!([0.2, 0.8].map(|omega| choice::winner(&field, omega)), [None, Gaussian]);
}

#[test]
fn the_usual_technique_gives_way_only_to_a_clearly_better_one() {
    let candidate = |technique, global| choice::Candidate { technique, global, local: 0.0, peaks_kept: 1.0 };
    let field = [candidate(None, 1.05), candidate(Gaussian, 1.0), candidate(Wavelet, 1.15)];
    let admitted =
        |spectra| Vec::from_iter(choice::admitted(&field, Gaussian, spectra).iter().map(|one| one.technique));
    assert_eq!(admitted(100), [Gaussian]);
    assert_eq!(admitted(200), [Gaussian, Wavelet]);
}

#[test]
fn a_background_that_is_left_in_does_not_count_as_signal() {
    let score = |level: f64| {
        let means = (0..200).map(|point| level + if point == 100 { 50.0 } else { 0.0 }).collect();
        let points = PointStatistics { means, deviations: vec![1.0; 200] };
        scores::baseline_signal_to_noise(&points, crate::spectrum::Points(20.0))
    };
    assert_eq!([0.0, 1000.0].map(score), [0.25, 0.25]);
}

#[test]
fn automatic_choice_removes_a_baseline_that_hides_the_classes() {
    let spectrum = |i: usize| {
        let peaks: Vec<_> = (1..10).map(|k| (100.0 * k as f64, if k % 2 == i % 2 { 40.0 } else { 20.0 })).collect();
        let ground = |j: usize| (20 + 13 * (i * 7 % 11)) as f32 * (-(j as f32) / 900.0).exp();
        bumps(1000, &peaks, 3.4)
            .iter()
            .zip(noise(i as u64, 1000))
            .enumerate()
            .map(|(j, (peak, error))| ground(j) + peak + error)
            .collect::<Vec<_>>()
    };
    let settings = PreparationSettings { preset: Preset::Auto, ..PreparationSettings::default() };
    let fitting = Fitting::new(
        &settings,
        &even(1000),
        Matrix::from_rows(1000, (0..20).map(spectrum)),
        (0..20).map(|i| i % 2).collect(),
    );
    let recipe = fitting.finish();
    assert!(recipe.saw_labels && recipe.steps[Stage::Baseline as usize].technique != None);
}
