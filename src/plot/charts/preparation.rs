//! What the preparation does.

use super::{dots_by_group, guide};
use crate::analysis::Prepared;
use crate::math::vector;
use crate::plot::figure::{Figure, Ink, Layer, Mark, Scale};
use crate::prepare::Stage;
use crate::prepare::auto::{Contest, PEAKS_TO_KEEP, scaled_scores};
use crate::study::{Entry, Study};

/// The spectrum on the common axis, and after each stage.
fn through_stages(entry: &Entry, prepared: &Prepared) -> Option<Vec<Vec<f32>>> {
    let recipe = &prepared.recipe;
    let mut rows = vec![recipe.grid.resample(&entry.trace).ok()?];
    for step in &recipe.steps {
        let mut row = rows.last()?.clone();
        step.apply(&recipe.grid, &mut row);
        rows.push(row);
    }
    Some(rows)
}

fn removed(before: &[f32], after: &[f32]) -> Vec<f32> {
    let mut difference = before.to_vec();
    vector::subtract(&mut difference, after);
    difference
}

pub fn overview(entry: &Entry, prepared: &Prepared) -> Option<Figure> {
    let (rows, axis) = (through_stages(entry, prepared)?, &prepared.recipe.grid.axis);
    let line = |ink, name, row: &[f32]| Layer::on(Mark::Line, ink, name, axis, row.to_vec());
    let (low, high) = axis.range()?;
    let mut raw = vec![Layer::on(Mark::Line, Ink::Faint, "raw", &entry.trace.axis, entry.trace.values.to_vec())];
    if !axis.is_table() {
        raw.push(Layer::of(Mark::Rules, Ink::Series(2), "range in use", [(low, 0.0), (high, 0.0)]));
    }
    let caption = "From the top: the spectrum as it was read; its baseline, after the variance stage; and the smoothed result that is analysed.";
    let figure = Figure::new("Raw, baseline and smoothed", caption, Scale::along(&entry.trace.axis))
        .panel(Scale::free("as read"), 1.0, raw)
        .panel(
            Scale::free("transformed"),
            1.0,
            vec![line(Ink::Faint, "raw", &rows[1]), line(Ink::Series(1), "baseline", &removed(&rows[1], &rows[2]))],
        )
        .panel(
            Scale::free("prepared"),
            1.3,
            vec![line(Ink::Faint, "raw", &rows[3]), line(Ink::Series(0), "smoothed", &rows[5])],
        );
    Some(figure)
}

pub fn stage(entry: &Entry, prepared: &Prepared, index: usize) -> Option<Figure> {
    let (step, rows, axis) =
        (prepared.recipe.steps.get(index)?, through_stages(entry, prepared)?, &prepared.recipe.grid.axis);
    let before = Layer::on(Mark::Line, Ink::Faint, "before", axis, rows[index].clone());
    let after = Layer::on(Mark::Line, Ink::Series(0), "after", axis, rows[index + 1].clone());
    let (title, y) = (format!("{}: {}", step.stage.title(), step.technique.title()), Scale::free);
    let figure = Figure::new(&title, "The chosen spectrum before and after this stage.", Scale::along(axis));
    Some(match step.stage {
        Stage::Smooth | Stage::Align => figure.panel(y("intensity"), 1.0, vec![before, after]),
        Stage::Baseline => {
            let baseline = Layer::on(Mark::Line, Ink::Series(1), "baseline", axis, removed(&before.y, &after.y));
            figure.panel(y("before"), 1.0, vec![before, baseline]).panel(y("after"), 1.0, vec![after])
        }
        _ => figure.panel(y("before"), 1.0, vec![before]).panel(y("after"), 1.0, vec![after]),
    })
}

