use crate::support::Lab;

const MARKUP: &str = "<img src=x onerror=alert(1)>";

fn awkward_study() -> Lab {
    let lab = Lab::with_serum("");
    lab.write("study/samples.csv", lab.read("study/samples.csv").replace("disease", MARKUP).replace(",p01,", ",=1+1,"));
    lab
}

#[test]
fn names_stay_text_in_reports_plots_and_tables() {
    let lab = awkward_study();
    lab.succeed("evaluate study --repeats 1 --export out");
    for file in ["out/report.html", "out/fingerprint.svg"] {
        assert!(lab.read(file).contains("&lt;img src=x") && !lab.read(file).contains("<img src=x"), "{file}");
    }
    assert!(lab.read("out/features.csv").contains("\n'=1+1,"));
    assert!(std::fs::read(lab.path("out/roc.png")).unwrap().starts_with(b"\x89PNG"));
    assert_eq!(lab.json("inspect out/prepared.csv")["spectra"][0]["subject"], "=1+1");
}

#[test]
fn the_report_carries_the_inputs_checksums() {
    use sha2::Digest;
    let lab = Lab::with_serum("");
    let result = lab.json("evaluate study --repeats 1 --report report.html");
    let digest = sha2::Sha256::digest(lab.read("study/spectra/p07_2.txt"));
    let report = lab.read("report.html");
    assert!(report.contains(&digest.iter().map(|byte| format!("{byte:02x}")).collect::<String>()));
    assert!(report.contains(result["verdict"].as_str().unwrap()));
}

#[test]
fn codes_leave_no_sample_name_in_any_file_and_a_model_never_has_one() {
    let lab = Lab::with_serum("");
    lab.write("study/samples.csv", lab.read("study/samples.csv").replace(",p", ",Smith").replace("Smithlate", "plate"));
    std::fs::copy(lab.path("study/spectra/p07_1.txt"), lab.path("study/spectra/Smith-copy.txt")).unwrap();
    lab.succeed("train study --repeats 1 --export out --codes --save-codes key.csv --out out/model.json");
    for file in std::fs::read_dir(lab.path("out")).unwrap().map(|file| file.unwrap().path()) {
        let text = std::fs::read_to_string(&file).unwrap_or_default();
        assert!(!text.contains("Smith") && !text.contains("p07_"), "{file:?}");
    }
    assert!(lab.read("key.csv").contains("Smith07") && lab.read("key.csv").contains("p07_1"));
}
