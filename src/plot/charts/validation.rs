//! How well a procedure does.

use super::layers::guide;
use crate::analysis::{Comparison, Evaluation};
use crate::experiments::recovery::{self, Recovery};
use crate::math::stats;
use crate::method::{Hyperparameter, common_peaks};
use crate::plot::figure::{Figure, Ink, Layer, Mark, Note, Scale, number};
use crate::style::Looks;
use crate::validate::{CurvePoint, Estimate, Metrics, roc};
use crate::wording::{counted, percent};

fn roc_line(ink: usize, name: &str, rates: &[f64]) -> Layer {
    let steps = rates.iter().enumerate().map(|(step, &rate)| (step as f64 / roc::STEPS as f64, rate));
    Layer::of(Mark::Line, Ink::Series(ink), name, [(0.0, 0.0)].into_iter().chain(steps))
}

fn roc_figure(title: &str, caption: &str, lines: impl Iterator<Item = Layer>) -> Figure {
    let layers = [guide("guessing", (0.0, 0.0), (1.0, 1.0))].into_iter().chain(lines).collect();
    Figure::new(title, caption, Scale::share("1 − specificity")).square().panel(
        Scale::share("sensitivity"),
        1.0,
        layers,
    )
}

/// With more classes than this, only those with the lowest AUC are named and coloured.
const MOST_ROC_CURVES: usize = 6;

/// The band is that of the class with the lowest AUC, since several would hide each other.
pub fn roc(classes: &[String], metrics: &Metrics, positive: &str, looks: &Looks) -> Figure {
    let area_of = |class: usize| if classes.len() == 2 { metrics.auc } else { metrics.by_class.get(class)?.auc };
    let areas =
        (0..classes.len()).map(|class| area_of(class).map_or(stats::mean(&metrics.roc[class]), |auc| auc.value));
    let mut shown = stats::descending(&areas.collect::<Vec<_>>());
    shown.retain(|&class| classes.len() > 2 || classes[class] == positive);
    let unnamed = shown.len().saturating_sub(MOST_ROC_CURVES);
    let lines = shown.iter().enumerate().map(|(rank, &class)| match area_of(class) {
        _ if rank < unnamed => {
            Layer { ink: Ink::Faint, ..roc_line(class, &format!("{unnamed} other classes"), &metrics.roc[class]) }
        }
        Some(Estimate { value, low, high }) => {
            let interval = if shown.len() == 1 { format!(" ({low:.2}–{high:.2})") } else { String::new() };
            roc_line(class, &format!("{}: AUC {value:.2}{interval}", classes[class]), &metrics.roc[class])
        }
        None => roc_line(class, &classes[class], &metrics.roc[class]),
    });
    let band = shown.last().zip(metrics.confusion.as_ref()).map(|(&class, confusion)| {
        let sizes = [confusion.size(class), confusion.size_of_others(class)];
        let (low, high): (Vec<f64>, Vec<f32>) =
            roc::band(&metrics.roc[class], sizes).into_iter().map(|rate| (rate.low, rate.high as f32)).unzip();
        let lows = low.into_iter().enumerate().map(|(step, rate)| (step as f64 / roc::STEPS as f64, rate));
        Layer { upper: high, ..Layer::of(Mark::Band, Ink::Series(class), "", lows) }
    });
    let whose = if shown.len() > 1 { " of the class with the lowest AUC" } else { "" };
    let which = if shown.len() > 1 { "Each class".into() } else { format!("“{positive}”") };
    let caption = format!(
        "{which} against the rest on held-out subjects. The band is the pointwise 95% interval{whose}, from Wilson's \
         intervals of both rates."
    );
    roc_figure("ROC curve", &caption, band.into_iter().chain(lines)).of_classes(classes, looks)
}

/// Among many classes, none is the one to catch.
pub fn precision_recall(evaluation: &Evaluation, looks: &Looks) -> Option<Figure> {
    let curve = evaluation.metrics.precision_recall.as_ref().filter(|_| evaluation.classes.len() <= MOST_ROC_CURVES)?;
    let steps =
        curve.precision.iter().enumerate().map(|(step, &precision)| (step as f64 / roc::STEPS as f64, precision));
    let class = evaluation.classes.iter().position(|class| *class == evaluation.positive)?;
    let layers = vec![
        guide("guessing", (0.0, curve.baseline), (1.0, curve.baseline)),
        Layer::of(Mark::Line, Ink::Series(class), &evaluation.positive, steps),
    ];
    let caption = format!(
        "The share of calls of “{}” that are right, as more of them are caught. The area is {:.2}. It holds where {} of \
         subjects are of this class, as here.",
        evaluation.positive,
        curve.area.value,
        percent(curve.baseline)
    );
    let figure = Figure::new("Precision and recall", &caption, Scale::share("recall (sensitivity)"));
    Some(figure.square().of_classes(&evaluation.classes, looks).panel(Scale::share("precision"), 1.0, layers))
}

