//! Text and tables whose headings say nothing, or mislead.

use crate::files::{column, profile, uniform};
use crate::support::{Lab, MODEL_ONLY, list};
use serde_json::Value;

const PEAKS: usize = 12;

fn mass(peak: usize) -> f64 {
    2000.25 + 300.0 * peak as f64 + (280.0 * uniform(999, peak)).round()
}

fn height(sample: usize, peak: usize) -> f64 {
    (500.0 + 500.0 * uniform(sample, peak)).round()
}

/// `row` takes a peak's number, its m/z in this sample, and its height.
fn rows_of(sample: usize, row: &dyn Fn(usize, f64, f64) -> String) -> String {
    let own_mass = |peak: usize| mass(peak) + (40.0 * uniform(sample, 100 + peak)).round() / 64.0;
    (0..PEAKS).map(|peak| row(peak, own_mass(peak), height(sample, peak)) + "\n").collect()
}

fn total(sample: usize) -> f64 {
    (0..PEAKS).map(|peak| height(sample, peak)).sum()
}

fn spectra(lab: &Lab, call: &str) -> Value {
    lab.json(&format!("inspect {call}"))["spectra"].take()
}

fn turned(text: &str) -> String {
    let rows: Vec<Vec<&str>> = text.lines().map(|line| line.split(',').collect()).collect();
    (0..rows[0].len()).map(|column| rows.iter().map(|row| row[column]).collect::<Vec<_>>().join(",") + "\n").collect()
}

/// With a row for each sample, whose first cells `start` gives.
fn matrix(headings: &str, samples: usize, start: &dyn Fn(usize) -> String) -> String {
    let row = |sample: usize| {
        start(sample) + &(0..PEAKS).map(|peak| format!(",{}", height(sample, peak))).collect::<String>() + "\n"
    };
    let masses: String = (0..PEAKS).map(|peak| format!(",{}", mass(peak))).collect();
    format!("{headings}{masses}\n{}", (0..samples).map(row).collect::<String>())
}

#[test]
fn many_files_with_the_same_columns_are_one_spectrum_each() {
    type Row = fn(usize, f64, f64) -> String;
    let exports: [(&str, Row); 6] = [
        ("m/z\ta.i.\tr.int.\ts/n\tresol.", |peak, mz, height| {
            format!("{mz}\t{height}\t{}\t{}\t{}", height / 30.0, height / 50.0, 900 + peak)
        }),
        ("Mass/Charge,Height,Area,S/N", |_, mz, height| format!("{mz},{height},{},{}", 7.0 * height, height / 50.0)),
        ("#,m/z,S/N,Intensity", |peak, mz, height| format!("{},{mz},{},{height}", peak + 1, height / 50.0)),
        ("N°;Temps;Masse;Hauteur;Aire", |peak, mz, height| {
            format!("{};{:.1};{mz};{height};{}", peak + 1, 700.0 * mz.sqrt(), 1500.0 - height)
        }),
        ("Höhe;Masse", |_, mz, height| format!("{height};{mz}")),
        ("Masse;Höhe;Chi2;R2", |peak, mz, height| format!("{mz};{height};{};0.9{}", height % 7.0 + 0.5, peak * 7 % 5)),
    ];
    for (headings, row) in exports {
        let lab = Lab::new();
        (0..4).for_each(|sample| {
            lab.write(&format!("lists/s{sample}.txt"), format!("{headings}\n{}", rows_of(sample, &row)))
        });
        let spectra = spectra(&lab, "lists");
        assert_eq!(column(&spectra, "name"), ["s0", "s1", "s2", "s3"], "{headings}");
        assert!(
            spectra[3]["total_intensity"] == total(3) && spectra[3]["kind"].to_string().contains("centroid"),
            "{headings}"
        );
        assert!((spectra[3]["first_mz"].as_f64().unwrap() - mass(0)).abs() < 1.0, "{headings}");
    }
}

