//! A library's references, alone and against a new sample.

use super::viewer::scale_to;
use crate::classify::Prediction;
use crate::identify::{Library, Reference, Signature};
use crate::plot::figure::{Figure, Ink, Layer, Mark, Scale};
use crate::pool::Work;
use crate::spectrum::{Axis, Signal};

/// With the highest at `top`.
fn stems(signature: &Signature, name: &str, ink: Ink, top: f32) -> Layer {
    let (places, mut heights): (Vec<f64>, Vec<f32>) = match signature {
        Signature::Peaks(list) => list.peaks.iter().map(|peak| (peak.mz, peak.height as f32)).unzip(),
        Signature::Row(row) => (1..).map(f64::from).zip(row.to_pattern()).unzip(),
    };
    scale_to(&mut heights, top);
    Layer::on(Mark::Stems, ink, name, &Axis::new(places), heights)
}

/// With room beside the first and the last peak.
fn scale(signature: &Signature, layers: &[Layer]) -> Scale {
    let places = layers.iter().flat_map(|layer| layer.x.mz().iter().copied());
    let (low, high) = crate::plot::figure::padded(places, 0.02);
    Scale::fixed(if signature.peaks().is_some() { "m/z" } else { "column" }, low, high)
}

pub fn reference(reference: &Reference) -> Figure {
    let layers = vec![stems(&reference.signature, &reference.origin, Ink::Series(0), 100.0)];
    let title = format!("#{}: {}", reference.id, reference.class);
    let figure = Figure::new(&title, "All that the library keeps of it.", scale(&reference.signature, &layers));
    figure.panel(Scale::fixed("% of the highest peak", 0.0, 105.0), 1.0, layers)
}

/// Against the best reference of the class `wanted`, or else the best of all.
pub fn mirror(library: &Library, signal: &Signal, prediction: &Prediction, wanted: Option<&str>) -> Option<Figure> {
    let matches = &prediction.answer.matches;
    let found = matches.iter().find(|found| Some(found.class.as_str()) == wanted).or(matches.first())?;
    let reference = library.reference(found.reference?)?;
    let own = library.reducing.run(vec![Ok(signal.clone())]).together.ok()?;
    let layers = vec![
        stems(&own, &prediction.name, Ink::Strong, 100.0),
        stems(
            &reference.signature,
            &format!("{}, reference #{}", reference.class, reference.id),
            Ink::Series(0),
            -100.0,
        ),
    ];
    let title = format!("{} against “{}”", prediction.name, reference.class);
    let caption = format!("The spectrum's peaks point up, and the reference's down. They score {:.2}.", found.score);
    let figure = Figure::new(&title, &caption, scale(&own, &layers));
    Some(figure.panel(Scale::fixed("% of the highest peak", -105.0, 105.0), 1.0, layers))
}
