use super::Dataset;
use crate::labelling::{Edit, Labelling, Rule, Source};
use crate::read::{Input, Sheet};
use crate::spectrum::{Axis, Origin, Signal, Spectrum, Trace};
use crate::testing::{bumps, noise};
use crate::wording::spelt;

fn values(seed: u64, first_peak: f64) -> Vec<f32> {
    let peaks: Vec<_> = (0..8).map(|k| (first_peak + 110.0 * f64::from(k), 400.0)).collect();
    bumps(1000, &peaks, 4.0).iter().zip(noise(seed, 1000)).map(|(peak, error)| 50.0 + peak + error).collect()
}

fn spectrum(source: &str, values: Vec<f32>) -> Spectrum {
    let name = crate::read::path::stem(crate::read::path::file_name(source)).into();
    let axis = Axis::new((0..values.len()).map(|i| 2000.0 + i as f64).collect());
    Spectrum {
        origin: Origin { name, source: source.into(), ..Origin::default() },
        signal: Signal::Profile(Trace::new(axis, values)),
    }
}

fn add(study: &mut Dataset, input: Input) {
    *study = Dataset::new(study.files.with(input).into(), study.labelling.clone());
}

fn study(sources: &[&str], sheet: &str) -> Dataset {
    let spectra = (0..).zip(sources).map(|(seed, source)| spectrum(source, values(seed, 60.0))).collect();
    let mut rows = (1..).zip(sheet.lines().map(|line| line.split(',').map(String::from).collect()));
    let sheet =
        rows.next().map(|(_, headings)| Sheet { source: "s/samples.csv".into(), headings, rows: rows.collect() });
    let mut study = Dataset::default();
    add(&mut study, Input { spectra, sheets: sheet.into_iter().collect(), ..Input::default() });
    study
}

fn classes(study: &Dataset) -> Vec<&str> {
    study.measurements.iter().map(|row| row.labels.class.as_deref().unwrap_or("-")).collect()
}

fn codes(study: &Dataset, index: usize) -> Vec<String> {
    study.measurements[index].flags.iter().map(|flag| spelt(&flag.code)).collect()
}

#[test]
fn a_sheet_may_name_files_in_any_usual_way() {
    let sheet = "File Name,Group\nC:\\data\\s\\raw\\0.0001.txt,a\nE1,b\nRAW/X.TXT,c\n./raw/y,d";
    assert_eq!(
        classes(&study(&["s/raw/0.0001.txt", "s/raw/E1.txt", "s/raw/x.txt", "s/raw/y.txt"], sheet)),
        ["a", "b", "c", "d"]
    );
}

#[test]
fn what_does_not_join_up_is_reported() {
    let sheet = "file,class,subject\nx,a,1\ngone,a,2\np,a,3\nq,b,3";
    let study = study(&["s/1/x.txt", "s/2/x.txt", "s/p.txt", "s/q.txt", "s/r.txt"], sheet);
    let messages: Vec<_> = study.problems().map(|problem| problem.message.as_str()).collect();
    assert!(
        matches!(messages[..], [two, none] if two.contains("fits 2 spectra") && none.contains("“gone”")),
        "{messages:?}"
    );
    assert_eq!(
        [0, 2, 3, 4].map(|i| codes(&study, i)),
        [["unlabelled"], ["two-classes"], ["two-classes"], ["unlabelled"]]
    );
    assert_eq!((study.cohort.subjects.len(), study.cohort.distinct_subjects()), (2, 1));
}

#[test]
fn edits_override_rules_and_rules_override_folders() {
    let mut study = study(&["s/ill/p1_a.txt", "s/ill/p1_b.txt", "s/well/p2_a.txt", "s/well/p3_b.txt"], "");
    assert_eq!(classes(&study), ["ill", "ill", "well", "well"]);
    let part = |position| Some(Rule::new(Source::NamePart, position));
    study = study.relabelled(Labelling { subject_rule: part(1), ..Labelling::default() });
    assert_eq!(study.cohort.sizes(), [1, 2]);
    let edits = [(study.measurements[0].origin().key(), Edit { class: Some("z".into()), ..Edit::default() })].into();
    study = study.relabelled(Labelling { class_rule: part(-1), edits, ..Labelling::default() });
    assert_eq!(classes(&study), ["z", "b", "a", "b"]);
}

