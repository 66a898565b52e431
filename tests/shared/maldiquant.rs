use crate::support::Lab;
use std::process::Command;

/// The flags that ask for what `tests/reference/maldiquant.R` computes, with each window's points.
const CASES: [(&str, &str, f64); 7] = [
    ("tophat", "--baseline tophat --baseline-da", 201.0),
    ("snip", "--baseline snip --baseline-da", 201.0),
    ("convex-hull", "--baseline convex-hull --baseline-da", 1.0),
    ("savitzky-golay", "--smooth savitzky-golay --smooth-da", 10.5),
    ("moving-mean", "--smooth moving-mean --smooth-da", 11.0),
    ("tic", "--normalise tic --smooth-da", 1.0),
    ("quotient", "--normalise quotient --smooth-da", 1.0),
];

pub fn is_installed() -> bool {
    Command::new("Rscript").args(["-e", "library(MALDIquant)"]).output().is_ok_and(|run| run.status.success())
}

pub fn techniques_agree_with_maldiquant_on_real_spectra() {
    let lab = Lab::with_studies(&["pancreas"]);
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/reference/maldiquant.R");
    assert!(
        Command::new("Rscript").arg(script).arg(lab.path("pancreas")).arg(lab.path("")).status().unwrap().success()
    );
    let call = "evaluate pancreas --method spa --markers 1 --repeats 1 --folds 2 --prepare none";
    let da_per_point =
        lab.json(&format!("{call} --baseline-da 1 --save-recipe recipe.json"))["settings"]["prepare"]["baseline_da"]
            .as_f64()
            .unwrap()
            / serde_json::from_str::<serde_json::Value>(&lab.read("recipe.json")).unwrap()["steps"][1]["width"]
                .as_f64()
                .unwrap();
    for (name, flags, points) in CASES {
        lab.succeed(&format!("{call} {flags} {} --export out", points * da_per_point));
        let (ours, theirs) = (lab.read("out/prepared.csv"), lab.read(&format!("{name}.csv")));
        assert_eq!(theirs.lines().count(), 16);
        for line in theirs.lines() {
            let (sample, expected) = line.split_once(',').unwrap();
            let found = ours.lines().find(|line| line.split(',').next() == Some(sample)).unwrap().split(',').skip(4);
            let pairs: Vec<(f64, f64)> =
                found.zip(expected.split(',')).map(|(a, b)| (a.parse().unwrap(), b.parse().unwrap())).collect();
            let (error, largest) =
                pairs.iter().fold((0f64, 0f64), |(error, top), (a, b)| (error.max((a - b).abs()), top.max(*b)));
            assert!(pairs.len() == 42_388 && error <= 1e-4 * largest, "{name}: {error} of {largest}");
        }
    }
}
