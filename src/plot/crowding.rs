//! Tells when a figure is too small for its names.

use super::figure::{Figure, Scale};
use super::frame::{Frame, Span, name_of};
use super::ticks::{Tick, are_numbers};
use super::viewport::Viewport;

pub const CROWDED: &str =
    "some names are cut, shrunk or left out at this size. Choose more width or height, or a smaller font.";

impl Figure {
    pub fn is_crowded(&self, view: &Viewport) -> bool {
        let frame = Frame::new(self, view);
        let is_legend_short = frame.legend.left_out > 0 || frame.legend.entries.iter().any(|entry| is_cut(&entry.text));
        let is_title_cut =
            frame.y_titles.iter().chain([&frame.x_title]).flat_map(|title| &title.lines).any(|line| is_cut(line));
        let mut panels = frame.panels.iter().zip(&frame.y_ticks);
        is_legend_short
            || is_title_cut
            || frame.upright_size.is_some_and(|size| size < 1.0)
            || loses_names(&self.x, &frame.x, &frame.x_ticks)
            || panels.any(|((panel, y), ticks)| is_cut(&name_of(panel, &frame.x)) || loses_names(&panel.y, y, ticks))
    }
}

fn is_cut(text: &str) -> bool {
    text.contains('…')
}

/// An axis that falls back on the names of groups, or on every other number, loses nothing.
fn loses_names(scale: &Scale, span: &Span, shown: &[Tick]) -> bool {
    let in_view = scale.ticks.iter().filter(|(value, _)| span.holds(*value)).count();
    let are_missing = shown.len() < in_view && scale.groups.is_empty() && !are_numbers(&scale.ticks);
    are_missing || shown.iter().any(|(_, name)| is_cut(name))
}
