//! Keeping a library of peak lists, on simulated species.

use crate::files::{column, uniform, zip};
use crate::support::{Lab, list};

/// The m/z and the height of each of a species' peaks, in one measurement.
fn peaks(species: usize, measurement: usize) -> impl Iterator<Item = (f64, f64)> {
    (0..40).map(move |peak| {
        let mz = 3000.0 + 250.0 * peak as f64 + 200.0 * uniform(species, peak) + uniform(100 + measurement, peak);
        (mz, (1.0 + 9.0 * uniform(50 + species, peak)) * (1.0 + uniform(200 + measurement, peak)))
    })
}

fn peak_list(species: usize, measurement: usize) -> String {
    let rows: String = peaks(species, measurement).map(|(mz, height)| format!("{mz:.2},{height:.2}\n")).collect();
    format!("m/z,intensity\n{rows}")
}

fn entry(name: &str, organism: &str, species: usize) -> String {
    let lists = (0..3).map(|measurement| {
        let peaks =
            peaks(species, measurement).map(|(mz, height)| format!(r#"<peak mass="{mz}" intensity="{height}"/>"#));
        format!("<peaklist><peaks>{}</peaks></peaklist>", peaks.collect::<String>())
    });
    format!(
        r#"<?xml version="1.0"?><mainSpectrumData><mainSpectrum name="{name}"><sample organism="{organism}"/></mainSpectrum>
        <spectraMetadata><spectrum operatorName="an operator" sourcefile="D:/private"/></spectraMetadata>
        <spectraPeaklists>{}</spectraPeaklists></mainSpectrumData>"#,
        lists.collect::<String>()
    )
}

fn answers(lab: &Lab, library: &str) -> Vec<String> {
    let result = lab.json(&format!("library identify {library} new"));
    list(&result["subjects"])
        .iter()
        .map(|one| one["classes"][0].as_str().or(one["outcome"].as_str()).unwrap().into())
        .collect()
}

/// With a new list of each of the species 0 to 3, and one that is nearly empty.
fn with_new_samples() -> Lab {
    let lab = Lab::new();
    (0..4).for_each(|species| lab.write(&format!("new/{species}.csv"), peak_list(species, 9)));
    lab.write("new/4.csv", peak_list(0, 9).lines().take(4).collect::<Vec<_>>().join("\n"));
    lab
}

#[test]
fn a_biotyper_library_merges_with_ones_own_and_keeps_no_operator_or_path() {
    let lab = with_new_samples();
    let entries = [entry("strain 7", "A &amp; B", 0), entry("unnamed", "", 1)];
    lab.write("public.btmsp", zip(&[("one", &entries[0]), ("two", &entries[1]), ("[Content_Types].xml", "<Types/>")]));
    lab.write("own/C/c.csv", peak_list(2, 0));
    lab.write("own/D/d.csv", peak_list(7, 0));
    assert_eq!(lab.json("library add public.btmsp --out public.json")["calibration"]["replicates_named"]["value"], 1.0);
    lab.succeed("library add own --to public.json --out all.json");
    assert_eq!(answers(&lab, "all.json"), ["A & B", "unnamed", "C", "no-match", "no-usable-spectrum"]);
    assert!(["operator", "private", "btmsp", ".csv"].iter().all(|word| !lab.read("all.json").contains(word)));
    lab.fail("library add own --to all.json --out again.json", 1, &["the same as #3"]);

    lab.succeed("library export all.json --out exported");
    lab.succeed("library add exported --out copy.json");
    assert_eq!(answers(&lab, "copy.json"), answers(&lab, "all.json"));
    lab.write("cut.btmsp", zip(&[("one", &entries[0][..900])]));
    lab.fail("library add cut.btmsp --out cut.json", 1, &["cut.btmsp/one", "Export the library again"]);
}

#[test]
fn a_mislabelled_reference_waits_until_it_is_renamed_removed_or_kept() {
    let lab = with_new_samples();
    for (species, measurement) in (0..3).flat_map(|species| (0..3).map(move |measurement| (species, measurement))) {
        lab.write(
            &format!("own/{}/{species}-{measurement}.csv", ["A", "B", "C"][species]),
            peak_list(species, measurement),
        );
    }
    lab.write("own/A/wrong.csv", peak_list(1, 9));
    let added = lab.json("library add own --out first.json");
    assert_eq!(column(&added["references"], "origin"), ["wrong"]);
    assert!(column(&added["references"], "question")[0].contains("nearer to B"));
    assert_eq!(answers(&lab, "first.json")[1], "B");
    for (edit, size, called) in
        [("rename first.json wrong --to B", 10, "B"), ("remove first.json #4", 9, "B"), ("keep first.json #4", 10, "A")]
    {
        let edited = lab.json(&format!("library {edit} --out second.json"));
        assert!(edited["size"] == size && list(&edited["references"]).is_empty(), "{edit}: {edited}");
        assert_eq!(answers(&lab, "second.json")[1], called, "{edit}");
    }
    assert_eq!(list(&lab.json("library list first.json --search c")["references"]).len(), 3);
    lab.fail("library remove first.json E --out second.json", 1, &["no reference or class “E”"]);
}

#[test]
fn a_saved_library_keeps_its_answers() {
    let lab = with_new_samples();
    lab.write("saved.json", include_str!("../saved/libraries/1.json"));
    assert_eq!(answers(&lab, "saved.json"), ["A", "B", "C", "no-match", "no-usable-spectrum"]);
}
