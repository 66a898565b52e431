//! Planning a study, measuring it on that layout, and analysing it.

use crate::support::{Lab, Noise, has_code, list, number};
use serde_json::Value;
use std::collections::BTreeMap;

const PEAKS: usize = 30;

type Spot = BTreeMap<String, String>;

/// Listed and numbered class by class.
fn write_subjects(lab: &Lab, count: usize) {
    let row = |row: usize| {
        let class = if row < count / 2 { "case" } else { "control" };
        format!("S{row:03},{},{class},{},{}\n", 500 + row, ["F", "M"][row % 2], 40 + row * 7 % 31)
    };
    lab.write("subjects.csv", format!("patient,lab no,diagnosis,sex,age\n{}", String::from_iter((0..count).map(row))));
}

fn spots(lab: &Lab, sheet: &str) -> Vec<Spot> {
    let text = lab.read(sheet);
    let mut lines = text.lines().map(|line| line.split(',').map(String::from));
    let headings: Vec<String> = lines.next().unwrap().collect();
    lines.map(|cells| headings.iter().cloned().zip(cells).collect()).collect()
}

/// Simulated peak lists. Plates, the edge and the order each move peaks by more than `effect` does for a case.
fn measure(lab: &Lab, spots: &[Spot], effect: f64, path: &dyn Fn(&Spot) -> String) {
    let mut noise = Noise::new(1);
    for (turn, spot) in spots.iter().enumerate() {
        let mut of_subject = Noise::new(100 + spot["lab no"].parse().unwrap_or(0));
        let mut of_plate = Noise::new(spot["plate"].bytes().map(u64::from).sum());
        let (row, column) = spot["well"].split_at(1);
        let is_at_edge = ["A", "H"].contains(&row) || ["1", "12"].contains(&column);
        let lines = (0..PEAKS).map(|peak| {
            let planted = match peak % 6 {
                0 => effect * f64::from(spot["diagnosis"] == "case"),
                1 | 2 => 3.0 * of_plate.normal(),
                3 => 3.0 * f64::from(is_at_edge),
                4 => 4.0 * turn as f64 / spots.len() as f64,
                _ => 0.0,
            };
            let mass = 2000.0 + 300.0 * (peak as f64 + 0.9 * Noise::new(peak as u64).uniform());
            let height = 1000.0 * (0.2 * (planted + of_subject.normal() + 0.3 * noise.normal())).exp();
            format!("{:.2}\t{height:.0}\n", mass + 0.1 * noise.normal())
        });
        lab.write(&format!("study/{}.txt", path(spot)), String::from_iter(lines));
    }
}

fn by_spot(spot: &Spot) -> String {
    format!("{}/{}", spot["plate"], spot["well"])
}

fn planned(effect: f64) -> Value {
    let lab = Lab::new();
    write_subjects(&lab, 120);
    let plan =
        lab.json("plan subjects.csv --plate 96 --replicates 2 --balance sex,age --calibrants 2 --out layout.csv");
    assert_eq!((&plan["link"], list(&plan["plates"]).len()), (&"none".into(), 3));
    measure(&lab, &spots(&lab, "layout.csv"), effect, &by_spot);
    lab.json("evaluate study layout.csv")
}

#[test]
fn on_a_planned_layout_a_true_signal_is_sound() {
    let result = planned(1.5);
    assert_eq!((&result["trust"], &result["subjects"]), (&"sound".into(), &120.into()), "{}", result["warnings"]);
    assert!(number(&result["balanced_accuracy"]) > 0.75, "{}", result["balanced_accuracy"]);
    let tested: Vec<&Value> = list(&result["conditions"]).iter().map(|one| &one["name"]).collect();
    for name in ["batch", "column “order”", "position on the plate", "position at the plate's edge"] {
        assert!(tested.contains(&&name.into()), "{tested:?}");
    }
}

#[test]
fn on_a_planned_layout_no_signal_is_at_chance() {
    let result = planned(0.0);
    assert!(has_code(&result["warnings"], "not-better-than-chance") && !has_code(&result["warnings"], "confounded"));
    assert!((number(&result["balanced_accuracy"]) - 0.5).abs() < 0.1);
}

