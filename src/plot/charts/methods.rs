//! The plots of the common-peaks and scale-space papers.

use super::layers::{Dot, dots_by_group, guide};
use crate::fingerprint::Fingerprint;
use crate::method::scale_space::MeanAtScale;
use crate::method::{Covariate, MethodSettings, Task, common_peaks, scale_space};
use crate::plot::figure::{Figure, Ink, Layer, Mark, Note, Scale, number};
use crate::spectrum::{MzRange, PeakWidths, Points};

const RANKS_SHOWN: usize = 10;

pub fn average_of_peaks(found: &Fingerprint) -> Option<Figure> {
    let task = found.task();
    let grid = task.features.columns.grid()?;
    let MzRange { low, high } = grid.axis.range();
    let h = found.settings.peak_threshold;
    let threshold = Layer { ink: Ink::Strong, ..guide("threshold h", (low, h), (high, h)) };
    let mut by_class = Vec::new();
    for (class, name) in found.dataset.cohort.class_names.iter().enumerate() {
        let average = common_peaks::average_of_peaks(task, grid, &found.classes.members(class));
        by_class.push(Layer::on(Mark::Line, Ink::Series(class), name, &grid.axis, average));
    }
    by_class.push(threshold.clone());
    let average = common_peaks::average_of_peaks(task, grid, &found.classes.rows());
    let of_all = Layer::on(Mark::Line, Ink::Faint, "all subjects", &grid.axis, average);
    let caption = "About the share of subjects with a peak at each m/z. \
                   The maxima of the upper curve that pass the threshold are the common peaks.";
    let figure = Figure::new("Average of peaks", caption, Scale::along(&task.features.columns));
    Some(figure.panel(Scale::free("all"), 1.0, vec![of_all, threshold]).panel(Scale::free("by class"), 1.5, by_class))
}

pub fn rankings(found: &Fingerprint) -> Option<Figure> {
    // Without neighbours there are no peaks to be present.
    found.prepared.features.columns.grid()?;
    let caption = "The peaks with the highest sum of stump weights, when boosting reads their height (continuous) or \
                   only their presence (discrete).";
    let x = Scale::named("rank", (1..=RANKS_SHOWN).map(|rank| rank.to_string()));
    let mut figure = Figure::new("Marker rankings", caption, x);
    for (series, covariate) in [Covariate::Continuous, Covariate::Discrete].into_iter().enumerate() {
        let stems = ranking(found, covariate, Ink::Series(series));
        figure = figure.panel(Scale::free("score"), 1.0, vec![stems.again_as(Mark::Labels), stems]);
    }
    Some(figure)
}

fn ranking(found: &Fingerprint, covariate: Covariate, ink: Ink) -> Layer {
    let task = Task { settings: &MethodSettings { covariate, ..found.settings.clone() }, ..found.task() };
    let mut ranked = common_peaks::ranking(task, found.hyperparameters);
    ranked.truncate(RANKS_SHOWN);
    let notes = ranked.iter().map(|&(column, _)| Note::plain(task.features.columns.label_at(column)));
    let tips = ranked.iter().enumerate().map(|(rank, &(_, score))| (rank as f64, score));
    Layer::of(Mark::Stems, ink, &crate::wording::spelt(&covariate), tips).noted(notes)
}

pub fn scales(found: &Fingerprint) -> Option<Figure> {
    let task = found.task();
    let columns = &task.features.columns;
    let grid = columns.grid()?;
    let caption = "The mean spectrum, smoothed ever less from the top down, with its maxima. \
                   The maxima at the chosen scale are the features.";
    let mut figure = Figure::new("The mean spectrum across scales", caption, Scale::along(columns));
    for mean in scale_space::mean_at_each_scale(task, &found.hyperparameters) {
        let MeanAtScale { scale: PeakWidths(widths), is_chosen, smoothed, maxima } = mean;
        let maxima = maxima.into_iter().map(|apex| (grid.axis.mz()[apex], smoothed[apex].into()));
        let dots = if is_chosen {
            Layer::of(Mark::Dots, Ink::Series(1), "maxima at the chosen scale", maxima)
        } else {
            Layer::of(Mark::Dots, Ink::Faint, "other maxima", maxima)
        };
        let label = format!("σ {} Da", number(grid.to_da(Points(widths * grid.peak_width)), 2));
        let line = Layer::on(Mark::Line, Ink::Series(0), "smoothed mean", &grid.axis, smoothed);
        figure = figure.panel(Scale::free(&label), 1.0, vec![dots, line]);
    }
    Some(figure)
}

pub fn components(found: &Fingerprint) -> Figure {
    let cohort = &found.dataset.cohort;
    let points = cohort.subjects.iter().enumerate().map(|(place, subject)| {
        let values = found.classifier.read(found.prepared.features.row(place));
        let mut scores = found.classifier.principal_components(&values);
        scores.resize(2, 0.0);
        Dot { group: subject.class, x: scores[0], y: scores[1], note: Note::plain(&subject.name) }
    });
    let layers = dots_by_group(&cohort.class_names, &points.collect::<Vec<_>>());
    let caption = "The subjects as the classifier sees them, in its two leading directions.";
    let figure = Figure::new("The first two components", caption, Scale::free("component 1"));
    figure.panel(Scale::free("component 2"), 1.0, layers)
}

pub fn recurrence(found: &Fingerprint) -> Figure {
    let columns = &found.prepared.features.columns;
    let rates =
        found.markers.iter().map(|marker| (columns.drawn_at().mz()[marker.position], marker.selected.unwrap_or(0.0)));
    let layers = vec![
        Layer::of(Mark::Stems, Ink::Series(0), "in every fold", rates.clone().filter(|&(_, rate)| rate >= 1.0)),
        Layer::of(Mark::Stems, Ink::Series(1), "in some", rates.filter(|&(_, rate)| rate < 1.0)),
    ];
    let caption = "For each peak of the final model, the share of validation folds that also found it.";
    let figure = Figure::new("Peaks that recur over the folds", caption, Scale::along(columns));
    figure.panel(Scale::share("share of folds"), 1.0, layers)
}
