//! Clusters and the table of peaks, with and without classes.

use crate::support::{Lab, Noise, list, mean, number, table};

#[test]
fn hidden_classes_come_back_as_clusters_by_number_by_similarity_and_unasked() {
    let lab = Lab::new();
    let mut noise = Noise::new(1);
    let value = |row: usize, column: usize| 10.0 + noise.normal() + if column / 10 == row % 3 { 8.0 } else { 0.0 };
    lab.write("table.csv", table(30, 30, 3, value));
    for cut in ["--clusters 3", "--similarity 0.5", "--clusters 3 --linkage average", ""] {
        let found = lab.json(&format!("explore table.csv --column class=not-used {cut}"));
        let subjects = list(&found["subjects"]);
        let class = |name: &serde_json::Value| name.as_str().unwrap()[1..].parse::<usize>().unwrap() % 3;
        assert!(list(&found["classes"]).is_empty() && list(&found["clusters"]).len() == 3, "{cut}");
        for subject in subjects {
            let cluster = &found["clusters"][number(&subject["cluster"]) as usize - 1];
            assert_eq!(class(&cluster["typical"]), class(&subject["subject"]), "{cut}");
            assert_eq!(class(&subject["neighbours"][0]["subject"]), class(&subject["subject"]), "{cut}");
        }
        assert!(found["peaks"][0]["p"].is_null());
    }
}

#[test]
fn noise_seldom_gives_any_peak_a_small_q() {
    let lab = Lab::new();
    let with_findings = mean((0..60).map(|seed| {
        let mut noise = Noise::new(seed);
        lab.write("table.csv", table(40, 50, 2, |_, _| 10.0 + noise.normal()));
        f64::from(list(&lab.json("explore table.csv")["peaks"]).iter().any(|peak| number(&peak["q"]) < 0.05))
    }));
    assert!(with_findings <= 0.1, "{with_findings}");
}

#[test]
fn planted_markers_lead_the_peaks_and_their_heights_can_be_read_back() {
    let lab = Lab::with_serum("--effect 3");
    let found = lab.json("explore study --export out");
    let planted: serde_json::Value = serde_json::from_str(&lab.read("study/truth.json")).unwrap();
    let leading = list(&found["peaks"]).iter().min_by(|a, b| number(&a["p"]).total_cmp(&number(&b["p"]))).unwrap();
    let is_near = |marker: &serde_json::Value| (number(&marker["mz"]) / number(&leading["mz"]) - 1.0).abs() < 0.003;
    assert!(list(&planted["markers"]).iter().any(is_near) && number(&leading["q"]) < 0.01, "{leading}");

    let again = lab.json("explore out/peak-heights.csv");
    assert_eq!((list(&again["subjects"]).len(), list(&again["peaks"]).len()), (40, list(&found["peaks"]).len()));
    for (peak, read_back) in list(&found["peaks"]).iter().zip(list(&again["peaks"])) {
        assert!((number(&peak["auc"]) - number(&read_back["auc"])).abs() < 0.01, "{peak} {read_back}");
    }
}

#[test]
fn too_many_subjects_to_cluster_are_refused_with_the_limit() {
    let lab = Lab::new();
    let mut noise = Noise::new(2);
    lab.write("table.csv", table(10_001, 6, 2, |_, _| 10.0 + noise.normal()));
    lab.fail("explore table.csv", 1, &["at most 10000"]);
}
