//! Figures as files.

use super::draw::draw;
use super::figure::Figure;
use super::frame::natural_height;
use super::palette::Theme;
use super::raster::Raster;
use super::viewport::Viewport;
use crate::error::{Error, Result};
use crate::style::{MM_IN_INCH, Print, SIDES_MM};
use base64::Engine;
use plotters::prelude::SVGBackend;

/// plotters places everything on whole pixels, so a drawing in vectors needs at least this many for each of its own.
const LEAST_DENSITY: f64 = 2.0;
/// What journals ask for. A program that lacks them takes its own.
const FONTS: &str = r#"font-family="Arial, Helvetica, sans-serif""#;

/// Its text stays text.
pub fn svg(figure: &Figure, view: &Viewport, print: &Print) -> Result<String> {
    let view = &Viewport { density: view.density.max(LEAST_DENSITY), ..*view };
    let (pixels_across, pixels_down) = view.size();
    let mut text = String::new();
    let mut rasters = Vec::new();
    draw(&mut SVGBackend::with_string(&mut text, view.size()), figure, view, 1.24, &mut |_, raster| {
        rasters.push(raster);
        true
    })?;
    let images = rasters.iter().map(image_element).collect::<Result<String>>()?;
    let title = quick_xml::escape::escape(super::text::fitted(&figure.title, f64::INFINITY));
    let [width, height] = [view.width, view.height].map(|side| super::number(side * print.mm_per_pixel(), 5));
    let body = text.split_once('>').and_then(|(_, rest)| rest.rsplit_once("</svg>")).map_or("", |(body, _)| body);
    // The first element is the paper, and rasters lie between it and all else.
    let (paper, marks) = body.split_once('>').unwrap_or_default();
    let marks = marks.replace(r#" font-family="sans-serif" font-size"#, " font-size");
    Ok(format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" width=\"{width}mm\" height=\"{height}mm\" {FONTS} \
         viewBox=\"0 0 {pixels_across} {pixels_down}\" stroke-linejoin=\"round\">\
         <title>{title}</title>{paper}>{images}{marks}</svg>\n"
    ))
}

fn image_element(Raster { corner: (x, y), width, height, pixels }: &Raster) -> Result<String> {
    let png = encode_png(pixels.as_flattened(), (*width as u32, *height as u32), png::ColorType::Rgba, None)?;
    let data = base64::prelude::BASE64_STANDARD.encode(png);
    Ok(format!(r#"<image x="{x}" y="{y}" width="{width}" height="{height}" href="data:image/png;base64,{data}"/>"#))
}

#[cfg(not(target_arch = "wasm32"))]
pub fn png(figure: &Figure, print: &Print) -> Result<Vec<u8>> {
    use plotters::prelude::{BitMapBackend, DrawingBackend};
    plotters::style::register_font("sans-serif", plotters::style::FontStyle::Normal, dejavu::sans::regular())
        .map_err(|_| Error::Unwritable("The plot could not be drawn.".into()))?;
    let view = print.view_of(figure);
    let (width, height) = view.size();
    let mut rgb = vec![0; 3 * width as usize * height as usize];
    draw(&mut BitMapBackend::with_buffer(&mut rgb, view.size()), figure, &view, 1.15, &mut |backend, raster| {
        let opaque: Vec<u8> = raster.pixels.iter().flat_map(|pixel| &pixel[..3]).copied().collect();
        backend.blit_bitmap(raster.corner, (raster.width as u32, raster.height as u32), &opaque).is_ok()
    })?;
    encode_png(&rgb, view.size(), png::ColorType::Rgb, Some(print.dpi))
}

/// By the scripts that DejaVu Sans covers, which leave out those of South and East Asia.
#[cfg(not(target_arch = "wasm32"))]
pub fn is_in_font(text: &str) -> bool {
    text.chars().all(|letter| matches!(letter, ..'\u{700}' | '\u{10a0}'..'\u{1100}' | '\u{1d00}'..'\u{2e00}'))
}

/// Of what was drawn on a canvas.
#[cfg(target_arch = "wasm32")]
pub fn png_of_pixels(rgba: &[u8], size: (u32, u32), print: &Print) -> Result<Vec<u8>> {
    let rgb: Vec<u8> = rgba.chunks_exact(4).flat_map(|pixel| &pixel[..3]).copied().collect();
    encode_png(&rgb, size, png::ColorType::Rgb, Some(print.dpi))
}

fn encode_png(
    pixels: &[u8],
    (width, height): (u32, u32),
    colours: png::ColorType,
    dpi: Option<f64>,
) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, width, height);
    encoder.set_color(colours);
    let in_metre = dpi.map(|dpi| (1000.0 * dpi / MM_IN_INCH).round() as u32);
    encoder.set_pixel_dims(in_metre.map(|count| png::PixelDimensions {
        xppu: count,
        yppu: count,
        unit: png::Unit::Meter,
    }));
    let written = encoder.write_header().and_then(|mut writer| writer.write_image_data(pixels).and(writer.finish()));
    written.map(|()| bytes).map_err(Error::unwritable)
}

impl Print {
    pub fn view_of(&self, figure: &Figure) -> Viewport {
        let scale = self.mm_per_pixel();
        let suited = || (natural_height(figure, self.width()) * scale).ceil().min(*SIDES_MM.end());
        Viewport {
            width: self.width(),
            height: self.height_mm.unwrap_or_else(suited) / scale,
            density: scale * self.dpi / MM_IN_INCH,
            theme: if self.is_grey { Theme::Grey } else { Theme::Light },
            range: figure.focus.unwrap_or(figure.range()),
            heights: None,
        }
    }
}
