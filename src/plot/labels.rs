//! Finds room for the labels of points.

use super::figure::Layer;
use super::frame::{CHARACTER, FONT, Span, shortened};

/// The texts that fit, with their centres in pixels. Earlier points have the first pick, and the tooltip names the rest.
pub fn place(layer: &Layer, on_stems: bool, x: &Span, y: &Span, width: f64) -> Vec<(String, (f64, f64))> {
    let height = |value: f64| y.pixel(value.clamp(y.values.0, y.values.1));
    let shown = layer.x.mz().iter().zip(&layer.y).zip(&layer.notes).filter(|((at, _), _)| x.holds(**at));
    let points: Vec<_> = shown.map(|((&at, &value), note)| (x.pixel(at), height(value.into()), &note.text)).collect();
    let (foot, half_width) = (height(0.0), |text: &str| 0.5 * CHARACTER * text.chars().count() as f64);
    let mut placed: Vec<(String, (f64, f64))> = Vec::new();
    for &(across, tip, note) in &points {
        let text = shortened(note, 24);
        let (half, outward) = (half_width(&text), if on_stems && tip > foot { 11.0 } else { -11.0 });
        let is_free = |(across, down): &(f64, f64)| {
            let is_apart = |(other, at): &(String, (f64, f64))| {
                (at.0 - across).abs() > half + half_width(other) || (at.1 - down).abs() > FONT
            };
            placed.iter().all(is_apart)
        };
        let clears_stems = |(across, down): &(f64, f64)| {
            points.iter().all(|&(stem, tip, _)| {
                (stem - across).abs() > half || (down.clamp(tip.min(foot), tip.max(foot)) - down).abs() > 0.5 * FONT
            })
        };
        let spots = [(0.0, outward), (half - 4.0, outward), (4.0 - half, outward), (half + 6.0, 0.0), (0.0, -outward)]
            .map(|(right, down)| ((across + right).min(width - half).max(x.pixels.0 + half - 8.0), tip + down));
        let spot = spots.into_iter().find(|spot| is_free(spot) && (!on_stems || clears_stems(spot)));
        placed.extend(spot.map(|spot| (text, spot)));
    }
    placed
}
