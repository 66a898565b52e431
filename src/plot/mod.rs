//! Plots. A chart is built into a figure where the data are, and the figure is drawn on any plotters back end.

mod charts;
mod draw;
mod figure;
mod frame;
mod images;
mod labels;
#[cfg(any(test, target_arch = "wasm32"))]
mod readout;

pub use charts::{Chart, ChartKind, ExportedFigure};
#[cfg(target_arch = "wasm32")]
pub use draw::draw;
#[cfg(target_arch = "wasm32")]
pub use figure::Figure;
pub use figure::number;
#[cfg(target_arch = "wasm32")]
pub use frame::Viewport;
#[cfg(not(target_arch = "wasm32"))]
pub use images::png;
pub use images::svg;
#[cfg(test)]
pub use readout::{Outline, Readout};
