//! A run of new spectra: one call for each subject, and what is said of the run as a whole.

use crate::files::column;
use crate::support::{Lab, has_code, list, mean, number};
use serde_json::Value;

/// A model of 40 subjects, and a plate of 12 others with two spectra each and no sheet.
fn with_model_and_plate() -> Lab {
    let lab = Lab::new();
    lab.succeed("simulate --design serum --samples 52 --points 3000 --effect 2 --out study");
    let sheet = lab.read("study/samples.csv");
    let lines: Vec<&str> = sheet.lines().collect();
    lab.write("study/samples.csv", lines[..81].join("\n"));
    for line in &lines[81..] {
        let file = line.split(',').next().unwrap();
        lab.write(&file.replace("spectra", "plate"), lab.read(&format!("study/{file}")));
    }
    lab.write("labels.csv", [&lines[..1], &lines[81..]].concat().join("\n").replace("spectra/", ""));
    lab.succeed("train study --repeats 1 --out model.json");
    lab
}

fn points(lab: &Lab, file: &str) -> Vec<(f64, f64)> {
    let point = |(mz, count): (&str, &str)| (mz.parse().unwrap(), count.parse().unwrap());
    lab.read(file).lines().map(|line| point(line.split_once('\t').unwrap())).collect()
}

fn write_points(lab: &Lab, file: &str, points: impl IntoIterator<Item = (f64, f64)>) {
    lab.write(file, points.into_iter().map(|(mz, count)| format!("{mz}\t{count}\n")).collect::<String>());
}

fn classify_altered(lab: &Lab, alter: impl Fn(f64, f64) -> (f64, f64)) -> Value {
    for file in std::fs::read_dir(lab.path("plate")).unwrap() {
        let name = file.unwrap().file_name().into_string().unwrap();
        let altered = points(lab, &format!("plate/{name}")).into_iter().map(|(mz, count)| alter(mz, count));
        write_points(lab, &format!("altered/{name}"), altered);
    }
    lab.json("classify model.json altered")
}

#[test]
fn replicates_are_grouped_as_in_training_and_the_score_describes_their_calls() {
    let lab = with_model_and_plate();
    let run = lab.json("classify model.json plate --export out");
    assert_eq!((list(&run["subjects"]).len(), list(&run["predictions"]).len()), (12, 24));
    assert!(list(&run["warnings"]).is_empty(), "{}", run["warnings"]);
    assert_eq!(lab.read("out/calls.csv").lines().count(), 13);
    assert!(lab.read("out/run-report.html").contains("p52"));

    // Two wrong labels, so that the score is not simply 1.
    lab.write("labels.csv", lab.read("labels.csv").replacen("control", "disease", 4));
    let run = lab.json("classify model.json plate --sheet labels.csv");
    let share_right = |class: &str| {
        let members = list(&run["subjects"]).iter().filter(|subject| subject["known_class"] == class);
        mean(members.map(|subject| f64::from(subject["class"] == class)))
    };
    let shown = 0.5 * (share_right("control") + share_right("disease"));
    assert!(shown < 1.0 && (number(&run["score"]["metrics"]["balanced_accuracy"]["value"]) - shown).abs() < 1e-9);
}

#[test]
fn a_bad_replicate_is_left_out_of_the_mean_and_named() {
    let lab = with_model_and_plate();
    let blank = points(&lab, "plate/p41_2.txt").into_iter().zip(0u32..).map(|((mz, _), i)| (mz, f64::from(i * i % 17)));
    write_points(&lab, "plate/p41_2.txt", blank);
    let run = lab.json("classify model.json plate");
    let subject = &run["subjects"][0];
    assert_eq!((&subject["spectra"], &subject["used"]), (&2.into(), &1.into()));
    assert_eq!(subject["probabilities"], run["predictions"][0]["probabilities"]);
    let notes = subject["notes"].to_string();
    assert!(notes.contains("“p41_2” was refused") && notes.contains("where training had 2"), "{notes}");
}

