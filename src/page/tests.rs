use super::{Action, View, act};
use crate::analysis::{Session, Settings};
use crate::method::Method;
use crate::model::Model;
use crate::plot::{Chart, ChartKind};
use crate::pool::{Pool, Upload, block_on};
use crate::prepare::{Preset, Technique};
use crate::simulate::{Design, Simulation};
use std::sync::{Arc, Mutex};

/// With the titles of the work that it does.
fn example() -> (Session, Arc<Mutex<Vec<String>>>) {
    let titles = Arc::new(Mutex::new(Vec::new()));
    let heard = titles.clone();
    let mut session =
        Session::new(Pool { progress: Box::new(move |title, _, _| heard.lock().unwrap().push(title.into())) });
    session.simulate(&Simulation { points: 2000, ..Simulation::new(Design::SerumClasses, 30, 1) }).unwrap();
    session.settings.protocol.repeats = 1;
    (session, titles)
}

fn run(session: &mut Session, action: Action) {
    block_on(act(session, action, Vec::new())).unwrap();
}

fn change(session: &mut Session, change: impl FnOnce(&mut Settings)) {
    let mut settings = session.settings.clone();
    change(&mut settings);
    run(session, Action::Settings(settings.into()));
}

fn view(session: &Session) -> serde_json::Value {
    serde_json::to_value(View::of(session)).unwrap()
}

#[test]
fn each_methods_model_gives_the_same_scores_after_saving() {
    let (mut session, _) = example();
    for method in Method::EACH {
        change(&mut session, |settings| settings.options.method = method);
        run(&mut session, Action::Evaluate);
        let model = session.model.clone().unwrap();
        let reopened = Model::open(&model.save().unwrap()).unwrap();
        for entry in &session.study.entries {
            let call = |model: &Model| {
                model.measure(&entry.trace).map(|features| model.decision.call(&model.classifier.scores(&features)))
            };
            assert_eq!(call(&model), call(&reopened), "{method:?}");
        }
    }
}

#[test]
fn a_project_reopens_with_all_that_the_page_showed() {
    let (mut session, _) = example();
    [Action::Evaluate, Action::Compare(vec![Method::Spa]), Action::ClassifyUnlabelled]
        .into_iter()
        .for_each(|action| run(&mut session, action));
    let mut file = tempfile::NamedTempFile::new().unwrap();
    session.save_project(&mut file).unwrap();
    let mut reopened = Session::new(Pool { progress: Box::new(|_, _, _| {}) });
    block_on(act(&mut reopened, Action::Add, vec![Upload { source: "saved".into(), path: file.path().into() }]))
        .unwrap();
    assert_eq!(view(&reopened), view(&session));
    let plots = |session: &Session| {
        Chart::all(session).iter().map(|chart| crate::plot::svg(&chart.1, None)).collect::<Vec<_>>()
    };
    assert!(plots(&reopened) == plots(&session));
}

#[test]
fn charts_appear_with_their_data_and_none_is_made_for_an_index_past_the_end() {
    let (mut session, _) = example();
    let has = |session: &Session, kind, index| Chart { kind, entry: Some(index), index }.figure(session).is_some();
    assert!(has(&session, ChartKind::Gel, 0) && !has(&session, ChartKind::Marker, 0));
    run(&mut session, Action::Evaluate);
    for kind in [ChartKind::Marker, ChartKind::Spectrum, ChartKind::Stage] {
        assert!(has(&session, kind, 0) && !has(&session, kind, 1000), "{kind:?}");
    }
}

#[test]
fn changing_a_stage_reruns_only_what_follows_it() {
    let (mut session, titles) = example();
    change(&mut session, |settings| settings.prepare.preset = Preset::Auto);
    run(&mut session, Action::Prepare);
    titles.lock().unwrap().clear();
    change(&mut session, |settings| settings.prepare.smooth = Some(Technique::Wavelet));
    run(&mut session, Action::Prepare);
    titles.lock().unwrap().dedup();
    assert_eq!(*titles.lock().unwrap(), ["Choosing: smooth", "Choosing: align", "Preparing spectra"]);

    let (mut fresh, _) = example();
    fresh.settings = session.settings.clone();
    run(&mut fresh, Action::Prepare);
    assert_eq!(fresh.prepared.unwrap().recipe.steps, session.prepared.unwrap().recipe.steps);
}

#[test]
fn a_new_number_of_markers_is_a_draft_and_new_labels_drop_the_result() {
    let (mut session, _) = example();
    run(&mut session, Action::Evaluate);
    change(&mut session, |settings| settings.options.markers = Some(4));
    let shown = view(&session);
    assert!(
        shown["is_stale"] == true && shown["fingerprint"]["is_draft"] == true && shown["fingerprint"]["count"] == 4
    );
    let choices = crate::study::Choices { left_out_classes: vec!["control".into()], ..Default::default() };
    run(&mut session, Action::Choose(choices.into()));
    assert!(view(&session)["evaluation"].is_null());
}

#[test]
fn a_model_is_marked_once_the_labels_change_and_own_spectra_replace_an_example() {
    let (mut session, _) = example();
    run(&mut session, Action::Evaluate);
    assert_eq!(view(&session)["model"]["is_of_result"], true);
    let choices = crate::study::Choices { left_out_classes: vec!["control".into()], ..Default::default() };
    run(&mut session, Action::Choose(choices.into()));
    assert_eq!(view(&session)["model"]["is_of_result"], false);

    let (_file, own) = as_file(&session.study.entries[0].trace);
    block_on(act(&mut session, Action::Add, vec![own])).unwrap();
    assert!(session.study.entries.len() == 1 && session.truth.is_none() && session.model.is_none());
}

#[test]
fn a_new_spectrum_under_an_old_name_adds_a_prediction() {
    let (mut session, _) = example();
    run(&mut session, Action::Evaluate);
    for (entry, rows) in [(0, 1), (0, 1), (2, 2)] {
        let (_file, upload) = as_file(&session.study.entries[entry].trace);
        block_on(act(&mut session, Action::Classify, vec![upload])).unwrap();
        assert_eq!(session.classified.predictions.len(), rows);
    }
}

fn as_file(trace: &crate::spectrum::Trace) -> (tempfile::NamedTempFile, Upload) {
    let file = tempfile::NamedTempFile::new().unwrap();
    let rows = trace.axis.mz().iter().zip(trace.values.iter()).map(|(mz, value)| format!("{mz} {value}\n"));
    std::fs::write(&file, rows.collect::<String>()).unwrap();
    let path = file.path().into();
    (file, Upload { source: "A1.txt".into(), path })
}
