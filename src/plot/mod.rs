//! Plots. A chart is built into a [`Figure`] where the data are, and the figure is drawn on any plotters back end.

mod charts;
mod draw;
mod figure;
mod frame;
mod images;
mod labels;
#[cfg(any(test, target_arch = "wasm32"))]
mod readout;

pub use charts::Chart;
#[cfg(test)]
pub use charts::ChartKind;
#[cfg(target_arch = "wasm32")]
pub use draw::draw;
pub use figure::{Figure, number};
#[cfg(target_arch = "wasm32")]
pub use frame::Viewport;
#[cfg(not(target_arch = "wasm32"))]
pub use images::png;
pub use images::svg;
#[cfg(test)]
pub use readout::{Outline, Readout};
