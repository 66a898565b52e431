//! The plots of the common-peaks and scale-space papers.

use super::{dots_by_group, guide};
use crate::analysis::Fingerprint;
use crate::math::{stats, vector};
use crate::method::{Covariate, Learner, common_peaks, scale_space};
use crate::plot::figure::{Figure, Ink, Layer, Mark, Scale};

pub fn average_of_peaks(found: &Fingerprint) -> Figure {
    let (task, axis) = (found.prepared.task(&found.options), &found.prepared.table.grid.axis);
    let line = |ink, name: &str, rows: &[usize]| {
        Layer::on(Mark::Line, ink, name, axis, common_peaks::average_of_peaks(task, rows))
    };
    let of_class = |(class, name): (usize, &String)| {
        line(
            Ink::Series(class),
            name,
            &task.classes.rows().into_iter().filter(|&row| task.classes.of[row] == class).collect::<Vec<_>>(),
        )
    };
    let ((low, high), h) = (axis.range().unwrap_or_default(), found.options.peak_threshold);
    let threshold = Layer { ink: Ink::Strong, ..guide("threshold h", (low, h), (high, h)) };
    let by_class = found.prepared.cohort.classes.iter().enumerate().map(of_class).chain([threshold.clone()]).collect();
    let caption = "About the share of subjects with a peak at each m/z. The maxima of the upper curve that pass the threshold are the common peaks.";
    Figure::new("Average of peaks", caption, Scale::along(axis))
        .panel(Scale::free("all"), 1.0, vec![line(Ink::Faint, "all subjects", &task.classes.rows()), threshold])
        .panel(Scale::free("by class"), 1.5, by_class)
}

pub fn rankings(found: &Fingerprint) -> Figure {
    const SHOWN: usize = 10;
    let (task, rows) = (found.prepared.task(&found.options), found.prepared.classes.rows());
    let caption = "The peaks with the highest sum of stump weights, when boosting reads their height (continuous) or only their presence (discrete).";
    let figure =
        Figure::new("Marker rankings", caption, Scale::named("rank", (1..=SHOWN).map(|rank| rank.to_string())));
    let kinds = [(Covariate::Continuous, "continuous"), (Covariate::Discrete, "discrete")];
    kinds.into_iter().enumerate().fold(figure, |figure, (ink, (covariate, name))| {
        let classifier = common_peaks::CommonPeaks::new(task, &rows, covariate).fit(&rows, &[found.setting]).remove(0);
        let weights: Vec<Vec<f64>> = task.classes.machines().filter_map(|class| classifier.weights(class)).collect();
        let scores: Vec<f64> =
            (0..classifier.markers.len()).map(|j| weights.iter().map(|weights| weights[j].abs()).sum()).collect();
        let top: Vec<usize> = stats::descending(&scores).into_iter().take(SHOWN).collect();
        let notes = top.iter().map(|&j| (task.table.grid.axis.label_at(classifier.markers[j].position), j));
        let stems = Layer::of(
            Mark::Stems,
            Ink::Series(ink),
            name,
            top.iter().enumerate().map(|(rank, &j)| (rank as f64, scores[j])),
        )
        .noted(notes);
        figure.panel(Scale::free("score"), 1.0, vec![stems.again_as(Mark::Labels), stems])
    })
}

pub fn scales(found: &Fingerprint) -> Figure {
    let (task, grid) = (found.prepared.task(&found.options), &found.prepared.table.grid);
    let mean = vector::mean_of_rows(grid.axis.len(), task.table.x.rows());
    let caption = "The mean spectrum, smoothed ever less from the top down, with its maxima. The maxima at the chosen scale are the features.";
    scale_space::SCALES.into_iter().fold(
        Figure::new("The mean spectrum across scales", caption, Scale::along(&grid.axis)),
        |figure, scale| {
            let (smoothed, maxima) = scale_space::at_scale(task, &task.classes.rows(), &mean, Some(scale));
            let (ink, name) = if Some(scale) == found.setting.scale {
                (Ink::Series(1), "maxima at the chosen scale")
            } else {
                (Ink::Faint, "other maxima")
            };
            let dots = Layer::of(
                Mark::Dots,
                ink,
                name,
                maxima.into_iter().map(|apex| (grid.axis.mz()[apex], smoothed[apex].into())),
            );
            let label = format!("σ {} Da", crate::plot::number(scale * grid.peak_width * grid.axis.middle_step(), 2));
            figure.panel(
                Scale::free(&label),
                1.0,
                vec![dots, Layer::on(Mark::Line, Ink::Series(0), "smoothed mean", &grid.axis, smoothed)],
            )
        },
    )
}

pub fn components(found: &Fingerprint) -> Figure {
    let point = |(i, subject): (usize, &crate::study::Subject)| {
        let scores = scale_space::components(&found.classifier, found.prepared.table.x.row(i));
        (subject.class, [0, 1].map(|k| scores.get(k).copied().unwrap_or(0.0)).into(), (subject.name.clone(), i))
    };
    let points: Vec<_> = found.prepared.cohort.subjects.iter().enumerate().map(point).collect();
    Figure::new(
        "The first two components",
        "The subjects as the classifier sees them, in its two leading directions.",
        Scale::free("component 1"),
    )
    .panel(Scale::free("component 2"), 1.0, dots_by_group(&found.prepared.cohort.classes, &points))
}

pub fn recurrence(found: &Fingerprint) -> Figure {
    let axis = &found.prepared.table.grid.axis;
    let stems = |ink, name: &str, is_always: bool| {
        let rates = found.markers.iter().map(|marker| (axis.mz()[marker.position], marker.selected.unwrap_or(0.0)));
        Layer::of(Mark::Stems, ink, name, rates.filter(|rate| (rate.1 >= 1.0) == is_always))
    };
    Figure::new(
        "Peaks that recur over the folds",
        "For each peak of the final model, the share of validation folds that also found it.",
        Scale::along(axis),
    )
    .panel(
        Scale::share("share of folds"),
        1.0,
        vec![stems(Ink::Series(0), "in every fold", true), stems(Ink::Series(1), "in some", false)],
    )
}
