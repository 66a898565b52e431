//! Signals that a method could miss, and probabilities that could mislead, on simulated tables.

use crate::support::{Lab, Noise, list, mean, number, table};

#[test]
fn a_faint_peak_that_separates_the_classes_is_found_by_the_default_and_by_the_yardstick() {
    let lab = Lab::new();
    let mut noise = Noise::new(1);
    let value = |row: usize, column: usize| match column {
        17 => [1.5, 6.0][row % 2] * (1.0 + 0.1 * noise.normal()),
        _ => (50 + 7 * column) as f64 * (1.0 + 0.2 * noise.normal()),
    };
    lab.write("table.csv", table(40, 60, 2, value));
    let result = lab.json("evaluate table.csv --repeats 2");
    assert_eq!(result["markers"][0]["name"], "peak17");
    assert!(number(&result["balanced_accuracy"]) > 0.95 && number(&result["yardstick"]["value"]) > 0.85);
}

#[test]
fn a_difference_between_two_peaks_is_found() {
    let lab = Lab::new();
    let mut noise = Noise::new(2);
    let mut text = format!("sample,class,{}\n", (2000..2600).map(|mz| mz.to_string()).collect::<Vec<_>>().join(","));
    for row in 0..120 {
        let heights: Vec<f64> = (0..20).map(|_| 100.0 * (0.2 * noise.normal()).exp()).collect();
        let values = (0..600).map(|point: usize| {
            let peak = heights[point / 30] * (-0.5 * ((point % 30) as f64 - 15.0).powi(2) / 25.0).exp();
            // On a flank, and too slight to make an apex of its own.
            let shoulder = if row % 2 == 1 && (322..326).contains(&point) { 1.25 } else { 1.0 };
            format!("{:.3}", (2.0 + peak) * shoulder * (1.0 + 0.02 * noise.normal()))
        });
        text += &format!("s{row},c{},{}\n", row % 2, values.collect::<Vec<_>>().join(","));
    }
    lab.write("table.csv", text);
    let result = lab.json("evaluate table.csv --repeats 1 --align none");
    assert!(list(&result["markers"]).iter().any(|marker| (2321.0..2328.0).contains(&number(&marker["mz"]))));
    let published = lab.accuracy("table.csv --repeats 1 --align none --method spa");
    assert!(number(&result["balanced_accuracy"]) >= published - 0.02 && published > 0.7, "{published}");
}

#[test]
fn trees_find_what_no_plane_can_and_say_which_peaks_they_used() {
    let lab = Lab::new();
    let mut noise = Noise::new(3);
    let value = |row: usize, column: usize| {
        let is_high = [row / 2 % 2 == 1, row / 2 % 2 != row % 2];
        10.0 + noise.normal() + if is_high.get(column) == Some(&true) { 6.0 } else { 0.0 }
    };
    lab.write("table.csv", table(160, 8, 2, value));
    assert!(lab.accuracy("table.csv --method dense --repeats 1") < 0.65);
    assert!(lab.accuracy("table.csv --method auto --repeats 1") > 0.9);
    let result = lab.json("train table.csv --method forest --repeats 1 --out model.json");
    assert!(number(&result["balanced_accuracy"]) > 0.9);
    let calls = lab.json("classify model.json table.csv");
    for leading in [&result["markers"][0], &result["markers"][1], &calls["predictions"][0]["contributions"][0]] {
        assert!(leading["name"] == "peak0" || leading["name"] == "peak1", "{leading}");
    }
}

#[test]
fn the_square_root_is_chosen_for_skewed_values() {
    let lab = Lab::new();
    let mut noise = Noise::new(4);
    lab.write("table.csv", table(200, 12, 2, |row, _| (1.5 * noise.normal() + 0.9 * (row % 2) as f64).exp()));
    assert_eq!(lab.json("evaluate table.csv --repeats 1")["chosen"]["transform"], "square-root");
}

/// Each class has four peaks of its own.
fn species(lab: &Lab, file: &str, seed: u64, classes: usize, each: usize, rise: f64) {
    let mut noise = Noise::new(seed);
    let value =
        |row: usize, column: usize| 10.0 + noise.normal() + if column / 4 == row % classes { rise } else { 0.0 };
    lab.write(file, table(classes * each, 4 * classes.max(10), classes, value));
}

#[test]
fn calls_at_about_four_in_five_are_right_about_that_often_with_few_classes_and_with_many() {
    let lab = Lab::new();
    for (classes, each, rise) in [(2, 100, 0.6), (20, 12, 1.8)] {
        species(&lab, "train.csv", 5, classes, each, rise);
        species(&lab, "new.csv", 6, classes, 2000 / classes, rise);
        let result = lab.json("train train.csv --repeats 1 --out model.json");
        assert_eq!(list(&result["markers"]).len() > 30, classes == 20);
        let calls = lab.json("classify model.json new.csv");
        let near = list(&calls["predictions"]).iter().filter(|call| (number(&call["probability"]) - 0.8).abs() < 0.05);
        let right = mean(near.map(|call| f64::from(call["class"] == call["known_class"])));
        assert!((0.7..=0.9).contains(&right), "{classes} classes: {right}");
    }
}

#[test]
fn a_lone_subject_is_set_aside_and_over_a_hundred_classes_run() {
    let lab = Lab::new();
    species(&lab, "table.csv", 7, 110, 3, 8.0);
    lab.write("table.csv", lab.read("table.csv").replacen("s0,c0,", "s0,rare,", 1));
    let result = lab.json("evaluate table.csv --repeats 1 --folds 2 --method forest");
    assert_eq!(list(&result["classes"]).len(), 110);
    assert!(result["notes"].to_string().contains("only one subject: “rare”"));
}