/// A point's id is its technique's place in the stage's list.
pub fn choice(contest: &Contest) -> Figure {
    let groups = ["chosen", "rejected", "loses too many peaks"].map(String::from);
    let point = |(candidate, (global, local)): (&crate::prepare::auto::Candidate, (f64, f64))| {
        let group = if candidate.technique == contest.chosen {
            0
        } else {
            1 + usize::from(candidate.peaks_kept < PEAKS_TO_KEEP)
        };
        let id = contest.stage.techniques().iter().take_while(|&&technique| technique != candidate.technique).count();
        (group, (local.clamp(-0.1, 1.1), global.clamp(-0.1, 1.1)), (candidate.technique.title().to_string(), id))
    };
    let points: Vec<_> = contest.candidates.iter().zip(scaled_scores(&contest.candidates)).map(point).collect();
    let admitted: Vec<(f64, f64)> = points.iter().filter(|point| point.0 < 2).map(|point| point.1).collect();
    let unbeaten: Vec<_> =
        admitted.iter().filter(|own| !admitted.iter().any(|other| other.0 > own.0 && other.1 > own.1)).collect();
    let front = crate::math::stats::ascending(&unbeaten.iter().map(|point| point.0).collect::<Vec<_>>())
        .into_iter()
        .map(|i| *unbeaten[i]);
    let mut layers = vec![Layer::of(Mark::Line, Ink::Faint, "", front)];
    layers.extend(dots_by_group(&groups, &points).into_iter().filter(|layer| !layer.y.is_empty()));
    let chosen_first = || points.iter().filter(|point| point.0 == 0).chain(points.iter().filter(|point| point.0 > 0));
    layers.push(
        Layer::of(Mark::Labels, Ink::Strong, "", chosen_first().map(|point| point.1))
            .noted(chosen_first().map(|point| point.2.clone())),
    );
    let caption = "Up is better at telling the classes apart, and right is better at this stage's own job. The line joins the techniques that none beats in both.";
    Figure::new(
        &format!("Performance curve: {}", contest.stage.title().to_lowercase()),
        caption,
        Scale::fixed("stage score", -0.2, 1.2),
    )
    .panel(Scale::fixed("global score", -0.2, 1.2), 1.0, layers)
}

pub fn shifts(study: &Study, prepared: &Prepared) -> Option<Figure> {
    let point = |(entry, alignment): &(usize, crate::prepare::Alignment)| {
        let note = (study.entries[*entry].origin.name.clone(), *entry);
        (usize::from(alignment.shift_ppm.is_none()), (*entry as f64 + 1.0, alignment.shift_ppm.unwrap_or(0.0)), note)
    };
    let mut layers = dots_by_group(
        &["aligned", "could not be aligned"].map(String::from),
        &prepared.alignments.iter().map(point).collect::<Vec<_>>(),
    );
    layers.retain(|layer| !layer.y.is_empty());
    let figure = Figure::new(
        "Mass shift of each spectrum",
        "How far each spectrum lay above the reference before it was aligned.",
        Scale::free("spectrum"),
    );
    (!layers.is_empty()).then(|| figure.panel(Scale::free("shift (ppm)"), 1.0, layers))
}

pub fn matches(prepared: &Prepared, entry: usize) -> Option<Figure> {
    let (alignment, axis) = (&prepared.alignments.iter().find(|found| found.0 == entry)?.1, &prepared.recipe.grid.axis);
    let (low, high) = axis.range()?;
    let dots = Layer::of(Mark::Dots, Ink::Series(0), "matched peaks", alignment.matches.iter().copied());
    let caption = alignment.shift_ppm.map_or(
        "Too few peaks matched, so the chosen spectrum was left unshifted.".into(),
        |shift| {
            format!(
                "The chosen spectrum matched {} peaks of the reference, with a typical shift of {shift:.0} ppm.",
                alignment.matches.len()
            )
        },
    );
    Some(Figure::new("Matched peaks", &caption, Scale::along(axis)).panel(
        Scale::free("shift (ppm)"),
        1.0,
        vec![guide("", (low, 0.0), (high, 0.0)), dots],
    ))
}
