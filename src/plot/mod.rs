//! Plots. A chart is built into a figure where the data are, and the figure is drawn on any plotters back end.

mod axes;
mod charts;
mod crowding;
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
#[cfg(target_arch = "wasm32")]
mod strip;
#[cfg(any(test, target_arch = "wasm32"))]
mod table;
#[cfg(test)]
mod tests;
mod text;
mod ticks;
mod viewport;

pub use charts::{Chart, ChartKind, ExportedFigure, plate_map};
pub use crowding::CROWDED;
#[cfg(target_arch = "wasm32")]
pub use draw::draw;
pub use figure::{Figure, number};
pub use images::svg;
#[cfg(any(test, target_arch = "wasm32"))]
pub use palette::usual_colour;
#[cfg(test)]
pub use {charts::ChartOptions, pointer::Readout, table::Outline};
#[cfg(not(target_arch = "wasm32"))]
pub use {
    charts::of_left_out,
    images::{is_in_font, png},
};
#[cfg(target_arch = "wasm32")]
pub use {images::png_of_pixels, palette::Theme, viewport::Viewport};
