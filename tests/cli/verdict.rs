//! What must not matter to the verdict. The designs that it must catch, or pass, are in `tests/browser`.

use crate::support::{Lab, Noise, Study, has_code, list, number};
use serde_json::Value;

/// Forty of each class in turn, whose last six peaks rise with `cause` and whose first three with `signal`.
struct Simulated {
    study: Study,
    labels: Vec<(String, Vec<String>)>,
}

const SUBJECTS: usize = 80;

impl Simulated {
    fn new(seed: u64, signal: f64, cause: impl Fn(usize) -> f64) -> Self {
        let mut study = Study::drawn(seed, &[SUBJECTS], 0.0);
        for (row, (class, values)) in study.rows.iter_mut().enumerate() {
            *class = row % 2;
            values[..3].iter_mut().for_each(|value| *value += signal * *class as f64);
            values[Study::COLUMNS - 6..].iter_mut().for_each(|value| *value += cause(row));
        }
        Self { study, labels: Vec::new() }
    }

    fn with(mut self, heading: &str, cell: impl FnMut(usize) -> String) -> Self {
        self.labels.push((heading.into(), (0..SUBJECTS).map(cell).collect()));
        self
    }

    fn lab(&self) -> Lab {
        let lines = self.study.csv();
        let rows = lines.lines().enumerate().map(|(line, text)| {
            let cells = self.labels.iter().map(|(heading, cells)| if line == 0 { heading } else { &cells[line - 1] });
            cells.fold(text.to_string(), |text, cell| text + "," + cell) + "\n"
        });
        let lab = Lab::new();
        lab.write("matrix.csv", rows.collect::<String>());
        lab
    }

    fn evaluate(&self, flags: &str) -> Value {
        self.lab().json(&format!("evaluate matrix.csv --repeats 2 {flags}"))
    }
}

/// Controls have the days 0 to 39 and cases 40 to 79, in no order.
fn day(row: usize) -> usize {
    40 * (row % 2) + (row / 2 * 7) % 40
}

fn drifting(seed: u64) -> Simulated {
    Simulated::new(seed, 0.0, |row| day(row) as f64 / 20.0)
}

fn grade(result: &Value) -> usize {
    ["unreliable", "caution", "sound"].iter().position(|trust| result["trust"] == *trust).unwrap()
}

#[test]
fn a_date_is_tested_under_any_heading_and_in_any_spelling() {
    let spellings: [fn(usize, usize) -> String; 5] = [
        |month, day| format!("2024-{month:02}-{day:02}"),
        |month, day| format!("{day}.{month}.24"),
        |month, day| format!("{month}/{day}/2024 9:30"),
        |month, day| format!("2024{month:02}{day:02}"),
        |month, day| format!("{day} {} 2024", ["Jan", "Feb", "Mar"][month - 1]),
    ];
    for (heading, spell) in ["date", "Messtag", "x", "when", "日付"].into_iter().zip(spellings) {
        let result = drifting(1).with(heading, |row| spell(1 + day(row) / 28, 1 + day(row) % 28)).evaluate("");
        let culprit = &result["conditions"][0];
        assert_eq!((&culprit["column"], &culprit["finding"]), (&heading.into(), &"apart".into()));
        assert_eq!((grade(&result), &result["warnings"][0]["code"]), (0, &"confounded".into()), "{heading}");
    }
}

#[test]
fn a_harmless_column_never_raises_the_grade() {
    for seed in 0..6 {
        // From no link at all to a plain one, so that some lie near every limit.
        let mut noise = Noise::new(seed + 50);
        let strength = seed as f64 / 10.0;
        let sites: Vec<usize> =
            (0..SUBJECTS).map(|row| (row % 2) ^ usize::from(noise.uniform() > 0.5 + strength)).collect();
        let mut study =
            Simulated::new(seed, 0.6, |row| 1.5 * sites[row] as f64).with("run", |row| format!("r{}", sites[row]));
        let before = grade(&study.evaluate(""));
        for (heading, levels) in [("plate", 3), ("operator", 2), ("lot", 4), ("ward", 5), ("height", 50)] {
            study = study.with(heading, |_| (1 + (noise.uniform() * f64::from(levels)) as usize).to_string());
            assert!(grade(&study.evaluate("")) <= before, "seed {seed}, {heading}");
        }
    }
}

#[test]
fn the_figure_among_alike_subjects_is_the_pooled_difference_of_their_calls() {
    let is_man = |row: usize| (row % 2 == 1) ^ (row % 10 < 2);
    let study = Simulated::new(3, 1.0, |row| f64::from(is_man(row))).with("sex", |row| is_man(row).to_string());
    let result = study.evaluate("");
    let mut weighted = 0.0;
    let mut weights = 0.0;
    for sex in [false, true] {
        let shares_right = |class: usize| -> Vec<f64> {
            let rows = list(&result["held_out"])
                .iter()
                .map(|one| (one["subject"].as_str().unwrap()[1..].parse::<usize>().unwrap(), one));
            rows.filter(|&(row, _)| row % 2 == class && is_man(row) == sex)
                .map(|(_, one)| number(&one["share_right"]))
                .collect()
        };
        let [controls, cases] = [0, 1].map(shares_right);
        let weight = (controls.len() * cases.len()) as f64 / (controls.len() + cases.len()) as f64;
        weighted += weight
            * [controls, cases].iter().map(|right| right.iter().sum::<f64>() / right.len() as f64 / 2.0).sum::<f64>();
        weights += weight;
    }
    let sex = list(&result["conditions"]).iter().find(|one| one["column"] == "sex").unwrap();
    assert!((number(&sex["among_alike"]["value"]) - weighted / weights).abs() < 1e-9);
}