#[test]
fn a_guess_shows_once_for_all_files_and_can_be_overruled_as_its_note_says() {
    let lab = Lab::new();
    let text = |sample: usize| rows_of(sample, &|_, mz, height| format!("{mz},{},{height}", 1700.0 - height));
    (0..5)
        .for_each(|sample| lab.write(&format!("lists/s{sample}.csv"), format!("Masse,Fläche,Höhe\n{}", text(sample))));
    let inspection = lab.json("inspect lists");
    assert!(list(&inspection["tables"]).len() == 1 && inspection["problems"].to_string().contains("4 other files"));
    assert_eq!(spectra(&lab, "lists --column Höhe=intensity")[0]["total_intensity"], total(0));
    assert_eq!(column(&spectra(&lab, "lists/s0.csv"), "name"), ["Fläche", "Höhe"]);
    assert_eq!(column(&spectra(&lab, "lists/s0.csv --layout spectrum"), "name"), ["s0"]);
}

#[test]
fn many_files_that_are_not_understood_are_no_sample_sheets() {
    let lab = Lab::new();
    let text =
        |sample: usize| rows_of(sample, &|peak, mz, height| format!("p{peak},{},{}", mz / 1000.0, height / 1000.0));
    (0..6).for_each(|sample| lab.write(&format!("lists/s{sample}.csv"), format!("Pik,kDa,Anteil\n{}", text(sample))));
    lab.fail("inspect lists", 1, &["one of 6 files", "--layout spectrum"]);
    let answered = lab.json("inspect lists --layout spectrum --column kDa=mz --column Anteil=intensity");
    assert!(list(&answered["spectra"]).len() == 6 && answered["problems"].to_string().contains("kDa"));
}

#[test]
fn profiles_under_the_headings_that_r_makes_up_are_profiles() {
    let lab = Lab::new();
    for sample in 0..6 {
        let rows: String =
            profile(sample).lines().zip(1..).map(|(line, row)| format!("{row},{}\n", line.replace(' ', ","))).collect();
        lab.write(&format!("study/{}/m{sample}.csv", ["a", "b"][sample % 2]), format!(",V1,V2\n{rows}"));
    }
    let spectra = spectra(&lab, "study");
    assert_eq!([column(&spectra, "kind"), column(&spectra, "first_mz")], [["profile"; 6], ["2000.0"; 6]]);
}

#[test]
fn a_list_may_be_in_any_order_but_is_not_several_lists() {
    let lab = Lab::new();
    let sorted = rows_of(0, &|_, mz, height| format!("{mz},{height},"));
    let mut lines: Vec<&str> = sorted.lines().collect();
    lines.swap(4, 5);
    lab.write("swapped.csv", format!("m/z,int,\n{}", lines.join("\n")));
    assert_eq!(spectra(&lab, "swapped.csv")[0]["points"], PEAKS);
    lab.write("two.csv", format!("m/z,int,\n{sorted}{}", rows_of(1, &|_, mz, height| format!("{mz},{height},"))));
    lab.fail("inspect two.csv", 1, &["start again at point 13", "add a column"]);
    lab.write("thrice.csv", lines.iter().map(|line| format!("{line}\n").repeat(3)).collect::<String>());
    lab.fail("inspect thrice.csv", 1, &["same m/z several times"]);
}

#[test]
fn a_label_is_no_marker_either_way_round() {
    let lab = Lab::new();
    let labels = |sample: usize| format!("S{sample},{},{},{}", ["a", "b"][sample % 2], sample % 2, sample / 7 % 2);
    let with_masses = matrix("sample,class,Target,Menopause", 20, &labels);
    let with_words = (0..PEAKS)
        .fold(with_masses.clone(), |text, peak| text.replace(&mass(peak).to_string(), &"ab".repeat(peak + 1)));
    let with_prefixes = (0..PEAKS)
        .fold(with_masses.clone(), |text, peak| text.replace(&mass(peak).to_string(), &format!("PM{}", mass(peak))));
    for table in [with_masses, with_prefixes, with_words] {
        lab.write("rows.csv", &table);
        lab.write("columns.csv", turned(&table));
        let [rows, columns] = ["rows.csv", "columns.csv"].map(|file| lab.json(&format!("evaluate {file} --repeats 1")));
        assert_eq!(rows["markers"], columns["markers"]);
        assert!(!rows["markers"].to_string().contains("Target"));
        assert!(lab.json("inspect columns.csv")["problems"].to_string().contains("“Target”, “Menopause”"));
    }
}

