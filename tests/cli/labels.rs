//! Labels that are not what they seem must never pass in silence.

use crate::support::{Lab, has_code, list};

/// Writes the study's sheet again as `study/other.csv`, with each row's cells changed.
fn rewrite(lab: &Lab, change: impl Fn(&mut Vec<String>)) {
    let sheet = lab.read("study/samples.csv");
    let row = |line: &str| {
        let mut cells = line.split(',').map(String::from).collect();
        change(&mut cells);
        cells.join(",") + "\n"
    };
    let (heading, rows) = sheet.split_once('\n').unwrap();
    lab.write("study/other.csv", format!("{heading}\n{}", rows.lines().map(row).collect::<String>()));
}

#[test]
fn blank_or_lookalike_subjects_draw_a_warning() {
    let lab = Lab::with_serum("");
    for respell in [|_: &str| String::new(), |name: &str| name.to_uppercase()] {
        rewrite(&lab, |cells| {
            if cells[0].contains("_2") {
                cells[2] = respell(&cells[2]);
            }
        });
        let result = lab.json("evaluate study --sheet study/other.csv --repeats 1");
        assert!(has_code(&result["warnings"], "ungrouped-replicates"));
    }
    rewrite(&lab, |cells| cells[2] = cells[0].clone());
    let result = lab.json("evaluate study --sheet study/other.csv --repeats 1");
    assert!(result["notes"].to_string().contains("a subject of its own"));
}

#[test]
fn a_sheet_or_column_that_is_not_there_stops_the_run() {
    let lab = Lab::with_serum("");
    lab.fail("evaluate study --sheet typo.csv", 1, &["error: typo.csv"]);
    lab.fail("evaluate study/spectra --class-column sex", 1, &["“sex”"]);
}

#[test]
fn a_model_is_not_scored_on_one_class_alone() {
    let lab = Lab::with_serum("");
    lab.succeed("train study --repeats 1 --out model.json");
    rewrite(&lab, |cells| cells[1] = cells[1].replace("disease", "Disease"));
    let calls = lab.json("classify model.json study/spectra --sheet study/other.csv");
    assert!(calls["score"].is_null() && list(&calls["problems"])[0]["message"].to_string().contains("“Disease”"));
}
