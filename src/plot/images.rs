//! Figures as files.

use super::draw::draw;
use super::figure::Figure;
use super::raster::Raster;
use super::viewport::{Viewport, shortened};
use crate::error::{Error, Result};
use base64::Engine;
use plotters::prelude::SVGBackend;

const WIDTH: f64 = 860.0;
/// plotters places everything on whole pixels, so files are drawn at twice their size.
const DENSITY: f64 = 2.0;

impl Viewport {
    /// The whole figure, as a file of its own.
    pub fn of_file(figure: &Figure) -> Self {
        let height = figure.height.unwrap_or(220.0 + 130.0 * figure.panels.len().min(4) as f64);
        Self { width: WIDTH, height, density: DENSITY, dark: false, range: figure.range(), heights: None }
    }

    fn size(&self) -> (u32, u32) {
        ((self.width * self.density) as u32, (self.height * self.density) as u32)
    }
}

pub fn svg(figure: &Figure, view: &Viewport) -> Result<String> {
    let (pixels_across, pixels_down) = view.size();
    let mut text = String::new();
    let mut rasters = Vec::new();
    draw(&mut SVGBackend::with_string(&mut text, view.size()), figure, view, 1.24, &mut |_, raster| {
        rasters.push(raster);
        true
    })?;
    let images = rasters.iter().map(image_element).collect::<Result<String>>()?;
    let title = quick_xml::escape::escape(shortened(&figure.title, 200));
    let body = text.split_once('>').and_then(|(_, rest)| rest.rsplit_once("</svg>")).map_or("", |(body, _)| body);
    // The first element is the paper, and rasters lie between it and all else.
    let (paper, marks) = body.split_once('>').unwrap_or_default();
    Ok(format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" width=\"{}\" height=\"{}\" \
         viewBox=\"0 0 {pixels_across} {pixels_down}\" stroke-linejoin=\"round\">\
         <title>{title}</title>{paper}>{images}{marks}</svg>\n",
        view.width, view.height
    ))
}

fn image_element(Raster { corner: (x, y), width, height, pixels }: &Raster) -> Result<String> {
    let png = encode_png(pixels.as_flattened(), (*width as u32, *height as u32), png::ColorType::Rgba)?;
    let data = base64::prelude::BASE64_STANDARD.encode(png);
    Ok(format!(r#"<image x="{x}" y="{y}" width="{width}" height="{height}" href="data:image/png;base64,{data}"/>"#))
}

#[cfg(not(target_arch = "wasm32"))]
pub fn png(figure: &Figure) -> Result<Vec<u8>> {
    use plotters::prelude::{BitMapBackend, DrawingBackend};
    plotters::style::register_font("sans-serif", plotters::style::FontStyle::Normal, dejavu::sans::regular())
        .map_err(|_| Error::Unwritable("The plot could not be drawn.".into()))?;
    let view = Viewport::of_file(figure);
    let (width, height) = view.size();
    let mut rgb = vec![0; 3 * width as usize * height as usize];
    draw(&mut BitMapBackend::with_buffer(&mut rgb, view.size()), figure, &view, 1.15, &mut |backend, raster| {
        let opaque: Vec<u8> = raster.pixels.iter().flat_map(|pixel| &pixel[..3]).copied().collect();
        backend.blit_bitmap(raster.corner, (raster.width as u32, raster.height as u32), &opaque).is_ok()
    })?;
    encode_png(&rgb, view.size(), png::ColorType::Rgb)
}

fn encode_png(pixels: &[u8], (width, height): (u32, u32), colours: png::ColorType) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, width, height);
    encoder.set_color(colours);
    let written = encoder.write_header().and_then(|mut writer| writer.write_image_data(pixels).and(writer.finish()));
    written.map(|()| bytes).map_err(Error::unwritable)
}
