//! Sliding minimum and maximum at a cost that does not depend on the window.

use wide::f32x8;

const LANES: usize = 8;

/// The least value within `half` points of each point.
pub fn erode(values: &[f32], half: usize) -> Vec<f32> {
    slide(values, half, f32::INFINITY, |a, b| if b < a { b } else { a }, f32x8::fast_min)
}

/// The greatest value within `half` points of each point.
pub fn dilate(values: &[f32], half: usize) -> Vec<f32> {
    slide(values, half, f32::NEG_INFINITY, |a, b| if b > a { b } else { a }, f32x8::fast_max)
}

/// What is left of a row without all that is narrower than `2 · half + 1` points: its morphological opening.
pub fn background(values: &[f32], half: usize) -> Vec<f32> {
    dilate(&erode(values, half), half)
}

pub fn remove_background(values: &mut [f32], half: usize) {
    let background = background(values, half);
    super::vector::subtract(values, &background);
}

/// Van Herk's algorithm at a stride of eight, over the extremes of eight neighbours, so that every pass is SIMD.
#[inline(always)]
fn slide(
    values: &[f32],
    half: usize,
    neutral: f32,
    pick: impl Fn(f32, f32) -> f32 + Copy,
    both: impl Fn(f32x8, f32x8) -> f32x8,
) -> Vec<f32> {
    let (length, half) = (values.len(), half.min(values.len()));
    let window = 2 * half + 1;
    let taps = (window / LANES).max(1);
    let block = taps * LANES;
    let padded = (length + window).next_multiple_of(block) + LANES;
    let mut near = Vec::with_capacity(padded);
    near.resize(half, neutral);
    near.extend_from_slice(values);
    near.resize(padded, neutral);

    let mut other = vec![neutral; padded];
    let mut span = 1;
    while 2 * span <= window.min(LANES) {
        for ((target, &a), &b) in other.iter_mut().zip(&near).zip(&near[span..]) {
            *target = pick(a, b);
        }
        std::mem::swap(&mut near, &mut other);
        span *= 2;
    }
    let mut result: Vec<f32> = near[..length].iter().zip(&near[window - span..]).map(|(&a, &b)| pick(a, b)).collect();
    if taps == 1 {
        return result;
    }

    let (from_start, to_end) = (&mut other, &mut near);
    for (forward, backward) in from_start.chunks_exact_mut(block).zip(to_end.chunks_exact_mut(block)) {
        let (forward, backward) = (forward.as_chunks_mut::<LANES>().0, backward.as_chunks_mut::<LANES>().0);
        let mut running = f32x8::splat(neutral);
        for (target, &source) in forward.iter_mut().zip(backward.iter()) {
            running = both(running, source.into());
            *target = running.to_array();
        }
        running = f32x8::splat(neutral);
        for target in backward.iter_mut().rev() {
            running = both(running, (*target).into());
            *target = running.to_array();
        }
    }
    for ((target, &a), &b) in result.iter_mut().zip(to_end.iter()).zip(&from_start[block - LANES..]) {
        *target = pick(*target, pick(a, b));
    }
    result
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{noise, seeded};
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(seeded(200))]
        #[test]
        fn agrees_with_scanning_each_window(seed: u64, length in 0usize..300, half in 0usize..70) {
            let values = noise(seed, length);
            let window = |i: usize| values[i.saturating_sub(half)..(i + half + 1).min(length)].iter().copied();
            prop_assert_eq!(erode(&values, half), (0..length).map(|i| window(i).fold(f32::MAX, f32::min)).collect::<Vec<_>>());
            prop_assert_eq!(dilate(&values, half), (0..length).map(|i| window(i).fold(f32::MIN, f32::max)).collect::<Vec<_>>());
        }
    }
}
