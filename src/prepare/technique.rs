//! The stages, and the techniques that each can use.

use crate::features::Columns;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum Stage {
    Variance,
    Baseline,
    Normalise,
    Smooth,
    Align,
}

impl Stage {
    pub const ALL: [Self; 5] = [Self::Variance, Self::Baseline, Self::Normalise, Self::Smooth, Self::Align];

    pub fn title(self) -> &'static str {
        ["Variance", "Baseline", "Normalise", "Smooth", "Align"][self as usize]
    }

    /// Doing nothing comes first, and the default second.
    pub fn techniques(self) -> &'static [Technique] {
        use Technique::*;
        match self {
            Self::Variance => &[None, SquareRoot, CubeRoot, FourthRoot, Log, GeneralisedLog, Ace, Avas],
            Self::Baseline => &[None, TopHat, Snip, Monotone, LocalMinimum, Kernel, Gamma, ConvexHull],
            Self::Normalise => &[None, Tic, Quantile, Range, Median, Quotient],
            Self::Smooth => &[None, Gaussian, SavitzkyGolay, MovingMean, MovingMedian, GeometricMean, Fourier, Wavelet],
            Self::Align => &[None, Warp, Pafft, Rafft, Dtw, Calibrate],
        }
    }

    pub fn default_technique(self) -> Technique {
        self.techniques()[1]
    }

    /// False if it makes no sense on these data: most stages need an axis, or intensities.
    pub fn suits(self, columns: &Columns) -> bool {
        let lacks_axis = self.needs_axis() && columns.grid().is_none();
        let lacks_intensities = columns.zero_centred && self != Self::Smooth;
        !lacks_axis && !lacks_intensities
    }

    pub fn needs_axis(self) -> bool {
        !matches!(self, Self::Variance | Self::Normalise)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum Technique {
    None,
    SquareRoot,
    CubeRoot,
    FourthRoot,
    Log,
    GeneralisedLog,
    Ace,
    Avas,
    #[serde(rename = "tophat")]
    TopHat,
    Snip,
    Monotone,
    LocalMinimum,
    Kernel,
    Gamma,
    ConvexHull,
    Tic,
    Quantile,
    Range,
    Median,
    Quotient,
    Gaussian,
    SavitzkyGolay,
    MovingMean,
    MovingMedian,
    GeometricMean,
    Fourier,
    Wavelet,
    Warp,
    Pafft,
    Rafft,
    Dtw,
    Calibrate,
}

impl Technique {
    pub fn title(self) -> &'static str {
        match self {
            Self::None => "nothing",
            Self::SquareRoot => "square root",
            Self::CubeRoot => "cube root",
            Self::FourthRoot => "fourth root",
            Self::Log => "logarithm",
            Self::GeneralisedLog => "generalised logarithm",
            Self::Ace => "ACE",
            Self::Avas => "AVAS",
            Self::TopHat => "TopHat",
            Self::Snip => "SNIP",
            Self::Monotone => "monotone",
            Self::LocalMinimum => "local minimum",
            Self::Kernel => "kernel-smoothed minimum",
            Self::Gamma => "gamma-shaped fit",
            Self::ConvexHull => "convex hull",
            Self::Tic => "total ion current",
            Self::Quantile => "quantile",
            Self::Range => "range 0 to 1",
            Self::Median => "median",
            Self::Quotient => "probabilistic quotient",
            Self::Gaussian => "Gaussian",
            Self::SavitzkyGolay => "Savitzky–Golay",
            Self::MovingMean => "moving mean",
            Self::MovingMedian => "moving median",
            Self::GeometricMean => "moving geometric mean",
            Self::Fourier => "Fourier low-pass",
            Self::Wavelet => "wavelet",
            Self::Warp => "warping on matched peaks",
            Self::Pafft => "PAFFT",
            Self::Rafft => "RAFFT",
            Self::Dtw => "dynamic time warping",
            Self::Calibrate => "calibration to reference masses",
        }
    }

    /// True if it learns intensities from other spectra, so that validation must fit it in each fold.
    pub fn is_fitted_per_fold(self) -> bool {
        matches!(self, Self::GeneralisedLog | Self::Ace | Self::Avas | Self::Quantile | Self::Quotient)
    }

    pub fn has_width(self) -> bool {
        matches!(self, Self::TopHat | Self::Snip | Self::LocalMinimum | Self::Kernel | Self::Gamma)
            || Stage::Smooth.techniques()[1..].contains(&self)
    }
}
