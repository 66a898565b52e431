//! Convolution with symmetric kernels, directly or by FFT.

use super::vector::load;
use rustfft::algorithm::Radix4;
use rustfft::num_complex::Complex64;
use rustfft::{Fft, FftDirection};
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;
use wide::f32x8;

/// The direct sum costs in proportion to the kernel's radius, and the FFT does not. They meet near this one.
const FFT_FROM_RADIUS: usize = 250;

/// Gσ(0), Gσ(1), … out to five deviations, past which the density is below f32 rounding of a sum.
pub fn gaussian_kernel(sigma: f64) -> Vec<f32> {
    let height = 1.0 / (sigma * std::f64::consts::TAU.sqrt());
    (0..=(5.0 * sigma).ceil() as usize)
        .map(|t| (height * libm::exp(-0.5 * (t as f64 / sigma) * (t as f64 / sigma))) as f32)
        .collect()
}

/// Equation 9 of Conrad et al.: convolution with a Gaussian density, with zeros beyond the ends.
pub fn gaussian(values: &[f32], sigma: f64) -> Vec<f32> {
    symmetric(values, &gaussian_kernel(sigma))
}

/// Gaussian smoothing that does not sag at the ends.
pub fn gaussian_mean(values: &[f32], sigma: f64) -> Vec<f32> {
    let kernel = gaussian_kernel(sigma);
    let mut tails = vec![0.0; kernel.len() + 1];
    for offset in (1..kernel.len()).rev() {
        tails[offset] = tails[offset + 1] + f64::from(kernel[offset]);
    }
    let whole = f64::from(kernel[0]) + 2.0 * tails[1];
    let beyond = |distance: usize| tails.get(distance).copied().unwrap_or(0.0);
    let mut smoothed = symmetric(values, &kernel);
    let reach = kernel.len().min(values.len());
    let inner = reach..(values.len() - reach).max(reach);
    for i in (0..inner.start).chain(inner.end..values.len()) {
        smoothed[i] /= (whole - beyond(i + 1) - beyond(values.len() - i)) as f32;
    }
    super::vector::scale(&mut smoothed[inner], (1.0 / whole) as f32);
    smoothed
}

/// `kernel[t]` weighs the points at distance t. Values beyond the ends are zero.
pub fn symmetric(values: &[f32], kernel: &[f32]) -> Vec<f32> {
    let kernel = &kernel[..kernel.len().min(values.len().max(1))];
    if kernel.len() > FFT_FROM_RADIUS { by_fft(values, kernel) } else { direct(values, kernel) }
}

pub fn direct(values: &[f32], kernel: &[f32]) -> Vec<f32> {
    const BLOCK: usize = 32;
    let radius = kernel.len() - 1;
    let rounded = values.len().next_multiple_of(BLOCK);
    let mut padded = Vec::with_capacity(rounded + 2 * radius);
    padded.resize(radius, 0.0);
    padded.extend_from_slice(values);
    padded.resize(rounded + 2 * radius, 0.0);
    let mut result = Vec::with_capacity(rounded);
    for start in (0..rounded).step_by(BLOCK) {
        let around = &padded[start..start + 2 * radius + BLOCK];
        // Four sums by name, so that they stay in registers without unrolling.
        let centre = |part: usize| load(&around[radius + 8 * part..]) * kernel[0];
        let (mut a, mut b, mut c, mut d) = (centre(0), centre(1), centre(2), centre(3));
        let pairs = around.windows(BLOCK).zip(around.windows(BLOCK).rev());
        for ((left, right), &weight) in pairs.zip(kernel[1..].iter().rev()) {
            let weight = f32x8::splat(weight);
            a += (load(left) + load(right)) * weight;
            b += (load(&left[8..]) + load(&right[8..])) * weight;
            c += (load(&left[16..]) + load(&right[16..])) * weight;
            d += (load(&left[24..]) + load(&right[24..])) * weight;
        }
        result.extend_from_slice(bytemuck::cast_slice(&[a, b, c, d]));
    }
    result.truncate(values.len());
    result
}

pub fn by_fft(values: &[f32], kernel: &[f32]) -> Vec<f32> {
    let size = (values.len() + 2 * kernel.len()).next_power_of_two();
    // The kernel rides in the imaginary part, so that one transform serves both.
    let mut packed = complex(values, size);
    for (offset, &weight) in kernel.iter().enumerate() {
        packed[offset].im = weight.into();
        packed[(size - offset) % size].im = weight.into();
    }
    let result = combine_spectra(packed, |signal, kernel| signal * kernel);
    result[..values.len()].iter().map(|value| value.re as f32).collect()
}

/// Σ a[i + lag] · b[i] for lags from −`reach` to `reach`, after removing both means.
pub fn cross_correlation(a: &[f32], b: &[f32], reach: usize) -> Vec<f64> {
    let size = (a.len().max(b.len()) + reach + 1).next_power_of_two();
    let mean = |values: &[f32]| super::vector::sum(values) / values.len().max(1) as f64;
    let (mean_a, mean_b) = (mean(a), mean(b));
    let mut packed = vec![Complex64::default(); size];
    packed.iter_mut().zip(a).for_each(|(target, &a)| target.re = f64::from(a) - mean_a);
    packed.iter_mut().zip(b).for_each(|(target, &b)| target.im = f64::from(b) - mean_b);
    let result = combine_spectra(packed, |a, b| a * b.conj());
    (0..=2 * reach).map(|lag| result[(size + lag - reach) % size].re).collect()
}

