//! Figures on simulated studies, where the truth is known. `benches/trust.js` runs the long version.

use crate::support::{Lab, METHODS, has_code, list, mean, number};

fn small_study(lab: &Lab, seed: u32, samples: usize, effect: f64) -> String {
    let name = format!("study-{seed}-{samples}");
    lab.succeed(&format!(
        "simulate --design serum --samples {samples} --points 1500 --effect {effect} --seed {seed} --out {name}"
    ));
    name
}

#[test]
fn true_peaks_are_recovered() {
    let lab = Lab::new();
    for (design, samples, method, least) in
        [("ds1", 350, "spa", 0.8), ("ds1", 100, "refined", 0.95), ("ds2", 150, "refined", 0.95)]
    {
        let share = mean((1..=10).map(|seed| {
            let study = format!("{design}-{samples}-{seed}");
            lab.succeed(&format!("simulate --design {design} --samples {samples} --seed {seed} --out {study}"));
            let truth: serde_json::Value = serde_json::from_str(&lab.read(&format!("{study}/truth.json"))).unwrap();
            let found = lab.json(&format!("evaluate {study} --method {method} --markers 5 --repeats 1 --folds 2"));
            let is_found = |peak: &serde_json::Value| {
                list(&found["markers"]).iter().any(|marker| (number(&marker["mz"]) - number(&peak["mz"])).abs() <= 15.0)
            };
            mean(list(&truth["markers"]).iter().map(|peak| is_found(peak).into()))
        }));
        assert!(share >= least, "{method} on {design}: {share}");
    }
}

#[test]
fn with_no_signal_accuracy_is_at_chance_and_small_p_values_are_rare() {
    let lab = Lab::new();
    let results: Vec<_> = (0..30)
        .map(|seed| lab.json(&format!("evaluate {} --repeats 1 --permutations 19", small_study(&lab, seed, 30, 0.0))))
        .collect();
    let average = |key: &str| mean(results.iter().map(|result| number(&result[key])));
    assert!((average("balanced_accuracy") - 0.5).abs() < 0.06 && (average("permutation_p") - 0.55).abs() < 0.15);
    assert!(results.iter().filter(|result| number(&result["permutation_p"]) <= 0.05).count() <= 4);
    assert!(results.iter().filter(|result| has_code(&result["warnings"], "not-better-than-chance")).count() >= 27);
}

#[test]
fn every_method_and_every_automatic_choice_is_at_chance_on_shuffled_labels() {
    let lab = Lab::new();
    let study = small_study(&lab, 1, 40, 2.0);
    assert!(lab.accuracy(&format!("{study} --repeats 1 --prepare auto")) > 0.85);
    for flags in METHODS.iter().chain(&["auto", "spa --markers 10 --prepare auto"]) {
        let accuracy = mean((0..10).map(|seed| {
            lab.shuffle(&study, seed);
            lab.accuracy(&format!("{study} --sheet {study}/shuffled.csv --repeats 1 --method {flags}"))
        }));
        assert!((accuracy - 0.5).abs() < 0.09, "{flags}: {accuracy}");
    }
}

#[test]
fn intervals_cover_the_accuracy_on_fresh_subjects() {
    let lab = Lab::new();
    let covers = |&seed: &u32| {
        let study = small_study(&lab, seed, 200, 0.7);
        let sheet = lab.read(&format!("{study}/samples.csv"));
        let lines: Vec<&str> = sheet.lines().collect();
        lab.write(&format!("{study}/first.csv"), lines[..81].join("\n"));
        lab.write(&format!("{study}/fresh.csv"), [&lines[..1], &lines[81..]].concat().join("\n"));
        let result = lab.json(&format!("train {study} --sheet {study}/first.csv --repeats 3 --out model.json"));
        let score = &lab.json(&format!("classify model.json {study} --sheet {study}/fresh.csv"))["score"];
        let [interval, fresh] = [&result, score].map(|found| &found["metrics"]["balanced_accuracy"]);
        (number(&interval["low"])..=number(&interval["high"])).contains(&number(&fresh["value"]))
    };
    assert!((0..10).filter(covers).count() >= 8);
}

#[test]
fn alpha_and_a_wanted_sensitivity_lower_false_negatives() {
    let lab = Lab::new();
    let study = small_study(&lab, 1, 120, 0.4);
    let caught = |flags: &str| {
        number(&lab.json(&format!("evaluate {study} --repeats 3 {flags}"))["metrics"]["sensitivity"]["value"])
    };
    assert!(caught("--method common-peaks --alpha 8") > caught("--method common-peaks") + 0.1);
    assert!(caught("") < 0.85 && caught("--sensitivity 0.95") > 0.88);
}

