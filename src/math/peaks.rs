//! Finding peaks in a row.

use super::{extremes, stats};

/// Points above `floor` that are the greatest within `half` points. A plateau counts once, and the ends never.
pub fn maxima(values: &[f32], half: usize, floor: f32) -> Vec<usize> {
    let highest = extremes::dilate(values, half.max(1));
    let mut found: Vec<usize> = Vec::new();
    for (block, (values_here, highest)) in values.chunks(16).zip(highest.chunks(16)).enumerate() {
        // Most blocks hold no maximum, and this test of a whole block is SIMD.
        if !values_here.iter().zip(highest).fold(false, |any, (&value, &top)| any | ((value == top) & (value > floor)))
        {
            continue;
        }
        for (i, (&value, &top)) in (16 * block..).zip(values_here.iter().zip(highest)) {
            let inside = i > 0 && i + 1 < values.len();
            if value == top
                && value > floor
                && inside
                && values[i - 1] < value
                && found.last().is_none_or(|last| i - last > half)
            {
                found.push(i);
            }
        }
    }
    found
}

/// How far a maximum rises above the higher of the lowest points within `reach` on each side.
pub fn prominence(values: &[f32], apex: usize, reach: usize) -> f32 {
    let lowest = |part: &[f32]| super::vector::bounds(part).0;
    let left = lowest(&values[apex.saturating_sub(reach)..=apex]);
    values[apex] - left.max(lowest(&values[apex..(apex + reach + 1).min(values.len())]))
}

/// Up to `count` of the most prominent maxima that rise `least` above their surroundings, in order of position.
pub fn strongest(values: &[f32], half: usize, count: usize, least: f32) -> Vec<usize> {
    let apexes = maxima(values, half, f32::NEG_INFINITY);
    let rises: Vec<f64> = apexes.iter().map(|&apex| prominence(values, apex, 3 * half).into()).collect();
    let cut = if rises.len() > count {
        stats::quantile(rises.iter().copied(), 1.0 - count as f64 / rises.len() as f64)
    } else {
        0.0
    };
    apexes.iter().zip(&rises).filter(|&(_, &rise)| rise >= cut && rise > least.into()).map(|(&apex, _)| apex).collect()
}

/// The fractional positions on both sides of `apex` where the row first falls below `level`.
pub fn crossings(values: &[f32], apex: usize, level: f32) -> Option<(f64, f64)> {
    let left = values[..apex].iter().rposition(|&value| value < level)?;
    let right = apex + values[apex..].iter().position(|&value| value < level).filter(|&steps| steps > 0)?;
    let part = |outer: usize, inner: usize| f64::from((level - values[outer]) / (values[inner] - values[outer]));
    Some((left as f64 + part(left, left + 1), right as f64 - part(right, right - 1)))
}

/// A peak's position to a fraction of a point: midway between its flanks, at 70% of its rise.
pub fn centre(values: &[f32], apex: usize, reach: usize) -> f64 {
    let level = values[apex] - 0.3 * prominence(values, apex, reach);
    crossings(values, apex, level).map_or(apex as f64, |(left, right)| 0.5 * (left + right))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_close, bumps};

    #[test]
    fn a_plateau_is_one_peak_and_a_flat_row_has_none() {
        assert_eq!(maxima(&[0.0, 1.0, 1.0, 1.0, 0.0, 0.5, 0.0, 2.0], 1, 0.0), [1, 5]);
        assert!(maxima(&[2.0; 9], 2, 0.0).is_empty());
    }

    #[test]
    fn centres_fall_between_points() {
        let row = bumps(200, &[(50.3, 1.0), (120.75, 4.0)], 4.0);
        assert_eq!(strongest(&row, 5, 1, 0.0), [121]);
        assert_close(centre(&row, 50, 15), 50.3, 0.02);
        assert_close(centre(&row, 121, 15), 120.75, 0.02);
    }
}
