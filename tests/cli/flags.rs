//! A flag that a command accepts has an effect, or draws a note.

use crate::support::{Lab, list, number};

fn notes(lab: &Lab, call: &str) -> Vec<String> {
    let messages = String::from_utf8(lab.succeed(call).stderr).unwrap();
    let notes = messages.lines().filter(|line| line.contains("has no effect"));
    notes.map(|line| line.split_whitespace().nth(1).unwrap().into()).collect()
}

#[test]
fn a_flag_with_no_effect_draws_a_note_and_no_other_does() {
    let lab = Lab::with_serum("");
    lab.write("table.csv", "sample,class,a,b,c,d,e\n1,x,1,2,0,0,0\n2,x,2,0,0,1,0\n3,y,1,0,3,0,0\n4,y,1,0,5,0,2\n");
    for (call, expected) in [
        ("train study --repeats 1 --out model.json --markers 3 --smooth-da 4 --positive control", ""),
        ("evaluate study --repeats 1 --alpha 2 --omega 0.3 --codes", "--alpha --codes --omega"),
        ("evaluate study --repeats 1 --method common-peaks --alpha 2", ""),
        ("evaluate study --repeats 1 --baseline monotone --baseline-da 90", "--baseline-da"),
        (
            "evaluate study --repeats 1 --align none --max-shift-ppm 900 --reference-masses 2000",
            "--max-shift-ppm --reference-masses",
        ),
        ("evaluate study --repeats 1 --keep new1", "--keep"),
        ("evaluate table.csv --repeats 1 --min-mz 2 --variance log", "--min-mz"),
        (
            "compare study --repeats 1 --methods dense --permutations 9 --method spa --markers 2",
            "--markers --permutations --method",
        ),
        ("classify model.json study --positive control --keep new1 --codes", "--positive --keep --codes"),
        ("inspect study --positive control", "--positive"),
        ("simulate --design ds1 --samples 4 --points 400 --effect 2 --out other --json", "--json --effect"),
    ] {
        assert_eq!(notes(&lab, call).join(" "), expected, "{call}");
    }
}

#[test]
fn classify_leaves_out_what_it_is_told_to() {
    let lab = Lab::with_serum("");
    lab.succeed("train study --repeats 1 --out model.json");
    let calls = lab.json("classify model.json study --leave-out new1 --leave-out p01_1 --leave-out p01_2");
    assert_eq!((list(&calls["predictions"]).len(), number(&calls["score"]["subjects"])), (83, 39.0));
    let calls = lab.json("classify model.json study --leave-out control");
    assert!(list(&calls["predictions"]).iter().all(|call| call["known_class"] != "control"));
    lab.fail("classify model.json study --leave-out nobody", 1, &["“nobody”"]);
}

#[test]
fn the_share_of_folds_that_chose_a_marker_is_right_beyond_a_thousand_markers() {
    let lab = Lab::new();
    let mut table = format!("sample,class{}\n", (0..1500).map(|column| format!(",f{column}")).collect::<String>());
    for row in 0..20u64 {
        let value = |column: u64| xxhash_rust::xxh3::xxh3_64_with_seed(&column.to_le_bytes(), row) % 1000;
        // The last column decides the class, and so is chosen first: the list of markers does not rise.
        let cells =
            (0..1500).map(|column| format!(",{}", if column == 1499 { 5000 * (row % 2) } else { value(column) }));
        table += &format!("s{row},{}{}\n", row % 2, cells.collect::<String>());
    }
    lab.write("table.csv", table);
    let result = lab.json("evaluate table.csv --lambda 1400 --repeats 1");
    let markers = list(&result["markers"]);
    assert!(markers.len() > 1400);
    // Each fold chooses 14 columns in 15.
    let total: f64 = markers.iter().map(|marker| number(&marker["selected"])).sum();
    assert!(total / markers.len() as f64 > 0.9);
    assert_eq!(markers.iter().find(|marker| marker["name"] == "f1499").unwrap()["selected"], 1.0);
}
