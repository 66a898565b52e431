//! Libraries of references, on simulated organisms.

use crate::support::{Lab, Noise, list, mean, number, table};
use serde_json::Value;

const PEAKS: usize = 80;

/// Each organism has a pattern of its own, which is the same in every file.
fn write_organisms(lab: &Lab, file: &str, seed: u64, organisms: usize, each: usize) {
    let mut noise = Noise::new(seed);
    let value = |row: usize, column: usize| {
        let usual = Noise::new((1000 + row % organisms * PEAKS + column) as u64).normal();
        (2.0 * usual + 0.2 * noise.normal()).exp()
    };
    lab.write(file, table(organisms * each, PEAKS, organisms, value));
}

fn share_named(run: &Value, is_counted: impl Fn(usize) -> bool) -> f64 {
    let organism = |call: &Value| call["subject"].as_str().unwrap()[1..].parse::<usize>().unwrap();
    let counted = list(&run["subjects"]).iter().filter(|call| is_counted(organism(call)));
    mean(counted.map(|call| f64::from(!call["class"].is_null())))
}

#[test]
fn a_thousand_classes_with_one_reference_each_are_named_and_others_get_no_match() {
    let lab = Lab::new();
    write_organisms(&lab, "references.csv", 1, 1200, 1);
    write_organisms(&lab, "new.csv", 2, 1400, 1);
    lab.succeed("train references.csv --method library --out library.json");
    let run = lab.json("classify library.json new.csv");
    assert!(share_named(&run, |organism| organism < 1200) > 0.95);
    assert!(share_named(&run, |organism| organism >= 1200) < 0.1);
    let named = list(&run["subjects"]).iter().find(|call| call["subject"] == "s7").unwrap();
    let matches = list(&named["matches"]);
    assert!(named["class"] == "c7" && matches[0]["class"] == "c7");
    assert!(matches.len() > 1 && matches.is_sorted_by(|a, b| number(&a["score"]) >= number(&b["score"])));
}

#[test]
fn validation_reports_both_sides_and_a_saved_library_takes_new_references() {
    let lab = Lab::new();
    write_organisms(&lab, "references.csv", 1, 6, 5);
    let output = lab.succeed("train references.csv --method library --repeats 1 --out library.json --json");
    let figures = &serde_json::from_slice::<Value>(&output.stdout).unwrap()["identification"];
    assert!(number(&figures["named"]["value"]) >= 0.95 && number(&figures["turned_away"]["value"]) >= 0.95);
    assert!(String::from_utf8_lossy(&output.stderr).contains("peaks"));

    std::fs::remove_file(lab.path("references.csv")).unwrap();
    write_organisms(&lab, "more.csv", 2, 7, 1);
    write_organisms(&lab, "new.csv", 3, 7, 1);
    let seventh = |library: &str| lab.json(&format!("classify {library} new.csv"))["subjects"][6].take();
    assert!(seventh("library.json")["refused"].as_str().unwrap().contains("no match"));
    lab.succeed("extend library.json more.csv --out larger.json");
    assert_eq!(seventh("larger.json")["class"], "c6");
}

#[test]
fn only_a_library_can_be_extended() {
    let lab = Lab::new();
    write_organisms(&lab, "table.csv", 1, 2, 5);
    lab.succeed("train table.csv --repeats 1 --out model.json");
    lab.fail("extend model.json table.csv --out larger.json", 1, &["method library"]);
}
