//! Several sheets make one table of samples.

use crate::files::{column, profile};
use crate::support::{Lab, has_code, list, table};
use serde_json::Value;

const MAP: &str = "file,subject\na,A1\nb,A1\nc,B2\nd,C3";

fn with_spectra(names: &[&str]) -> Lab {
    let lab = Lab::new();
    for (seed, name) in names.iter().enumerate() {
        lab.write(&format!("study/{name}.txt"), profile(seed));
    }
    lab
}

fn labels(lab: &Lab, flags: &str, label: &str) -> Vec<String> {
    column(&lab.json(&format!("inspect study {flags}"))["spectra"], label)
}

fn summary_of(inspection: &Value, name: &str) -> Value {
    list(&inspection["columns"]).iter().find(|one| one["name"] == name).unwrap().clone()
}

#[test]
fn a_map_of_subjects_and_a_sheet_of_their_classes_label_together_whatever_they_are_called() {
    for (map, classes, key) in [("1.csv", "2.csv", "subject"), ("2.csv", "1.csv", "Nr"), ("samples.csv", "z.csv", "id")]
    {
        let lab = with_spectra(&["a", "b", "c", "d"]);
        lab.write(&format!("study/{map}"), MAP);
        lab.write(&format!("study/{classes}"), format!("age,diagnosis,{key}\n50,y,C3\n60,x,a1\n70,y,B2\n80,x,D4"));
        for flags in [String::new(), format!("--sheet study/{map}"), format!("--sheet study/{classes}")] {
            assert_eq!(labels(&lab, &flags, "class"), ["x", "x", "y", "y"], "{map} {flags}");
            assert_eq!(labels(&lab, &flags, "subject"), ["A1", "A1", "B2", "C3"], "{map} {flags}");
        }
    }
}

#[test]
fn a_plate_map_joins_a_sheet_whose_subjects_look_like_wells() {
    let lab = with_spectra(&["x_0_A1_1", "x_0_A2_1", "x_0_B1_1", "x_0_B2_1"]);
    lab.write("study/plate.csv", ",1,2,3,4,5,6\nA,B1,B1\nB,C7,C8");
    lab.write("study/patients.csv", "patient,class\nB1,x\nC7,y\nC8,y");
    assert_eq!(labels(&lab, "", "class"), ["x", "x", "y", "y"]);
}

#[test]
fn sheets_that_continue_one_another_are_one_and_sheets_that_differ_are_a_question() {
    let lab = with_spectra(&["a", "b", "c", "d"]);
    lab.write("study/first.csv", "file,class\na,x\nb,y");
    lab.write("study/second.csv", "file,group\nc,x\nd,y");
    assert_eq!(labels(&lab, "", "class"), ["x", "y", "x", "y"]);
    assert_eq!(labels(&lab, "--sheet study/first.csv", "class"), ["x", "y", "", ""]);
    lab.write("study/second.csv", "file,class\na,y\nb,y\nc,x\nd,x");
    lab.fail("evaluate study", 1, &["“class (first.csv)”", "--class-column"]);
}

#[test]
fn a_fuller_sheet_beside_the_usual_one_adds_no_subjects_unless_it_is_chosen() {
    let lab = with_spectra(&["a", "b", "c", "d"]);
    lab.write("study/samples.csv", "file,class\na,x\nb,y");
    lab.write("study/all.csv", "file,class\na,x\nb,y\nc,z\nd,z");
    assert_eq!(labels(&lab, "", "class"), ["x", "y", "", ""]);
    assert_eq!(labels(&lab, "--sheet study/all.csv", "class"), ["x", "y", "z", "z"]);
}

#[test]
fn a_key_that_stands_twice_is_reported_and_not_picked_from() {
    let lab = with_spectra(&["a", "b", "c", "d"]);
    lab.write("study/map.csv", MAP);
    lab.write("study/clinic.csv", "subject,class,age\nA1,x,50\nB2,x,60\nC3,y,70\nB2,y,60\nA1,x,51\nC3,y,70");
    let inspection = lab.json("inspect study");
    assert_eq!(column(&inspection["spectra"], "class"), ["x", "x", "", "y"]);
    assert_eq!(summary_of(&inspection, "age")["missing"], 2);
    let reports: Vec<String> = column(&inspection["problems"], "message");
    let report = reports.iter().find(|message| message.contains("twice")).unwrap();
    assert!(report.contains("“A1”") && report.contains("“B2”") && !report.contains("C3"), "{report}");
}

#[test]
fn errors_of_a_spreadsheet_are_missing_values() {
    let lab = with_spectra(&["a", "b", "c", "d", "e"]);
    lab.write("study/samples.csv", "class,file\n#REF!,a\n#BEZUG!,b\nErr:502,c\n#NV,d\n#1,e");
    assert_eq!(labels(&lab, "", "class"), ["", "", "", "", "#1"]);
}

#[test]
fn a_part_of_a_path_is_a_column_and_can_be_cut_further() {
    let lab = with_spectra(&["D1 (2x1)/a", "D1 (3x1)/b", "D2 (2x1)/c", "D2 (4x1)/d"]);
    let mut command = lab.command("inspect study --json --class-column");
    let inspection: Value = serde_json::from_slice(&command.arg("folder 1 piece 1").output().unwrap().stdout).unwrap();
    assert_eq!(column(&inspection["spectra"], "class"), ["D1", "D1", "D2", "D2"]);
    lab.write("study/donors.csv", "donor,status\nD1,ill\nD2,well");
    assert_eq!(labels(&lab, "", "class"), ["ill", "ill", "well", "well"]);
}

