//! Finds room for the labels of points.

use super::figure::Layer;
use super::frame::Span;
use super::pen::Point;
use super::viewport::{CHARACTER, FONT, shortened};

/// Square pixels of the panel for each label, so that a spectrum is not buried under them.
const ROOM_FOR_EACH: f64 = 6000.0;

/// The first few matter so much that they may cross a stem.
const LEADING: usize = 3;

pub struct Label {
    pub text: String,
    pub centre: Point,
}

impl Label {
    fn half_width(&self) -> f64 {
        0.5 * CHARACTER * self.text.chars().count() as f64
    }

    fn is_apart_from(&self, other: &Self) -> bool {
        (self.centre.0 - other.centre.0).abs() > self.half_width() + other.half_width()
            || (self.centre.1 - other.centre.1).abs() > FONT
    }

    fn clears_stem(&self, (across, tip): Point, foot: f64) -> bool {
        let (centre, middle) = self.centre;
        (across - centre).abs() > self.half_width()
            || (middle.clamp(tip.min(foot), tip.max(foot)) - middle).abs() > 0.5 * FONT
    }
}

/// The labels that fit inside the panel. Earlier points have the first pick, and the tooltip names the rest.
pub fn place(layer: &Layer, on_stems: bool, x: &Span, y: &Span) -> Vec<Label> {
    let in_view = layer.x.mz().iter().zip(&layer.y).zip(&layer.notes).filter(|((at, _), _)| x.holds(**at));
    let (tips, texts): (Vec<Point>, Vec<&String>) =
        in_view.map(|((&at, &value), note)| ((x.pixel(at), y.clamped_pixel(value.into())), &note.text)).unzip();
    let foot = y.clamped_pixel(0.0);
    let most = ((x.length() * y.length() / ROOM_FOR_EACH) as usize).max(5);
    let mut placed: Vec<Label> = Vec::new();
    for (rank, (&(across, tip), text)) in tips.iter().zip(texts).take(most).enumerate() {
        let mut label = Label { text: shortened(text, 24), centre: (across, tip) };
        let half = label.half_width();
        let outward = if on_stems && tip > foot { 11.0 } else { -11.0 };
        let offsets = [(0.0, outward), (half - 4.0, outward), (4.0 - half, outward), (half + 6.0, 0.0)];
        let mut fits_at = |(right, down): (f64, f64), may_cross_stems: bool| {
            label.centre = (
                (across + right).min(x.pixels.1 - half).max(x.pixels.0 + half),
                (tip + down).min(y.pixels.0 - 0.6 * FONT).max(y.pixels.1 + 0.3 * FONT),
            );
            placed.iter().all(|other| label.is_apart_from(other))
                && (may_cross_stems || tips.iter().all(|&tip| label.clears_stem(tip, foot)))
        };
        let fits = offsets.into_iter().any(|offset| fits_at(offset, !on_stems))
            || (rank < LEADING && fits_at(offsets[0], true));
        if fits {
            placed.push(label);
        }
    }
    placed
}
