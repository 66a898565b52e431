//! A model of a table, on tables that were exported otherwise, and the score that it gets on them.

use crate::files::column;
use crate::support::{Lab, MODEL_ONLY, Noise, Study, has_code, list, number};
use serde_json::Value;

/// The three markers of c1.
const MARKERS: [usize; 3] = [3, 4, 5];

fn with_model(flags: &str) -> (Lab, Study) {
    let lab = Lab::new();
    lab.write("train.csv", Study::drawn(1, &[50, 50], 2.0).csv());
    lab.succeed(&format!("train train.csv {MODEL_ONLY} {flags}"));
    (lab, Study::drawn(2, &[30, 30], 2.0))
}

fn classify(lab: &Lab, study: &Study) -> Value {
    lab.write("new.csv", study.csv());
    lab.json("classify model.json new.csv")
}

fn probabilities(run: &Value) -> Vec<String> {
    column(&run["subjects"], "probabilities")
}

fn without(column: usize) -> Vec<usize> {
    (0..Study::COLUMNS).filter(|&other| other != column).collect()
}

#[test]
fn a_short_list_needs_its_markers_and_nothing_else() {
    let (lab, new) = with_model("--markers 3");
    let whole = classify(&lab, &new);
    assert!(list(&whole["warnings"]).is_empty(), "{}", whole["warnings"]);
    for columns in
        [without(20), MARKERS.to_vec(), (0..Study::COLUMNS).map(|column| 7 * column % Study::COLUMNS).collect()]
    {
        assert_eq!(probabilities(&classify(&lab, &new.with_columns(&columns))), probabilities(&whole), "{columns:?}");
    }
    let refused = classify(&lab, &new.with_columns(&[0, 1, 2, 3, 4]))["subjects"][0]["refused"].to_string();
    assert!(refused.contains(&new.headings[5]) && !refused.contains(&new.headings[6]), "{refused}");
}

#[test]
fn a_model_on_all_peaks_spares_a_weak_column_but_not_a_strong_one() {
    let (lab, new) = with_model("--method forest");
    let is_called = |column: usize| !classify(&lab, &new.with_columns(&without(column)))["score"].is_null();
    assert!(is_called(20) && !is_called(MARKERS[0]));
}

#[test]
fn columns_that_were_binned_anew_are_found_and_a_common_shift_is_named() {
    let (lab, new) = with_model("--method dense");
    let expected = probabilities(&classify(&lab, &new));
    let mut noise = Noise::new(3);
    for shift in [0.0, -600.0, 1500.0] {
        let moved =
            new.headings.iter().map(|mz| mz.parse::<f64>().unwrap() * (1.0 + 1e-6 * (shift + 100.0 * noise.normal())));
        let run = classify(&lab, &Study { headings: moved.map(|mz| format!("{mz:.3}")).collect(), ..new.clone() });
        assert_eq!((probabilities(&run), has_code(&run["warnings"], "mass-drift")), (expected.clone(), shift != 0.0));
    }
}

#[test]
fn the_columns_of_a_profile_may_come_in_any_order() {
    let lab = Lab::new();
    let evenly = |study: Study| Study {
        headings: (0..Study::COLUMNS).map(|point| (2000 + 3 * point).to_string()).collect(),
        ..study
    };
    lab.write("train.csv", evenly(Study::drawn(1, &[30, 30], 2.0)).csv());
    lab.succeed(&format!("train train.csv {MODEL_ONLY} --prepare none"));
    let new = evenly(Study::drawn(2, &[10, 10], 2.0));
    let shuffled = classify(
        &lab,
        &new.with_columns(&(0..Study::COLUMNS).map(|column| 7 * column % Study::COLUMNS).collect::<Vec<_>>()),
    );
    assert!(!shuffled["score"].is_null());
    assert_eq!(probabilities(&shuffled), probabilities(&classify(&lab, &new)));
}

#[test]
fn another_scale_never_gives_a_clear_call_unless_the_model_normalises() {
    let (lab, new) = with_model("");
    for factor in [0.01, 0.5, 2.0, 100.0] {
        let run = classify(&lab, &new.clone().changed(|_, _, value| factor * value));
        assert!(has_code(&run["warnings"], "scale-drift"), "{factor}");
        assert!(list(&run["subjects"]).iter().all(|call| call["class"].is_null() || !list(&call["doubts"]).is_empty()));
    }
    let (lab, new) = with_model("--normalise tic");
    let run = classify(&lab, &new.changed(|_, _, value| 100.0 * value));
    assert!(list(&run["warnings"]).is_empty() && number(&run["score"]["metrics"]["balanced_accuracy"]["value"]) > 0.85);
}

