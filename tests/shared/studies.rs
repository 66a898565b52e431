//! The accuracy that must hold on the real studies, with the defaults.

use crate::support::{Lab, METHODS, has_code, list, mean, number, studies};

#[track_caller]
fn assert_reaches(flags: &str, targets: &[(&str, f64)]) {
    let lab = Lab::with_studies(&targets.iter().map(|target| target.0).collect::<Vec<_>>());
    for (study, least) in targets {
        let accuracy = lab.accuracy(&format!("{study} {flags}"));
        assert!(accuracy >= *least, "{study} {flags}: {accuracy}");
    }
}

pub fn spa_with_ten_markers() {
    assert_reaches("--method spa --markers 10", &[("endotoxin", 0.86), ("species", 0.97), ("ovarian", 0.86)]);
}

pub fn refined_with_ten_markers() {
    assert_reaches("--markers 10", &[("breast", 0.68), ("endotoxin", 0.89), ("ovarian", 0.96)]);
}

pub fn the_default_on_peak_tables() {
    assert_reaches("--repeats 3", &[("covid-swabs", 0.88), ("copepods", 0.92), ("micromass", 0.85)]);
}

pub fn scale_space_on_ovarian() {
    assert_reaches("--method scale-space --repeats 2", &[("ovarian", 0.96)]);
}

pub fn every_method_on_species_and_endotoxin() {
    let lab = Lab::with_studies(&["species", "endotoxin"]);
    for (study, least, repeats) in [("species", 0.95, 10), ("endotoxin", 0.8, 2)] {
        let comparison = lab.json(&format!("compare {study} --repeats {repeats}"));
        assert_eq!(list(&comparison["methods"]).len(), METHODS.len());
        for one in list(&comparison["methods"]) {
            assert!(one["metrics"]["balanced_accuracy"]["value"].as_f64() >= Some(least), "{study}: {}", one["method"]);
        }
    }
}

pub fn shuffled_subjects_give_chance() {
    let lab = Lab::with_studies(&["endotoxin"]);
    let accuracy = mean((0..12).map(|seed| {
        lab.shuffle("endotoxin", seed);
        lab.accuracy("endotoxin --sheet endotoxin/shuffled.csv --method spa --markers 10 --repeats 2")
    }));
    assert!((accuracy - 1.0 / 3.0).abs() < 0.05, "{accuracy}");
}

pub fn doubtful_studies_draw_their_warnings() {
    let lab = Lab::with_studies(&["pancreas", "species"]);
    let draws = |call: &str, code: &str| has_code(&lab.json(&format!("evaluate {call} --repeats 1"))["warnings"], code);
    assert!(draws("pancreas", "too-few-subjects") && draws("species", "confounded"));
    assert!(!draws("species", "ungrouped-replicates"));
    let first_two = |line: &str| line.split(',').take(2).collect::<Vec<_>>().join(",") + "\n";
    lab.write("species/samples.csv", lab.read("species/samples.csv").lines().map(first_two).collect::<String>());
    assert!(draws("species", "ungrouped-replicates"));
}

pub fn a_model_of_bacteria_accepts_bacteria_and_refuses_plasma() {
    let lab = Lab::with_studies(&["species", "endotoxin"]);
    // Within a range that both studies cover, so that the refusal cannot rest on the range.
    lab.succeed("train species --repeats 1 --min-mz 2100 --max-mz 19000 --out model.json");
    let refusals = |study: &str| {
        let calls = lab.json(&format!("classify model.json {study}"));
        list(&calls["predictions"])
            .iter()
            .filter(|call| call["refused"].as_str().is_some_and(|why| why.contains("unlike")))
            .count()
    };
    assert_eq!((refusals("species"), refusals("endotoxin")), (0, 152));
}

