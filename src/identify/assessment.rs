//! A library made of one study, with what `evaluate --method library` says of it.

use super::answer::Matcher;
use super::calibration::Calibration;
use super::changes::{Changed, NotAdded};
use super::library::{Classes, Library};
use super::picking::Window;
use super::sample::Sample;
use super::signature::Reducing;
use crate::classify::Score;
use crate::error::Result;
use crate::grade::ungrouped_replicates;
use crate::inputs::{Asked, Inputs, Settings};
use crate::math::grouping::{map_of, set_of};
use crate::math::stats;
use crate::method::Method;
use crate::pool::Pool;
use crate::validate::{Call, Estimate, HeldOutSubject, Judged, MOST_CLASSES_IN_DETAIL, Metrics};
use crate::warning::{Trust, Warning, WarningCode};
use crate::wording::percent;
use serde::Serialize;
use serde_json::{Map, Value};

/// Programs find these keys in the result of any method. A library works out none of them.
const ABSENT_FIGURES: [&str; 13] = [
    "permuted_within",
    "gist",
    "scope",
    "decided",
    "listed",
    "confirmation",
    "kept_together",
    "predictive_values",
    "yardstick",
    "permutation_p",
    "permutation_statistic",
    "threshold",
    "chosen",
];
const ABSENT_LISTS: [&str; 10] = [
    "permuted",
    "batches",
    "transfers",
    "marker_directions",
    "conditions",
    "methods_used",
    "markers",
    "curve",
    "calibration",
    "preparation",
];

/// All figures are of references that are left out one at a time.
#[derive(Clone, Debug, Serialize)]
pub struct Assessment {
    version: &'static str,
    method: Method,
    pub verdict: String,
    /// Of how the classes were measured, only the batches are checked, so it is never sound.
    pub trust: Trust,
    pub warnings: Vec<Warning>,
    question: Asked,
    subjects: usize,
    spectra: usize,
    classes: Vec<String>,
    class_sizes: Vec<usize>,
    positive: String,
    balanced_accuracy: Option<f64>,
    auc: Option<f64>,
    /// With very many classes, it has only the balanced accuracy.
    pub metrics: Option<Metrics>,
    pub identification: Option<Calibration>,
    /// The balanced accuracy when only references of other batches count.
    pub across_batches: Option<Estimate>,
    pub test: Option<Score>,
    held_out: Vec<HeldOutSubject>,
    pub not_added: Vec<NotAdded>,
    /// The questions that references draw.
    pub notes: Vec<String>,
    settings: Settings,
    #[serde(flatten)]
    absent: Map<String, Value>,
}

/// A reference, as the others call it.
struct HeldOut<'a> {
    sample: &'a Sample,
    truth: usize,
    call: Call,
    /// Whether those of other batches name it. `None` if none of them is of its class.
    is_right_across_batches: Option<bool>,
}

pub async fn assess(pool: &Pool, inputs: &Inputs) -> Result<(Library, Assessment)> {
    let dataset = &inputs.dataset;
    let preparation = &inputs.settings.preparation;
    let window = Window { min_mz: preparation.min_mz, max_mz: preparation.max_mz };
    let empty = Library { reducing: Reducing::ToPeaks(window), ..Library::default() };
    let samples = Sample::for_references(dataset);
    let Changed { library, added, not_added, .. } = empty.with_dataset(pool, dataset, &samples).await?;
    let samples: Vec<&Sample> = added.into_iter().map(|place| &samples[place]).collect();
    let matcher = Matcher::of(&library)?;
    let names = &matcher.classes.names;
    let accuracy = library.calibration.as_ref().and_then(|figures| figures.balanced_accuracy);
    let held_out = if accuracy.is_some() { hold_out(&library, &matcher, &samples) } else { Vec::new() };
    let metrics = accuracy.map(|accuracy| metrics(accuracy, &held_out, &matcher));
    let test = match dataset.for_last_test() {
        Some(kept) => library.classify(pool, &kept).await?.score,
        None => None,
    };
    let across: Vec<(usize, bool)> =
        held_out.iter().filter_map(|one| Some((one.truth, one.is_right_across_batches?))).collect();
    let (truth, are_right): (Vec<usize>, Vec<bool>) = across.into_iter().unzip();
    let across_batches = Estimate::of_balanced_accuracy(&truth, &are_right);

    let doubts = [
        ungrouped_replicates(dataset),
        at_chance(accuracy, names.len()),
        measured_apart(&samples, accuracy, across_batches),
    ];
    let (trusts, warnings): (Vec<Trust>, Vec<Warning>) = doubts.into_iter().flatten().unzip();
    let mut verdict = library.in_words();
    verdict.extend(across_batches.map(|across| {
        format!("Against references of other batches alone, its balanced accuracy is {}.", across.in_words())
    }));
    let Classes { names: classes, of: class_of } = Classes::of(library.references.iter());
    let questions = library
        .references
        .iter()
        .filter_map(|one| Some(format!("#{}, of {}: {}", one.id, one.class, one.query.as_ref()?.text)));
    let no_figures = ABSENT_FIGURES.map(|key| (key.into(), Value::Null));
    let assessment = Assessment {
        version: env!("CARGO_PKG_VERSION"),
        method: Method::LIBRARY,
        verdict: verdict.join(" "),
        trust: trusts.into_iter().fold(Trust::Caution, Trust::min),
        warnings,
        question: Asked::of(dataset),
        subjects: samples.len(),
        spectra: library.references.iter().map(|reference| reference.replicates).sum(),
        class_sizes: stats::counts(&class_of, classes.len()),
        classes,
        positive: library.positive(),
        balanced_accuracy: accuracy.map(|accuracy| accuracy.value),
        auc: metrics.as_ref().and_then(|metrics| metrics.auc).map(|auc| auc.value),
        metrics,
        identification: library.calibration.clone(),
        across_batches,
        test,
        held_out: held_out.iter().map(|one| one.described(names)).collect(),
        not_added,
        notes: questions.collect(),
        settings: inputs.settings.clone(),
        absent: no_figures.into_iter().chain(ABSENT_LISTS.map(|key| (key.into(), Value::Array(Vec::new())))).collect(),
    };
    drop(matcher);
    Ok((library, assessment))
}