#[test]
fn each_quality_check_singles_out_its_spectrum_and_the_user_has_the_last_word() {
    let changed = |seed, change: &dyn Fn(f32) -> f32| values(seed, 60.0).into_iter().map(change).collect::<Vec<_>>();
    let noisy = values(34, 60.0).iter().zip(noise(99, 1000)).map(|(value, error)| value + 6.0 * error).collect();
    let odd = [
        ("flat", vec![0.0; 1000]),
        ("duplicate", values(0, 60.0)),
        ("saturated", changed(31, &|value| value.min(400.0))),
        ("ion-count", changed(32, &|value| 9.0 * value)),
        ("mass-range", values(33, 60.0)[..880].to_vec()),
        ("noise", noisy),
        ("unlike-replicates", values(35, 110.0)),
    ];
    let all = (0..21).map(|seed| values(seed, 60.0)).chain(odd.iter().map(|one| one.1.clone()));
    let labelled = |(i, values): (usize, Vec<f32>)| {
        let mut spectrum = spectrum(&format!("{i:02}.txt"), values);
        (spectrum.origin.labels.class, spectrum.origin.labels.subject) =
            (Some("a".into()), Some((i % 7usize).to_string()));
        spectrum
    };
    let mut study = Dataset::default();
    add(&mut study, Input { spectra: all.enumerate().map(labelled).collect(), ..Input::default() });
    assert!((0..21).all(|i| codes(&study, i).is_empty()));
    (21..).zip(&odd).for_each(|(i, one)| assert_eq!(codes(&study, i), [one.0]));

    let included = |study: &Dataset| [21, 23, 25].map(|i| study.measurements[i].included);
    assert_eq!(included(&study), [false, true, false]);
    let flip = |i: usize| (study.measurements[i].origin().key(), Edit { included: Some(i != 23), ..Edit::default() });
    study = study.relabelled(Labelling { edits: [21, 23, 25].map(flip).into(), ..Labelling::default() });
    assert_eq!(included(&study), [false, false, true]);
}

#[test]
fn a_row_for_another_folder_is_not_taken_in_silence() {
    let files = ["s/plate1/a.txt", "s/plate1/b.txt"];
    assert_eq!(classes(&study(&files, "file,class\nplate2/a.txt,x\nplate1/b.txt,y")), ["-", "y"]);
    let moved = study(&files, "file,class\nC:\\raw\\a.txt,x\nC:\\raw\\b.txt,y");
    assert_eq!(classes(&moved), ["x", "y"]);
    assert!(moved.problems().any(|problem| problem.message.contains("matched by name alone")));
}

#[test]
fn a_second_plate_with_the_same_names_keeps_its_own_sheet() {
    for folder in ["", "s/"] {
        let plate = |seed: u64, class: &str| Input {
            undecided: Vec::new(),
            readings: Vec::new(),
            spectra: vec![spectrum(&format!("{folder}A1.txt"), values(seed, 60.0))],
            sheets: vec![Sheet {
                source: format!("{folder}samples.csv"),
                headings: vec!["file".into(), "class".into()],
                rows: vec![(2, vec!["A1".into(), class.into()])],
            }],
            problems: Vec::new(),
        };
        let mut study = Dataset::default();
        [plate(1, "x"), plate(1, "x"), plate(2, "y"), plate(3, "z")]
            .into_iter()
            .for_each(|input| add(&mut study, input));
        assert_eq!(study.measurements.len(), 3);
        for (seed, class) in [(1, "x"), (2, "y"), (3, "z")] {
            let place = study.measurements.iter().position(|entry| entry.signal().values() == values(seed, 60.0));
            assert_eq!(classes(&study)[place.unwrap()], class);
        }
    }
}

#[test]
fn a_spectrum_with_rows_missing_is_flagged() {
    let whole = spectrum("whole.txt", values(1, 60.0));
    let mz = whole.signal.places().mz().iter().map(|&mz| if mz < 2500.0 { mz } else { mz + 60.0 }).collect();
    let mut holed = spectrum("holed.txt", values(2, 60.0));
    holed.signal = Signal::Profile(Trace::new(Axis::new(mz), values(2, 60.0)));
    let mut study = Dataset::default();
    add(&mut study, Input { spectra: vec![whole, holed], ..Input::default() });
    assert_eq!([0, 1].map(|i| codes(&study, i).contains(&"gap".into())), [true, false]);
}

#[test]
fn where_one_row_holds_replicates_every_row_is_a_subject() {
    let mut study = study(&["s/b.txt"], "file,class\na.mzML,x\nb.txt,y");
    let scan = |index: usize| {
        let mut scan = spectrum("s/a.mzML", values(7 + index as u64, 60.0));
        scan.origin.index = index;
        scan
    };
    add(&mut study, Input { spectra: vec![scan(0), scan(1)], ..Input::default() });
    let subjects: Vec<_> = study.measurements.iter().map(|row| row.labels.subject.as_deref()).collect();
    assert_eq!(subjects, [Some("a.mzML"), Some("a.mzML"), Some("b.txt")]);
}
