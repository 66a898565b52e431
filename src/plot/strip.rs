//! A strip that shows the whole of a figure's x axis, and which stretch of it is in view.

use super::figure::{Figure, Ink, Layer, Mark, Scale, padded};

impl Figure {
    pub fn strip(&self, (from, to): (f64, f64)) -> Self {
        let spectra = self.panels.iter().filter(|panel| panel.y.is_shared).flat_map(|panel| &panel.layers);
        let mut layers: Vec<Layer> = spectra.filter(|layer| layer.mark != Mark::Band).map(plain).collect();
        if layers.is_empty() {
            layers.extend(self.layers().filter(|layer| layer.mark == Mark::Stems).map(plain));
        }
        let (low, high) = padded(layers.iter().flat_map(|layer| &layer.y).map(|&value| value.into()).chain([0.0]), 0.0);
        let window = Layer::of(Mark::Band, Ink::Shade, "", [(from, low), (to, low)]);
        layers.push(Layer { upper: vec![high as f32; 2], ..window });
        layers.push(Layer::of(Mark::Rules, Ink::Shade, "", [(from, 0.0), (to, 0.0)]));
        let (first, last) = self.range();
        Self::new("", "", Scale::bare(first, last)).panel(Scale::bare(low, high), 1.0, layers)
    }
}

fn plain(layer: &Layer) -> Layer {
    Layer { ink: Ink::Faint, notes: Vec::new(), ..layer.again_as(layer.mark.clone()) }
}
