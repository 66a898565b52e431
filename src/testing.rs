//! Helpers for the unit tests.

use crate::math::random::Random;
use proptest::test_runner::{Config, RngSeed};

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

pub fn noise(seed: u64, length: usize) -> Vec<f32> {
    let mut random = Random::new(seed, "test", 0);
    (0..length).map(|_| random.normal() as f32).collect()
}

/// Gaussian peaks, each given as centre and height.
pub fn bumps(length: usize, peaks: &[(f64, f64)], sigma: f64) -> Vec<f32> {
    let at = |x: f64| {
        peaks.iter().map(|(centre, height)| height * (-0.5 * ((x - centre) / sigma).powi(2)).exp()).sum::<f64>()
    };
    (0..length).map(|i| at(i as f64) as f32).collect()
}

#[track_caller]
pub fn assert_close(found: f64, expected: f64, tolerance: f64) {
    assert!((found - expected).abs() <= tolerance, "found {found}, expected {expected} ± {tolerance}");
}

#[track_caller]
pub fn assert_all_close<T: Copy + Into<f64>>(found: &[T], expected: &[T], tolerance: f64) {
    assert_eq!(found.len(), expected.len());
    for (i, (&found, &expected)) in found.iter().zip(expected).enumerate() {
        let (found, expected) = (found.into(), expected.into());
        assert!((found - expected).abs() <= tolerance, "at {i}: found {found}, expected {expected} ± {tolerance}");
    }
}

/// A value from the answers that `tests/reference` computed with other software.
pub fn reference<T: serde::de::DeserializeOwned>(file: &str, pointer: &str) -> T {
    let text = std::fs::read_to_string(format!("{}/tests/reference/{file}.json", env!("CARGO_MANIFEST_DIR"))).unwrap();
    let all: serde_json::Value = serde_json::from_str(&text).unwrap();
    serde_json::from_value(all.pointer(pointer).unwrap().clone()).unwrap()
}
