use super::confusion::Confusion;
use super::decision::Aims;
use super::{Decided, Decision, Detection, Estimate, Judged, folds, roc};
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

    #[test]
    fn average_precision_is_the_mean_precision_at_each_case(cases in prop::collection::vec(0..6u8, 1..15), controls in prop::collection::vec(0..6u8, 1..15)) {
        let from = |scores: &[u8], least: u8| scores.iter().filter(|&&score| score >= least).count() as f64;
        let precisions = cases.iter().map(|&case| from(&cases, case) / (from(&cases, case) + from(&controls, case)));
        let scores: Vec<f64> = cases.iter().chain(&controls).map(|&score| score.into()).collect();
        let targets: Vec<bool> = (0..scores.len()).map(|i| i < cases.len()).collect();
        assert_close(roc::Roc::of(&scores, &targets).average_precision(), precisions.sum::<f64>() / cases.len() as f64, 1e-12);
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
    let decision = Decision::fit(&scores, &truth, &Aims { positive: 1, sensitivity: Some(0.95), ..Aims::default() });
    assert_close(decision.inverse_temperature, 0.2, 0.015);
    let caught = fresh.iter().skip(1).step_by(2).filter(|scores| decision.call(scores).class == 1).count();
    assert_close(caught as f64 / 2000.0, 0.95, 0.02);
}

/// A subject's score for its own class is unit normal around 1.5, and the others around 0. `leaning` is added to them.
fn leaning_scores(seed: u64, sizes: &[usize], leaning: &[f64]) -> (Vec<Vec<f64>>, Vec<usize>) {
    let mut random = Random::new(seed, "test", 0);
    let truth: Vec<usize> = sizes.iter().enumerate().flat_map(|(class, &size)| vec![class; size]).collect();
    let scores = truth.iter().map(|&own| {
        (0..sizes.len()).map(|class| 1.5 * f64::from(class == own) + leaning[class] + random.normal()).collect()
    });
    (scores.collect(), truth)
}

#[test]
fn calibration_finds_each_classs_term_whatever_the_sizes() {
    let leaning = [2.0, 0.0, -1.0];
    let (scores, truth) = leaning_scores(1, &[9000, 1500, 600], &leaning);
    let decision = Decision::fit(&scores, &truth, &Aims { leanings: vec![vec![9.1, 7.3, 6.4]], ..Aims::default() });
    // The log likelihood of a class is 1.5 times its score, less its leaning.
    assert_close(decision.inverse_temperature, 1.5, 0.08);
    let against_second: Vec<f64> = decision.offsets.iter().map(|offset| offset - decision.offsets[1]).collect();
    assert_all_close(&against_second, &leaning.map(|own| -1.5 * own), 0.2);
}

#[test]
fn no_class_is_decided_wrongly_more_often_than_stated() {
    const STUDIES: u64 = 200;
    let leaning = [1.0, 0.0, 0.0];
    let aims = Aims { max_error: Some(0.1), ..Aims::default() };
    let mut wrong = [0.0; 3];
    let mut decided = 0.0;
    for seed in 0..STUDIES {
        let (scores, truth) = leaning_scores(seed, &[200, 40, 12], &leaning);
        let decision = Decision::fit(&scores, &truth, &aims);
        let (fresh, truth) = leaning_scores(1000 + seed, &[100; 3], &leaning);
        let calls: Vec<_> = fresh.iter().map(|scores| decision.call(scores)).collect();
        let judged: Vec<Judged> = calls.iter().zip(truth).map(|(call, truth)| Judged { truth, call }).collect();
        let figures = Decided::of(0.1, &judged, 3, 1).unwrap();
        decided += figures.share.value / STUDIES as f64;
        for (total, class) in wrong.iter_mut().zip(figures.by_class.iter().flatten()) {
            *total += class.wrong.value / STUDIES as f64;
        }
    }
    assert!(wrong.iter().all(|&share| share <= 0.1) && decided > 0.4, "{wrong:?}, {decided}");
}

#[test]
fn a_class_with_too_few_subjects_is_never_ruled_out() {
    for (cases, is_undecided) in [(18, true), (19, false)] {
        let (scores, truth) = leaning_scores(1, &[100, cases], &[0.0; 2]);
        let decision = Decision::fit(&scores, &truth, &Aims { max_error: Some(0.05), ..Aims::default() });
        assert_eq!(decision.call(&[50.0, -50.0]).is_undecided, is_undecided);
        assert!(!decision.call(&[-50.0, 50.0]).is_undecided);
    }
}

#[test]
fn predictive_values_follow_bayes_rule_and_their_intervals_cover() {
    let mut random = Random::new(1, "test", 0);
    let mut measured = |share: f64, count: usize| {
        let hits = (0..count).filter(|_| random.uniform() < share).count();
        Estimate::of_share(hits as f64 / count as f64, count as f64)
    };
    // Of 1,000 subjects, 40 cases are caught and 10 missed; 95 controls are false alarms, and 855 cleared.
    let [positive, negative] = [40.0 / 135.0, 855.0 / 865.0];
    let exact =
        Detection { sensitivity: Estimate::of_share(0.8, 30.0), specificity: Estimate::of_share(0.9, 60.0) }.at(0.05);
    assert_all_close(&[exact.positive.unwrap().value, exact.negative.unwrap().value], &[positive, negative], 1e-12);
    let mut covered = [0.0; 2];
    for _ in 0..2000 {
        let found = Detection { sensitivity: measured(0.8, 30), specificity: measured(0.9, 60) }.at(0.05);
        for (total, (estimate, truth)) in
            covered.iter_mut().zip([(found.positive, positive), (found.negative, negative)])
        {
            *total += f64::from((estimate.unwrap().low..=estimate.unwrap().high).contains(&truth)) / 2000.0;
        }
    }
    assert_all_close(&covered, &[0.95; 2], 0.02);
}

#[test]
fn the_band_of_a_roc_curve_holds_the_true_curve() {
    // Cases lie 1.5 deviations above controls. These are Φ(1.5 + Φ⁻¹(rate)) at false positive rates of 5%, 20% and 50%.
    let truth = [(5, 0.4424), (20, 0.7449), (50, 0.9332)];
    let random = &mut crate::math::random::Random::new(1, "band", 0);
    for [cases, controls] in [[40, 40], [15, 120], [150, 30]] {
        let mut held = 0;
        let mut width = 0.0;
        for _ in 0..200 {
            let targets: Vec<bool> = (0..cases + controls).map(|subject| subject < cases).collect();
            let scores: Vec<f64> = targets.iter().map(|&is_case| random.normal() + 1.5 * f64::from(is_case)).collect();
            let band = roc::band(&roc::Roc::of(&scores, &targets).at_steps(), [cases as f64, controls as f64]);
            held += truth.iter().filter(|(step, rate)| (band[*step].low..=band[*step].high).contains(rate)).count();
            width += (band[20].high - band[20].low) / 200.0;
        }
        assert!(held >= 552 && width < 0.5, "{cases} and {controls}: {held} of 600, {width}");
    }
}
