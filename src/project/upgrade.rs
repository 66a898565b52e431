//! Rearranges the header of an older project into today's.

use crate::model::document::{Document, take};
use serde_json::{Value, json};

pub fn upgraded(Document { version, content }: Document) -> Value {
    if version == 1 { from_version_1(content) } else { content }
}

/// It held one dataset, to which all results belonged, and the calls on new spectra without those spectra.
/// Its axes and spectra are lists in place of objects, which are read alike.
fn from_version_1(mut old: Value) -> Value {
    let count = old["spectra"].as_array().map_or(0, Vec::len);
    // The default may differ today, and a result must stay current.
    let mut labelling = take(&mut old, "choices");
    if labelling.is_object() && labelling["positive"].is_null() {
        labelling["positive"] = old["result"]["evaluation"]["positive"].clone();
    }
    let dataset = json!({
        "spectra": Vec::from_iter(0..count),
        "sheets": take(&mut old, "sheets"),
        "problems": take(&mut old, "problems"),
        "checksums": take(&mut old, "checksums"),
        "labelling": labelling,
        "planted_markers": take(&mut old, "truth"),
    });
    let recipe = take(&mut old, "recipe");
    let analysis = present(take(&mut old, "result")).map(|mut result| {
        // The recipe that was open may have been replaced since, but the model holds the one that was replayed.
        let replayed = (result["asked"]["prepare"]["preset"] == "recipe").then(|| &result["model"]["recipe"]);
        let inputs =
            json!({ "dataset": 0, "cohort": result["cohort"], "settings": result["asked"], "recipe": replayed });
        let scores = take(&mut result, "contests");
        let evaluation = with_transfers(take(&mut result, "evaluation"));
        json!({ "inputs": inputs, "result": { "scores": scores, "evaluation": evaluation, "model": result["model"] } })
    });
    let comparison = present(take(&mut old, "comparison")).map(|comparison| {
        json!({ "inputs": { "dataset": 0, "settings": comparison["settings"], "recipe": recipe }, "result": comparison })
    });
    let classified = take(&mut old, "classified");
    let has_calls = classified["predictions"].as_array().is_some_and(|calls| !calls.is_empty());
    let plate = has_calls.then(|| {
        let of_result = analysis.as_ref().map(|analysis| &analysis["result"]["model"]);
        let model = of_result.filter(|_| old["model"].is_null()).unwrap_or(&old["model"]);
        let positive = &model["classes"][model["decision"]["positive"].as_u64().unwrap_or(0) as usize];
        json!({ "name": "Saved calls", "is_by_current_model": true, "positive": positive, "classification": classified })
    });
    json!({
        "axes": take(&mut old, "axes"),
        "spectra": take(&mut old, "spectra"),
        "datasets": [dataset],
        "inputs": { "dataset": 0, "settings": old["settings"], "recipe": recipe },
        "analysis": analysis,
        "comparison": comparison,
        "opened_model": old["model"],
        "plates": Vec::from_iter(plate),
    })
}

/// It had one figure across batches, where there is now a list.
fn with_transfers(mut evaluation: Value) -> Value {
    if evaluation["batches"].as_array().is_some_and(|batches| !batches.is_empty()) {
        evaluation["transfers"] = json!([{
            "across": "batches",
            "balanced_accuracy": evaluation["across_batches"],
            "untested_classes": [],
            "batches": evaluation["batches"],
        }]);
    }
    evaluation
}

fn present(value: Value) -> Option<Value> {
    (!value.is_null()).then_some(value)
}