#[test]
fn no_file_that_peakprint_writes_takes_the_classes_away() {
    let lab = Lab::with_serum("");
    lab.succeed("train study --repeats 1 --out model.json --export out");
    lab.succeed("classify model.json study --export out");
    lab.succeed("explore study --export out");
    for row in lab.read("study/samples.csv").lines().skip(1) {
        let cells: Vec<&str> = row.split(',').collect();
        let name = cells[0].rsplit('/').next().unwrap();
        lab.write(&format!("folders/{}/{name}", cells[1]), lab.read(&format!("study/{}", cells[0])));
    }
    std::fs::rename(lab.path("study/samples.csv"), lab.path("study/labels.csv")).unwrap();
    lab.write("out/other.csv", "file,class\nq1,a\nq2,b");
    for study in ["study", "folders"] {
        let classes = |more: &str| column(&lab.json(&format!("inspect {study} {more}"))["spectra"], "class");
        let before = classes("");
        for file in ["markers", "predictions", "calls", "peaks", "features", "other"] {
            assert_eq!(classes(&format!("out/{file}.csv")), before, "{study} {file}");
        }
    }
}

#[test]
fn a_date_is_tested_alike_with_and_without_its_time_and_a_column_can_be_set_aside() {
    let lab = Lab::with_serum("");
    let sheet = lab.read("study/samples.csv");
    for has_times in [false, true] {
        let rows = sheet.lines().skip(1).enumerate().map(|(row, line)| {
            let day = if line.contains("control") { 11 } else { 12 };
            match has_times {
                false => format!("{line},2024-03-{day}\n"),
                true => format!("{line},{day}.03.2024 {}:{:02}\n", 9 + row / 60, row % 60),
            }
        });
        lab.write("study/dated.csv", format!("file,class,subject,batch,date\n{}", rows.collect::<String>()));
        let warnings = |flags: &str| {
            lab.json(&format!("evaluate study --sheet study/dated.csv --repeats 1 {flags}"))["warnings"].take()
        };
        assert!(has_code(&warnings(""), "confounded") && !has_code(&warnings("--column date=not-used"), "confounded"));
    }
}

#[test]
fn a_column_in_which_no_value_repeats_does_not_hide_replicates() {
    let lab = Lab::with_serum("");
    let sheet = lab.read("study/samples.csv");
    let rows = sheet.lines().skip(1).enumerate().map(|(row, line)| {
        let cells: Vec<&str> = line.split(',').collect();
        format!("{},{},n{row}\n", cells[0], cells[1])
    });
    lab.write("study/samples.csv", format!("file,class,id\n{}", rows.collect::<String>()));
    assert!(has_code(&lab.json("evaluate study --repeats 1")["warnings"], "ungrouped-replicates"));
    assert_eq!(lab.json("evaluate study --repeats 1 --subject-from auto")["subjects"], 40);
}

#[test]
fn row_numbers_do_not_take_the_place_of_numbered_subjects() {
    let lab = with_spectra(&["a", "b", "c", "d"]);
    lab.write("study/samples.csv", "file,subject\na,1\nb,2\nc,3\nd,4");
    let rows = "1,3.0,y\n2,4.0,y\n3,1.0,x\n4,2.0,x";
    lab.write("study/clinic.csv", format!("id,patient,class\n{rows}"));
    assert_eq!(labels(&lab, "", "class"), ["x", "x", "y", "y"]);
    lab.write("study/clinic.csv", format!("No,PatID,class\n{rows}"));
    assert_eq!(labels(&lab, "", "class"), ["", "", "", ""]);
    assert!(lab.json("inspect study")["problems"].to_string().contains("both “No” and “PatID”"));
    assert_eq!(labels(&lab, "--subject-column PatID", "class"), ["x", "x", "y", "y"]);
    lab.write("study/clinic.csv", "diagnosis,MRN\ncontrol,3\ndisease,1\ncontrol,4\ndisease,2");
    assert_eq!(labels(&lab, "", "class"), ["disease", "disease", "control", "control"]);
}

#[test]
fn each_site_keeps_its_own_sheets_and_patients_of_one_number_are_pointed_out() {
    let lab = with_spectra(&["north/a", "north/b", "south/a", "south/b"]);
    for (site, classes) in [("north", "P1,x\nP2,y"), ("south", "P1,y\nP2,x")] {
        lab.write(&format!("study/{site}/samples.csv"), "file,subject\na,P1\nb,P2");
        lab.write(&format!("study/{site}/clinic.csv"), format!("patient,class\n{classes}"));
    }
    assert_eq!(labels(&lab, "", "class"), ["x", "y", "y", "x"]);
    assert!(lab.json("inspect study")["problems"].to_string().contains("2 subjects stand under several values"));
}

#[test]
fn a_filter_points_out_other_spellings_and_takes_no_date_of_two_meanings() {
    let lab = with_spectra(&["a", "b", "c"]);
    lab.write("study/samples.csv", "file,class,sex,seen\na,x,M,2024-01-05\nb,y,m,2024-02-05\nc,y,F,2024-04-05");
    assert!(lab.json("inspect study --where sex=M")["problems"].to_string().contains("also holds “m”"));
    lab.fail("inspect study --where seen>03/01/2024", 1, &["cannot be compared"]);
}

#[test]
fn a_sheet_of_many_numbers_labels_a_table_of_peaks_and_is_not_analysed_in_its_place() {
    for name in ["samples", "clinic"] {
        let lab = Lab::new();
        lab.write("study/matrix.csv", table(20, 40, 2, |row, column| (row * column % 7) as f64));
        lab.write(&format!("study/{name}.csv"), table(20, 6, 2, |row, _| row as f64).replace("peak", "lab"));
        let sources = column(&lab.json("inspect study")["spectra"], "source");
        assert_eq!(sources, ["study/matrix.csv"; 20], "{name}");
    }
}
