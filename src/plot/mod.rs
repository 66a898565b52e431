//! Plots. A chart is built into a figure where the data are, and the figure is drawn on any plotters back end.

mod charts;
mod curve;
mod draw;
mod figure;
mod frame;
mod images;
mod labels;
mod legend;
mod palette;
mod pen;
#[cfg(any(test, target_arch = "wasm32"))]
mod pointer;
mod raster;
#[cfg(any(test, target_arch = "wasm32"))]
mod table;
#[cfg(test)]
mod tests;
mod viewport;

pub use charts::{Chart, ChartKind, ExportedFigure, plate_map};
#[cfg(target_arch = "wasm32")]
pub use draw::draw;
pub use figure::{Figure, number};
#[cfg(not(target_arch = "wasm32"))]
pub use images::png;
pub use images::svg;
pub use viewport::Viewport;
#[cfg(test)]
pub use {charts::ChartOptions, pointer::Readout, table::Outline};
