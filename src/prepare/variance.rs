//! Transforms that make the noise depend less on the intensity.

use super::reference::Reference;
use super::technique::Technique;
use crate::math::{convolve, stats, vector};

const KNOTS: usize = 48;

pub fn fit(technique: Technique, sample: &[&[f32]]) -> Reference {
    let columns = || -> Vec<Vec<f64>> {
        let column = |j: usize| sample.iter().map(|row| row[j].into()).collect();
        stats::spread_over(sample[0].len(), 1500).map(column).collect()
    };
    match technique {
        Technique::GeneralisedLog => Reference::Scale(transition(&columns())),
        Technique::Ace => alternate(&columns(), expected_fit),
        Technique::Avas => alternate(&columns(), stabilised),
        _ => Reference::None,
    }
}

/// Roots and the logarithm take negative intensities as zero.
pub fn apply(technique: Technique, reference: &Reference, row: &mut [f32]) {
    let mut map = |transform: &dyn Fn(f32) -> f32| row.iter_mut().for_each(|value| *value = transform(*value));
    match (technique, reference) {
        (_, Reference::Scale(scale)) => map(&|x| libm::asinhf(x / *scale as f32)),
        (_, Reference::Curve(from, to)) => map(&|x| follow(from, to, x.into()) as f32),
        (Technique::CubeRoot, _) => map(&|x| libm::cbrtf(x.max(0.0))),
        (Technique::Log, _) => map(&|x| libm::log1pf(x.max(0.0))),
        (Technique::FourthRoot, _) => (0..2).for_each(|_| vector::square_root(row)),
        _ => vector::square_root(row),
    }
}

/// The intensity that [`apply`] turned into `value`.
pub fn undo(technique: Technique, reference: &Reference, value: f64) -> f64 {
    match (technique, reference) {
        (Technique::None, _) => value,
        (_, Reference::Scale(scale)) => scale * libm::sinh(value),
        (_, Reference::Curve(from, to)) => follow(to, from, value),
        (Technique::Log, _) => libm::expm1(value.max(0.0)),
        _ => value.max(0.0).powi(order_of_root(technique).unwrap_or(1)),
    }
}

/// `None` unless the technique is a root, or does nothing.
pub fn order_of_root(technique: Technique) -> Option<i32> {
    match technique {
        Technique::None => Some(1),
        Technique::SquareRoot => Some(2),
        Technique::CubeRoot => Some(3),
        Technique::FourthRoot => Some(4),
        _ => None,
    }
}

/// Piecewise linear, going on at its last slope above the last knot.
fn follow(from: &[f64], to: &[f64], x: f64) -> f64 {
    let last = from.len() - 1;
    let slope = (to[last] - to[last - 1]) / (from[last] - from[last - 1]).max(1e-30);
    if x > from[last] { to[last] + slope * (x - from[last]) } else { stats::interpolate(from, to, x) }
}

/// The median level and deviation of the positions, in groups of rising level.
fn spread_by_level(columns: &[Vec<f64>]) -> (Vec<f64>, Vec<f64>) {
    let levels: Vec<f64> = columns.iter().map(|column| stats::mean(column)).collect();
    let summarise = |group: &[usize]| {
        let spread = stats::median(group.iter().map(|&j| stats::deviation(&columns[j])));
        (stats::median(group.iter().map(|&j| levels[j])), spread.max(1e-30))
    };
    stats::ascending(&levels).chunks(levels.len().div_ceil(24)).map(summarise).unzip()
}

/// The c of asinh(x / c) for which deviations are most nearly in proportion to √(μ² + c²).
fn transition(columns: &[Vec<f64>]) -> f64 {
    let (levels, spreads) = spread_by_level(columns);
    let top = levels.iter().fold(1e-20, |top: f64, level| top.max(level.abs()));
    let candidates: Vec<f64> = (0..28).map(|step| top * libm::exp2(-0.5 * f64::from(step))).collect();
    let evenness = |&c: &f64| {
        let ratios = levels.iter().zip(&spreads).map(|(&level, spread)| libm::log(spread / libm::hypot(level, c)));
        -stats::deviation(&ratios.collect::<Vec<_>>())
    };
    candidates[stats::argmax(&candidates.iter().map(evenness).collect::<Vec<_>>())]
}

