//! Tables as R, pandas and spreadsheets write them. Every layout is tried in `src/read/tests/layouts.rs`.

use crate::files::{column, uniform, workbook};
use crate::support::{Lab, list};

const MASSES: [f64; 6] = [2744.79, 2777.76, 3704.57, 5347.95, 5962.52, 9120.3];

/// Twenty samples, whose fourth peak is higher in the odd ones. `start` gives each row's first cells.
fn table(headings: &str, start: &dyn Fn(usize) -> String, shift: f64) -> String {
    let masses = MASSES.map(|mz| format!(",{:.2}", mz + shift)).concat();
    let row = |sample: usize| {
        let value = |peak: usize| {
            100.0 + 30.0 * uniform(sample, peak) + if peak == 3 { 90.0 * (sample % 2) as f64 } else { 0.0 }
        };
        format!("{}{}\n", start(sample), (0..6).map(|peak| format!(",{:.1}", value(peak))).collect::<String>())
    };
    format!("{headings}{masses}\n{}", (0..20).map(row).collect::<String>())
}

fn labelled(shift: f64) -> String {
    table("sample,class", &|sample| format!("S{sample},{}", ["R", "S"][sample % 2]), shift)
}

#[test]
fn any_column_can_be_the_class_and_inspect_tells_each_columns_use() {
    let lab = Lab::new();
    lab.write(
        "t.csv",
        table("sample,age,Oxacillin", &|sample| format!("S{sample},{sample},{}", ["R", "S"][sample % 2]), 0.0),
    );
    let reading = &lab.json("inspect t.csv --class-column oxacillin")["tables"][0];
    assert_eq!(column(&reading["columns"], "role")[..4], ["sample", "not-used", "class", "intensity"]);
    assert_eq!(lab.json("evaluate t.csv --class-column Oxacillin --repeats 1")["markers"][0]["mz"], 5347.95);
    lab.fail("evaluate t.csv --class-column other", 1, &["“other”"]);
}

#[test]
fn a_table_that_could_be_either_way_round_is_asked_about() {
    let lab = Lab::new();
    lab.write("t.csv", ",a,b,c,d,e,f\nu,1,2,3,4,5,6\nv,6,5,4,3,2,9\n");
    lab.fail("inspect t.csv", 1, &["rows or its columns", "--layout"]);
    assert_eq!(column(&lab.json("inspect t.csv --layout rows")["spectra"], "name"), ["u", "v"]);
    assert_eq!(list(&lab.json("inspect t.csv --layout columns")["spectra"]).len(), 6);
    lab.write("ids.csv", table(",note", &|sample| format!("{},text", 1001 + sample), 0.0));
    assert_eq!(lab.json("inspect ids.csv")["spectra"][0]["name"], "1001");
}

#[test]
fn classes_may_be_the_heading_row_and_peak_properties_are_no_samples() {
    let lab = Lab::new();
    let rows = |start: &str| MASSES.map(|mz| format!("{mz},{start}5,{mz},7,8\n")).concat();
    lab.write("classes.csv", format!("class,0,1,0,1\n{}", rows("")));
    assert_eq!(column(&lab.json("inspect classes.csv")["spectra"], "class"), ["0", "1", "0", "1"]);
    lab.write("annotated.csv", format!("mz,npeaks,a,b,c,d\n{}", rows("3,")));
    assert_eq!(column(&lab.json("inspect annotated.csv")["spectra"], "name"), ["a", "b", "c", "d"]);
    lab.write("one.csv", format!("mz,raw,baseline,smoothed,noise\n{}", rows("")));
    assert_eq!(column(&lab.json("inspect one.csv")["spectra"], "total_intensity"), ["30.0"]);
}

#[test]
fn numbers_of_rows_columns_and_bins_are_no_masses() {
    let lab = Lab::new();
    lab.write("pandas.csv", format!("0,1\n{}", crate::files::profile(1).replace(' ', ",")));
    assert_eq!(lab.json("inspect pandas.csv")["spectra"][0]["first_mz"], 2000.0);
    let bins = |count: usize| {
        format!(
            "bin_index binned_intensity\n{}",
            (0..count).map(|bin| format!("{bin} {}\n", bin % 7)).collect::<String>()
        )
    };
    lab.write("driams.txt", bins(6000));
    assert_eq!(lab.json("inspect driams.txt")["spectra"][0]["last_mz"], 19_997.0);
    lab.write("other.txt", bins(500));
    lab.fail("inspect other.txt", 1, &["numbers bins"]);
}

