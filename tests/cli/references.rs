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
    let result = lab.json(&format!("classify {library} new"));
    list(&result["subjects"])
        .iter()
        .map(|one| one["class"].as_str().or(one["outcome"].as_str()).unwrap().into())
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
    assert_eq!(
        lab.json("train --method library public.btmsp --out public.json")["identification"]["replicates_named"]["value"],
        1.0
    );
    lab.succeed("extend public.json own --out all.json");
    assert_eq!(answers(&lab, "all.json"), ["A & B", "unnamed", "C", "no-match", "no-usable-spectrum"]);
    assert!(["operator", "private", "btmsp", ".csv"].iter().all(|word| !lab.read("all.json").contains(word)));
    lab.fail("extend all.json own --out again.json", 1, &["the same as #3"]);

    lab.succeed("library export all.json --out exported");
    lab.succeed("train --method library exported --out copy.json");
    assert_eq!(answers(&lab, "copy.json"), answers(&lab, "all.json"));
    lab.write("cut.btmsp", zip(&[("one", &entries[0][..900])]));
    lab.fail("train --method library cut.btmsp --out cut.json", 1, &["cut.btmsp/one", "Export the library again"]);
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
    let trained = lab.json("train --method library own --out first.json");
    assert!(
        matches!(list(&trained["notes"]), [only] if only.as_str().unwrap().contains("#4, of A: It is nearer to B"))
    );
    assert_eq!(column(&lab.json("library list first.json --search wrong")["references"], "class"), ["A"]);
    assert_eq!(list(&lab.json("library show first.json wrong")["references"][0]["peaks"]).len(), 40);
    assert_eq!(answers(&lab, "first.json")[1], "B");
    for (edit, size, called) in
        [("rename first.json wrong --to B", 10, "B"), ("remove first.json #4", 9, "B"), ("keep first.json #4", 10, "A")]
    {
        let edited = lab.json(&format!("library {edit} --out second.json"));
        assert!(edited["subjects"] == size && list(&edited["questions"]).is_empty(), "{edit}: {edited}");
        assert_eq!(answers(&lab, "second.json")[1], called, "{edit}");
    }
    assert_eq!(list(&lab.json("library list second.json.before-2")["references"]).len(), 9);
    assert_eq!(list(&lab.json("library list first.json --search c")["references"]).len(), 3);
    lab.fail("library remove first.json E --out second.json", 1, &["no reference or class “E”"]);
}

#[test]
fn a_saved_library_keeps_its_answers() {
    let lab = with_new_samples();
    lab.write("saved.json", include_str!("../saved/libraries/1.json"));
    assert_eq!(answers(&lab, "saved.json"), ["A", "B", "C", "no-match", "no-usable-spectrum"]);
}

fn write_references(lab: &Lab, species: usize, each: usize) {
    for (species, measurement) in (0..species).flat_map(|species| (0..each).map(move |one| (species, one))) {
        lab.write(&format!("own/s{species}/{species}-{measurement}.csv"), peak_list(species, measurement));
    }
}

#[test]
fn what_was_not_worked_out_is_absent() {
    let lab = Lab::new();
    write_references(&lab, 210, 1);
    let untested = lab.json("evaluate own --method library");
    assert!(["balanced_accuracy", "auc", "metrics", "yardstick"].iter().all(|key| untested[key].is_null()));
    write_references(&lab, 210, 2);
    let many = lab.json("evaluate own --method library");
    assert!(many["balanced_accuracy"] == 1.0 && many["auc"].is_null() && many["yardstick"].is_null());
}

#[test]
fn a_library_writes_every_file_that_a_model_does() {
    let lab = with_new_samples();
    write_references(&lab, 3, 3);
    lab.succeed(
        "train own --method library --out library.json --export all --save-recipe recipe.json --save-project p",
    );
    for file in ["report.html", "result.json", "markers.csv", "features.csv", "prepared.csv", "references/samples.csv"]
    {
        assert!(!lab.read(&format!("all/{file}")).is_empty(), "{file}");
    }
    assert!(lab.read("recipe.json").contains("peakprint-recipe"));
    assert_eq!(lab.json("evaluate p --method library")["subjects"], 9);

    let call = lab.json("classify library.json new --export run")["subjects"][1].take();
    assert!(call["probability"].as_f64() > Some(0.99) && list(&call["doubts"]).is_empty(), "{call}");
    assert!(lab.read("run/calls.csv").lines().next().unwrap().ends_with("outcome,runner_up,runner_up_score"));
    let report = lab.read("run/run-report.html");
    assert!(["Runner-up", "No match", "No usable spectrum"].iter().all(|words| report.contains(words)));
    assert!(!report.contains("Probability") && !report.contains("Refused"));
}

#[test]
fn the_rust_api_builds_saves_and_applies_a_library() {
    use peakprint::{Dataset, Model, Settings, evaluate};
    let lab = with_new_samples();
    write_references(&lab, 3, 3);
    let [own, new] = ["own", "new"].map(|folder| Dataset::read([lab.path(folder)]).unwrap());
    let evaluation = evaluate(&own, &Settings::default().method("library").unwrap()).unwrap();
    assert_eq!(evaluation.balanced_accuracy().value, 1.0);
    evaluation.model().save(lab.path("library.json")).unwrap();
    let calls = Model::load(lab.path("library.json")).unwrap().predict(&new).unwrap();
    let classes: Vec<String> = calls.into_iter().filter_map(|one| Some(one.outcome.ok()?.class)).collect();
    assert_eq!(classes, ["s0", "s1", "s2"]);
}

#[test]
fn a_library_says_when_its_references_match_by_their_batch() {
    let lab = Lab::new();
    write_references(&lab, 2, 4);
    let rows = (0..8).map(|row| format!("s{0}/{0}-{1}.csv,s{0},day{0}\n", row / 4, row % 4));
    lab.write("own/samples.csv", format!("file,class,batch\n{}", rows.collect::<String>()));
    let result = lab.json("evaluate own --method library");
    assert!(result["trust"] == "unreliable" && column(&result["warnings"], "code").contains(&"confounded".into()));
}

#[test]
fn a_library_that_was_saved_as_a_model_still_takes_references() {
    let lab = Lab::new();
    lab.write("old.json", include_str!("../saved/2/library.json"));
    lab.write("more/novel/a.txt", include_str!("../saved/2/profile.txt"));
    lab.write("more/samples.csv", "file,class\nnovel/a.txt,novel\n");
    lab.succeed("extend old.json more --out larger.json");
    assert_eq!(lab.json("classify larger.json more")["subjects"][0]["class"], "novel");
    lab.fail("library list old.json", 1, &["old.json", "keeps no list"]);
}

#[test]
fn two_saved_libraries_merge_and_a_range_limits_the_peaks() {
    let lab = with_new_samples();
    lab.write("saved.json", include_str!("../saved/libraries/1.json"));
    lab.write("own/D/d.csv", peak_list(3, 0));
    lab.write("own/E/e.csv", peak_list(7, 0));
    lab.succeed("train own --method library --max-mz 8000 --out own.json");
    assert_eq!(lab.json("library list own.json")["references"][0]["peaks"], 20);
    lab.succeed("extend saved.json own.json --out all.json");
    assert_eq!(answers(&lab, "all.json")[..4], ["A", "B", "C", "D"]);
}
