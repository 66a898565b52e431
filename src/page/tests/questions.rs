//! Edits, questions and the list of analyses, in a session.

use super::{change, example, opened, reopened, run, saved_view, view};
use crate::labelling::{Edit, Labelling};
use crate::model::document::SavedFormat;
use crate::page::analyses::ListChange;
use crate::page::{Action, Session, act};
use crate::plot::{Chart, ChartKind, ChartOptions};
use crate::pool::{Pool, Upload, block_on};
use crate::samples::{Filter, Relation};
use crate::style::Print;
use serde_json::{Value, json};
use std::sync::{Arc, Mutex};
use tempfile::NamedTempFile;

fn drop_file(session: &mut Session, name: &str, text: &str) {
    let file = NamedTempFile::new().unwrap();
    std::fs::write(&file, text).unwrap();
    block_on(act(session, Action::Add, vec![Upload { source: name.into(), path: file.path().into() }])).unwrap();
}

/// The example, with a sheet by subject: two outcomes, a ward and an age.
fn with_outcomes(mut session: Session) -> Session {
    let cohort = session.spectra().study.cohort.clone();
    let rows = cohort.subjects.iter().enumerate().map(|(row, subject)| {
        let oxacillin = if subject.class == 0 { "S" } else { "R" };
        format!("{},{oxacillin},{},w{},{}\n", subject.name, ["S", "R"][row / 3 % 2], row / 2 % 3, 30 + row)
    });
    drop_file(&mut session, "clinic.csv", &format!("patient,oxa,cip,ward,age\n{}", rows.collect::<String>()));
    relabel(&mut session, |labelling| labelling.class_column = Some("oxa".into()));
    session
}

fn relabel(session: &mut Session, change: impl FnOnce(&mut Labelling)) {
    let mut labelling = session.spectra().study.labelling.clone();
    change(&mut labelling);
    run(session, Action::Label(labelling.into()));
}

fn first_class(session: &Session) -> &str {
    session.spectra().study.measurements[0].labels.class.as_deref().unwrap()
}

fn keep_for_test(session: &mut Session, ward: &str) {
    let test = Filter { column: "ward".into(), relation: Relation::OneOf, values: vec![ward.into()] };
    relabel(session, |labelling| labelling.question.test = Some(test));
}

#[test]
fn an_edit_stays_with_its_column() {
    let mut session = with_outcomes(example());
    let key = session.spectra().study.measurements[0].origin().key();
    relabel(&mut session, |labelling| {
        drop(labelling.edits.insert(key, Edit { class: Some("I".into()), ..Edit::default() }))
    });
    assert_eq!(first_class(&session), "I");
    relabel(&mut session, |labelling| labelling.class_column = Some("cip".into()));
    assert_eq!(first_class(&session), "S");
    let mut session = reopened(&session);
    relabel(&mut session, |labelling| labelling.class_column = Some("oxa".into()));
    assert_eq!(first_class(&session), "I");
}

#[test]
fn a_sheet_that_brings_a_rival_outcome_leaves_the_classes_as_they_were() {
    let mut session = example();
    let names: Vec<String> = session.spectra().study.included().map(|one| one.name().into()).collect();
    let sheet = |class: &str| {
        format!("file,class\n{}", names.iter().map(|name| format!("{name},{class}\n")).collect::<String>())
    };
    drop_file(&mut session, "b.csv", &sheet("first"));
    drop_file(&mut session, "a.csv", &sheet("second"));
    assert_eq!(first_class(&session), "first");
}

#[test]
fn a_file_from_outside_leaves_the_classes_with_their_folders() {
    let mut session = Session::new(Pool::quiet());
    let spectrum =
        |seed: usize| (0..60).map(|point| format!("{} {}\n", 2000 + point, point * seed % 7)).collect::<String>();
    for (seed, name) in ["s/ill/1.txt", "s/ill/2.txt", "s/well/3.txt", "s/well/4.txt"].into_iter().enumerate() {
        drop_file(&mut session, name, &spectrum(seed + 1));
    }
    drop_file(&mut session, "z.txt", &spectrum(5));
    assert_eq!(session.spectra().study.cohort.class_names, ["ill", "well"]);
}

