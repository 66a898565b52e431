//! The Rust API gives what the command gives.

use crate::support::{Lab, number};
use peakprint::{Dataset, Error, Model, Settings, WarningCode, evaluate};

#[test]
fn an_evaluation_and_its_model_equal_those_of_the_command() {
    let lab = Lab::with_serum("");
    let expected = lab.json("train study --method spa --markers 4 --repeats 2 --seed 7 --out model.json");
    let study = Dataset::read([lab.path("study")]).unwrap();
    assert_eq!((study.spectra(), study.subjects(), study.classes().len(), study.problems().len()), (86, 40, 2, 6));
    let settings = Settings::from_json(r#"{"method": "spa"}"#).unwrap().markers(4).repeats(2).seed(7);
    let evaluation = evaluate(&study, &settings).unwrap();
    assert_eq!(serde_json::from_str::<serde_json::Value>(&evaluation.to_json()).unwrap(), expected);
    evaluation.model().save(lab.path("own.json")).unwrap();
    assert_eq!(lab.read("own.json"), lab.read("model.json"));

    let model = Model::load(lab.path("model.json")).unwrap();
    let calls = model.predict(&study).unwrap();
    assert_eq!((calls.len(), calls[0].subject.as_str()), (46, "p01"));
    let single = lab.json("classify model.json study/unlabelled/new6.txt");
    assert_eq!(calls[45].outcome.clone().unwrap().probability, number(&single["predictions"][0]["probability"]));
}

#[test]
fn errors_and_warnings_can_be_told_apart_by_kind() {
    let lab = Lab::with_serum("--effect 0");
    let study = Dataset::read([lab.path("study")]).unwrap();
    let unlabelled = Dataset::read([lab.path("study/unlabelled")]).unwrap();
    assert!(matches!(Settings::default().method("magic"), Err(Error::Setting(_))));
    assert!(matches!(evaluate(&study, &Settings::default().repeats(0)), Err(Error::Setting(_))));
    assert!(matches!(evaluate(&unlabelled, &Settings::default()), Err(Error::Study(_))));
    let Err(Error::InFile { file, cause }) = Model::load(lab.path("study/samples.csv")) else { panic!() };
    assert!(file.ends_with("samples.csv") && matches!(*cause, Error::SavedFile(_)));
    assert!(Dataset::read([lab.path("nowhere")]).unwrap_err().to_string().contains("nowhere"));
    let evaluation = evaluate(&study, &Settings::default().repeats(1)).unwrap();
    assert_eq!(evaluation.warnings()[0].code, WarningCode::NotBetterThanChance);
}
