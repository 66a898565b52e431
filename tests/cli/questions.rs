//! A question gives what editing the files by hand gives.

use crate::support::{Lab, Noise, Study, has_code, list, number};
use serde_json::Value;

const QUICK: &str = "--repeats 1 --folds 3";

/// A row of the simulated study's sheet.
#[derive(Clone)]
struct Row {
    file: String,
    subject: String,
    grade: &'static str,
    mic: &'static str,
    sex: &'static str,
    age: Option<usize>,
    site: usize,
}

/// Serum spectra, in which the disease goes with the grades I and R and with a high MIC.
fn with_clinical_sheet(seed: u64) -> (Lab, Vec<Row>) {
    let lab = Lab::new();
    lab.succeed(&format!("simulate --design serum --samples 90 --points 1500 --seed {seed} --out study"));
    let sheet = lab.read("study/samples.csv");
    let rows = sheet.lines().skip(1).map(|line| {
        let cells: Vec<&str> = line.split(',').collect();
        let mut noise = Noise::new(xxhash_rust::xxh3::xxh3_64_with_seed(cells[2].as_bytes(), seed));
        let mut below = |count: usize| (noise.uniform() * count as f64) as usize;
        let is_ill = cells[1] == "disease";
        Row {
            file: cells[0].into(),
            subject: cells[2].into(),
            grade: if is_ill { ["I", "R"][below(2)] } else { ["S", "S", "S", "X"][below(4)] },
            mic: if is_ill { ["4", "16", ">32"][below(3)] } else { ["<=0.5", "1", "2.0"][below(3)] },
            sex: ["F", "M", "M", "M"][below(4)],
            age: Some(20 + below(60)).filter(|_| below(12) > 0),
            site: below(4),
        }
    });
    let rows: Vec<Row> = rows.collect();
    let map: String = rows.iter().map(|row| format!("{},{}\n", row.file, row.subject)).collect();
    lab.write("study/samples.csv", format!("file,subject\n{map}"));
    let mut lines: Vec<String> = rows.iter().map(Row::clinical).collect();
    lines.dedup();
    lab.write("clinical.csv", format!("Patient ID,grade,mic,sex,age,ward\n{}", lines.concat()));
    (lab, rows)
}

impl Row {
    fn clinical(&self) -> String {
        let age = self.age.map(|age| age.to_string()).unwrap_or_default();
        format!("{},{},{},{},{age},w{}\n", self.subject, self.grade, self.mic, self.sex, self.site)
    }
}

/// A folder with only these rows' spectra, and a sheet with only their classes and subjects.
fn by_hand(lab: &Lab, folder: &str, rows: &[(&Row, &str)]) {
    let mut sheet = String::from("file,class,subject\n");
    for (row, class) in rows {
        lab.write(&format!("{folder}/{}", row.file), lab.read(&format!("study/{}", row.file)));
        sheet += &format!("{},{class},{}\n", row.file, row.subject);
    }
    lab.write(&format!("{folder}/samples.csv"), sheet);
}

