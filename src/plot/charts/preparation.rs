//! What the preparation does.

use super::layers::{Dot, dots, dots_by_group, guide};
use crate::dataset::Dataset;
use crate::inputs::Prepared;
use crate::math::grouping::map_of;
use crate::math::{stats, vector};
use crate::plot::figure::{Figure, Ink, Layer, Mark, Note, Scale};
use crate::prepare::choice::{self, StageScores};
use crate::prepare::{Pipeline, Stage, resample};
use crate::recordings::Measurement;
use crate::spectrum::MzRange;

/// One spectrum on the common axis, and after each stage.
struct Stages {
    rows: Vec<Vec<f32>>,
}

impl Stages {
    fn of(measurement: &Measurement, pipeline: &Pipeline) -> Option<Self> {
        let mut row = resample(&pipeline.columns, measurement.signal()).ok()?;
        let mut rows = vec![row.clone()];
        for step in &pipeline.steps {
            step.apply(&pipeline.columns, &mut row);
            rows.push(row.clone());
        }
        Some(Self { rows })
    }

    fn before(&self, stage: Stage) -> Vec<f32> {
        self.rows[stage as usize].clone()
    }

    fn after(&self, stage: Stage) -> Vec<f32> {
        self.rows[stage as usize + 1].clone()
    }

    fn baseline(&self) -> Vec<f32> {
        let mut removed = self.before(Stage::Baseline);
        vector::subtract(&mut removed, &self.after(Stage::Baseline));
        removed
    }
}

/// A table's columns have no neighbours to join.
fn mark_for(pipeline: &Pipeline) -> Mark {
    if pipeline.columns.grid().is_some() { Mark::Line } else { Mark::Stems }
}

pub fn overview(measurement: &Measurement, pipeline: &Pipeline) -> Option<Figure> {
    let stages = Stages::of(measurement, pipeline)?;
    let signal = measurement.signal();
    let axis = pipeline.columns.drawn_at();
    if signal.peaks().is_some() || pipeline.columns.grid().is_none() && signal.profile().is_none() {
        let (state, caption) = match signal.peaks() {
            Some(_) => ("binned", "The list as it was read, above its peaks in the bins that the study shares."),
            None => ("prepared", "The row of the table as it was read, above the values that are analysed."),
        };
        let as_read = Layer::on(Mark::Stems, Ink::Faint, "as read", signal.drawn_at(), signal.values().to_vec());
        let prepared = Layer::on(Mark::Stems, Ink::Series(0), state, axis, stages.after(Stage::Align));
        let figure = Figure::new(&format!("Peaks as read and as {state}"), caption, Scale::along(&pipeline.columns));
        return Some(figure.panel(Scale::free("as read"), 1.0, vec![as_read]).panel(
            Scale::free("prepared"),
            1.0,
            vec![prepared],
        ));
    }
    let mark = mark_for(pipeline);
    let mut as_read = vec![Layer::on(mark.clone(), Ink::Faint, "raw", signal.drawn_at(), signal.values().to_vec())];
    let mut x = Scale::along(&pipeline.columns);
    if let Some(trace) = signal.profile() {
        let MzRange { low, high } = axis.range();
        as_read.push(Layer::of(Mark::Rules, Ink::Series(2), "range in use", [(low, 0.0), (high, 0.0)]));
        x = Scale::spanning("m/z", &trace.axis);
    }
    let transformed = vec![
        Layer::on(mark.clone(), Ink::Faint, "raw", axis, stages.before(Stage::Baseline)),
        Layer::on(mark.clone(), Ink::Series(1), "baseline", axis, stages.baseline()),
    ];
    let prepared = vec![
        Layer::on(mark.clone(), Ink::Faint, "raw", axis, stages.before(Stage::Smooth)),
        Layer::on(mark.clone(), Ink::Series(0), "smoothed", axis, stages.after(Stage::Align)),
    ];
    let caption = "From the top: the spectrum as it was read; its baseline, after the variance stage; \
                   and the smoothed result that is analysed.";
    let figure = Figure::new("Raw, baseline and smoothed", caption, x)
        .panel(Scale::free("as read"), 1.0, as_read)
        .panel(Scale::free("transformed"), 1.0, transformed)
        .panel(Scale::free("prepared"), 1.3, prepared);
    Some(figure)
}

pub fn stage(measurement: &Measurement, pipeline: &Pipeline, index: usize) -> Option<Figure> {
    let step = pipeline.steps.get(index)?;
    if step.stage == Stage::Align && pipeline.columns.bins().is_some() {
        return None; // Its peaks are in their bins already. The shifts have charts of their own.
    }
    let stages = Stages::of(measurement, pipeline)?;
    let axis = pipeline.columns.drawn_at();
    let mark = mark_for(pipeline);
    let mut before = vec![Layer::on(mark.clone(), Ink::Faint, "before", axis, stages.before(step.stage))];
    let after = vec![Layer::on(mark.clone(), Ink::Series(0), "after", axis, stages.after(step.stage))];
    let title = format!("{}: {}", step.stage.title(), step.technique.title());
    let figure =
        Figure::new(&title, "The chosen spectrum before and after this stage.", Scale::along(&pipeline.columns));
    if matches!(step.stage, Stage::Smooth | Stage::Align) {
        return Some(figure.panel(Scale::free("intensity"), 1.0, [before, after].concat()));
    }
    if step.stage == Stage::Baseline {
        before.push(Layer::on(mark.clone(), Ink::Series(1), "baseline", axis, stages.baseline()));
    }
    Some(figure.panel(Scale::free("before"), 1.0, before).panel(Scale::free("after"), 1.0, after))
}

