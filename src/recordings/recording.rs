//! One spectrum as it was read, with the few figures that checks and tables need of it.

use super::{gaps, peak_width};
use crate::math::{stats, vector};
use crate::spectrum::{Origin, Signal, Spectrum};
use xxhash_rust::xxh3::xxh3_64;

/// Rows of a narrower table can be equal by chance.
const FEWEST_TELLING_POINTS: usize = 20;

pub struct Recording {
    pub origin: Origin,
    /// As it is analysed. The summary describes it as it was read.
    pub signal: Signal,
    pub summary: Summary,
}

impl Recording {
    pub fn new(Spectrum { origin, signal }: Spectrum) -> Self {
        let mut summary = Summary::of(&signal);
        if origin.kind.is_peak_list() {
            // Lists can have equal heights at different m/z.
            summary.hash ^= signal.axis_id();
        } else if let Some(trace) = signal.profile() {
            summary.peak_width_da = peak_width::typical_width(trace, summary.noise);
        }
        let signal = match signal {
            Signal::Profile(trace) => Signal::Profile(gaps::filled(&origin, trace)),
            other => other,
        };
        Self { origin, signal, summary }
    }

    /// A list of picked peaks, unless the user says that it is a profile.
    pub fn signal_as(&self, assume_profile: bool) -> Signal {
        match &self.signal {
            Signal::Profile(trace) if self.origin.kind.is_peak_list() && !assume_profile => {
                Signal::Peaks(trace.clone())
            }
            other => other.clone(),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Summary {
    pub points: usize,
    pub total: f64,
    pub mz_at_max: Option<f64>,
    /// Of the intensities.
    pub hash: u64,
    pub is_flat: bool,
    /// Points at the greatest intensity.
    pub at_ceiling: usize,
    pub noise: f64,
    /// Of a table's row.
    pub zeros: usize,
    pub peak_width_da: Option<f64>,
}

impl Summary {
    fn of(signal: &Signal) -> Self {
        // Counting in blocks is SIMD, and leaves only one block to search.
        const BLOCK: usize = 256;
        let values = signal.values();
        let (low, high) = vector::bounds(values);
        let tops_by_block: Vec<usize> = values.chunks(BLOCK).map(|block| count_equal(block, high)).collect();
        let start = BLOCK * tops_by_block.iter().position(|&count| count > 0).unwrap_or(0);
        let first_top = values[start..].iter().position(|&value| value == high);
        Self {
            points: values.len(),
            total: vector::sum(values),
            mz_at_max: first_top.and_then(|offset| signal.mz_at(start + offset)),
            hash: xxh3_64(bytemuck::cast_slice(values)),
            is_flat: low >= high,
            at_ceiling: tops_by_block.iter().sum(),
            noise: stats::noise_level(values, 1),
            zeros: if matches!(signal, Signal::TableRow(_)) { count_equal(values, 0.0) } else { 0 },
            peak_width_da: None,
        }
    }

    /// Against the mean intensity.
    pub fn relative_noise(&self) -> f64 {
        self.noise * self.points as f64 / self.total
    }

    pub fn can_be_told_apart(&self) -> bool {
        self.points >= FEWEST_TELLING_POINTS
    }
}

fn count_equal(values: &[f32], wanted: f32) -> usize {
    values.iter().map(|&value| u32::from(value == wanted)).sum::<u32>() as usize
}
