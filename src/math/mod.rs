//! Numeric kernels, and the only place with SIMD.
//!
//! Results are the same on every target: no fused multiply-add, a fixed order of summation, and
//! `libm` in place of the platform's `exp` and `ln`.

pub mod convolve;
pub mod estimate;
pub mod extremes;
pub mod grouping;
pub mod linear;
pub mod matched_ranks;
pub mod peaks;
pub mod random;
pub mod ranks;
mod share;
pub mod stats;
pub mod vector;

pub use share::Share;
