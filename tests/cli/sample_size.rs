//! The learning curve, and the subjects that a test set needs.

use crate::support::{Lab, Noise, list, number, table};
use serde_json::Value;

/// Of two classes, which differ by `effect` deviations in each of the first ten of 100 peaks.
fn evaluated(lab: &Lab, subjects: usize, effect: f64) -> Value {
    let mut noise = Noise::new(1);
    let value =
        |row: usize, peak: usize| 10.0 + noise.normal() + if peak < 10 { effect * (row % 2) as f64 } else { 0.0 };
    lab.write("table.csv", table(subjects, 100, 2, value));
    lab.json("evaluate table.csv --repeats 2 --learning-curve --save-project saved")
}

#[test]
fn a_weak_signal_has_a_rising_curve_that_ends_at_the_headline_figure() {
    let result = evaluated(&Lab::new(), 240, 0.5);
    let points = list(&result["learning_curve"]);
    let subjects: Vec<f64> = points.iter().map(|point| number(&point["subjects"])).collect();
    let accuracy = |place: usize| number(&points[place]["balanced_accuracy"]["value"]);
    assert_eq!(subjects, [24.0, 48.0, 96.0, 144.0, 192.0]);
    assert!(accuracy(0) + 0.05 < accuracy(4), "{points:?}");
    assert!((accuracy(4) - number(&result["balanced_accuracy"])).abs() < 1e-9);
    let gain = number(&result["sample_size"]["gain"]["value"]);
    assert!((gain - (accuracy(4) - accuracy(2))).abs() < 1e-9);
}

#[test]
fn a_strong_signal_has_levelled_off_and_noise_does_not_rise() {
    let trend = |effect: f64| evaluated(&Lab::new(), 240, effect)["sample_size"]["trend"].take();
    assert_eq!(trend(5.0), "level");
    assert_eq!(trend(0.0), "at-chance");
}

#[test]
fn a_tiny_study_says_that_it_has_no_curve_and_a_perfect_figure_is_not_taken_for_sure() {
    let size = evaluated(&Lab::new(), 8, 20.0)["sample_size"].take();
    assert!(size["summary"].as_str().unwrap().contains("too small"));
    // Wilson's interval of one half is ±0.1 from 93 subjects on.
    assert_eq!(size["test_sets"][1]["positives"]["at_worst"], 93);
}
