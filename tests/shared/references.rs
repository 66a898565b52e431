//! Libraries of peak lists, on real spectra.

use crate::support::{Lab, format_samples, list};
use serde_json::Value;

fn is_all_turned_away(result: &Value) -> bool {
    list(&result["subjects"]).iter().all(|one| one["class"].is_null())
}

pub fn one_spectrum_of_each_species_names_the_others_and_no_stranger() {
    let lab = Lab::with_studies(&["species", "biotyper", "endotoxin"]);
    let sheet = lab.read("species/samples.csv");
    let mut firsts: Vec<&str> = sheet.lines().collect();
    firsts.dedup_by_key(|line| line.split(',').nth(1));
    std::fs::remove_file(lab.path("species/samples.csv")).unwrap();
    lab.write("firsts.csv", firsts.join("\n"));
    assert_eq!(lab.json("train --method library species firsts.csv --out library.json")["subjects"], 4);
    let result = lab.json("classify library.json species");
    let answers = list(&result["subjects"]);
    let is_right = |one: &&Value| {
        one["outcome"] == "identified" && one["subject"].as_str().unwrap().starts_with(one["class"].as_str().unwrap())
    };
    assert!(answers.len() == 96 && 10 * answers.iter().filter(is_right).count() >= 9 * answers.len(), "{result}");
    assert!(is_all_turned_away(&lab.json("classify library.json biotyper endotoxin")));
}

pub fn the_protozoa_open_and_turn_the_meat_away() {
    let lab = Lab::new();
    for name in ["protozoa.btmsp", "cattle.btmsp", "horse.btmsp"] {
        lab.write(name, std::fs::read(format_samples().join("btmsp").join(name)).unwrap());
    }
    assert_eq!(list(&lab.json("inspect protozoa.btmsp")["spectra"]).len(), 322);
    assert_eq!(lab.json("train --method library protozoa.btmsp --out library.json")["subjects"], 14);
    let result = lab.json("classify library.json cattle.btmsp horse.btmsp");
    assert!(list(&result["subjects"]).len() == 2 && is_all_turned_away(&result));
}
