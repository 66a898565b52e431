//! Finds room for the labels of points.

use super::figure::{Layer, Mark, Panel};
use super::frame::Span;
use super::pen::Point;
use super::text::{self, Area, FONT};

/// Square pixels of the panel for each label, so that a spectrum is not buried under them.
const ROOM_FOR_EACH: f64 = 4000.0;
const LONGEST: f64 = 170.0;
/// Around a label, so that two do not read as one.
const BLANK: f64 = 5.0;

pub struct Label {
    pub text: String,
    pub area: Area,
}

/// The labels that fit inside the panel. Earlier points have the first pick, and the tooltip names the rest.
pub fn place(layer: &Layer, panel: &Panel, x: &Span, y: &Span) -> Vec<Label> {
    let on_stems = panel.layers.iter().any(|other| other.mark == Mark::Stems || other.is_spectrum());
    let in_view = layer.x.mz().iter().zip(&layer.y).zip(&layer.notes).filter(|((at, _), _)| x.holds(**at));
    let (tips, texts): (Vec<Point>, Vec<&String>) =
        in_view.map(|((&at, &value), note)| ((x.pixel(at), y.clamped_pixel(value.into())), &note.text)).unzip();
    let foot = y.clamped_pixel(0.0);
    let mut marks: Vec<Area> = tips.iter().map(|&tip| mark_of(tip, on_stems.then_some(foot))).collect();
    for dots in panel.layers.iter().filter(|other| other.mark == Mark::Dots && !other.is_hidden) {
        let points = dots.x.mz().iter().zip(&dots.y);
        marks.extend(points.map(|(&at, &value)| mark_of((x.pixel(at), y.pixel(value.into())), None)));
    }
    let most = ((x.length() * y.length() / ROOM_FOR_EACH) as usize).max(5);
    let mut placed: Vec<Label> = Vec::new();
    for (rank, (&(across, tip), text)) in tips.iter().zip(texts).take(most).enumerate() {
        let text = text::fitted(text, LONGEST.min(x.length()));
        let half = 0.5 * (text::width(&text) + BLANK);
        let outward = if on_stems && tip > foot { 11.0 } else { -11.0 };
        let offsets = [
            (0.0, outward),
            (half - 4.0, outward),
            (4.0 - half, outward),
            (half + 4.0, 0.0),
            (-4.0 - half, 0.0),
            (0.0, 2.0 * outward),
        ];
        let areas = offsets.map(|(right, down)| Area {
            centre: (
                (across + right).min(x.pixels.1 - half).max(x.pixels.0 + half),
                (tip + down).min(y.pixels.0 - 0.6 * FONT).max(y.pixels.1 + 0.5 * FONT),
            ),
            width: 2.0 * half,
            height: FONT,
        });
        let mut free = areas.into_iter().filter(|area| placed.iter().all(|other| !area.meets(&other.area)));
        let clear = free.clone().find(|area| marks.iter().all(|mark| !area.meets(mark)));
        // The first matters so much that it may cross a mark.
        if let Some(area) = clear.or(free.next().filter(|_| rank == 0)) {
            placed.push(Label { text, area });
        }
    }
    placed
}

/// A dot, or a stem from its foot.
fn mark_of((across, tip): Point, foot: Option<f64>) -> Area {
    const DOT: f64 = 6.0;
    match foot {
        Some(foot) => Area { centre: (across, 0.5 * (tip + foot)), width: 1.0, height: (tip - foot).abs() },
        None => Area { centre: (across, tip), width: DOT, height: DOT },
    }
}
