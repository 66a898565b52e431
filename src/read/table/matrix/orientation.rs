//! Which way round a matrix is. Each way gathers points, and one must lead clearly.

use super::axis::Strength;
use super::view::View;
use crate::math::stats;
use crate::read::table::heading::{Role, describes_samples};
use crate::read::table::number::is_number;
use crate::read::table::reading::Use;
use crate::read::table::series::Series;

const CLEAR_LEAD: i32 = 2;
/// For a heading that names a label or the axis. It outweighs a likely axis, and not a plain one.
const HEADING: i32 = 3;
/// For "sample" in the corner, which tables have either way round.
const CORNER: i32 = 2;
/// For what the values suggest. It takes two such signs to decide.
const SIGN: i32 = 1;
/// So many samples, each with a class of its own, are no samples.
const FEWEST_ABSURD_CLASSES: usize = 8;
/// Features differ in size far more than samples do: by this factor in the spread of their logarithms.
const FEATURES_DIFFER_MORE: f64 = 2.0;
const MOST_TRIED: usize = 60;

/// The better of the two views, or `None` if it is plausible both ways.
pub fn choose<'v, 'a>(upright: &'v View<'a>, turned: &'v View<'a>) -> Option<&'v View<'a>> {
    let corner = upright.table.block.top.cell(0);
    let has_only_label_rows = points_for_labels(turned) == HEADING && points_for_labels(upright) < HEADING;
    let says_sample = describes_samples(corner) && !Role::Class.fits(corner) && !has_only_label_rows;
    let lead = points(upright, turned) + CORNER * i32::from(says_sample) - points(turned, upright);
    (lead.abs() >= CLEAR_LEAD).then_some(if lead > 0 { upright } else { turned })
}

fn points(view: &View, other: &View) -> i32 {
    let axis = view.axis_strength();
    // "m/z" in the corner heads the first column, unless the m/z values plainly run beside it.
    let is_in_corner = view.names_at == Some(if view.is_turned { 0 } else { view.table.block.top.line });
    let is_overruled =
        is_in_corner && (!view.is_turned || (axis == Strength::None && other.axis_strength() == Strength::Plain));
    let is_axis_named = view.is_axis_named && !is_overruled;
    axis as i32
        + HEADING * i32::from(is_axis_named)
        + points_for_labels(view)
        + SIGN * i32::from(do_features_differ(view))
}

fn points_for_labels(view: &View) -> i32 {
    let worded: Vec<usize> = (0..view.names.len()).filter(|&variable| !is_number(&view.names[variable])).collect();
    // A word that stands on many rows, such as "disease", is a class and heads nothing.
    let stands_once =
        |variable: &usize| view.names.iter().filter(|other| **other == view.names[*variable]).count() == 1;
    let is_label = |variable: &usize| {
        let is_chosen = matches!(view.chosen_use(*variable), Some(Use::Class | Use::Subject | Use::Batch));
        is_chosen || [Role::Class, Role::Subject, Role::Batch].iter().any(|role| role.fits(&view.names[*variable]))
    };
    let is_absurd = |variable: usize| {
        let series = view.series(variable);
        let are_all_apart = series.cells.len() >= FEWEST_ABSURD_CLASSES && series.is_nearly_unique();
        (series.has_fractions() && !series.repeats()) || (are_all_apart && Role::Class.fits(&view.names[variable]))
    };
    let labels: Vec<usize> = worded.iter().copied().filter(is_label).take(MOST_TRIED).filter(stands_once).collect();
    if labels.iter().any(|&variable| !is_absurd(variable)) {
        return HEADING;
    }
    let edges = worded.iter().take(MOST_TRIED).chain(worded.last());
    let groupings = edges.filter(|&&variable| view.series(variable).is_grouping()).count();
    // In a table of 0 and 1, every variable looks like a class.
    SIGN * i32::from(groupings > 0 && 2 * groupings < view.names.len().min(MOST_TRIED))
}

fn do_features_differ(view: &View) -> bool {
    let variables: Vec<usize> =
        stats::spread_over(view.names.len(), MOST_TRIED).filter(|&one| view.series(one).is_numeric()).collect();
    let of_sample = |sample: usize| Series::of(variables.iter().map(|&variable| view.samples[sample].cell(variable)));
    let among_samples = spread_of_sizes(stats::spread_over(view.samples.len(), MOST_TRIED).map(of_sample).collect());
    let among_features = spread_of_sizes(variables.iter().map(|&variable| view.series(variable)).collect());
    variables.len().min(view.samples.len()) >= FEWEST_ABSURD_CLASSES
        && among_features > FEATURES_DIFFER_MORE * among_samples
}

/// The median distance of their log means from the middle one.
fn spread_of_sizes(all: Vec<Series>) -> f64 {
    let mean =
        |series: &Series| series.numbers.iter().map(|number| number.abs()).sum::<f64>() / series.numbers.len() as f64;
    let sizes: Vec<f64> = all.iter().map(|series| mean(series).ln()).filter(|size| size.is_finite()).collect();
    let middle = stats::median(sizes.iter().copied());
    stats::median(sizes.iter().map(|size| (size - middle).abs()))
}