fn batch_of(sample: &Sample) -> Option<&String> {
    sample.spectra[0].labels.batch.as_ref()
}

/// `samples` are those of the library's references. With very many classes, their calls would fill the memory.
fn hold_out<'a>(library: &Library, matcher: &Matcher, samples: &[&'a Sample]) -> Vec<HeldOut<'a>> {
    let references = library.references.iter().zip(samples.iter().copied());
    let batches = map_of(references.clone().map(|(reference, sample)| (reference.id, batch_of(sample))));
    let is_in_detail = matcher.classes.names.len() <= MOST_CLASSES_IN_DETAIL;
    let held_out = references.filter(|_| is_in_detail).filter_map(|(reference, sample)| {
        let truth = matcher.known_class(Some(&reference.class))?;
        let scores = matcher.index.scores(&reference.signature);
        let call_among = |counts: &dyn Fn(usize) -> bool| {
            let by_class = matcher.by_class(&scores, counts);
            by_class[truth].map(|_| matcher.call(&by_class))
        };
        let own_batch = batch_of(sample);
        let across = own_batch.and_then(|own| call_among(&|id| batches[&id].is_some_and(|other| other != own)));
        let is_right_across_batches = across.map(|call| call.class == truth);
        Some(HeldOut { sample, truth, call: call_among(&|id| id != reference.id)?, is_right_across_batches })
    });
    held_out.collect()
}

fn metrics(balanced_accuracy: Estimate, held_out: &[HeldOut], matcher: &Matcher) -> Metrics {
    if held_out.is_empty() {
        return Metrics::of_accuracy(balanced_accuracy);
    }
    let judged = held_out.iter().map(|one| Judged { truth: one.truth, call: &one.call }).collect();
    Metrics { balanced_accuracy, ..Metrics::of(&[judged], matcher.classes.names.len(), matcher.decision.positive) }
}

impl HeldOut<'_> {
    fn described(&self, classes: &[String]) -> HeldOutSubject {
        let is_right = self.call.class == self.truth;
        let called = &classes[self.call.class];
        HeldOutSubject {
            subject: self.sample.name.clone(),
            class: classes[self.truth].clone(),
            called: called.clone(),
            probability: self.call.probability(self.call.class),
            share_right: is_right.into(),
            mistaken_for: (!is_right).then(|| called.clone()),
        }
    }
}

fn doubt(leaves: Trust, code: WarningCode, message: String) -> (Trust, Warning) {
    (leaves, Warning { code, message, spectra: Vec::new() })
}

fn at_chance(accuracy: Option<Estimate>, classes: usize) -> Option<(Trust, Warning)> {
    let chance = 1.0 / classes as f64;
    let accuracy = accuracy.filter(|accuracy| accuracy.low <= chance)?;
    let message = format!(
        "The result cannot be told from chance: the balanced accuracy is {}, and guessing gives {}.",
        accuracy.in_words(),
        percent(chance)
    );
    Some(doubt(Trust::Unreliable, WarningCode::NotBetterThanChance, message))
}

fn measured_apart(samples: &[&Sample], within: Option<Estimate>, across: Option<Estimate>) -> Option<(Trust, Warning)> {
    let within = within?;
    let batches = set_of(samples.iter().filter_map(|sample| batch_of(sample))).len();
    let classes_in_batches = set_of(samples.iter().filter_map(|sample| Some((batch_of(sample)?, &sample.class)))).len();
    if batches > 1 && classes_in_batches == batches {
        let message = "Each batch holds one class, so the library may match how they were measured. Add references \
                       that were measured together.";
        return Some(doubt(Trust::Unreliable, WarningCode::Confounded, message.into()));
    }
    let across = across.filter(|across| across.high < within.value)?;
    let message = format!(
        "References match their own batch best: the balanced accuracy falls from {} to {} against the others. Expect \
         the lower figure on a new day.",
        percent(within.value),
        across.in_words()
    );
    Some(doubt(Trust::Caution, WarningCode::DoesNotTransfer, message))
}

impl Assessment {
    /// For a file that must hold no names of samples.
    pub fn without_names(&self) -> Self {
        let mut nameless = self.clone();
        nameless.warnings = self.warnings.iter().map(Warning::without_names).collect();
        nameless.held_out.iter_mut().for_each(|one| one.subject.clear());
        nameless.not_added.iter_mut().for_each(|one| one.sample.clear());
        nameless
    }
}
