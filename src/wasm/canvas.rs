//! A figure on a canvas. This is all that runs on the page's own thread.

use super::values::{from_js, to_js};
use crate::error::Error;
use crate::plot::{self, Figure, Theme, Viewport};
use crate::spectrum::wire;
use crate::style::Print;
use plotters_canvas::CanvasBackend;
use wasm_bindgen::{Clamped, prelude::*};
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement, ImageData};

#[wasm_bindgen]
pub struct Drawing {
    figure: Figure,
    /// That of the last drawing.
    view: Viewport,
}

#[wasm_bindgen]
impl Drawing {
    #[wasm_bindgen(constructor)]
    pub fn new(bytes: &[u8]) -> Result<Drawing, JsValue> {
        let figure: Figure = wire::decode(bytes)?;
        Ok(Self::of(figure))
    }

    fn of(figure: Figure) -> Self {
        Self { view: Print::default().view_of(&figure), figure }
    }

    /// Of its whole x axis, with this stretch marked.
    pub fn strip(&self, from: f64, to: f64) -> Drawing {
        Self::of(self.figure.strip((from, to)))
    }

    pub fn outline(&self) -> Result<JsValue, JsValue> {
        to_js(&self.figure.outline())
    }

    /// Sizes are in CSS pixels. `ranges` holds that of x, and then that of y if it is not to follow the data.
    pub fn draw(
        &mut self,
        canvas: HtmlCanvasElement,
        width: f64,
        height: f64,
        dark: bool,
        ranges: &[f64],
    ) -> Result<(), JsValue> {
        let mut ranges = ranges.chunks_exact(2).map(|ends| (ends[0], ends[1]));
        let range = ranges.next().unwrap_or(self.view.range);
        let density = f64::from(canvas.width()) / width;
        let theme = if dark { Theme::Dark } else { Theme::Light };
        self.view = Viewport { width, height, density, theme, range, heights: ranges.next() };
        self.paint(canvas, &self.view).map(drop)
    }

    fn paint(&self, canvas: HtmlCanvasElement, view: &Viewport) -> Result<CanvasRenderingContext2d, JsValue> {
        let unusable = Error::Unwritable("This browser gives no canvas to draw on.".into());
        let context: CanvasRenderingContext2d = canvas.get_context("2d")?.ok_or(unusable.clone())?.unchecked_into();
        context.set_line_join("round");
        let mut backend = CanvasBackend::with_canvas_object(canvas).ok_or(unusable)?;
        plot::draw(&mut backend, &self.figure, view, 1.0, &mut |_, raster| {
            let (left, top) = raster.corner;
            ImageData::new_with_u8_clamped_array(Clamped(raster.pixels.as_flattened()), raster.width as u32)
                .and_then(|image| context.put_image_data(&image, left.into(), top.into()))
                .is_ok()
        })?;
        Ok(context)
    }

    /// The x and the y value at a pixel.
    pub fn values(&self, x: f64, y: f64) -> Vec<f64> {
        self.figure.values_at(&self.view, (x, y)).into()
    }

    pub fn readout(&self, x: f64, y: f64) -> Result<JsValue, JsValue> {
        to_js(&self.figure.readout(&self.view, (x, y)))
    }

    /// False unless the pixel is on a name in the legend.
    pub fn toggle(&mut self, x: f64, y: f64) -> bool {
        self.figure.toggle_at(&self.view, (x, y))
    }

    /// The ids of the dots in a box.
    pub fn within(&self, left: f64, top: f64, right: f64, bottom: f64) -> Vec<usize> {
        self.figure.ids_within(&self.view, (left, top), (right, bottom))
    }

    pub fn table(&self) -> Result<JsValue, JsValue> {
        to_js(&self.figure.table())
    }

    /// With the stretch in view that was last drawn.
    fn view_for(&self, print: &Print) -> Result<Viewport, Error> {
        print.check()?;
        Ok(Viewport { range: self.view.range, heights: self.view.heights, ..print.view_of(&self.figure) })
    }

    pub fn svg(&self, print: JsValue) -> Result<String, JsValue> {
        let print: Print = from_js(print)?;
        Ok(plot::svg(&self.figure, &self.view_for(&print)?, &print)?)
    }

    /// What the user should know before saving at this size.
    pub fn caveat(&self, print: JsValue) -> Result<Option<String>, JsValue> {
        let is_crowded = self.figure.is_crowded(&self.view_for(&from_js(print)?)?);
        Ok(is_crowded.then(|| format!("In this figure, {}", plot::CROWDED)))
    }

    /// The canvas is only drawn on for this.
    pub fn png(&self, canvas: HtmlCanvasElement, print: JsValue) -> Result<Vec<u8>, JsValue> {
        let print: Print = from_js(print)?;
        let view = self.view_for(&print)?;
        let (width, height) = view.size();
        canvas.set_width(width);
        canvas.set_height(height);
        let pixels = self.paint(canvas, &view)?.get_image_data(0.0, 0.0, width.into(), height.into())?.data();
        Ok(plot::png_of_pixels(&pixels, view.size(), &print)?)
    }
}
