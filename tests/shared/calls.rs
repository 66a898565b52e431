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
    // The halves of a split peak are close, and nearly every list has one of them but none has both. Faint humps of
    // background, whose apex wanders, are in fewer lists.
    let split = (1..masses.len()).filter(|&peak| {
        let halves = [share_with(&[peak - 1]), share_with(&[peak])];
        let are_close = masses[peak] < 1.0002 * masses[peak - 1];
        are_close
            && halves[0] + halves[1] > 0.8
            && halves[0].min(halves[1]) > 0.02
            && share_with(&[peak - 1, peak]) == 0.0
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

/// Mice of one experiment can be as alike as replicates, so here the names must decide.
pub fn alike_mice_are_not_joined_and_their_replicates_are() {
    let lab = Lab::with_studies(&["endotoxin"]);
    lab.succeed(&format!("train endotoxin --export out {MODEL_ONLY}"));
    let prepared = lab.read("out/prepared.csv");
    let (headings, rows) = prepared.split_once('\n').unwrap();
    let masses = headings.splitn(5, ',').last().unwrap();
    let rows: Vec<Vec<&str>> = rows.lines().map(|row| row.splitn(5, ',').collect()).collect();
    let pairs: Vec<&[Vec<&str>]> = rows.chunk_by(|a, b| a[2] == b[2]).filter(|spectra| spectra.len() == 2).collect();
    let mut study = format!("sample,class,subject,{masses}\n");
    for (mouse, pair) in pairs.iter().enumerate().step_by(2) {
        study.extend((0..2).map(|at| format!("p{mouse}_{},{},p{mouse},{}\n", at + 1, pair[at][1], pair[at][4])));
    }
    lab.write("study.csv", study);
    lab.succeed(&format!("train study.csv --prepare none {MODEL_ONLY}"));

    let subjects_among = |names: [&str; 2], values: [&str; 2]| {
        lab.write("new.csv", format!("sample,{masses}\n{},{}\n{},{}\n", names[0], values[0], names[1], values[1]));
        list(&lab.json("classify model.json new.csv --layout rows")["subjects"]).len()
    };
    let held_out: Vec<_> = pairs.into_iter().skip(1).step_by(2).take(20).collect();
    assert!(
        held_out.windows(2).all(|two| subjects_among(["mouse_101", "mouse_102"], [two[0][0][4], two[1][0][4]]) == 2)
    );
    let joined =
        mean(held_out.iter().map(|pair| f64::from(subjects_among(["m7_1", "m7_2"], [pair[0][4], pair[1][4]]) == 1)));
    assert!(joined >= 0.7, "{joined}");
}