#[test]
fn labels_may_be_numbers_or_lacking_and_orange_may_describe_the_columns() {
    let lab = Lab::new();
    lab.write("numbered.csv", turned(&matrix("class", 40, &|sample| (sample / 22).to_string())));
    let numbered = column(&spectra(&lab, "numbered.csv"), "class");
    assert_eq!((numbered.len(), numbered.iter().filter(|class| *class == "1").count()), (40, 18));
    let classes = ["a", "b", "a", "b", "a", "b", "", ""];
    lab.write("lacking.csv", turned(&matrix("m/z,class", 8, &|sample| format!("S{sample},{}", classes[sample]))));
    assert_eq!(column(&spectra(&lab, "lacking.csv"), "class"), classes);
    let types = format!("\na b,string{}\nclass,meta{}\n", ",continuous".repeat(PEAKS), ",".repeat(PEAKS));
    lab.write(
        "orange.tab",
        matrix("class,name", 6, &|sample| format!("{},S{sample}", classes[sample]))
            .replacen('\n', &types, 1)
            .replace(',', "\t"),
    );
    let orange = lab.json("inspect orange.tab");
    assert!(
        column(&orange["spectra"], "class") == classes[..6] && !orange["problems"].to_string().contains("unreadable")
    );
}

#[test]
fn a_spectrum_in_a_long_table_is_known_by_all_its_labels() {
    let lab = Lab::new();
    let block =
        |spot: usize| rows_of(spot, &|_, mz, height| format!("A{},plate{},a,{mz},{height}", spot % 3, spot / 3));
    lab.write("plates.csv", format!("sample,plate,class,m/z,intensity\n{}", (0..6).map(block).collect::<String>()));
    let plates = spectra(&lab, "plates.csv");
    assert_eq!([column(&plates, "points"), column(&plates, "batch")], [vec!["12"; 6], ["plate0", "plate1"].repeat(3)]);

    let block =
        |spot: usize| rows_of(spot, &|peak, mz, height| format!("S{spot},{},{},{height},{mz}", spot + 1, peak + 1));
    lab.write(
        "ciphergen.csv",
        format!("Spectrum.Tag,Spectrum.,Peak.,Intensity,Substance.Mass\n{}", (0..6).map(block).collect::<String>()),
    );
    assert_eq!(
        column(&spectra(&lab, "ciphergen.csv"), "total_intensity"),
        Vec::from_iter((0..6).map(|spot| format!("{:.1}", total(spot))))
    );

    let block =
        |spot: usize| rows_of(spot, &|_, mz, height| format!("{},{mz},{height}", ["P0,a", "P1,b", "Total,"][spot]));
    lab.write("total.csv", format!("sample,class,m/z,intensity\n{}", (0..3).map(block).collect::<String>()));
    assert_eq!(column(&spectra(&lab, "total.csv"), "name"), ["P0", "P1"]);
    let blocks: String = (0..2).map(block).collect();
    lab.write("sum.csv", format!("Probe,Gruppe,Masse,Höhe\n{blocks}Summe,,91234.5,{}\n", total(0) + total(1)));
    assert_eq!(column(&spectra(&lab, "sum.csv"), "name"), ["P0", "P1"]);
}

#[test]
fn a_melted_table_is_known_at_any_size() {
    let lab = Lab::new();
    for samples in [5, 220, 4000] {
        let rows = (0..4).flat_map(|peak| {
            (0..samples)
                .map(move |sample| format!("S{sample},{},{},{}\n", sample % 2, mass(peak), height(sample, peak)))
        });
        let rows: String = rows.collect();
        for (headings, flags) in [
            ("sample,class,mz,intensity", ""),
            ("sample,class,mz,intensity", "--layout long"),
            ("Probe,Gruppe,Masse,Wert", ""),
        ] {
            lab.write("melted.csv", format!("{headings}\n{rows}"));
            assert_eq!(
                column(&spectra(&lab, &format!("melted.csv {flags}")), "points"),
                vec!["4"; samples],
                "{headings}"
            );
        }
    }
}