pub fn compared_roc(comparison: &Comparison) -> Figure {
    let positive = comparison.classes.iter().position(|class| *class == comparison.positive).unwrap_or(0);
    let lines = comparison
        .methods
        .iter()
        .filter_map(|one| Some(roc_line(one.method.position(), one.method.title(), one.metrics.roc.get(positive)?)));
    roc_figure(
        "ROC curves of the methods",
        &format!("“{}” against the rest, on the same folds.", comparison.positive),
        lines,
    )
}

fn by_markers(ink: usize, name: &str, curve: &[CurvePoint]) -> [Layer; 2] {
    let line = Layer::of(
        Mark::Line,
        Ink::Series(ink),
        name,
        curve.iter().map(|point| (point.markers, point.balanced_accuracy.value)),
    );
    [line.again_as(Mark::Dots), line]
}

fn accuracy_scale(classes: usize) -> Scale {
    Scale::fixed("balanced accuracy", (1.0 / classes as f64 - 0.15).max(0.0), 1.02)
}

/// Against whatever the method tunes.
pub fn accuracy(evaluation: &Evaluation) -> Option<Figure> {
    let method = evaluation.settings.method.curve_method();
    if method.is(&common_peaks::METHOD) {
        Some(errors_by_round(&evaluation.curve))
    } else if method.tuning.counts_markers {
        by_marker_count(evaluation, method.title)
    } else {
        by_parameter(evaluation, method.tuning.hyperparameters)
    }
}

fn by_marker_count(evaluation: &Evaluation, title: &str) -> Option<Figure> {
    let curve = &evaluation.curve;
    let most = curve.last()?.markers;
    let lows = curve.iter().map(|point| (point.markers, point.balanced_accuracy.low));
    let upper = curve.iter().map(|point| point.balanced_accuracy.high as f32).collect();
    let mut layers = vec![Layer { upper, ..Layer::of(Mark::Band, Ink::Series(0), "", lows) }];
    layers.extend(by_markers(0, title, curve));
    let yardstick = evaluation.yardstick?.value;
    layers.push(Layer { ink: Ink::Series(1), ..guide("all peaks", (0.0, yardstick), (most, yardstick)) });
    layers.push(guide("guessing", (0.0, evaluation.chance()), (most, evaluation.chance())));
    let caption = "Shaded by the 95% interval. Quoting the best point of this curve would be optimistic; \
                   the headline figure pays for its own choice.";
    let figure = Figure::new("Accuracy against number of markers", caption, Scale::free("markers"));
    Some(figure.panel(accuracy_scale(evaluation.classes.len()), 1.0, layers))
}

pub fn learning_curve(evaluation: &Evaluation) -> Option<Figure> {
    let (points, size) = evaluation.learning_curve.as_ref().zip(evaluation.sample_size.as_ref())?;
    let [_, .., last] = points[..] else { return None };
    let lows = points.iter().map(|point| (point.subjects as f64, point.balanced_accuracy.low));
    let upper = points.iter().map(|point| point.balanced_accuracy.high as f32).collect();
    let values = points.iter().map(|point| (point.subjects as f64, point.balanced_accuracy.value));
    let line = Layer::of(Mark::Line, Ink::Series(0), "held-out subjects", values);
    let layers = vec![
        Layer { upper, ..Layer::of(Mark::Band, Ink::Series(0), "", lows) },
        line.again_as(Mark::Dots),
        line,
        guide("guessing", (0.0, evaluation.chance()), (last.subjects as f64, evaluation.chance())),
    ];
    let caption =
        format!("The whole procedure on a part of each training set, shaded by the 95% interval. {}", size.summary);
    let figure = Figure::new("Learning curve", &caption, Scale::free("training subjects"));
    Some(figure.panel(accuracy_scale(evaluation.classes.len()), 1.0, layers))
}

fn errors_by_round(curve: &[CurvePoint]) -> Figure {
    let layers = vec![
        by_round(curve, Ink::Series(1), "false negatives", |point| point.false_negative_rate),
        by_round(curve, Ink::Series(0), "false positives", |point| point.false_positive_rate),
        by_round(curve, Ink::Strong, "balanced error", |point| 1.0 - point.balanced_accuracy.value),
    ];
    let caption = "On held-out subjects. A higher α trades false negatives for false positives.";
    Figure::new("Errors by round of boosting", caption, Scale::free("rounds")).panel(Scale::free("rate"), 1.0, layers)
}

fn by_round(curve: &[CurvePoint], ink: Ink, name: &str, rate: fn(&CurvePoint) -> f64) -> Layer {
    let points = curve.iter().map(|point| (common_peaks::rounds_of(&point.hyperparameters) as f64, rate(point)));
    Layer::of(Mark::Line, ink, name, points)
}

