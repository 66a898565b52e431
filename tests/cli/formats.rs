use crate::support::{Lab, has_code, list, number, shared};
use serde_json::Value;
use std::collections::BTreeMap;

#[test]
fn public_test_files_match_the_values_of_other_readers() {
    let Some(folder) = shared("formats") else { return };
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

#[test]
fn biotyper_spectra_have_their_typed_names_and_blanks_are_flagged() {
    let Some(lab) = Lab::with_studies(&["biotyper"]) else { return };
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

#[test]
fn copies_beside_a_fid_are_not_counted() {
    let Some(lab) = Lab::with_studies(&["endotoxin"]) else { return };
    assert_eq!(list(&lab.json("inspect endotoxin")["spectra"]).len(), 152);
}

#[test]
fn a_sheet_gives_the_same_labels_however_it_was_saved() {
    let lab = Lab::with_serum("");
    let clean = lab.read("study/samples.csv").replace("disease", "maladie aiguë");
    let labels = |sheet: Vec<u8>| {
        lab.write("study/samples.csv", sheet);
        lab.json("inspect study")["spectra"].take()
    };
    let expected = labels(clean.clone().into());
    assert_eq!(expected[2]["class"], "maladie aiguë");
    let titled = format!("Serum study\n\n{}", clean.replace("file,class,subject", "File Name,GROUP,Patient ID"));
    let variants = [
        titled.replace(',', ";").replace('\n', ";;\r\n").into(),
        clean.replace('/', "\\").replace(".txt", "").chars().map(|letter| letter as u8).collect(),
        format!("\u{feff}{}", clean.replace(',', "\t")).encode_utf16().flat_map(u16::to_le_bytes).collect(),
    ];
    variants.into_iter().for_each(|sheet| assert_eq!(labels(sheet), expected));
}