/// Multiplies each frequency, in cycles per point, by `gain`. The ends are mirrored over `margin` points.
pub fn filter_frequencies(values: &[f32], margin: usize, gain: impl Fn(f64) -> f64) -> Vec<f32> {
    let margin = margin.min(values.len());
    let size = (values.len() + 2 * margin).next_power_of_two();
    let mut spectrum = complex(values, size);
    for offset in 0..margin {
        spectrum[size - 1 - offset].re = values[offset].into();
        spectrum[values.len() + offset].re = values[values.len() - 1 - offset].into();
    }
    transform(&mut spectrum, FftDirection::Forward);
    for (bin, value) in spectrum.iter_mut().enumerate() {
        *value *= gain(bin.min(size - bin) as f64 / size as f64) / size as f64;
    }
    transform(&mut spectrum, FftDirection::Inverse);
    spectrum[..values.len()].iter().map(|value| value.re as f32).collect()
}

fn complex(values: &[f32], size: usize) -> Vec<Complex64> {
    let mut result: Vec<_> = values.iter().map(|&value| Complex64::new(value.into(), 0.0)).collect();
    result.resize(size, Complex64::default());
    result
}

/// Transforms the two real signals packed as re and im, combines their spectra, and transforms back.
fn combine_spectra(mut packed: Vec<Complex64>, combine: impl Fn(Complex64, Complex64) -> Complex64) -> Vec<Complex64> {
    let size = packed.len();
    transform(&mut packed, FftDirection::Forward);
    let mut product: Vec<_> = (0..size)
        .map(|bin| {
            let (here, mirrored) = (packed[bin], packed[(size - bin) % size].conj());
            combine((here + mirrored) * 0.5, (here - mirrored) * Complex64::new(0.0, -0.5)) / size as f64
        })
        .collect();
    transform(&mut product, FftDirection::Inverse);
    product
}

/// One fixed algorithm in f64: the planner picks by processor, and would round differently in the page.
fn transform(values: &mut [Complex64], direction: FftDirection) {
    type Plans = BTreeMap<(usize, bool), Rc<Radix4<f64>>>;
    thread_local!(static PLANS: RefCell<Plans> = const { RefCell::new(BTreeMap::new()) });
    let key = (values.len(), direction == FftDirection::Forward);
    let plan = PLANS
        .with_borrow_mut(|plans| plans.entry(key).or_insert_with(|| Rc::new(Radix4::new(key.0, direction))).clone());
    plan.process(values);
}

/// The mean of the `2 · half + 1` points around each point. Near the ends the window stops moving.
pub fn moving_mean(values: &[f32], half: usize) -> Vec<f32> {
    let window = (2 * half + 1).min(values.len());
    let mut running = Vec::with_capacity(values.len() + 1);
    running.push(0.0);
    running.extend(values.iter().scan(0.0, |sum, &value| {
        *sum += f64::from(value);
        Some(*sum)
    }));
    (0..values.len())
        .map(|i| {
            let start = i.saturating_sub(half).min(values.len() - window);
            ((running[start + window] - running[start]) / window as f64) as f32
        })
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_all_close, assert_close, noise, seeded};
    use proptest::prelude::*;

    fn equation_9(values: &[f32], sigma: f64) -> Vec<f32> {
        let density =
            |t: f64| (-t * t / (2.0 * sigma * sigma)).exp() / (2.0 * std::f64::consts::PI * sigma * sigma).sqrt();
        let at = |k: usize| {
            values.iter().enumerate().map(|(l, &x)| f64::from(x) * density(k as f64 - l as f64)).sum::<f64>()
        };
        (0..values.len()).map(|k| at(k) as f32).collect()
    }

    proptest! {
        #![proptest_config(seeded(60))]
        #[test]
        fn both_routes_agree_with_equation_9(seed: u64, length in 1usize..400, sigma in 0.5f64..80.0) {
            let (values, kernel) = (noise(seed, length), gaussian_kernel(sigma));
            let expected = equation_9(&values, sigma);
            assert_all_close(&direct(&values, &kernel), &expected, 1e-5);
            assert_all_close(&by_fft(&values, &kernel), &expected, 1e-5);
            assert_all_close(&gaussian(&values, sigma), &expected, 1e-5);
        }

        #[test]
        fn the_gaussian_mean_keeps_a_constant(length in 1usize..200, sigma in 0.5f64..80.0) {
            assert_all_close(&gaussian_mean(&vec![3.0; length], sigma), &vec![3.0; length], 1e-4);
        }
    }

    #[test]
    fn cross_correlation_agrees_with_its_definition() {
        let centred = |values: &[f32]| {
            let mean = values.iter().map(|&v| f64::from(v)).sum::<f64>() / 50.0;
            values.iter().map(|&v| f64::from(v) - mean).collect::<Vec<_>>()
        };
        let (a, b) = (noise(1, 50), noise(2, 50));
        for (lag, found) in (-7..=7isize).zip(cross_correlation(&a, &b, 7)) {
            let term = |i: usize| Some(centred(&a).get(i.checked_add_signed(lag)?)? * centred(&b)[i]);
            assert_close(found, (0..50).filter_map(term).sum(), 1e-9);
        }
    }
}