#[test]
fn the_same_subjects_laid_out_class_by_class_are_caught_before_and_after_measuring() {
    let lab = Lab::new();
    write_subjects(&lab, 120);
    let subjects = lab.read("subjects.csv");
    let rows = subjects.lines().skip(1).flat_map(|line| [line; 2]).enumerate().map(|(turn, line)| {
        let row = char::from(b'A' + (turn % 96 / 12) as u8);
        format!("{},{row}{},{},{line}\n", 1 + turn / 96, 1 + turn % 12, turn + 1)
    });
    lab.write("own.csv", format!("plate,well,order,patient,lab no,diagnosis,sex,age\n{}", String::from_iter(rows)));
    let check = lab.json("plan own.csv --check");
    assert_eq!(check["link"], "sure");
    assert!(check["verdict"].as_str().unwrap().contains("the column “plate”"), "{}", check["verdict"]);

    measure(&lab, &spots(&lab, "own.csv"), 0.0, &by_spot);
    let result = lab.json("evaluate study own.csv");
    assert!(number(&result["balanced_accuracy"]) > 0.8 && has_code(&result["warnings"], "confounded"));
    assert_eq!(result["trust"], "unreliable");
}

#[test]
fn however_the_spectra_are_named_each_gets_the_row_of_its_spot() {
    let namings: [&dyn Fn(&Spot) -> String; 8] = [
        &by_spot,
        &|spot| format!("Plate 0{}/{}{:0>2}", &spot["plate"][5..], &spot["well"][..1], &spot["well"][1..]),
        &|spot| format!("{}_{}", spot["plate"], spot["well"]),
        &|spot| format!("2026-03-01_P{}-{}", &spot["plate"][5..], spot["well"]),
        &|spot| format!("{}_{}", spot["patient"], spot["replicate"]),
        &|spot| format!("{}_0_{}_1", spot["code"], spot["well"]),
        &|spot| format!("{}_{}", spot["patient"], spot["well"]),
        &|spot| format!("{}_{}", spot["lab no"], spot["replicate"]),
    ];
    for path in namings {
        let lab = Lab::new();
        write_subjects(&lab, 30);
        lab.succeed("plan subjects.csv --plate 48 --replicates 2 --out layout.csv");
        // One spot gave no spectrum, and the same well of the other plate must not take its row.
        let spots = &spots(&lab, "layout.csv")[1..];
        measure(&lab, spots, 0.0, path);
        let found = lab.json("inspect study layout.csv");
        for spot in spots {
            let file = format!("study/{}.txt", path(spot));
            let spectrum = list(&found["spectra"]).iter().find(|one| one["source"] == *file).unwrap();
            let labels = ["class", "subject", "batch"].map(|label| spectrum[label].as_str());
            let wanted = ["diagnosis", "patient", "plate"].map(|column| Some(spot[column].as_str()));
            assert_eq!(labels, wanted, "{file}: {}", found["problems"]);
        }
        assert!(!found["problems"].to_string().contains("stands twice"), "{}", found["problems"]);
    }
}

#[test]
fn names_that_fit_the_order_or_the_wells_too_are_asked_about_unless_one_column_fits_clearly_better() {
    let numbered: fn(usize) -> String = |row| (row + 1).to_string();
    let like_wells: fn(usize) -> String = |row| format!("{}{}", char::from(b'A' + (row / 12) as u8), 1 + row % 12);
    for (name, replicates, rival) in
        [(numbered, 1, Some("“order”")), (like_wells, 1, Some("“well”")), (numbered, 2, None)]
    {
        let lab = Lab::new();
        let rows = (0..48).map(|row| format!("{},{},{}\n", name(row), 500 + row, ["case", "control"][row / 24]));
        lab.write("subjects.csv", format!("patient,lab no,diagnosis\n{}", String::from_iter(rows)));
        lab.succeed(&format!("plan subjects.csv --replicates {replicates} --out layout.csv"));
        let suffix = |spot: &Spot| if replicates > 1 { format!("_{}", spot["replicate"]) } else { String::new() };
        measure(&lab, &spots(&lab, "layout.csv"), 4.0, &|spot| format!("{}{}", spot["patient"], suffix(spot)));
        if let Some(rival) = rival {
            lab.fail("evaluate study layout.csv", 1, &["layout.csv", rival, "“patient”", "--file-column"]);
        }
        let choice = rival.map_or("", |_| "--file-column patient");
        assert!(lab.accuracy(&format!("study layout.csv --repeats 1 {choice}")) > 0.9);
    }
}

#[test]
fn numbered_files_that_could_be_patients_or_turns_get_no_class_until_the_user_says() {
    let by_order: fn(&Spot) -> String = |spot| spot["order"].clone();
    let by_bare_number: fn(&Spot) -> String = |spot| spot["patient"][1..].into();
    // Half of a plate with replicates, and a whole one whose patients have lost their letter.
    for (letter, replicates, path) in [("", 2, by_order), ("P", 1, by_bare_number)] {
        let lab = Lab::new();
        let rows = (0..24).map(|row| format!("{letter}{},{},{}\n", row + 1, 500 + row, ["case", "control"][row / 12]));
        lab.write("subjects.csv", format!("patient,lab no,diagnosis\n{}", String::from_iter(rows)));
        lab.succeed(&format!("plan subjects.csv --replicates {replicates} --out layout.csv"));
        measure(&lab, &spots(&lab, "layout.csv")[..24], 0.0, &path);
        lab.fail("evaluate study layout.csv", 1, &["layout.csv", "“order”", "--file-column"]);
    }
}