type Update = fn(raw: &[Vec<f64>], transformed: &[Vec<f64>], from: &[f64], to: &[f64]) -> Vec<f64>;

/// ACE and AVAS with intensity as the response and position as the predictor. They differ in the update.
fn alternate(columns: &[Vec<f64>], update: Update) -> Reference {
    let values: Vec<f64> = columns.concat();
    let order = stats::ascending(&values);
    // Knots crowd towards the top, where the peaks are.
    let rank = |knot: usize| (1.0 - (1.0 - knot as f64 / KNOTS as f64).powi(2)) * (order.len() - 1) as f64;
    let mut from: Vec<f64> = (0..=KNOTS).map(|knot| values[order[rank(knot) as usize]]).collect();
    from.dedup();
    if from.len() < 2 {
        return Reference::Curve(vec![0.0, 1.0], vec![0.0, 1.0]);
    }
    let mut to = from.clone();
    for _ in 0..4 {
        let transform = |column: &Vec<f64>| column.iter().map(|&x| stats::interpolate(&from, &to, x)).collect();
        let next = update(columns, &columns.iter().map(transform).collect::<Vec<_>>(), &from, &to);
        let span = next[next.len() - 1] - next[0];
        if span > 0.0 && span.is_finite() {
            to = next.iter().map(|value| (value - next[0]) / span).collect();
        }
    }
    Reference::Curve(from, to)
}

/// ACE (Breiman and Friedman 1985): each intensity becomes the mean fit of the positions where it occurs.
fn expected_fit(raw: &[Vec<f64>], transformed: &[Vec<f64>], from: &[f64], _: &[f64]) -> Vec<f64> {
    let (mut sums, mut weights) = (vec![0.0; from.len()], vec![0.0; from.len()]);
    for (column, fit) in raw.iter().zip(transformed.iter().map(|column| stats::mean(column))) {
        for &x in column {
            let right = from.partition_point(|&knot| knot < x).clamp(1, from.len() - 1);
            let share = (x - from[right - 1]) / (from[right] - from[right - 1]);
            for (knot, weight) in [(right - 1, 1.0 - share), (right, share)] {
                sums[knot] += weight * fit;
                weights[knot] += weight;
            }
        }
    }
    let fits: Vec<f64> = sums.iter().zip(&weights).map(|(sum, weight)| sum / weight).collect();
    // Smoothed, and never flat: a flat stretch would cut the tops off all peaks of that height.
    let rises: Vec<f32> = fits.windows(2).map(|pair| (pair[1] - pair[0]) as f32).collect();
    let (rises, least) =
        (convolve::gaussian_mean(&rises, 3.0), 0.25 * (fits[fits.len() - 1] - fits[0]) / rises.len() as f64);
    let mut curve = vec![0.0];
    for (knot, rise) in rises.into_iter().enumerate() {
        curve.push(curve[knot] + least.max(rise.into()));
    }
    curve
}

/// AVAS (Tibshirani 1988): the integral of one over the deviation at each fitted level.
fn stabilised(_: &[Vec<f64>], transformed: &[Vec<f64>], _: &[f64], to: &[f64]) -> Vec<f64> {
    let (levels, spreads) = spread_by_level(transformed);
    let floor = 0.01 * stats::mean(&spreads);
    let mut integral = vec![0.0];
    for (i, pair) in to.windows(2).enumerate() {
        let spread = stats::interpolate(&levels, &spreads, 0.5 * (pair[0] + pair[1]));
        integral.push(integral[i] + (pair[1] - pair[0]) / spread.max(floor));
    }
    integral
}
