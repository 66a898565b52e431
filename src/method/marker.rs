//! A marker, and the ways to read its value from a prepared row.

use crate::features::Window;
use crate::math::{peaks, stats, vector};
use serde::{Deserialize, Serialize};

/// A column, and the columns from `from` to `to` that give its value.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Marker {
    pub position: usize,
    pub from: usize,
    pub to: usize,
}

impl Marker {
    pub fn at(position: usize) -> Self {
        Self { position, from: position, to: position }
    }

    pub fn window(&self) -> Window {
        Window { from: self.from, to: self.to }
    }

    pub fn mean(&self, row: &[f32]) -> f64 {
        self.window().mean(row)
    }

    fn greatest(&self, row: &[f32]) -> f64 {
        let (_, high) = vector::bounds(&row[self.from..=self.to]);
        high.into()
    }

    /// Whether one of the rising `peaks` lies in the window.
    pub fn holds_peak(&self, peaks: &[usize]) -> bool {
        peaks.get(peaks.partition_point(|&peak| peak < self.from)).is_some_and(|&peak| peak <= self.to)
    }
}

/// What counts as a peak in one subject's spectrum.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PeakRule {
    pub neighbours: usize,
    pub signal_to_noise: f64,
    /// In points.
    pub peak_width: u32,
}

impl PeakRule {
    pub fn peaks(&self, row: &[f32]) -> Vec<usize> {
        let width = (self.peak_width as usize).min(row.len());
        let least_rise = (self.signal_to_noise * stats::noise_level(row, width)) as f32;
        let mut found = peaks::maxima(row, (self.neighbours / 2).min(row.len()), f32::MIN);
        found.retain(|&apex| peaks::prominence(row, apex, 2 * width) >= least_rise);
        found
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Reading {
    Mean,
    Greatest,
    /// 1 if the window holds a peak, and otherwise 0.
    Presence(PeakRule),
}

impl Reading {
    pub fn read(&self, markers: &[Marker], row: &[f32]) -> Vec<f64> {
        let Self::Presence(rule) = self else {
            return markers.iter().map(|marker| self.intensity(marker, row)).collect();
        };
        let peaks = rule.peaks(row);
        markers.iter().map(|marker| marker.holds_peak(&peaks).into()).collect()
    }

    /// A marker's intensity, even where only its presence is read.
    pub fn intensity(&self, marker: &Marker, row: &[f32]) -> f64 {
        if *self == Self::Mean { marker.mean(row) } else { marker.greatest(row) }
    }
}
