//! Pictures of single pixels: gels, heat maps and crowds of spectra. plotters would send the pixels one by one, so each
//! back end places a whole raster in its own way.

use super::curve;
use super::figure::{Layer, Mark};
use super::frame::Span;
use super::palette::Palette;
use super::viewport::Viewport;
use plotters::prelude::RGBColor;

/// Of a line in a crowd, out of 255.
const OPACITY: u8 = 150;

pub struct Raster {
    pub corner: (i32, i32),
    pub width: usize,
    pub height: usize,
    pub pixels: Vec<[u8; 4]>,
}

impl Raster {
    fn blank(view: &Viewport, palette: Palette, x: &Span, y: &Span) -> Self {
        let (left, top) = view.device((x.pixels.0, y.pixels.1));
        let (right, bottom) = view.device((x.pixels.1, y.pixels.0));
        let width = (right - left).max(1) as usize;
        let height = (bottom - top).max(1) as usize;
        let RGBColor(red, green, blue) = palette.paper();
        Self { corner: (left, top), width, height, pixels: vec![[red, green, blue, 255]; width * height] }
    }

    /// Each pixel takes the darkest of the cells that it covers.
    pub fn of_shades(view: &Viewport, palette: Palette, layer: &Layer, shades: &[u8], x: &Span, y: &Span) -> Self {
        let mut raster = Self::blank(view, palette, x, y);
        let rows = layer.notes.len();
        let bins = layer.x.len() - 1;
        let ink = palette.of(layer.ink);
        let colours: Vec<[u8; 4]> = (0..=255).map(|shade| blended(raster.pixels[0], ink, shade)).collect();
        let edges = (0..=raster.width).map(|column| x.value(x.pixels.0 + column as f64 / view.density));
        let starts: Vec<usize> = edges.map(|edge| layer.x.between(edge, edge).end.clamp(1, bins) - 1).collect();
        let mut line = Vec::new();
        let mut last_drawn = None;
        for (down, pixels) in raster.pixels.chunks_exact_mut(raster.width).enumerate() {
            let first = down * rows / raster.height;
            if last_drawn.replace(first) != Some(first) {
                let merged = darkest_of(shades.chunks_exact(bins).skip(first).take(rows.div_ceil(raster.height)), bins);
                let cells = starts.windows(2).map(|pair| &merged[pair[0]..pair[1].max(pair[0] + 1)]);
                line = cells.map(|cells| colours[usize::from(cells.iter().copied().max().unwrap_or(0))]).collect();
            }
            pixels.copy_from_slice(&line);
        }
        raster
    }

    /// Lines and stems that let each other show through.
    pub fn of_crowd(view: &Viewport, palette: Palette, layers: &[&Layer], x: &Span, y: &Span) -> Self {
        let mut raster = Self::blank(view, palette, x, y);
        for layer in layers {
            let ink = palette.of(layer.ink);
            let columns = match layer.mark {
                Mark::Stems => stem_columns(layer, x, view.density),
                _ => curve::columns(layer, &layer.y, x, view.density),
            };
            for column in columns.iter().filter(|column| column.index < raster.width) {
                let [top, bottom] = [column.high, column.low]
                    .map(|value| ((y.clamped_pixel(value.into()) - y.pixels.1) * view.density) as usize);
                for down in top.min(raster.height - 1)..(bottom + view.density.ceil() as usize).min(raster.height) {
                    let pixel = &mut raster.pixels[down * raster.width + column.index];
                    *pixel = blended(*pixel, ink, OPACITY);
                }
            }
        }
        raster
    }
}

fn stem_columns(layer: &Layer, x: &Span, density: f64) -> Vec<curve::Column> {
    let in_view = layer.x.mz().iter().zip(&layer.y).filter(|&(&at, _)| x.holds(at));
    let columns = in_view.map(|(&at, &value)| curve::Column {
        index: ((x.pixel(at) - x.pixels.0) * density) as usize,
        low: value.min(0.0),
        high: value.max(0.0),
    });
    columns.collect()
}

fn darkest_of<'a>(rows: impl Iterator<Item = &'a [u8]>, bins: usize) -> Vec<u8> {
    let mut merged = vec![0; bins];
    for row in rows {
        for (darkest, &shade) in merged.iter_mut().zip(row) {
            *darkest = shade.max(*darkest);
        }
    }
    merged
}

pub fn shade_of(palette: Palette, ink: super::figure::Ink, shade: u8) -> RGBColor {
    let RGBColor(red, green, blue) = palette.paper();
    let [red, green, blue, _] = blended([red, green, blue, 255], palette.of(ink), shade);
    RGBColor(red, green, blue)
}

fn blended([red, green, blue, _]: [u8; 4], RGBColor(ink_red, ink_green, ink_blue): RGBColor, shade: u8) -> [u8; 4] {
    [mixed(red, ink_red, shade), mixed(green, ink_green, shade), mixed(blue, ink_blue, shade), 255]
}

fn mixed(from: u8, to: u8, shade: u8) -> u8 {
    ((u32::from(from) * u32::from(255 - shade) + u32::from(to) * u32::from(shade)) / 255) as u8
}
