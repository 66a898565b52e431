use super::confusion::Confusion;
use super::{Decision, Estimate, folds, roc};
use crate::dataset::Classes;
use crate::math::random::Random;
use crate::testing::{assert_all_close, assert_close, noise, seeded};
use proptest::prelude::*;

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn folds_hold_each_subject_once_and_each_class_evenly(seed: u64, sizes in prop::collection::vec(2..20usize, 2..5), count in 2..8usize) {
        let of = sizes.iter().enumerate().flat_map(|(class, &size)| vec![class; size]).collect();
        let classes = Classes { of, count: sizes.len(), positive: 0, pairing: None };
        let folds = folds::stratified(&classes, &classes.rows(), count, &mut Random::new(seed, "test", 0));
        let mut all = folds.concat();
        all.sort_unstable();
        prop_assert_eq!(all, classes.rows());
        for (fold, (class, size)) in folds.iter().flat_map(|fold| sizes.iter().enumerate().map(move |class| (fold, class))) {
            let members = fold.iter().filter(|&&row| classes.of[row] == class).count();
            prop_assert!((size / count..=size.div_ceil(count)).contains(&members));
        }
    }

    #[test]
    fn a_paired_subject_stays_in_one_fold_and_every_class_is_left_to_train_on(seed: u64, subjects in prop::collection::vec(1..8usize, 2..20), count in 2..6usize) {
        let mut of = Vec::new();
        let mut firsts = Vec::new();
        for has_class in subjects {
            let first = of.len();
            of.extend((0..3).filter(|class| has_class >> class & 1 == 1));
            firsts.resize(of.len(), first);
        }
        let classes = Classes { of, count: 3, positive: 0, pairing: Some(firsts) };
        for fold in folds::stratified(&classes, &classes.rows(), count, &mut Random::new(seed, "test", 0)) {
            let train: Vec<usize> = classes.rows().into_iter().filter(|row| !fold.contains(row)).collect();
            for &row in &fold {
                prop_assert!(train.iter().all(|&other| classes.subject_of(other) != classes.subject_of(row)));
                prop_assert!(train.iter().any(|&other| classes.of[other] == classes.of[row]));
            }
        }
    }

    #[test]
    fn shuffling_keeps_each_batchs_labels(seed: u64, pairs in prop::collection::vec((0..3usize, 0..4usize), 1..40)) {
        let (labels, batches): (Vec<_>, Vec<_>) = pairs.iter().copied().unzip();
        let shuffled = Random::new(seed, "test", 0).shuffled_within(&labels, &batches);
        let count = |labels: &[usize]| Confusion::of(4, 1, labels.iter().copied().zip(batches.clone()));
        prop_assert_eq!(count(&shuffled), count(&labels));
    }

    #[test]
    fn auc_is_the_share_of_pairs_in_order(cases in prop::collection::vec(0..6u8, 1..15), controls in prop::collection::vec(0..6u8, 1..15)) {
        let pairs = cases.iter().flat_map(|case| controls.iter().map(move |control| 0.5 * (f64::from(case >= control) + f64::from(case > control))));
        let scores: Vec<f64> = cases.iter().chain(&controls).map(|&score| score.into()).collect();
        let targets: Vec<bool> = (0..scores.len()).map(|i| i < cases.len()).collect();
        assert_close(roc::auc(&scores, &targets), pairs.sum::<f64>() / (cases.len() * controls.len()) as f64, 1e-12);
    }
}

#[test]
fn intervals_agree_with_r_and_do_not_narrow_with_repeats() {
    // prop.test(15, 20, correct = FALSE)
    let Estimate { low, high, .. } = Estimate::of_share(0.75, 20.0);
    assert_all_close(&[low, high], &[0.531_299_1, 0.888_138_3], 1e-6);
    let calls = [(0, 0), (0, 0), (0, 0), (0, 1), (1, 1), (1, 0)];
    let (once, often) = (Confusion::of(2, 1, calls), Confusion::of(2, 10, calls.repeat(10)));
    assert_eq!((once.estimate(), once.balanced_accuracy()), (often.estimate(), 0.625));
    assert_eq!((once.false_negative_rate(1), once.false_positive_rate(1)), (0.5, 0.25));
}

#[test]
fn halves_round_up() {
    assert_eq!(Estimate { value: 0.845, low: 0.625, high: 0.914 }.in_words(), "85% (95% interval 63–91%)");
}

/// Unit normal scores around ±1, whose true log odds are twice the score, made overconfident by a factor of 5.
fn overconfident(seed: u64) -> (Vec<Vec<f64>>, Vec<usize>) {
    let subject = |(i, error): (usize, f32)| {
        let score = 5.0 * (f64::from(error) + 2.0 * (i % 2) as f64 - 1.0);
        (vec![-score, score], i % 2)
    };
    noise(seed, 4000).into_iter().enumerate().map(subject).unzip()
}

#[test]
fn calibration_finds_the_true_odds_and_the_threshold_holds_on_new_cases() {
    let ((scores, truth), (fresh, _)) = (overconfident(1), overconfident(2));
    let decision = Decision::fit(&scores, &truth, 1, Some(0.95));
    assert_close(decision.inverse_temperature, 0.2, 0.015);
    let caught = fresh.iter().skip(1).step_by(2).filter(|scores| decision.call(scores).class == 1).count();
    assert_close(caught as f64 / 2000.0, 0.95, 0.02);
}