#[test]
fn a_sheet_of_numbers_stays_a_sheet() {
    let lab = Lab::new();
    (0..20).for_each(|sample| lab.write(&format!("study/{}.txt", 1001 + sample), profile(sample)));
    type Row = fn(usize) -> String;
    let sheets: [(&str, Row); 5] = [
        ("file,Gruppe,2019,2020,2021", |sample| format!("{}.txt,{},4.5,{sample}.5,7.25", 1001 + sample, sample % 2)),
        ("file,Gruppe,group,mass,height", |sample| {
            format!("{}.txt,{},x,{}.5,170", 1001 + sample, sample % 2, 60 + sample)
        }),
        ("Nr,Gruppe", |sample| format!("{},{}", 1001 + sample, sample % 2)),
        ("Nr,Gruppe,Alter,PSA", |sample| {
            format!("{},{},{},{:.1}", 1001 + sample, sample % 2, 30 + sample, 400.0 * uniform(1, sample))
        }),
        ("Datei,Gruppe,CA125,Alter", |sample| {
            format!("{}.txt,{},{}.5,{}", 1001 + sample, sample % 2, 100 + 20 * sample, 30 + sample * 7 % 40)
        }),
    ];
    for (headings, row) in sheets {
        lab.write(
            "study/Liste.csv",
            format!("{headings}\n{}", (0..20).map(|sample| row(sample) + "\n").collect::<String>()),
        );
        assert_eq!(column(&spectra(&lab, "study --class-column Gruppe"), "class"), ["0", "1"].repeat(10), "{headings}");
    }
}

/// Columns 1 Da apart. The class raises the one at m/z 160.
fn one_dalton_apart(value: &dyn Fn(usize) -> f64, samples: std::ops::Range<usize>) -> String {
    let row = |sample: usize| {
        let raised = |point: usize| if point == 60 && sample % 2 == 1 { 1.8 } else { 1.0 };
        let values = (0..150)
            .map(|point| format!(",{:.1}", value(point) * raised(point) * (1.0 + 0.2 * uniform(sample, point))));
        format!("S{sample},{}{}\n", ["a", "b"][sample % 2], values.collect::<String>())
    };
    format!(
        "sample,class{}\n{}",
        (100..250).map(|mz| format!(",{mz}")).collect::<String>(),
        samples.map(row).collect::<String>()
    )
}

#[test]
fn smoothness_tells_a_profile_from_peaks_and_the_user_can_overrule_it() {
    let lab = Lab::new();
    let peaks = |point: usize| 100.0 * (4.0 * uniform(777, point)).exp();
    lab.write("peaks.csv", one_dalton_apart(&peaks, 0..30));
    lab.write("curve.csv", one_dalton_apart(&|point| 100.0 + 900.0 * (point as f64 / 6.0).sin().powi(8), 0..30));
    let kind = |call: &str| spectra(&lab, call)[0]["kind"].clone();
    assert_eq!([kind("peaks.csv"), kind("peaks.csv --kind profiles")], ["features", "profile"]);
    assert_eq!(
        [kind("curve.csv"), kind("curve.csv --kind table-rows"), kind("curve.csv --kind peak-lists")],
        ["profile", "features", "centroid"]
    );
    assert_eq!(lab.json("evaluate peaks.csv --repeats 1")["markers"][0]["mz"], 160.0);

    lab.write("new.csv", one_dalton_apart(&peaks, 30..40));
    lab.succeed(&format!("train peaks.csv --kind profiles --prepare none {MODEL_ONLY}"));
    let calls = |flags: &str| {
        column(&lab.json(&format!("classify model.json new.csv {flags}"))["predictions"], "probabilities")
    };
    assert!(calls("") == calls("--kind profiles") && !calls("")[0].is_empty());
}