/// The samples of those versions, with an edit of each kind written in as their releases wrote them.
#[test]
fn projects_of_versions_1_and_2_keep_their_edits() {
    for (version, pointer) in [(1, "/choices"), (2, "/datasets/0/labelling")] {
        let format = SavedFormat { name: "peakprint-project", noun: "project", version };
        let path = format!("{}/tests/saved/{version}/results.peakprint", env!("CARGO_MANIFEST_DIR"));
        let keys: Vec<String> =
            opened(path.as_ref()).spectra().study.included().map(|one| one.origin().key()).collect();
        let bytes = std::fs::read(path).unwrap();
        let [title, header, numbers] = bytes.splitn(3, |&byte| byte == b'\n').collect::<Vec<_>>()[..] else { panic!() };
        let mut content = format.open(header).unwrap().content;
        let edits = &mut content.pointer_mut(pointer).unwrap()["edits"];
        edits[&keys[0]] = json!({ "class": "typed", "subject": "someone", "batch": "Monday" });
        edits[&keys[1]] = json!({ "class": "" });
        edits[&keys[2]] = json!({ "included": false });
        let file = NamedTempFile::new().unwrap();
        std::fs::write(&file, [title, b"\n", &format.write(&content).unwrap(), numbers].concat()).unwrap();

        let session = opened(file.path());
        for shown in [view(&session), view(&reopened(&session))] {
            let rows = shown["study"]["spectra"].as_array().unwrap();
            let row = |place: usize| rows.iter().find(|row| row["key"] == keys[place]).unwrap();
            assert_eq!([&row(0)["class"], &row(0)["subject"], &row(0)["batch"]], ["typed", "someone", "Monday"]);
            assert!(row(1)["class"].is_null() && row(2)["included"] == false);
            assert_eq!(shown["analyses"].as_array().unwrap().len(), 1);
        }
    }
}

#[test]
fn every_analysis_is_kept_and_can_be_opened_renamed_and_removed() {
    let mut session = with_outcomes(example());
    run(&mut session, Action::Evaluate);
    let first = view(&session)["evaluation"].take();
    run(&mut session, Action::EvaluateOutcome("cip".into()));
    for markers in 1..=4 {
        change(&mut session, |settings| settings.method_settings.markers = Some(markers));
        run(&mut session, Action::Evaluate);
    }
    run(&mut session, Action::ChangeList(ListChange::Rename { analysis: 2, name: "One marker".into() }));
    run(&mut session, Action::ChangeList(ListChange::Remove(3)));
    let mut later = reopened(&session);
    assert_eq!(saved_view(&later), saved_view(&session));
    let names: Vec<String> = later.analyses.list.iter().map(|kept| kept.name.clone()).collect();
    assert_eq!(names, ["oxa", "cip", "One marker", "oxa (4)", "oxa (5)"]);
    let with_itself = later.analyses.shared_markers(4, 4).unwrap().len();
    assert_eq!((later.analyses.shared_markers(2, 4).unwrap().len(), with_itself), (1, 4));

    run(&mut later, Action::ChangeList(ListChange::Open(1)));
    assert!(view(&later)["evaluation"]["question"]["outcome"] == "cip" && view(&later)["changed"].is_null());
    run(&mut later, Action::ChangeList(ListChange::Open(0)));
    assert_eq!((&view(&later)["evaluation"], &view(&later)["changed"]), (&first, &Value::Null));
}

