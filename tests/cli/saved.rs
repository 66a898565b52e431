//! Saved files. `tests/saved` keeps a sample of every released version; those samples are never rewritten.

use crate::support::{Lab, METHODS, list, number};
use serde_json::Value;

fn with_version_1() -> Lab {
    with_version(1)
}

fn with_version(version: u32) -> Lab {
    let lab = Lab::new();
    for file in
        std::fs::read_dir(format!("{}/tests/saved/{version}", env!("CARGO_MANIFEST_DIR"))).unwrap().map(Result::unwrap)
    {
        lab.write(file.file_name().to_str().unwrap(), std::fs::read(file.path()).unwrap());
    }
    lab
}

#[test]
fn models_of_version_1_give_the_probabilities_that_they_gave_when_saved() {
    let lab = with_version_1();
    let expected: Value = serde_json::from_str(&lab.read("probabilities.json")).unwrap();
    assert_eq!(expected.as_object().unwrap().len(), 4);
    for (model, expected) in expected.as_object().unwrap() {
        let calls = lab.json(&format!("classify {model} new.txt"));
        assert!((number(&calls["predictions"][0]["probabilities"][1]) - number(expected)).abs() < 1e-6, "{model}");
    }
}

#[test]
fn a_model_and_a_recipe_of_version_2_replay_their_bins() {
    let lab = with_version(2);
    let expected: Value = serde_json::from_str(&lab.read("probabilities.json")).unwrap();
    let calls = lab.json("classify peak-lists.json new.txt");
    assert!((number(&calls["predictions"][0]["probabilities"][1]) - number(&expected["peak-lists.json"])).abs() < 1e-6);
    let result = lab.json("evaluate lists.csv --prepare recipe.json --repeats 1");
    assert!(result["preparation"][0].to_string().contains("bins") && result["subjects"] == 12);
}

#[test]
fn trees_and_libraries_of_version_2_give_the_probabilities_that_they_gave_when_saved() {
    let lab = with_version(2);
    let expected: Value = serde_json::from_str(&lab.read("probabilities.json")).unwrap();
    for model in ["refined.json", "forest.json", "library.json"] {
        let call = &lab.json(&format!("classify {model} profile.txt"))["predictions"][0];
        assert!((number(&call["probabilities"][1]) - number(&expected[model])).abs() < 1e-6, "{model}");
    }
}

#[test]
fn models_of_version_3_keep_their_class_terms_their_limits_and_their_wide_search() {
    let lab = with_version(3);
    let expected: Value = serde_json::from_str(&lab.read("probabilities.json")).unwrap();
    for (model, spectrum) in [("rare-cases.json", "rows.csv"), ("peak-lists.json", "shifted.txt")] {
        let call = &lab.json(&format!("classify {model} {spectrum}"))["subjects"][0];
        assert!((number(&call["probabilities"][1]) - number(&expected[model]["probability"])).abs() < 1e-6, "{model}");
        assert_eq!(call["undecided"], expected[model]["undecided"], "{model}");
    }
    let result = lab.json("evaluate lists.csv --prepare recipe.json --repeats 1");
    assert!(result["preparation"][0].to_string().contains("bins"));
}

#[test]
fn a_project_and_a_recipe_of_version_1_open() {
    let lab = with_version_1();
    let spectra = lab.json("inspect project.peakprint")["spectra"].take();
    assert_eq!(
        (list(&spectra).len(), &spectra[2]["class"], &spectra[2]["subject"]),
        (30, &"disease".into(), &"p02".into())
    );
    let result = lab.json("evaluate project.peakprint --prepare recipe.json --repeats 1");
    assert!(result["preparation"].to_string().contains("SNIP") && result["subjects"] == 12);
}

#[test]
fn each_methods_saved_model_tells_new_spectra_apart() {
    let lab = Lab::with_serum("--effect 3");
    let sheet = lab.read("study/samples.csv");
    let lines: Vec<&str> = sheet.lines().collect();
    // Each subject has two rows, so 24 are trained on, and 16 others are new.
    lab.write("study/first.csv", lines[..49].join("\n"));
    lab.write("study/others.csv", [&lines[..1], &lines[49..]].concat().join("\n"));
    for method in METHODS {
        lab.succeed(&format!("train study --sheet study/first.csv --method {method} --repeats 1 --out model.json"));
        let score = &lab.json("classify model.json study --sheet study/others.csv")["score"];
        assert_eq!(score["subjects"], 16);
        assert!(number(&score["metrics"]["balanced_accuracy"]["value"]) >= 0.85, "{method}: {score}");
    }
}

#[test]
fn a_saved_recipe_and_a_saved_project_give_the_same_result_again() {
    let lab = Lab::with_serum("");
    let first = lab
        .json("evaluate study --repeats 1 --baseline snip --align rafft --save-recipe recipe --save-project project");
    let again = lab.json("evaluate project --repeats 1 --prepare recipe");
    assert_eq!((&first["metrics"], &first["markers"]), (&again["metrics"], &again["markers"]));
}

#[test]
fn damaged_and_newer_files_are_refused_by_name() {
    let lab = with_version_1();
    let model = lab.read("refined.json");
    lab.write("newer.json", model.replace(r#""version":1"#, r#""version":99"#));
    lab.write("cut.json", &model[..model.len() / 2]);
    lab.write("edited.json", model.replace("control", "healthy"));
    for (file, cause) in [
        ("newer.json", "newer Peakprint"),
        ("cut.json", "damaged"),
        ("edited.json", "damaged"),
        ("recipe.json", "a recipe"),
    ] {
        lab.fail(&format!("classify {file} new.txt"), 1, &[file, cause]);
    }
    let project = std::fs::read(lab.path("project.peakprint")).unwrap();
    for place in (1..20).map(|step| step * project.len() / 20) {
        let mut altered = project.clone();
        altered[place] ^= 0x10;
        for bytes in [&altered[..], &project[..place]] {
            lab.write("broken.peakprint", bytes);
            lab.fail("inspect broken.peakprint", 1, &["broken.peakprint", "damaged"]);
        }
    }
}