/// `None` if the curve runs over none of them.
fn by_parameter(evaluation: &Evaluation, parameters: &[&Hyperparameter]) -> Option<Figure> {
    let mut ticks = Vec::new();
    let mut layers = Vec::new();
    for (series, parameter) in parameters.iter().enumerate() {
        let mut points = Vec::new();
        for (value, accuracy) in evaluation.accuracy_by_value(parameter) {
            points.push((ticks.len() as f64, accuracy));
            ticks.push(number(value, 2));
        }
        let line = Layer::of(Mark::Line, Ink::Series(series), parameter.title, points);
        layers.extend([line.again_as(Mark::Dots), line].into_iter().filter(|layer| !layer.y.is_empty()));
    }
    layers.first()?;
    let caption = "Each value's accuracy, averaged over the other parameters.";
    let figure = Figure::new("Accuracy by parameter", caption, Scale::named("value", ticks));
    Some(figure.panel(accuracy_scale(evaluation.classes.len()), 1.0, layers))
}

pub fn compared_accuracy(comparison: &Comparison) -> Option<Figure> {
    let sparse = comparison.methods.iter().filter(|one| one.method.curve_method().is_sparse);
    let layers: Vec<Layer> =
        sparse.flat_map(|one| by_markers(one.method.position(), one.method.title(), &one.curve)).collect();
    let figure = Figure::new(
        "Accuracy against number of markers, by method",
        "On the same folds. Methods that use all peaks are in the table only.",
        Scale::free("markers"),
    );
    (!layers.is_empty()).then(|| figure.panel(accuracy_scale(comparison.classes.len()), 1.0, layers))
}

pub fn calibration(evaluation: &Evaluation) -> Figure {
    let bins = &evaluation.calibration;
    let line = Layer::of(Mark::Line, Ink::Series(0), "", bins.iter().map(|bin| (bin.predicted, bin.observed)));
    let notes = bins.iter().enumerate().map(|(i, bin)| Note::new(counted(bin.subjects, "subject", "subjects"), i));
    let dots = Layer { name: "held-out subjects".into(), ..line.again_as(Mark::Dots) }.noted(notes);
    let caption = "Of the subjects given a probability of 0.8, about 80% should belong to that class. The classes are weighed equally.";
    Figure::new("Calibration", caption, Scale::share("probability given")).square().panel(
        Scale::share("share observed"),
        1.0,
        vec![guide("perfect", (0.0, 0.0), (1.0, 1.0)), line, dots],
    )
}

pub fn permutations(evaluation: &Evaluation) -> Option<Figure> {
    const BINS: f64 = 50.0;
    let counts = (0..=BINS as u32).map(f64::from).map(|bin| {
        let in_bin = evaluation.permuted.iter().filter(|&accuracy| (accuracy * BINS).round() == bin);
        (bin / BINS, in_bin.count() as f64)
    });
    let stems = Layer::of(Mark::Stems, Ink::Series(0), "shuffled labels", counts.filter(|&(_, count)| count > 0.0));
    let observed = Layer::of(Mark::Rules, Ink::Series(1), "true labels", [(evaluation.permutation_statistic, 0.0)]);
    let caption = format!(
        "One repeat of the whole procedure with the subjects' labels shuffled, {} times: p = {}.",
        evaluation.permuted.len(),
        number(evaluation.permutation_p?, 2)
    );
    Some(Figure::new("Permutation test", &caption, Scale::share("balanced accuracy")).panel(
        Scale::free("shuffles"),
        1.0,
        vec![stems, observed],
    ))
}

/// `index` counts the pairs of design and noise.
pub fn recovery(all: &[Recovery], index: usize) -> Option<Figure> {
    let rows = all.chunk_by(|a, b| (a.design, a.noise) == (b.design, b.noise)).nth(index)?;
    let title = format!("{} with noise {}", format!("{:?}", rows[0].design).to_uppercase(), rows[0].noise);
    let figure = Figure::new(
        &title,
        "Simulated. How well five markers recover the five true peaks among 200. Where Lasso and ℓ1-SVM agree, one line hides the other.",
        Scale::free("samples"),
    )
    .panel(Scale::free("sensitivity"), 1.6, by_samples(rows, |row| row.sensitivity))
    .panel(Scale::free("specificity"), 1.0, by_samples(rows, |row| row.specificity))
    .panel(Scale::free("balanced"), 1.0, by_samples(rows, |row| row.balanced_accuracy));
    Some(figure)
}

fn by_samples(rows: &[Recovery], measure: fn(&Recovery) -> f64) -> Vec<Layer> {
    let lines = recovery::methods().map(|method| {
        let points = rows.iter().filter(|row| row.method == method).map(|row| (row.samples as f64, measure(row)));
        Layer::of(Mark::Line, Ink::Series(method.position()), method.title, points)
    });
    lines.collect()
}
