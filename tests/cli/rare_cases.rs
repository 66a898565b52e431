//! A class's rarity must not lower its sensitivity, and a stated error must hold.

use crate::support::{Lab, METHODS, MODEL_ONLY, Study, has_code, list, mean, number};
use serde_json::Value;

const EFFECT: f64 = 1.1;

/// One run of 200 fresh subjects of each class for each seed.
fn runs(sizes: &[usize], flags: &str, seeds: u64) -> Vec<Value> {
    let lab = Lab::new();
    let runs = (0..seeds).map(|seed| {
        lab.write("train.csv", Study::drawn(seed, sizes, EFFECT).csv());
        lab.write("new.csv", Study::drawn(1000 + seed, &vec![200; sizes.len()], EFFECT).csv());
        lab.succeed(&format!("train train.csv {MODEL_ONLY} {flags}"));
        lab.json("classify model.json new.csv")
    });
    runs.collect()
}

fn sensitivity(runs: &[Value], class: usize) -> f64 {
    mean(runs.iter().map(|run| number(&run["score"]["metrics"]["by_class"][class]["sensitivity"]["value"])))
}

/// Of the calls that give c1 about this probability: their mean probability, and the share that are c1.
fn reliability(runs: &[Value], around: f64) -> (f64, f64) {
    let calls = runs.iter().flat_map(|run| list(&run["subjects"]));
    let near: Vec<&Value> = calls.filter(|call| (number(&call["probabilities"][1]) - around).abs() < 0.1).collect();
    let given = mean(near.iter().map(|call| number(&call["probabilities"][1])));
    (given, mean(near.iter().map(|call| f64::from(call["known_class"] == "c1"))))
}

#[test]
fn every_method_catches_rare_cases_as_well_as_common_controls_and_means_its_probabilities() {
    for method in METHODS.iter().chain(&["auto"]) {
        for sizes in [[90, 30], [225, 15]] {
            let runs = runs(&sizes, &format!("--method {method}"), 8);
            let [controls, cases] = [0, 1].map(|class| sensitivity(&runs, class));
            assert!((controls - cases).abs() < 0.15 && cases > 0.55, "{method} on {sizes:?}: {controls}, {cases}");
            for (given, observed) in [0.3, 0.8].map(|around| reliability(&runs, around)) {
                assert!((given - observed).abs() < 0.12, "{method} on {sizes:?}: {given}, {observed}");
            }
        }
    }
}

#[test]
fn many_classes_of_unequal_size_are_caught_alike() {
    for method in ["refined", "forest", "dense", "spa"] {
        let runs = runs(&[40, 180, 50, 15], &format!("--method {method}"), 5);
        // Each of these has three markers of the same strength.
        let [large, middling, small] = [1, 2, 3].map(|class| sensitivity(&runs, class));
        assert!(
            (large - small).abs() < 0.2 && (large - middling).abs() < 0.15,
            "{method}: {large}, {middling}, {small}"
        );
    }
}

#[test]
fn asymboost_catches_more_cases_and_keeps_its_probabilities_true() {
    for sizes in [[60, 60], [200, 25]] {
        let [plain, weighted] = [1, 4].map(|alpha| runs(&sizes, &format!("--method common-peaks --alpha {alpha}"), 4));
        assert!(sensitivity(&weighted, 1) > sensitivity(&plain, 1) + 0.08, "{sizes:?}");
        let (given, observed) = reliability(&weighted, 0.5);
        assert!((given - observed).abs() < 0.12, "{sizes:?}: {given}, {observed}");
    }
}

#[test]
fn the_validated_figures_of_rare_cases_are_even_too() {
    let lab = Lab::new();
    lab.write("study.csv", Study::drawn(1, &[300, 25], 1.5).csv());
    let result = lab.json("evaluate study.csv --repeats 2 --prevalence 0.02");
    let metrics = &result["metrics"];
    let [sensitivity, specificity] = ["sensitivity", "specificity"].map(|key| number(&metrics[key]["value"]));
    assert!((sensitivity - specificity).abs() < 0.15);
    let longest = list(&result["curve"]).last().unwrap();
    assert!(number(&longest["false_negative_rate"]) < 0.3, "{longest}");

    let by_bayes = 0.02 * sensitivity / (0.02 * sensitivity + 0.98 * (1.0 - specificity));
    assert!((number(&result["predictive_values"]["positive"]["value"]) - by_bayes).abs() < 1e-9);
    assert!((number(&metrics["precision_recall"]["baseline"]) - 25.0 / 325.0).abs() < 1e-9);
}

#[test]
fn no_class_is_decided_wrongly_more_often_than_stated_on_fresh_subjects() {
    for method in ["refined", "spa", "forest"] {
        let runs = runs(&[200, 45], &format!("--method {method} --max-error 0.05"), 8);
        let calls: Vec<&Value> = runs.iter().flat_map(|run| list(&run["subjects"])).collect();
        for (place, class) in ["c0", "c1"].into_iter().enumerate() {
            let members = calls.iter().filter(|call| call["known_class"] == class);
            let wrong = mean(members.map(|call| f64::from(call["class"] != class && call["undecided"] == false)));
            let reported =
                mean(runs.iter().map(|run| number(&run["score"]["decided"]["by_class"][place]["wrong"]["value"])));
            // A limit set on 45 cases varies by 0.03 from study to study, and so by 0.01 over eight.
            assert!(wrong < 0.07 && (wrong - reported).abs() < 1e-9, "{method}, {class}: {wrong}");
        }
        let decided = mean(calls.iter().map(|call| f64::from(call["undecided"] == false)));
        assert!((0.35..0.9).contains(&decided), "{method}: {decided}");
    }
}

#[test]
fn an_error_that_too_few_subjects_cannot_support_says_what_they_can() {
    let lab = Lab::new();
    lab.write("study.csv", Study::drawn(1, &[60, 15], 2.0).csv());
    let result = lab.json("evaluate study.csv --repeats 1 --max-error 0.02");
    assert!(
        has_code(&result["warnings"], "error-out-of-reach") && result["warnings"].to_string().contains("State 7.7%")
    );
    assert_eq!(result["decided"]["by_class"][1]["wrong"]["value"], 0.0);
    assert!(!has_code(&lab.json("evaluate study.csv --repeats 1 --max-error 0.077")["warnings"], "error-out-of-reach"));
    lab.fail("evaluate study.csv --max-error 5", 2, &["error"]);
}