#[test]
fn any_filter_merge_cut_or_last_test_gives_the_result_of_files_edited_by_hand() {
    type Outcome = (&'static str, fn(&Row) -> Option<&'static str>);
    type Choice = (&'static str, fn(&Row) -> bool);
    let outcomes: [Outcome; 3] = [
        ("--class-column grade --class NS=I,R --leave-out X", |row| match row.grade {
            "X" => None,
            "S" => Some("S"),
            _ => Some("NS"),
        }),
        ("--class-column mic --cut 2", |row| Some(if ["I", "R"].contains(&row.grade) { ">2" } else { "<=2" })),
        ("--class-column grade --class S=S,X", |row| Some(if row.grade == "X" { "S" } else { row.grade })),
    ];
    let filters: [Choice; 3] = [
        ("--where sex=M", |row| row.sex == "M"),
        ("--where age>=30 --where age<75", |row| row.age.is_some_and(|age| (30..75).contains(&age))),
        ("--where ward!=w1", |row| row.site != 1),
    ];
    let tests: [Choice; 3] =
        [("--test ward=w0", |row| row.site == 0), ("--test age>60", |row| row.age > Some(60)), ("", |_| false)];
    for seed in 0..3 {
        let (lab, rows) = with_clinical_sheet(seed as u64 + 1);
        for (turn, (outcome, class_of)) in outcomes.into_iter().enumerate() {
            let (filter, passes) = filters[(turn + seed) % 3];
            let (test, is_tested) = tests[(turn + 2 * seed) % 3];
            let flags = format!("{outcome} {filter} {test}");
            let asked = lab.json(&format!("train study clinical.csv {flags} {QUICK} --out asked.json"));

            let labelled = rows.iter().filter(|row| passes(row)).filter_map(|row| Some((row, class_of(row)?)));
            let (tested, trained): (Vec<_>, Vec<_>) = labelled.partition(|(row, _)| is_tested(row));
            by_hand(&lab, &format!("trained{turn}"), &trained);
            let edited = lab.json(&format!("train trained{turn} {QUICK} --out edited.json"));
            for key in ["subjects", "spectra", "classes", "metrics", "markers", "held_out", "preparation"] {
                assert_eq!(asked[key], edited[key], "{flags}: {key}");
            }
            let recipe = |file: &str| serde_json::from_str::<Value>(&lab.read(file)).unwrap()["recipe"].take();
            assert_eq!(recipe("asked.json"), recipe("edited.json"), "{flags}");
            assert_eq!(asked["test"].is_null(), tested.is_empty());
            if !tested.is_empty() {
                by_hand(&lab, &format!("tested{turn}"), &tested);
                assert_eq!(asked["test"], lab.json(&format!("classify edited.json tested{turn}"))["score"], "{flags}");
                // The model makes its classes as it did in training.
                let again =
                    format!("classify asked.json study clinical.csv {filter} {}", test.replace("test", "where"));
                assert_eq!(asked["test"], lab.json(&again)["score"], "{flags}");
            }
        }
    }
}

/// A table of 120 subjects. `labels` gives a row's further cells, from its number and its class.
fn table_with(lab: &Lab, study: &Study, headings: &str, labels: impl Fn(usize, usize) -> String) {
    let text = study.csv();
    let mut lines = text.lines();
    let top = format!("{},{headings}\n", lines.next().unwrap());
    let rows = lines.zip(&study.rows).enumerate().map(|(row, (line, one))| format!("{line},{}\n", labels(row, one.0)));
    lab.write("t.csv", top + &rows.collect::<String>());
}

#[test]
fn a_last_test_that_contradicts_the_validation_lowers_the_grade_and_one_that_agrees_does_not() {
    let lab = Lab::new();
    let study = Study::drawn(1, &[60, 60], 2.0);
    table_with(&lab, &study, "ward,swapped", |row, class| {
        format!("w{},c{}", row % 3, class ^ usize::from(row % 3 == 0))
    });
    let agreeing = lab.json(&format!("train t.csv --test ward=w0 {QUICK} --out m.json --report r.html"));
    assert_eq!((&agreeing["subjects"], &agreeing["test"]["subjects"]), (&80.into(), &40.into()));
    assert!(agreeing["trust"] == "sound" && agreeing["verdict"].as_str().unwrap().contains("40 subjects kept"));
    let model: Value = serde_json::from_str(&lab.read("m.json")).unwrap();
    assert_eq!(model["training"]["last_test"]["balanced_accuracy"], agreeing["test"]["metrics"]["balanced_accuracy"]);
    assert!(lab.read("r.html").contains("The last test"));
    let contradicting = lab.json(&format!("evaluate t.csv --class-column swapped --test ward=w0 {QUICK}"));
    assert_eq!(contradicting["balanced_accuracy"], agreeing["balanced_accuracy"]);
    assert!(contradicting["trust"] == "unreliable" && has_code(&contradicting["warnings"], "fails-last-test"));
}

#[test]
fn no_subject_and_no_copy_stands_on_both_sides_of_a_last_test() {
    let lab = Lab::new();
    let mut study = Study::drawn(2, &[60, 60], 2.0);
    study.rows[12] = study.rows[13].clone();
    table_with(&lab, &study, "subject,ward", |row, _| format!("name{},w{}", if row == 1 { 0 } else { row }, row % 3));
    let result = lab.json(&format!("evaluate t.csv --test ward=w0 {QUICK}"));
    assert_eq!((&result["subjects"], &result["test"]["subjects"]), (&79.into(), &39.into()));
    lab.succeed(&format!("train t.csv --test subject=name5,name99 --where subject!=name7 {QUICK} --out m.json"));
    assert!(!lab.read("m.json").contains("name7") && !lab.read("m.json").contains("name99"));
}

#[test]
fn a_panel_gives_each_outcome_its_own_result_and_names_one_that_it_cannot_analyse() {
    let lab = Lab::new();
    table_with(&lab, &Study::drawn(3, &[40, 40], 2.0), "oxa,cip,van", |row, class| {
        format!("{class},{},0", ["0", "1", ""][row % 3])
    });
    let panel = lab.json(&format!("evaluate t.csv --outcomes oxa,cip,van,class {QUICK} --export out"));
    assert_eq!(lab.json(&format!("evaluate t.csv --outcomes oxa,cip,van,class {QUICK}")), panel);
    let outcomes = list(&panel["outcomes"]);
    for outcome in [&outcomes[0], &outcomes[1], &outcomes[3]] {
        let alone = lab.json(&format!("evaluate t.csv --class-column {} {QUICK}", outcome["column"].as_str().unwrap()));
        assert_eq!((&outcome["balanced_accuracy"], &outcome["trust"]), (&alone["balanced_accuracy"], &alone["trust"]));
    }
    assert!(number(&outcomes[0]["balanced_accuracy"]) > 0.85 && outcomes[1]["trust"] == "unreliable");
    assert!(outcomes[2]["trust"].is_null() && outcomes[2]["problem"].as_str().unwrap().contains("two classes"));
    assert!(panel["note"].as_str().unwrap().contains("flattered"));
    assert_eq!(lab.read("out/analyses.csv").lines().count(), 4);
    lab.succeed("classify out/outcome-2/model.json t.csv");
}

#[test]
fn a_question_that_does_not_fit_the_samples_stops_the_run() {
    let lab = Lab::new();
    table_with(&lab, &Study::drawn(4, &[9, 9], 2.0), "sex,seen", |row, _| format!("M,0{}/01/2024", row % 9 + 1));
    for (flags, word) in [
        ("--where gender=M", "“gender”"),
        ("--where sex=M,W", "“W”"),
        ("--where sex>1", "neither numbers nor dates"),
        ("--test seen>2024-01-05", "--date-order"),
        ("--class ill=c1,c7", "“c7”"),
        ("--cut 2", "no numbers"),
        ("--outcomes class,other", "“other”"),
    ] {
        lab.fail(&format!("evaluate t.csv {flags}"), 1, &[word]);
    }
    lab.fail("evaluate t.csv --where sex", 2, &["sex=F"]);
    let result = lab.json(&format!("evaluate t.csv --test seen>2024-01-05 --date-order day-first {QUICK}"));
    assert_eq!(result["subjects"], 10);
}
