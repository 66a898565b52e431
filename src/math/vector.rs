//! Loops over whole rows. Element-wise ones are written so that the compiler vectorises them.

use wide::{f32x8, f64x4, i16x16, i32x8, u8x16};

/// One over anything smaller may not fit into an f32.
pub const SMALLEST_DIVISOR: f64 = 1e-30;

#[inline(always)]
pub(super) fn load(values: &[f32]) -> f32x8 {
    f32x8::from(<[f32; 8]>::try_from(&values[..8]).expect("eight values"))
}

fn total(lanes: f64x4) -> f64 {
    let [a, b, c, d] = lanes.to_array();
    (a + b) + (c + d)
}

pub fn dot<A: Copy + Into<f64>, B: Copy + Into<f64>>(a: &[A], b: &[B]) -> f64 {
    let length = a.len().min(b.len());
    let ((a, a_rest), (b, b_rest)) = (a[..length].as_chunks::<8>(), b[..length].as_chunks::<8>());
    let (mut low, mut high) = (f64x4::ZERO, f64x4::ZERO);
    for (a, b) in a.iter().zip(b) {
        low += widen(&a[..4]) * widen(&b[..4]);
        high += widen(&a[4..]) * widen(&b[4..]);
    }
    a_rest.iter().zip(b_rest).fold(total(low + high), |sum, (&a, &b)| sum + a.into() * b.into())
}

/// Summed in single precision, for where a rough answer will do.
pub fn dot_single(a: &[f32], b: &[f32]) -> f32 {
    let length = a.len().min(b.len());
    let (a_blocks, a_rest) = a[..length].as_chunks::<16>();
    let (b_blocks, b_rest) = b[..length].as_chunks::<16>();
    let mut low = f32x8::ZERO;
    let mut high = f32x8::ZERO;
    for (a, b) in a_blocks.iter().zip(b_blocks) {
        low += load(a) * load(b);
        high += load(&a[8..]) * load(&b[8..]);
    }
    let in_blocks: f32 = (low + high).to_array().iter().sum();
    a_rest.iter().zip(b_rest).fold(in_blocks, |sum, (a, b)| sum + a * b)
}

/// Exact.
pub fn dot_of_bytes(a: &[u8], b: &[u8]) -> u64 {
    /// Eight sums of 32 bits hold this many products.
    const BLOCK: usize = 1 << 15;
    let mut total = 0;
    for (a, b) in a.chunks(BLOCK).zip(b.chunks(BLOCK)) {
        let (a_lanes, a_rest) = a.as_chunks::<16>();
        let (b_lanes, b_rest) = b.as_chunks::<16>();
        let mut sums = i32x8::ZERO;
        for (&a, &b) in a_lanes.iter().zip(b_lanes) {
            sums += i16x16::from(u8x16::from(a)).dot(u8x16::from(b).into());
        }
        total += sums.to_array().iter().map(|&sum| sum as u64).sum::<u64>();
        total += a_rest.iter().zip(b_rest).map(|(&a, &b)| u64::from(a) * u64::from(b)).sum::<u64>();
    }
    total
}

#[inline(always)]
fn widen<T: Copy + Into<f64>>(four: &[T]) -> f64x4 {
    f64x4::from([four[0].into(), four[1].into(), four[2].into(), four[3].into()])
}

pub fn sum(values: &[f32]) -> f64 {
    let (chunks, rest) = values.as_chunks::<8>();
    let (mut low, mut high) = (f64x4::ZERO, f64x4::ZERO);
    for chunk in chunks {
        low += widen(&chunk[..4]);
        high += widen(&chunk[4..]);
    }
    rest.iter().fold(total(low + high), |sum, &value| sum + f64::from(value))
}

/// The least and the greatest value; (∞, −∞) of none.
pub fn bounds(values: &[f32]) -> (f32, f32) {
    let (chunks, rest) = values.as_chunks::<8>();
    let (mut low, mut high) = (f32x8::splat(f32::INFINITY), f32x8::splat(f32::NEG_INFINITY));
    for &chunk in chunks {
        low = low.fast_min(chunk.into());
        high = high.fast_max(chunk.into());
    }
    let lesser = |a: f32, &b: &f32| if b < a { b } else { a };
    let greater = |a: f32, &b: &f32| if b > a { b } else { a };
    (
        rest.iter().fold(low.to_array().iter().fold(f32::INFINITY, lesser), lesser),
        rest.iter().fold(high.to_array().iter().fold(f32::NEG_INFINITY, greater), greater),
    )
}

pub fn all_finite(values: &[f32]) -> bool {
    sum(values).is_finite()
}

