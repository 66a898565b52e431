//! How well a procedure does.

use super::guide;
use crate::analysis::recovery::{METHODS, Recovery};
use crate::analysis::{Comparison, Evaluation};
use crate::method::{Method, Setting};
use crate::plot::figure::{Figure, Ink, Layer, Mark, Scale, number};
use crate::validate::{CurvePoint, metrics::ROC_STEPS};

fn roc_line(ink: usize, name: &str, rates: &[f64]) -> Layer {
    let steps = rates.iter().enumerate().map(|(step, &rate)| (step as f64 / ROC_STEPS as f64, rate));
    Layer::of(Mark::Line, Ink::Series(ink), name, [(0.0, 0.0)].into_iter().chain(steps))
}

fn roc_figure(title: &str, caption: &str, lines: impl Iterator<Item = Layer>) -> Figure {
    let layers = [guide("guessing", (0.0, 0.0), (1.0, 1.0))].into_iter().chain(lines).collect();
    Figure::new(title, caption, Scale::share("1 − specificity")).panel(Scale::share("sensitivity"), 1.0, layers)
}

pub fn roc(evaluation: &Evaluation) -> Figure {
    let classes = evaluation
        .classes
        .iter()
        .enumerate()
        .filter(|class| evaluation.classes.len() > 2 || *class.1 == evaluation.positive);
    let caption = "A class against the rest on held-out subjects, averaged vertically over the repeats. Nearer the top left is better.";
    roc_figure("ROC curve", caption, classes.map(|(class, name)| roc_line(class, name, &evaluation.metrics.roc[class])))
}

