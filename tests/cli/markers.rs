//! Confirmed markers, their figures, and the user's own masses, on simulated studies.

use crate::support::{Lab, Noise, Study, list, number, table};
use serde_json::Value;

const QUICK: &str = "--repeats 2";
/// The columns in which the cases of a drawn study are higher.
const TRUE: std::ops::Range<usize> = 3..6;

fn confirmed(result: &Value) -> Vec<u64> {
    let confirmed = list(&result["markers"]).iter().filter(|marker| marker["confirmed"] == true);
    let mut positions: Vec<u64> = confirmed.map(|marker| marker["position"].as_u64().unwrap()).collect();
    positions.sort_unstable();
    positions
}

fn lab_with(study: &Study) -> Lab {
    let lab = Lab::new();
    lab.write("t.csv", study.csv());
    lab
}

#[test]
fn every_method_with_a_short_list_confirms_the_true_markers_and_can_keep_only_those() {
    let lab = lab_with(&Study::drawn(1, &[60, 60], 1.6));
    for method in
        ["refined --markers 10", "spa --markers 10", "lasso --markers 10", "l1-svm --markers 10", "common-peaks"]
    {
        let all = lab.json(&format!("evaluate t.csv {QUICK} --method {method}"));
        assert_eq!(confirmed(&all), [3, 4, 5], "{method}");
        assert!(list(&all["markers"]).iter().all(|marker| (number(&marker["p"]) <= 0.1) == marker["confirmed"]));
        let only = lab.json(&format!("train t.csv {QUICK} --method {method} --only-confirmed --out model.json"));
        assert_eq!((confirmed(&only), list(&only["markers"]).len()), (vec![3, 4, 5], 3), "{method}");
        assert_eq!(only["balanced_accuracy"], all["confirmation"]["alone"]["balanced_accuracy"]["value"], "{method}");
        assert!(
            number(&lab.json("classify model.json t.csv")["score"]["metrics"]["balanced_accuracy"]["value"]) > 0.85,
            "{method}"
        );
    }
    assert!(lab.json(&format!("evaluate t.csv {QUICK} --method dense"))["markers"][0]["confirmed"].is_null());
    lab.fail("evaluate t.csv --method dense --only-confirmed", 2, &["short list"]);
}

#[test]
fn in_noise_none_is_confirmed_and_the_confirmed_ones_alone_only_guess() {
    let lab = lab_with(&Study::drawn(2, &[20, 50], 0.0));
    let result = lab.json(&format!("evaluate t.csv {QUICK}"));
    assert!(confirmed(&result).is_empty() && result["verdict"].as_str().unwrap().contains("confirmed"));
    assert!((number(&result["confirmation"]["alone"]["balanced_accuracy"]["value"]) - 0.5).abs() < 0.08);
    lab.fail(&format!("evaluate t.csv {QUICK} --only-confirmed"), 1, &["No marker is confirmed"]);
}

#[test]
fn replicates_that_count_as_subjects_confirm_nothing() {
    let mut study = Study::drawn(3, &[15, 15], 0.0);
    let mut noise = Noise::new(1);
    let replicates = study.rows.iter().flat_map(|row| [row; 5]);
    study.rows = replicates
        .map(|(class, values)| (*class, values.iter().map(|value| value + 0.2 * noise.normal()).collect()))
        .collect();
    let result = lab_with(&study).json(&format!("evaluate t.csv {QUICK}"));
    assert!(confirmed(&result).is_empty());
    assert!(result["confirmation"]["obstacle"].as_str().unwrap().contains("replicates"));
}

#[test]
fn a_fold_that_chose_a_companion_counts_for_the_marker() {
    let mut study = Study::drawn(4, &[50, 50], 0.0);
    let mut noise = Noise::new(1);
    for (class, values) in &mut study.rows {
        let molecule = values[0] + 2.0 * *class as f64;
        values[..4].iter_mut().for_each(|value| *value = molecule + 0.1 * noise.normal());
    }
    let result = lab_with(&study).json("evaluate t.csv --markers 1");
    assert_eq!((list(&result["markers"][0]["companions"]).len(), number(&result["markers"][0]["selected"])), (3, 1.0));
}

