//! Real files of each format.

use crate::support::{Lab, format_samples, has_code, list, number};
use serde_json::Value;
use std::collections::BTreeMap;

pub fn public_test_files_match_the_values_of_other_readers() {
    let folder = format_samples();
    let (table, lab) = (std::fs::read_to_string(folder.join("expected.tsv")).unwrap(), Lab::new());
    let (mut inspected, mut checked, mut wrong) = (BTreeMap::new(), 0, Vec::new());
    for row in table.lines().skip(1).filter(|line| !line.contains("useHpc=FALSE")) {
        let [file, _, index, points, first, last, sum, at_max, mode] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{row}")
        };
        let found: &Value = inspected.entry(file).or_insert_with(|| {
            let output = lab.command("inspect --json").arg(folder.join(file.trim_end_matches("fid"))).output();
            serde_json::from_slice(&output.unwrap().stdout).unwrap()
        });
        if file.starts_with("imzml") {
            assert!(list(&found["spectra"]).is_empty() && found["problems"].to_string().contains("imzML imaging"));
            continue;
        }
        let spectrum = &found["spectra"][index.parse::<usize>().unwrap()];
        let is_near =
            |key: &str, expected: &str, tolerance: f64| match (spectrum[key].as_f64(), expected.parse::<f64>()) {
                (Some(value), Ok(expected)) => (value - expected).abs() <= tolerance * expected.abs(),
                (value, _) => expected == "NA" && value.is_none_or(|value| value == 0.0),
            };
        let has_its_kind = mode != "centroid" || spectrum["kind"] != "profile";
        let keys = [
            ("points", points, 0.0),
            ("first_mz", first, 1e-6),
            ("last_mz", last, 1e-6),
            ("total_intensity", sum, 1e-5),
            ("mz_at_max", at_max, 1e-6),
        ];
        if !has_its_kind || !keys.iter().all(|(key, expected, tolerance)| is_near(key, expected, *tolerance)) {
            wrong.push(format!("{row}\n  {spectrum}"));
        }
        checked += 1;
    }
    assert!(checked > 200 && wrong.is_empty(), "{}", wrong.join("\n"));
}

pub fn biotyper_spectra_have_their_typed_names_and_blanks_are_flagged() {
    let lab = Lab::with_studies(&["biotyper"]);
    let found = lab.json("inspect biotyper");
    let spectra = list(&found["spectra"]);
    assert_eq!(spectra.len(), 96);
    for spectrum in spectra {
        let sample = spectrum["source"].as_str().unwrap().split("/0_").next().unwrap();
        let (run, analyte) = sample.rsplit_once('/').unwrap();
        let info: Value = serde_json::from_str(&lab.read(&format!("{run}/runInfo.json"))).unwrap();
        let typed = list(&info["Analytes"]).iter().find(|entry| entry["AnalyteUid"] == analyte).unwrap();
        assert_eq!(spectrum["name"], typed["AnalyteId"]);
        assert_eq!(has_code(&spectrum["flags"], "flat"), number(&spectrum["total_intensity"]) == 0.0);
    }
    assert_eq!(spectra.iter().filter(|spectrum| has_code(&spectrum["flags"], "flat")).count(), 2);
}

pub fn copies_beside_a_fid_are_not_counted() {
    let lab = Lab::with_studies(&["endotoxin"]);
    assert_eq!(list(&lab.json("inspect endotoxin")["spectra"]).len(), 152);
}
