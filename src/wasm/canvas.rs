//! A figure on a canvas. This is all that runs on the page's own thread.

use super::values::to_js;
use crate::error::Error;
use crate::plot::{self, Figure, Viewport};
use crate::spectrum::wire;
use plotters_canvas::CanvasBackend;
use wasm_bindgen::{Clamped, prelude::*};
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement, ImageData};

#[wasm_bindgen]
pub struct Drawing {
    figure: Figure,
    view: Viewport,
}

#[wasm_bindgen]
impl Drawing {
    #[wasm_bindgen(constructor)]
    pub fn new(bytes: &[u8]) -> Result<Drawing, JsValue> {
        let figure: Figure = wire::decode(bytes)?;
        Ok(Self {
            view: Viewport { width: 1.0, height: 1.0, density: 1.0, dark: false, range: figure.range() },
            figure,
        })
    }

    pub fn outline(&self) -> Result<JsValue, JsValue> {
        to_js(&self.figure.outline())
    }

    /// Sizes are in CSS pixels.
    pub fn draw(
        &mut self,
        canvas: HtmlCanvasElement,
        width: f64,
        height: f64,
        dark: bool,
        from: f64,
        to: f64,
    ) -> Result<(), JsValue> {
        self.view = Viewport { width, height, density: f64::from(canvas.width()) / width, dark, range: (from, to) };
        let unusable = || Error::Unwritable("This browser gives no canvas to draw on.".into());
        let context: CanvasRenderingContext2d = canvas.get_context("2d")?.ok_or_else(unusable)?.unchecked_into();
        context.set_line_join("round");
        let mut backend = CanvasBackend::with_canvas_object(canvas).ok_or_else(unusable)?;
        if let Some(gel) = plot::draw(&mut backend, &self.figure, &self.view, 1.0)? {
            let image = ImageData::new_with_u8_clamped_array(Clamped(&gel.rgba), gel.size.0)?;
            context.put_image_data(&image, gel.corner.0.into(), gel.corner.1.into())?;
        }
        Ok(())
    }

    /// The x value at a pixel of the last drawing.
    pub fn value(&self, x: f64) -> f64 {
        self.figure.value_at(&self.view, x)
    }

    pub fn readout(&self, x: f64, y: f64) -> Result<JsValue, JsValue> {
        to_js(&self.figure.readout(&self.view, (x, y)))
    }

    pub fn table(&self) -> Result<JsValue, JsValue> {
        to_js(&self.figure.table())
    }

    pub fn svg(&self) -> Result<String, JsValue> {
        Ok(plot::svg(&self.figure, Some(self.view.range))?)
    }
}