/// target += factor · values
pub fn add_scaled<T: Copy + Into<f64>>(target: &mut [f64], factor: f64, values: &[T]) {
    for (target, &value) in target.iter_mut().zip(values) {
        *target += factor * value.into();
    }
}

/// The same in single precision, which is twice as fast.
pub fn add_scaled_single(target: &mut [f32], factor: f32, values: &[f32]) {
    for (target, value) in target.iter_mut().zip(values) {
        *target += factor * value;
    }
}

/// Of rows, each with its weight. Taking four at a time spares most of the loads and stores of the sum.
pub fn weighted_sum(length: usize, terms: &[(f32, &[f32])]) -> Vec<f32> {
    let mut sums = vec![0.0; length];
    let (fours, rest) = terms.as_chunks::<4>();
    for four in fours {
        let weights = four.map(|(weight, _)| weight);
        let [first, second, third, fourth] = four.map(|(_, row)| row);
        for ((((sum, a), b), c), d) in sums.iter_mut().zip(first).zip(second).zip(third).zip(fourth) {
            *sum = *sum + weights[0] * a + weights[1] * b + weights[2] * c + weights[3] * d;
        }
    }
    for &(weight, row) in rest {
        add_scaled_single(&mut sums, weight, row);
    }
    sums
}

/// Adds `sign` times the values and their squares to running sums.
pub fn add_powers(sums: &mut [f64], squares: &mut [f64], sign: f64, values: &[f32]) {
    for ((sum, square), &value) in sums.iter_mut().zip(squares).zip(values) {
        let signed = sign * f64::from(value);
        *sum += signed;
        *square += signed * f64::from(value);
    }
}

pub fn scale(values: &mut [f32], factor: f32) {
    values.iter_mut().for_each(|value| *value *= factor);
}

/// The inner product of two such rows is their correlation. A constant row becomes zeros.
pub fn centre_to_unit_length(values: &mut [f32]) {
    let mean = (sum(values) / values.len().max(1) as f64) as f32;
    values.iter_mut().for_each(|value| *value -= mean);
    let length = dot(values, values).sqrt();
    scale(values, if length > SMALLEST_DIVISOR { (1.0 / length) as f32 } else { 0.0 });
}

pub fn subtract(values: &mut [f32], other: &[f32]) {
    values.iter_mut().zip(other).for_each(|(value, other)| *value -= other);
}

/// Negative values count as zero.
pub fn square_root(values: &mut [f32]) {
    values.iter_mut().for_each(|value| *value = if *value > 0.0 { *value } else { 0.0 }.sqrt());
}

/// target[i] = the lesser of itself and the mean of left[i] and right[i].
pub fn clip_to_mean(target: &mut [f32], left: &[f32], right: &[f32]) {
    for ((target, left), right) in target.iter_mut().zip(left).zip(right) {
        let mean = 0.5 * (left + right);
        *target = if mean < *target { mean } else { *target };
    }
}

/// Fills `target` with `values` read at `start`, `start + 1`, … plus a fraction that grows by `drift` a point.
pub fn blend_neighbours(target: &mut [f32], values: &[f32], fraction: f32, drift: f32) {
    let count = target.len();
    for (step, ((target, left), right)) in (0i32..).zip(target.iter_mut().zip(&values[..count]).zip(&values[1..=count]))
    {
        *target = left + (fraction + drift * step as f32) * (right - left);
    }
}

pub fn mean_of_rows(columns: usize, rows: impl IntoIterator<Item: AsRef<[f32]>>) -> Vec<f32> {
    let mut sums = vec![0.0; columns];
    let count = rows.into_iter().map(|row| add_scaled(&mut sums, 1.0, row.as_ref())).count().max(1);
    sums.iter().map(|sum| (sum / count as f64) as f32).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_close, noise};

    #[test]
    fn reductions_agree_with_plain_loops_at_every_length() {
        for length in 0..40 {
            let (a, b) = (noise(1, length), noise(2, length));
            assert_close(sum(&a), a.iter().map(|&v| f64::from(v)).sum(), 1e-12);
            assert_close(dot(&a, &b), a.iter().zip(&b).map(|(&a, &b)| f64::from(a) * f64::from(b)).sum(), 1e-12);
            assert_close(dot_single(&a, &b).into(), dot(&a, &b), 1e-5);
            assert_eq!(dot_of_bytes(&vec![255; 2000 * length], &vec![254; 2000 * length]), 129_540_000 * length as u64);
            let naive = a.iter().fold((f32::INFINITY, f32::NEG_INFINITY), |(low, high), &v| (low.min(v), high.max(v)));
            assert_eq!(bounds(&a), naive);
        }
    }
}
