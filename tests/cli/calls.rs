//! What scripts rely on: keys, exit codes, and the same result every time.

use crate::support::{Lab, list, number};

#[test]
fn the_result_does_not_depend_on_threads_or_on_the_order_of_files() {
    let lab = Lab::with_serum("");
    let expected = lab.succeed("evaluate study/samples.csv study/spectra --repeats 2 --json").stdout;
    let mut files: Vec<_> =
        std::fs::read_dir(lab.path("study/spectra")).unwrap().map(|file| file.unwrap().path()).collect();
    files.sort_by(|a, b| b.cmp(a));
    let mut reversed = lab.command("evaluate --repeats 2 --json");
    assert_eq!(
        reversed.args(files).arg(lab.path("study/samples.csv")).env("RAYON_NUM_THREADS", "1").output().unwrap().stdout,
        expected
    );
    let calibration = |seed: u32| lab.json(&format!("evaluate study --repeats 2 --seed {seed}"))["calibration"].take();
    assert_ne!(calibration(1), calibration(2));
}

#[test]
fn the_promised_keys_are_there() {
    let lab = Lab::with_serum("");
    lab.write("study/spectra/broken.txt", "1000 5\n1001 six\n1002 7\n1003 8\n");
    let inspection = lab.json("inspect study");
    let result = lab.json("train study --repeats 1 --out model.json");
    let calls = lab.json("classify model.json study/unlabelled");
    for (object, keys) in [
        (&inspection["spectra"][0], "name source points first_mz last_mz total_intensity mz_at_max"),
        (&inspection["problems"][0], "source message"),
        (&result, "subjects balanced_accuracy auc markers warnings permutation_p settings"),
        (&result["markers"][0], "mz"),
        (&calls["predictions"][0], "name class probability"),
    ] {
        assert!(keys.split(' ').all(|key| object.get(key).is_some()), "{keys}: {object}");
    }
    assert_eq!(
        (&result["subjects"], &inspection["problems"][0]["source"]),
        (&40.into(), &"study/spectra/broken.txt".into())
    );
}

#[test]
fn a_wrong_call_exits_with_2_and_no_result_with_1() {
    let lab = Lab::with_serum("");
    for flags in ["--method magic", "--markers 0", "--folds 1", "--baseline gaussian", "--min-mz 5 --max-mz 4"] {
        lab.fail(&format!("evaluate study {flags}"), 2, &["error"]);
    }
    lab.fail("evaluate nowhere", 1, &["nowhere"]);
    lab.fail("evaluate study --leave-out control", 1, &["two classes"]);
    lab.fail("train study --out no/such/model.json", 1, &["no/such/model.json"]);
    lab.write("model.json", "earlier");
    lab.fail("train study/unlabelled --out model.json", 1, &["class"]);
    assert_eq!((lab.read("model.json").as_str(), std::fs::read_dir(lab.path("")).unwrap().count()), ("earlier", 2));
}

#[test]
fn unfit_spectra_are_refused_by_name_and_the_rest_classified() {
    let lab = Lab::with_serum("--effect 2");
    lab.succeed("train study --repeats 1 --out model.json");
    let good = lab.read("study/unlabelled/new2.txt");
    let rewritten = |value: &dyn Fn(usize, &str) -> String| -> String {
        let points = good.lines().map(|line| line.split_once('\t').unwrap()).enumerate();
        points.map(|(i, (mz, count))| format!("{mz}\t{}\n", value(i, count))).collect()
    };
    lab.write("new/blank.txt", rewritten(&|i, _| (100 + i * i % 17).to_string()));
    lab.write("new/gap.txt", rewritten(&|i, count| if i == 900 { "NaN" } else { count }.into()));
    lab.write("new/short.txt", good.lines().take(2000).collect::<Vec<_>>().join("\n"));
    lab.write("new/good.txt", &good);
    let calls = lab.json("classify model.json new");
    let call = |name: &str| list(&calls["predictions"]).iter().find(|call| call["name"] == name).unwrap();
    assert!(call("good")["class"] == "disease" && number(&call("good")["probability"]) > 0.5);
    for (name, reason) in [("blank", "unlike the training"), ("gap", "missing"), ("short", "covers m/z")] {
        assert!(
            call(name)["class"].is_null() && call(name)["refused"].as_str().unwrap().contains(reason),
            "{}",
            call(name)
        );
    }
}

#[test]
fn the_smallest_and_dullest_tables_give_a_result_with_every_method() {
    let lab = Lab::new();
    lab.write("tiny.csv", "sample,class,a,b,c,d,e\n1,x,1,0,0,0,0\n2,x,1,0,0,0,0\n3,y,1,0,0,0,0\n4,y,1,0,0,0,0\n");
    for method in crate::support::METHODS.iter().chain(&["auto"]) {
        let accuracy = lab.accuracy(&format!("tiny.csv --method {method} --repeats 1 --permutations 2 --export out"));
        assert!(accuracy <= 0.5, "{method}: {accuracy}");
    }
}