/// Forty peaks on a baseline, of which the one at 4000 is four times as high in cases.
fn write_profiles(lab: &Lab, baseline: f64, marker_size: f64) {
    let mut noise = Noise::new(1);
    for subject in 0..40 {
        let is_case = subject % 2 == 1;
        let gain = (0.3 * noise.normal()).exp();
        let mut heights: Vec<f64> = (0..40).map(|_| 400.0 * (0.1 * noise.normal()).exp()).collect();
        heights[20] *= marker_size * if is_case { 4.0 } else { 1.0 };
        let points = (0..8000).map(|point| {
            let mz = 1950.0 + 0.5 * f64::from(point);
            let peak = ((mz - 1950.0) / 100.0) as usize;
            let signal = heights[peak] * (-0.5 * ((mz - 2000.0 - 100.0 * peak as f64) / 2.5).powi(2)).exp();
            format!("{mz} {:.2}\n", gain * (signal + baseline * (-mz / 8000.0).exp() + 10.0 + 2.0 * noise.normal()))
        });
        lab.write(
            &format!("study/{}/s{subject}.txt", if is_case { "case" } else { "control" }),
            points.collect::<String>(),
        );
    }
}

fn explored_fold_change(lab: &Lab) -> f64 {
    let findings = lab.json("explore study");
    let peak = list(&findings["peaks"]).iter().find(|peak| (number(&peak["mz"]) - 4000.0).abs() < 2.0);
    number(&peak.unwrap()["contrast"]["fold_change"]["value"])
}

#[test]
fn a_fourfold_change_reads_four_whatever_the_baseline_and_the_transform() {
    for baseline in [0.0, 3000.0] {
        let lab = Lab::new();
        write_profiles(&lab, baseline, 0.5);
        for variance in ["square-root", "none", "fourth-root", "log"] {
            let marker =
                &lab.json(&format!("evaluate study --repeats 1 --markers 1 --variance {variance}"))["markers"][0];
            assert!((3.5..4.4).contains(&number(&marker["fold_change"])), "{baseline} {variance}: {marker}");
            assert!((number(&marker["mz"]) - 4000.0).abs() <= number(&marker["mz_precision"]), "{marker}");
            assert!(number(&marker["mz_precision"]) < 6.0, "{marker}");
        }
        assert!((3.5..4.4).contains(&explored_fold_change(&lab)), "{baseline}");
    }
}

#[test]
fn a_large_marker_keeps_its_fold_change_and_gets_no_other_peak_confirmed() {
    let lab = Lab::new();
    write_profiles(&lab, 500.0, 20.0);
    let result = lab.json("evaluate study --repeats 1 --markers 10");
    for marker in list(&result["markers"]).iter().filter(|marker| marker["confirmed"] == true) {
        assert!((number(&marker["mz"]) - 4000.0).abs() < 12.0, "{marker}");
    }
    assert!((3.7..4.3).contains(&explored_fold_change(&lab)));
}

#[test]
fn a_peak_of_a_column_that_goes_with_the_class_is_not_confirmed_and_a_true_marker_is() {
    for (heading, is_paired) in [("sex", false), ("batch", true)] {
        let level = |row: usize| usize::from((row % 2 == 1) != (row / 2).is_multiple_of(5));
        let mut noise = Noise::new(1);
        let planted = |row: usize, column: usize| [3.0 * level(row) as f64, 1.3 * (row % 2) as f64, 0.0][column.min(2)];
        let lab = Lab::new();
        lab.write("t.csv", table(160, 40, 2, |row, column| 10.0 + noise.normal() + planted(row, column)));
        let subject = |row: usize| if is_paired { row / 2 } else { row };
        let rows = (0..160).map(|row| format!("s{row},p{},{}\n", subject(row), ["F", "M"][level(row)]));
        lab.write("sheet.csv", format!("sample,subject,{heading}\n{}", rows.collect::<String>()));
        let result = lab.json(&format!("evaluate t.csv sheet.csv {QUICK} --markers 5"));
        assert_eq!(confirmed(&result), [1], "{heading}");
        let false_one = list(&result["markers"]).iter().find(|marker| marker["position"] == 0).unwrap();
        assert!(false_one["not_clear"].as_str().unwrap().contains(heading), "{false_one}");
    }
}

#[test]
fn a_listed_mass_between_the_peaks_of_a_profile_has_none() {
    let lab = Lab::new();
    write_profiles(&lab, 0.0, 0.5);
    lab.write("list.txt", (2000..5900).step_by(25).map(|mz| format!("{}\n", mz + 1)).collect::<String>());
    for mass in list(&lab.json("evaluate study --repeats 1 --markers 1 --masses list.txt")["listed"]["masses"]) {
        assert_eq!(mass["peak"].is_object(), number(&mass["mz"]) % 100.0 == 1.0, "{mass}");
    }
}

