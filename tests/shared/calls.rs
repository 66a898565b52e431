//! Calls on real studies whose classes are unequal, or whose files come otherwise than in training.

use crate::support::{Lab, MODEL_ONLY, Noise, has_code, list, mean, number};
use serde_json::Value;

/// Writes the heading and some rows of a study's table. `keep` takes a row's class and its place within that class.
fn write_rows(lab: &Lab, study: &str, name: &str, keep: &dyn Fn(&str, usize) -> bool) {
    let table = lab.read(&format!("{study}/matrix.csv"));
    let mut seen = std::collections::BTreeMap::<&str, usize>::new();
    let mut lines: Vec<&str> = table.lines().take(1).collect();
    for line in table.lines().skip(1) {
        let class = line.split(',').nth(1).unwrap();
        let place = seen.entry(class).or_default();
        lines.extend(keep(class, *place).then_some(line));
        *place += 1;
    }
    lab.write(name, lines.join("\n"));
}

fn accuracy(run: &Value) -> f64 {
    number(&run["score"]["refusals_as_wrong"]["value"])
}

pub fn swabs_with_few_of_either_class_are_called_evenly() {
    let lab = Lab::with_studies(&["covid-swabs"]);
    for rare in ["covid", "negative"] {
        write_rows(&lab, "covid-swabs", "cut.csv", &|class, place| place < if class == rare { 20 } else { 161 });
        let accuracy = lab.accuracy("cut.csv --repeats 3");
        assert!(accuracy >= 0.8, "{rare}: {accuracy}");
    }
}

pub fn a_stated_error_holds_on_the_other_half_of_the_isolates() {
    let lab = Lab::with_studies(&["mrsa-taiwan"]);
    write_rows(&lab, "mrsa-taiwan", "even.csv", &|_, place| place % 2 == 0);
    write_rows(&lab, "mrsa-taiwan", "odd.csv", &|_, place| place % 2 == 1);
    lab.succeed(&format!("train even.csv --column batch=not-used --max-error 0.05 {MODEL_ONLY}"));
    let decided = &lab.json("classify model.json odd.csv")["score"]["decided"];
    // The limit and the count each vary by 0.006 on 1,200 isolates.
    assert!(list(&decided["by_class"]).iter().all(|class| number(&class["wrong"]["value"]) < 0.068), "{decided}");
    assert!(number(&decided["share"]["value"]) > 0.4);
}

pub fn no_glycan_is_split_in_two_and_no_plate_clusters_apart() {
    let lab = Lab::with_studies(&["hcc-glycome"]);
    let found = lab.json("explore hcc-glycome --clusters 4 --export out");
    let masses: Vec<f64> = list(&found["peaks"]).iter().map(|peak| number(&peak["mz"])).collect();
    let heights = lab.read("out/peak-heights.csv");
    let is_there = |line: &str| line.rsplit(',').take(masses.len()).map(|height| height != "0").collect::<Vec<_>>();
    let mut lists: Vec<Vec<bool>> = heights.lines().skip(1).map(is_there).collect();
    lists.iter_mut().for_each(|peaks| peaks.reverse());
    let share_with = |peaks: &[usize]| mean(lists.iter().map(|list| f64::from(peaks.iter().all(|&peak| list[peak]))));
    // The halves of a split peak are close, and no list has both, though ten would if they were two peaks.
    let split = (1..masses.len()).filter(|&peak| {
        let expected = share_with(&[peak - 1]) * share_with(&[peak]) * lists.len() as f64;
        masses[peak] < 1.0002 * masses[peak - 1] && expected >= 10.0 && share_with(&[peak - 1, peak]) == 0.0
    });
    assert_eq!(split.map(|peak| masses[peak]).collect::<Vec<_>>(), [0.0; 0]);

    let spectra = lab.json("inspect hcc-glycome")["spectra"].take();
    for cluster in 1..=4 {
        let members = list(&found["subjects"]).iter().filter(|subject| subject["cluster"] == cluster);
        let plates = members.map(|subject| &spectra[number(&subject["spectra"][0]) as usize]["batch"]);
        assert!(mean(plates.map(|plate| f64::from(plate == "plate6"))) < 0.6, "{cluster}");
    }
}

pub fn copepods_binned_anew_keep_their_calls() {
    let lab = Lab::with_studies(&["copepods"]);
    write_rows(&lab, "copepods", "train.csv", &|_, place| place % 3 != 2);
    write_rows(&lab, "copepods", "new.csv", &|_, place| place % 3 == 2);
    lab.succeed(&format!("train train.csv {MODEL_ONLY}"));
    let expected = accuracy(&lab.json("classify model.json new.csv"));
    let table = lab.read("new.csv");
    let (headings, rows) = table.split_once('\n').unwrap();
    let mut noise = Noise::new(1);
    let jittered = headings.split(',').map(|heading| match heading.parse::<f64>() {
        Ok(mz) => format!("{:.4}", mz * (1.0 + 1e-4 * noise.normal())),
        Err(_) => heading.into(),
    });
    lab.write("new.csv", format!("{}\n{rows}", jittered.collect::<Vec<_>>().join(",")));
    let run = lab.json("classify model.json new.csv");
    assert!(accuracy(&run) >= expected - 0.02 && !has_code(&run["warnings"], "mass-drift"), "{expected}");
}