#[test]
fn what_a_column_is_decides_the_grade_and_the_report_records_the_answer() {
    let study = Simulated::new(1, 1.5, |_| 0.0).with("titre", |row| format!("{}.5", day(row)));
    for (flags, expected) in [("", 1), ("--trait titre", 1), ("--condition titre", 0), ("--follows-class titre", 2)] {
        assert_eq!(grade(&study.evaluate(flags)), expected, "{flags}");
    }
    let lab = study.lab();
    lab.succeed("evaluate matrix.csv --repeats 1 --follows-class titre --export out --save-project saved.peakprint");
    assert!(lab.read("out/report.html").contains("The user said that the column “titre” follows from the class."));
    assert_eq!(lab.json("evaluate saved.peakprint")["trust"], "sound");
    lab.fail("evaluate matrix.csv --trait titer", 1, &["“titer”"]);
}

#[test]
fn with_a_plate_for_each_subject_the_classes_are_still_shuffled() {
    let result =
        Simulated::new(1, 1.5, |_| 0.0).with("plate", |row| format!("T{}", 100 + row)).evaluate("--permutations 39");
    assert_eq!((number(&result["permutation_p"]), grade(&result)), (0.025, 2));
}

#[test]
fn the_model_and_the_report_say_what_ran() {
    let mut study = Simulated::new(1, 1.5, |_| 0.0).with("seen", |row| format!("2024-03-1{}", row / 20));
    study.study.rows[5].1[20] = f64::NAN;
    let lab = study.lab();
    lab.succeed("train matrix.csv --repeats 1 --missing zero --out model.json --export out");
    let report = lab.read("out/report.html");
    assert!(report.contains("taken as zero") && !report.contains("imputed") && report.contains("cannot be validated"));
    assert!(lab.read("model.json").contains(r#""across":"dates""#));
}

#[test]
fn replicates_are_found_in_the_order_of_the_sheet_whatever_the_files_are_called() {
    let lab = Lab::new();
    let mut sheet = String::from("file,class\n");
    let mut noise = Noise::new(1);
    let people = Study::drawn(1, &[12, 12], 0.0);
    for (class, heights) in people.rows.iter().flat_map(|person| [person; 4]) {
        let name = format!("{}.txt", (noise.uniform() * 1e9) as u64);
        let points = (0..1200).map(|point| {
            let peak = 30.0 * (heights[point / 30] - 5.0) * (-((point % 30) as f64 - 15.0).powi(2) / 12.0).exp();
            format!("{} {:.1}\n", 2000 + 2 * point, 100.0 + peak + 3.0 * noise.normal())
        });
        lab.write(&format!("hidden/{name}"), points.collect::<String>());
        sheet += &format!("{name},c{class}\n");
    }
    lab.write("hidden/samples.csv", sheet);
    assert!(has_code(&lab.json("evaluate hidden --repeats 2")["warnings"], "ungrouped-replicates"));
    assert_eq!(lab.json("evaluate hidden --repeats 1 --subject-from auto")["subjects"], 24);
}

fn discoveries(study: &Simulated) -> usize {
    list(&study.lab().json("explore matrix.csv")["peaks"]).iter().filter(|peak| number(&peak["q"]) < 0.05).count()
}

#[test]
fn peaks_are_compared_within_batches_and_within_pairs() {
    let plate = |row: usize| (row % 2) ^ usize::from(row % 10 < 2);
    let uneven = Simulated::new(1, 0.0, |row| 4.0 * plate(row) as f64);
    assert!(discoveries(&uneven) >= 6);
    let dated = uneven.with("seen", |row| format!("2024-03-2{}", plate(row)));
    assert_eq!(discoveries(&dated), 0);
    assert_eq!(discoveries(&dated.with("batch", |row| format!("p{}", row % 3))), 0);

    let paired = Simulated::new(1, 0.0, |row| (row / 2) as f64 + 1.2 * (row % 2) as f64);
    assert_eq!(discoveries(&paired), 0);
    assert!((6..=7).contains(&discoveries(&paired.with("subject", |row| format!("u{}", row / 2)))));
}

#[test]
fn a_column_that_cannot_be_tested_is_listed() {
    let result = Simulated::new(1, 1.5, |_| 0.0).with("remark", |row| format!("{row} of {}", row * row)).evaluate("");
    assert!(result["scope"]["not_checked"].to_string().contains("“remark”"));
}

#[test]
fn with_codes_a_column_of_many_values_gives_none_of_them_away() {
    let lab = Simulated::new(1, 0.0, |row| (row % 2) as f64)
        .with("family", |row| format!("Zyx{}", ["a", "b"][row % 2].repeat(1 + row % 14)))
        .lab();
    lab.succeed("evaluate matrix.csv --repeats 1 --export out --codes");
    for file in ["out/result.json", "out/report.html"] {
        assert!(lab.read(file).contains("“family”") && !lab.read(file).contains("Zyx"), "{file}");
    }
}