const CHOSEN: usize = 0;
const REJECTED: usize = 1;
const LOSES_PEAKS: usize = 2;

/// A point's id is its technique's place in the stage's list.
pub fn choice(scores: &StageScores) -> Figure {
    let points = choice::scaled(&scores.candidates).into_iter().map(|candidate| {
        let group = match candidate.technique {
            technique if technique == scores.chosen => CHOSEN,
            _ if candidate.keeps_enough_peaks() => REJECTED,
            _ => LOSES_PEAKS,
        };
        let id = scores.stage.techniques().iter().take_while(|&&other| other != candidate.technique).count();
        let note = Note::new(candidate.technique.title(), id);
        Dot { group, x: candidate.local.clamp(-0.1, 1.1), y: candidate.global.clamp(-0.1, 1.1), note }
    });
    let points: Vec<Dot> = points.collect();
    let mut layers = vec![pareto_front(&points)];
    let groups = dots_by_group(&["chosen", "rejected", "loses too many peaks"], &points);
    layers.extend(groups.into_iter().filter(|layer| !layer.y.is_empty()));
    // Labels that come first get their place first.
    let chosen = points.iter().filter(|dot| dot.group == CHOSEN);
    layers.push(dots(Mark::Labels, Ink::Strong, "", chosen.chain(points.iter().filter(|dot| dot.group != CHOSEN))));
    let caption = "Up is better at telling the classes apart, and right is better at this stage's own job. \
                   The line joins the techniques that none beats in both.";
    let title = format!("Performance curve: {}", scores.stage.title().to_lowercase());
    let figure = Figure::new(&title, caption, Scale::fixed("stage score", -0.2, 1.2));
    figure.panel(Scale::fixed("global score", -0.2, 1.2), 1.0, layers)
}

fn pareto_front(points: &[Dot]) -> Layer {
    let admitted = points.iter().filter(|dot| dot.group != LOSES_PEAKS);
    let unbeaten: Vec<&Dot> =
        admitted.clone().filter(|own| !admitted.clone().any(|other| other.x > own.x && other.y > own.y)).collect();
    let order = stats::ascending(&unbeaten.iter().map(|dot| dot.x).collect::<Vec<_>>());
    Layer::of(Mark::Line, Ink::Faint, "", order.into_iter().map(|index| (unbeaten[index].x, unbeaten[index].y)))
}

pub fn shifts(dataset: &Dataset, prepared: &Prepared) -> Option<Figure> {
    let shifts =
        map_of(prepared.alignments.iter().map(|aligned| (aligned.spectrum.as_str(), aligned.alignment.shift_ppm)));
    let points = dataset.measurements.iter().enumerate().filter_map(|(index, measurement)| {
        let shift = shifts.get(measurement.origin().key().as_str())?;
        let note = Note::new(measurement.name(), index);
        Some(Dot { group: usize::from(shift.is_none()), x: index as f64 + 1.0, y: shift.unwrap_or(0.0), note })
    });
    let mut layers = dots_by_group(&["aligned", "could not be aligned"], &points.collect::<Vec<_>>());
    layers.retain(|layer| !layer.y.is_empty());
    let caption = "How far each spectrum lay above the reference before it was aligned.";
    let figure = Figure::new("Mass shift of each spectrum", caption, Scale::free("spectrum"));
    (!layers.is_empty()).then(|| figure.panel(Scale::free("shift (ppm)"), 1.0, layers))
}

pub fn matches(measurement: &Measurement, prepared: &Prepared) -> Option<Figure> {
    let key = measurement.origin().key();
    let alignment = &prepared.alignments.iter().find(|aligned| aligned.spectrum == key)?.alignment;
    let columns = &prepared.pipeline.columns;
    let MzRange { low, high } = columns.drawn_at().range();
    let caption = match alignment.shift_ppm {
        Some(shift) => format!(
            "The chosen spectrum matched {} peaks of the reference, with a typical shift of {shift:.0} ppm.",
            alignment.matches.len()
        ),
        None => "Too few peaks matched, so the chosen spectrum was left unshifted.".into(),
    };
    let layers = vec![
        guide("", (low, 0.0), (high, 0.0)),
        Layer::of(Mark::Dots, Ink::Series(0), "matched peaks", alignment.matches.iter().copied()),
    ];
    Some(Figure::new("Matched peaks", &caption, Scale::along(columns)).panel(Scale::free("shift (ppm)"), 1.0, layers))
}
