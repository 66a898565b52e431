mod questions;

use super::action::simulate;
use super::{Action, Session, View, act};
use crate::inputs::Settings;
use crate::labelling::{Edit, Labelling};
use crate::method::{Method, MethodChoice};
use crate::model::Model;
use crate::plot::{Chart, ChartKind};
use crate::pool::{Pool, Upload, block_on};
use crate::prepare::{Preset, Technique};
use crate::project::save_project;
use crate::simulate::{Design, Simulation};
use crate::style::Print;
use serde_json::Value;
use std::sync::{Arc, Mutex};
use tempfile::NamedTempFile;

fn example_on(pool: Pool) -> Session {
    let mut session = Session::new(pool);
    simulate(&mut session, &Simulation { points: 2000, ..Simulation::new(Design::SerumClasses, 30, 1) }).unwrap();
    session.settings.validation.repeats = 1;
    session
}

fn example() -> Session {
    example_on(Pool::quiet())
}

fn run(session: &mut Session, action: Action) -> Option<String> {
    block_on(act(session, action, Vec::new())).unwrap()
}

fn change(session: &mut Session, change: impl FnOnce(&mut Settings)) {
    let mut settings = session.settings.clone();
    change(&mut settings);
    run(session, Action::Settings(settings.into()));
}

fn leave_out_first(session: &mut Session) {
    let key = session.spectra().study.measurements[0].origin().key();
    let edits = [(key, Edit { included: Some(false), ..Edit::default() })].into();
    run(session, Action::Label(Labelling { edits, ..Labelling::default() }.into()));
}

fn view(session: &Session) -> Value {
    serde_json::to_value(View::of(session, &session.project())).unwrap()
}

/// Without what cannot be saved.
fn saved_view(session: &Session) -> Value {
    let mut shown = view(session);
    shown["undo"].take();
    shown["opened"].take();
    shown
}

fn opened(path: &std::path::Path) -> Session {
    let mut session = Session::new(Pool::quiet());
    block_on(act(&mut session, Action::Add, vec![Upload { source: "saved".into(), path: path.into() }])).unwrap();
    session
}

fn reopened(session: &Session) -> Session {
    let mut file = NamedTempFile::new().unwrap();
    block_on(save_project(&session.pool, &session.project(), &mut file)).unwrap();
    opened(file.path())
}

/// Hands over one of the session's own spectra as a file called A1.txt.
fn drop_spectrum(session: &mut Session, action: Action, index: usize) {
    let signal = session.spectra().study.measurements[index].signal();
    let rows = signal.places().mz().iter().zip(signal.values()).map(|(mz, value)| format!("{mz} {value}\n"));
    let file = NamedTempFile::new().unwrap();
    std::fs::write(&file, rows.collect::<String>()).unwrap();
    block_on(act(session, action, vec![Upload { source: "A1.txt".into(), path: file.path().into() }])).unwrap();
}

#[test]
fn each_methods_model_gives_the_same_calls_after_saving() {
    let mut session = example();
    let planted = session.inputs().dataset.files.planted_markers.clone().unwrap();
    run(&mut session, Action::ListMasses(Some(planted.iter().map(|mz| format!("{mz}\n")).collect())));
    for method in Method::all() {
        change(&mut session, |settings| settings.method = MethodChoice::Fixed(method));
        run(&mut session, Action::Evaluate);
        let project = session.project();
        let model = project.model().unwrap();
        let reopened = Model::open(&model.save().unwrap()).unwrap();
        for measurement in &project.inputs.dataset.measurements {
            let call =
                |model: &Model| model.classifier.scores(&model.measure(measurement.signal()).marker_values.unwrap());
            assert_eq!(call(model), call(&reopened), "{method:?}");
        }
    }
}

#[test]
fn a_project_reopens_with_all_that_the_page_showed_whether_current_or_earlier() {
    let mut session = example();
    for action in [Action::Evaluate, Action::Compare(vec![MethodChoice::default()]), Action::ClassifyUnlabelled] {
        run(&mut session, action);
    }
    let plots = |session: &Session| {
        Chart::exported(&session.project(), &Print::default())
            .iter()
            .map(|one| crate::plot::svg(&one.figure, &Print::default().view_of(&one.figure), &Print::default()))
            .collect::<Vec<_>>()
    };
    for _ in ["current", "earlier"] {
        let reopened = reopened(&session);
        assert_eq!(saved_view(&reopened), saved_view(&session));
        assert!(plots(&reopened) == plots(&session));
        leave_out_first(&mut session);
    }
    let mut reopened = reopened(&session);
    assert!(view(&reopened)["changed"].is_string());
    run(&mut reopened, Action::Label(Box::default()));
    assert!(view(&reopened)["changed"].is_null());
}

/// Each sample holds a result, a comparison and calls. `shown.json` has the figures that its release showed.
#[test]
fn projects_of_every_version_open_with_their_results() {
    for version in [1, 2, 3] {
        let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("tests/saved/{version}"));
        let expected: Value = serde_json::from_slice(&std::fs::read(folder.join("shown.json")).unwrap()).unwrap();
        let shown = view(&opened(&folder.join("results.peakprint")));
        for (pointer, value) in expected.as_object().unwrap() {
            assert_eq!(shown.pointer(pointer), Some(value), "version {version}: {pointer}");
        }
        assert!(shown["changed"].is_null() && shown["comparison"]["is_earlier"] == false);
        assert!(shown["plates"][0]["is_earlier"] == false && shown["model"]["is_current"] == true);
    }
}

