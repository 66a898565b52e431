//! Figures as files.

use super::draw::{Raster, draw};
use super::figure::Figure;
use super::frame::Viewport;
use crate::error::{Error, Result};
use base64::Engine;
use plotters::prelude::SVGBackend;

const WIDTH: f64 = 860.0;
/// plotters places everything on whole pixels, so files are drawn at twice their size.
const DENSITY: f64 = 2.0;

fn page(figure: &Figure, range: Option<(f64, f64)>) -> (Viewport, (u32, u32)) {
    let height = 220.0 + 130.0 * figure.panels.len() as f64;
    let view = Viewport {
        width: WIDTH,
        height,
        density: DENSITY,
        dark: false,
        range: range.unwrap_or_else(|| figure.range()),
    };
    (view, ((WIDTH * DENSITY) as u32, (height * DENSITY) as u32))
}

pub fn svg(figure: &Figure, range: Option<(f64, f64)>) -> Result<String> {
    let ((view, size), mut text) = (page(figure, range), String::new());
    let raster = draw(&mut SVGBackend::with_string(&mut text, size), figure, &view, 1.24)?;
    let image = raster.map(|Raster { corner: (x, y), size: (width, height), rgba }| {
        let data = base64::prelude::BASE64_STANDARD.encode(encode_png(&rgba, (width, height), png::ColorType::Rgba)?);
        Result::Ok(format!(
            r#"<image x="{x}" y="{y}" width="{width}" height="{height}" href="data:image/png;base64,{data}"/>"#
        ))
    });
    let (title, image) = (
        quick_xml::escape::escape(super::frame::shortened(&figure.title, 200)),
        image.transpose()?.unwrap_or_default(),
    );
    let body = text.split_once('>').and_then(|(_, rest)| rest.rsplit_once("</svg>")).map_or("", |(body, _)| body);
    Ok(format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" width=\"{}\" height=\"{}\" viewBox=\"0 0 {} {}\" stroke-linejoin=\"round\">\
         <title>{title}</title>{body}{image}</svg>\n",
        view.width, view.height, size.0, size.1
    ))
}

#[cfg(not(target_arch = "wasm32"))]
pub fn png(figure: &Figure) -> Result<Vec<u8>> {
    use plotters::prelude::{BitMapBackend, DrawingBackend};
    let unusable = || Error::Unwritable("The plot could not be drawn.".into());
    plotters::style::register_font("sans-serif", plotters::style::FontStyle::Normal, dejavu::sans::regular())
        .map_err(|_| unusable())?;
    let (view, size) = page(figure, None);
    let mut rgb = vec![0; 3 * size.0 as usize * size.1 as usize];
    let mut backend = BitMapBackend::with_buffer(&mut rgb, size);
    if let Some(gel) = draw(&mut backend, figure, &view, 1.15)? {
        let opaque: Vec<u8> = gel.rgba.chunks(4).flat_map(|pixel| &pixel[..3]).copied().collect();
        backend.blit_bitmap(gel.corner, gel.size, &opaque).map_err(|_| unusable())?;
    }
    drop(backend);
    encode_png(&rgb, size, png::ColorType::Rgb)
}

fn encode_png(pixels: &[u8], (width, height): (u32, u32), colours: png::ColorType) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, width, height);
    encoder.set_color(colours);
    let written = encoder.write_header().and_then(|mut writer| writer.write_image_data(pixels).and(writer.finish()));
    written.map(|()| bytes).map_err(Error::unwritable)
}
