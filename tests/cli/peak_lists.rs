//! Lists of picked peaks, from files to a model.

use crate::files::{column, profile, uniform, workbook};
use crate::support::{Lab, METHODS, MODEL_ONLY, has_code, number};

const MARKER: usize = 11;

fn mass(peak: usize) -> f64 {
    2000.0 + 300.0 * peak as f64 + 280.0 * uniform(999, peak)
}

/// Thirty peaks with a drift of up to 400 ppm. The marker is three times as tall in odd samples.
fn list(sample: usize, row: &dyn Fn(f64, f64) -> String) -> String {
    let peaks = (0..30).map(|peak| {
        let error = 800.0 * uniform(sample, 100) + 60.0 * uniform(sample, 200 + peak) - 430.0;
        let factor = if peak == MARKER && sample % 2 == 1 { 3.0 } else { 1.0 };
        row(mass(peak) * (1.0 + 1e-6 * error), factor * (100.0 + 40.0 * uniform(sample, peak)))
    });
    peaks.collect::<Vec<_>>().join("\n")
}

fn plain(sample: usize) -> String {
    list(sample, &|mz, height| format!("{mz:.3}\t{height:.1}"))
}

fn with_lists(folder: &str, samples: std::ops::Range<usize>, lab: Lab) -> Lab {
    for sample in samples {
        let name = format!("{folder}/{}/s{sample}.csv", ["control", "case"][sample % 2]);
        let shimadzu = list(sample, &|mz, height| format!("{mz:.3},{height:.1},0,77,250"));
        match sample % 3 {
            0 => lab.write(&name, plain(sample)),
            1 => lab.write(&name, format!("Mass (Da),Intensity (mV),Intensity (%),Area (mV),Resolution\n{shimadzu}")),
            _ => lab.write(&name, shimadzu),
        }
    }
    lab
}

#[test]
fn every_method_finds_the_marker_and_its_model_calls_new_lists() {
    let lab = with_lists("new", 30..40, with_lists("study", 0..24, Lab::new()));
    for method in METHODS {
        let result = lab.json(&format!("train study --method {method} --repeats 1 --out model.json"));
        assert!(result["preparation"][0].to_string().contains("ppm"));
        assert!(
            (number(&result["markers"][0]["mz"]) - mass(MARKER)).abs() < 2.0 || method == "scale-space",
            "{method}"
        );
        let score = &lab.json("classify model.json new")["score"];
        assert!(number(&score["metrics"]["balanced_accuracy"]["value"]) >= 0.9, "{method}: {score}");
    }
    lab.write("profile.txt", profile(1));
    assert!(
        lab.json("classify model.json profile.txt")["predictions"][0]["refused"].to_string().contains("picked peaks")
    );
}

#[test]
fn a_list_of_a_few_peaks_is_no_profile() {
    let lab = Lab::new();
    lab.write("few.txt", "2395.8 10\n2594.1 20\n5014.7 5\n");
    assert_eq!(lab.json("inspect few.txt")["spectra"][0]["kind"], "likely-centroid");
}

#[test]
fn units_in_full_width_brackets_do_not_hide_the_intensity() {
    let lab = Lab::new();
    lab.write("a.csv", "Mass （Da）,Intensity （mV）,Intensity (%),Area (mV)\n2395.8,10,0,7\n2594.1,20,0,7\n");
    assert_eq!(lab.json("inspect a.csv")["spectra"][0]["total_intensity"], 30.0);
}

#[test]
fn a_workbook_gives_a_list_for_each_tab() {
    let lab = Lab::new();
    let tab = |sample: usize| {
        format!("Spectrum: a\n\nm/z,time,Intens.,SN\n{}", list(sample, &|mz, height| format!("{mz},1,{height},9")))
    };
    lab.write("study/plate.xlsx", workbook(&[("a_0_A1_1", &tab(0)), ("a_0_A2_1", &tab(1))], None));
    lab.write("study/samples.csv", "file,class\nplate.xlsx/a_0_A1_1,x\na_0_A2_1,y");
    let spectra = &lab.json("inspect study")["spectra"];
    assert_eq!([column(spectra, "class"), column(spectra, "points")], [["x", "y"], ["30", "30"]]);
}