pub fn studies_that_do_not_carry_over_say_so_and_sound_ones_stay_sound() {
    let lab = Lab::with_studies(&["ev-diagnosis", "covid-swabs", "breast", "mrsa-taiwan"]);
    let result = |call: &str| lab.json(&format!("evaluate {call} --repeats 2"));
    for study in ["ev-diagnosis", "covid-swabs"] {
        assert!(has_code(&result(study)["warnings"], "does-not-transfer"), "{study}");
    }
    assert_eq!(result("ev-diagnosis --sheet ev-diagnosis/samples-20240424.csv")["warnings"][0]["code"], "confounded");
    for study in ["breast", "mrsa-taiwan"] {
        assert_eq!(result(study)["trust"], "sound", "{study}");
    }
}

pub fn glycan_peak_lists_run_from_their_workbooks() {
    let lab = Lab::with_studies(&["hcc-glycome"]);
    assert!(lab.accuracy("hcc-glycome --repeats 3") >= 0.46);
    let sheet = lab.read("hcc-glycome/samples.csv");
    let others: Vec<&str> = sheet.lines().filter(|line| !line.starts_with("plate8")).collect();
    lab.write("hcc-glycome/others.csv", others.join("\n"));
    lab.succeed("train hcc-glycome --sheet hcc-glycome/others.csv --repeats 1 --out model.json");
    let score = &lab.json("classify model.json hcc-glycome/plate8.xlsx --sheet hcc-glycome/samples.csv")["score"];
    assert!(number(&score["metrics"]["balanced_accuracy"]["low"]) > 0.25, "{score}");
}

pub fn replicates_that_nothing_names_are_found_with_the_figure_of_the_true_subjects() {
    let lab = Lab::with_studies(&["chd-serum", "rppa-isolates"]);
    let kept_together = |study: &str| {
        let result = lab.json(&format!("evaluate {study} --repeats 3"));
        assert!(has_code(&result["warnings"], "ungrouped-replicates"), "{study}");
        number(&result["kept_together"]["balanced_accuracy"]["value"])
    };
    assert!((kept_together("chd-serum") - lab.accuracy("chd-serum --repeats 3 --subject-from auto")).abs() < 0.04);
    let grouped = lab.accuracy("rppa-isolates --repeats 3");
    let first_two = |line: &str| line.split(',').take(2).collect::<Vec<_>>().join(",") + "\n";
    let sheet = lab.read("rppa-isolates/samples.csv");
    lab.write("rppa-isolates/samples.csv", sheet.lines().map(first_two).collect::<String>());
    assert!((kept_together("rppa-isolates") - grouped).abs() < 0.04);
}

pub fn the_glycans_figure_holds_among_subjects_of_like_sex_and_age() {
    let lab = Lab::with_studies(&["hcc-glycome"]);
    lab.write("clinical.csv", std::fs::read(studies().join("hcc-glycome-clinical.csv")).unwrap());
    let result = lab.json("evaluate hcc-glycome clinical.csv --repeats 2");
    let is_joint = |one: &&serde_json::Value| one["name"] == "combination of column “sex” and column “age”";
    let left = number(&list(&result["conditions"]).iter().find(is_joint).unwrap()["among_alike"]["value"]);
    assert!((left - number(&result["balanced_accuracy"])).abs() < 0.05, "{left}");
}

pub fn the_learning_curve_of_the_isolates_has_the_shape_of_scikit_learns() {
    // From tests/reference/learning_curve.py. Its learner is another, so only the rise is compared.
    let theirs = [0.703, 0.733, 0.734, 0.758, 0.758];
    let result = Lab::with_studies(&["mrsa-taiwan"]).json("evaluate mrsa-taiwan --repeats 1 --learning-curve");
    let points = list(&result["learning_curve"]).iter();
    let ours: Vec<f64> = points.map(|point| number(&point["balanced_accuracy"]["value"])).collect();
    let offset = mean(ours.iter().zip(theirs).map(|(ours, theirs)| ours - theirs));
    assert!(ours[4] - ours[0] > 0.03, "{ours:?}");
    assert!(ours.iter().zip(theirs).all(|(ours, theirs)| (ours - theirs - offset).abs() < 0.015), "{ours:?}");
}
