//! Clusters and libraries of real organisms.

use crate::support::{Lab, list, mean, number};
use serde_json::Value;

/// Hubert and Arabie's, by counting pairs.
fn adjusted_rand_index(subjects: &[Value]) -> f64 {
    let pairs = || subjects.iter().enumerate().flat_map(|(i, one)| subjects[..i].iter().map(move |other| (one, other)));
    let sharing = |keys: &[&str]| mean(pairs().map(|(a, b)| f64::from(keys.iter().all(|key| a[key] == b[key]))));
    let (class, cluster) = (sharing(&["class"]), sharing(&["cluster"]));
    (sharing(&["class", "cluster"]) - class * cluster) / (0.5 * (class + cluster) - class * cluster)
}

pub fn clusters_follow_the_species() {
    let lab = Lab::with_studies(&["species", "copepods"]);
    for (study, classes, least) in [("species", 4, 0.999), ("copepods", 16, 0.85)] {
        let index = adjusted_rand_index(list(&lab.json(&format!("explore {study} --clusters {classes}"))["subjects"]));
        assert!(index >= least, "{study}: {index}");
    }
}

pub fn a_library_names_known_samples_and_turns_others_away() {
    let lab = Lab::with_studies(&["species", "copepods", "micromass"]);
    for (study, accuracy, turned_away) in [("species", 1.0, 0.95), ("copepods", 0.96, 0.7), ("micromass", 0.84, 0.0)] {
        let result = lab.json(&format!("evaluate {study} --method library"));
        let figure = |name: &str| number(&result["identification"][name]["value"]);
        assert!(number(&result["balanced_accuracy"]) >= accuracy, "{study}");
        assert!(figure("lost") <= 0.05 && figure("turned_away") >= turned_away, "{study}");
    }
}

/// Here the limit, too, is set without the class.
pub fn a_species_that_the_library_never_saw_gets_no_match() {
    let lab = Lab::with_studies(&["species"]);
    let turned_away = mean(list(&lab.json("explore species")["classes"]).iter().map(|class| {
        let name = class.as_str().unwrap();
        lab.succeed(&format!("train species --method library --repeats 1 --leave-out {name} --out library.json"));
        let run = lab.json("classify library.json species");
        let unknown = list(&run["subjects"]).iter().filter(|call| call["subject"].as_str().unwrap().contains(name));
        mean(unknown.map(|call| f64::from(call["class"].is_null())))
    }));
    assert!(turned_away >= 0.95, "{turned_away}");
}