#[test]
fn a_panel_prepares_the_spectra_once_and_its_mementos_bring_it_back() {
    let preparations = Arc::new(Mutex::new(0));
    let heard = preparations.clone();
    let progress =
        move |title: &str, done, _| *heard.lock().unwrap() += usize::from(title == "Preparing spectra" && done == 1);
    let mut session = with_outcomes(super::example_on(Pool { progress: Box::new(progress) }));
    let mementos =
        ["oxa", "cip", "ward"].map(|column| run(&mut session, Action::EvaluateOutcome(column.into())).unwrap());
    assert_eq!(*preparations.lock().unwrap(), 1);
    let mut rebuilt = with_outcomes(example());
    mementos.into_iter().for_each(|memento| drop(run(&mut rebuilt, Action::Restore(memento))));
    assert_eq!(view(&rebuilt), view(&session));
}

#[test]
fn analyses_on_the_same_test_rows_are_counted_from_the_second_and_for_good() {
    let mut session = with_outcomes(example());
    let reuse_after_run = |session: &mut Session| {
        run(session, Action::Evaluate);
        view(session)["reuse_of_test"].as_str().map(|words| words[..1].to_string())
    };
    keep_for_test(&mut session, "w0");
    assert_eq!([reuse_after_run(&mut session), reuse_after_run(&mut session)], [None, None]);
    keep_for_test(&mut session, "w1");
    assert!(view(&session)["changed"].is_string());
    assert_eq!(reuse_after_run(&mut session), None);
    run(&mut session, Action::ChangeList(ListChange::Remove(1)));
    let mut session = reopened(&session);
    change(&mut session, |settings| settings.method_settings.markers = Some(2));
    assert_eq!(reuse_after_run(&mut session).as_deref(), Some("2"));
}

#[test]
fn several_models_call_a_run_as_each_would_alone() {
    let mut session = with_outcomes(example());
    let alone = ["oxa", "cip"].map(|column| {
        run(&mut session, Action::EvaluateOutcome(column.into()));
        session.open_models(vec![session.analyses.list.last().unwrap().result.model.clone()]);
        super::drop_spectrum(&mut session, Action::Classify, 0);
        session.spectra().plates[0].classification.subjects[0].in_words().unwrap()
    });
    run(&mut session, Action::ChangeList(ListChange::ClassifyWith(vec![0, 1])));
    let plate = view(&reopened(&session))["plates"][0].take();
    assert_eq!((&plate["models"], &plate["calls_by_model"]), (&json!(["oxa", "cip"]), &json!([alone])));
}

#[test]
fn any_column_colours_the_plots_of_spectra_and_subjects() {
    let mut session = with_outcomes(example());
    run(&mut session, Action::Evaluate);
    run(&mut session, Action::Explore(Default::default()));
    use ChartKind::*;
    for kind in [Gel, Pca, Dendrogram, Spectra, Marker, MarkerTraces] {
        for (column, group) in [("ward", "w2"), ("age", "30 to 37")] {
            let options =
                ChartOptions { column: Some(column.into()), spectra: (0..20).collect(), ..Default::default() };
            let figure = Chart { kind, entry: None, index: 0, options }.figure(&session.project()).unwrap();
            let drawn = crate::plot::svg(&figure, &Print::default().view_of(&figure), &Print::default()).unwrap();
            assert!(drawn.contains(group), "{kind:?} by {column}");
        }
    }
}

/// A panel of two outcomes on a simulated table, with a merge, a last test and an answer about a column.
#[test]
fn a_project_of_version_3_opens_with_its_analyses_its_question_and_its_answers() {
    let shown = view(&opened(format!("{}/tests/saved/3/questions.peakprint", env!("CARGO_MANIFEST_DIR")).as_ref()));
    let first = &shown["analyses"][0];
    assert_eq!((&first["column"], &first["classes"]), (&json!("oxacillin"), &json!(["NS", "S"])));
    assert_eq!((&first["balanced_accuracy"], &first["trust"]), (&json!(0.8611111111111112), &json!("sound")));
    assert_eq!(first["last_test"]["value"], 0.8333333333333334);
    assert_eq!(shown["analyses"][1]["trust"], "unreliable");
    assert_eq!(shown["labelling"]["answers"][0]["nature"], "follows-class");
    assert!(shown["changed"].is_null() && shown["evaluation"]["scope"]["checked"].is_array());
}