#[test]
fn a_matrix_and_its_metadata_are_joined_on_their_row_names() {
    let lab = Lab::new();
    lab.write("study/matrix.csv", table("", &|sample| (sample + 1).to_string(), 0.0));
    let rows = (0..20).rev().map(|sample| format!("{},P{sample},{}\n", sample + 1, ["a", "b"][sample % 2]));
    lab.write("study/meta.csv", format!(",name,group\n{}", rows.collect::<String>()));
    assert_eq!(lab.accuracy("study --repeats 1"), 1.0);
}

#[test]
fn missing_cells_cost_rows_or_columns_or_count_as_zero_and_the_result_says_which() {
    let lab = Lab::new();
    let whole = labelled(0.0);
    let holed = whole.lines().enumerate().map(|(line, text)| match text.rsplit_once(',') {
        Some((start, _)) if (1..=4).contains(&line) => format!("{start},NA\n"),
        _ => format!("{text}\n"),
    });
    lab.write("t.csv", holed.collect::<String>());
    for (flag, subjects, loss) in [
        ("", 16, "4 of 20 samples"),
        ("--missing zero", 20, "as zero"),
        ("--missing drop-column", 20, "1 of 6 features"),
    ] {
        let result = lab.json(&format!("evaluate t.csv --repeats 1 {flag}"));
        assert!(result["subjects"] == subjects && result["notes"].to_string().contains(loss), "{flag}");
    }
}

#[test]
fn totals_are_not_read_and_a_spoilt_mass_is_reported() {
    let lab = Lab::new();
    lab.write("rows.csv", labelled(0.0) + "Total,,1,2,3,4,5,6\n");
    assert_eq!(list(&lab.json("inspect rows.csv")["spectra"]).len(), 20);
    let columns = format!("a,b,mz\n{}", MASSES.map(|mz| format!("1,2,{mz}\n")).concat());
    lab.write("columns.csv", format!("{columns}6,12,Total\n"));
    assert_eq!(column(&lab.json("inspect columns.csv")["spectra"], "total_intensity"), ["6.0", "12.0"]);
    lab.write("spoilt.csv", columns.replace("3704.57", "NA"));
    lab.fail("inspect spoilt.csv", 1, &["line 4", "m/z is missing"]);
}

#[test]
fn equal_names_in_different_classes_are_different_samples() {
    let lab = Lab::new();
    lab.write("t.csv", table("sample,class", &|sample| format!("N{},{}", sample / 2, sample % 2), 0.0));
    assert_eq!(lab.json("evaluate t.csv --repeats 1")["subjects"], 20);
}

#[test]
fn a_model_finds_its_columns_in_a_table_that_was_binned_anew() {
    let lab = Lab::new();
    lab.write("train.csv", labelled(0.0));
    lab.succeed("train train.csv --repeats 1 --out model.json");
    lab.write("near.csv", labelled(0.3));
    let calls = lab.json("classify model.json near.csv");
    assert_eq!(column(&calls["predictions"], "class"), column(&calls["predictions"], "known_class"));
    assert!(calls["problems"].to_string().contains("matched by m/z"));
    lab.write("far.csv", labelled(12.0));
    assert!(
        lab.json("classify model.json far.csv")["predictions"][0]["refused"].to_string().contains("lacks the columns")
    );
}

#[test]
fn a_file_that_is_no_table_is_named_for_what_it_is() {
    let lab = Lab::new();
    let files: [(&str, Vec<u8>, &str); 5] = [
        ("a.mzML", "version https://git-lfs.github.com/spec/v1\n".into(), "LFS pointer"),
        ("b.txt", crate::files::profile(1).replace('\n', ",").into(), "one line"),
        ("c.csv", "Mass (Da),Intensity (mV),Area (mV)\n".into(), "no peaks"),
        ("d.csv", "first,second\n2,1\n".into(), "too few points"),
        ("e.xlsx", workbook(&[("tab", "mz|intensity\n2000|5\n2001|6")], None), "commas"),
    ];
    for (name, content, cause) in files {
        lab.write(name, content);
        lab.fail(&format!("evaluate {name}"), 1, &[name, cause]);
    }
}