#[test]
fn a_run_that_has_drifted_or_was_trained_on_says_so() {
    let lab = with_model_and_plate();
    assert!(has_code(&classify_altered(&lab, |mz, count| (1.003 * mz, count))["warnings"], "mass-drift"));
    let tilted = classify_altered(&lab, |mz, count| (mz, count * (2000.0 / mz).powi(2)));
    assert!(has_code(&tilted["warnings"], "pattern-drift") && !has_code(&tilted["warnings"], "mass-drift"));
    lab.write("renamed.txt", lab.read("study/spectra/p01_1.txt"));
    assert!(has_code(&lab.json("classify model.json renamed.txt")["warnings"], "seen-in-training"));
    assert!(!lab.read("model.json").contains("p01"));
}

#[test]
fn a_spectrum_that_lacks_a_sliver_without_markers_gets_the_same_call() {
    let lab = with_model_and_plate();
    let whole = points(&lab, "plate/p41_1.txt");
    write_points(&lab, "plate/cut.txt", whole[20..].iter().copied());
    let call = |file: &str| lab.json(&format!("classify model.json plate/{file}"))["predictions"][0].take();
    let (cut, whole) = (call("cut.txt"), call("p41_1.txt"));
    assert_eq!(cut["class"], whole["class"], "{cut}");
    assert!((number(&cut["probability"]) - number(&whole["probability"])).abs() < 0.05);
}

/// Copies spectra of the plate, each under a new name.
fn renamed(lab: &Lab, names: &[(String, String)]) {
    for (old, new) in names {
        lab.write(&format!("renamed/{new}.txt"), lab.read(&format!("plate/{old}.txt")));
    }
}

#[test]
fn patients_who_are_named_like_replicates_are_called_apart_until_the_user_joins_them() {
    let lab = with_model_and_plate();
    let patients = (41..45).map(|patient| (format!("p{patient}_1"), format!("patient_{}", 60 + patient)));
    let pair = [1, 2].map(|replicate| (format!("p45_{replicate}"), format!("p45_{replicate}")));
    renamed(&lab, &patients.chain(pair).collect::<Vec<_>>());
    let run = lab.json("classify model.json renamed");
    assert_eq!(
        column(&run["subjects"], "subject"),
        ["p45", "patient_101", "patient_102", "patient_103", "patient_104"]
    );
    assert_eq!(run["left_apart"]["example"][0], "patient_101");

    let run = lab.json("classify model.json renamed --join-replicates");
    assert_eq!(column(&run["subjects"], "spectra"), ["2", "4"]);
    assert!(run["subjects"][1]["doubts"].to_string().contains("one of its spectra alone"), "{}", run["subjects"][1]);
}

#[test]
fn a_whole_plate_of_strangers_in_pairs_is_not_joined() {
    let lab = with_model_and_plate();
    // Subjects two apart are of one class, so their calls agree.
    let pairs = [41, 42, 45, 46, 49, 50].into_iter().flat_map(|first| {
        [(format!("p{first}_1"), format!("ward{first}_1")), (format!("p{}_1", first + 2), format!("ward{first}_2"))]
    });
    renamed(&lab, &pairs.collect::<Vec<_>>());
    let run = lab.json("classify model.json renamed");
    assert_eq!((list(&run["subjects"]).len(), &run["left_apart"]["groups"]), (12, &6.into()));
}

#[test]
fn foreign_spectra_are_no_sign_of_mass_drift() {
    let lab = with_model_and_plate();
    for file in 41..53 {
        let mut foreign = points(&lab, &format!("plate/p{file}_1.txt"));
        let counts: Vec<f64> = foreign.iter().map(|point| point.1).collect();
        for (point, count) in foreign.iter_mut().zip(counts.iter().rev()) {
            point.1 = *count;
        }
        write_points(&lab, &format!("foreign/s{file}.txt"), foreign);
    }
    let run = lab.json("classify model.json foreign");
    assert!(run["subjects"][0]["class"].is_null() && !has_code(&run["warnings"], "mass-drift"));
}