#[test]
fn the_text_the_report_and_the_table_give_a_lower_marker_in_one_direction() {
    let lab = lab_with(
        &Study::drawn(5, &[30, 30], 0.0)
            .changed(|class, column, value| value / if (class, column) == (1, 0) { 2.0 } else { 1.0 }),
    );
    let printed = lab.succeed(&format!("evaluate t.csv {QUICK} --positive c1 --markers 1 --export out")).stdout;
    let table = lab.read("out/markers.csv");
    let cells: Vec<&str> = table.lines().nth(1).unwrap().split(',').collect();
    let fold_change: f64 = cells[4].parse().unwrap();
    assert!((fold_change - 0.5).abs() < 0.05 && (cells[2], cells[9]) == ("c1", "c0"), "{table}");
    for text in [String::from_utf8(printed).unwrap(), lab.read("out/report.html")] {
        assert!(text.contains("Fold change, c1 / c0") && text.contains(&format!("{fold_change:.2} (")), "{text}");
    }
}

#[test]
fn a_list_of_masses_is_validated_beside_the_markers_as_it_is_alone() {
    let study = Study::drawn(6, &[70, 35], 1.5);
    let lab = lab_with(&study);
    let near = |column: usize| study.headings[column].parse::<f64>().unwrap() + 1.0;
    lab.write(
        "list.csv",
        format!(
            "m/z,name\n{},<b>known\n{},\n{},noise\n500,too light\n",
            near(TRUE.start),
            near(TRUE.start + 1),
            near(20)
        ),
    );
    let beside = lab.json(&format!("evaluate t.csv {QUICK} --masses list.csv --export out"));
    let alone = lab.json(&format!("train t.csv {QUICK} --masses list.csv --only-masses --out model.json"));
    assert_eq!(beside["listed"]["balanced_accuracy"], alone["metrics"]["balanced_accuracy"]);
    assert_eq!(beside["balanced_accuracy"], lab.accuracy(&format!("t.csv {QUICK}")));
    assert_eq!((list(&alone["markers"]).len(), confirmed(&alone)), (3, vec![3, 4]));
    let masses = list(&beside["listed"]["masses"]);
    assert!(number(&masses[0]["peak"]["q"]) < 0.001 && number(&masses[2]["peak"]["q"]) > 0.001);
    assert!(masses[3]["peak"].is_null() && masses[3]["absence"].as_str().unwrap().contains("outside"));
    let known = list(&beside["markers"]).iter().find(|marker| marker["position"] == TRUE.start).unwrap();
    assert!(known["candidates"]["names"][0] == "<b>known" && number(&known["candidates"]["chance"]) < 0.05);
    assert!(
        lab.read("out/report.html").contains("&lt;b&gt;known")
            && lab.read("out/listed-masses.csv").contains("too light")
    );
    assert!(number(&lab.json("classify model.json t.csv")["score"]["metrics"]["balanced_accuracy"]["value"]) > 0.75);
}

#[test]
fn a_long_list_names_a_marker_by_luck_and_says_so() {
    let lab = lab_with(&Study::drawn(7, &[30, 30], 2.0));
    let mut noise = Noise::new(1);
    lab.write(
        "long.txt",
        (0..900)
            .map(|entry| format!("{:.1} protein {entry}a\n", 2500.0 + 9000.0 * noise.uniform()))
            .collect::<String>(),
    );
    let result = lab.json("evaluate t.csv --repeats 1 --markers 30 --masses long.txt");
    let chances = list(&result["markers"]).iter().filter_map(|marker| marker["candidates"]["chance"].as_f64());
    let chances: Vec<f64> = chances.collect();
    assert!((crate::support::mean(chances.iter().copied()) - chances.len() as f64 / 30.0).abs() < 0.2, "{chances:?}");
}

#[test]
fn a_list_that_cannot_be_used_says_why() {
    let lab = lab_with(&Study::drawn(8, &[20, 20], 1.0));
    lab.write("spoilt.csv", "m/z,name\n3000,a\nabout 4k,b\n5000,c\n");
    lab.fail("evaluate t.csv --masses spoilt.csv", 1, &["spoilt.csv", "line 3"]);
    lab.write("far.txt", "500");
    lab.fail("evaluate t.csv --masses far.txt --only-masses", 1, &["no peak at any"]);
    lab.fail("evaluate t.csv --method masses", 1, &["No masses are listed"]);
    assert!(lab.json("evaluate t.csv --repeats 1 --masses far.txt")["listed"]["balanced_accuracy"].is_null());
}