#[test]
fn a_list_gives_way_to_its_profile_and_a_mix_is_named() {
    let lab = with_lists("study", 0..24, Lab::new());
    lab.write("study/case/s1.txt", profile(1));
    let spectra = &lab.json("inspect study")["spectra"];
    assert!(!column(spectra, "source").contains(&"study/case/s1.csv".into()));
    assert!(lab.json("evaluate study --repeats 1")["notes"].to_string().contains("1 profiles and 23 peak lists"));
    lab.fail("evaluate study --kind profiles", 1, &["two classes"]);
}

/// Lists whose m/z values go through `moved`, which also takes the sample's number.
fn write_moved(lab: &Lab, folder: &str, samples: std::ops::Range<usize>, moved: &dyn Fn(usize, f64) -> f64) {
    for sample in samples {
        let text = list(sample, &|mz, height| format!("{:.3}\t{height:.1}", moved(sample, mz)));
        lab.write(&format!("{folder}/{}/s{sample}.csv", ["control", "case"][sample % 2]), text);
    }
}

#[test]
fn a_plate_that_is_off_calibration_gets_the_same_calls_and_a_warning() {
    let lab = with_lists("study", 0..40, Lab::new());
    lab.succeed(&format!("train study {MODEL_ONLY}"));
    for (shift, tilt) in [(0.0, 0.0), (1500.0, 0.0), (-1500.0, 0.0), (900.0, 1000.0)] {
        write_moved(&lab, "new", 50..70, &|_, mz| mz * (1.0 + 1e-6 * (shift + tilt * (mz - 2000.0) / 9000.0)));
        let run = lab.json("classify model.json new");
        assert_eq!(run["score"]["refusals_as_wrong"]["value"], 1.0, "{shift}");
        assert_eq!(has_code(&run["warnings"], "mass-drift"), shift != 0.0, "{shift}");
    }
    write_moved(&lab, "new", 50..70, &|_, mz| 14_000.0 - mz);
    let foreign = lab.json("classify model.json new");
    assert!(foreign["score"].is_null() && !has_code(&foreign["warnings"], "mass-drift"));
}

#[test]
fn a_plate_that_is_off_calibration_in_training_gets_no_bins_of_its_own() {
    let lab = Lab::new();
    write_moved(&lab, "study", 0..60, &|sample, mz| if sample < 20 { 1.0015 * mz } else { mz });
    let result = lab.json("evaluate study --repeats 1 --method dense");
    assert!(result["preparation"][0].to_string().contains(" 30 bins"), "{}", result["preparation"]);
    assert!(!has_code(&result["warnings"], "not-aligned"));

    write_moved(&lab, "study", 60..61, &|_, mz| 1.012 * mz);
    let warnings = lab.json("evaluate study --repeats 1 --method dense")["warnings"].take();
    assert!(has_code(&warnings, "not-aligned") && warnings.to_string().contains("“s60”"));
}

#[test]
fn shifted_lists_of_many_species_each_find_their_own_landmarks() {
    let lab = Lab::new();
    let write = |folder: &str, species: usize, sample: usize, shift: f64| {
        let mut masses: Vec<(f64, f64)> =
            (0..40).map(|peak| (2000.0 + 12_000.0 * uniform(species, peak), uniform(species, 100 + peak))).collect();
        masses.sort_by(|a, b| a.0.total_cmp(&b.0));
        masses.dedup_by(|a, b| a.0 - b.0 < 5.0);
        let rows = masses.iter().enumerate().map(|(peak, (mz, height))| {
            let error = shift + 150.0 * (uniform(1000 + sample, peak) - 0.5);
            format!("{:.3}\t{:.2}\n", mz * (1.0 + 1e-6 * error), 100.0 * height + 20.0 * uniform(2000 + sample, peak))
        });
        lab.write(&format!("{folder}/species{species}/s{sample}.csv"), rows.collect::<String>());
    };
    for species in 0..30 {
        (0..4).for_each(|sample| write("study", species, 10 * species + sample, 0.0));
        (4..6).for_each(|sample| write("new", species, 10 * species + sample, 1500.0));
    }
    lab.succeed(&format!("train study --method library {MODEL_ONLY}"));
    let run = lab.json("classify model.json new");
    assert!(number(&run["score"]["refusals_as_wrong"]["value"]) > 0.95 && has_code(&run["warnings"], "mass-drift"));
}