pub fn compared_roc(comparison: &Comparison) -> Figure {
    let positive = comparison.classes.iter().position(|class| *class == comparison.positive).unwrap_or(0);
    let lines = comparison
        .methods
        .iter()
        .filter_map(|one| Some(roc_line(one.method as usize, one.method.title(), one.metrics.roc.get(positive)?)));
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

pub fn accuracy(evaluation: &Evaluation) -> Option<Figure> {
    let (curve, last) = (&evaluation.curve, evaluation.curve.last()?);
    match evaluation.settings.options.method {
        Method::Dense => return None,
        Method::CommonPeaks => return Some(errors_by_round(curve)),
        Method::ScaleSpace => return Some(by_parameter(evaluation)),
        _ => {}
    }
    let level = |ink, name: &str, value: f64| Layer { ink, ..guide(name, (0.0, value), (last.markers, value)) };
    let lows = Layer::of(
        Mark::Band,
        Ink::Series(0),
        "",
        curve.iter().map(|point| (point.markers, point.balanced_accuracy.low)),
    );
    let mut layers =
        vec![Layer { upper: curve.iter().map(|point| point.balanced_accuracy.high as f32).collect(), ..lows }];
    let method =
        Some(evaluation.settings.options.method).filter(|&method| method != Method::Auto).unwrap_or(Method::Refined);
    layers.extend(by_markers(0, method.title(), curve));
    layers.extend([
        level(Ink::Series(1), "all peaks", evaluation.yardstick.value),
        level(Ink::Faint, "guessing", 1.0 / evaluation.classes.len() as f64),
    ]);
    let caption = "Shaded by the 95% interval. Quoting the best point of this curve would be optimistic; the headline figure pays for its own choice.";
    Some(Figure::new("Accuracy against number of markers", caption, Scale::free("markers")).panel(
        accuracy_scale(evaluation.classes.len()),
        1.0,
        layers,
    ))
}

fn errors_by_round(curve: &[CurvePoint]) -> Figure {
    let line = |ink, name: &str, rate: fn(&CurvePoint) -> f64| {
        Layer::of(
            Mark::Line,
            ink,
            name,
            curve.iter().map(|point| (point.setting.rounds.unwrap_or(0) as f64, rate(point))),
        )
    };
    let layers = vec![
        line(Ink::Series(1), "false negatives", |point| point.false_negative_rate),
        line(Ink::Series(0), "false positives", |point| point.false_positive_rate),
        line(Ink::Strong, "balanced error", |point| 1.0 - point.balanced_accuracy.value),
    ];
    Figure::new(
        "Errors by round of boosting",
        "On held-out subjects. A higher α trades false negatives for false positives.",
        Scale::free("rounds"),
    )
    .panel(Scale::free("rate"), 1.0, layers)
}

fn by_parameter(evaluation: &Evaluation) -> Figure {
    type Parameter = (&'static str, fn(&Setting) -> Option<f64>);
    let parameters: [Parameter; 4] =
        [("scale σ", |s| s.scale), ("window", |s| s.window), ("energy", |s| s.energy), ("γ", |s| s.gamma)];
    let (mut ticks, mut layers) = (Vec::new(), Vec::new());
    for (ink, (name, value_of)) in parameters.into_iter().enumerate() {
        let (mut values, mut points) = (Vec::new(), Vec::new());
        for value in evaluation.curve.iter().filter_map(|point| value_of(&point.setting)) {
            if !values.contains(&value) {
                let alike = evaluation.curve.iter().filter(|point| value_of(&point.setting) == Some(value));
                points.push((
                    ticks.len() as f64,
                    crate::math::stats::mean(&alike.map(|point| point.balanced_accuracy.value).collect::<Vec<_>>()),
                ));
                ticks.push(number(value, 2));
                values.push(value);
            }
        }
        let line = Layer::of(Mark::Line, Ink::Series(ink), name, points);
        layers.extend([line.again_as(Mark::Dots), line].into_iter().filter(|layer| !layer.y.is_empty()));
    }
    let caption = "Each value's accuracy, averaged over the other parameters. Scale and window are in peak widths, and γ in median distances between subjects.";
    Figure::new("Accuracy by parameter", caption, Scale::named("value", ticks)).panel(
        accuracy_scale(evaluation.classes.len()),
        1.0,
        layers,
    )
}

pub fn compared_accuracy(comparison: &Comparison) -> Option<Figure> {
    let sparse = comparison.methods.iter().filter(|one| one.method.is_sparse());
    let layers: Vec<Layer> =
        sparse.flat_map(|one| by_markers(one.method as usize, one.method.title(), &one.curve)).collect();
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
    let notes = bins.iter().enumerate().map(|(i, bin)| (crate::error::counted(bin.subjects, "subject", "subjects"), i));
    let dots = Layer { name: "held-out subjects".into(), ..line.again_as(Mark::Dots) }.noted(notes);
    let caption = "Of the subjects given a probability of 0.8, about 80% should belong to that class. The classes are weighed equally.";
    Figure::new("Calibration", caption, Scale::share("probability given")).panel(
        Scale::share("share observed"),
        1.0,
        vec![guide("perfect", (0.0, 0.0), (1.0, 1.0)), line, dots],
    )
}

pub fn permutations(evaluation: &Evaluation) -> Option<Figure> {
    const BINS: f64 = 50.0;
    let count = |bin: f64| {
        (bin / BINS, evaluation.permuted.iter().filter(|accuracy| (*accuracy * BINS).round() == bin).count() as f64)
    };
    let stems = Layer::of(
        Mark::Stems,
        Ink::Series(0),
        "shuffled labels",
        (0..=BINS as u32).map(f64::from).map(count).filter(|bin| bin.1 > 0.0),
    );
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
    let lines = |measure: fn(&Recovery) -> f64| {
        let points = |method: Method| {
            rows.iter().filter(move |row| row.method == method).map(move |row| (row.samples as f64, measure(row)))
        };
        METHODS.map(|method| Layer::of(Mark::Line, Ink::Series(method as usize), method.title(), points(method))).into()
    };
    let title = format!("{} with noise {}", format!("{:?}", rows[0].design).to_uppercase(), rows[0].noise);
    let figure = Figure::new(
        &title,
        "Simulated. How well five markers recover the five true peaks among 200. Where Lasso and ℓ1-SVM agree, one line hides the other.",
        Scale::free("samples"),
    )
    .panel(Scale::free("sensitivity"), 1.6, lines(|row| row.sensitivity))
    .panel(Scale::free("specificity"), 1.0, lines(|row| row.specificity))
    .panel(Scale::free("balanced"), 1.0, lines(|row| row.balanced_accuracy));
    Some(figure)
}