#[test]
fn markers_that_have_moved_are_named_and_a_run_of_one_class_is_not() {
    let (lab, new) = with_model("");
    let run =
        classify(&lab, &new.clone().changed(|_, column, value| if column == MARKERS[1] { value - 3.5 } else { value }));
    assert!(
        has_code(&run["warnings"], "marker-drift") && run["warnings"].to_string().contains(&new.headings[MARKERS[1]])
    );
    for seed in 3..9 {
        assert!(!has_code(&classify(&lab, &Study::drawn(seed, &[0, 200], 2.0))["warnings"], "marker-drift"), "{seed}");
    }
}

#[test]
fn a_score_counts_refused_subjects() {
    let lab = Lab::new();
    lab.write("train.csv", Study::drawn(1, &[30; 3], 5.0).csv());
    lab.succeed(&format!("train train.csv {MODEL_ONLY}"));
    let mut new =
        Study::drawn(2, &[10; 3], 5.0).changed(|class, _, value| if class == 2 { 3.0 * value } else { value });
    new.rows[0].1[0] = 500.0;
    let score = classify(&lab, &new)["score"].take();
    assert_eq!((&score["subjects"], &score["refused_subjects"]), (&19.into(), &11.into()));
    assert_eq!(column(&score["by_class"], "refused"), ["1", "0", "10"]);
    assert!((number(&score["refusals_as_wrong"]["value"]) - 1.9 / 3.0).abs() < 1e-9);
    assert!((number(&score["metrics"]["balanced_accuracy"]["value"]) - 2.0 / 3.0).abs() < 1e-9);
    let printed = String::from_utf8(lab.succeed("classify model.json new.csv --report run.html").stdout).unwrap();
    assert!([printed, lab.read("run.html")].iter().all(|text| text.contains("among them all of “c2”")));
}

/// The classes stand under "oxacillin", beside another outcome that is their opposite.
fn with_two_outcomes(study: &Study) -> String {
    study.csv().replace("sample,class", "sample,oxacillin,cipro").replace(",c0,", ",S,R,").replace(",c1,", ",R,S,")
}

#[test]
fn the_score_goes_by_the_column_of_training_or_says_why_it_cannot() {
    let lab = Lab::new();
    let accuracy = |run: &Value| number(&run["score"]["metrics"]["balanced_accuracy"]["value"]);
    for (name, seed) in [("train", 1), ("new", 2)] {
        let table = with_two_outcomes(&Study::drawn(seed, &[20, 20], 4.0));
        let part = |keep: &dyn Fn(usize) -> bool| -> String {
            let cells = |line: &str| {
                line.split(',')
                    .enumerate()
                    .filter(|&(at, _)| keep(at))
                    .map(|(_, cell)| cell)
                    .collect::<Vec<_>>()
                    .join(",")
            };
            table.lines().map(|line| cells(line) + "\n").collect()
        };
        lab.write(&format!("{name}-apart/samples.csv"), part(&|at| at < 3));
        lab.write(&format!("{name}-apart/values.csv"), part(&|at| at == 0 || at >= 3));
        lab.write(&format!("{name}-whole/table.csv"), &table);
    }
    for (kind, labels) in [("apart", "new-apart/samples.csv"), ("whole", "new-whole/table.csv")] {
        lab.succeed(&format!("train train-{kind} --class-column oxacillin {MODEL_ONLY}"));
        let run = lab.json(&format!("classify model.json new-{kind}"));
        assert!(accuracy(&run) > 0.9 && run["class_column"] == "oxacillin", "{kind}");
        assert!(accuracy(&lab.json(&format!("classify model.json new-{kind} --class-column cipro"))) < 0.1, "{kind}");

        lab.write(labels, lab.read(labels).replace("oxacillin", "OXA"));
        let run = lab.json(&format!("classify model.json new-{kind}"));
        assert!(run["score"].is_null() && run["no_score"].to_string().contains("“OXA”"), "{kind}: {}", run["no_score"]);
        assert!(accuracy(&lab.json(&format!("classify model.json new-{kind} --class-column OXA"))) > 0.9, "{kind}");
    }
}

#[test]
fn training_rows_are_known_again_in_another_export() {
    let (lab, _) = with_model("--markers 3");
    let mut columns = without(20);
    columns.reverse();
    assert!(has_code(
        &classify(&lab, &Study::drawn(1, &[50, 50], 2.0).with_columns(&columns))["warnings"],
        "seen-in-training"
    ));
}