#[test]
fn what_stands_above_and_beside_a_list_does_not_change_it() {
    type Row = fn(usize, f64, f64) -> String;
    let exports: [(&str, Row); 5] = [
        ("Sample,P1\nShots,500\n\nMass,Intensity", |_, mz, height| format!("{mz},{height}")),
        ("m/z,Intensity,Ion", |peak, mz, height| format!("{mz},{height},{}", ["[M+2H]2+", "[M+H]+"][peak / 6])),
        ("m/z,Intensity,Name", |peak, mz, height| format!("{mz},{height},{}", ["unknown", "L36"][peak % 2])),
        ("Anfang;Ende;Mitte;Höhe", |_, mz, height| format!("{};{};{mz};{height}", mz - 0.5, mz + 0.5)),
        ("Масса;С/Ш;Разрешение;Высота", |peak, mz, height| {
            format!("{mz};{};{};{height}", height / 40.0, 700 + peak * 7 % 11)
        }),
    ];
    for (headings, row) in exports {
        let lab = Lab::new();
        (0..3).for_each(|sample| {
            lab.write(&format!("lists/s{sample}.txt"), format!("{headings}\n{}", rows_of(sample, &row)))
        });
        assert_eq!(
            column(&spectra(&lab, "lists"), "total_intensity"),
            [0, 1, 2].map(|sample| format!("{:.1}", total(sample))),
            "{headings}"
        );
    }
}

#[test]
fn classes_may_stand_above_the_names_and_statistics_beside_the_samples() {
    let lab = Lab::new();
    let samples = matrix(",m/z", 10, &|sample| format!("{},P{sample}", ["ill", "well"][sample / 5]));
    let line = |name: &str, value: &dyn Fn(usize) -> f64| {
        format!(",{name}{}\n", (0..PEAKS).map(|peak| format!(",{}", value(peak))).collect::<String>())
    };
    let mean = line("Mittel", &|peak| (0..10).map(|sample| height(sample, peak)).sum::<f64>() / 10.0);
    lab.write("t.csv", turned(&(samples + &mean + &line("PTTA", &|peak| uniform(5, peak)))));
    assert_eq!(column(&spectra(&lab, "t.csv"), "class"), [["ill"; 5], ["well"; 5]].concat());
}

#[test]
fn a_long_table_may_number_its_replicates_name_its_features_or_name_each_sample_once() {
    let lab = Lab::new();
    let by_mass = (0..PEAKS).flat_map(|peak| {
        (0..8).map(move |spot| {
            format!("P{},{},{},{}\n", spot / 2, spot % 2 + 1, mass(peak) + uniform(spot, peak), height(spot, peak))
        })
    });
    let named = |spot: usize| rows_of(spot, &|peak, _, height| format!("P{spot},a,glycan_{peak},{height}"));
    let once = |spot: usize| {
        rows_of(spot, &|peak, mz, height| {
            format!("{},{mz},{height}", if peak == 0 { format!("P{spot}") } else { String::new() })
        })
    };
    for (headings, rows) in [
        ("sample,Messung,mz,intensity", by_mass.collect::<String>()),
        ("sample,class,peak,value", (0..8).map(named).collect()),
        ("sample,mz,intensity", (0..8).map(once).collect()),
    ] {
        lab.write("t.csv", format!("{headings}\n{rows}"));
        assert_eq!(
            column(&spectra(&lab, "t.csv"), "total_intensity"),
            Vec::from_iter((0..8).map(|spot| format!("{:.1}", total(spot)))),
            "{headings}"
        );
    }
}

#[test]
fn any_layout_may_be_asked_of_a_wide_table() {
    let lab = Lab::new();
    lab.write("t.csv", one_dalton_apart(&|point| 100.0 + point as f64, 0..12));
    for layout in ["spectrum", "long", "pairs", "columns"] {
        let output = lab.command(&format!("inspect t.csv --layout {layout}")).output().unwrap();
        assert!(matches!(output.status.code(), Some(0 | 1)), "{layout}");
    }
}