#[test]
fn confounding_is_warned_of_and_fails_the_test_within_batches() {
    let lab = Lab::with_serum("");
    let sound = lab.json("evaluate study --repeats 2 --permutations 39");
    assert!(list(&sound["warnings"]).is_empty() && number(&sound["permutation_p"]) == 0.025);
    lab.succeed("simulate --design serum-confounded --samples 40 --points 3000 --out mixed");
    let mixed = lab.json("evaluate mixed --repeats 2 --permutations 39");
    assert!(has_code(&mixed["warnings"], "confounded") && number(&mixed["permutation_p"]) > 0.05);
    // Only the plates differ, so what looks better than chance must not carry over to the other plate.
    assert!(number(&mixed["metrics"]["balanced_accuracy"]["low"]) > 0.5);
    assert!(number(&mixed["across_batches"]["low"]) < 0.5);

    let sheet = lab.read("study/samples.csv");
    let few_cases = sheet.lines().enumerate().filter(|(line, text)| *line < 20 || text.contains("control"));
    lab.write("study/samples.csv", few_cases.map(|line| format!("{}\n", line.1)).collect::<String>());
    assert!(has_code(&lab.json("evaluate study --repeats 1")["warnings"], "imbalanced"));
}

#[test]
fn a_sensitivity_beyond_the_cases_is_said_to_be() {
    let lab = Lab::with_serum("");
    let warnings =
        |wanted: f64| lab.json(&format!("evaluate study --repeats 1 --sensitivity {wanted}"))["warnings"].clone();
    assert!(has_code(&warnings(0.99), "sensitivity-out-of-reach"));
    assert!(!has_code(&warnings(0.9), "sensitivity-out-of-reach"));
}

#[test]
fn a_warning_names_its_spectra_and_goes_when_they_are_left_out() {
    let lab = Lab::with_serum("");
    lab.write("study/spectra/twin.txt", lab.read("study/spectra/p01_1.txt"));
    lab.write("study/samples.csv", lab.read("study/samples.csv") + "spectra/twin.txt,control,p99,plate 1\n");
    assert_eq!(lab.json("evaluate study --repeats 1")["trust"], "sound");
    let kept = lab.json("evaluate study --repeats 1 --keep twin --export out --codes");
    assert_eq!(kept["trust"], "unreliable");
    assert_eq!(kept["warnings"][0]["spectra"], serde_json::json!(["p01_1", "twin"]));
    for file in ["out/result.json", "out/report.html"] {
        let names = ["“twin”", "\"twin\"", ">twin<", "p01_1", "\"p01\"", ">p01<"];
        assert!(!names.iter().any(|name| lab.read(file).contains(name)), "{file}");
    }
    assert!(has_code(
        &lab.json("compare study --repeats 1 --methods refined --keep twin")["warnings"],
        "ungrouped-replicates"
    ));
}

#[test]
fn a_batch_that_cannot_be_left_out_does_not_remove_the_figure() {
    let lab = Lab::new();
    lab.succeed("simulate --design serum-classes --samples 60 --points 1500 --out study");
    let sheet = lab.read("study/samples.csv");
    let moved = sheet.lines().map(|line| match line.rsplit_once(',') {
        Some((start, _)) if line.contains("disease B") => format!("{start},plate 3\n"),
        _ => format!("{line}\n"),
    });
    lab.write("study/samples.csv", moved.collect::<String>());
    let result = lab.json("evaluate study --repeats 1");
    assert!(number(&result["across_batches"]["low"]) > 1.0 / 3.0);
    assert_eq!(result["transfers"][0]["untested_classes"], serde_json::json!(["disease B"]));
    assert!(result["warnings"][0]["message"].as_str().unwrap().contains("no test can separate"));
}

#[test]
fn a_clipped_or_partly_blank_spectrum_is_refused() {
    let lab = Lab::with_serum("");
    lab.succeed("train study --repeats 1 --out model.json");
    let text = lab.read("study/unlabelled/new1.txt");
    let point = |line: &str| {
        let (mz, value) = line.split_once([' ', '\t', ','])?;
        Some((mz.parse::<f64>().ok()?, value.parse::<f64>().ok()?))
    };
    let points: Vec<_> = text.lines().filter_map(point).collect();
    let ceiling = points.iter().filter(|point| point.0 > 1000.0).fold(0.0, |top, point| point.1.max(top)) / 3.0;
    let refusal = |change: &dyn Fn(f64, f64) -> Option<f64>| {
        let rows = points.iter().filter_map(|&(mz, value)| Some(format!("{mz} {}\n", change(mz, value)?)));
        lab.write("one.txt", rows.collect::<String>());
        lab.json("classify model.json one.txt")["predictions"][0]["refused"].to_string()
    };
    assert_eq!(refusal(&|_, value| Some(value)), "null");
    assert!(refusal(&|_, value| Some(value.min(ceiling))).contains("cut off"));
    assert!(refusal(&|mz, value| Some(if mz < 1200.0 { 0.0 } else { value })).contains("constant"));
    assert!(refusal(&|mz, value| (!(3000.0..3300.0).contains(&mz)).then_some(value)).contains("no points"));
}