#[test]
fn charts_appear_with_their_data_and_none_is_made_for_an_index_past_the_end() {
    let mut session = example();
    let has = |session: &Session, kind, index| {
        Chart { kind, entry: Some(index), index, options: Default::default() }.figure(&session.project()).is_some()
    };
    assert!(has(&session, ChartKind::Gel, 0) && !has(&session, ChartKind::Marker, 0));
    run(&mut session, Action::Evaluate);
    for kind in [ChartKind::Marker, ChartKind::Spectrum, ChartKind::Stage] {
        assert!(has(&session, kind, 0) && !has(&session, kind, 1000), "{kind:?}");
    }
}

#[test]
fn changing_a_stage_reruns_only_what_follows_it() {
    let titles = Arc::new(Mutex::new(Vec::<String>::new()));
    let heard = titles.clone();
    let mut session =
        example_on(Pool { progress: Box::new(move |title, _, _| heard.lock().unwrap().push(title.into())) });
    change(&mut session, |settings| settings.preparation.preset = Preset::Auto);
    run(&mut session, Action::Prepare);
    titles.lock().unwrap().clear();
    change(&mut session, |settings| settings.preparation.smooth = Some(Technique::Wavelet));
    run(&mut session, Action::Prepare);
    titles.lock().unwrap().dedup();
    assert_eq!(*titles.lock().unwrap(), ["Choosing: smooth", "Choosing: align", "Preparing spectra"]);

    let mut fresh = example();
    fresh.settings = session.settings.clone();
    run(&mut fresh, Action::Prepare);
    assert_eq!(fresh.project().prepared.unwrap().pipeline.steps, session.project().prepared.unwrap().pipeline.steps);
}

#[test]
fn a_new_number_of_markers_is_a_preview_and_an_earlier_result_comes_back_with_its_settings() {
    let mut session = example();
    run(&mut session, Action::Evaluate);
    let first = view(&session);
    change(&mut session, |settings| settings.method_settings.markers = Some(4));
    let shown = view(&session);
    assert!(shown["changed"] == "The settings" && shown["fingerprint"]["is_preview"] == true);
    assert_eq!(shown["fingerprint"]["count"], 4);
    run(&mut session, Action::Evaluate);
    change(&mut session, |settings| settings.method_settings.markers = None);
    let again = view(&session);
    for part in ["evaluation", "changed", "fingerprint", "model", "shown_analysis"] {
        assert_eq!(again[part], first[part], "{part}");
    }
    assert_eq!(again["analyses"].as_array().unwrap().len(), 2);
}

#[test]
fn undo_and_redo_move_between_labels_and_the_result_follows() {
    let mut session = example();
    run(&mut session, Action::Evaluate);
    let before = view(&session);
    leave_out_first(&mut session);
    let after = view(&session);
    assert!(after["changed"].is_string() && after["model"]["is_current"] == false);
    assert_eq!(after["evaluation"], before["evaluation"]);
    run(&mut session, Action::Undo);
    assert_eq!((&view(&session)["study"], &view(&session)["changed"]), (&before["study"], &Value::Null));
    run(&mut session, Action::Redo);
    assert_eq!(view(&session), after);
}

#[test]
fn a_sheet_of_numbers_that_is_dropped_before_the_spectra_becomes_their_sheet() {
    let mut session = Session::new(Pool::quiet());
    let profile: String = (0..400).map(|point| format!("{} {}\n", 2000 + point, 100 + point % 7)).collect();
    for (name, text) in [("clinic.csv", "sample,class,afp,alt,crp\nA1,x,5,51,16\nB2,y,7,40,3\n"), ("A1.txt", &profile)]
    {
        let file = NamedTempFile::new().unwrap();
        std::fs::write(&file, text).unwrap();
        block_on(act(&mut session, Action::Add, vec![Upload { source: name.into(), path: file.path().into() }]))
            .unwrap();
    }
    let measurements = &session.spectra().study.measurements;
    assert_eq!((measurements.len(), measurements[0].labels.class.as_deref()), (1, Some("x")));
}

#[test]
fn own_spectra_replace_an_example_and_its_result() {
    let mut session = example();
    run(&mut session, Action::Evaluate);
    drop_spectrum(&mut session, Action::Add, 0);
    let project = session.project();
    assert!(project.inputs.dataset.measurements.len() == 1 && project.model().is_none());
    run(&mut session, Action::Undo);
    assert!(session.project().model().is_some());
}

#[test]
fn a_new_spectrum_under_an_old_name_adds_a_plate_and_the_same_one_does_not() {
    let mut session = example();
    run(&mut session, Action::Evaluate);
    for (index, plates) in [(0, 1), (0, 1), (2, 2)] {
        drop_spectrum(&mut session, Action::Classify, index);
        assert_eq!(session.spectra().plates.len(), plates);
    }
}

#[test]
fn mementos_bring_results_back_in_a_new_session() {
    let mut session = example();
    let actions = [Action::TestAgainstChance(2), Action::Compare(vec![MethodChoice::default()])];
    let mementos = actions.map(|action| run(&mut session, action).unwrap());
    let mut rebuilt = example();
    for memento in mementos {
        run(&mut rebuilt, Action::Restore(memento));
    }
    assert_eq!(view(&rebuilt), view(&session));
    assert!(view(&rebuilt)["changed"].is_null() && rebuilt.settings.validation.permutations == 0);
}