#[test]
fn stripes_are_remarked_on_and_a_well_may_stand_in_two_columns() {
    let lab = Lab::new();
    let rows = (0..96).map(|spot| {
        format!("{},{},{}\n", char::from(b'A' + spot / 12), 1 + spot % 12, ["x", "y"][usize::from(spot / 12 % 2)])
    });
    lab.write("own.csv", format!("Row,Column,class\n{}", String::from_iter(rows)));
    assert!(lab.json("plan own.csv --check")["notes"].to_string().contains("Each row holds one class only"));
}

#[test]
fn the_bench_sheet_hides_the_classes_and_keeps_names_as_text() {
    let lab = Lab::new();
    lab.succeed(
        "plan --counts cancer=12,healthy=14 --replicates 3 --blanks 1 --mask A1 --out layout.csv --bench bench.html",
    );
    let bench = lab.read("bench.html");
    assert!(!bench.contains("cancer") && !bench.contains("healthy") && bench.contains("blank"));
    let first = &spots(&lab, "layout.csv")[0];
    assert!(bench.contains(&format!("<b>{}</b> A2, A3, A4", first["code"])), "{first:?}");

    lab.write("odd.csv", "subject,class\n<b>a,x\n=1+1,y\nc,x\nd,y\n");
    lab.succeed("plan odd.csv --own-names --out layout.csv --bench bench.html");
    assert!(lab.read("bench.html").contains("&lt;b&gt;a") && lab.read("layout.csv").contains("'=1+1"));
}

#[test]
fn chosen_columns_are_found_again_by_the_later_study_and_clashing_ones_are_kept() {
    let lab = Lab::new();
    let rows =
        (0..24).map(|row| format!("T{row},K{},{},{},B{}\n", row / 2, ["vor", "nach"][row % 2], row % 3, row + 1));
    lab.write("proben.csv", format!("Probe,Proband,Zeit,class,position\n{}", String::from_iter(rows)));
    lab.succeed("plan proben.csv --class-column Zeit --subject-column Proband --plate 48 --plates 2 --out layout.csv");
    let first = &spots(&lab, "layout.csv")[0];
    assert_eq!((&first["class"], &first["subject"]), (&first["Zeit"], &first["Proband"]));
    assert!(first.contains_key("source class") && first.contains_key("source position"));
    assert_eq!(lab.json("plan layout.csv --check")["subjects"], 12);
}

#[test]
fn what_cannot_be_laid_out_is_refused_with_the_way_out() {
    let lab = Lab::new();
    write_subjects(&lab, 60);
    lab.fail("plan subjects.csv --replicates 4 --plates 2", 1, &["too few spots", "need 240", "192 free", "3 plates"]);
    lab.fail("plan subjects.csv --plate 48 --replicates 30 --mask edge", 1, &["S000", "30 spots", "24 free"]);
    lab.fail("plan subjects.csv --plate 100", 1, &["48, 96, 384 or 1536"]);
    lab.fail("plan subjects.csv --balance weight", 1, &["subjects.csv", "no column “weight”"]);
    lab.fail("plan subjects.csv --out subjects.csv", 1, &["would be lost"]);
    lab.fail("plan subjects.csv --check", 1, &["subjects.csv", "no layout to check"]);
    lab.write("twice.csv", "well,class\nA1,x\nA2,y\nA01,y\n");
    lab.fail("plan twice.csv --check", 1, &["twice.csv", "lines 2 and 4", "A1"]);
    lab.write("open.csv", "Nr,Befund,Station\n1,x,a\n2,y,a\n3,x,b\n4,y,b\n");
    lab.fail("plan open.csv", 1, &["open.csv", "--class-column"]);
    let visits = (0..60).map(|row| format!("T{row},{},{}\n", 700 + row / 3, ["x", "y"][row / 30]));
    lab.write("visits.csv", format!("Probe,Patientennummer,class\n{}", String::from_iter(visits)));
    lab.fail("plan visits.csv", 1, &["“Patientennummer”", "--subject-column"]);
}

#[test]
fn a_test_set_can_be_sized_without_a_study() {
    // Wilson's interval, worked out for each size in turn, is first within ±0.05 at these sizes.
    let size = Lab::new().json("plan --test-set 0.9,0.5 --margin 0.05");
    assert_eq!((&size["positives"], &size["negatives"]), (&141.into(), &381.into()));
}
